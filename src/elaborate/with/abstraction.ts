// Replaces the occurrences of a term, in the normal form of a type, by a variable.
import { codomain, evaluate, lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { Normalizer } from "../../core/eval/read-back.ts";
import {
  applyToVariables,
  constructorType,
  instantiate,
  isNeutral,
  type Neutral,
  openArguments,
  prefixOf,
  SpineTyper,
  typeOfNeutral,
} from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import {
  type Context,
  type Head,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import {
  appTerm,
  conTerm,
  lamOver,
  lamTerm,
  lastVariables,
  UNTYPED,
  varAt,
} from "../../core/syntax/terms.ts";
import { envOf, rigid } from "../../core/syntax/values.ts";
import type { Conversion } from "../../unify/conversion.ts";
import { ANY_SORT } from "../../unify/metas/comparer.ts";

/** A reader that puts `replacement` for each occurrence of `scrutinee`, whose type is its own. */
export function abstractorFor(
  conversion: Conversion,
  prefix: Context,
  scrutinee: Value,
  replacement: Variable,
): Abstractor {
  const head = conversion.machine.whnf(scrutinee);
  const hasManyTypes =
    head.tag === "lam" || (head.tag === "con" && constructorOf(head.global).parameterCount > 0);
  return new (hasManyTypes ? TypedAbstractor : Abstractor)(conversion, prefix, head, replacement);
}

class Abstractor extends Normalizer {
  found = false;

  constructor(
    protected readonly conversion: Conversion,
    prefix: Context,
    private readonly pattern: Head,
    protected readonly replacement: Variable,
  ) {
    super(conversion.machine, prefix);
  }

  protected override readHead(given: Head): Term {
    const value = this.machine.whnf(given);
    const taken = this.occurrence(value);
    if (taken < 0) return super.readHead(asLambda(this.machine, value) ?? value);
    this.found = true;
    const rest = isNeutral(value)
      ? rigid(this.replacement, value.args.slice(taken), value.infos.slice(taken))
      : this.replacement.value;
    return super.readHead(rest);
  }

  /** How many of the value's arguments belong to an occurrence at its head; -1 if there is none. */
  protected occurrence(value: Head): number {
    const { pattern, conversion, machine } = this;
    if (isNeutral(pattern) && isNeutral(value)) {
      const count = pattern.args.length;
      if (value.args.length < count || !sameHead(pattern, value)) return -1;
      return conversion.convertible(pattern, prefixOf(value, count), UNTYPED) ? count : -1;
    }
    const [mine, theirs] = [machine.constructorForm(pattern), machine.constructorForm(value)];
    if (mine.tag !== theirs.tag) return -1;
    if (mine.tag === "con" && theirs.tag === "con" && mine.global !== theirs.global) return -1;
    const type = mine.tag === "con" || mine.tag === "lam" ? UNTYPED : this.replacement.type;
    return conversion.convertible(pattern, value, type) ? 0 : -1;
  }
}

/**
 * Neither a lambda nor a constructor carries its type: `[]` is a list of anything. For such a
 * scrutinee the type of each part is followed, and only a part of its own type is an occurrence.
 */
class TypedAbstractor extends Abstractor {
  /** The type of the part being read. */
  private expected: Value = UNTYPED;

  private readAt<T>(type: Value, read: () => T): T {
    const outer = this.expected;
    this.expected = type;
    try {
      return read();
    } finally {
      this.expected = outer;
    }
  }

  protected override occurrence(value: Head): number {
    const { conversion, expected, replacement } = this;
    const taken = super.occurrence(value);
    return taken >= 0 && conversion.convertible(expected, replacement.type, ANY_SORT) ? taken : -1;
  }

  protected override readHead(given: Head): Term {
    const { machine } = this;
    const value = machine.whnf(given);
    if (this.occurrence(value) >= 0) return super.readHead(value);
    const type = machine.whnf(this.expected);
    if (value.tag === "lam" && type.tag === "pi") {
      const variable = new Variable(value.binder, type.domain);
      const body = () => this.under(variable, lambdaBody(value, variable.value));
      return lamTerm(value.binder, this.readAt(codomain(type, variable.value), body));
    }
    if (value.tag === "con" && type.tag === "call") {
      const signature = constructorType(machine, value.global, type);
      const args = value.args.map((arg, i) => {
        const pi = machine.whnf(instantiate(machine, signature, value.args.slice(0, i)));
        return this.readAt(pi.tag === "pi" ? pi.domain : UNTYPED, () => this.read(arg));
      });
      return conTerm(value.global, args);
    }
    return this.readAt(UNTYPED, () => super.readHead(value));
  }

  protected override readSpine(head: Term, value: Neutral): Term {
    if (value.args.length === 0) return head;
    const typer = new SpineTyper(this.machine, value);
    const args = value.args.map((arg, i) => this.readAt(typer.domainAt(i), () => this.read(arg)));
    return appTerm(head, args, value.infos);
  }
}

/**
 * A call that lacks only arguments which its clause does not look at, as a lambda: `cong f p` is
 * `λ i → f (p i)`, and an occurrence may be in what `f` computes to. Null for any other value.
 */
function asLambda(machine: Machine, value: Head): Head | null {
  if (value.tag !== "call" || value.blocker) return null;
  const lengths = machine.clausesOf(value.global).map(({ patterns }) => patterns.length);
  const missing = lengths.length > 0 ? lengths[0] - value.args.length : 0;
  if (missing <= 0) return null;
  const { variables } = openArguments(machine, typeOfNeutral(machine, value), missing);
  const whole = applyToVariables(value, variables);
  if (variables.length < missing || whole.tag !== "call" || !machine.step(whole)) return null;
  const binders = variables.map(({ binder }) => binder);
  const infos = binders.map(({ info }) => info);
  const body = appTerm(varAt(missing + 1, varLevel(0)), lastVariables(missing), infos);
  return evaluate(envOf([value]), lamOver(binders, body));
}

function sameHead(left: Head, right: Head): boolean {
  if (left.tag === "rigid") return right.tag === "rigid" && left.variable === right.variable;
  if (left.tag === "call") return right.tag === "call" && left.global === right.global;
  return left.tag === "flex" && right.tag === "flex" && left.meta === right.meta;
}
