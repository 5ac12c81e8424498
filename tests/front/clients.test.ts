// Conversations with the requests that Agda's editor clients send, read by the rules that they apply.
import { existsSync } from "node:fs";
import t from "tap";
import * as z from "zod";
import { workspace } from "../support/lacuna.ts";

const TEXT = `module Test where
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat
open import Lib using (two; absent)
loop : Nat
loop = loop
f : Nat → Nat
f n = {! suc  (n + two) !}
g : Nat → Nat
g α = {! α !}
h : Nat → Nat
h = ?
same : 2 ≡ ?
same = refl
unknown : Nat
unknown = _
`;
const FILES = { "Test.agda": TEXT, "Lib.agda": "open import Agda.Builtin.Nat\ntwo = 2\n" };

/** The replies to each command, as lines. `frame` makes a request of a command. */
function talk(t, mode, frame, commands, flags = []) {
  const space = workspace(t, FILES);
  const file = space.path("Test.agda");
  const input = commands.map((command) => frame(file, command.replaceAll("FILE", file))).join("");
  const { status, output, errors } = space.run([mode, ...flags], { input });
  t.equal(errors, "");
  const replies = output.split(/^(?:Agda2|JSON)> /m).slice(1, commands.length + 1);
  return { ...space, status, replies: replies.map((reply) => reply.match(/.+/g) ?? []) };
}

const interval = (unit, offset) =>
  `(intervalsToRange (Just (mkAbsolute "FILE")) [Interval ${unit}(Pn () ${offset} 8 9) (Pn () ${offset} 8 24)])`;

/** As agda-mode-vscode reads a line: quotes are dropped, and so is an empty string. */
function expressionOf(line) {
  const stack = [[]];
  for (const [token, string] of line.matchAll(/"((?:\\.|[^"\\])*)"|[()]|[^\s()'"]+/g)) {
    if (token === "(") stack.push([]);
    else if (token === ")") stack.at(-2).push(stack.pop());
    else if (string !== "")
      stack.at(-1).push(string?.replace(/\\(.)/g, (_, c) => (c === "n" ? "\n" : c)) ?? token);
  }
  const [[form]] = stack;
  return form[0][0] === "last" ? form[2] : form;
}

const word = z.string();
const digits = word.regex(/^\d+$/);
const span = [digits, digits, z.array(word)];
const VSCODE_FORM = z.union([
  z.tuple([z.enum(["agda2-highlight-clear"])]),
  z.tuple([z.literal("agda2-status-action")], word),
  z.tuple(
    [z.enum(["agda2-info-action", "agda2-info-action-and-copy"]), word.regex(/^\*.*\*$/), word],
    word,
  ),
  z.tuple([z.literal("agda2-goals-action"), z.array(digits)]),
  z.tuple([z.literal("agda2-give-action"), digits, word]),
  z.tuple([z.enum(["agda2-make-case-action", "agda2-solveAll-action"]), z.array(word)]),
  z.tuple([z.literal("agda2-maybe-goto"), z.tuple([word, word, digits])]),
  z.tuple(
    [z.literal("agda2-highlight-add-annotations"), z.enum(["nil", "remove"])],
    z.union([
      z.tuple(span),
      z.tuple([...span, word]),
      z.tuple([...span, word, word, z.tuple([word, word, digits])]),
    ]),
  ),
]);

