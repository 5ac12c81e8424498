// Writes the faces of a system, in the place of a proof of `IsOne`.
import { extentProved } from "../../core/cubical/as-written.ts";
import { Formulas, isSatisfiable } from "../../core/cubical/interval.ts";
import type { Variable } from "../../core/syntax/model.ts";
import { asVariable } from "../../core/syntax/values.ts";
import { faceText } from "../../print/terms/pattern-lambda.ts";
import type { FreshNames } from "../goal/fresh-names.ts";
import type { GoalPlace } from "../goal/place.ts";

/** One pattern for each face on which `proof` exists. Null unless each is made of variables in `names`. */
export function facesFor(place: GoalPlace, proof: Variable, names = place.names): string[] | null {
  const { machine } = place;
  const extent = extentProved(machine, proof.type);
  const faces = extent ? new Formulas(machine).of(extent).filter(isSatisfiable) : [];
  const isNamed = (variable: Variable | null) => !!variable && names.has(variable);
  const isWritable = faces.every(
    (face) => face.length > 0 && face.every(({ atom }) => isNamed(asVariable(atom))),
  );
  const printer = place.printer({ names });
  return faces.length > 0 && isWritable ? faces.map((face) => faceText(printer, face)) : null;
}

/**
 * The patterns of each clause of a system that takes the visible ones of `variables`, up to a proof
 * of `IsOne`. Null if there is no such system.
 */
export function systemFor(
  place: GoalPlace,
  variables: readonly Variable[],
  fresh: FreshNames,
): string[] | null {
  const shown = variables.filter(({ binder }) => binder.info.hiding === "visible");
  const at = shown.findIndex(({ type }) => extentProved(place.machine, type));
  if (at < 0) return null;

  const before = new Map(shown.slice(0, at).map((each) => [each, fresh.bind(each)]));
  const faces = facesFor(place, shown[at], new Map([...place.names, ...before]));
  return faces && faces.map((face) => [...before.values(), face].join(" "));
}
