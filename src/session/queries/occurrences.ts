// What each name that is written in a file refers to.
import { decodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import type { WrittenClause } from "../../scope/names/abstract.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import { forEachNode, type Node } from "../../scope/names/tree.ts";
import { wordsOfName } from "../../syntax/notation.ts";
import { Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";

export type Meaning = QName | LocalName;

function wordsOf(name: Meaning, spelling: string): string[] {
  const notation = name instanceof LocalName ? undefined : name.traits.notation;
  return [spelling, ...wordsOfName(spelling), ...(notation?.words ?? [])];
}

/** A name somewhere in `span`: the function of a clause, or the later words of an operator. */
interface Claim {
  readonly span: Span;
  readonly name: Meaning;
  readonly spelling: string;
}

function clauseClaims(clauses: readonly WrittenClause[], name: QName): Claim[] {
  return clauses.flatMap(({ lhsSpan: span, rhs }) => {
    let last = rhs;
    while ("next" in last) last = last.next;
    const inner = last.kind === "with" ? clauseClaims(last.clauses, name) : [];
    return [{ span, name, spelling: name.text }, ...inner];
  });
}

/** The names that `node` binds. */
function boundBy(node: Node): LocalName[] {
  const parts: readonly object[] = "binders" in node ? (node.binders as object[]) : [node];
  return parts.flatMap((part) =>
    "name" in part && part.name instanceof LocalName ? part.name : [],
  );
}

/** Each token that names something, and each such word of a pragma. */
export function occurrencesIn({ tokens, analysis }: Document): Map<Span, Meaning> {
  const { scoped, elaboration } = analysis;
  const resolved = elaboration?.checked.resolved();
  const found = new Map<number, [Span, Meaning]>();
  const claims: Claim[] = [];
  const put = (span: Span, name: Meaning): void => {
    // In the types of later fields, a field is a variable that is bound where it is declared.
    const declared = name instanceof LocalName ? found.get(name.site.from)?.[1] : undefined;
    if (!found.has(span.from))
      found.set(span.from, [span, declared?.text === name.text ? declared : name]);
  };
  /** Names that sugar makes up have the span of something else, so the words must agree. */
  const claim = ({ span, name, spelling }: Claim): void => {
    const words = wordsOf(name, spelling);
    for (const token of tokens.within(span)) {
      if (token.kind !== "name" || found.has(token.from)) continue;
      const text = token.text.slice(token.text.lastIndexOf(".") + 1);
      const isSection = wordsOfName(text).every((word) => words.includes(word));
      if (isSection || words.includes(text) || token.text === spelling) put(token, name);
    }
    // A pragma is one token.
    const around = tokens.before(span);
    if (around?.kind === "pragma" && span.to <= around.to) put(span, name);
  };

  for (const key of scoped?.exports.keys() ?? []) {
    const name = scoped?.exports.declared(key);
    if (name?.site && name.text !== "_") claim({ span: name.site, name, spelling: name.text });
  }
  for (const { names, written, extent } of scoped?.mentions ?? []) {
    // Where types have not chosen among overloaded names, the first stands for all.
    const use = { name: resolved?.get(names) ?? names[0], spelling: written.text };
    claim({ ...use, span: written.span });
    if (extent !== written.span) claims.push({ ...use, span: extent });
  }
  forEachNode(scoped?.declarations, (node) => {
    for (const name of boundBy(node)) claim({ span: name.site, name, spelling: name.text });
    if (node.kind === "function") claims.push(...clauseClaims(node.clauses, node.name));
    else if (node.kind === "projection") {
      const name = resolved?.get(node.names) ?? node.names[0];
      claims.push({ span: node.span, name, spelling: name.text });
    } else if ("constructors" in node || "constructorName" in node) {
      // A definition apart from its signature repeats the name.
      const first = tokens.within(node.span).find(({ kind }) => kind === "name");
      if (first) claim({ span: first, name: node.name, spelling: node.name.text });
    } else if (node.kind === "record" || node.kind === "record-update") {
      for (const { span, field } of node.fields) {
        const name = resolved?.get(span);
        if (name) claim({ span: { from: span.from, to: span.from + 1 }, name, spelling: field });
      }
    }
  });
  // Inner operators come first, so that the words left over are the outer one's own.
  const length = ({ span }: Claim) => span.to - span.from;
  claims.sort((one, other) => length(one) - length(other)).forEach(claim);
  return new Map(found.values());
}

interface Site {
  readonly file: string;
  readonly source: Source;
  readonly span: Span;
}

/** Gives a function that finds where a name is declared. It reads each imported file once. */
export function siteFinder(host: Host, document: Document): (name: Meaning) => Site | null {
  const own = document.analysis.elaboration?.request.topModule;
  const sources = new Map<string, Source | undefined>();
  return (meaning) => {
    const name = meaning instanceof LocalName ? meaning : meaning.canonical;
    const { site: span } = name;
    if (!span) return null;
    if (name instanceof LocalName || name.topModule === own)
      return { file: document.revision.file, source: document.source, span };
    const file = document.analysis.pathOf(name.topModule);
    if (file && !sources.has(file)) {
      const bytes = host.read(file);
      sources.set(file, bytes && new Source(decodeText(bytes).text));
    }
    const source = file && sources.get(file);
    return source ? { file, source, span } : null;
  };
}

export function occurrenceAt(document: Document, offset: number): [Span, Meaning] | undefined {
  return [...occurrencesIn(document)].find(([{ from, to }]) => from <= offset && offset < to);
}
