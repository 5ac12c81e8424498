// Replaces the occurrences of a term, in the normal form of a type, by a variable.
import { Normalizer } from "../../core/eval/read-back.ts";
import { isNeutral, prefixOf } from "../../core/eval/typing.ts";
import type { Context, Head, Term, Value, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { rigid } from "../../core/syntax/values.ts";
import type { Conversion } from "../../unify/conversion.ts";

export class Abstractor extends Normalizer {
  found = false;
  private readonly pattern: Head;

  constructor(
    private readonly conversion: Conversion,
    prefix: Context,
    scrutinee: Value,
    private readonly type: Value,
    private readonly replacement: Variable,
  ) {
    super(conversion.machine, prefix);
    this.pattern = this.machine.whnf(scrutinee);
  }

  protected override readHead(given: Head): Term {
    const value = this.machine.whnf(given);
    const taken = this.occurrence(value);
    if (taken < 0) return super.readHead(value);
    this.found = true;
    const rest = isNeutral(value)
      ? rigid(this.replacement, value.args.slice(taken), value.infos.slice(taken))
      : this.replacement.value;
    return super.readHead(rest);
  }

  /** How many of the value's arguments belong to an occurrence at its head; -1 if there is none. */
  private occurrence(value: Head): number {
    const { pattern, conversion, machine } = this;
    if (isNeutral(pattern) && isNeutral(value)) {
      const count = pattern.args.length;
      if (value.args.length < count || !sameHead(pattern, value)) return -1;
      return conversion.convertible(pattern, prefixOf(value, count), UNTYPED) ? count : -1;
    }
    const [mine, theirs] = [machine.constructorForm(pattern), machine.constructorForm(value)];
    if (mine.tag !== theirs.tag) return -1;
    if (mine.tag === "con" && theirs.tag === "con" && mine.global !== theirs.global) return -1;
    const type = mine.tag === "con" || mine.tag === "lam" ? UNTYPED : this.type;
    return conversion.convertible(pattern, value, type) ? 0 : -1;
  }
}

function sameHead(left: Head, right: Head): boolean {
  if (left.tag === "rigid") return right.tag === "rigid" && left.variable === right.variable;
  if (left.tag === "call") return right.tag === "call" && left.global === right.global;
  return left.tag === "flex" && right.tag === "flex" && left.meta === right.meta;
}
