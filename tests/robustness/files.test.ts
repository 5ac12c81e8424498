// Files as people really save them.
import { chmodSync, readFileSync, statSync, symlinkSync } from "node:fs";
import t from "tap";
import { essence, refusalCode } from "../support/editing.ts";
import { workspace } from "../support/lacuna.ts";

const CLEAN = `module Test where
open import Agda.Builtin.Bool
-- 𝔸 comment
not : Bool → Bool
not b =
  ?
wrong : Bool
wrong = missing
`;
const SPLIT = CLEAN.replace("not b =\n  ?", "not false =\n  ?\nnot true =\n  ?");

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const SAVED_AS = {
  "a byte-order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "mixed line ends": (text) =>
    Buffer.from(text.replace("Bool\n", "Bool\r\n").replace("comment\n", "comment\r")),
  "no final line end": (text) => Buffer.from(text.trimEnd()),
};

t.test("every way of saving loads alike, and survives an edit and a save", async (t) => {
  const { serve, write, path } = workspace(t, { "Test.agda": CLEAN });
  const server = serve();
  const clean = essence(await server.request("load", { file: "Test.agda" }));
  t.equal(clean.goals.length + clean.diagnostics.length, 2);
  for (const [way, encode] of Object.entries(SAVED_AS)) {
    write("Test.agda", encode(CLEAN));
    t.same(essence(await server.request("load", { file: "Test.agda" })), clean, way);
    await server.request("case-split", { goal: 0, variables: "b" });
    await server.request("save", {});
    t.same(readFileSync(path("Test.agda")), encode(SPLIT), way);
  }
});

t.test("odd paths work in any locale, and a save goes through a link", async (t) => {
  const { run, serve, path } = workspace(t, { "réel dir/Test.agda": CLEAN, "other/.keep": "" });
  symlinkSync(path("réel dir/Test.agda"), path("other/Test.agda"));
  for (const LC_ALL of ["C", "C.UTF-8", "tr_TR.ISO-8859-9"]) {
    t.match(run(["réel dir/Test.agda"], { LC_ALL }).output, /réel dir\/Test\.agda:8\.9-16: error/);
  }
  chmodSync(path("réel dir/Test.agda"), 0o600);
  const server = serve();
  await server.request("load", { file: "other/Test.agda" });
  await server.request("case-split", { goal: 0, variables: "b" });
  await server.request("save", {});
  t.equal(readFileSync(path("réel dir/Test.agda"), "utf8"), SPLIT);
  t.equal(statSync(path("réel dir/Test.agda")).mode & 0o777, 0o600);
});

t.test("a bad character is named in code, and harmless in comments and prose", async (t) => {
  const { check, write } = workspace(t);
  const cases = [
    ["\xff", /not valid UTF-8/, 12],
    ["\t", /tab/, 12],
    ["\xe2\x80\x8b", /U\+200B/, 11],
  ];
  for (const [bytes, message, column] of cases) {
    write("Code.agda", Buffer.from(`postulate A${bytes}B : Set\n`, "latin1"));
    t.match(check("Code.agda").diagnostics[0], { message, range: { start: { line: 1, column } } });
    const harmless = `a ${bytes}\n\`\`\`agda\n-- ${bytes}\n{- ${bytes} -}\npostulate A : Set\n\`\`\`\n`;
    write("Prose.lagda.md", Buffer.from(harmless, "latin1"));
    t.same(check("Prose.lagda.md").codes, []);
  }
  write("Forms.agda", "postulate caf\u00e9 : Set\nA = cafe\u0301\n");
  t.match(check("Forms.agda").diagnostics, [
    { code: "NotInScope", message: /normal form.*U\+00E9.*U\+0301/ },
  ]);
});

t.test("save does not destroy bytes that it could not read", async (t) => {
  const bytes = Buffer.from("-- caf\xe9\nA : Set1\nA = ?\n", "latin1");
  const { serve, path } = workspace(t, { "Test.agda": bytes });
  const server = serve();
  await server.request("load", { file: "Test.agda" });
  t.equal(await server.request("save", {}).catch(refusalCode), "CannotWriteFile");
  t.same(readFileSync(path("Test.agda")), bytes);
});

t.test("library files are read as tolerantly as sources", async (t) => {
  for (const [way, encode] of Object.entries(SAVED_AS)) {
    const { check } = workspace(t, {
      "agda-dir/libraries": encode("-- mine\n~/my lib/base.agda-lib\n"),
      "my lib/base.agda-lib": encode("-- a comment\nname:\tbase\ninclude:\n  src\n"),
      "my lib/src/Base.agda": "",
      "app/app.agda-lib": encode("depend: base\ninclude: .\n"),
      "app/Main.agda": "import Base\n",
    });
    t.same(check("app/Main.agda").codes, [], way);
  }
});
