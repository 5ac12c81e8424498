// Users keep exports, so every later release must read those in exports/. Never regenerate them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { verifyExport } from "../../src/interface/export/reader.ts";
import { EXPORT_VERSION } from "../../src/interface/export/version.ts";
import { exportLines } from "../../src/interface/export/writer.ts";
import { ROOT } from "../support/lacuna.ts";

const FOLDER = join(ROOT, "tests/interface/exports");
const linesOf = (name) => readFileSync(join(FOLDER, name), "utf8").trimEnd().split("\n");
const lines = linesOf("version-1.jsonl");

t.test("there is a stored export of each version, and it still verifies", async (t) => {
  const versions = readdirSync(FOLDER).map((name) => JSON.parse(linesOf(name)[0]).version);
  t.equal(new Set(versions).size, EXPORT_VERSION);
  for (const name of readdirSync(FOLDER)) t.same(verifyExport(linesOf(name)).findings, [], name);
  t.same(verifyExport(lines).summary, {
    verified: 34,
    unverified: 0,
    reached: 13,
    postulates: [],
    usesK: true,
  });
});

t.test("what is read and written again says the same", async (t) => {
  for (const name of readdirSync(FOLDER)) {
    const written = [...exportLines(verifyExport(linesOf(name)).constants)];
    const again = verifyExport(written);
    t.same(again.findings, []);
    t.same([...exportLines(again.constants)], written);
  }
});

t.test("a file that is no export is refused, with its line and the cause", async (t) => {
  const changed = (at, from, to) => lines.with(at, lines[at].replace(from, to));
  const cases = [
    [[], 1, /empty/],
    [["{}"], 1, /no export/],
    [changed(0, '"version":1', '"version":99'), 1, /version 99/],
    [changed(2, "{", ""), 3, /not JSON/],
    [changed(1, '"withK"', '"withL"'), 2, /theory/],
    [changed(1, /"type":\d+/, '"type":9999'), 2, /no term 9999/],
    [changed(0, '"roots":[', '"roots":[9999,'), lines.length, /no declaration 9999/],
    [lines.slice(0, -1), lines.length - 1, /promises/],
  ];
  for (const [input, line, message] of cases)
    t.throws(() => verifyExport(input), { line, message });
});

t.test("the package has the schema", async (t) => {
  const schema = JSON.parse(readFileSync(join(ROOT, "dist/export.schema.json"), "utf8"));
  t.match(schema.anyOf, [{ required: ["format", "version"] }, { required: ["theory", "terms"] }]);
});
