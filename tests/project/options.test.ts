import t from "tap";
import { compatFor } from "../../src/project/options/compat.ts";
import { parseFlags } from "../../src/project/options/flags.ts";
import { importConflicts, optionsKey, resolveOptions } from "../../src/project/options/options.ts";
import { weighWarning } from "../../src/project/options/warnings.ts";

const resolve = (flags, version = "2.8.0") =>
  resolveOptions(
    compatFor(version),
    [],
    [{ flags: flags.match(/\S+/g) ?? [], span: { from: 0, to: 1 } }],
  );
const codes = (flags, version?) => resolve(flags, version).diagnostics.map((d) => d.problem.code);
const conflicts = (importer, imported) =>
  importConflicts(resolve(importer).language, resolve(imported).language, "M").map(
    (problem) => `${problem.code} ${problem.flag}`,
  );

t.test("flags are read in each of their spellings", async (t) => {
  const flags = parseFlags(
    ["-i", "a", "-ib", "--include-path=c", "--warn=all", "-v", "tc:10", "F.agda", "--", "-x"],
    "command-line",
  );
  t.same(flags.problems, []);
  t.same(
    flags.run.map(([, value]) => value),
    ["a", "b", "c"],
  );
  t.same(flags.settings, [{ kind: "warning", value: "all" }]);
  t.same(flags.operands, ["F.agda", "-x"]);
});

t.test("bad flags are refused", async (t) => {
  for (const flags of ["--nonsense", "-i x", "--safe=yes", "--termination-depth=0", "-W", "word"]) {
    t.same(codes(flags), ["OptionError"], flags);
  }
  t.same(codes("--guarded"), ["Unsupported"]);
  t.same(codes("--no-cohesion --no-double-check"), []);
});

t.test("options imply others", async (t) => {
  t.ok(resolve("--cubical-compatible").language.withoutK);
  t.notOk(resolve("--with-K --cubical-compatible").language.withoutK);
  t.ok(resolve("--erasure").language.erasedMatches);
  t.notOk(resolve("--erasure --without-K").language.erasedMatches);
  t.ok(resolve("--erased-matches --no-erasure").language.erasure);
  t.same(codes("--erased-matches --no-erasure"), ["ConflictingPragmaOptions"]);
});

t.test("--safe refuses unsafe options and combinations", async (t) => {
  t.same(codes("--safe --guardedness --prop --without-K"), []);
  t.same(codes("--safe --large-indices --no-forced-argument-recursion"), []);
  for (const flags of [
    "--type-in-type",
    "--sized-types",
    "--cubical-compatible --with-K",
    "--large-indices",
  ]) {
    t.same(codes(`${flags} --safe`), ["SafeFlagPragma"], flags);
  }
});

t.test("importers and imports must agree", async (t) => {
  t.same(conflicts("--safe", ""), ["CoInfectiveImport --safe"]);
  t.same(conflicts("", "--safe"), []);
  t.same(conflicts("", "--prop"), ["InfectiveImport --prop"]);
  t.same(conflicts("--prop", ""), []);
  t.same(conflicts("--cubical-compatible", "--without-K"), [
    "CoInfectiveImport --cubical-compatible",
  ]);
});

t.test("warnings can be turned off and made fatal, errors cannot be turned off", async (t) => {
  const weigh = (flags, code) => weighWarning(resolve(flags).warnings, code);
  t.equal(weigh("", "UselessPrivate"), "warning");
  t.equal(weigh("", "ShadowingInTelescope"), null);
  t.equal(weigh("-Wall -Werror", "ShadowingInTelescope"), "deferred");
  t.equal(weigh("-WnoUselessPrivate", "UselessPrivate"), null);
  t.same(codes("-WnoTerminationIssue"), ["WarningProblem"]);
});

t.test("an older Agda allows large indices with K alone", async (t) => {
  t.ok(resolve("--safe", "2.6.2.2").language.largeIndices);
  t.same(codes("--safe", "2.6.2.2"), []);
  t.notOk(resolve("--without-K", "2.6.2.2").language.largeIndices);
  t.notOk(resolve("", "2.6.4").language.largeIndices);
});

t.test("printing options do not invalidate interface files", async (t) => {
  t.equal(optionsKey(resolve("--show-implicit")), optionsKey(resolve("")));
  t.not(optionsKey(resolve("--without-K")), optionsKey(resolve("")));
});
