// The left-hand side of a rewrite rule as patterns, after Cockx, "Type theory unchained".
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { apply, codomain } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { Normalizer, quote } from "../../core/eval/read-back.ts";
import {
  appliedType,
  asPathType,
  constructorType,
  type Neutral,
  SpineTyper,
} from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { PATH_BINDER } from "../../core/syntax/higher.ts";
import { normalLevel } from "../../core/syntax/level.ts";
import {
  type Binder,
  type Con,
  type Context,
  type Field,
  type Global,
  type Rigid,
  type SortKind,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable, SET_ZERO } from "../../core/syntax/values.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Comparer } from "../metas/comparer.ts";
import { isSingleton } from "../metas/expand.ts";
import { isProposition } from "../sorts/sorts.ts";

export interface SpinePattern {
  readonly args: readonly RewritePattern[];
  readonly infos: readonly ArgInfo[];
}

/** Terms live under the rule's variables and then the `local` ones, bound inside the pattern. */
export type RewritePattern =
  /** A variable of the rule, applied to distinct local variables. */
  | {
      readonly kind: "variable";
      readonly level: number;
      readonly locals: readonly number[];
      readonly irrelevant: boolean;
    }
  | ({ readonly kind: "call"; readonly global: Global } & SpinePattern)
  | ({ readonly kind: "local"; readonly local: number } & SpinePattern)
  | { readonly kind: "con"; readonly global: Global; readonly args: readonly RewritePattern[] }
  | { readonly kind: "lambda"; readonly binder: Binder; readonly body: RewritePattern }
  | {
      readonly kind: "pi";
      readonly info: ArgInfo;
      readonly domain: RewritePattern;
      readonly body: RewritePattern;
    }
  | { readonly kind: "sort"; readonly sort: SortKind; readonly level: RewritePattern }
  | { readonly kind: "level"; readonly offset: number; readonly base: RewritePattern }
  | { readonly kind: "field"; readonly field: Field }
  /** Binds nothing: what stands here must be convertible with `term`. */
  | { readonly kind: "term"; readonly term: Term; readonly type: Term }
  | { readonly kind: "anything" };

/** Whether all arguments of this type and modality are equal, so that no pattern may tell them apart. */
export function isUnobservable(comparer: Comparer, type: Value, info: ArgInfo): boolean {
  return (
    info.relevance === IRRELEVANT ||
    isProposition(comparer, type) ||
    isSingleton(comparer.machine, type, false)
  );
}

export class PatternCompiler {
  /** The rule's variables that the patterns bind, and those that they only compare with. */
  readonly bound = new Set<Variable>();
  readonly compared = new Set<Variable>();
  /** A constructor at a type that rewriting has turned into one that it does not build. */
  misfit: { readonly con: Global; readonly type: Value } | null = null;
  private readonly machine: Machine;

  /** `rule` is the context of the rule's variables. */
  constructor(
    private readonly comparer: Comparer,
    private readonly rule: Context,
  ) {
    this.machine = comparer.machine;
  }

  spine(context: Context, value: Neutral): RewritePattern[] {
    const typer = new SpineTyper(this.machine, value);
    return value.args.map((arg, i) =>
      arg.tag === "field"
        ? { kind: "field", field: arg }
        : this.argument(context, arg, typer.domainAt(i), value.infos[i]),
    );
  }

  constructorArguments(context: Context, value: Con, type: Value): RewritePattern[] {
    const { machine } = this;
    const { owner, infos } = constructorOf(value.global);
    const built = machine.whnf(type);
    if (built.tag === "call" && built.global !== owner && machine.sees(built.global)) {
      this.misfit = { con: value.global, type };
    }
    let rest =
      built.tag === "call" && built.global === owner
        ? constructorType(machine, value.global, built)
        : UNTYPED;
    return value.args.map((arg, i) => {
      const pi = machine.whnf(rest);
      rest = pi.tag === "pi" ? codomain(pi, arg) : UNTYPED;
      return this.argument(context, arg, pi.tag === "pi" ? pi.domain : UNTYPED, infos[i]);
    });
  }

