// The declarations of a file as a tree, from its text alone.
import { decodeText } from "../../project/encoding.ts";
import { stemOf } from "../../project/paths.ts";
import type { NameKind } from "../../scope/names/names.ts";
import { type BlockKeyword, type Declaration, dotted, type Name } from "../../syntax/concrete.ts";
import { type ParsedModule, parseModule } from "../../syntax/grammar/parse.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import type { Session } from "../session.ts";

export interface Heading {
  readonly name: string;
  readonly kind: NameKind;
  /** Of the name. */
  readonly site: Span;
  /** Of a function, with its clauses. */
  readonly span: Span;
  readonly children: readonly Heading[];
}

const BLOCK_KINDS: Partial<Record<BlockKeyword, NameKind>> = {
  field: "field",
  macro: "macro",
  postulate: "postulate",
  primitive: "primitive",
  variable: "variable",
};

/** `kind` is what a signature declares here. */
function headingsOf(declarations: readonly Declaration[], kind: NameKind): Heading[] {
  const headings: Heading[] = [];
  const add = (name: Name, kind: NameKind, span: Span, children: readonly Heading[] = []) => {
    if (name.text === "_") headings.push(...children);
    else headings.push({ name: dotted(name), kind, site: name.span, span, children });
  };
  let isAfterSignature = false;
  for (const declaration of declarations) {
    const { span } = declaration;
    if (declaration.kind === "clause") {
      const [only, more] = declaration.lhsNames;
      const isDeclared = headings.some(({ name }) => name === only);
      const last = headings.at(-1);
      if (!more && !isDeclared && declaration.lhs.kind === "name")
        add(declaration.lhs.name, kind, span);
      else if (last && isAfterSignature)
        headings[headings.length - 1] = { ...last, span: spanning(last.span, span) };
      continue;
    }
    if (declaration.kind !== "pragma")
      isAfterSignature = declaration.kind === "signature" && declaration.name.text !== "_";
    if (declaration.kind === "signature") add(declaration.name, kind, span);
    else if (declaration.kind === "constructor") add(declaration.name, "constructor", span);
    else if (declaration.kind === "synonym") add(declaration.name, "pattern-synonym", span);
    else if (declaration.kind === "application") add(declaration.name, "module", span);
    else if (declaration.kind === "unquote" && declaration.form !== "define")
      for (const name of declaration.names) add(name, "function", span);
    else if (declaration.kind === "block")
      headings.push(...headingsOf(declaration.body, BLOCK_KINDS[declaration.keyword] ?? kind));
    else if (["data", "record", "module"].includes(declaration.kind) && "body" in declaration) {
      const inner = declaration.kind === "data" ? "constructor" : "function";
      add(declaration.name, declaration.kind, span, headingsOf(declaration.body ?? [], inner));
    }
  }
  return headings;
}

export const outlineOf = ({ body }: ParsedModule): Heading[] => headingsOf(body, "function");

export interface FoundHeading {
  readonly heading: Heading;
  /** The module that it is in, with dots. */
  readonly container: string;
  readonly file: string;
  readonly source: Source;
}

export function flattened(parsed: ParsedModule, file: string): FoundHeading[] {
  const { source, name } = parsed;
  const within = (headings: readonly Heading[], path: readonly string[]): FoundHeading[] =>
    headings.flatMap((heading) => [
      { heading, container: path.join("."), file, source },
      ...within(heading.children, [...path, heading.name]),
    ]);
  return within(outlineOf(parsed), name === null ? [] : [name]);
}

/** The declarations of some files whose names hold `query`, in any case. Short names come first. */
export function headingsMatching(
  { host, checkpoint }: Session,
  paths: readonly string[],
  query: string,
): FoundHeading[] {
  const holds = (text: string) => text.toLowerCase().includes(query.trim().toLowerCase());
  const found = paths.flatMap((path) => {
    checkpoint();
    const bytes = stemOf(path) && host.read(path);
    const text = bytes ? decodeText(bytes).text : "";
    const all = holds(text) ? flattened(parseModule(new Source(text, formatOf(path))), path) : [];
    return all.filter(({ heading }) => holds(heading.name));
  });
  return found.sort((one, other) => one.heading.name.length - other.heading.name.length);
}
