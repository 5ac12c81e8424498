// The equations between written patterns and the values that they are to match.
import { codomain, demand } from "../../core/eval/evaluate.ts";
import {
  appliedType,
  asEtaRecordType,
  constructorType,
  namedField,
  openArguments,
} from "../../core/eval/typing.ts";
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
import type { AppliedName } from "./applied-names.ts";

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

const USES_ITS_TYPE = new Set(["variable", "as", "dot", "absurd"]);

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
  /** Whether one of those families is below `Setω`, and so has transport in Cubical Agda. */
  matchesSmallFamily = false;
  readonly applied: AppliedName[] = [];
  readonly names: (Matched & { readonly name: LocalName })[] = [];
  readonly dots: (Matched & { readonly expr: Expr })[] = [];
  readonly absurds: (Matched & { readonly span: Span })[] = [];
  /** In a `with` clause, the names, dots and absurd patterns that stand for a pattern of the parent. */
  readonly inherited: (Matched & { readonly span: Span })[] = [];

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
    const { env } = this;
    const { span } = pattern;
    // `given.type` comes from the parent. A variable has the type that `with` gave it, solved or not.
    const own = this.inWith ? asVariable(demand(given.value)) : null;
    const matched = own ? { ...given, type: own.type } : given;
    if (this.inWith && !own && USES_ITS_TYPE.has(pattern.kind)) {
      this.inherited.push({ ...given, span });
    }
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
      case "face":
        return abandon(env, span, { code: "ShouldBePartial", type: matched.type });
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

  /** `names` are the meanings of a constructor or projection that is used at `type`. */
  noteApplied(names: readonly QName[], type: Value, span: Span): void {
    if (names.length > 0 && names.every(({ copy }) => copy))
      this.applied.push({ names, type, span });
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

  private mismatch({ pattern, type }: Pending): never {
    const { span } = pattern;
    if (this.inWith) abandon(this.env, span, { code: "WithClausePatternMismatch" });
    const isForced = pattern.kind === "constructor" && pattern.forced;
    const code = isForced ? "ForcedConstructorNotInstantiated" : "SplitOnNonVariable";
    return abandon(this.env, span, { code, type });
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
    this.noteApplied(spellings, equation.type, pattern.span);
    let type = constructorType(machine, constructor, owner);
    const binders = openArguments(machine, type, args.length).variables.map(({ binder }) => binder);
    const parts = arrangeArguments(checker.output, env, pattern, constructor, binders);
    args.forEach((value, i) => {
      const pi = appliedType(machine, type);
      if (pi.tag !== "pi") return;
      const part = parts[i];
      if (part)
        this.add(part, { value, type: pi.domain, info: infoWithin(equation.info, pi.binder.info) });
      type = codomain(pi, value);
    });
  }
}
