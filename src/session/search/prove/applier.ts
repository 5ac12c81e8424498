// Applies a lemma to new metas, and unifies with the checker's own unifier. All of it happens inside
// a speculation.
import { mentions } from "../../../core/analysis/free-variables.ts";
import { apply, codomain, project } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import {
  asPathType,
  fieldType,
  isNeutral,
  pathAsFunction,
  prefixOf,
  SpineTyper,
  typeOfNeutral,
} from "../../../core/eval/typing.ts";
import {
  type Binder,
  type Flex,
  type Head,
  type Pi,
  type Usage,
  type Value,
  Variable,
} from "../../../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../../../core/syntax/terms.ts";
import { usageUnder } from "../../../core/syntax/usage.ts";
import { con } from "../../../core/syntax/values.ts";
import type { Span } from "../../../syntax/span.ts";
import type { Conversion } from "../../../unify/conversion.ts";
import { PATIENT } from "../../../unify/metas/solver.ts";
import type { Store } from "../../../unify/metas/store.ts";
import { type Clock, MISMATCH } from "../facts/clock.ts";
import { type Forms, snapshot } from "../facts/forms.ts";
import type { Use } from "../facts/lemmas.ts";
import type { Library } from "../facts/library.ts";
import type { Projection, Proof } from "../facts/proof.ts";
import type { Situation } from "../facts/situation.ts";

/** Where a term is wanted. */
export interface Position {
  readonly situation: Situation;
  readonly usage: Usage;
}

/** A term that is still to be found. */
export interface Obligation extends Position {
  readonly type: Value;
  /** What stands for it in other types. Null if none mentions it, so that any term will do. */
  readonly value: Value | null;
  /** What to take if it has the type. */
  readonly preferred?: Variable;
  /** Reads what the search has put there. Set through the trail, and null if unification did it. */
  step: (() => Proof) | null;
}

export interface Instance {
  readonly value: Value;
  readonly type: Value;
  readonly obligations: readonly Obligation[];
  /** Once the obligations are met. */
  readonly read: () => Proof;
}

/** The lengths of the lists of metas and constraints at some moment. */
export interface Mark {
  readonly metas: number;
  readonly constraints: number;
}

/** What all parts of one search work with. */
export interface Means {
  readonly machine: Machine;
  readonly applier: Applier;
  readonly forms: Forms;
  readonly library: Library;
  readonly clock: Clock;
}

export class Applier {
  readonly machine: Machine;
  readonly store: Store;

  constructor(
    readonly conversion: Conversion,
    private readonly span: Span,
  ) {
    this.machine = conversion.machine;
    this.store = conversion.store;
  }

  get mark(): Mark {
    return { metas: this.store.metas.length, constraints: this.store.constraints.length };
  }

  isUnsolved({ value, step }: Obligation): boolean {
    return !step && (value === null || this.machine.force(value).tag === "flex");
  }

  meet(obligation: Obligation, step: () => Proof): void {
    obligation.step = step;
    this.machine.trail.record(() => (obligation.step = null));
  }

  read({ step, situation, value }: Obligation): Proof {
    if (step) return step();
    return { kind: "value", value: snapshot(this.machine, situation.context, value ?? UNKNOWN) };
  }

  /** Null if a fixed argument does not fit. With `needsValue`, every argument gets a meta. */
  instantiate(use: Use, at: Position, needsValue: boolean): Instance | null {
    const { machine } = this;
    const { lemma, path, isMentioned } = use;
    const spine: (Projection | { binder: Binder; obligation: Obligation })[] = [];
    const obligations: Obligation[] = [];
    let { value, type } = lemma.typed();
    for (let [projected, points] = [0, 0]; ;) {
      let shape = machine.whnf(type);
      if (projected === path.length && points < use.dimension && asPathType(machine, shape)) {
        shape = pathAsFunction(machine, shape);
        points++;
      }
      if (shape.tag === "pi") {
        const fixed = projected === 0 ? lemma.fixed?.get(spine.length) : undefined;
        if (fixed && !this.conversion.types(fixed.type, shape.domain, "at-most")) return null;
        const isNeeded = () =>
          needsValue || (isMentioned[obligations.length] ?? this.depends(shape));
        const obligation = fixed
          ? { ...at, type: shape.domain, value: fixed.value, step: null }
          : {
              ...this.argument(shape, at, isNeeded()),
              preferred: lemma.preferred?.get(spine.length),
            };
        if (!fixed) obligations.push(obligation);
        spine.push({ binder: shape.binder, obligation });
        value = apply(value, obligation.value ?? UNKNOWN, shape.binder.info);
        type = codomain(shape, obligation.value ?? UNKNOWN);
      } else if (projected < path.length) {
        const field = path[projected++];
        spine.push({ field });
        type = fieldType(machine, field, value, shape);
        value = project(value, field);
      } else break;
    }
    const read = (): Proof =>
      lemma.derivation ?? {
        kind: "apply",
        source: lemma.source,
        spine: spine.map((each) =>
          "field" in each ? each : { binder: each.binder, proof: this.read(each.obligation) },
        ),
      };
    return { value, type, obligations, read };
  }

