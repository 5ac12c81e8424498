// The rules of `REWRITE` pragmas, tried on whatever ordinary reduction leaves stuck.
import { argumentOccurrence } from "../../core/analysis/argument-uses.ts";
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { applySpine, delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { DeepReader, Normalizer, quote, telescopeOf } from "../../core/eval/read-back.ts";
import { extendAll, openPis, SpineTyper } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import {
  type Binding,
  type Blocker,
  type Call,
  type Clause,
  type Con,
  Context,
  type Global,
  type Term,
  type Value,
  type Variable,
} from "../../core/syntax/model.ts";
import { appTerm, conTerm } from "../../core/syntax/terms.ts";
import { asVariable, envOf } from "../../core/syntax/values.ts";
import type { QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import type { Comparer } from "../metas/comparer.ts";
import { type Decide, RuleMatch } from "./match.ts";
import { PatternCompiler, type RewritePattern } from "./patterns.ts";

/** The type of a rule, read as `∀ context → left ↦ right`. */
export interface Equation {
  readonly context: Context;
  readonly relation: Global;
  readonly left: Value;
  readonly right: Value;
  /** The type of both sides. */
  readonly type: Value;
}

/** Null unless the type of `rule` ends in a named type with two arguments or more. */
export function equationOf(machine: Machine, rule: Global): Equation | null {
  const { variables, result } = openPis(machine, rule.type);
  const context = extendAll(Context.EMPTY, variables);
  const target = machine.whnf(result);
  if (target.tag !== "call" || target.args.length < 2) return null;
  const [left, right] = target.args.slice(-2);
  const type = new SpineTyper(machine, target).domainAt(target.args.length - 2);
  return { context, relation: target.global, left, right, type };
}

/** `telescope ⊢ left ↦ right : type`, where `patterns` match the arguments of `head` in `left`. */
export interface Reduction {
  readonly head: Global;
  readonly telescope: readonly Binding[];
  readonly patterns: readonly RewritePattern[];
  readonly infos: readonly ArgInfo[];
  readonly left: Term;
  readonly right: Term;
  readonly type: Term;
  /** The positions of the variables without which the rule, or its proof, has no meaning. */
  readonly needed: readonly number[];
  /** The clause that it is, or null for a rewrite rule. */
  readonly clause: Clause | null;
}

export interface RewriteRule extends Reduction {
  readonly proof: Global;
  /** The positions of the variables that the patterns bind. */
  readonly bound: readonly number[];
  readonly misfit: PatternCompiler["misfit"];
  /** The only values of its first variables at which it may be used, if it is not general yet. */
  readonly fixed?: readonly Value[];
}

/** The parameters of the type that a constructor builds; null for one that is no variable. */
export function parametersOf(machine: Machine, con: Con, type: Value): (Variable | null)[] {
  const { owner, parameterCount } = constructorOf(con.global);
  const built = machine.whnf(openPis(machine, type).result);
  const args = built.tag === "call" && built.global === owner ? built.args : [];
  return Array.from({ length: parameterCount }, (_, i) =>
    i < args.length ? asVariable(machine.whnf(args[i])) : null,
  );
}

/** Null unless a definition or a constructor heads the left-hand side. */
export function compileRule(
  comparer: Comparer,
  proof: Global,
  equation: Equation,
): RewriteRule | null {
  const { machine } = comparer;
  const { context, type } = equation;
  const left = machine.forceInline(equation.left);
  if (left.tag !== "call" && left.tag !== "con") return null;
  const compiler = new PatternCompiler(comparer, context);
  const patterns =
    left.tag === "call"
      ? compiler.spine(context, left)
      : compiler.constructorArguments(context, left, type);
  const mentioned = new Set([...compiler.compared, ...freeVariables(machine, equation.right)]);
  const parameters = left.tag === "con" ? parametersOf(machine, left, type) : [];
  const positions = (keep: (variable: Variable, position: number) => boolean) =>
    context.variables().flatMap((variable, i) => (keep(variable, i) ? [i] : []));
  const args = left.args.map((arg) => new Normalizer(machine, context).read(arg));
  const infos = infosOf(left);
  return {
    proof,
    clause: null,
    infos,
    left: left.tag === "con" ? conTerm(left.global, args) : appTerm(left.global.term, args, infos),
    type: quote(context, type),
    head: left.global,
    telescope: telescopeOf(context),
    patterns,
    misfit: compiler.misfit,
    right: new DeepReader(machine, context).read(equation.right),
    bound: positions((variable) => compiler.bound.has(variable)),
    needed: positions(
      (variable, i) =>
        mentioned.has(variable) ||
        (!parameters.includes(variable) && argumentOccurrence(machine, proof, i) !== "unused"),
    ),
  };
}

export function infosOf(value: Call | Con): readonly ArgInfo[] {
  return value.tag === "call" ? value.infos : constructorOf(value.global).infos;
}

export class Rewriter {
  /**
   * Inside the module of a rule, it applies only to that module's parameters. This gives them, for
   * the place being checked. It only ever rules matches out, so it is harmless where it lags behind.
   */
  parametersFor: (rule: QName) => readonly Value[] = () => [];
  /** All that the imports define: any function there may match on a constructor that gets a rule. */
  importedNames: () => readonly QName[] = () => [];
  /** By head, the latest first. */
  private readonly rules = new Map<Global, readonly RewriteRule[]>();
  private readonly machine: Machine;

  constructor(
    private readonly comparer: Comparer,
    private readonly decide: Decide,
  ) {
    this.machine = comparer.machine;
  }

  rulesFor(head: Global): readonly RewriteRule[] {
    return this.rules.get(head) ?? [];
  }

  /** Runs `work` on closed terms, whose variables are not the parameters of any module. */
  inGeneral<T>(work: () => T): T {
    const { parametersFor, machine } = this;
    this.parametersFor = () => [];
    machine.retryStuck();
    try {
      return work();
    } finally {
      this.parametersFor = parametersFor;
      machine.invalidate();
    }
  }

  get all(): RewriteRule[] {
    return [...this.rules.values()].flat();
  }

  add(rule: RewriteRule): void {
    this.setRules(rule.head, [rule, ...this.rulesFor(rule.head)]);
  }

  remove(rule: RewriteRule): void {
    this.setRules(
      rule.head,
      this.rulesFor(rule.head).filter((each) => each !== rule),
    );
  }

  private setRules(head: Global, rules: readonly RewriteRule[]): void {
    const { machine } = this;
    const earlier = this.rulesFor(head);
    this.rules.set(head, rules);
    machine.trail.record(() => this.rules.set(head, earlier));
    machine.rewriteHeads.add(head);
    machine.rewrite = (value) => this.rewrite(value);
    machine.invalidate();
  }

  /** Adds a rule that was accepted when its own module was checked. */
  restore(proof: Global): void {
    const equation = equationOf(this.machine, proof);
    const rule = equation && compileRule(this.comparer, proof, equation);
    if (rule) this.add(rule);
  }

  /** Rules that are not confluent can leave a call with more arguments than its type now takes. */
  private isWellApplied(call: Call, count: number): boolean {
    const { machine } = this;
    const typer = new SpineTyper(machine, call);
    return call.args.slice(0, count).every((arg, i) => {
      const type = machine.whnf(typer.typeAfter(i));
      return arg.tag === "field" || type.tag !== "call" || type.blocker !== null;
    });
  }

  private rewrite(value: Call | Con): Value | null {
    const rules = this.rulesFor(value.global);
    const isHeld =
      rules.length > 0 && this.machine.currentVisibility.override?.(value.global) === false;
    let blocker: Blocker | null = null;
    for (const rule of isHeld ? [] : rules) {
      const { telescope, patterns, needed, right } = rule;
      if (value.args.length < patterns.length) continue;
      const match = new RuleMatch(this.machine, telescope);
      if (!match.all(patterns, value.args, [])) continue;
      match.restrict(rule.fixed ?? this.parametersFor(rule.proof.name));
      const values = match.finish(needed, this.decide);
      if (values && value.tag === "call" && !this.isWellApplied(value, patterns.length)) continue;
      if (values) {
        return applySpine(delay(envOf(values), right), value.args, infosOf(value), patterns.length);
      }
      blocker ??= match.blocker;
    }
    return this.machine.stuck(blocker);
  }
}
