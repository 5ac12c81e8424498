// Literate formats. Prose is blanked, never removed, so offsets are those of the file.
import type { Span } from "./span.ts";

export type SourceFormat = "agda" | "markdown" | "tex" | "rst" | "org" | "typst" | "forester";

export const SOURCE_EXTENSIONS: ReadonlyMap<string, SourceFormat> = new Map([
  [".agda", "agda"],
  [".lagda", "tex"],
  [".lagda.tex", "tex"],
  [".lagda.md", "markdown"],
  [".lagda.rst", "rst"],
  [".lagda.org", "org"],
  [".lagda.typ", "typst"],
  [".lagda.tree", "forester"],
]);

const EXTENSION = /\.(?:agda|lagda(?:\.(?!l?agda$)[a-z]+)?)$/i;

/** In lower case, as some tools write extensions in capitals. Undefined if it is none of Agda's. */
export function extensionOf(path: string): string | undefined {
  const extension = EXTENSION.exec(path)?.[0].toLowerCase();
  return extension && SOURCE_EXTENSIONS.has(extension) ? extension : undefined;
}

/** The format that the extension of `path` names, and plain Agda for any other. */
export const formatOf = (path: string): SourceFormat =>
  SOURCE_EXTENSIONS.get(extensionOf(path) ?? "") ?? "agda";

/** Is shown the lines of a file in order, and says of each whether it is code. */
type LineClassifier = (line: string) => boolean;

/** Code lies between fences. A block that `foreign` opens is in another language. */
function fenced(open: RegExp, close: RegExp, foreign?: RegExp): LineClassifier {
  let state: "prose" | "code" | "foreign" = "prose";
  return (line) => {
    if (state === "prose") {
      if (open.test(line)) state = "code";
      else if (foreign?.test(line)) state = "foreign";
      return false;
    }
    if (close.test(line)) state = "prose";
    return state === "code";
  };
}

/** Code is the indented block after a line that ends in `::` and is not a directive. */
function indented(): LineClassifier {
  let announced = false;
  let margin = "";
  return (line) => {
    if (line.trim() === "") return margin !== "";
    if (announced) margin = line.slice(0, line.length - line.trimStart().length);
    announced = false;
    if (margin !== "" && line.startsWith(margin)) return true;
    margin = "";
    announced = /::\s*$/.test(line) && !/^\s*\.\.\s/.test(line);
    return false;
  };
}

function classifier(format: Exclude<SourceFormat, "agda">): LineClassifier {
  switch (format) {
    case "markdown":
    case "typst":
      return fenced(/```(agda)?\s*$/, /^\s*```\s*$/, /^\s*```[\w-]+\s*$/);
    case "tex":
      return fenced(/^(?:[^\\%]|\\.)*?\\begin\{code\}/, /^\s*\\end\{code\}/);
    case "org":
      return fenced(/#\+begin_src agda2(\s|$)/i, /^\s*#\+end_src/i, /^\s*#\+begin_src\s/i);
    case "forester":
      return fenced(/\\agda\{\s*$/, /^\}/);
    case "rst":
      return indented();
  }
}

/** The text with its prose replaced by spaces, and the stretches that were replaced. */
export function blankProse(text: string, format: SourceFormat): { code: string; prose: Span[] } {
  if (format === "agda") return { code: text, prose: [] };
  const isCode = classifier(format);
  const prose: Span[] = [];
  let from = 0;
  const lines = text.split("\n").map((line) => {
    const span = { from, to: Math.min(from + line.length + 1, text.length) };
    from = span.to;
    if (isCode(line)) return line;
    const last = prose.at(-1);
    if (last?.to === span.from) prose[prose.length - 1] = { from: last.from, to: span.to };
    else prose.push(span);
    return " ".repeat(line.length);
  });
  return { code: lines.join("\n"), prose };
}

/** The part of the line before a block that opens it. What precedes that is prose. */
const OPENING: Readonly<Record<SourceFormat, RegExp>> = {
  agda: /$/,
  rst: /$/,
  markdown: /```(agda)?\s*$/,
  typst: /```(agda)?\s*$/,
  tex: /\\begin\{code\}/,
  org: /#\+begin_src/i,
  forester: /\\agda\{\s*$/,
};

/** The delimiters of each stretch of code. They are empty where the format has none. */
export function fencesOf(
  text: string,
  format: SourceFormat,
  prose: readonly Span[],
): { open: Span; close: Span }[] {
  const edge = (at: number): Span => ({ from: at, to: at });
  const around = [edge(0), ...prose, edge(text.length)];
  return around.slice(1).flatMap((after, index) => {
    const before = around[index];
    if (before.to === after.from) return [];
    const lastLine = before.from + text.slice(before.from, before.to).search(/[^\n]*\n?$/);
    const start = text.slice(lastLine, before.to).search(OPENING[format]);
    const firstLineEnd = text.indexOf("\n", after.from) + 1 || after.to;
    const close = format === "rst" ? edge(after.from) : { from: after.from, to: firstLineEnd };
    return { open: { from: lastLine + start, to: before.to }, close };
  });
}
