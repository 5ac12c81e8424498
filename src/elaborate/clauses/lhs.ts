// Checks the left-hand side of a clause, by splitting until every pattern is matched
// (Cockx and Abel, "Elaborating dependent (co)pattern matching").
import { apply, applySpine, codomain, delay, demand } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import {
  appliedType,
  asRecordType,
  FIELD_INFO,
  fieldType,
  openPis,
  pathAsFunction,
} from "../../core/eval/typing.ts";
import {
  type Field,
  type Global,
  type Pi,
  type Term,
  type Value,
  type ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { usageUnder } from "../../core/syntax/usage.ts";
import { asVariable, envOf } from "../../core/syntax/values.ts";
import { PatternProblem } from "../../patterns/pattern-problem.ts";
import type { LhsItem, WrittenClause, WrittenPattern } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import type { ArgInfo, Hiding } from "../../syntax/arg-info.ts";
import {
  composed,
  ERASURE,
  erasureIf,
  IRRELEVANCE,
  IRRELEVANT,
  UNRESTRICTED,
} from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { isProjection } from "../application/heads.ts";
import { isFor } from "../expression/pattern-arguments.ts";
import type { Checker } from "../state/checker.ts";
import { type Environment, withUsage } from "../state/environment.ts";
import { abandon, Abandon, Blocked } from "../state/recovery.ts";
import type { ClauseSubject, LhsSlot, WithParent } from "../state/subject.ts";
import { Equations } from "./lhs-equations.ts";
import { splitFor } from "./lhs-split.ts";
import { type FacePattern, matchFaces } from "./systems.ts";

/** Runs inside a speculation: it solves variables, and `lhs-result.ts` reads the outcome. */
export class LhsChecker {
  readonly problem: PatternProblem;
  readonly equations: Equations;
  /** The arguments and projections after the variables of the subject's context. */
  readonly spine: (Variable | Field)[] = [];
  readonly slots: LhsSlot<Value>[] = [];
  type: Value;
  /** What the copatterns and constructors that were matched make of the right-hand side. */
  modality = UNRESTRICTED;
  /** Where in the spine the last irrelevant copattern is, if any. What precedes it may be used. */
  irrelevantFrom = -1;
  /** The values of the variables of the subject's environment; see `Refinement`. */
  images: ValueEnv;
  originals: ValueEnv;
  types: ValueEnv = null;
  /** See `Clause.face`. */
  face: number | null = null;
  private items: readonly LhsItem[];

  constructor(
    private readonly checker: Checker,
    readonly subject: ClauseSubject,
    private readonly clause: Pick<WrittenClause, "ellipsis" | "items" | "lhsSpan">,
  ) {
    this.problem = new PatternProblem(checker.conversion, subject.context);
    this.equations = new Equations(checker, subject.env, this.problem, subject.parent !== null);
    this.type = subject.type;
    this.items = clause.items;
    this.images = this.originals = subject.env.context.env;
  }

  run(): void {
    if (this.subject.parent) this.continueParent(this.subject.parent);
    for (;;) {
      this.introduce();
      if (this.equations.pending.length > 0) this.splitOne();
      else if (this.items.length > 0) this.eliminate(this.items[0]);
      else return;
    }
  }

  private take(pi: Pi): Variable {
    const variable = this.problem.fresh(pi.binder, pi.domain);
    this.spine.push(variable);
    this.type = codomain(pi, variable.value);
    return variable;
  }

  private match(variable: Variable, pattern: WrittenPattern | null): void {
    this.equations.rank(variable, pattern);
    const { value, type, binder } = variable;
    if (pattern) this.equations.add(pattern, { value, type, info: binder.info });
  }

  /** Takes the arguments that have patterns, and the hidden ones before and after them. */
  private introduce(): void {
    const { checker } = this;
    for (
      let pi = appliedType(checker.machine, this.type);
      pi.tag === "pi";
      pi = appliedType(checker.machine, this.type)
    ) {
      const item = this.items.at(0);
      const argument = item?.kind === "argument" ? item.argument : null;
      const written = argument && isFor(this.subject.env, argument, pi.binder, this.type);
      if (!written && pi.binder.info.hiding === "visible") return;
      if (written) this.items = this.items.slice(1);
      const variable = this.take(pi);
      this.slots.push({
        kind: "argument",
        binder: pi.binder,
        value: variable.value,
        type: pi.domain,
      });
      if (written && argument.body.kind === "face") this.takeFaces(variable, argument.body);
      else this.match(variable, written ? argument.body : null);
    }
  }

  /** The faces that stand in a row are one pattern, for the proof that they all hold. */
  private takeFaces(proof: Variable, first: FacePattern): void {
    if (this.face !== null) abandon(this.subject.env, first.span, { code: "PatternInSystem" });
    this.face = this.subject.context.depth + this.spine.length - 1;
    const faces = [first];
    for (
      let next = this.items.at(0);
      next?.kind === "argument" && next.argument.body.kind === "face";
      next = this.items.at(0)
    ) {
      faces.push(next.argument.body);
      this.items = this.items.slice(1);
    }
    const { problem, equations, images } = this;
    matchFaces(
      this.checker,
      this.subject.env,
      { problem, names: equations.names, images },
      proof,
      faces,
    );
  }

  /** Makes the first split that can be made: a later one may make an earlier one possible. */
  private splitOne(): void {
    const { checker, problem, equations } = this;
    const roots = this.spine.filter((each) => each instanceof Variable);
    const env = this.splittingPlace();
    const place = { checker, env, problem, equations, roots, target: this.type };
    const errors: (Abandon | Blocked)[] = [];
    for (const equation of equations.pending) {
      const split = () => splitFor(place, equation);
      try {
        if (checker.machine.trail.attempt(split, () => true)) {
          this.modality = composed(this.modality, ERASURE);
        }
        return equations.refresh();
      } catch (error) {
        if (!(error instanceof Abandon || error instanceof Blocked)) throw error;
        errors.push(error);
      }
    }
    const blocked = errors.filter((error) => error instanceof Blocked);
    if (blocked.length === 0) throw errors[0];
    throw new Blocked(
      blocked.flatMap(({ blockers }) => blockers),
      blocked[0].type,
    );
  }

  /** Patterns before an irrelevant copattern, and those of an erased clause, may match anything. */
  private splittingPlace(): Environment {
    const { env } = this.subject;
    const isIrrelevant = (name: QName) =>
      this.checker.global(name).entry.info.relevance === IRRELEVANT;
    const irrelevant = this.items.some(
      (item) => item.kind === "projection" && item.names.every(isIrrelevant),
    );
    const modality = composed(
      irrelevant ? IRRELEVANCE : UNRESTRICTED,
      erasureIf(this.modality.erased),
    );
    return withUsage(env, usageUnder(env.usage, modality, Infinity));
  }

  /** Takes a copattern. Anything else that is left over is an error. */
  private eliminate(item: LhsItem): void {
    const { checker, type } = this;
    const { machine } = checker;
    const { env, global, context } = this.subject;
    if (item.kind === "with") abandon(env, item.argument.span, { code: "UnexpectedWithPatterns" });
    const shape = machine.whnf(type);
    const blocker = machine.blockerOf(shape);
    const isFinal = env.mode.isLastResort && item.kind === "projection";
    if (blocker && !isFinal) throw new Blocked([blocker], type);
    if (item.kind !== "projection") {
      const { label, span } = item.argument;
      if (label !== null) abandon(env, span, { code: "WrongNamedArgument", label, type });
      return abandon(env, span, { code: "CannotEliminateWithPattern", type });
    }
    const { names, span } = item;
    if (!checker.options.copatterns) abandon(env, span, { code: "NeedOptionCopatterns" });
    const record = asRecordType(machine, shape);
    const field = record && this.namedField(item, record.definition.fields);
    if (!record || !field) {
      return abandon(env, span, { code: "CannotEliminateWithProjection", names, type });
    }
    checker.output.choose(names, field);
    const spellings = this.spellings(item, field);
    if (item.hiding && spellings.every((each) => recordHiding(machine, each) !== item.hiding)) {
      abandon(env, span, { code: "WrongHidingInProjection", name: spellings[0].name });
    }
    this.equations.noteApplied(
      spellings.map(({ name }) => name),
      type,
      span,
    );
    // Within its own block, it is not settled yet whether a record will have eta.
    const settled = !checker.block.members.has(record.type.global);
    if (settled && !record.definition.eta && record.definition.matchable) {
      abandon(env, span, { code: "ComatchingDisabledForRecord", type });
    }
    const before = [...context.variables(), ...this.spine];
    const self = applySpine(global.call, before.map(valueOf), before.map(infoOf));
    this.type = fieldType(machine, field, self, shape);
    this.modality = composed(this.modality, field.entry.info);
    if (field.entry.info.relevance === IRRELEVANT) this.irrelevantFrom = this.spine.length;
    this.spine.push(field.field);
    this.slots.push({ kind: "projection", field });
    this.items = this.items.slice(1);
  }

  /** The first of a record's fields that a copattern can mean. */
  private namedField(item: LhsItem & { kind: "projection" }, fields: readonly Global[]) {
    const positions = item.names.flatMap(({ canonical }) => {
      const field = this.checker.global(canonical);
      const { definition } = field;
      if (definition.kind !== "projection" || fields[definition.index] !== field) return [];
      return this.spellings(item, field).length > 0 ? definition.index : [];
    });
    return fields.at(Math.min(fields.length, ...positions));
  }

  /** The meanings of a copattern's name that project `field`, and are not applied to a record yet. */
  private spellings({ names }: LhsItem & { kind: "projection" }, field: Global): Global[] {
    const { checker } = this;
    return names
      .filter((name) => name.canonical === field.name)
      .map((name) => checker.global(name))
      .filter((global) => isProjection(checker.machine, global));
  }

  /** Takes all the arguments of a `with` function, and matches the clause against its parent. */
  private continueParent(parent: WithParent): void {
    const { checker, clause } = this;
    const { env, context } = this.subject;
    const variables: Variable[] = [];
    while (variables.length < parent.arity) {
      const pi = pathAsFunction(checker.machine, checker.machine.force(this.type));
      if (pi.tag !== "pi") break;
      variables.push(this.take(pi));
    }
    const valuesAt = (positions: readonly number[]) =>
      envOf(
        positions.map((position) => variables[position].value),
        context.env,
      );
    this.images = valuesAt(parent.images);
    this.originals = valuesAt(parent.originals);
    if (parent.retyped) {
      const all = [...context.variables(), ...parent.images.map((position) => variables[position])];
      this.types = envOf(all.map(({ type }) => type));
    }

    for (const old of parent.slots) {
      const slot = old.kind === "projection" ? old : this.inherit(old);
      this.slots.push(slot);
      if (!clause.ellipsis) this.repeat(slot);
    }
    const firstWith = this.items.findIndex(({ kind }) => kind === "with");
    const [extra] = this.items.slice(0, Math.max(0, firstWith));
    if (extra) abandon(env, spanOf(extra), { code: "TooManyPatternsInWithClause" });
    for (const position of parent.scrutinees) {
      const variable = variables[position];
      const { binder, value, type } = variable;
      this.slots.push({ kind: "with", binder, value, type });
      this.match(variable, this.nextPattern("with", binder, type));
    }
    for (const { position, pattern } of parent.implied) {
      this.match(variables[position], pattern);
      if (!pattern) this.problem.willingness.set(variables[position], Infinity);
    }
  }

  /** A place of the parent's left-hand side. If it is a variable, `with` may have changed its type. */
  private inherit(old: LhsSlot<Term> & { kind: "argument" | "with" }): LhsSlot<Value> {
    const value = delay(this.images, old.value);
    return { ...old, value, type: asVariable(demand(value))?.type ?? delay(this.images, old.type) };
  }

  /** The written pattern for this binder, if the next item is one. */
  private nextPattern(
    kind: "argument" | "with",
    binder: Variable["binder"],
    type: Value,
  ): WrittenPattern | null {
    const { env } = this.subject;
    const item = this.items.at(0);
    if (item?.kind === kind && isFor(env, item.argument, binder, type)) {
      this.items = this.items.slice(1);
      return item.argument.body;
    }
    if (binder.info.hiding !== "visible") return null;
    const code =
      item?.kind === "projection" ? "WithClausePatternMismatch" : "TooFewPatternsInWithClause";
    return abandon(env, this.clause.lhsSpan, { code });
  }

  /** Matches what a clause without `...` writes again of its parent's left-hand side. */
  private repeat(slot: LhsSlot<Value>): void {
    if (slot.kind !== "projection") {
      const pattern = this.nextPattern(slot.kind, slot.binder, slot.type);
      const { value, type, binder } = slot;
      const own = this.checker.machine.force(value);
      if (own.tag === "rigid" && own.args.length === 0) this.equations.rank(own.variable, pattern);
      if (pattern) this.equations.add(pattern, { value, type, info: binder.info });
      return;
    }
    const item = this.items.at(0);
    if (item?.kind !== "projection" || this.spellings(item, slot.field).length === 0) {
      const span = item ? spanOf(item) : this.clause.lhsSpan;
      abandon(this.subject.env, span, { code: "WithClausePatternMismatch" });
    }
    this.items = this.items.slice(1);
  }
}

/** How a projection takes its record: after `open R {{...}}`, as an instance. */
function recordHiding(machine: Machine, projection: Global): Hiding | null {
  let applied: Value = projection.call;
  for (const { value, binder } of openPis(machine, projection.type).variables) {
    applied = apply(applied, value, binder.info);
    const head = machine.forceInline(applied);
    // An irrelevant projection stays a call.
    const own = head.tag === "call" && head.global.definition;
    const isApplied = own && own.kind === "projection" && head.args.length > own.parameterCount;
    if (head.tag === "rigid" || isApplied) return binder.info.hiding;
  }
  return null;
}

function spanOf(item: LhsItem): Span {
  return item.kind === "projection" ? item.span : item.argument.span;
}

function valueOf(each: Variable | Field): Value {
  return each instanceof Variable ? each.value : each;
}

export function infoOf(each: Variable | Field): ArgInfo {
  return each instanceof Variable ? each.binder.info : FIELD_INFO;
}
