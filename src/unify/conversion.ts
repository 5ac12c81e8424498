// Type-directed conversion, which solves metas as it goes and postpones what is blocked.
import { identical } from "../core/analysis/identical.ts";
import { polarityAt } from "../core/analysis/polarity.ts";
import { operationOf } from "../core/cubical/interval.ts";
import { isKanOperation, isUnstatedLevel } from "../core/cubical/operations.ts";
import { apply, codomain, project } from "../core/eval/evaluate.ts";
import { inlined } from "../core/eval/inline.ts";
import { METER_INTERVAL } from "../core/eval/limits.ts";
import type { Machine } from "../core/eval/machine.ts";
import {
  asEtaRecordType,
  constructorType,
  namedField,
  type Neutral,
  pathAsFunction,
  type RecordType,
  SpineTyper,
} from "../core/eval/typing.ts";
import { constructorOf } from "../core/syntax/definitions.ts";
import { isPartialType } from "../core/syntax/higher.ts";
import {
  type Blocker,
  type Call,
  type Con,
  type Head,
  type Pi,
  type Value,
  Variable,
} from "../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../core/syntax/terms.ts";
import { detached, LONG_WALK, sameLiteral } from "../core/syntax/values.ts";
import { IRRELEVANT } from "../syntax/modality.ts";
import { ArgumentShortcut } from "./argument-shortcut.ts";
import { equateCubical, equatePartial, equatePoints } from "./cubical/equality.ts";
import { WayOut } from "./cubical/way-out.ts";
import { assignEither, pruning } from "./flexible.ts";
import { Guesses } from "./guesses.ts";
import { Inverter, type ResultHeads } from "./inversion.ts";
import { KnownEqual } from "./known-equal.ts";
import {
  ANY_SORT,
  blockersIn,
  type Classifier,
  type Comparer,
  type RecheckExtent,
  type Relation,
} from "./metas/comparer.ts";
import { isSingleton, unblocked } from "./metas/expand.ts";
import { Probe, type Retry, type Solver } from "./metas/solver.ts";
import type { Store } from "./metas/store.ts";
import { Rechecker } from "./recheck.ts";
import { Repeats } from "./repeats.ts";
import { compareSizeTypes, equateSizes, sizesAtMost, widenToSize } from "./sizes/sizes.ts";
import { asSizeType, isSizeFormer } from "./sizes/views.ts";
import { equateLevels } from "./sorts/levels.ts";
import { equateSorts, isProposition, sortAtMost } from "./sorts/sorts.ts";

/** Null says that the answer is that of the comparison left in `Conversion.last`. */
type Step = boolean | null;

/** The steps that a question may take whose answer can be done without. */
const SIDE_FUEL = 20_000;
const PATIENCE = 150;
const OUT_OF_PATIENCE = new Error("a comparison is left for later");
/** A long chain of tail calls is a list or a numeral, which does not come again. */
const REMEMBERED_STEPS = 8;

/** What the comparisons of one module share, whatever their modes. */
class Memory {
  comparisons = 0;
  /** Set during `typesUnlessExpanding`: when to give up, if more than `expansions` metas are expanded. */
  patience: { readonly until: number; readonly expansions: number } | null = null;
  readonly known = new KnownEqual();
  readonly resultHeads: ResultHeads = new WeakMap();
  readonly shortcut: ArgumentShortcut;
  readonly repeats: Repeats;

  constructor(machine: Machine) {
    this.shortcut = new ArgumentShortcut(machine, this);
    this.repeats = new Repeats(machine, this);
  }
}

/** The judgement `Γ ⊢ left = right : type`, in the mode of its solver. All three values live in `Γ`. */
export class Conversion<S extends Solver = Store> implements Comparer<S> {
  readonly machine: Machine;
  private readonly glances: boolean;
  private readonly inverter: Inverter;
  private wayOut: WayOut | null = null;
  private madeGuesses: Guesses | null = null;
  /** The comparison that a `Step` of null has left to make. */
  private readonly last: { left: Value; right: Value; type: Classifier; relation: Relation } = {
    left: UNKNOWN,
    right: UNKNOWN,
    type: UNTYPED,
    relation: "equal",
  };

