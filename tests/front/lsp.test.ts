import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import t from "tap";
import { CancellationTokenSource } from "vscode-languageserver";
import { applied } from "../support/editing.ts";
import { CLI, workspace } from "../support/lacuna.ts";
import { CAPABLE, editsIn, positionOf, startLsp, withEdits } from "../support/lsp.ts";

const LIB = `module Lib where
open import Agda.Builtin.Equality

-- Numbers,
-- counted one by one.
data ℕ : Set where
  zero : ℕ
  suc : ℕ → ℕ

{- Addition. -}
infixl 6 _+_
_+_ : ℕ → ℕ → ℕ
zero + n = n
suc m + n = suc (m + n)

cong : {A B : Set} (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl
`;

const HEAD = "module Main where\nopen import Agda.Builtin.Equality\nopen import Lib\n";

async function serve(t, capabilities = CAPABLE, files = {}) {
  const space = workspace(t, { "Lib.agda": LIB, ...files });
  const uri = (name) => pathToFileURL(space.path(name)).href;
  const options = { cwd: space.folder, env: space.env };
  const lsp = await startLsp([process.execPath, CLI], options, { capabilities, rootUri: uri("") });
  t.teardown(() => lsp.exit());
  const main = uri("Main.agda");
  /** Gives the diagnostics of `HEAD` and `body`, but for hints. */
  const type = async (body) => {
    await lsp.write(main, HEAD + body);
    return (await lsp.diagnostics(main)).filter(({ severity }) => severity < 4);
  };
  return { ...lsp, space, uri, main, type };
}

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const isClean = (diagnostics) => diagnostics.every(({ severity }) => severity > 1);

t.test("diagnostics follow the unsaved text", async (t) => {
  const { type, main, uri, space, progress, ...lsp } = await serve(t);
  t.match(await type("two : ℕ\ntwo = suc {! !}\n"), [
    { severity: 3, message: "?0 : ℕ", range: { start: { line: 4, character: 10 } } },
  ]);
  t.same(codes(await type("two : ℕ\ntwo = Set\n")), ["UnequalTerms"]);
  t.same(codes(await type("two : ℕ\ntwo = _\n")), ["UnsolvedMetaVariables"]);
  t.match(
    progress,
    [{ kind: "begin", message: "Lib" }, { kind: "end" }],
    "only imports show progress",
  );
  t.equal(progress.length, 2);

  t.same(await type("two : ℕ\ntwo = zero + zero\n"), []);
  const lib = uri("Lib.agda");
  await lsp.write(lib, LIB.replaceAll("+", "⊕"));
  t.match(await lsp.diagnostics(main, (all) => !isClean(all)), [{ code: "NotInScope" }]);
  await lsp.write(lib, `${LIB}wrong : ℕ\nwrong = Set\n`);
  t.match(await lsp.diagnostics(main, (all) => all[0].code !== "NotInScope"), [
    {
      code: "ImportFailed",
      relatedInformation: [{ location: { uri: lib, range: { start: { line: 18 } } } }],
    },
  ]);
  await lsp.close(lib);
  t.same(await lsp.diagnostics(lib, (all) => all.length === 0), []);
  t.ok(await lsp.diagnostics(main, isClean), "the disk counts again");
  t.equal(readFileSync(space.path("Lib.agda"), "utf8"), LIB);

  space.write("Lib.agda", "module Lib where\n");
  await lsp.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: lib, type: 2 }] });
  t.ok(await lsp.diagnostics(main, (all) => !isClean(all)), "a change on disk");

  const prose = uri("Prose.lagda.md");
  await lsp.write(prose, "# Text 𝔸\r\n\r\n```agda\r\nA : Set₁\r\nA = ?\r\n```\r\n");
  t.match(await lsp.diagnostics(prose), [
    { message: "?0 : Set₁", range: { start: { line: 4, character: 4 } } },
  ]);
});

