// The equations between written patterns and the values that they are to match.
import { codomain } from "../../core/eval/evaluate.ts";
import { asEtaRecordType, constructorType, namedField, openPis } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Global, Head, Literal, Value, Variable } from "../../core/syntax/model.ts";
import { asVariable, sameLiteral } from "../../core/syntax/values.ts";
import type { PatternProblem } from "../../patterns/pattern-problem.ts";
import type { Expr, WrittenPattern } from "../../scope/names/abstract.ts";
import type { LocalName, QName } from "../../scope/names/names.ts";
import { type ArgInfo, infoWithin } from "../../syntax/arg-info.ts";
import type { Span } from "../../syntax/span.ts";
import { arrangeArguments } from "../expression/pattern-arguments.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";

export interface Matched {
  readonly value: Value;
  readonly type: Value;
  readonly info: ArgInfo;
}

export type ShapePattern = WrittenPattern & { readonly kind: "constructor" | "record" };

/** A pattern that asks for a split. */
export interface Pending extends Matched {
  readonly pattern:
    ShapePattern | { readonly kind: "core"; readonly literal: Literal; readonly span: Span };
}

/** Numbers in patterns become constructors, so large ones are refused. */
const LARGEST_PATTERN_NUMBER = 20n;

/** How readily the variable under each kind of pattern is solved by unification. */
function willingness(pattern: WrittenPattern | null): number {
  if (pattern === null) return 2;
  if (pattern.kind === "as") return willingness(pattern.pattern) === 3 ? 3 : 0;
  if (pattern.kind === "dot") return 3;
  return pattern.kind === "wildcard" ? 1 : pattern.kind === "variable" ? 0 : -1;
}

export class Equations {
  pending: Pending[] = [];
  /** The last pattern that matched on an indexed family, if any did. */
  indexed: Span | null = null;
  /** Constructors named through a module application, whose arguments must fit the type. */
  readonly copies: (Matched & { readonly name: QName; readonly span: Span })[] = [];
  readonly names: (Matched & { readonly name: LocalName })[] = [];
  readonly dots: (Matched & { readonly expr: Expr })[] = [];
  readonly absurds: (Matched & { readonly span: Span })[] = [];

  constructor(
    private readonly checker: Checker,
    private readonly env: Environment,
    private readonly problem: PatternProblem,
    /** In a `with` clause, a constructor that is there already comes from the parent. */
    private readonly inWith: boolean,
  ) {}

  rank(variable: Variable, pattern: WrittenPattern | null): void {
    this.problem.willingness.set(variable, willingness(pattern));
  }

  /** Takes a pattern apart as far as the value allows, and leaves the rest pending. */
  add(pattern: WrittenPattern, given: Matched): void {
    const { checker, env } = this;
    const { span } = pattern;
    const own = asVariable(checker.machine.force(given.value));
    const matched = own && this.inWith ? { ...given, type: own.type } : given;
    switch (pattern.kind) {
      case "wildcard":
        return;
      case "variable":
        return void this.names.push({ ...matched, name: pattern.name });
      case "as":
        this.names.push({ ...matched, name: pattern.name });
        return this.add(pattern.pattern, matched);
      case "dot":
        return void this.dots.push({ ...matched, expr: pattern.expr });
      case "absurd":
        return void this.absurds.push({ ...matched, span });
      case "invalid":
        throw new Abandon(null);
      case "quote": {
        const literal = { tag: "literal", kind: "name", value: pattern.name } as const;
        return this.reduce({ ...matched, pattern: { kind: "core", literal, span } });
      }
      case "literal": {
        const { literal } = pattern;
        if (literal.kind !== "integer") {
          const core = { tag: "literal", ...literal } as const;
          return this.reduce({ ...matched, pattern: { kind: "core", literal: core, span } });
        }
        if (literal.value < 0n) abandon(env, span, { code: "NegativeLiteralInPattern" });
        if (literal.value > LARGEST_PATTERN_NUMBER) abandon(env, span, { code: "LiteralTooBig" });
        return this.reduce({ ...matched, pattern: this.numeral(literal.value, span) });
      }
      default:
        return this.reduce({ ...matched, pattern });
    }
  }

  private numeral(value: bigint, span: Span): ShapePattern {
    this.checker.builtin(this.env, span, "NATURAL");
    const names = [this.checker.builtin(this.env, span, value === 0n ? "ZERO" : "SUC").name];
    if (value === 0n) return { kind: "constructor", names, args: [], span };
    const body = this.numeral(value - 1n, span);
    return {
      kind: "constructor",
      names,
      args: [{ hiding: "visible", label: null, body, span }],
      span,
    };
  }

  /** Goes over the pending equations again, after a split. */
  refresh(): void {
    const before = this.pending;
    this.pending = [];
    for (const equation of before) this.reduce(equation);
  }

  private reduce(equation: Pending): void {
    const { machine } = this.checker;
    const { pattern } = equation;
    const value = machine.constructorForm(machine.whnf(equation.value));
    if (pattern.kind === "core") {
      if (value.tag !== "literal") this.pending.push(equation);
      else if (!sameLiteral(value, pattern.literal)) this.mismatch(equation);
      return;
    }
    if (value.tag === "con") return this.descend(equation, pattern, value.global, value.args);
    const record = asVariable(value) ? null : asEtaRecordType(machine, machine.whnf(equation.type));
    if (!record) return void this.pending.push(equation);
    const fields = record.definition.fields.map((field) => namedField(value, record.type, field));
    this.descend(equation, pattern, record.con, fields);
  }

  private mismatch({ pattern: { span }, type }: Pending): never {
    if (this.inWith) abandon(this.env, span, { code: "WithClausePatternMismatch" });
    return abandon(this.env, span, { code: "ForcedConstructorNotInstantiated", type });
  }

  private descend(
    equation: Pending,
    pattern: ShapePattern,
    constructor: Global,
    args: readonly Value[],
  ): void {
    const { checker, env } = this;
    const { machine } = checker;
    const named =
      pattern.kind === "record"
        ? constructorOf(constructor).owner.definition.kind === "record"
        : pattern.names.some((name) => name.canonical === constructor.name);
    const owner: Head = machine.whnf(equation.type);
    if (!named || owner.tag !== "call") return this.mismatch(equation);
    const spellings =
      pattern.kind === "record"
        ? []
        : pattern.names.filter((name) => name.canonical === constructor.name);
    if (spellings.length === 1 && spellings[0].copy)
      this.copies.push({ ...equation, name: spellings[0], span: pattern.span });
    let type = constructorType(machine, constructor, owner);
    const binders = openPis(machine, type, args.length).variables.map(({ binder }) => binder);
    const parts = arrangeArguments(checker.output, env, pattern, constructor, binders);
    args.forEach((value, i) => {
      const pi = machine.whnf(type);
      if (pi.tag !== "pi") return;
      const part = parts[i];
      if (part)
        this.add(part, { value, type: pi.domain, info: infoWithin(equation.info, pi.binder.info) });
      type = codomain(pi, value);
    });
  }
}
