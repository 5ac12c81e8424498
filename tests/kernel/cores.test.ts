// Each export in cores/ is a false proof as the elaborator of commit 631b355 made and accepted it.
// The kernel must turn it down alone, at the declaration and for the reason that make it false.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { verifyExport } from "../../src/interface/export/reader.ts";
import { ROOT } from "../support/lacuna.ts";

const FOLDER = join(ROOT, "tests/kernel/cores");

const LOOPS = /recursion is not seen to end/;
const LEAKS = /irrelevant variable is used/;
const ILL_TYPED = /has the type/;

const FAULTS = {
  // A term that holds itself has no export.
  AliasHidesMetaCycle: ["unsupported", "boom", /too deeply nested/],
  AliasHidesRecursion: ["refused", "boom", LOOPS],
  BranchArityCached: ["refused", "boom", ILL_TYPED],
  CoverageStopsAtLimit: ["refused", "wide", /case is missing/],
  EtaSplitDropsTests: ["refused", "boom", ILL_TYPED],
  GeneralisedVariableEscapes: ["refused", "got", /not bound/],
  HeaderMetaHidesRecursion: ["refused", "spin", LOOPS],
  IrrelevantChoiceGivesK: ["refused", "y", LEAKS],
  IrrelevantDefinitionInSolution: ["refused", "out", /irrelevant definition/],
  IrrelevantDomainInSolution: ["refused", "Leak", LEAKS],
  IrrelevantInstanceField: ["refused", "hidden", /irrelevant field/],
  IrrelevantMetaInRelevantMeta: ["refused", "leak", LEAKS],
  IrrelevantWithEquation: ["refused", "with-3", LEAKS],
  LargeIndicesAcrossModules: ["refused", "spin", LOOPS],
  LevelOverflow: ["refused", "Bag", /too large/],
  NameOrderChangesOnImport: ["unsupported", "here", /primQNameLess/],
  NonLinearMetaSolution: ["refused", "cast", ILL_TYPED],
  OpaqueHidesProp: ["refused", "differ", /case is missing/],
  UnusedArgumentDecidesEta: ["refused", "move", ILL_TYPED],
  WithKeepsOldType: ["refused", "forged", ILL_TYPED],
  WithSkipsLevelType: ["refused", "anything", ILL_TYPED],
};

t.same(
  readdirSync(FOLDER).sort(),
  Object.keys(FAULTS).map((name) => `${name}.jsonl`),
);

for (const [name, [kind, culprit, reason]] of Object.entries(FAULTS)) {
  t.test(name, async (t) => {
    const text = readFileSync(join(FOLDER, `${name}.jsonl`), "utf8");
    const { summary, findings } = verifyExport(text.trimEnd().split("\n"));
    t.match(summary, { verified: 0, unverified: 1 });
    const [{ constant, ...finding }] = findings;
    t.match(finding, { kind, reason });
    t.equal(constant.name.split(".").at(-1), culprit);
  });
}