t.test("an edit cancels a check that would not end, and the thread lives on", async (t) => {
  const { type, main, uri, space, progress, ...lsp } = await serve(t);
  await type("");
  // A new thread would have to check the import again, and would report that.
  space.write("Lib.lacunai", "");
  const endless =
    "{-# TERMINATING #-}\nup : ℕ → ℕ\nup n = up (n + n)\np : up zero ≡ zero\np = refl\n";
  await lsp.write(main, HEAD + endless);
  const obsolete = lsp.at("hover", main, "up zero").catch(({ code }) => code);
  const source = new CancellationTokenSource();
  const params = { textDocument: { uri: main } };
  const cancelled = lsp
    .request("textDocument/documentSymbol", params, source.token)
    .catch(({ code }) => code);
  await lsp.request("no/such/method", {}).catch(() => {});
  source.cancel();
  t.equal(await cancelled, -32800);
  await lsp.write(uri("Other.agda"), "A : Set₁\nA = ?\n");
  t.match(
    await lsp.diagnostics(uri("Other.agda")),
    [{ code: "Goal" }],
    "another file does not wait for it",
  );
  t.match(await type("one : ℕ\none = ?\n"), [{ message: "?0 : ℕ" }]);
  t.equal(await obsolete, -32801);
  t.equal(progress.filter(({ kind }) => kind === "begin").length, 1);
});

for (const [encoding, before] of [
  ["utf-16", 16],
  ["utf-8", 20],
  ["utf-32", 14],
]) {
  t.test(`positions in ${encoding}`, async (t) => {
    const { type, main, capabilities, ...lsp } = await serve(t, {
      general: { positionEncodings: [encoding] },
    });
    t.equal(capabilities.positionEncoding, encoding);
    const at = (character) => ({ line: 4, character });
    const body = "f : Set → Set\nf 𝔸 = {- 𝔹 -} ?\n";
    const range = { start: at(before), end: at(before + 1) };
    t.match(await type(body), [{ range }]);
    await lsp.write(main, "", [{ range, text: "𝔸" }]);
    t.notOk(codes(await lsp.diagnostics(main)).includes("Goal"));
    const hover = await lsp.request("textDocument/hover", {
      textDocument: { uri: main },
      position: at(before),
    });
    t.match(hover, {
      contents: { kind: "plaintext", value: /^𝔸 : Set$/ },
      range: { start: at(before) },
    });
  });
}

t.test("reading", async (t) => {
  const { type, main, uri, capabilities, ...lsp } = await serve(t);
  await type(`record Box : Set where
  constructor box
  field inside : ℕ

{-# DISPLAY box n = n #-}
double : ℕ → ℕ
double zero = zero
double (suc n) = suc {! double n !} + n
{-# INLINE double #-}
`);
  const hover = async (marked) => (await lsp.at("hover", main, marked))?.contents.value;
  t.match(await hover("inside : |ℕ"), "```agda\nℕ : Set\n```\n\nNumbers,\ncounted one by one.");
  t.match(await hover("+| n"), /_\+_ : ℕ → ℕ → ℕ\n```\n\nAddition\.\n\nfunction `` Lib._\+_ ``/);
  t.match(await hover("{!"), /\?0 : ℕ\n-+\nn : ℕ/);
  t.match(await hover("{! |double"), "double : ℕ → ℕ");
  for (const marked of ["(suc |n)", "+ |n", "double |n !}"])
    t.match(await hover(marked), "n : ℕ", marked);
  t.equal(await hover("|record"), undefined);

  t.same(await lsp.at("definition", main, "+ n"), [
    {
      uri: uri("Lib.agda"),
      range: { start: { line: 11, character: 0 }, end: { line: 11, character: 3 } },
    },
  ]);
  const [builtin] = await lsp.at("definition", main, "Agda.Builtin.Equality");
  t.match(readFileSync(fileURLToPath(builtin.uri), "utf8"), "data _≡_");

  const lines = async (includeDeclaration) =>
    (await lsp.at("references", main, "+ n", { context: { includeDeclaration } })).map(
      ({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line}`,
    );
  const uses = ["Lib.agda:10", "Lib.agda:12", "Lib.agda:13", "Lib.agda:13", "Main.agda:10"];
  t.same(await lines(false), uses);
  t.same(await lines(true), ["Lib.agda:11", ...uses]);

  t.match(await lsp.at("documentSymbol", main, "Box"), [
    { name: "Box", children: [{ name: "box" }, { name: "inside", kind: 8 }] },
    { name: "double", kind: 12, range: { start: { line: 8 }, end: { line: 10 } } },
  ]);
  const found = await lsp.request("workspace/symbol", { query: "O" });
  t.same(found.map(({ containerName, name }) => `${containerName}.${name}`).sort(), [
    "Lib.cong",
    "Lib.ℕ.zero",
    "Main.Box",
    "Main.Box.box",
    "Main.double",
  ]);

  const { tokenTypes } = capabilities.semanticTokensProvider.legend;
  const coloured = ({ data }) => {
    const rows = lsp.text(main).split("\n");
    let [line, column] = [0, 0];
    return data.flatMap((down, at) => {
      if (at % 5 !== 0) return [];
      [line, column] = [line + down, (down > 0 ? 0 : column) + data[at + 1]];
      const text = rows[line].slice(column, column + data[at + 2]);
      return `${text}:${tokenTypes[data[at + 3]]}`;
    });
  };
  const all = coloured(await lsp.at("semanticTokens/full", main, "Box")).join(" ");
  t.match(all, "module:keyword Main:namespace where:keyword");
  t.match(
    all,
    "suc:enumMember double:function n:variable +:function n:variable {-# INLINE:macro double:function",
  );
  const range = { start: { line: 5, character: 0 }, end: { line: 5, character: 99 } };
  t.equal(
    coloured(await lsp.at("semanticTokens/range", main, "Box", { range })).join(" "),
    "field:keyword inside:property ::operator ℕ:type",
  );

  const before = await lsp.at("semanticTokens/full", main, "Box");
  await lsp.write(main, lsp.text(main).replace("+ n", "+ {! suc n !}"));
  const delta = (previousResultId) =>
    lsp.at("semanticTokens/full/delta", main, "Box", { previousResultId });
  const { resultId, edits } = await delta(before.resultId);
  t.match(edits, [{ deleteCount: 5, data: { length: 10 } }], "only what has changed is sent");
  const data = before.data.toSpliced(edits[0].start, edits[0].deleteCount, ...edits[0].data);
  t.match(coloured({ data }).join(" "), "+:function suc:enumMember n:variable {-# INLINE");
  t.same((await delta(resultId)).edits, []);
  t.same((await delta(resultId)).data, data, "an id that is not the last gets them all");
});

