// What the arguments of some primitives must satisfy beyond their types. Without it a primitive would
// compute to one value in general, and to another on a face.
import { at, build, type Code, on } from "../../core/cubical/code.ts";
import { byEquivalence, type Gluing, gluingOfUniverse } from "../../core/cubical/glue.ts";
import { familyOf } from "../../core/cubical/indexed.ts";
import { transportProblem } from "../../core/cubical/kan.ts";
import { type Operations, operationsOf } from "../../core/cubical/operations.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import { ANY_SORT, type AnySort, type Comparer } from "../metas/comparer.ts";
import { equalWhere } from "./faces.ts";

/** Where `extent` holds, `left` and `right` must be equal. */
type Agreement = readonly [extent: Code, left: Code, right: Code, type: Code | AnySort];

export interface Condition {
  /** It is about this many arguments, so the primitive may not be used with fewer. */
  readonly arity: number;
  agreement(kan: Operations, args: readonly Value[]): Agreement;
  further?(kan: Operations, args: readonly Value[]): Agreement;
}

const glued = (kan: Operations, type: Gluing, [tops, bottom]: readonly Value[]): Agreement => [
  type.face,
  type.down(kan.holds, on(tops, kan.holds)),
  bottom,
  type.bottom,
];

const CONSTANT_LINE: Condition = {
  arity: 3,
  agreement: (kan, [, types, constant]) => [
    constant,
    at(types, kan.freshPoint().value),
    at(types, kan.i0),
    ANY_SORT,
  ],
};

/** The indices must follow the parameters, since the rules take for granted where they end. */
const FOLLOWING_INDICES: Condition = {
  ...CONSTANT_LINE,
  further(kan, args) {
    const family = familyOf(kan, transportProblem(kan, args));
    if (!family) return [kan.i1, kan.i0, kan.i1, kan.builtin("INTERVAL").call];
    const { value: point } = kan.freshPoint();
    return [kan.i1, at(args[1], point), at(family.following(family.firstIndices), point), ANY_SORT];
  },
};

const CONDITIONS: Readonly<Record<string, Condition | undefined>> = {
  primTransp: CONSTANT_LINE,
  primTranspParameters: FOLLOWING_INDICES,
  primTranspIndices: CONSTANT_LINE,
  primHComp: {
    arity: 5,
    agreement: (kan, [, type, face, tube, base]) => [
      face,
      on(at(tube, kan.i0), kan.holds),
      base,
      type,
    ],
  },
  primComp: {
    arity: 5,
    agreement: (kan, [, types, face, tube, base]) => [
      face,
      on(at(tube, kan.i0), kan.holds),
      base,
      at(types, kan.i0),
    ],
  },
  primPOr: {
    arity: 6,
    agreement: (kan, [, left, right, type, onLeft, onRight]) => [
      kan.min(left, right),
      on(onLeft, kan.holds),
      on(onRight, kan.holds),
      on(type, kan.holds),
    ],
  },
  "prim^glue": {
    arity: 8,
    agreement: (kan, args) => glued(kan, byEquivalence(kan, args.slice(0, 6)), args.slice(6)),
  },
  "prim^glueU": {
    arity: 6,
    agreement: (kan, args) => glued(kan, gluingOfUniverse(kan, args), args.slice(4)),
  },
};

export function conditionOf({ definition }: Global): Condition | null {
  return (definition.kind === "primitive" && CONDITIONS[definition.primitive]) || null;
}

export function meetsCondition(
  comparer: Comparer,
  condition: Condition,
  args: readonly Value[],
): boolean {
  const kan = operationsOf(comparer.machine);
  const holds = ([extent, left, right, type]: Agreement) => {
    const classifier = typeof type !== "function" && type.tag === "any-sort" ? type : build(type);
    return equalWhere(comparer, build(extent), build(left), build(right), classifier);
  };
  return (
    holds(condition.agreement(kan, args)) &&
    (!condition.further || holds(condition.further(kan, args)))
  );
}
