import t from "tap";
import { formatOf } from "../../src/syntax/literate.ts";
import { Source } from "../../src/syntax/source.ts";

t.test("columns count code points, and lines may end in CRLF", async (t) => {
  const source = new Source("\uFEFFa\r\n𝔹 x\r\n");
  const x = source.text.indexOf("x");
  t.equal(source.text[0], "a");
  t.same(source.position(x), { line: 2, column: 3 });
  t.equal(source.offset({ line: 2, column: 3 }), x);
  t.equal(source.offset({ line: 1, column: 99 }), 1);
  t.equal(source.slice(source.lineSpan(2)), "𝔹 x");
  t.equal(source.lineEnd, "\r\n");
  t.equal(new Source("a\nb").lineEnd, "\n");
});

const LITERATE = {
  "A.lagda.md": "no\n```agda\nyes\n```\n```haskell\nno\n```\nno\n```\nyes\n```\n",
  "A.lagda.typ": "no\n```agda\nyes\n```\nno\n```agda\nyes\n```\n",
  "A.lagda.tex":
    "% \\begin{code}\nno\n\\begin{code}\nyes\n\\end{code}\n\\begin{code}[hide]\nyes\n\\end{code}",
  "A.lagda.rst": "no::\n\n  yes\n\n  yes\nno\n\n.. note::\n\n  no\n",
  "A.lagda.org": "#+BEGIN_SRC agda2\nyes\nyes\n#+END_SRC\n#+begin_src c\nno\n#+end_src\n",
  "A.lagda.tree": "\\p{no}\n\\agda{\nyes\nyes\n}\nno\n",
};

for (const [path, text] of Object.entries(LITERATE)) {
  t.test(`${path} keeps its code in place`, async (t) => {
    const { code } = new Source(text, formatOf(path));
    t.same(code.match(/\S+/g), ["yes", "yes"]);
    t.equal(code.length, text.length);
    t.equal(code.lastIndexOf("yes"), text.lastIndexOf("yes"));
  });
}
