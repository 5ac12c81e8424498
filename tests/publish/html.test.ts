import { existsSync, readdirSync, readFileSync } from "node:fs";
import t from "tap";
import { workspace } from "../support/lacuna.ts";

const LIB = `-- 𝔸 <script>"&'\r
module Lib.Base where\r
data List (A : Set) : Set where\r
  []  : List A\r
  _∷_ : A → List A → List A\r
data Row : Set where\r
  []  : Row\r
record Box (A : Set) : Set where\r
  field <b> : A\r
record Some : Set₁ where\r
  field Carrier : Set; point : Carrier\r
pattern ⟦_⟧ x = x ∷ []\r
infixr 5 _∷_\r
`;
const MAIN = `
module Main where
open import Agda.Builtin.String
open import Lib.Base as L using (List; Row; []; Box; ⟦_⟧) renaming (_∷_ to _►_)
row : Row → List String
row [] = "</pre>" ► ⟦ "&" ⟧
boxed : Box Row
boxed = record { <b> = [] }
{-# INLINE boxed #-}
same = let it : Row
           it = [] in it
`;
const BOOK = "A <em>book</em>.\n```agda\nmodule Book where\n```\nMore.\n```hs\nx < y\n```\n";

const decoded = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(
      /&(lt|gt|quot|#39|amp);/g,
      (_, name) => ({ lt: "<", gt: ">", quot: '"', "#39": "'", amp: "&" })[name],
    );

/** The `<a>` elements of a page, with their attributes. */
const anchors = (page) =>
  [...page.matchAll(/<a ([^>]*)>([^<]*)<\/a>/g)].map(([, attributes, text]) => ({
    ...Object.fromEntries(
      [...attributes.matchAll(/(\w+)="([^"]*)"/g)].map(([, name, value]) => [name, decoded(value)]),
    ),
    text: decoded(text),
  }));

t.test("a module and its imports become linked pages", async (t) => {
  const { run, path } = workspace(t, { "Lib/Base.agda": LIB, "Main.agda": MAIN });
  t.match(run(["--html", "Main.agda"]), { status: 0, output: /^$/ });
  const names = readdirSync(path("html"));
  for (const name of ["Agda.css", "Main.html", "Lib.Base.html", "Agda.Primitive.html"])
    t.ok(names.includes(name), name);
  const read = (name) => readFileSync(path(`html/${name}`), "utf8");
  const pages = new Map(names.map((name) => [name, anchors(read(name))]));

  const isBroken = ({ href }) => {
    const [page, id] = href.split("#");
    return !pages.get(page)?.some((anchor) => id === undefined || anchor.id === id);
  };
  const links = [...pages.values()].flat().filter(({ href }) => href);
  t.same(links.filter(isBroken), []);

  const shown = (name) => decoded(/<pre class="Agda">(.*)<\/pre>/s.exec(read(name))[1]);
  t.same([shown("Main.html"), shown("Lib.Base.html")], [MAIN, LIB], "the text is the source's");

  const site = (text) => `Lib.Base.html#${[...LIB.replaceAll("\r", "").split(text)[0]].length + 1}`;
  const uses = (text) => pages.get("Main.html").filter((anchor) => anchor.text === text);
  const targets = (text) => uses(text).map(({ href }) => href);
  t.same(
    targets("[]").slice(1, 3),
    [site("[]  : Row"), site("[]  : Row")],
    "types decide overloads",
  );
  t.same([...targets("_►_"), ...targets("►")], [site("_∷_ :"), site("_∷_ :")], "a renaming");
  t.same([...targets("⟦"), ...targets("⟧")], [site("⟦_⟧"), site("⟦_⟧")], "a pattern synonym");
  t.same(targets("<b>"), [site("<b>")], "a field in a record expression");
  t.same(targets("it"), Array(3).fill(`Main.html#${uses("it")[0].id}`), "a let binding");
  t.same(targets("Lib.Base"), ["Lib.Base.html"]);
  t.same(
    uses("boxed").map(({ title }) => title),
    Array(3).fill("boxed : Box Row"),
  );
  t.match(uses("►"), [{ class: "InductiveConstructor Operator" }]);
  t.match(pages.get("Lib.Base.html").at(-1), { text: "_∷_", href: site("_∷_ :") }, "a fixity");
  t.match(
    pages.get("Lib.Base.html").findLast(({ text }) => text === "Carrier"),
    { class: "Field" },
  );
  t.ok(pages.get("Lib.Base.html").some(({ id }) => id === "Box.<b>"));
});

t.test("literate prose is left to its own tool, or escaped", async (t) => {
  const { run, path } = workspace(t, {
    "Book.lagda.md": BOOK,
    "Rest.lagda.rst": "Code::\n\n  module Rest where\n\nEnd.\n",
    "Org.lagda.org": "#+begin_src agda2\nmodule Org where\n#+end_src\nEnd.\n",
  });
  const read = (name) => readFileSync(path(name), "utf8");
  run(["--html", "--html-dir", "auto", "--html-highlight=auto", "."]);
  t.match(
    read("auto/Book.md"),
    /^A <em>book<\/em>\.\n<pre class="Agda"><a id="26" .*\n<\/pre>\nMore\.\n```hs\nx < y\n```\n$/,
  );
  t.match(read("auto/Rest.rst"), /^Code:\n+\.\. raw:: html\n\n {3}<pre .*\n {3}<\/pre>\n\nEnd/s);
  t.match(read("auto/Org.org"), /^#\+BEGIN_EXPORT html\n<pre .*<\/pre>\n#\+END_EXPORT\nEnd/s);
  t.match(read("auto/Agda.Primitive.html"), /^<!DOCTYPE/);

  run(["--html", '--css=a".css', "--highlight-occurrences", "Book.lagda.md"]);
  t.match(read("html/Book.html"), 'href="a&quot;.css"><script src="highlight-hover.js">');
  t.match(read("html/Book.html"), 'class="Background">A &lt;em&gt;book');
  t.same(readdirSync(path("html")), ["Agda.Primitive.html", "Book.html", "highlight-hover.js"]);
});

t.test("nothing is written unless all is well", async (t) => {
  const { run, check, path } = workspace(t, {
    "Book.lagda.md": BOOK,
    "Open.agda": "A : Set₁\nA = ?\n",
    "other/Book.agda": "module Book where\n",
    taken: "",
  });
  t.same(check("--html", "Book.lagda.md", "Open.agda").codes, ["UnsolvedInteractionMetas"]);
  t.same(check("--html", "Book.lagda.md", "other").codes, ["AmbiguousTopLevelModuleName"]);
  t.same(check("--html", "--latex", "Book.lagda.md").codes, ["Unsupported"]);
  t.same(check("--html", "--html-dir=taken", "Book.lagda.md").codes, ["CannotWriteFile"]);
  t.equal(run(["--html", "--html-highlight=some", "Book.lagda.md"]).status, 71);
  t.notOk(existsSync(path("html")));
});

t.test("the servers publish beside the module", async (t) => {
  const { run, serve, path } = workspace(t, { "src/A/B.agda": "module A.B where\n" });
  const server = serve();
  await server.request("load", { file: "src/A/B.agda", text: "module A.B where\nC = ?\n" });
  await t.rejects(server.request("publish", { backend: "html" }), { code: 1 });
  await server.request("load", { file: "src/A/B.agda", text: "module A.B where\nunsaved = Set\n" });
  const { files } = await server.request("publish", { backend: "html", flags: ["--html-dir=w"] });
  t.equal(files[0], path("src/w/A.B.html"));
  t.match(readFileSync(files[0], "utf8"), ">unsaved<");

  const input = ["HTML", "LaTeX", "QuickLaTeX"].map(
    (name) => `IOTCM "src/A/B.agda" None Direct (Cmd_compile ${name} "src/A/B.agda" [])\n`,
  );
  const { output } = run(["--interaction-json"], { input: input.join("") });
  t.equal(output.match(/"CompilationOk"/g).length, 3);
  t.ok(existsSync(path("src/html/A.B.html")) && existsSync(path("src/latex/A/B.tex")));
});
