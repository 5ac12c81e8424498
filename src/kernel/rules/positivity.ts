// Strict positivity: a data or record type may reach itself only to the right of arrows.
import { open } from "../compute/evaluate.ts";
import { Fixpoint } from "../compute/fixpoint.ts";
import { resultsOf } from "../compute/flow.ts";
import type { Machine } from "../compute/machine.ts";
import { partsOf, untyped } from "../compute/occurrence.ts";
import { refuse } from "../language/fault.ts";
import type { Call, Constant, Elimination, Head, Inductive, Variable } from "../language/model.ts";
import { openConstructor, openFamily } from "./inductive.ts";

/** How something is used. Both the use in one of two places and that of a use take the larger. */
const UNUSED = 0;
const STRICT = 1;
const OTHER = 2;
type Use = number;

const within = (outer: Use, inner: Use): Use =>
  outer === UNUSED || inner === UNUSED ? UNUSED : Math.max(outer, inner);

export class Positivity {
  /** By position, how a definition uses its argument. By constant, how it uses that constant. */
  private readonly uses = new Fixpoint<number | Constant>();

  constructor(private readonly machine: Machine) {}

  check(constant: Constant): void {
    if (this.useOfConstant(constant, constant) === OTHER) {
      refuse(`${constant.name} is not strictly positive`);
    }
  }

  /** Only a definition of the block in hand can mention `target`, which is in that block. */
  private useOfConstant(user: Constant, target: Constant): Use {
    if (user.status === "verified") return UNUSED;
    return this.uses.get(user, target, () => {
      const { declaration } = user;
      if (declaration.kind === "inductive") return this.useInType(user, declaration, () => target);
      if (declaration.kind !== "function") return UNUSED;
      const results = resultsOf(this.machine, declaration.tree, -1, untyped(this.machine));
      return results === null ? OTHER : this.finder(target)(results);
    });
  }

  private useOfArgument(user: Constant, position: number): Use {
    return this.uses.get(user, position, () => {
      const { declaration } = user;
      if (declaration.kind === "inductive" && position < declaration.parameters) {
        return this.useInType(user, declaration, (parameters) => parameters[position]);
      }
      if (declaration.kind !== "function") return OTHER;
      const argument = untyped(this.machine);
      const results = resultsOf(this.machine, declaration.tree, position, argument);
      return results === null ? OTHER : this.finder(argument)(results);
    });
  }

  /**
   * The use in the fields of the constructors; any use in the indices of their results is bad. The
   * types of the indices count too: `_≡_ {D → Bool} (λ _ → true) (λ _ → false)` says that `D` is empty.
   */
  private useInType(
    user: Constant,
    { constructors, parameters: count }: Inductive,
    pick: (parameters: readonly Variable[]) => Variable | Constant,
  ): Use {
    const { parameters, context, indices } = openFamily(this.machine, user);
    const useIn = this.finder(pick(parameters));
    let use = useIn(indices.map(({ type }) => type));
    for (let index = 0; index < constructors.length; index++) {
      const { fields, target } = openConstructor(this.machine, user, context, index);
      const inIndices = within(OTHER, useIn(target.spine.slice(count)));
      use = Math.max(use, inIndices, useIn(fields.map(({ type }) => type)));
    }
    return use;
  }

  /** Tells how values use `target`. */
  private finder(target: Variable | Constant): (parts: readonly Elimination[]) => Use {
    const { machine } = this;
    const seen = new Map<Head, Use>();

    const useInAll = (parts: readonly Elimination[]): Use =>
      parts.reduce((use, part) => Math.max(use, useIn(part)), UNUSED);

    const useIn = (part: Elimination): Use => {
      if (part.tag === "field") return UNUSED;
      const value = machine.force(part);
      let use = seen.get(value);
      if (use === undefined) seen.set(value, (use = useInHead(value)));
      return use;
    };

    const useInHead = (value: Head): Use => {
      machine.tick();
      if (value.tag === "call") return useInCall(value);
      if (value.tag === "pi") {
        const result = open(value, untyped(machine).value);
        return Math.max(within(OTHER, useIn(value.domain)), useIn(result));
      }
      const inParts = useInAll(partsOf(machine, value));
      if (value.tag === "con" || value.tag === "lam") return inParts;
      const isTarget = value.tag === "rigid" && value.variable === target;
      return Math.max(isTarget ? STRICT : UNUSED, within(OTHER, inParts));
    };

    /** A call that looks bad may still unfold to something that is not. */
    const useInCall = (value: Call): Use => {
      const { constant, spine } = value;
      let use = constant === target ? STRICT : UNUSED;
      if (constant !== target && "declaration" in target)
        use = this.useOfConstant(constant, target);
      let projected = false;
      spine.forEach((part, position) => {
        projected ||= part.tag === "field";
        const inner = useIn(part);
        if (inner === UNUSED) return;
        const outer = projected ? OTHER : this.useOfArgument(constant, position);
        use = Math.max(use, within(outer, inner));
      });
      const unfolded = use === OTHER && constant.status === "verified" && machine.unfold(value);
      return unfolded ? useIn(unfolded) : use;
    };

    return useInAll;
  }
}
