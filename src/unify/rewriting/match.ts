// Matches values against the patterns of one rewrite rule: higher-order, non-linear, up to eta.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { apply, codomain, delay, project } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { DeepReader, Normalizer, OutOfScope, type Reader } from "../../core/eval/read-back.ts";
import { FIELD_INFO } from "../../core/eval/typing.ts";
import { constructorOf, etaRecordOf, projectionOf } from "../../core/syntax/definitions.ts";
import { normalLevel } from "../../core/syntax/level.ts";
import {
  type Binder,
  type Binding,
  type Blocker,
  type Global,
  Context,
  type Definition,
  type Head,
  type Spine,
  type Value,
  type ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { binder, lamOver, levelOf, UNKNOWN, UNTYPED } from "../../core/syntax/terms.ts";
import { dropEnv, envOf } from "../../core/syntax/values.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { blockersIn } from "../metas/comparer.ts";
import type { RewritePattern, SpinePattern } from "./patterns.ts";

/** Whether two values are equal as they stand; if that cannot be told, what it waits for. */
export type Decide = (
  left: Value,
  right: Value,
  type: Value,
) => boolean | { readonly blocker: Blocker | null };

type Locals = readonly Variable[];

/** Each method returns false if the rule can never apply. If it is merely blocked, it goes on. */
export class RuleMatch {
  blocker: Blocker | null = null;
  private blocked = false;
  private readonly solutions: (Value | undefined)[] = [];
  /** The variables whose only solutions so far come from irrelevant positions. */
  private readonly tentative = new Set<number>();
  private readonly equations: ((env: ValueEnv) => readonly [Value, Value, Value])[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly telescope: readonly Binding[],
  ) {}

  /** The values of the rule's variables, if the `needed` ones have one and all equations hold. */
  finish(needed: readonly number[], decide: Decide): Value[] | null {
    if (this.blocked || needed.some((level) => !this.solutions[level])) return null;
    const values = this.telescope.map((_, level) => this.solutions[level] ?? UNKNOWN);
    const env = envOf(values);
    for (const equation of this.equations) {
      const outcome = decide(...equation(env));
      if (outcome === false) return (this.blocker = null);
      if (outcome !== true) this.wait(outcome.blocker);
    }
    return this.blocked ? null : values;
  }

  /** Requires the first variables of the rule, where they are matched, to be the given values. */
  restrict(fixed: readonly Value[]): void {
    fixed.forEach((value, level) => {
      const found = this.solutions[level];
      if (found && !this.tentative.has(level)) this.equate(level, found, value);
    });
  }

  private equate(level: number, left: Value, right: Value): void {
    const { type } = this.telescope[level];
    const drop = this.telescope.length - level;
    this.equations.push((env) => [left, right, delay(dropEnv(env, drop), type)]);
  }

  private wait(blocker: Blocker | null): true {
    this.blocked = true;
    this.blocker ??= blocker;
    return true;
  }

  private mismatch(value: Head): boolean {
    const blocker = this.machine.blockerOf(value);
    return blocker !== null && this.wait(blocker);
  }

  all(patterns: readonly RewritePattern[], values: readonly Value[], locals: Locals): boolean {
    return patterns.every((pattern, i) => this.match(pattern, values[i], locals));
  }

  private match(pattern: RewritePattern, start: Value, locals: Locals): boolean {
    const { machine } = this;
    if (pattern.kind === "field" || start.tag === "field") {
      return pattern.kind === "field" && pattern.field === start;
    }
    switch (pattern.kind) {
      case "anything":
        return true;
      case "variable":
        return this.bind(pattern, start, locals);
      case "term":
        this.equations.push((env) => {
          const inner = envOf(
            locals.map((local) => local.value),
            env,
          );
          return [delay(inner, pattern.term), start, delay(inner, pattern.type)];
        });
        return true;
      case "lambda": {
        const local = new Variable(pattern.binder, UNTYPED);
        const body = apply(start, local.value, pattern.binder.info);
        return this.match(pattern.body, body, [...locals, local]);
      }
      case "con":
        return this.built(pattern, start, locals);
      case "call":
      case "local":
        return this.neutral(pattern, machine.whnf(start), locals);
      case "pi": {
        const pi = machine.whnf(start);
        if (pi.tag !== "pi") return this.mismatch(pi);
        const local = new Variable(pi.binder, pi.domain);
        return (
          pi.binder.info === pattern.info &&
          this.match(pattern.domain, pi.domain, locals) &&
          this.match(pattern.body, codomain(pi, local.value), [...locals, local])
        );
      }
      case "sort": {
        const sort = machine.whnf(start);
        if (sort.tag !== "sort") return this.mismatch(sort);
        return sort.kind === pattern.sort && this.match(pattern.level, sort.level, locals);
      }
      case "level": {
        const { constant, atoms, offsets } = normalLevel(start, (part) => machine.whnf(part));
        const { offset } = pattern;
        if (constant < offset || offsets.some((each) => each < offset)) {
          return atoms.some((atom) => this.mismatch(machine.whnf(atom)));
        }
        const lowered = offsets.map((each) => each - offset);
        return this.match(pattern.base, levelOf(constant - offset, atoms, lowered), locals);
      }
    }
  }

  private built(pattern: RewritePattern & { kind: "con" }, start: Value, locals: Locals): boolean {
    const { machine } = this;
    const record = etaRecordOf(pattern.global);
    if (record?.fields.length === pattern.args.length) {
      const fields = record.fields.map((field) => project(start, field));
      return this.all(pattern.args, fields, locals);
    }
    const value = machine.constructorForm(machine.whnf(start));
    const missing = constructorOf(pattern.global).infos[pattern.args.length];
    if (value.tag === "lam" && missing) {
      const local = new Variable(value.binder, UNTYPED);
      const args = [...pattern.args, localPattern(locals.length)];
      return this.built({ ...pattern, args }, apply(value, local.value, missing), [
        ...locals,
        local,
      ]);
    }
    if (value.tag !== "con") return this.mismatch(value);
    return (
      value.global === pattern.global &&
      value.args.length === pattern.args.length &&
      this.all(pattern.args, value.args, locals)
    );
  }

  private neutral(
    pattern: RewritePattern & { kind: "call" | "local" },
    value: Head,
    locals: Locals,
  ): boolean {
    const extended = (arg: RewritePattern, info: ArgInfo) => ({
      ...pattern,
      args: [...pattern.args, arg],
      infos: [...pattern.infos, info],
    });
    const sameHead =
      pattern.kind === "call"
        ? value.tag === "call" && value.global === pattern.global
        : value.tag === "rigid" && value.variable === locals[pattern.local];
    const awaited = sameHead ? null : awaitedBy(this.machine, value);
    if (awaited && !Array.isArray(awaited)) {
      const local = new Variable(awaited, UNTYPED);
      const { info } = awaited;
      const longer = extended(localPattern(locals.length), info);
      return this.match(longer, apply(value, local.value, info), [...locals, local]);
    }
    if (awaited && awaited.length > 0) {
      return awaited.every((global) => {
        const projected = extended({ kind: "field", field: global.field }, FIELD_INFO);
        return this.match(projected, project(value, global), locals);
      });
    }
    return (sameHead && this.spine(pattern, value as Spine, locals)) || this.mismatch(value);
  }

  private spine(pattern: SpinePattern, { args }: Spine, locals: Locals): boolean {
    return args.length === pattern.args.length && this.all(pattern.args, args, locals);
  }

  private bind(
    pattern: RewritePattern & { kind: "variable" },
    start: Value,
    locals: Locals,
  ): boolean {
    const { level, irrelevant } = pattern;
    const earlier = this.solutions[level];
    if (earlier && irrelevant) return true;
    const value = locals.length === 0 ? start : this.abstracted(start, pattern.locals, locals);
    if (value === null) {
      const [blocker] = blockersIn(this.machine, start);
      return irrelevant || (blocker !== undefined && this.wait(blocker));
    }
    if (earlier && !this.tentative.delete(level)) this.equate(level, earlier, value);
    else {
      this.solutions[level] = value;
      if (irrelevant) this.tentative.add(level);
    }
    return true;
  }

  /** `λ chosen → value`, or null if the value needs another of the local variables. */
  private abstracted(value: Value, chosen: readonly number[], locals: Locals): Value | null {
    const { machine } = this;
    const free = freeVariables(machine, value);
    if (chosen.length === 0 && !locals.some((local) => free.has(local))) return value;
    const outer = [...free].filter((variable) => !locals.includes(variable));
    const parameters = chosen.map((local) => locals[local]);
    const readWith = (reader: Reader): Value | null => {
      for (const variable of [...outer, ...parameters]) reader.bind(variable);
      try {
        const term = lamOver(
          parameters.map(({ binder }) => binder),
          reader.read(value),
        );
        return delay(envOf(outer.map((variable) => variable.value)), term);
      } catch (error) {
        if (error instanceof OutOfScope) return null;
        throw error;
      }
    };
    return (
      readWith(new DeepReader(machine, Context.EMPTY)) ??
      readWith(new Normalizer(machine, Context.EMPTY))
    );
  }
}

/** The argument, or the fields, that a value must be given before it shows a head: eta supplies them. */
function awaitedBy(machine: Machine, value: Head): Binder | Global[] | null {
  if (value.tag === "lam") return value.binder;
  const fieldsOf = (record: Definition | null) =>
    record?.kind === "record" && record.eta ? [...record.fields] : null;
  if (value.tag === "con") return fieldsOf(etaRecordOf(value.global));
  if (value.tag !== "call" || !machine.sees(value.global)) return null;
  const at = value.args.length;
  const clause = machine.clausesOf(value.global).find(({ patterns }) => patterns.length > at);
  if (!clause) return null;
  const next = clause.patterns[at];
  return next.tag === "field"
    ? fieldsOf(projectionOf(next.global).owner.definition)
    : binder("x", clause.infos[at]);
}

function localPattern(local: number): RewritePattern {
  return { kind: "local", local, args: [], infos: [] };
}
