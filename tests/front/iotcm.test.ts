import t from "tap";
import { parseIotcm } from "../../protocol/iotcm.ts";
import { workspace } from "../support/lacuna.ts";

const TEXT = `module Test where\r
open import Agda.Builtin.Nat\r
-- 𝔸\r
f : Nat → Nat\r
f n = {! n !}\r
  where k = 1\r
{-# TERMINATING #-}\r
spin : Nat → Nat\r
spin n = spin n\r
`;
const LOAD = 'Cmd_load "Test.agda" []';

function converse(t, mode, commands, text = TEXT) {
  const input = commands
    .map((command) => `IOTCM "Test.agda" NonInteractive Direct (${command})\n`)
    .join("");
  const { status, output, errors } = workspace(t, { "Test.agda": text }).run([mode], { input });
  t.same([status, errors], [0, ""]);
  return output.split(mode === "--interaction" ? "Agda2> " : "JSON> ").slice(1);
}

const json = (t, commands, text?) =>
  converse(t, "--interaction-json", commands, text).map(
    (answer) => answer.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [],
  );
const kinds = (responses) => responses.map(({ kind, info }) => info?.kind ?? kind);

t.test("requests are read in every client's spelling", async (t) => {
  const args = (command) => parseIotcm(`IOTCM "F" None Indirect( ${command} ) \r`)?.args;
  const position = "(Pn () 0 2 3)";
  t.match(args('Cmd_give WithoutForce 1 noRange "\\8594\\&1\\x3bb\\SOH\\SO\\"\\^A\\  \\é"'), {
    goal: 1,
    start: null,
    text: '→1λ\x01\x0e"\x01é',
  });
  for (const unit of ["()", ""]) {
    const range = `(intervalsToRange (Just (mkAbsolute "/F")) [Interval ${unit} ${position} ${position}])`;
    t.match(args(`Cmd_refine 0 ${range} ""`), { start: 0 });
  }
  t.match(args('Cmd_autoOne 0 noRange ""'), { rewrite: "AsIs" });
  t.match(args('Cmd_autoOne (Normalised) 0 noRange ""'), { rewrite: "Normalised" });
  t.equal(args("Cmd_give 0"), undefined);
  t.equal(args("constructor"), undefined);
});

t.test("a load sends its responses in Agda's order, with offsets as Agda counts", async (t) => {
  const [load] = json(t, [LOAD]);
  t.same(kinds(load), [
    "Status",
    "ClearRunningInfo",
    "ClearHighlighting",
    "RunningInfo",
    "HighlightingInfo",
    "HighlightingInfo",
    "Status",
    "AllGoalsWarnings",
    "InteractionPoints",
  ]);
  const pos = [...TEXT.replaceAll("\r", "").split("{!")[0]].length + 1;
  t.match(load.at(-1).interactionPoints, [{ id: 0, range: [{ start: { pos, line: 5, col: 7 } }] }]);
  t.same(load[4].info.payload.find(({ atoms }) => atoms[0] === "hole").range, [pos, pos + 7]);
});

t.test("names are highlighted by kind, with their definition sites", async (t) => {
  const text = "open import Agda.Builtin.Nat\nf : Nat → Nat\nf (suc n) = n + f n\nf 0 = missing\n";
  const names = json(t, [LOAD], text)[0][5].info.payload;
  const shown = names.map(
    ({ range: [from, to], atoms }) => `${text.slice(from - 1, to - 1)}:${atoms}`,
  );
  t.equal(
    shown.join(" "),
    "Agda.Builtin.Nat:module f:function Nat:datatype Nat:datatype f:function suc:inductiveconstructor n:bound n:bound +:function,operator f:function n:bound f:function",
  );
  t.match(names[2].definitionSite.filepath, /Agda\/Builtin\/Nat\.agda$/);
  t.equal(names[7].definitionSite.position, names[6].range[0]);
});

t.test("goal commands answer in S-expressions", async (t) => {
  const [, type, split, refine, give, bad] = converse(t, "--interaction", [
    LOAD,
    'Cmd_goal_type_context Simplified 0 noRange ""',
    'Cmd_make_case 0 noRange "n"',
    'Cmd_refine 0 noRange "suc"',
    'Cmd_give WithoutForce 1 noRange "n + k"',
    'Cmd_compute_toplevel DefaultCompute "nothing"',
  ]);
  t.match(type, /"\*Goal type etc\.\*" "Goal: Nat\\n—{60}\\nn : Nat"/);
  t.match(split, `(agda2-make-case-action '("f zero = ?" "f (suc n) = ?"))`);
  t.match(refine, /\(agda2-give-action 0 "suc \?"\)[^]*\(agda2-goals-action '\(1\)\)/);
  t.match(give, /\(agda2-give-action 1 "\(n \+ k\)"\)[^]*\*All Done\*/);
  t.match(bad, /"\*Error\*" ".*\[NotInScope\]/);
});

t.test("a stopping error ends a load, and others leave the goals", async (t) => {
  const [stopped] = json(t, [LOAD], TEXT.replace("k = 1", "k = missing"));
  t.same(kinds(stopped).slice(-4), ["Error", "JumpToError", "HighlightingInfo", "Status"]);
  const [looping] = json(t, [LOAD], TEXT.replace("{-# TERMINATING #-}", ""));
  t.match(looping.at(-2).info, {
    visibleGoals: [{ type: "Nat" }],
    errors: [{ message: /TerminationIssue/ }],
  });
});

t.test("abort stops work that would never end, and exit ends the server", async (t) => {
  const spin = 'Cmd_compute_toplevel DefaultCompute "spin 0"';
  const answers = json(t, [spin, spin, "Cmd_abort", "Cmd_show_version", "Cmd_exit", LOAD]);
  t.same(answers.map(kinds), [["DoneAborting", "Status"], ["Status", "Version"], ["DoneExiting"]]);
});

t.test("what cannot be read or done is said", async (t) => {
  const [unread, compile] = converse(t, "--interaction", [
    "Cmd_nonsense",
    'Cmd_compile GHC "Test.agda" []',
  ]);
  t.match(unread, /^cannot read: /);
  t.match(compile, /\[Unsupported\]/);
});

t.test("auto gives a term, lists answers, or makes cases", async (t) => {
  const text = `module Test where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
b : Bool
b = ?
not : Bool → Bool
not true = false
not false = true
twice : ∀ x → not (not x) ≡ x
twice x = ?
`;
  const auto = (goal, options) => `Cmd_autoOne AsIs ${goal} noRange "-t 300 ${options}"`;
  const [, listed, given, made] = json(
    t,
    [LOAD, auto(0, "-l"), auto(0, "-s 1"), auto(1, "")],
    text,
  );
  t.match(listed[1].info, { kind: "Auto", info: "0  false\n1  true" });
  t.match(given[0], { kind: "GiveAction", giveResult: { str: "true" } });
  t.match(made[0], {
    kind: "MakeCase",
    clauses: ["twice false = refl", "twice true = refl"],
  });
});

t.test("elaborating unfolds a projection-like function, as Agda does", async (t) => {
  const text = `record Box (A : Set) : Set where field held : A
open Box
out : (A : Set) → Box A → A
out _ box = held box
f : (A : Set) → Box A → A
f A b = ?
`;
  const commands = [LOAD, 'Cmd_elaborate_give Instantiated 0 noRange "out _ b"'];
  t.match(converse(t, "--interaction", commands, text)[1], '(agda2-give-action 0 "held b")');
});
