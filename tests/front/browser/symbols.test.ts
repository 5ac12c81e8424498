import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import t from "tap";
import { shown, typeKey } from "../../../src/front/browser/page/sequences.ts";
import { ROOT } from "../../support/lacuna.ts";

function typed(text) {
  const { done, keys } = [...text].reduce(typeKey, { done: "", keys: null });
  return done + (keys === null ? "" : shown(keys));
}

t.test("a sequence shows its symbol at once, and may go on", async (t) => {
  t.equal(typed("\\to"), "→");
  t.equal(typed("\\top"), "⊤");
  t.equal(typed("A \\to B"), "A → B");
  t.equal(typed("\\bN\\to\\bN"), "ℕ→ℕ");
  t.equal(typed("\\lamb"), "\\lamb");
  t.equal(typed("\\lambda x\\_1"), "λ x₁");
  t.equal(typed("\\MiA."), "𝐴.");
});

t.test("one that breaks off leaves what it meant, or else what was typed", async (t) => {
  t.equal(typed("\\lamb "), "←amb ");
  t.equal(typed("\\ x"), "\\ x");
  t.equal(typed("\\\\to"), "\\to");
});

t.test("a digit chooses only where there is a choice", async (t) => {
  t.equal(typed("\\l2"), "⇐");
  t.equal(typed("\\to2"), "→2");
});

const skip = spawnSync("emacs", ["--version"]).error ? "Emacs is not installed" : false;

t.test("the table is that of Emacs: `npm run symbols` renews it", { skip }, async (t) => {
  const args = ["-Q", "--batch", "-L", "emacs", "-l", "scripts/symbols.el"];
  const { stdout } = spawnSync("emacs", args, { cwd: ROOT, encoding: "utf8" });
  t.same(JSON.parse(readFileSync(`${ROOT}/emacs/lacuna-symbols.json`, "utf8")), JSON.parse(stdout));
});
