// The typing rules for terms. Terms are in beta-normal form, so lambdas and constructors are always
// checked against a type and need no annotation.
import type { Conversion } from "../compute/conversion.ts";
import { below, bind, delay, level, lookup, open, sort } from "../compute/evaluate.ts";
import type { Machine } from "../compute/machine.ts";
import { Search } from "../compute/occurrence.ts";
import { printer } from "../compute/show.ts";
import {
  asInductive,
  asPi,
  constructorType,
  fieldBinder,
  hasNumerals,
  notYet,
  typeOfConstant,
  typeOfNeutral,
} from "../compute/types.ts";
import { refuse } from "../language/fault.ts";
import type {
  Constant,
  Env,
  Head,
  Literal,
  Numeral,
  Sort,
  Term,
  TermOf,
  Value,
  Variable,
} from "../language/model.ts";
import { LEVEL_TYPE } from "../language/terms.ts";

/**
 * What may be used at a place. At `RELEVANT`, nothing irrelevant may. At any other access the
 * irrelevant definitions may, and so may the irrelevant variables whose age is below it.
 */
export type Access = number;
export const RELEVANT: Access = 0;

type Compound = TermOf<"app" | "project" | "pi" | "sort" | "level" | "atom">;

const ZERO = level(0n);
export const SET_ZERO = sort("Set", ZERO);

export const isLarge = ({ universe }: Sort): boolean => universe === "Setω" || universe === "Propω";
export const isProp = ({ universe }: Sort): boolean => universe === "Prop" || universe === "Propω";

/** A context is an environment that holds only variables. */
export function variableAt(context: Env, at: number): Variable {
  const value = lookup(context, at);
  return value.tag === "rigid" ? value.variable : refuse("a variable is not bound");
}

function isValid({ kind, value }: Literal): boolean {
  if (kind === "float") return typeof value === "number";
  if (kind === "word" || kind === "meta") {
    return typeof value === "bigint" && value === BigInt.asUintN(64, value);
  }
  if (typeof value !== "string" || /\p{Surrogate}/u.test(value)) return false;
  return kind !== "char" || [...value].length === 1;
}

export class Typing {
  readonly machine: Machine;

  constructor(readonly conversion: Conversion) {
    this.machine = conversion.machine;
  }

  /** The access inside an argument or field. */
  under(irrelevant: boolean, access: Access): Access {
    return irrelevant ? this.machine.now : access;
  }

  private requireEqual(found: Value, expected: Value, term: Value): void {
    if (this.conversion.agree(found, expected)) return;
    const show = printer(this.machine);
    refuse(
      `the term\n  ${show(term)}\nhas the type\n  ${show(found)}\nand not\n  ${show(expected)}`,
    );
  }

  private mismatch(what: string, type: Value): never {
    return refuse(`${what} cannot have the type\n  ${printer(this.machine)(type)}`);
  }

  /** The type that a term is already known to have here. */
  private recall(context: Env, { memo, scope }: Term, access: Access): Value | null {
    if (memo === null || memo.epoch !== this.machine.epoch || memo.access > access) return null;
    return memo.context === below(context, scope) ? memo.type : null;
  }

  private remember(context: Env, { memo, scope }: Term, type: Value, access: Access): void {
    if (memo === null) return;
    memo.context = below(context, scope);
    memo.type = type;
    memo.epoch = this.machine.epoch;
    memo.access = access;
  }

  /** `context ⊢ term ⇐ type` */
  check(context: Env, term: Term, type: Value, access: Access): void {
    if (term.tag === "atom" && term.atom.tag !== "level-type") {
      return this.checkLiteral(term.atom, type);
    }
    if (term.tag !== "lam" && term.tag !== "con") {
      const found = this.infer(context, term, access);
      if (found !== type) this.requireEqual(found, type, delay(context, term));
      return;
    }
    const known = this.recall(context, term, access);
    if (known !== null && this.conversion.alike(known, type)) return;
    const head = this.machine.whnf(type);
    if (term.tag === "con") this.checkConstructor(context, term, head, access);
    else if (head.tag !== "pi") this.mismatch("a function", type);
    else {
      const { value } = this.machine.fresh(head.domain, head.term.irrelevant);
      this.check(bind(context, term.level, value), term.body, open(head, value), access);
    }
    this.remember(context, term, type, access);
  }