t.test("agda-mode-vscode", async (t) => {
  const range = interval("() ", 170);
  const asked = {
    'Cmd_load "FILE" []': "*All Goals, Errors, Warnings*",
    "Cmd_metas Simplified": "*All Goals, Errors, Warnings*",
    Cmd_constraints: "*Constraints*",
    ToggleIrrelevantArgs: undefined,
    'Cmd_goal_type Simplified 0 noRange ""': "*Current Goal*",
    'Cmd_context Instantiated 0 noRange ""': "*Context*",
    'Cmd_goal_type_context Normalised 0 noRange ""': "*Goal type etc.*",
    'Cmd_goal_type_context_infer Simplified 1 noRange "α"': "*Goal type etc.*",
    'Cmd_goal_type_context_check Simplified 1 noRange "α"': "*Goal type etc.*",
    'Cmd_infer Simplified 0 noRange "n"': "*Inferred Type*",
    'Cmd_infer_toplevel Simplified "two"': "*Inferred Type*",
    'Cmd_compute DefaultCompute 0 noRange "two +\\r\\n  n"': "*Normal Form*",
    'Cmd_compute_toplevel IgnoreAbstract "two"': "*Normal Form*",
    'Cmd_helper_function Simplified 0 noRange "aux n"': "*Helper function*",
    'Cmd_show_module_contents Simplified 0 noRange "Lib"': "*Module contents*",
    'Cmd_show_module_contents_toplevel Simplified "Lib"': "*Module contents*",
    'Cmd_search_about_toplevel Simplified "Nat"': "*Search About*",
    'Cmd_why_in_scope 0 noRange "n"': "*Scope Info*",
    'Cmd_why_in_scope_toplevel "two"': "*Scope Info*",
    [`Cmd_make_case 1 ${range} "α"`]: undefined,
    "Cmd_solveAll Simplified": undefined,
    'Cmd_solveOne Simplified 3 noRange ""': undefined,
    [`Cmd_give WithoutForce 0 ${range} "Set"`]: "*Error*",
    [`Cmd_give WithoutForce 0 ${range} "suc  (n + two)"`]: "*All Goals, Errors, Warnings*",
    [`Cmd_refine_or_intro False 2 ${range} ""`]: "*All Goals, Errors, Warnings*",
    'Cmd_elaborate_give Normalised 3 noRange "two"': "*All Goals, Errors, Warnings*",
    [`Cmd_autoOne Simplified 1 ${range} ""`]: undefined,
  };
  const frame = (file, command) => `IOTCM "${file}" NonInteractive Direct( ${command} )\r\n`;
  const replies = talk(t, "--interaction", frame, Object.keys(asked)).replies.map((lines) =>
    lines.map(expressionOf),
  );
  t.same(
    replies.flat().filter((form) => !VSCODE_FORM.safeParse(form).success),
    [],
  );
  const panel = (forms) => forms.findLast(([name]) => name.startsWith("agda2-info-action"));
  t.same(
    replies.map((forms) => panel(forms)?.[1]),
    Object.values(asked),
  );

  const [load] = replies;
  const spans = load
    .filter(([name]) => name.endsWith("annotations"))
    .flatMap((form) => form.slice(2));
  const marked = (atom) =>
    spans
      .filter(([, , atoms]) => atoms.includes(atom))
      .map(([from, to]) => TEXT.slice(from - 1, to - 1));
  t.same(
    marked("hole"),
    ["{! suc  (n + two) !}", "{! α !}", "?", "?"],
    "it finds the goals by these",
  );
  t.same(load.at(-1), ["agda2-goals-action", ["0", "1", "2", "3"]]);
  t.same(marked("unsolvedmeta"), ["_"]);
  t.match(marked("terminationproblem"), [/loop/]);
  const lines = panel(load)[2].split("\n");
  const [errors, warnings] = ["Errors", "Warnings"].map((label) =>
    lines.findIndex((line) => line.startsWith(label, 5)),
  );
  t.match(
    lines.slice(0, errors).join("\n"),
    /^(\?\d : .*\n){4}_.* : Nat +\[ at \S+:16\.11-12 \]\n$/,
  );
  t.match([lines[errors + 1], lines[warnings + 1]], [/TerminationIssue/, /ModuleDoesntExport/]);
});

const kind = (name, fields = {}) => z.object({ kind: z.literal(name), ...fields });
const place = z.object({ line: z.int(), col: z.int() });
const intervals = z.array(z.object({ start: place, end: place }));
const point = z.object({ id: z.int(), range: intervals.min(1) });
const goals = (constraintObj) =>
  z.array(kind("OfType", { constraintObj, type: word }).or(kind("JustSort", { constraintObj })));