  constructor(
    readonly store: S,
    private readonly memory = new Memory(store.machine),
  ) {
    this.machine = store.machine;
    this.glances = store.mode === "glance";
    this.inverter = new Inverter(this, memory.resultHeads);
  }

  get comparisons(): number {
    return this.memory.comparisons;
  }

  private get guesses(): Guesses {
    return (this.madeGuesses ??= new Guesses(this.store, (left, right) =>
      this.finish(this.spines(left, right, "equal")),
    ));
  }

  /** The same comparison, but one that solves nothing. A glance stays a glance. */
  private probing(glances = this.glances): Conversion<Probe> {
    return new Conversion(new Probe(this.machine, glances ? "glance" : "decide"), this.memory);
  }

  types(left: Value, right: Value, relation: Relation = "equal"): boolean {
    return this.terms(left, right, ANY_SORT, relation);
  }

  /** The weak head normal form of a type that has to be a function type, made one if inversion can. */
  functionType(type: Value): Head {
    for (let tries = this.machine.options.inversionMaxDepth; ; tries--) {
      const shape = unblocked(this.store, type);
      if (shape.tag !== "call" || !shape.blocker || tries === 0) return shape;
      if (!this.inverter.demandFunction(shape)) return shape;
    }
  }

  /**
   * As `types`, but null, with all undone, if it gets long while a record meta is being found field by
   * field. That is how `compose ?F ?G = compose F G` goes, through every proof in the result.
   */
  typesUnlessExpanding(left: Value, right: Value, relation: Relation): boolean | null {
    const { memory, store } = this;
    memory.patience = { until: memory.comparisons + PATIENCE, expansions: store.expansions.length };
    try {
      return this.machine.trail.attempt(
        () => this.types(left, right, relation),
        () => true,
      );
    } catch (error) {
      if (error !== OUT_OF_PATIENCE) throw error;
      return null;
    } finally {
      memory.patience = null;
    }
  }

  private checkPatience({ until, expansions }: NonNullable<Memory["patience"]>): void {
    if (this.memory.comparisons > until && this.store.expansions.length > expansions)
      throw OUT_OF_PATIENCE;
  }

  hasType(value: Value, type: Classifier, extent: RecheckExtent = "whole"): boolean {
    return new Rechecker(this, extent).has(value, type);
  }

  fitsAlready(value: Value, type: Value): boolean {
    const probe = this.probing();
    return probe.hasType(value, type, "ends") && probe.store.postponements === 0;
  }

  convertible(left: Value, right: Value, type: Classifier): boolean {
    return this.decide(left, right, type) === true;
  }

  soon(question: () => boolean): boolean {
    // Matching a rewrite rule is not safe to leave halfway.
    return this.machine.rewrite !== null
      ? question()
      : this.machine.withinFuel(SIDE_FUEL, question);
  }

  /** Compares without solving or postponing. If that cannot tell, gives what it waits for. */
  decide(
    left: Value,
    right: Value,
    type: Classifier,
  ): boolean | { readonly blocker: Blocker | null } {
    const probe = this.probing();
    return probe.terms(left, right, type) && (probe.store.postponements > 0 ? probe.store : true);
  }

  terms(left: Value, right: Value, type: Classifier, relation: Relation = "equal"): boolean {
    if (this.remembers) return this.finishRemembering(this.lastly(left, right, type, relation));
    return this.finish(this.start(left, right, type, relation));
  }

  private get remembers(): boolean {
    return !this.glances && this.memory.repeats.isOn;
  }

