import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { sessions } from "../support/in-process.ts";
import { ROOT } from "../support/lacuna.ts";
import { roundTrips } from "./round-trip.ts";

const BUILTINS = [
  "Bool",
  "Equality",
  "Float",
  "Int",
  "List",
  "Maybe",
  "Nat",
  "Reflection",
  "Sigma",
  "String",
];

t.test("the types of the builtin modules and of a small library read back", async (t) => {
  const library = readFileSync(join(ROOT, "tests/print/Library.agda"), "utf8");
  const imports = BUILTINS.map((name) => `open import Agda.Builtin.${name}\n`).join("");
  const document = sessions(t).start()(
    `${library.replace("module Library", "module Test")}\nimport Agda.Builtin.Char\nimport Agda.Builtin.Word\n${imports}`,
  );
  t.same(document.reports, []);
  const trips = roundTrips(document);
  t.ok(trips.length > 200);
  t.same(
    trips.filter(({ outcome }) => outcome !== "same"),
    [],
  );
});
