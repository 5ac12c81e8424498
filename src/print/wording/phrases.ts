// What the wordings of type problems have in common.
import type { Context, Value } from "../../core/syntax/model.ts";
import type { Environment } from "../../elaborate/state/environment.ts";
import type { Fault } from "../../elaborate/state/problems.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Hiding } from "../../syntax/arg-info.ts";

export type ShowValue = (env: Environment, value: Value) => string;

export type Wording = {
  readonly [Code in Fault["code"]]: (
    problem: Extract<Fault, { code: Code }>,
    say: Phrases,
  ) => string;
};

/** Prints values in the terms of the place where a problem arose. */
export class Phrases {
  constructor(
    private readonly env: Environment,
    private readonly show: ShowValue,
  ) {}

  /** `context` has the value's variables, if they are not those of the place. */
  value(value: Value, context?: Context): string {
    return this.show(context ? { ...this.env, context, locals: null } : this.env, value);
  }

  at(env: Environment): Phrases {
    return new Phrases(env, this.show);
  }

  /** The value on lines of its own, to follow the words that introduce it. */
  block(value: Value): string {
    return indented([this.value(value)]);
  }
}

export function indented(lines: readonly string[]): string {
  return lines.map((line) => `\n  ${line.replaceAll("\n", "\n  ")}`).join("");
}

export function listed(words: readonly string[], conjunction = "and"): string {
  if (words.length < 2) return words.join("");
  return `${words.slice(0, -1).join(", ")} ${conjunction} ${words[words.length - 1]}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function qualifiedNames(names: readonly QName[]): string {
  return indented(names.map((name) => name.qualified));
}

export const ARGUMENT_KINDS: Readonly<Record<Hiding, string>> = {
  visible: "an explicit argument",
  hidden: "an implicit argument",
  instance: "an instance argument",
};