  /** A tail call of `terms`: long lists and numerals are compared in a loop, and freed on the way. */
  private lastly(left: Value, right: Value, type: Classifier, relation: Relation): null {
    const { last } = this;
    last.left = left;
    last.right = right;
    last.type = type;
    last.relation = relation;
    return null;
  }

  private finish(first: Step): boolean {
    if (first !== null) return first;
    return this.remembers ? this.finishRemembering(first) : this.finishPlainly(first);
  }

  /** As `finish`, with the first steps looked up, and recorded if they hold with nothing postponed. */
  private finishRemembering(first: Step): boolean {
    const { store, memory } = this;
    const { postponements } = store;
    const records: (() => void)[] = [];
    let step = first;
    for (let steps = 0; step === null && steps < REMEMBERED_STEPS && this.remembers; steps++) {
      const { left, right, type, relation } = this.last;
      const known = memory.repeats.recall(left, right, `${store.mode} ${relation}`);
      if (known && known !== true) records.push(known);
      step = known === true || this.start(left, right, type, relation);
    }
    const equal = this.finishPlainly(step);
    if (equal && store.postponements === postponements) for (const record of records) record();
    return equal;
  }

  private finishPlainly(first: Step): boolean {
    let step = first;
    for (let steps = 1; step === null; steps++) {
      const { last } = this;
      const { left, right, type, relation } = last;
      last.left = last.right = UNKNOWN;
      step =
        steps > LONG_WALK && left !== right
          ? this.start(detached(left), detached(right), type, relation)
          : this.start(left, right, type, relation);
    }
    return step;
  }

  private start(leftValue: Value, rightValue: Value, type: Classifier, relation: Relation): Step {
    if (leftValue === rightValue) return true;
    const { machine } = this;
    const left = machine.force(leftValue);
    const right = machine.force(rightValue);
    if (left === right) return true;
    if (++this.memory.comparisons % METER_INTERVAL === 0) machine.meter?.(METER_INTERVAL);
    machine.spendFuel();
    if (this.glances) {
      if (left.tag === "flex" || right.tag === "flex") return false;
    } else if (this.memory.patience !== null) this.checkPatience(this.memory.patience);
    this.wayOut?.tick();
    // A size meta is bounded by an inequality, and not solved by it.
    if (relation === "at-most" && machine.options.sizedTypes) {
      if (type.tag !== "any-sort" && asSizeType(machine, type))
        return sizesAtMost(this, left, right);
      if (right.tag === "flex" && widenToSize(this, left, right)) return true;
    }
    if (left.tag === "flex" || right.tag === "flex") {
      const outcome = assignEither(this, left, right, type, leftValue, rightValue);
      if (typeof outcome === "boolean") return outcome;
      if (outcome === "changed") return this.terms(left, right, type, relation);
    } else if (left.tag === "call" && right.tag === "call") {
      const outcome = this.sameFolded(left, right);
      if (outcome === "early") return this.guessLater(left, right, type, relation);
      if (outcome) return true;
      if (machine.cubical !== null && this.needsWayOut(left, right))
        return this.withWayOut(left, right, type, relation);
    }
    return this.byType(left, right, type, relation);
  }

  private needsWayOut({ global }: Call, right: Call): boolean {
    // Matching a rewrite rule is not safe to leave halfway.
    if (global !== right.global || this.glances || this.machine.rewrite !== null) return false;
    const { kind } = global.definition;
    return (kind === "function" || kind === "alias") && this.wayOut?.hasRoom !== false;
  }

  private withWayOut(left: Call, right: Call, type: Classifier, relation: Relation): boolean {
    this.wayOut ??= new WayOut(this.store, this.memory, (one, other) =>
      this.finish(this.spines(one, other, "equal")),
    );
    return this.wayOut.around(left, right, () =>
      this.finish(this.byType(left, right, type, relation)),
    );
  }

