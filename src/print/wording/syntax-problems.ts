// The wording of lexical and grammatical faults.
import type { ParseReason, SyntaxProblem } from "../../syntax/problems.ts";
import { codePoints } from "../terms/literals.ts";

const EXPECTATIONS: ReadonlyMap<string, string> = new Map([
  ["expression", "an expression"],
  ["attribute", "an attribute"],
  ["name", "a name"],
  ["literal", "a literal"],
  ["next", "the end of the statement"],
]);

function expectation(expected: readonly string[]): string {
  if (expected.length === 0) return "";
  return ` Expected ${expected.map((kind) => EXPECTATIONS.get(kind) ?? `'${kind}'`).join(" or ")}.`;
}

function unexpected(found: string, expected: readonly string[]): string {
  const hint =
    found === ":" && expected.length === 0
      ? "\nIf this line is meant to start a declaration, align it with the others of its block: " +
        "indented further, it continues the one before."
      : "";
  return `Unexpected '${found}'.${expectation(expected)}${hint}`;
}

const REASONS: Readonly<
  Record<ParseReason, (found: string, expected: readonly string[]) => string>
> = {
  unexpected,
  "unexpected-end": (found, expected) =>
    (found === "" ? "The text ends too early." : `The statement before '${found}' is incomplete.`) +
    expectation(expected) +
    (found === ""
      ? ""
      : "\nA line that continues a statement must be indented further than its start."),
  misaligned: (found) =>
    `'${found}' is not aligned with the statements of any block that it could belong to.\n` +
    "The first word after 'where', 'field' and the like sets the column for the whole block.",
  "stray-where": () =>
    "This 'where' starts a new statement. Indent it further than the line that it belongs to.",
  "tight-colon": (found) =>
    `${found} is read as one name. A colon needs a space on each side: write '${found.replace(":", " : ").trim()}'.`,
  "late-directive": () =>
    "'constructor' and the other directives of a record come before its declarations.",
  "arrow-for-equals": (found) => `A clause is written 'f x = e', with '=' and not '${found}'.`,
  tab: () => "A tab is not allowed here, since layout depends on columns. Use spaces.",
  unprintable: (found) =>
    `The name ${JSON.stringify(found)} holds the invisible character ${codePoints(found.replace(/\P{C}/gu, ""))}.`,
  unterminated: (found) => `This '${found}' is never closed.`,
  "bad-literal": (found) =>
    `This ${found === "'" ? "character" : "string"} literal is malformed or never closed.`,
  "bad-name-part": (found) =>
    `'${found}' cannot be part of a name: it is reserved or is a literal.\n` +
    "An underscore splits a name into the words of an operator. To join words, use '-', as in 'step-1'.",
  "double-underscore": (found) => `The name ${found} has two underscores in a row.`,
  "qualified-name": (found) => `The name ${found} cannot have a dot here.`,
  "not-a-binder": () => "Expected the name of a variable, '_', or a record pattern in brackets.",
  "not-a-signature-name": () => "Only names can stand before the ':' of a type signature.",
  "conflicting-attributes": (found) => `The attribute '${found}' contradicts an earlier one.`,
  "overlap-without-instance": () =>
    "'overlap' applies only to an instance field, written in double braces.",
  "incomplete-binding": () => "A binding needs a pattern, '←' and an expression.",
  "useless-import-arguments": () =>
    "An import with arguments has no effect unless it is opened or named with 'as'.",
  "bad-synonym-parameter": () =>
    "A parameter of a pattern synonym is a plain variable, perhaps in braces.",
  "bad-pragma": (found) => `There is no pragma '${found}' with these arguments.`,
  "syntax-for-operator": (found) =>
    `${found} has underscores, so it cannot have a syntax declaration as well.`,
  "syntax-holes": (found) => `A syntax declaration must bind ${found} once and use it once.`,
  "syntax-adjacent-holes": (found) =>
    `In a syntax declaration, a word must separate ${found} from the hole before it.`,
  "syntax-without-word": () =>
    "A syntax declaration needs at least one word that is not a variable.",
};

export function wordSyntaxProblem(problem: SyntaxProblem): string {
  switch (problem.code) {
    case "ParseError":
      return REASONS[problem.reason](problem.found, problem.expected);
    case "OverlappingTokensWarning":
      return "This comment runs across literate prose. Close it in the code block where it opens.";
    case "AttributeKindNotEnabled":
      return `The attribute @${problem.attribute} needs the option ${problem.option}.`;
    case "UnknownAttribute":
      return `There is no attribute @${problem.attribute}; it is ignored.`;
    case "MultipleAttributes":
      return `More than one ${problem.attribute} attribute is given; only the last counts.`;
    case "DeclarationsAfterTopLevelModule":
      return "These declarations stand outside the top-level module. Indent them like its others.";
  }
}