const WAYS = {
  "by resolving": [
    CAPABLE,
    async (lsp, action) => (await lsp.request("codeAction/resolve", action)).edit,
  ],
  "by a command": [
    { workspace: { applyEdit: true } },
    async ({ events, request }, { command }) =>
      (
        await Promise.all([once(events, "edit"), request("workspace/executeCommand", command)])
      )[0][0],
  ],
};

for (const [way, [capabilities, editOf]] of Object.entries(WAYS)) {
  t.test(`code actions make the edits of JSON-RPC, ${way}`, async (t) => {
    const { type, main, space, ...lsp } = await serve(t, capabilities);
    const rpc = space.serve();
    const offered = (marked) =>
      lsp.at("codeAction", main, marked, { context: { diagnostics: [] } });
    const LEMMA = "lemma : ∀ {A : Set} (a : A) m n → (m + zero) ≡ n + zero → ℕ\n";
    const rows = [
      [`${LEMMA}lemma a m n p = ?\n`, "?", "Split on n", "case-split", { variables: "n" }],
      ["two : ℕ\ntwo = suc {! suc zero !}\n", "{!", "Give", "give", { expression: "suc zero" }],
      ["two : ℕ\ntwo = {! _+_ !}\n", "{!", "Refine", "refine", { expression: "_+_" }],
      ["f : ℕ → ℕ\nf = ?\n", "?|", "Refine", "refine", {}],
      ["p : zero ≡ zero\np = ?\n", "?", "Search for a proof", "auto", {}],
      [
        "f : ℕ → ℕ\nf zero = zero\n",
        "f zero",
        "Add missing clauses",
        "add-clauses",
        { position: { line: 5, column: 1 } },
      ],
    ];
    for (const [body, marked, title, method, params] of rows) {
      await type(body);
      const edit = await editOf(
        lsp,
        (await offered(marked)).find((each) => each.title === title),
      );
      await rpc.request("load", { file: "Main.agda", text: HEAD + body });
      const { edits } = await rpc.request(method, { goal: 0, ...params });
      t.equal(withEdits(HEAD + body, editsIn(edit)[main]), applied(HEAD + body, edits), title);
    }
    await type(rows[0][0]);
    const actions = await offered("?");
    t.same(
      actions.map(({ title }) => title),
      ["Refine", "Split on m", "Split on n", "Search for a proof"],
    );
    await t.rejects(editOf(lsp, actions[0]), {
      code: -32803,
      message: /Main.agda:5.17: Several constructors/,
    });
    await type(rows[1][0]);
    await t.rejects(editOf(lsp, actions[1]), { message: /has changed/ });
  });
}