  /** Tries to see that two calls are equal without unfolding them. */
  private sameFolded(leftCall: Call, rightCall: Call): boolean | "early" {
    const { machine } = this;
    const direct = leftCall.global === rightCall.global;
    const guesses = machine.options.lossyUnification && this.store.mode === "solve";
    // A guess is made on the calls that are left after inlining: `first ?p = first q` says nothing of `?p`.
    const left = guesses ? inlined(machine, leftCall) : this.written(leftCall, direct);
    const right = guesses ? inlined(machine, rightCall) : this.written(rightCall, direct);
    if (left.tag !== "call" || right.tag !== "call" || left.global !== right.global) return false;
    const { definition } = left.global;
    if (definition.kind === "data" || definition.kind === "record") return false;
    if (identical(machine, left, right)) return true;
    if (this.glances) return definition.kind === "function" && this.holdsAlready(left, right);
    if (this.store.mode !== "solve" || !this.guesses.areWanted(left))
      return definition.kind === "function" && this.cheaplyEqual(left, right);
    return this.guesses.attempt(left, right);
  }

  /** Calls of two different names may still be calls of one function, through an alias. */
  private written(call: Call, isDirect: boolean): Head {
    return isDirect ? call : this.machine.forceInline(call);
  }

  // A function that makes a closure pays for it on every call, so the rare cases that need one
  // have methods of their own.

  private cheaplyEqual(left: Call, right: Call): boolean {
    return this.memory.shortcut.attempt(() => this.holdsAlready(left, right, true));
  }

  private guessLater(left: Call, right: Call, type: Classifier, relation: Relation): boolean {
    return this.guesses.later(left, right, relation, this.retry(left, right, type, relation));
  }

  private byType(left: Head, right: Head, type: Classifier, relation: Relation): Step {
    const { machine } = this;
    if (type.tag === "any-sort") return this.heads(left, right, type, relation);
    const shape = machine.whnf(type);
    if (shape.tag === "sort" || (shape.tag === "flex" && shape.meta.kind === "sort")) {
      return this.heads(left, right, shape, relation);
    }
    if (isProposition(this, shape)) return this.irrelevant(left, right, shape);
    if (machine.cubical !== null) {
      const pi = pathAsFunction(machine, shape);
      if (pi.tag === "pi")
        return equatePartial(this, left, right, pi) ?? this.functions(left, right, pi, relation);
      const outcome = shape.tag === "call" ? equateCubical(this, left, right, shape) : null;
      if (outcome !== null) return outcome;
    }
    if (shape.tag === "pi") return this.functions(left, right, shape, relation);
    if (shape.tag === "call") {
      if (shape.global === machine.builtins.get("LEVEL")) return equateLevels(this, left, right);
      if (isSizeFormer(machine, shape.global)) return equateSizes(this, left, right);
      const record = asEtaRecordType(machine, shape);
      if (record) return this.records(left, right, record, relation);
    }
    const blocker = machine.blockerOf(shape);
    if (blocker === null) return this.heads(left, right, shape, relation);
    return this.atBlockedType(left, right, shape, relation, type, blocker);
  }

  /** The type may turn out to have eta, so a mismatch proves nothing yet. */
  private atBlockedType(
    left: Head,
    right: Head,
    shape: Head,
    relation: Relation,
    type: Value,
    blocker: Blocker,
  ): boolean {
    return (
      this.machine.trail.attempt(() => this.atoms(left, right, shape, relation), Boolean) ||
      this.store.postpone(
        { kind: relation, left, right },
        [blocker],
        this.retry(left, right, type, relation),
      )
    );
  }

  private retry(left: Value, right: Value, type: Classifier, relation: Relation): () => boolean {
    return () => this.terms(left, right, type, relation);
  }

  private functions(left: Value, right: Value, pi: Pi, relation: Relation): Step {
    const { value } = new Variable(pi.binder, pi.domain);
    const { info } = pi.binder;
    const type = codomain(pi, value);
    return this.lastly(apply(left, value, info), apply(right, value, info), type, relation);
  }

