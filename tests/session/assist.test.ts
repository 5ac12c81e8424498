import t from "tap";
import { complete } from "../../src/session/assist/completion.ts";
import { describeAt } from "../../src/session/assist/hover.ts";
import { projects } from "../support/projects.ts";

const project = projects(t);
const LIBRARY = {
  "Data/Num.agda": `module Data.Num where
data Num : Set where
  nought : Num
  next : Num → Num
postulate _plus_ : Num → Num → Num
`,
};
const withMain = (body) => project({ ...LIBRARY, Main: `open import Data.Num\n${body}\n` });

t.test("completion", async (t) => {
  const rows = [
    ["f : Num → Num\nf number = n▶", ["number : Num", "next : Num → Num", "nought : Num"]],
    ["f : Num → Num\nf number = {! next nu▶ !}", ["number : Num"]],
    ["f : Num → Num\nf number = (nu▶", ["number"]],
    ["f : Num → Num\nf x = x pl▶", ["_plus_ : Num → Num → Num"]],
    ["f = λ (inner : Num) → inner▶", ["inner : Num"]],
    ["f = hel▶ where helper = nought\nhello = f", ["helper : Num"]],
    ["f = Num.ne▶", ["next : Num → Num"]],
    ["f = Data.N▶", ["Num"]],
    ["open import Data.▶", ["Data.Num"]],
    ["import Agda.Builtin.Na▶", ["Agda.Builtin.Nat"]],
    ["open import Agda.Builtin.Bool using (Bool; tr▶)", ["true : Bool"]],
    ["open Nu▶", ["Num", "Data.Num"]],
    ["f = x\\bN▶", ["ℕ"]],
    ["-- ne▶", []],
  ];
  for (const [body, expected] of rows) {
    const { session, document, offset } = withMain(body);
    const { candidates } = complete(session, document, offset, 10);
    t.same(
      candidates.map(({ text, type }) => [text, type?.()].filter(Boolean).join(" : ")),
      expected,
      body,
    );
  }
});

t.test("hover", async (t) => {
  const RULE = "-".repeat(20);
  const rows = [
    ["-- | One\n-- thing.\n\ninfix 4 _!\npostulate ▶_! : Num", { comment: "One\nthing." }],
    [
      "{- Outer {- inner -}\n   more -}\n{-# TERMINATING #-}\n▶f : Num\nf = f",
      { comment: "Outer {- inner -}\nmore" },
    ],
    [`${RULE}\n-- A section\n\n▶f = nought`, { comment: undefined, type: "Num" }],
    ["g = nought {- of g -}\n▶f = g", { comment: undefined }],
    ["pattern one = next nought\nf = ▶one", { declaration: "pattern one = next nought" }],
    ["f : (▶A : Set) → Set\nf _ = Num", { type: "Set" }],
    ["f : Num → Set\nf ▶unused = Num", { type: "Num" }],
    ["f : Num\nf = let g = next in ▶g nought", { type: "Num → Num" }],
    ["module M (▶n : Num) where\n  f = n", { type: "Num" }],
  ];
  for (const [body, expected] of rows) {
    const { session, document, offset } = withMain(body);
    const found = describeAt(session, document, offset);
    t.strictSame(
      Object.keys(expected).map((key) => found[key]),
      Object.values(expected),
      body,
    );
  }
});
