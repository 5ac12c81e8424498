// Definitional equality, directed by types.
import type {
  Call,
  Con,
  Elimination,
  Env,
  Head,
  Level,
  Neutral,
  Value,
} from "../language/model.ts";
import { sameLiteral } from "../language/terms.ts";
import { eliminate, level, open } from "./evaluate.ts";
import { type Machine, OUT_OF_FUEL, unfoldNumeral } from "./machine.ts";
import {
  asInductive,
  asPi,
  constructorType,
  isComplete,
  isProposition,
  SpineTypes,
} from "./types.ts";
import { UnusedArguments } from "./unused.ts";

/** How many parts `alike` looks at before it leaves two values to the typed comparison. */
const GLANCE = 100;

/** The steps spent on the arguments of two calls of one function before they are unfolded. */
const TRIAL_FUEL = 2000;

/** What the failed trials of one problem may waste, beyond a step for each step outside them. */
const TRIAL_CREDIT = 100 * TRIAL_FUEL;

/** An answer, or the one comparison that is left. Its `type` is null if the two are types. */
type Outcome =
  boolean | { readonly left: Value; readonly right: Value; readonly type: Value | null };

const isNeutral = (value: Head): value is Neutral => value.tag === "rigid" || value.tag === "call";

/** A function without a result, at all its arguments. They cannot exist, so any two are equal. */
function isAbsurd(value: Head): boolean {
  if (value.tag !== "call") return false;
  const { constant, spine } = value;
  const { declaration } = constant;
  if (declaration.kind !== "function" || !isComplete(constant)) return false;
  const { tree } = declaration;
  return tree.tag === "intro" && tree.next.tag === "absurd" && spine.length >= tree.count;
}

export class Conversion {
  private readonly unused: UnusedArguments;
  private glance = 0;
  private inTrial = false;
  private credit = TRIAL_CREDIT;

  constructor(readonly machine: Machine) {
    this.unused = new UnusedArguments(machine);
  }

  /** `left ≡ right : type` */
  equal(left: Value, right: Value, type: Value): boolean {
    return this.alike(left, right) || this.settle({ left, right, type });
  }

  equalTypes(left: Value, right: Value): boolean {
    return this.alike(left, right) || this.settle({ left, right, type: null });
  }

  /** `equalTypes`, as a new problem. */
  agree(found: Value, expected: Value): boolean {
    this.credit = TRIAL_CREDIT;
    return this.equalTypes(found, expected);
  }

  /** A quick test that needs no type and unfolds nothing. False means "not known". */
  alike(left: Value, right: Value): boolean {
    this.glance = GLANCE;
    return this.looksSame(left, right);
  }

  private looksSame(one: Elimination, other: Elimination): boolean {
    if (one === other) return true;
    if (one.tag === "field" || other.tag === "field" || --this.glance < 0) return false;
    if (one.tag === "thunk" && other.tag === "thunk") {
      if (one.term === other.term && one.env === other.env) return true;
    }
    const left = this.machine.force(one);
    const right = this.machine.force(other);
    if (left === right) return true;
    switch (left.tag) {
      case "rigid":
        return (
          right.tag === "rigid" &&
          left.variable === right.variable &&
          this.allLookSame(left.spine, right.spine)
        );
      case "call":
        if (right.tag !== "call") return false;
        if (left.twin === right && left.twinEpoch === this.machine.epoch) return true;
        if (left.constant !== right.constant || !this.allLookSame(left.spine, right.spine)) {
          return false;
        }
        return this.recordTwins(left, right);
      case "con":
        return (
          right.tag === "con" &&
          left.owner === right.owner &&
          left.index === right.index &&
          this.allLookSame(left.args, right.args)
        );
      case "lam":
      case "pi":
        return (
          right.tag === left.tag && left.term === right.term && this.sameEnv(left.env, right.env)
        );
      case "sort":
        return (
          right.tag === "sort" &&
          left.universe === right.universe &&
          this.looksSame(left.size, right.size)
        );
      case "level":
        return (
          right.tag === "level" &&
          left.constant === right.constant &&
          this.allLookSame(left.atoms, right.atoms) &&
          left.offsets.every((offset, i) => offset === right.offsets[i])
        );
      case "numeral":
        return right.tag === "numeral" && left.value === right.value;
      case "literal":
        return right.tag === "literal" && sameLiteral(left, right);
      case "level-type":
        return right.tag === "level-type";
    }
  }

  private allLookSame(left: readonly Elimination[], right: readonly Elimination[]): boolean {
    if (left.length !== right.length) return false;
    for (let i = left.length - 1; i >= 0; i--) if (!this.looksSame(left[i], right[i])) return false;
    return true;
  }