  private records(
    leftValue: Head,
    rightValue: Head,
    record: RecordType,
    relation: Relation,
  ): boolean {
    const { machine } = this;
    const left = machine.whnf(leftValue);
    const right = machine.whnf(rightValue);
    if (left === right) return true;
    if (!isBuilt(machine, left) && !isBuilt(machine, right)) {
      if (isSingleton(machine, record.type, false))
        return this.irrelevant(left, right, record.type);
      const neutrally = () => this.atoms(leftValue, rightValue, record.type);
      // Fields that are proofs can make the records equal, whatever their heads.
      if (!machine.options.prop || record.definition.recursive) return neutrally();
      if (machine.trail.attempt(neutrally, Boolean)) return true;
    }
    if (left.tag === "flex" || right.tag === "flex") {
      const outcome = assignEither(this, left, right, record.type, leftValue, rightValue);
      if (outcome === true) return true;
    } else if (left.tag === "call" && right.tag === "call") {
      if (this.sameFolded(left, right) || this.sameComposition(left, right)) return true;
    }
    const parts = (value: Head) =>
      record.definition.fields.map((field) =>
        value.tag === "con" || value.tag === "flex"
          ? project(value, field)
          : namedField(value, record.type, field),
      );
    const type = constructorType(machine, record.con, record.type);
    return this.memory.known.recall(this.store, left, right, relation, () =>
      this.finish(this.fields(type, record.con, parts(left), parts(right), relation)),
    );
  }

  /** The fields of a transport or a composition would not tell a meta among its arguments. */
  private sameComposition(left: Call, right: Call): boolean {
    if (left.global !== right.global || !isKanOperation(left.global) || this.glances) return false;
    return this.store.mode === "solve"
      ? this.guesses.byArguments(left, right)
      : this.holdsAlready(left, right);
  }

  /** Compares the arguments of a constructor of the given type, which may be unknown. */
  private fields(
    type: Value,
    constructor: Con["global"],
    left: readonly Value[],
    right: readonly Value[],
    relation: Relation,
  ): Step {
    const { infos } = constructorOf(constructor);
    let rest = type;
    for (let i = 0; i < left.length; i++) {
      const pi = this.machine.whnf(rest);
      const domain = pi.tag === "pi" ? pi.domain : UNTYPED;
      if (infos[i].relevance === IRRELEVANT) {
        if (!this.irrelevant(left[i], right[i], domain)) return false;
      } else if (i + 1 === left.length) return this.lastly(left[i], right[i], domain, relation);
      else if (!this.terms(left[i], right[i], domain, relation)) return false;
      if (i + 1 < left.length) rest = pi.tag === "pi" ? codomain(pi, left[i]) : UNTYPED;
    }
    return true;
  }

  /** Any two irrelevant values are equal, but one is a good solution for a meta facing it. */
  private irrelevant(leftValue: Value, rightValue: Value, type: Value): boolean {
    if (this.glances) return false;
    const left = this.machine.force(leftValue);
    const right = this.machine.force(rightValue);
    const lambda = left.tag === "lam" ? left : right.tag === "lam" ? right : null;
    if (left.tag === "flex" || right.tag === "flex") {
      // A stand-in must agree with its own term in the end, and so cannot take just any value.
      const isFree = [left, right].some(
        (side) => side.tag === "flex" && side.meta.kind !== "guard",
      );
      if (!isFree || assignEither(this, left, right, type) !== true)
        this.suggestIrrelevant(left, right, type);
    } else if (lambda) {
      const { value } = new Variable(lambda.binder, UNTYPED);
      const { info } = lambda.binder;
      this.irrelevant(apply(left, value, info), apply(right, value, info), UNTYPED);
    }
    return true;
  }

  private suggestIrrelevant(left: Value, right: Value, type: Value): void {
    this.store.suggest(() => this.irrelevant(left, right, type));
  }

