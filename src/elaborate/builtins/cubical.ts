// The builtins and primitives of Cubical Agda. The rules of composition rely on their exact types and
// definitions, so only the modules that come with Lacuna may bind them.
import { CUBICAL_PRIMITIVES } from "../../core/cubical/primitives.ts";
import type { Definition, Term } from "../../core/syntax/model.ts";
import { levelOf, sortTerm } from "../../core/syntax/terms.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import { abandon } from "../state/recovery.ts";
import type { BuiltinBinding } from "./binding.ts";

const HOMES: Readonly<Record<string, string>> = {
  "Agda.Primitive.Cubical":
    "CUBEINTERVALUNIV INTERVAL IZERO IONE ISONE ITISONE ISONE1 ISONE2 ISONEEMPTY PARTIAL PARTIALP " +
    "PATHP primIMin primIMax primINeg primPOr primComp primTransp primHComp " +
    "primTranspParameters primTranspIndices",
  "Agda.Builtin.Cubical.Path": "PATH",
  "Agda.Builtin.Cubical.Sub": "SUB SUBIN primSubOut",
  "Agda.Builtin.Cubical.HCompU": "TRANSPPROOF primFaceForall prim^glueU prim^unglueU",
  "Agda.Builtin.Cubical.Equiv": "EQUIV EQUIVFUN EQUIVPROOF",
  "Agda.Builtin.Cubical.Glue": "primGlue prim^glue prim^unglue",
};

const HOME_OF = new Map(
  Object.entries(HOMES).flatMap(([module, names]) =>
    names.split(" ").map((name) => [name, module]),
  ),
);

export function isCubicalBuiltin(name: string): boolean {
  return HOME_OF.has(name);
}

export function bindCubical(binding: BuiltinBinding): void {
  const { checker, env, span, builtin: text, global } = binding;
  if (!checker.options.cubical) abandon(env, span, { code: "NeedOptionCubical", text });
  if (HOME_OF.get(text) !== env.module.topModule)
    abandon(env, span, { code: "BuiltinIsReserved", text });
  const declare = (type: Term, definition: Definition) =>
    checker.declare(global.name, { type, info: VISIBLE, definition, attributes: {} });
  if (text === "CUBEINTERVALUNIV")
    declare(sortTerm("SSet", levelOf(1)), { kind: "sort", sort: "IUniv" });
  else if (text === "IZERO" || text === "IONE") {
    // The interval is a postulate, so that nothing can split it into these two.
    const owner = checker.builtin(env, span, "INTERVAL");
    declare(owner.term, { kind: "constructor", owner, parameterCount: 0, infos: [], forced: [] });
  } else if (CUBICAL_PRIMITIVES.has(text))
    binding.redefine(global, { kind: "primitive", primitive: text });
  binding.bind();
}