const message = z.object({ message: word });
const entry = z.object({
  reifiedName: word,
  originalName: word,
  inScope: z.boolean(),
  binding: word,
});
const site = z.object({ filepath: word, position: z.int() });
const CORNELIS_RESPONSE = z.union([
  kind("Status", {
    status: z.object({ checked: z.boolean(), showImplicitArguments: z.boolean() }),
  }),
  kind("ClearRunningInfo"),
  kind("ClearHighlighting"),
  kind("RunningInfo", { debugLevel: z.int(), message: word }),
  kind("HighlightingInfo", {
    info: z.object({
      remove: z.boolean(),
      payload: z.array(
        z.object({
          atoms: z.array(word),
          range: z.array(z.int()).length(2),
          definitionSite: site.nullish(),
        }),
      ),
    }),
  }),
  kind("InteractionPoints", { interactionPoints: z.array(point) }),
  kind("GiveAction", { interactionPoint: point, giveResult: z.object({ str: word }) }),
  kind("MakeCase", {
    interactionPoint: point,
    variant: z.enum(["Function", "ExtendedLambda"]),
    clauses: z.array(word),
  }),
  kind("SolveAll", {
    solutions: z.array(z.object({ interactionPoint: z.int(), expression: word })),
  }),
  kind("DisplayInfo", {
    info: z.union([
      kind("AllGoalsWarnings", {
        visibleGoals: goals(point),
        invisibleGoals: goals(z.object({ name: word, range: intervals })),
        errors: z.array(message),
        warnings: z.array(message),
      }),
      kind("Error", { error: message }),
      kind("InferredType", { expr: word }),
      kind("NormalForm", { expr: word }),
      kind("WhyInScope", { message: word }),
      kind("GoalSpecific", {
        interactionPoint: point,
        goalInfo: z.union([
          kind("GoalType", {
            entries: z.array(entry),
            type: word,
            boundary: z.array(word),
            outputForms: z.array(word),
          }),
          kind("HelperFunction", { signature: word }),
          kind("NormalForm", { expr: word }),
          kind("InferredType", { expr: word }),
        ]),
      }),
    ]),
  }),
]);

const haskellFrame = (file, command) => `IOTCM "${file}" NonInteractive Direct (${command})\n`;
function talkJson(t, commands, flags?) {
  const { replies, ...rest } = talk(t, "--interaction-json", haskellFrame, commands, flags);
  return {
    ...rest,
    replies: replies.map((lines) =>
      lines.map((line) => (line[0] === "{" ? JSON.parse(line) : line)),
    ),
  };
}