  atoms(left: Value, right: Value, type: Classifier, relation: Relation = "equal"): boolean {
    return this.finish(this.heads(left, right, type, relation));
  }

  private heads(leftValue: Value, rightValue: Value, type: Classifier, relation: Relation): Step {
    const { machine, store } = this;
    let left = unblocked(store, leftValue);
    let right = left.tag === "flex" ? machine.force(rightValue) : unblocked(store, rightValue);
    if (left === right) return true;

    if (left.tag === "flex" || right.tag === "flex") {
      let outcome = assignEither(this, left, right, type, leftValue, rightValue);
      if (outcome === "blocked" && right.tag === "call") {
        right = unblocked(store, right);
        if (right.tag === "flex") outcome = assignEither(this, left, right, type);
      }
      if (typeof outcome === "boolean") return outcome;
      const again = this.retry(leftValue, rightValue, type, relation);
      if (outcome !== "blocked") return outcome === "changed" && again();
      const subject = { kind: relation, left: leftValue, right: rightValue };
      return store.postpone(
        subject,
        blockersIn(machine, left, right),
        this.guesses.orOnTheWay(leftValue, rightValue, pruning(this, left, right, again)),
      );
    }
    if (machine.blockerOf(left) !== null || machine.blockerOf(right) !== null) {
      const again = this.retry(leftValue, rightValue, type, relation);
      return this.blocked(left, right, relation, again, [leftValue, rightValue]);
    }

    if (left.tag === "con") right = machine.constructorForm(right);
    else if (right.tag === "con") left = machine.constructorForm(left);
    return this.rigid(left, right, type, relation);
  }

  /** `folded` are the two sides as they were given. */
  private blocked(
    left: Head,
    right: Head,
    relation: Relation,
    again: () => boolean,
    folded: readonly [Value, Value],
  ): boolean {
    if (this.glances) return false;
    const { machine, store, inverter } = this;
    const blockers = [machine.blockerOf(left), machine.blockerOf(right)].filter((b) => b !== null);
    // Expanding a record meta on one side may have unblocked the other.
    if (blockers.some((blocker) => "solution" in blocker && blocker.solution)) return again();
    const [stuck, other] = machine.blockerOf(left) ? [left, right] : [right, left];
    const sameHead = left.tag === "call" && right.tag === "call" && left.global === right.global;
    if (sameHead) {
      if (identical(machine, left, right) || this.soon(() => this.holdsAlready(left, right)))
        return true;
      // With more eliminations on one side, it is a part of a result that the other side equals.
      const isAlike = blockers.length === 1 && left.args.length === right.args.length;
      if (isAlike && stuck.tag === "call" && inverter.isInjective(stuck, other))
        return this.finish(this.spines(left, right, relation));
    } else if (blockers.length === 1 && stuck.tag === "call") {
      const outcome = inverter.invert(stuck, other, again);
      if (outcome !== null) return outcome;
    }
    const onePath =
      left.tag === "rigid" && right.tag === "rigid" && left.variable === right.variable;
    if (onePath && this.holdsAlready(left, right)) return true;
    const all = sameHead || onePath ? [...blockers, ...blockersIn(machine, left, right)] : blockers;
    const retry: Retry = ({ isLastResort }) =>
      (isLastResort && sameHead && this.sameBlocked(left, right)) || again();
    const subject = { kind: relation, left, right };
    return store.postpone(subject, all, this.guesses.orOnTheWay(...folded, retry));
  }

  /** The last try at two blocked calls of one function. Equal results with distinct heads come from one clause. */
  private sameBlocked(left: Call, right: Call): boolean {
    const solves = this.guesses.areWanted(left) || this.inverter.hasDistinctHeads(left);
    return (solves && this.guesses.byArguments(left, right)) || this.holdsAlready(left, right);
  }