  checkLiteral(atom: Numeral | Literal, given: Value): void {
    const type = this.machine.whnf(given);
    if (atom.tag === "numeral" && atom.value >= 0n && hasNumerals(this.machine, type)) return;
    if (atom.tag === "literal" && isValid(atom) && type.tag === "call") {
      const { declaration } = type.constant;
      if (declaration.kind === "literal-type" && declaration.literals === atom.kind) return;
    }
    this.mismatch("a literal", type);
  }

  private checkConstructor(context: Env, term: TermOf<"con">, type: Head, access: Access): void {
    const { machine } = this;
    const { owner, index, args } = term;
    const { declaration } = owner;
    const constructor = declaration.kind === "inductive" && declaration.constructors[index];
    if (!constructor || constructor.arity !== args.length) {
      refuse(`${owner.name} has no such constructor`);
    }
    if (type.tag !== "call" || type.constant !== owner) this.mismatch(constructor.name, type);
    if (!asInductive(type) && !owner.checkedConstructors?.has(index)) notYet(owner);
    let rest = constructorType(type, index);
    for (const argument of args) {
      const pi = asPi(machine, rest);
      this.check(context, argument, pi.domain, this.under(pi.term.irrelevant, access));
      rest = open(pi, delay(context, argument));
    }
    if (type.spine.length > declaration.parameters) {
      this.requireEqual(rest, type, delay(context, term));
    }
  }

  /** `context ⊢ term ⇒ type` */
  infer(context: Env, term: Term, access: Access): Value {
    if (term.tag === "var") {
      const { irrelevant, age, type } = variableAt(context, term.level);
      if (irrelevant && age >= access) refuse("an irrelevant variable is used where it matters");
      return type;
    }
    if (term.tag === "constant") return this.inferConstant(term.constant, access);
    if (term.tag === "lam" || term.tag === "con") {
      refuse("a lambda or constructor stands where no type is given for it");
    }
    const known = this.recall(context, term, access);
    if (known !== null) return known;
    this.machine.tick();
    const type = this.inferCompound(context, term, access);
    this.remember(context, term, type, access);
    return type;
  }

  private inferConstant(constant: Constant, access: Access): Value {
    const { declaration } = constant;
    if (access === RELEVANT && "irrelevant" in declaration && declaration.irrelevant) {
      refuse(`the irrelevant definition ${constant.name} is used where it matters`);
    }
    return typeOfConstant(constant);
  }

  private inferCompound(context: Env, term: Compound, access: Access): Value {
    const { machine } = this;
    switch (term.tag) {
      case "app": {
        let type = this.infer(context, term.head, access);
        for (const argument of term.args) {
          const pi = asPi(machine, type);
          this.check(context, argument, pi.domain, this.under(pi.term.irrelevant, access));
          type = open(pi, delay(context, argument));
        }
        return type;
      }
      case "project":
        return this.inferProjection(context, term, access);
      case "pi": {
        const from = this.inferSort(context, term.domain, access);
        const variable = machine.fresh(delay(context, term.domain), term.irrelevant);
        const to = this.inferSort(bind(context, term.level, variable.value), term.body, access);
        return this.sortOfPi(from, variable, to);
      }
      case "sort": {
        const { universe, size } = term;
        const large = universe === "Setω" || universe === "Propω";
        if (large && (size.tag !== "level" || size.atoms.length > 0)) {
          refuse("the level of a universe above all others must be a number");
        }
        this.check(context, size, LEVEL_TYPE, access);
        return sort(large ? "Setω" : "Set", level(0n, [delay(context, size)], [1n]));
      }
      case "level": {
        const { constant, atoms, offsets } = term;
        if (constant < 0n || offsets.length !== atoms.length || offsets.some((by) => by < 0n)) {
          refuse("a level is malformed");
        }
        for (const atom of atoms) this.check(context, atom, LEVEL_TYPE, access);
        return LEVEL_TYPE;
      }
      case "atom":
        return term.atom.tag === "level-type" ? SET_ZERO : refuse("a literal stands for a type");
    }
  }

