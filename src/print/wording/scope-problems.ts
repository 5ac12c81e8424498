// The wording of scope faults, with suggestions drawn from the scope in which they arose.
import type { QName } from "../../scope/names/names.ts";
import type { OperatorNote, ScopeProblem } from "../../scope/names/problems.ts";
import { isPatternHead } from "../../scope/names/resolve.ts";
import type { Scope } from "../../scope/names/scope.ts";
import type { TopScope } from "../../scope/names/top-scope.ts";
import { isOperatorName, opensLeft, opensRight, wordsOfName } from "../../syntax/notation.ts";
import { codePoints } from "../terms/literals.ts";
import { listed } from "./phrases.ts";
import { SCOPE_MESSAGES } from "./scope-messages.ts";
import { wordSyntaxProblem } from "./syntax-problems.ts";

const MOST_SUGGESTIONS = 4;
/** Advice looks at every name in scope, so only this many unknown names of a file get it. */
const MOST_ADVISED = 100;

/** The number of insertions, deletions, replacements and swaps that turn one into the other. */
function editDistance(one: readonly string[], other: readonly string[]): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= one.length; i++) {
    const row = [i];
    for (let j = 1; j <= other.length; j++) {
      const replaced = rows[i - 1][j - 1] + Number(one[i - 1] !== other[j - 1]);
      const swaps = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      row.push(
        Math.min(
          row[j - 1] + 1,
          rows[i - 1][j] + 1,
          replaced,
          swaps ? rows[i - 2][j - 2] + 1 : Infinity,
        ),
      );
    }
    rows.push(row);
  }
  return rows[one.length][other.length];
}

function nearSpellings(wanted: string, known: Iterable<string>): string[] {
  const letters = (text: string) => [...text.replaceAll("_", "").toLowerCase()];
  const target = letters(wanted);
  const tolerance = Math.min(2, Math.floor(target.length / 3));
  return [...new Set(known)]
    .filter(
      (text) => text !== wanted && Math.abs(letters(text).length - target.length) <= tolerance,
    )
    .map((text) => ({ text, distance: editDistance(target, letters(text)) }))
    .filter(({ distance }) => distance <= tolerance)
    .sort((one, other) => one.distance - other.distance)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ text }) => text);
}

function spellingsIn(
  scope: Scope,
  qualifier: readonly string[],
  of: "names" | "modules",
): string[] {
  if (qualifier.length > 0) {
    return scope
      .modules(qualifier)
      .flatMap(({ contents }) => [...(of === "names" ? contents.nameKeys : contents.moduleKeys)]);
  }
  const spellings = scope.spellings(of);
  for (let local = scope.locals; local && of === "names"; local = local.previous)
    spellings.unshift(local.name.text);
  return spellings;
}

/** The loaded modules that export the name or an operator with that word, nearest first. */
function exporters(scope: Scope, text: string): { module: string; spelling: string }[] {
  const topScopes = new Set<TopScope>(scope.frame.topScope.imports());
  for (const topScope of topScopes)
    for (const imported of topScope.imports()) topScopes.add(imported);
  return [...topScopes]
    .flatMap(({ module, contents }) => {
      const [spelling] = contents.nameKeys.has(text) ? [text] : contents.tagged("word", text);
      return spelling === undefined ? [] : { module: module.text, spelling };
    })
    .slice(0, MOST_SUGGESTIONS);
}

/** What to type to get a name. `operator` is the one that it seems to be a word of. */
function howToImport(scope: Scope, text: string, operator?: string): string[] {
  const found = exporters(scope, text);
  if (found.length === 0 && operator)
    return [`If it is the operator ${operator}, import that: open import … using (${operator})`];
  const lines = found.map(({ module, spelling }) => `${module} exports ${spelling}.`);
  return found.length > 0
    ? [...lines, `To get it, write: open import ${found[0].module} using (${found[0].spelling})`]
    : [];
}