  private sameEnv(one: Env, other: Env): boolean {
    for (let [left, right] = [one, other]; left !== right; left = left.next, right = right.next) {
      if (left === null || right === null || left.level !== right.level) return false;
      if (!this.looksSame(left.value, right.value)) return false;
    }
    return true;
  }

  /** A call determines its own type, so the equality of two holds wherever they meet again. */
  private recordTwins(left: Call, right: Call): true {
    left.twin = right;
    left.twinEpoch = this.machine.epoch;
    return true;
  }

  /** Last arguments are compared in this loop, so that a long list needs no deep stack. */
  private settle(start: Outcome): boolean {
    const { machine } = this;
    const met: Call[] = [];
    let outcome = start;
    while (typeof outcome !== "boolean") {
      const type = outcome.type && machine.whnf(outcome.type);
      if (type?.tag === "pi") {
        const argument = machine.fresh(type.domain, type.term.irrelevant).value;
        const [left, right] = [
          eliminate(outcome.left, [argument]),
          eliminate(outcome.right, [argument]),
        ];
        outcome = this.alike(left, right) || { left, right, type: open(type, argument) };
      } else if (type?.tag === "level-type")
        outcome = this.equalLevels(outcome.left, outcome.right);
      else if (type && machine.theory.prop && isProposition(machine, type)) outcome = true;
      else {
        const [left, right] = [machine.force(outcome.left), machine.force(outcome.right)];
        if (left.tag === "call" && right.tag === "call") met.push(left, right);
        outcome = this.equalUnfolding(left, right, type);
      }
    }
    for (let i = 0; outcome && i < met.length; i += 2) this.recordTwins(met[i], met[i + 1]);
    return outcome;
  }

  /** Unfolds no more than it must. */
  private equalUnfolding(first: Head, second: Head, type: Head | null): Outcome {
    const { machine } = this;
    for (let left = first, right = second; left !== right;) {
      machine.tick();
      if (!this.inTrial) this.credit++;
      let argumentsDiffer = false;
      if (left.tag === "call" && right.tag === "call" && left.constant === right.constant) {
        const outcome = this.tryArguments(left, right);
        if (outcome) return true;
        argumentsDiffer = outcome === false;
      }
      const leftRank = left.tag === "call" ? left.constant.rank : -Infinity;
      const rightRank = right.tag === "call" ? right.constant.rank : -Infinity;
      let nextLeft = leftRank >= rightRank ? this.unfold(left) : null;
      const nextRight = rightRank >= leftRank || nextLeft === null ? this.unfold(right) : null;
      if (nextRight === null && leftRank < rightRank) nextLeft = this.unfold(left);
      if (nextLeft === null && nextRight === null) {
        if (isAbsurd(left) && isAbsurd(right)) return true;
        const outcome = !argumentsDiffer && this.equalShapes(left, right, type);
        if (type === null || !asInductive(type)?.record?.eta) return outcome;
        return this.settle(outcome) || this.equalByEta(left, right, type);
      }
      left = nextLeft ?? left;
      right = nextRight ?? right;
    }
    return true;
  }

  private unfold(value: Head): Head | null {
    const next = value.tag === "call" ? this.machine.unfold(value) : null;
    return next && this.machine.force(next);
  }

  /** Compares the arguments of two calls of one constant. Null if that took too long. */
  private tryArguments(left: Call, right: Call): boolean | null {
    const { machine } = this;
    if (this.inTrial || left.constant.declaration.kind !== "function") {
      return this.settle(this.equalSpines(left, right));
    }
    if (this.credit < 0) return null;
    const before = machine.fuel;
    const reserve = Math.max(0, before - TRIAL_FUEL);
    machine.fuel -= reserve;
    this.inTrial = true;
    try {
      if (this.settle(this.equalSpines(left, right))) return true;
    } catch (error) {
      if (error !== OUT_OF_FUEL) throw error;
    } finally {
      this.inTrial = false;
      machine.fuel += reserve;
    }
    this.credit -= before - machine.fuel;
    return null;
  }

  /** For two values in weak head normal form. */
  private equalShapes(left: Head, right: Head, type: Head | null): Outcome {
    switch (left.tag) {
      case "rigid":
        return (
          right.tag === "rigid" && left.variable === right.variable && this.equalSpines(left, right)
        );
      case "call":
        return (
          right.tag === "call" && left.constant === right.constant && this.equalSpines(left, right)
        );
      case "con":
        if (right.tag === "numeral") {
          return this.equalFields(left, unfoldNumeral(right, left.owner), type);
        }
        return right.tag === "con" && this.equalFields(left, right, type);
      case "numeral":
        if (right.tag === "con") return this.equalShapes(right, left, type);
        return this.alike(left, right);
      case "pi": {
        if (right.tag !== "pi" || left.term.irrelevant !== right.term.irrelevant) return false;
        if (!this.equalTypes(left.domain, right.domain)) return false;
        const argument = this.machine.fresh(left.domain, left.term.irrelevant).value;
        return this.equalTypes(open(left, argument), open(right, argument));
      }
      case "sort":
        return (
          right.tag === "sort" &&
          left.universe === right.universe &&
          this.equalLevels(left.size, right.size)
        );
      case "lam":
      case "level":
      case "literal":
      case "level-type":
        return this.alike(left, right);
    }
  }

