// Real editors, set up by the lines of docs/lsp.md, finish a proof by code actions.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { CLI, ROOT, workspace } from "../support/lacuna.ts";

const MANUAL = readFileSync(join(ROOT, "docs/lsp.md"), "utf8");
const setUp = (language) => new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "m").exec(MANUAL)[1];

const CONG = `module Cong where
open import Agda.Builtin.Equality
cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl
`;

const proof = (imports, clauses) => `module Proof where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
${imports}
lemma : ∀ 𝕟 → 𝕟 + 0 ≡ 𝕟
${clauses}
`;

/** Each editor's script takes the same steps, and ends by renaming `lemma`. */
function finishes(t, language, program, args) {
  const { folder, path, env, check } = workspace(t, {
    "Cong.agda": CONG,
    "Proof.agda": proof("open import Cong\nopen import Agda.Builtin.Bool\n", "lemma 𝕟 = ?"),
    [`init.${language === "elisp" ? "el" : language}`]: setUp(language),
  });
  symlinkSync(CLI, path("lacuna"));
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    env: { ...env, LC_ALL: "C.UTF-8", PATH: folder + delimiter + env.PATH },
    encoding: "utf8",
    timeout: 200_000,
  });
  t.equal(status, 0, "every step succeeds", { log: stdout + stderr });
  const clauses = "lemma zero = refl\nlemma (suc 𝕟) = cong suc (lemma 𝕟)";
  t.equal(
    readFileSync(path("Proof.agda"), "utf8"),
    proof("open import Cong\n", clauses).replaceAll("lemma", "+-zero"),
  );
  t.equal(check("Proof.agda").status, 0);
}

const lacks = (program, ...args) => spawnSync(program, args).status !== 0;

// Without `-Q`, so that the site's packages are on the load path.
const noEglot = lacks("emacs", "--batch", "-l", "eglot") && "Eglot is not installed";
t.test("Eglot", { skip: noEglot }, async (t) => {
  const script = join(ROOT, "tests/front/editors/eglot.el");
  finishes(t, "elisp", "emacs", ["--batch", "-l", "./init.el", "-l", script]);
});

t.test("Neovim", { skip: lacks("nvim", "--version") && "Neovim is not installed" }, async (t) => {
  const script = join(ROOT, "tests/front/editors/neovim.lua");
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "Proof.agda", "-S", script];
  finishes(t, "lua", "nvim", args);
});