  private argument(context: Context, value: Value, type: Value, info: ArgInfo): RewritePattern {
    if (!isUnobservable(this.comparer, type, info)) {
      return this.pattern(context, value, type);
    }
    const head = this.machine.whnf(value);
    return (head.tag === "rigid" && this.variable(head, true)) || { kind: "anything" };
  }

  private lambda(context: Context, value: Value, binder: Binder, type: Value): RewritePattern {
    const pi = appliedType(this.machine, type);
    const local = new Variable(binder, pi.tag === "pi" ? pi.domain : UNTYPED);
    const result = pi.tag === "pi" ? codomain(pi, local.value) : UNTYPED;
    const body = this.pattern(
      context.extend(local),
      apply(value, local.value, binder.info),
      result,
    );
    return { kind: "lambda", binder, body };
  }

  private pattern(context: Context, start: Value, type: Value): RewritePattern {
    const { machine } = this;
    const value = machine.whnf(start);
    const path = value.tag === "call" && asPathType(machine, machine.whnf(type));
    if (path) return this.lambda(context, value, PATH_BINDER, type);
    switch (value.tag) {
      case "rigid": {
        const local = this.localIndex(value.variable);
        if (local >= 0) {
          return { kind: "local", local, args: this.spine(context, value), infos: value.infos };
        }
        return this.variable(value, false) ?? this.term(context, value, type);
      }
      case "call": {
        const { global, infos } = value;
        return { kind: "call", global, args: this.spine(context, value), infos };
      }
      case "con": {
        const args = this.constructorArguments(context, value, type);
        return { kind: "con", global: value.global, args };
      }
      case "lam":
        return this.lambda(context, value, value.binder, type);
      case "pi": {
        const local = new Variable(value.binder, value.domain);
        const domain = this.pattern(context, value.domain, SET_ZERO);
        const body = this.pattern(context.extend(local), codomain(value, local.value), SET_ZERO);
        return { kind: "pi", info: value.binder.info, domain, body };
      }
      case "sort":
        return { kind: "sort", sort: value.kind, level: this.level(context, value.level) };
      case "level":
        return this.level(context, value);
      case "field":
      case "literal":
      case "unknown":
      case "flex":
      case "nat":
      case "untyped":
        return this.term(context, value, type);
    }
  }

  private level(context: Context, value: Value): RewritePattern {
    const { machine } = this;
    const type = machine.builtins.get("LEVEL")?.call ?? UNTYPED;
    const { constant, atoms, offsets } = normalLevel(value, (part) => machine.whnf(part));
    if (atoms.length !== 1 || offsets[0] !== constant) return this.term(context, value, type);
    const base = this.pattern(context, atoms[0], type);
    return constant === 0 ? base : { kind: "level", offset: constant, base };
  }

  private localIndex({ context }: Variable): number {
    return (context?.depth ?? 0) - 1 - this.rule.depth;
  }

  private variable({ variable, args }: Rigid, irrelevant: boolean): RewritePattern | null {
    if (!variable.context || this.localIndex(variable) >= 0) return null;
    const locals = args.map((arg) => {
      const local = asVariable(this.machine.whnf(arg));
      return local ? this.localIndex(local) : -1;
    });
    if (locals.some((local, i) => local < 0 || locals.indexOf(local) < i)) return null;
    this.bound.add(variable);
    return { kind: "variable", level: variable.context.depth - 1, locals, irrelevant };
  }

  private term(context: Context, value: Value, type: Value): RewritePattern {
    for (const variable of freeVariables(this.machine, value)) this.compared.add(variable);
    const term = new Normalizer(this.machine, context).read(value);
    return { kind: "term", term, type: quote(context, type) };
  }
}