t.test("imports, rename and completion, for a client that can do little", async (t) => {
  const { type, main, uri, ...lsp } = await serve(t, {});
  const act = async (marked, title) => {
    const { edit } = (await lsp.at("codeAction", main, marked)).find(
      (each) => each.title === title,
    );
    await lsp.write(main, withEdits(lsp.text(main), editsIn(edit)[main]));
  };
  await type("yes : Bool\nyes = {! true !}\n");
  await act("Bool", "Add open import Agda.Builtin.Bool using (Bool)");
  t.match(await lsp.diagnostics(main), [
    { code: "Goal" },
    { code: "UnusedImport", severity: 4, tags: [1], range: { start: { line: 1 } } },
    { message: "The import of Lib is not used." },
  ]);
  await act("open import Lib", "Remove all unused imports");
  t.equal(
    lsp.text(main),
    "module Main where\nopen import Agda.Builtin.Bool using (Bool)\nyes : Bool\nyes = {! true !}\n",
  );

  await type("two : ℕ\ntwo = {! zero + zero !}\n");
  t.match(await lsp.at("prepareRename", main, "+"), { placeholder: "_+_" });
  const edits = editsIn(await lsp.at("rename", main, "+", { newName: "⊕" }));
  t.equal(withEdits(LIB, edits[uri("Lib.agda")]), LIB.replaceAll("+", "⊕"));
  t.equal(withEdits(lsp.text(main), edits[main]), lsp.text(main).replace("+", "⊕"));
  await t.rejects(lsp.at("rename", main, "two", { newName: "cong" }), {
    code: -32803,
    message: /Main.agda:4.1: /,
  });
  await act("{!", "Give");
  t.match(lsp.text(main), "two = zero + zero\n");

  await type("f : ℕ → ℕ\nf count = co\ng = \\to\n");
  const { items } = await lsp.at("completion", main, "= co|");
  const range = {
    start: positionOf(lsp.text(main), "= |co"),
    end: positionOf(lsp.text(main), "= co|"),
  };
  t.match(items, [
    { label: "count" },
    { label: "cong", detail: /^{A B : Set} /, textEdit: { range, newText: "cong" } },
  ]);
  t.match(await lsp.request("completionItem/resolve", items[0]), { detail: "ℕ" });
  t.match((await lsp.at("completion", main, "\\to|")).items, [
    { filterText: "\\to", textEdit: { newText: "→" } },
  ]);
});

t.test("a bad request or a crash costs that request only", async (t) => {
  const space = workspace(t, { "Lib.agda": LIB });
  const command = [process.execPath, CLI, "--memory-limit=60M"];
  const lsp = await startLsp(command, { cwd: space.folder, env: space.env }, { capabilities: {} });
  const main = pathToFileURL(space.path("Main.agda")).href;
  await lsp.write(
    main,
    `${HEAD}{-# TERMINATING #-}\nup : ℕ → ℕ\nup n = up (suc n)\np : up zero ≡ zero\np = refl\n`,
  );
  t.match(await lsp.diagnostics(main), [{ severity: 1, message: /memory/ }]);
  await lsp.write(main, `${HEAD}one = suc zero\n`);
  t.ok(isClean(await lsp.diagnostics(main)));

  const position = { line: 0, character: 0 };
  await t.rejects(lsp.request("textDocument/hover", { position: -1 }), { code: -32602 });
  await t.rejects(
    lsp.request("textDocument/hover", { textDocument: { uri: "untitled:1" }, position }),
    { code: -32803 },
  );
  await t.rejects(lsp.request("workspace/executeCommand", { command: "other" }), { code: -32602 });
  await lsp.notify("textDocument/didChange", { textDocument: { uri: main } });
  const notes = pathToFileURL(space.path("notes.txt")).href;
  await lsp.write(notes, "");
  t.same(codes(await lsp.diagnostics(notes)), ["InvalidExtensionError"]);
  t.match(await lsp.at("hover", main, "one"), { contents: { value: /one : ℕ/ } });
  t.equal(await lsp.exit(), 0);
});