  private depends(pi: Pi): boolean {
    const variable = new Variable(pi.binder, pi.domain);
    return mentions(this.machine, codomain(pi, variable.value), variable);
  }

  private argument({ binder, domain }: Pi, at: Position, isNeeded: boolean): Obligation {
    const { situation } = at;
    const { context } = situation;
    const usage = usageUnder(at.usage, binder.info, context.depth);
    const value = isNeeded ? this.unknown({ situation, usage }, domain) : null;
    return { situation, usage, type: domain, value, step: null };
  }

  unknown({ situation, usage }: Position, type: Value): Value {
    return this.store.newMeta("plain", situation.context, type, usage, this.span).flex;
  }

  /** Runs a comparison and what it wakes, and then guesses at what it has left open. */
  unify(compare: () => boolean, since: Mark): boolean {
    const { store } = this;
    if (!this.holds(compare)) return false;
    for (let i = since.constraints; i < store.constraints.length; i++) {
      const constraint = store.constraints[i];
      const { subject } = constraint;
      if (constraint.done || (subject.kind !== "equal" && subject.kind !== "at-most")) continue;
      const replace = () => {
        constraint.done = true;
        this.machine.trail.record(() => (constraint.done = false));
        return this.holds(() => this.guess(subject.left, subject.right));
      };
      this.machine.trail.attempt(replace, Boolean);
    }
    return true;
  }

  private holds(compare: () => boolean): boolean {
    try {
      if (!compare()) return false;
      this.store.drain(PATIENT);
      return true;
    } catch (error) {
      if (error === MISMATCH) return false;
      throw error;
    }
  }

  /**
   * The unifier takes only forced steps, and so waits at `?m + ?n = a + b` and at `?f ?x = g a`. The
   * solution that anyone would try first is to equate the parts.
   */
  private guess(leftValue: Value, rightValue: Value): boolean {
    const { machine, conversion } = this;
    const [left, right] = [machine.whnf(leftValue), machine.whnf(rightValue)];
    if (left.tag === "flex") return right.tag !== "flex" && this.imitate(left, right);
    if (right.tag === "flex") return this.imitate(right, left);
    if (left.tag !== "call" || right.tag !== "call" || left.global !== right.global) return false;
    if (left.args.length !== right.args.length) return false;
    const typer = new SpineTyper(machine, left);
    return left.args.every((arg, i) =>
      arg.tag === "field" || right.args[i].tag === "field"
        ? arg === right.args[i]
        : conversion.terms(arg, right.args[i], typer.domainAt(i)),
    );
  }

  private imitate(flex: Flex, other: Head): boolean {
    const { machine, conversion } = this;
    if (flex.args.length === 0 || (!isNeutral(other) && other.tag !== "con")) return false;
    const kept = other.args.length - flex.args.length;
    const rest = other.args.slice(kept);
    if (kept < 0 || [...rest, ...flex.args].some(({ tag }) => tag === "field")) return false;
    const unknown = prefixOf(flex, 0);
    const known =
      other.tag === "con" ? con(other.global, other.args.slice(0, kept)) : prefixOf(other, kept);
    return (
      (!isNeutral(unknown) ||
        !isNeutral(known) ||
        conversion.types(typeOfNeutral(machine, unknown), typeOfNeutral(machine, known))) &&
      conversion.terms(unknown, known, UNTYPED) &&
      rest.every((arg, i) => conversion.terms(flex.args[i], arg, UNTYPED))
    );
  }
}