  /**
   * An irrelevant field may be taken where one could have matched on the record outside the
   * irrelevant place. Taking it from a record that is bound inside would be the axiom of choice.
   */
  private inferProjection(context: Env, term: TermOf<"project">, access: Access): Value {
    const { head, field } = term;
    const type = this.infer(context, head, access);
    const pi = fieldBinder(this.machine, delay(context, head), type, field);
    if (!pi.term.irrelevant) return pi.domain;
    const isOutside = (rest: Env): boolean =>
      rest === null || (variableAt(rest, rest.level).age < access && isOutside(rest.next));
    if (access === RELEVANT || !isOutside(below(context, head.scope))) {
      refuse(`an irrelevant field of ${field.record.name} is used`);
    }
    return pi.domain;
  }

  /** `context ⊢ term type`. It spares the work of finding the sort of a function type. */
  checkType(context: Env, term: Term, access: Access): void {
    if (term.tag !== "pi") return void this.inferSort(context, term, access);
    if (this.recall(context, term, access) !== null) return;
    this.machine.tick();
    this.checkType(context, term.domain, access);
    const { value } = this.machine.fresh(delay(context, term.domain), term.irrelevant);
    this.checkType(bind(context, term.level, value), term.body, access);
  }

  private inferSort(context: Env, term: Term, access: Access): Sort {
    const type = this.machine.whnf(this.infer(context, term, access));
    return type.tag === "sort" ? type : this.mismatch("a type", type);
  }

  /** The larger of the two sorts, or an `ω` universe if the level of `to` needs the argument. */
  private sortOfPi(from: Sort, argument: Variable, to: Sort): Sort {
    const large = isProp(to) ? "Propω" : "Setω";
    const larger = (left: Value, right: Value) => level(0n, [left, right], [0n, 0n]);
    if (isLarge(from)) return sort(large, isLarge(to) ? larger(from.size, to.size) : from.size);
    if (isLarge(to)) return to;
    const size = this.conversion.normalLevel(to.size);
    if (new Search(this.machine, argument, false).survivesIn(size)) return sort(large, ZERO);
    return sort(to.universe, larger(from.size, size));
  }

  /** The sort of a value that is known to be a type. */
  sortOf(type: Value): Sort {
    const { machine } = this;
    const head = machine.force(type);
    if (head.tag === "level-type") return SET_ZERO;
    if (head.tag === "sort") {
      return sort(isLarge(head) ? "Setω" : "Set", level(0n, [head.size], [1n]));
    }
    if (head.tag === "pi") {
      const variable = machine.fresh(head.domain, head.term.irrelevant);
      const to = this.sortOf(open(head, variable.value));
      return this.sortOfPi(this.sortOf(head.domain), variable, to);
    }
    const isNeutral = head.tag === "rigid" || head.tag === "call";
    const found = isNeutral ? machine.whnf(typeOfNeutral(machine, head)) : head;
    return found.tag === "sort" ? found : this.mismatch("a type", found);
  }

  /** Whether a type in `outer` may store values of a type in `inner`. */
  fits(inner: Sort, outer: Sort): boolean {
    if (isLarge(inner) !== isLarge(outer)) return isLarge(outer);
    return this.conversion.levelAtMost(inner.size, outer.size);
  }
}