function notInScope(
  name: string,
  scope: Scope,
  of: "names" | "modules",
  { others = [], operator: meant }: { others?: readonly string[]; operator?: string } = {},
): string {
  const qualifier = name.split(".");
  const text = qualifier.pop() ?? name;
  const lines = [of === "names" ? `Not in scope: ${name}` : `No module ${name} is in scope.`];
  const known = spellingsIn(scope, qualifier, of);
  const near = nearSpellings(text, known).map((spelling) => [...qualifier, spelling].join("."));
  const twin = known.find(
    (spelling) => spelling !== text && spelling.normalize() === text.normalize(),
  );
  if (twin) {
    const [here, there] = [text, twin].map(codePoints);
    lines.push(
      `${twin} is in scope and looks the same, but is in another Unicode normal form: ${there}, and not ${here}.`,
    );
  } else if (near.length > 0) lines.push(`Did you mean ${near.join(" or ")}?`);
  if (of === "modules")
    return [...lines, `If it is a file, write 'import ${name}' first.`].join("\n");
  if (qualifier.length > 0 && scope.modules(qualifier).length === 0) {
    lines.push(`There is no module ${qualifier.join(".")} in scope either.`);
  }
  const operator = known.find(
    (spelling) => isOperatorName(spelling) && wordsOfName(spelling).includes(text),
  );
  if (operator)
    lines.push(
      `${text} is a word of the operator ${operator}, which needs all its words and operands.`,
      ...accidentalOperator(operator),
    );
  else lines.push(...howToImport(scope, text, meant));
  if (others.length > 0) {
    lines.push(
      `Nor ${others.length > 1 ? "are" : "is"} ${listed(others)}. If these are words of an operator or a notation, import it.`,
    );
    return lines.join("\n");
  }
  if (qualifier.length === 0 && /[^\p{L}\p{N}_'′-]/u.test(text) && /[\p{L}\p{N}]/u.test(text)) {
    lines.push(`${text} is read as one name: operators need spaces around them.`);
  }
  return lines.join("\n");
}

function describeOperator({ name, notation, fixity }: OperatorNote): string {
  const [left, right] = [opensLeft(notation), opensRight(notation)];
  const written = notation.parts.map((part) => (part.kind === "word" ? part.text : "_")).join("");
  const title = name.endsWith(written) ? name : `${written} (syntax for ${name})`;
  if (!left && !right) return `  ${title}: closed`;
  const keyword = { left: "infixl", right: "infixr", none: "infix" }[fixity.associativity];
  return `  ${title}: ${left && right ? keyword : left ? "postfix, level" : "prefix, level"} ${fixity.level}`;
}

/** `is_even` is an operator with the words `is` and `even`, which its author seldom means. */
function accidentalOperator(name: string): string[] {
  if (!/^[\p{L}\p{N}]+(_[\p{L}\p{N}]+)+$/u.test(name)) return [];
  return [
    `The underscore makes ${name} an operator. If that is not meant, call it ${name.replaceAll("_", "-")}.`,
  ];
}

function withOperators(
  heading: string,
  operators: readonly OperatorNote[],
  advice: string,
): string {
  if (operators.length === 0) return heading;
  return [
    heading,
    "The operators involved:",
    ...new Set(operators.map(describeOperator)),
    advice,
    ...new Set(operators.flatMap(({ name }) => accidentalOperator(name))),
  ].join("\n");
}

function notAConstructor({ applied, scope }: { applied: string | null; scope: Scope }): string {
  if (applied === null) return ".";
  const kind = scope.names([], applied).at(0)?.name.kind;
  if (kind === "function" || kind === "primitive" || kind === "postulate") {
    const hasSuccessor = applied === "_+_" && scope.names([], "suc").length > 0;
    const advice = hasSuccessor
      ? "For n + 1, write suc n."
      : "Match on constructors, or bind a variable and use `with`.";
    return `, and ${applied} is a function. ${advice}`;
  }
  if (!kind && !scope.local(applied) && isOperatorName(applied))
    return [
      `, and ${applied} is not in scope.`,
      ...howToImport(scope, wordsOfName(applied)[0], applied),
    ].join("\n");
  const near = nearSpellings(applied, scope.spellings("names")).filter((text) =>
    scope.names([], text).some(({ name }) => isPatternHead(name)),
  );
  return `, and ${applied} is not one.${near.length > 0 ? ` Did you mean ${near.join(" or ")}?` : ""}`;
}

function origin(name: QName): string {
  const through = name.copy ? `, a copy of ${name.canonical.qualified}` : "";
  return `${name.qualified} (${name.kind.replace("-", " ")}${through})`;
}

/** `wordScopeProblem` for the problems of one file, in order. */
export function scopeWording(): (problem: ScopeProblem) => string {
  let unknownNames = 0;
  return (problem) =>
    problem.code === "NotInScope" && ++unknownNames > MOST_ADVISED
      ? `Not in scope: ${problem.name}`
      : wordScopeProblem(problem);
}

export function wordScopeProblem(problem: ScopeProblem): string {
  switch (problem.code) {
    case "NotInScope":
      return notInScope(problem.name, problem.scope, "names", problem);
    case "NoSuchModule":
      return notInScope(problem.name, problem.scope, "modules");
    case "AmbiguousName":
    case "AmbiguousModule":
      return [
        `${problem.name} is ambiguous. It can mean`,
        ...(problem.code === "AmbiguousName" && problem.local ? ["  the local variable"] : []),
        ...problem.candidates.map((candidate) => `  ${origin(candidate)}`),
        "Qualify it, or hide all but one where they are opened.",
      ].join("\n");
    case "ClashingDefinition":
      return `The name ${problem.name} is taken by ${problem.previous ? origin(problem.previous) : "a local variable"}.`;
    case "ClashingModule":
    case "ShadowedModule":
      return `The module name ${problem.name} is taken by ${problem.previous.qualified}.`;
    case "NoParseForApplication":
      return withOperators(
        `Cannot parse the application ${problem.text}`,
        problem.operators,
        "Each underscore in a name takes an operand. If all are there, add brackets or a fixity.",
      );
    case "NoParseForLHS":
      return withOperators(
        `Cannot parse the left-hand side ${problem.text}\nOnly a constructor in scope can be applied in a pattern${notAConstructor(problem)}`,
        problem.applied !== null && isOperatorName(problem.applied) ? [] : problem.operators,
        "Each underscore in a name marks the place of an operand.",
      );
    case "AmbiguousParseForApplication": {
      const heading = [
        `${problem.text} can be read in more than one way:`,
        ...problem.readings,
      ].join("\n  ");
      return withOperators(heading, problem.operators, "Add brackets.");
    }
    case "AmbiguousParseForLHS":
      return withOperators(
        `The left-hand side ${problem.text} can be read in more than one way.`,
        problem.operators,
        "Add brackets.",
      );
    case "AttributeKindNotEnabled":
      return wordSyntaxProblem(problem);
    default:
      if (
        problem.subject !== "" &&
        (problem.code === "DoNotationError" || problem.code === "IdiomBracketError")
      ) {
        return `This notation stands for a call of ${problem.subject}, which is not in scope.`;
      }
      return SCOPE_MESSAGES[problem.code].replaceAll("%", () => problem.subject);
  }
}