  /** Whether two calls of one function have equal arguments, with nothing solved. */
  private holdsAlready(left: Neutral, right: Neutral, glances = this.glances): boolean {
    const probe = this.probing(glances);
    return probe.finish(probe.spines(left, right, "equal")) && probe.store.postponements === 0;
  }

  /** Compares weak head normal forms that nothing can change. */
  private rigid(left: Head, right: Head, type: Classifier, relation: Relation): Step {
    const { machine, store } = this;
    if (left.tag === "level" || right.tag === "level") return equateLevels(this, left, right);
    if (machine.cubical !== null && (operationOf(left) || operationOf(right)))
      return equatePoints(this, left, right);
    const lambda = left.tag === "lam" ? left : right.tag === "lam" ? right : null;
    if (lambda) {
      const { value } = new Variable(lambda.binder, UNTYPED);
      const { info } = lambda.binder;
      const [leftBody, rightBody] = [apply(left, value, info), apply(right, value, info)];
      if (leftBody !== UNKNOWN && rightBody !== UNKNOWN) {
        return this.terms(leftBody, rightBody, UNTYPED);
      }
    }
    switch (left.tag) {
      case "rigid":
        if (right.tag !== "rigid" || left.variable !== right.variable) break;
        return this.spines(left, right, relation);
      case "call":
        if (right.tag !== "call") break;
        if (isSizeFormer(machine, left.global) && isSizeFormer(machine, right.global)) {
          return (
            compareSizeTypes(this, left, right, relation) ?? this.spines(left, right, relation)
          );
        }
        if (isAbsurdLambda(left) && isAbsurdLambda(right)) return true;
        if (left.global !== right.global) break;
        if (type.tag !== "sort" && type.tag !== "any-sort")
          return this.spines(left, right, relation);
        return this.typeSpines(left, right, relation);
      case "con": {
        if (right.tag !== "con" || left.global !== right.global) break;
        if (left.args.length !== right.args.length) break;
        const owner = type.tag === "any-sort" ? UNTYPED : machine.whnf(type);
        const known = owner.tag === "call" && owner.global === constructorOf(left.global).owner;
        const signature = known ? constructorType(machine, left.global, owner) : UNTYPED;
        return this.fields(signature, left.global, left.args, right.args, relation);
      }
      case "pi":
        if (right.tag !== "pi") break;
        return this.functionTypes(left, right, relation);
      case "sort":
        if (right.tag !== "sort") break;
        return relation === "at-most" && machine.options.cumulativity
          ? sortAtMost(this, left, right)
          : equateSorts(this, left, right);
      case "nat":
        if (right.tag === "nat" && left.value === right.value) return true;
        break;
      case "literal":
        if (right.tag === "literal" && sameLiteral(left, right)) return true;
        break;
      case "flex":
      case "lam":
      case "field":
      case "unknown":
      case "untyped":
        break;
    }
    return store.unequal("UnequalTerms", left, right);
  }

  private typeSpines(left: Call, right: Call, relation: Relation): boolean {
    return this.memory.known.recall(this.store, left, right, relation, () =>
      this.finish(this.spines(left, right, relation)),
    );
  }

  private functionTypes(left: Pi, right: Pi, relation: Relation): boolean {
    const [mine, theirs] = [left.binder.info, right.binder.info];
    if (mine.hiding !== theirs.hiding) return this.store.unequal("UnequalHiding", left, right);
    if (mine.relevance !== theirs.relevance) {
      return this.store.unequal("UnequalRelevance", left, right);
    }
    if (mine.erased !== theirs.erased) return this.store.unequal("UnequalQuantity", left, right);
    if (mine.cohesion !== theirs.cohesion)
      return this.store.unequal("UnequalCohesion", left, right);
    if (mine.polarity !== theirs.polarity)
      return this.store.unequal("UnequalPolarity", left, right);
    if (isPartialType(left) !== isPartialType(right))
      return this.store.unequal("UnequalFiniteness", left, right);
    if (!this.types(right.domain, left.domain, relation)) return false;
    const { value } = new Variable(
      left.binder.name === "_" ? right.binder : left.binder,
      right.domain,
    );
    return this.types(codomain(left, value), codomain(right, value), relation);
  }