t.test("Cornelis", async (t) => {
  const range = interval("", 0);
  const asked = {
    'Cmd_load "FILE" []': { visibleGoals: { length: 4 } },
    'Cmd_goal_type_context HeadNormal 1 noRange ""': {
      goalInfo: { entries: [{ reifiedName: "α" }] },
    },
    'Cmd_goal_type_context_infer AsIs 1 noRange " \\945 "': {
      goalInfo: { typeAux: { expr: "Nat" } },
    },
    'Cmd_infer AsIs 1 noRange "\\945"': { goalInfo: { expr: "Nat" } },
    'Cmd_infer_toplevel AsIs "two"': { expr: "Nat" },
    'Cmd_why_in_scope_toplevel "two"': { kind: "WhyInScope" },
    'Cmd_compute_toplevel DefaultCompute "two"': { expr: "2" },
    [`Cmd_compute DefaultCompute 0 ${range} "two"`]: { goalInfo: { expr: "2" } },
    'Cmd_helper_function Simplified 0 noRange "aux n"': { goalInfo: { signature: /^aux : / } },
    [`Cmd_make_case 1 ${range} "\\945"`]: { clauses: ["g zero = ?", "g (suc α) = ?"] },
    [`Cmd_solveOne Normalised 3 ${range} ""`]: { solutions: [{ expression: "2" }] },
    'Cmd_give WithoutForce 0 noRange "Set"': { kind: "Error" },
    'Cmd_give WithoutForce 0 noRange " suc  (n + two) "': { giveResult: { str: "suc (n + two)" } },
    'Cmd_refine_or_intro True 2 noRange ""': { giveResult: { str: /^λ \{/ } },
    'Cmd_elaborate_give Normalised 3 noRange "two"': { giveResult: { str: "2" } },
    [`Cmd_autoOne Normalised 1 ${range} ""`]: { interactionPoint: { id: 1 } },
  };
  const { replies } = talkJson(t, Object.keys(asked));
  t.same(
    replies.flat().filter((reply) => !CORNELIS_RESPONSE.safeParse(reply).success),
    [],
  );
  const main = replies.map((all) =>
    all.find(({ kind }) => /^(Display|Give|Make|Solve)/.test(kind)),
  );
  t.match(
    main.map((reply) => reply.info ?? reply),
    Object.values(asked),
  );
});

/** The names that a reply colours in `text`, which starts at the position `start`. */
const namesIn = (reply, text, start = 1) =>
  reply
    .flatMap(({ info }) => info?.payload ?? [])
    .filter(({ tokenBased }) => tokenBased === "NotOnlyTokenBased")
    .map(({ range: [from, to], atoms }) => `${text.slice(from - start, to - start)}:${atoms[0]}`);

t.test("text that is given is coloured where the client has it", async (t) => {
  const [kept, respelt] = [" suc  (n + two) ", "λ y → f (y + two)"];
  const [, give, , , late] = talkJson(t, [
    'Cmd_load "FILE" []',
    `Cmd_give WithoutForce 0 ${interval("() ", 500)} "${kept}"`,
    'Cmd_give WithoutForce 2 noRange "\\\\y  -> f (y + two)"',
    'Cmd_give WithoutForce 1 noRange "suc (suc α)"',
    `Cmd_highlight 2 ${interval("() ", 700)} "${respelt}"`,
  ]).replies;
  t.match(give, [{ kind: "HighlightingInfo" }, { giveResult: { paren: false } }]);
  t.same(namesIn(give, kept, 500), [
    "suc:inductiveconstructor",
    "n:bound",
    "+:function",
    "two:function",
  ]);
  t.same(namesIn(late, respelt, 700), [
    "y:bound",
    "f:function",
    "y:bound",
    "+:function",
    "two:function",
  ]);
});

t.test(
  "a file that is opened has its names coloured, unless an import must be checked",
  async (t) => {
    const { replies, path } = talkJson(t, [
      'Cmd_load_highlighting_info "FILE"',
      'Cmd_load "FILE" []',
      'Cmd_load_highlighting_info "FILE"',
      'Cmd_load_highlighting_info "Lib.agda"',
      'Cmd_tokenHighlighting "FILE" Keep',
      'Cmd_tokenHighlighting "Lib.agda" Remove',
    ]);
    const [cold, , loaded, imported] = replies;
    t.match(cold, [{ kind: "Status" }, { kind: "HighlightingInfo" }]);
    t.same(namesIn(cold, TEXT), []);
    t.ok(namesIn(loaded, TEXT).includes("refl:inductiveconstructor"));
    t.same(namesIn(imported, FILES["Lib.agda"]), ["Agda.Builtin.Nat:module", "two:function"]);
    t.same(
      ["Test.agda", "Lib.agda"].map((name) => existsSync(path(name))),
      [true, false],
    );
  },
);

t.test("--interaction-exit-on-error", async (t) => {
  const status = (command) =>
    talkJson(t, [command, "Cmd_show_version"], ["--interaction-exit-on-error"]).status;
  t.same(
    ['Cmd_load "FILE" []', 'Cmd_load "Gone.agda" []', "Cmd_nonsense"].map(status),
    [0, 42, 113],
  );
});
