// One name being bound to a builtin: the checks that all kinds of builtin share.
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { type BuiltinName, builtinName } from "../../core/syntax/builtins.ts";
import { Context, type Definition, type Global, type Value } from "../../core/syntax/model.ts";
import type { Span } from "../../syntax/span.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import type { BuiltinShape } from "../state/problems.ts";
import { abandon } from "../state/recovery.ts";
import { described } from "./describe.ts";

/** The definition that heads what `global` computes to: a builtin type may be an abbreviation. */
export function dataBehind(machine: Machine, global: Global): Global {
  const head = machine.whnf(global.call);
  return head.tag === "call" ? head.global : global;
}

export class BuiltinBinding {
  readonly machine: Machine;

  constructor(
    readonly checker: Checker,
    readonly env: Environment,
    readonly span: Span,
    readonly builtin: BuiltinName,
    readonly global: Global,
  ) {
    this.machine = checker.machine;
  }

  /** What `text` describes, where this builtin, also written `f`, is the name being bound. */
  value(text: string, context = Context.EMPTY): Value {
    const { checker, env, span, builtin, global } = this;
    const resolve = (name: string) =>
      name === builtin || name === "f" ? global : checker.builtin(env, span, builtinName(name));
    const scope = context.variables().map(({ binder }) => binder.name);
    return delay(context.env, described(this.machine, resolve, text, scope));
  }

  /** A builtin computes without regard to its type, so nothing about the type may stay open. */
  requireType(actual: Value, expected: Value): void {
    const { checker, env, span } = this;
    const site = checker.site(env, span, actual, expected);
    const before = checker.store.constraints.length;
    checker.require(env, site, () => checker.conversion.types(actual, expected));
    if (checker.store.openConstraints(before).length > 0) this.refuse("settled");
  }

  refuse(shape: BuiltinShape): never {
    const { env, span, builtin } = this;
    return abandon(env, span, { code: "InvalidBuiltin", builtin, shape });
  }

  /** The constructors of the data type being bound, which must have `count` of them. */
  constructors(count: number): readonly Global[] {
    const { env, span, builtin, global } = this;
    const { definition, attributes } = dataBehind(this.machine, global).entry;
    const all =
      definition.kind === "data" && !attributes.abstractIn ? definition.constructors : null;
    if (all?.length === count) return all;
    return abandon(env, span, { code: "BuiltinMustBeData", builtin, count });
  }

  /** Only this module's interface could hold the change. */
  redefine(global: Global, definition: Definition): void {
    if (global.name.topModule !== this.env.module.topModule) this.refuse("local");
    this.checker.update(global, { definition });
  }

  bind(builtin = this.builtin, global = this.global): void {
    const { checker, machine } = this;
    machine.bindBuiltin(builtin, global);
    checker.output.append(checker.output.facts.builtins, { builtin, name: global.name });
  }
}