  /** Compares the arguments of two neutral values with the same head. */
  private spines(left: Neutral, right: Neutral, relation: Relation): Step {
    const { machine, store } = this;
    if (left.args.length !== right.args.length) return store.unequal("UnequalTerms", left, right);
    // The types of later arguments mean nothing if the projections differ.
    for (let i = 0; i < left.args.length; i++) {
      const projects = left.args[i].tag === "field" || right.args[i].tag === "field";
      if (projects && left.args[i] !== right.args[i]) {
        return store.unequal("UnequalTerms", left, right);
      }
    }
    const typer = new SpineTyper(machine, left);
    // A long walk down `f (f (f …))` evaluates copies of the arguments, and would do all twice.
    const isChain = left.tag === "rigid" && left.args.length === 1;
    // Once an argument is passed over, the two sides may have different types at a later one.
    let passed = false;
    for (let i = 0; i < left.args.length; i++) {
      const mine = left.args[i];
      const theirs = right.args[i];
      if (mine === theirs || (!isChain && machine.force(mine) === machine.force(theirs))) continue;
      if (i === 0 && (isUnstatedLevel(left) || isUnstatedLevel(right))) continue;
      const type = typer.domainAt(i);
      const irrelevant = left.infos[i].relevance === IRRELEVANT;
      if (irrelevant ? passed : !this.glances && this.ignores(left, i)) {
        passed = true;
        this.suggestArgument(mine, type, right, i);
      } else if (irrelevant) {
        if (!this.irrelevant(mine, theirs, type)) return false;
      } else if (i + 1 === left.args.length)
        return this.argument(left, i, mine, theirs, type, relation);
      else if (!this.finish(this.argument(left, i, mine, theirs, type, relation))) return false;
    }
    return true;
  }

  private suggestArgument(mine: Value, type: Value, other: Neutral, position: number): void {
    const otherType = () => new SpineTyper(this.machine, other).domainAt(position);
    this.store.suggest(
      () => this.types(type, otherType()) && this.terms(mine, other.args[position], type),
    );
  }

  private ignores(head: Neutral, position: number): boolean {
    const { machine } = this;
    if (head.tag !== "call") return false;
    // A function with absurd clauses alone uses no argument, but is told apart by them all.
    const mayIgnore =
      head.global.definition.kind === "function"
        ? machine.clausesOf(head.global).some(({ body }) => body)
        : machine.options.sizedTypes || machine.options.polarity;
    return mayIgnore && polarityAt(machine, head.global, position) === "nonvariant";
  }

  private argument(
    head: Neutral,
    position: number,
    left: Value,
    right: Value,
    type: Value,
    relation: Relation,
  ): Step {
    const { machine } = this;
    if (head.tag !== "call") return this.lastly(left, right, type, "equal");
    if (relation === "at-most" && machine.options.sizedTypes) {
      const polarity = polarityAt(machine, head.global, position);
      if (polarity === "covariant") return this.terms(left, right, type, relation);
      if (polarity === "contravariant") return this.terms(right, left, type, relation);
    }
    return this.lastly(left, right, type, "equal");
  }
}

/** Whether projecting from this weak head normal form can reduce. */
function isBuilt(machine: Machine, value: Head): boolean {
  if (value.tag !== "call") return value.tag === "con";
  if (machine.rewriteHeads.has(value.global) || isKanOperation(value.global)) return true;
  return machine
    .clausesOf(value.global)
    .some(({ patterns }) => patterns[value.args.length]?.tag === "field");
}

function isAbsurdLambda({ global, args }: Call): boolean {
  const { definition } = global;
  if (definition.kind !== "function" || definition.origin.kind !== "absurd-lambda") return false;
  return args.length > definition.origin.captured;
}
