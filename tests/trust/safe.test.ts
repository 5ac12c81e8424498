// `--safe`, options that spread through imports, and what checking may do to the machine.
import { readdirSync, statSync } from "node:fs";
import t from "tap";
import { workspace } from "../support/lacuna.ts";

const options = (flags) => `{-# OPTIONS ${flags} #-}\n`;

/** Checks one module for each text, and gives the codes of the errors of each. */
function codesOf(t, texts) {
  const { check, path } = workspace(
    t,
    Object.fromEntries(texts.map((text, i) => [`M${i}.agda`, text])),
  );
  const { diagnostics } = check(".");
  return texts.map((_, i) =>
    diagnostics
      .filter(({ file, severity }) => file === path(`M${i}.agda`) && severity === "error")
      .map(({ code }) => code),
  );
}

const ID = "f : Set → Set\nf A = A\n";

const DECLARATIONS = [
  ["postulate A : Set", "SafeFlagPostulate"],
  ["f : Set₁\nf = A where postulate A : Set₁", "SafeFlagPostulate"],
  [`{-# NON_COVERING #-}\n${ID}`, "SafeFlagNoCoverageCheck"],
  [`{-# TERMINATING #-}\n${ID}`, "SafeFlagTerminating"],
  [`{-# NON_TERMINATING #-}\n${ID}`, "SafeFlagNonTerminating"],
  ["{-# NO_POSITIVITY_CHECK #-}\ndata D : Set where", "SafeFlagNoPositivityCheck"],
  ["{-# NO_UNIVERSE_CHECK #-}\ndata D : Set where", "SafeFlagNoUniverseCheck"],
  ["postulate F : Set → Set\n{-# POLARITY F ++ #-}", "SafeFlagPolarity"],
  [`${ID}{-# INJECTIVE f #-}`, "SafeFlagInjective"],
  ["record R : Set where\n{-# ETA R #-}", "SafeFlagEta"],
  [`${ID}{-# COMPILE GHC f = id #-}`, "PragmaCompiled"],
  ["import Agda.Builtin.TrustMe", "CoInfectiveImport"],
  [
    `${options("--without-K")}open import Agda.Builtin.Equality
primitive primEraseEquality : ∀ {a} {A : Set a} {x y : A} → x ≡ y → x ≡ y`,
    "SafeFlagWithoutKFlagPrimEraseEquality",
  ],
];

const FLAGS = [
  "--allow-unsolved-metas",
  "--allow-incomplete-matches",
  "--no-positivity-check",
  "--no-termination-check",
  "--type-in-type",
  "--omega-in-omega",
  "--injective-type-constructors",
  "--sized-types",
  "--irrelevant-projections",
  "--rewriting",
  "--cubical-compatible --with-K",
  "--no-load-primitives",
  "--cumulativity",
  "--without-K --flat-split",
  "--large-indices --without-K --no-forced-argument-recursion",
  "--large-indices --forced-argument-recursion",
];

const UNSUPPORTED = ["--experimental-irrelevance", "--allow-exec"];

t.test("--safe refuses what is accepted without it", async (t) => {
  const rows = [...DECLARATIONS, ...FLAGS.map((flags) => [options(flags), "SafeFlagPragma"])];
  const loose = codesOf(
    t,
    rows.map(([text]) => `${text}\n`),
  );
  const safe = codesOf(
    t,
    rows.map(([text]) => `${options("--safe")}${text}\n`),
  );
  rows.forEach(([text, code], i) => {
    t.same(loose[i], [], `alone: ${text}`);
    t.ok(safe[i].includes(code), `safe: ${text}`, { found: safe[i] });
  });
});

t.test("the other unsafe options are refused always", async (t) => {
  t.same(
    codesOf(t, UNSUPPORTED.map(options)),
    UNSUPPORTED.map(() => ["Unsupported"]),
  );
});

t.test("--safe on the command line reaches imports that have interfaces", async (t) => {
  const { check } = workspace(t, { "A.agda": "postulate A : Set\n", "B.agda": "import A\n" });
  t.same(check("B.agda").codes, []);
  t.same(check("--safe", "B.agda").codes, ["SafeFlagPostulate"]);
});

t.test("options spread through interface files", async (t) => {
  const infective = ["--prop", "--rewriting", "--sized-types", "--guardedness", "--erasure"];
  const coinfective = [
    "--safe",
    "--without-K",
    "--cubical-compatible",
    "--no-universe-polymorphism",
    "--level-universe",
  ];
  const rows = [
    ...infective.map((flag) => [flag, "", "InfectiveImport", flag]),
    ["--erased-matches", "--erasure --no-erased-matches", "InfectiveImport", "--erased-matches"],
    ...coinfective.map((flag) => ["", flag, "CoInfectiveImport", flag]),
  ];
  const { check, write, path } = workspace(t);
  rows.forEach(([theirs], i) => write(`Used${i}.agda`, options(`-Wwarn ${theirs}`)));
  t.same(check(".").codes, []);
  const stamps = () => rows.map((_, i) => statSync(path(`Used${i}.lacunai`)).mtimeMs);
  const before = stamps();
  rows.forEach(([, ours], i) =>
    write(`User${i}.agda`, `${options(`-Wwarn ${ours}`)}import Used${i}\n`),
  );
  const { diagnostics } = check(".");
  t.same(stamps(), before, "the imports came from their interface files");
  rows.forEach(([, , code, flag], i) => {
    const own = diagnostics.filter(({ file }) => file === path(`User${i}.agda`));
    t.ok(
      own.some((each) => each.code === code && each.message.includes(flag)),
      flag,
    );
  });
});

t.test("checking runs no program, and writes only interface files", async (t) => {
  const exec = `open import Agda.Builtin.List
open import Agda.Builtin.Reflection
open import Agda.Builtin.Reflection.External
unquoteDecl = bindTC (execTC "touch" ("ran" ∷ []) "") λ _ → returnTC _
`;
  const files = {
    "Exec.agda": exec,
    "Allowed.agda": options("--allow-exec") + exec,
    "Backends.agda": options(
      "--compile --html --html-dir=out --latex --vim --dependency-graph=graph",
    ),
    "Foreign.agda": `${ID}{-# FOREIGN JS require("fs").writeFileSync("ran", "") #-}\n{-# COMPILE JS f = process.exit(1) #-}\n`,
    "agda-dir/executables": "/usr/bin/touch\n",
  };
  const { check, folder, path } = workspace(t, files);
  const { diagnostics } = check(".");
  const refused = (name) =>
    diagnostics.some(({ file, severity }) => file === path(name) && severity === "error");
  t.same(Object.keys(files).filter(refused), ["Exec.agda", "Allowed.agda", "Backends.agda"]);
  const written = readdirSync(folder, { recursive: true }).filter(
    (name) => !(name in files) && statSync(path(name)).isFile(),
  );
  t.same(
    written.filter((name) => !name.endsWith(".lacunai")),
    [],
  );
});
