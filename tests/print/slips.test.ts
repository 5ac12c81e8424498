// One slip gives one error, at the slip, and the rest of the file is read as it was meant.
import t from "tap";
import { PRELUDE } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const server = workspace(t).serve();
const load = (body) => server.request("load", { file: "Test.agda", text: PRELUDE + body });

/** `body` marks the place of each error with `«` and `»`. */
function slip(name, body, message, goals?) {
  t.test(name, async (t) => {
    const text = body.replace(/[«»]/g, "");
    const state = await load(text);
    const lines = (PRELUDE + text).split("\n").map((line) => [...line]);
    const marked = state.diagnostics.map(({ range: { start, end } }) =>
      lines[start.line - 1].slice(start.column - 1, end.column - 1).join(""),
    );
    t.same(
      marked,
      [...body.matchAll(/«(.*?)»/g)].map(([, inside]) => inside),
    );
    t.match(state.diagnostics[0].message, message);
    if (goals)
      t.same(
        state.goals.map(({ type }) => type),
        goals,
      );
  });
}

slip("an infix operator", "f : Nat → Nat\nf n = suc «$» n == 0\ng = suc $ 1\n", "using (_$_)");
slip("one that leaves no parse", "p : 1 ≡ 1 «∧» 2 ≡ 2\np = refl\n", "using (_∧_)");
slip("a mixfix operator", "f : Nat\nf = «if» 1 == 2 then 3 else 4\n", "Nor are then and else");
slip("a notation that binds", "postulate p : «∃[» x ] (x ≡ 1)\n", "a notation");
slip("a constructor", "f : Nat → Nat\nf (x «⊳» xs) = x\n", "_⊳_ is not in scope");
slip("a typo beside a hole", "f : Nat\nf = «sucx» 1 + ?\n", "Did you mean suc?", ["Nat"]);
slip("an operator in a pattern", "f : Nat → Nat\nf zero = 0\nf (n «+» 1) = n\n", "write suc n");
slip(
  "a function in a pattern",
  "g = suc\nf : Nat → Nat\nf = λ { («g» n) → n }\n",
  "g is a function",
);
slip("a signature", "«f:» Nat → Nat\nf n = ?\n", "write 'f :'", ["Nat"]);
slip("binders", "f : («m:» Nat) {«n:Nat»} → m ≡ n\nf m = ?\n", "write 'm :'", ["m ≡ n"]);
slip("a data type", "data «D:» Set where\n  c «:D»\nd : D\nd = ?\n", "write 'D :'", ["D"]);
slip(
  "a name that has a colon is left alone",
  "f : Nat → Nat\nf x:y = x:y\n«g:» Nat\ng = 1\n",
  "'g :'",
);
slip("where", "f : Nat\nf = y + ?\n«where» y = 1\n", "Indent it", ["Nat"]);
slip(
  "where and its block",
  "f : Nat\nf = y\n«where»\ny : Nat\ny = 1\ng : Nat\ng = f + ?\n",
  "Indent it",
  ["Nat"],
);

t.test("a file with such names and no error is read as it is written", async (t) => {
  t.same((await load("f : Nat → Nat\nf x: = 1\n")).diagnostics, []);
});

t.test("a constraint names the holes by their present numbers", async (t) => {
  const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message.split("\n")[1]);
  const body = `T : Bool → Set
T true = Nat
T false = Bool
a : Nat
a = ?
b : (? == 2) ≡ (a == 3)
b = refl
c : T (fst {A = Nat} {B = λ _ → Nat} ? == 0)
c = true
`;
  const last = "  Bool must fit in T (?2.fst == 0)";
  t.same(messages(await load(body)), ["  ?1 == 2 = a == 3", last]);
  t.same(messages(await server.request("give", { goal: 1, expression: "? + 1" })), [
    "  ?3 + 1 == 2 = a == 3",
    last,
  ]);
});
