// The boundary of a goal, face by face.
import type { Face } from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import type { Value, Variable } from "../../core/syntax/model.ts";
import { asWritten, capturedCount } from "../../elaborate/reflection/syntax/views.ts";
import type { BoundaryFace } from "../../elaborate/state/output.ts";
import { readInput } from "../goal/input.ts";
import type { Place } from "../goal/place.ts";
import type { Rewrite } from "../goal/rewrite.ts";

/** On a face such as `j = i1, i = i0`, the goal is `value`. */
export interface BoundaryEntry {
  readonly face: string;
  readonly value: string;
}

export const boundaryLine = ({ face, value }: BoundaryEntry): string => `${face} ⊢ ${value}`;

const equationsOf = (face: Face) =>
  [...face].toSorted(([one], [other]) => depthOf(other) - depthOf(one));

const depthOf = ({ context }: Variable) => context?.depth ?? 0;

/** The innermost variable comes first, as in a context, and `i0` before `i1`. */
function inOrder(one: BoundaryFace, other: BoundaryFace): number {
  const [mine, theirs] = [one, other].map(({ face }) =>
    equationsOf(face).flatMap(([variable, end]) => [-depthOf(variable), Number(end)]),
  );
  const at = mine.findIndex((part, i) => part !== theirs[i]);
  return at < 0 ? 0 : mine[at] - theirs[at];
}

function facesOf({ checker, goal }: Place): BoundaryFace[] {
  return (goal && checker.output.boundaries.get(goal.meta))?.toSorted(inOrder) ?? [];
}

function entryOf(place: Place, face: Face, value: Value, wanted: Rewrite): BoundaryEntry {
  const kan = operationsOf(place.machine);
  const printer = place.printer();
  // Nobody wrote this value, and to be read at all it must have `p i0` and its like computed. The
  // end of a path comes from its type, which may mention the face's variables again.
  const how = wanted === "as-is" || wanted === "instantiated" ? "simplified" : wanted;
  const onFace = (value: Value) => kan.restriction(face, false).of(value);
  return {
    face: equationsOf(face)
      .map(([variable, end]) => `${printer.variable(variable)} = ${end ? "i1" : "i0"}`)
      .join(", "),
    value: place.showType(onFace(place.rewritten(onFace(value), how)), how),
  };
}

function distinct(entries: readonly BoundaryEntry[]): BoundaryEntry[] {
  return [...new Map(entries.map((entry) => [boundaryLine(entry), entry])).values()];
}

/** What the goal must be on each face. Empty if nothing around it asks for that. */
export function boundaryOf(place: Place, how: Rewrite): BoundaryEntry[] {
  // Conversion has made `λ i → p i` of `p`.
  const shortened = (value: Value) =>
    asWritten(place.machine, value, (global) => capturedCount(global) ?? 0);
  return place.speculate(() =>
    distinct(facesOf(place).map(({ face, value }) => entryOf(place, face, shortened(value), how))),
  );
}

/** What `expression` is on those faces. */
export function actualBoundary(place: Place, expression: string, how: Rewrite): BoundaryEntry[] {
  const faces = facesOf(place);
  if (faces.length === 0) return [];
  const { expr } = readInput(place, expression);
  return place.speculate(() => {
    const { value } = place.elaborate(expr);
    return distinct(faces.map(({ face }) => entryOf(place, face, value, how)));
  });
}
