import t from "tap";
import { layOut } from "../../src/syntax/lexer/layout.ts";
import { lex } from "../../src/syntax/lexer/lexer.ts";
import { Source } from "../../src/syntax/source.ts";

const lexed = (text) => lex(new Source(text));
const words = (text) => lexed(text).tokens.map((token) => token.text);
const literal = (text) => lexed(text).tokens[0].literal.value;
const faults = (text) => lexed(text).diagnostics.map(({ problem }) => problem.reason);

const MARKS = { begin: "⟨", next: ";", end: "⟩", eof: "" };

function blocks(...lines) {
  const tokens = layOut(lexed(lines.join("\n")).tokens, true).slice(1, -2);
  return tokens.map(({ kind, text }) => MARKS[kind] ?? text).join(" ");
}

t.test("a name runs until white space or a special symbol", async (t) => {
  t.same(words("1+2 a--b (x,y) M.N._+_ λx"), ["1+2", "a--b", "(", "x,y", ")", "M.N._+_", "λx"]);
  t.same(words("\\x→ \\\\ r .f xs@y"), ["\\", "x→", "\\\\", "r", ".", "f", "xs", "@", "y"]);
});

t.test("comments and holes nest", async (t) => {
  t.same(words("a {- b {- c -} d -} e -- f\n{! g {! h !} !} ?"), [
    "a",
    "e",
    "{! g {! h !} !}",
    "?",
  ]);
  t.same(faults("a {- b {- c -}"), ["unterminated"]);
});

t.test("literals", async (t) => {
  t.same(["0x1F", "0b11", "1_000", "-4"].map(literal), [31n, 3n, 1000n, -4n]);
  t.same(["2.5e+1", "5e-1"].map(literal), [25, 0.5]);
  t.same(["'\\''", "'\\SOH'", "'\\x3BB'", "'𝔹'"].map(literal), ["'", "\u0001", "λ", "𝔹"]);
  t.equal(literal('"a\\n\\\n  \\b -- c"'), "a\nb -- c");
  t.same(faults("'ab'"), ["bad-literal"]);
});

t.test("bad names and tabs are refused", async (t) => {
  t.same(faults("a__b _let_ _0_ x\u00ADy"), [
    "double-underscore",
    "bad-name-part",
    "bad-name-part",
    "unprintable",
  ]);
  t.same(faults("a\tb"), ["tab"]);
  t.same(faults("a -- \t"), []);
});

t.test("indentation opens, continues and closes blocks", async (t) => {
  t.equal(blocks("f = x where", "  a", "    b", "  c", "g"), "f = x where ⟨ a b ; c ⟩ ; g");
  t.equal(blocks("postulate", "g"), "postulate ⟨ ⟩ ; g");
});

t.test("layout keywords on one line stack", async (t) => {
  t.equal(
    blocks("private module M where postulate", "           A", "           B", "        C"),
    "private ⟨ module M where ⟨ postulate ⟨ A ; B ⟩ ⟩ ; C ⟩",
  );
});

t.test("`in` and brackets close the blocks inside them, and no others", async (t) => {
  t.equal(blocks("f = (do a) b"), "f = ( do ⟨ a ⟩ ) b");
  t.equal(
    blocks("f = let a = let b = c", "            in d", "    in e"),
    "f = let ⟨ a = let ⟨ b = c ⟩ in d ⟩ in e",
  );
  t.equal(blocks("f = do", "  a", "  where b"), "f = do ⟨ a ⟩ where ⟨ b ⟩");
});

t.test("two closing braces are one token only after two opening ones", async (t) => {
  t.equal(blocks("f {{x}} {g {y}}"), "f {{ x }} { g { y } }");
});
