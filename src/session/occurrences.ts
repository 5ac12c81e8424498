// What each name that is written in a file refers to.
import { decodeText } from "../project/encoding.ts";
import type { Host } from "../project/host.ts";
import type { Clause } from "../scope/abstract.ts";
import { LocalName, type QName } from "../scope/names.ts";
import { wordsOfName } from "../syntax/notation.ts";
import { Source } from "../syntax/source.ts";
import type { Span } from "../syntax/span.ts";
import type { Token } from "../syntax/token.ts";
import type { Document } from "./document.ts";
import { forEachNode, type Node } from "../scope/tree.ts";

export type Meaning = QName | LocalName;

function wordsOf(name: Meaning): string[] {
  const notation = name instanceof LocalName ? undefined : name.traits.notation;
  return [
    name.text,
    ...wordsOfName(name.text),
    ...(notation?.parts.flatMap((part) => (part.kind === "word" ? part.text : [])) ?? []),
  ];
}

/** Of overloaded names, the first stands for all. */
function meaningOf(node: Node): Meaning | undefined {
  switch (node.kind) {
    case "local":
    case "global":
      return node.name;
    case "constructor":
    case "projection":
    case "postfix":
      return node.names[0];
    case "apply":
      return "head" in node ? meaningOf(node.head) : undefined;
    default:
      return undefined;
  }
}

/** The name tokens of declarations, expressions and patterns. Import lists are not covered. */
export function occurrencesIn({ tokens, analysis }: Document): Map<Token, Meaning> {
  const found = new Map<Token, Meaning>();
  /** Inner nodes come first, so that the words left over in `span` are the operator's own. */
  const claim = (span: Span, name: Meaning, mayBeRenamed: boolean): void => {
    const words = wordsOf(name);
    const within = tokens.within(span);
    for (const token of within) {
      const word = token.text
        .slice(token.text.lastIndexOf(".") + 1)
        .replace(/^_(?=[^_]+$)|(?<=^[^_]+)_$/, "");
      const fits = words.includes(word) || (mayBeRenamed && within.length === 1);
      if (token.kind === "name" && fits && !found.has(token)) found.set(token, name);
    }
  };
  const claimClauses = (clauses: readonly Clause[], name: QName): void => {
    for (const { lhsSpan, rhs } of clauses) {
      claim(lhsSpan, name, false);
      let last = rhs;
      while ("next" in last) last = last.next;
      if (last.kind === "with" && "clauses" in last) claimClauses(last.clauses, name);
    }
  };

  const { scoped } = analysis.elaboration ?? {};
  for (const key of scoped?.exports.keys() ?? []) {
    const name = scoped?.exports.declared(key);
    if (name?.site && name.text !== "_" && tokens.within(name.site).length === 1)
      claim(name.site, name, name.kind === "module");
  }
  forEachNode(scoped?.declarations, (node) => {
    const name = meaningOf(node);
    if (name && "span" in node) claim(node.span, name, node.kind !== "apply");
    const bound = "binders" in node ? (node.binders as readonly { name: unknown }[]) : [node];
    for (const each of bound) {
      if ("name" in each && each.name instanceof LocalName) claim(each.name.site, each.name, false);
    }
    if (node.kind === "function") claimClauses(node.clauses, node.name);
  });
  return found;
}

export interface Site {
  readonly file: string;
  readonly source: Source;
  readonly span: Span;
}

/** Gives a function that finds where a name is declared. It reads each imported file once. */
export function siteFinder(host: Host, document: Document): (name: Meaning) => Site | null {
  const own = document.analysis.elaboration?.request.unit;
  const sources = new Map<string, Source | undefined>();
  return (meaning) => {
    const name = meaning instanceof LocalName ? meaning : meaning.canonical;
    const { site: span } = name;
    if (!span) return null;
    if (name instanceof LocalName || name.unit === own)
      return { file: document.revision.file, source: document.source, span };
    const file = document.analysis.pathOf(name.unit);
    if (file && !sources.has(file)) {
      const bytes = host.read(file);
      sources.set(file, bytes && new Source(decodeText(bytes).text));
    }
    const source = file && sources.get(file);
    return source ? { file, source, span } : null;
  };
}

export function occurrenceAt(document: Document, offset: number): [Token, Meaning] | undefined {
  return [...occurrencesIn(document)].find(([{ from, to }]) => from <= offset && offset < to);
}
