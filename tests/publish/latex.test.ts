import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { alignedRows } from "../../src/publish/alignment.ts";
import { ROOT, workspace } from "../support/lacuna.ts";

/** Each line as its stops, with `>` after those that it is indented from. */
function stopsOf(code) {
  const pieces = [...code.matchAll(/\s+|\S+/g)].map(({ 0: text, index: from }) => ({
    from,
    text,
    aspect: text.trim() ? "Bound" : null,
  }));
  return alignedRows(pieces, (text) => text.length).map(({ indentedFrom, cells }) =>
    [...indentedFrom.map((stop) => `${stop}>`), ...cells.flatMap(({ stop }) => stop ?? [])].join(
      " ",
    ),
  );
}

t.test("alignment follows the source", async (t) => {
  t.same(stopsOf("\nf x    = a\n\nf yyy  = b\n"), ["0 7", "", "0 7"], "two spaces make a column");
  t.same(stopsOf("f where g = a\n        g = b"), ["0 8I", "8I"], "a line starts under a token");
  t.same(stopsOf("a b\n   c\n d"), ["0 2I", "2I> 3", "0> 1"], "or is indented from one");
  t.same(stopsOf("    a\n  b"), ["0> 2> 4", "0> 2"], "a block may start indented");
  t.same(stopsOf(" \n"), []);
});

t.test("code is escaped, and all else passes through", async (t) => {
  const code = 'module A.B where\n_#%_ = Set -- \\end{code} ^^5c ~$&"`\n';
  const { run, path } = workspace(t, {
    "A/B.lagda.tex": `50\\% $x$\n%<*tag>\nIn \\begin{code}[hide]\n${code}\\end{code} on\n%</tag>\n`,
    "out/agda.sty": "% edited",
  });
  t.equal(run(["--latex", "--latex-dir=out", "A/B.lagda.tex"]).status, 0);
  const expected = String.raw`50\% $x$
%<*tag>
In \begin{code}[hide]%
\>[0]\AgdaKeyword{module}\AgdaSpace{}%
\AgdaModule{A.B}\AgdaSpace{}%
\AgdaKeyword{where}\<%
\\
\>[0]\AgdaOperator{\AgdaFunction{\AgdaUnderscore{}\#\%\AgdaUnderscore{}}}\AgdaSpace{}%
\AgdaSymbol{=}\AgdaSpace{}%
\AgdaPrimitive{Set}\AgdaSpace{}%
\AgdaComment{-{}-\ \textbackslash{}end\{code\}\ \textasciicircum{}\textasciicircum{}5c\ \textasciitilde{}\$\&\textquotedbl{}\textasciigrave{}}\<%
\end{code} on
%</tag>
`;
  t.equal(readFileSync(path("out/A/B.tex"), "utf8"), expected);
  t.equal(readFileSync(path("out/agda.sty"), "utf8"), "% edited");
});

t.test("--count-clusters counts a letter and its accent as one column", async (t) => {
  const { run, path } = workspace(t, { "A.agda": "e\u0301  = Set\n" });
  const stop = (...flags) => {
    run(["--latex", ...flags, "A.agda"]);
    return /\[(\d+)\]\\AgdaSymbol/.exec(readFileSync(path("latex/A.tex"), "utf8"))[1];
  };
  t.same([stop(), stop("--count-clusters")], ["4", "3"]);
});

t.test("--only-scope-checking lets type errors pass, and leaves no interface", async (t) => {
  const { check, path } = workspace(t, {
    "Typo.agda": "A = Sett\n",
    "Wrong.agda": "A : Set\nA = Set\n",
    "User.agda": "import Wrong\n",
  });
  const quick = (file) => check("--latex", "--only-scope-checking", file);
  t.same(quick("Wrong.agda").status, 0);
  t.match(readFileSync(path("latex/Wrong.tex"), "utf8"), "\\AgdaFunction{A}");
  t.notOk(existsSync(path("Wrong.lacunai")));
  t.same(quick("Typo.agda").codes, ["NotInScope"]);
  t.equal(quick("User.agda").status, 42, "imports are checked in full");
  t.equal(check("--latex", "Wrong.agda").status, 42);
});

const succeeds = (program, ...args) => spawnSync(program, args).status === 0;

for (const engine of ["xelatex", "lualatex"]) {
  const isInstalled = succeeds(engine, "--version") && succeeds("kpsewhich", "polytable.sty");
  const skip = !isInstalled && `needs ${engine} and polytable`;
  t.test(`the example paper compiles with ${engine}`, { skip }, async (t) => {
    const paper = readFileSync(join(ROOT, "examples/Paper.lagda.tex"));
    const { run, path } = workspace(t, { "Paper.lagda.tex": paper });
    t.equal(run(["--latex", "Paper.lagda.tex"]).status, 0);
    const compile = () =>
      spawnSync(engine, ["-interaction=nonstopmode", "Paper.tex"], { cwd: path("latex") });
    compile();
    const { status, stdout } = compile();
    t.equal(status, 0);
    t.notMatch(stdout.toString(), /Missing character|Package agda Warning/);
  });
}
