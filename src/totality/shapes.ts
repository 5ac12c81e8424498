// Patterns and arguments as the structural order sees them.
import { mentions } from "../core/analysis/free-variables.ts";
import { demand, lambdaBody } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { constructorOf, projectionOf } from "../core/syntax/definitions.ts";
import { isInjectiveConstructor } from "../core/syntax/higher.ts";
import { type Global, type Head, type Value, Variable } from "../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../core/syntax/terms.ts";
import { asVariable, rigid } from "../core/syntax/values.ts";
import { IRRELEVANT } from "../syntax/modality.ts";
import { buildsProof } from "../unify/sorts/sorts.ts";
import { type ReachedLimits, TERMINATION_LIMITS } from "./limits.ts";

/** A pattern or an argument, as far as constructors build it. */
export type Shape =
  /** `weight` is what the constructor adds to the measure of the arguments that are `measured`. */
  | {
      readonly kind: "built";
      readonly con: Global;
      readonly weight: number;
      readonly parts: readonly Shape[];
    }
  | { readonly kind: "successor"; readonly size: Shape }
  /** A variable, perhaps applied or projected; `fields` are the projections that come first. */
  | {
      readonly kind: "part";
      readonly variable: Variable;
      readonly fields: readonly Global[];
      readonly value: Head;
    }
  | { readonly kind: "field"; readonly global: Global }
  | { readonly kind: "meta" }
  | { readonly kind: "other"; readonly value: Head };

/** What is reduced: nothing, the solutions of metas in a written term, or everything. */
type Reading = "folded" | "written" | "normal";

const OPAQUE: Shape = { kind: "other", value: UNKNOWN };

const isCoinductive = ({ definition }: Global) =>
  definition.kind === "record" && definition.coinductive;

export class ShapeReader {
  /** With `reduces`, patterns are read in normal form, and `INLINE` functions are unfolded. */
  constructor(
    private readonly machine: Machine,
    private readonly reduces: boolean,
    readonly reached: ReachedLimits,
  ) {}

  /** An argument of a call. With `normalises`, what inference has put in it is read in normal form. */
  argument(value: Value, inferred: boolean, normalises: boolean): Shape {
    const reading = !normalises ? "folded" : inferred ? "normal" : "written";
    return this.shape(value, reading, false, true);
  }

  /** Without `data`, only record constructors are read, as they give no decrease. */
  pattern(value: Value, data: boolean): Shape {
    return this.shape(value, "normal", true, data);
  }

  /**
   * A value that unification has put in place is only equal to the argument, and equality ignores
   * irrelevant parts, proofs and the constructors of higher inductive types. What stands in them may be as large as the argument itself.
   */
  forced(value: Value, data: boolean): Shape {
    const known = (shape: Shape): Shape => {
      if (shape.kind !== "built") return shape;
      if (
        buildsProof(this.machine, shape.con) ||
        !isInjectiveConstructor(this.machine.options, shape.con)
      )
        return OPAQUE;
      const { infos } = constructorOf(shape.con);
      const parts = this.measured(shape.con, infos).map(({ relevance }, i) =>
        relevance === IRRELEVANT ? OPAQUE : known(shape.parts[i]),
      );
      return { ...shape, parts };
    };
    return known(this.pattern(value, data));
  }

  /**
   * Of one item for each argument of a constructor, those of the arguments that its values are
   * measured by. A forced argument that is too large for its type may be a polymorphic function
   * that gives back the value that holds it. That is a fact about the constructor, whichever module
   * recurses on it; only one that asks for the unsafe pair of options counts such an argument.
   */
  measured<Item>(con: Global, items: readonly Item[]): readonly Item[] {
    const { forcedArgumentRecursion, largeIndices, safe } = this.machine.options;
    const isSmall = !con.entry.attributes.largeArguments || (largeIndices && !safe);
    if (forcedArgumentRecursion && isSmall) return items;
    const { forced } = constructorOf(con);
    return items.filter((_, i) => !forced[i]);
  }

  private shape(start: Value, outer: Reading, isPattern: boolean, data: boolean): Shape {
    const { machine } = this;
    const reading = outer === "written" && isSolvedMeta(start) ? "normal" : outer;
    const folded = machine.forceInline(start);
    const inline = folded.tag === "call" && folded.global.entry.attributes.inline;
    const next = this.reduces && inline && reading !== "normal" && machine.step(folded);
    if (next) return this.shape(next, reading, isPattern, data);
    const head = reading === "normal" && this.reduces ? machine.whnf(folded) : folded;
    const isHuge = head.tag === "nat" && head.value > TERMINATION_LIMITS.literal;
    if (isHuge) this.reached.add("literal");
    const value = isHuge ? head : machine.constructorForm(head);
    const inner = (part: Value) => this.shape(part, reading, isPattern, data);
    switch (value.tag) {
      case "con": {
        const { owner, infos } = constructorOf(value.global);
        const record = owner.definition.kind === "record" ? owner.definition : null;
        if (value.args.length !== infos.length || isCoinductive(owner) || !(data || record)) break;
        const parts = this.measured(value.global, value.args).map(inner);
        const weight = record?.eta || parts.length === 0 ? 0 : 1;
        return { kind: "built", con: value.global, weight, parts };
      }
      case "call":
        if (value.global !== machine.builtins.get("SIZESUC") || value.args.length !== 1) break;
        if (data) return { kind: "successor", size: inner(value.args[0]) };
        break;
      case "rigid": {
        const fields: Global[] = [];
        for (const [i, arg] of value.args.entries()) {
          // One result of a function bounds no other, and no observation shrinks.
          if (isPattern && arg.tag !== "field") return { kind: "other", value };
          if (arg.tag !== "field") continue;
          if (isCoinductive(projectionOf(arg.global).owner)) return { kind: "other", value };
          if (fields.length === i) fields.push(arg.global);
        }
        return { kind: "part", variable: value.variable, fields, value };
      }
      case "lam": {
        const contracted = isPattern ? null : etaContracted(machine, value);
        if (contracted) return inner(contracted);
        break;
      }
      case "field":
        return { kind: "field", global: value.global };
      case "flex":
        // A meta of this block that stays unsolved is an error of its own.
        if (!isPattern && !value.meta.inTelescope) return { kind: "meta" };
        break;
      case "pi":
      case "sort":
      case "level":
      case "nat":
      case "literal":
      case "unknown":
      case "untyped":
        break;
    }
    return { kind: "other", value };
  }
}

/** Whether inference, and not the author, has put `value` in its place. */
export function isSolvedMeta(value: Value): boolean {
  const head = demand(value);
  return head.tag === "flex" && head.meta.solution !== null;
}

/** `f xs` for `λ y → f xs y`. Only the head and the projections matter to the order. */
function etaContracted(machine: Machine, lam: Head & { tag: "lam" }): Value | null {
  const bound = new Variable(lam.binder, UNTYPED);
  const inner = machine.forceInline(lambdaBody(lam, bound.value));
  const body = inner.tag === "lam" ? etaContracted(machine, inner) : inner;
  if (body?.tag !== "rigid" || body.args.length === 0 || body.variable === bound) return null;
  const last = machine.force(body.args[body.args.length - 1]);
  if (asVariable(last) !== bound) return null;
  const rest = rigid(body.variable, body.args.slice(0, -1), body.infos.slice(0, -1));
  return mentions(machine, rest, bound) ? null : rest;
}
