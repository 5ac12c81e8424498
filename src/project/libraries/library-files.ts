// The grammars of `.agda-lib`, `libraries` and `defaults` files.
import P from "parsimmon";
import { oddCharacterIn } from "../../print/wording/library-problems.ts";
import type { Range } from "../../syntax/source.ts";
import { parentOf, resolvePath } from "../paths.ts";

export interface Library {
  readonly path: string;
  /** With its version, if it has one: `standard-library-2.2`. Empty for a nameless project. */
  readonly name: string;
  readonly includes: readonly string[];
  readonly dependencies: readonly string[];
  readonly flags: readonly string[];
  /** Every field as written, known or not. */
  readonly fields: readonly Field[];
}

export interface Field {
  readonly label: string;
  readonly range: Range;
}

export const FIELD_LABELS: readonly string[] = ["name", "include", "depend", "flags"];

/** macOS leaves `._NAME` in archives, and Emacs keeps `.#NAME` while it has unsaved changes. */
export const isLibraryFileName = (name: string): boolean =>
  /\.agda-lib$/i.test(name) && !/^\.[_#]/.test(name);

interface LibrarySyntaxError {
  readonly line: number;
  readonly why: string;
}

/** A comment needs a space after its dashes, which sets it apart from a flag. */
const COMMENT = /(^|[ \t])--([ \t].*)?$/gm;

export const withoutComments = (text: string): string =>
  text.replace(/\r\n?/g, "\n").replace(COMMENT, "$1");

function libraryGrammar() {
  // A field goes on for as long as the following lines are indented.
  const gap = P.regexp(/(?:[ \t]|\n\s*?(?=[ \t]\S))*/);
  const word = P.regexp(/(?:\\[ \\]|\S)+/).map((text) => text.replace(/\\([ \\])/g, "$1"));
  const label = P.regexp(/([^\s:]+)[ \t]*:/, 1);
  const field = P.seq(P.index, label.skip(gap), word.skip(gap).many());
  return P.optWhitespace.then(field.skip(P.optWhitespace).many());
}

export function parseLibraryFile(path: string, text: string): Library | LibrarySyntaxError {
  const code = withoutComments(text);
  for (const [index, line] of code.split("\n").entries()) {
    const odd = oddCharacterIn(line);
    if (odd) return { line: index + 1, why: `there is ${odd}. Remove it, or put a plain space.` };
  }
  const parsed = libraryGrammar().parse(code);
  if (!parsed.status) {
    return { line: parsed.index.line, why: "expected a field, such as `include: src`." };
  }
  const fields = new Map<string, string[]>();
  for (const [{ line }, label, words] of parsed.value) {
    if (fields.has(label) && label !== "flags") {
      return { line, why: `the field \`${label}\` is given twice.` };
    }
    if (label === "name" && words.length !== 1) return { line, why: "a name is one word." };
    fields.set(label, [...(fields.get(label) ?? []), ...words]);
  }
  return {
    path,
    name: fields.get("name")?.[0] ?? "",
    includes: (fields.get("include") ?? []).map((folder) => resolvePath(parentOf(path), folder)),
    dependencies: namesIn((fields.get("depend") ?? []).join(" ")),
    flags: fields.get("flags") ?? [],
    fields: parsed.value.map(([{ line, column }, label]) => ({
      label,
      range: { start: { line, column }, end: { line, column: column + [...label].length } },
    })),
  };
}

/** The library names in a `defaults` file or a `depend` field. */
export function namesIn(text: string): string[] {
  return withoutComments(text).match(/[^\s,]+/g) ?? [];
}

/** The paths in a `libraries` file, one a line, with `~`, `$NAME` and `${NAME}` expanded. */
export function pathsIn(text: string, environment: (name: string) => string | undefined): string[] {
  const variable = P.regexp(/\$\{(\w+)\}/, 1).or(P.regexp(/\$(\w+)/, 1));
  const home = P.regexp(/~(?=[/\\]|$)/).result("HOME");
  const expand = (name: string) => environment(name) ?? "";
  const path = P.seq(home.map(expand).fallback(""), variable.map(expand).or(P.any).many().tie());
  return withoutComments(text)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "")
    .map((line) => path.tie().tryParse(line));
}