  private equalFields(left: Con, right: Con, type: Head | null): Outcome {
    if (left.owner !== right.owner || left.index !== right.index) return false;
    if (type?.tag !== "call" || type.constant !== left.owner) return false;
    let rest = constructorType(type, left.index);
    for (let i = 0; i < left.args.length; i++) {
      const [pi, one, other] = [asPi(this.machine, rest), left.args[i], right.args[i]];
      const outcome = pi.term.irrelevant ||
        this.alike(one, other) || { left: one, right: other, type: pi.domain };
      if (i + 1 === left.args.length) return outcome;
      if (!this.settle(outcome)) return false;
      rest = open(pi, one);
    }
    return true;
  }

  /** Compares two records by their fields, if they have eta and are not both constructors. */
  private equalByEta(left: Head, right: Head, type: Head): Outcome {
    const record = asInductive(type)?.record;
    if (type.tag !== "call" || !record?.eta) return false;
    const constructors = Number(left.tag === "con") + Number(right.tag === "con");
    if (constructors === 2 || (record.recursive && constructors === 0)) return false;
    const one = this.machine.constructorOf(left, type.constant);
    const other = this.machine.constructorOf(right, type.constant);
    return one !== null && other !== null && this.equalFields(one, other, type);
  }

  /** For two values with the same head. */
  private equalSpines(left: Neutral, right: Neutral): Outcome {
    const { spine } = left;
    if (spine.length !== right.spine.length) return false;
    for (let i = 0; i < spine.length; i++) {
      const projects = spine[i].tag === "field" || right.spine[i].tag === "field";
      if (projects && spine[i] !== right.spine[i]) return false;
    }
    let types: SpineTypes | null = null;
    for (let i = 0; i < spine.length; i++) {
      const [one, other] = [spine[i], right.spine[i]];
      if (one.tag === "field" || other.tag === "field" || this.alike(one, other)) continue;
      types ??= new SpineTypes(this.machine, left);
      const pi = asPi(this.machine, types.after(i));
      if (pi.term.irrelevant) continue;
      const outcome = { left: one, right: other, type: pi.domain };
      if (left.tag === "rigid" && i + 1 === spine.length) return outcome;
      if (this.settle(outcome)) continue;
      const mayBeUnused = !this.inTrial && left.tag === "call";
      if (!mayBeUnused || !this.unused.has(left.constant, spine, i)) return false;
    }
    return true;
  }

  // ---- Levels

  /** A maximum of distinct neutral atoms, whose constant is at least each of their offsets. */
  normalLevel(value: Value): Level {
    let constant = 0n;
    const atoms: Head[] = [];
    const offsets: bigint[] = [];
    const add = (part: Value, offset: bigint): void => {
      const head = this.machine.whnf(part);
      if (head.tag === "level") {
        if (head.constant + offset > constant) constant = head.constant + offset;
        return head.atoms.forEach((atom, i) => add(atom, head.offsets[i] + offset));
      }
      if (offset > constant) constant = offset;
      const at = atoms.findIndex((atom) => this.sameAtom(atom, head));
      if (at < 0) {
        atoms.push(head);
        offsets.push(offset);
      } else if (offset > offsets[at]) offsets[at] = offset;
    };
    add(value, 0n);
    return level(constant, atoms, offsets);
  }

  private sameAtom(one: Value, other: Value): boolean {
    if (one === other) return true;
    const [left, right] = [this.machine.force(one), this.machine.force(other)];
    return isNeutral(left) && this.settle(this.equalShapes(left, right, null));
  }

  private isAtMost(left: Level, right: Level): boolean {
    return (
      left.constant <= right.constant &&
      left.atoms.every((atom, i) =>
        right.atoms.some(
          (other, j) => left.offsets[i] <= right.offsets[j] && this.sameAtom(atom, other),
        ),
      )
    );
  }

  levelAtMost(left: Value, right: Value): boolean {
    return this.isAtMost(this.normalLevel(left), this.normalLevel(right));
  }

  private equalLevels(one: Value, other: Value): boolean {
    if (this.alike(one, other)) return true;
    const [left, right] = [this.normalLevel(one), this.normalLevel(other)];
    return this.isAtMost(left, right) && this.isAtMost(right, left);
  }
}
