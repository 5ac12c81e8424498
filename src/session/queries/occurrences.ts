// What each name that is written in a file refers to.
import type { World } from "../../project/build/world.ts";
import { decodeText } from "../../project/encoding.ts";
import type { Host } from "../../project/host.ts";
import { scopeExpression } from "../../scope/check.ts";
import type { Hole, WrittenClause } from "../../scope/names/abstract.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import type { Scope } from "../../scope/names/scope.ts";
import type { Mention } from "../../scope/names/scoper.ts";
import { forEachNode, type Node } from "../../scope/names/tree.ts";
import { parseExpression } from "../../syntax/grammar/parse.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import { formatOf } from "../../syntax/literate.ts";
import { wordsOfName } from "../../syntax/notation.ts";
import { Source } from "../../syntax/source.ts";
import { meets, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { type Extent, forEachNodeIn } from "../document/nodes.ts";
import { Tokens } from "../document/tokens.ts";

export type Meaning = QName | LocalName;

/** A token that names something, or such a word of a pragma. */
export interface Occurrence {
  readonly span: Span;
  /** Several if types have not chosen among them, or if it is in a list that means them all. */
  readonly meanings: readonly Meaning[];
  /** The whole name as it is called here, which may be after a renaming. */
  readonly spelling: string;
  /** How many words of this use of an operator come before the token. */
  readonly word: number;
  /** Where the name was looked up, if it was. */
  readonly scope: Scope | null;
}

/** One use of a name. Its first word is at `span`, if that is known, and the rest in `extent`. */
interface Claim extends Pick<Occurrence, "meanings" | "spelling" | "scope"> {
  readonly span: Span | null;
  readonly extent: Span | null;
  /** How many of its words have been found. */
  words: number;
}

const claimOf = (name: Meaning, span: Span | null, extent: Span | null = null): Claim => ({
  meanings: [name],
  spelling: name.text,
  scope: null,
  span,
  extent,
  words: 0,
});

function clauseClaims(clauses: readonly WrittenClause[], name: QName): Claim[] {
  return clauses.flatMap(({ lhsSpan, rhs }) => {
    let last = rhs;
    while ("next" in last) last = last.next;
    const inner = last.kind === "with" ? clauseClaims(last.clauses, name) : [];
    return [claimOf(name, null, lhsSpan), ...inner];
  });
}

/** The names that `node` binds. */
function boundBy(node: Node): LocalName[] {
  const parts: readonly object[] =
    "binders" in node
      ? (node.binders as object[])
      : node.kind === "with" && "args" in node
        ? node.args
        : [node];
  return parts.flatMap((part) => {
    const name = "equation" in part ? part.equation : "name" in part && part.name;
    return name instanceof LocalName ? name : [];
  });
}

/** Finds the tokens of each claim. */
class Assignment {
  readonly found = new Map<number, Occurrence>();
  private readonly extended: Claim[] = [];

  /** `declared` has the definitions by where they are declared. */
  constructor(
    private readonly tokens: Tokens,
    private readonly declared: ReadonlyMap<number, QName>,
    private readonly resolved: (key: object) => QName | undefined,
  ) {}

  add(claim: Claim): void {
    if (claim.span) this.take(claim, claim.span);
    if (claim.extent) this.extended.push(claim);
  }

  addMention({ names, written, extent, scope }: Mention): void {
    const chosen = names.length > 1 && this.resolved(names);
    const meanings = chosen ? [chosen] : names;
    const { span, text: spelling } = written;
    // A fixity declaration is mentioned once for each name that it is about.
    const known = scope ? undefined : this.found.get(span.from);
    if (known) this.found.set(span.from, { ...known, meanings: [...known.meanings, ...meanings] });
    this.add({
      meanings,
      spelling,
      scope,
      span,
      extent: extent === span ? null : extent,
      words: 0,
    });
  }

  addNode(node: Node): void {
    for (const name of boundBy(node)) this.add(claimOf(name, name.site));
    if (node.kind === "function") this.extended.push(...clauseClaims(node.clauses, node.name));
    else if (node.kind === "dot" && node.expr.kind === "local")
      this.add(claimOf(node.expr.name, node.span));
    else if ("constructors" in node || "constructorName" in node) {
      // A definition apart from its signature repeats the name.
      const first = this.tokens.within(node.span).find(({ kind }) => kind === "name");
      if (first) this.add(claimOf(node.name, first));
    } else if (node.kind === "record" || node.kind === "record-update") {
      for (const { span } of node.fields) {
        const name = this.resolved(span);
        if (name) this.add(claimOf(name, { from: span.from, to: span.from + 1 }));
      }
    }
  }

  /** Inner operators come first, so that the words left over are the outer one's own. */
  finish(): Occurrence[] {
    const length = ({ extent }: Claim) => (extent ? extent.to - extent.from : 0);
    for (const claim of this.extended.sort((one, other) => length(one) - length(other)))
      if (claim.extent) this.take(claim, claim.extent);
    return [...this.found.values()];
  }

  private put(claim: Claim, span: Span): void {
    const { spelling, scope, words: word } = claim;
    // In the types of later fields, a field is a variable that is bound where it is declared.
    const [name] = claim.meanings;
    const field = name instanceof LocalName ? this.declared.get(name.site.from) : undefined;
    const meanings = field?.text === name.text ? [field] : claim.meanings;
    if (!this.found.has(span.from))
      this.found.set(span.from, { span, meanings, spelling, word, scope });
  }

  /** Names that sugar makes up have the span of something else, so the words must agree. */
  private take(claim: Claim, span: Span): void {
    const { tokens } = this;
    const { meanings, spelling } = claim;
    const notation = meanings[0] instanceof LocalName ? undefined : meanings[0].traits.notation;
    const words = [...wordsOfName(spelling), ...(notation?.words ?? [])];
    for (const token of tokens.within(span)) {
      if (token.kind !== "name" || this.found.has(token.from)) continue;
      const own = wordsOfName(token.text.slice(token.text.lastIndexOf(".") + 1));
      if (token.text !== spelling && !own.every((word) => words.includes(word))) continue;
      if (token.from > span.from && isLabel(tokens, token)) continue;
      this.put(claim, token);
      claim.words += own.length;
    }
    // A pragma is one token.
    const around = tokens.before(span);
    if (around?.kind === "pragma" && span.to <= around.to) this.put(claim, span);
  }
}

/** Whether it is the `x` of `{x = e}` or of `record { …; x = e }`, which no scope resolves. */
export function isLabel(tokens: Tokens, token: Span): boolean {
  const before = tokens.before(token)?.kind;
  return tokens.after(token)?.kind === "=" && (before === "{" || before === "⦃" || before === ";");
}

/** The names in a hole, as far as its draft is an expression. */
function inDraft(
  { source, analysis }: Document,
  { span, scope }: Hole,
  declared: ReadonlyMap<number, QName>,
): Occurrence[] {
  const draft = source.text.slice(span.from + 2, span.to - 2);
  if (!analysis.scoped || draft.trim() === "") return [];
  // Blanks put the draft at the offset and in the column that it has in the file.
  const lineStart = source.code.lastIndexOf("\n", span.from) + 1;
  const above = lineStart > 0 ? "\n".padStart(lineStart) : "";
  const parsed = parseExpression(above.padEnd(span.from + 2) + draft);
  const { expr, mentions } = scopeExpression(parsed.expr, scope, {
    topModule: analysis.scoped.exports.module.topModule,
    options: analysis.options.language,
    importModule: (module) => analysis.imports.get(module)?.scope,
  });
  const assignment = new Assignment(new Tokens(lex(parsed.source)), declared, () => undefined);
  for (const mention of mentions) assignment.addMention(mention);
  forEachNode(expr, (node) => assignment.addNode(node));
  return assignment.finish();
}

function findAll(document: Document, extent: Extent, withDrafts: boolean): Occurrence[] {
  const { scoped, elaboration } = document.analysis;
  if (!scoped) return [];
  const { within, checkpoint } = extent;
  const isWanted = (span: Span) => !within || meets(span, within);
  const nodes: Node[] = [];
  forEachNodeIn(document, extent, (node) => nodes.push(node));

  const declared = new Map<number, QName>();
  const resolved = elaboration?.checked.resolved(within, extent.except);
  const assignment = new Assignment(document.tokens, declared, (key) => resolved?.get(key));
  for (const name of scoped.met.declared.values()) {
    if (!name.site || name.text === "_" || declared.has(name.site.from)) continue;
    declared.set(name.site.from, name);
    if (isWanted(name.site)) assignment.add(claimOf(name, name.site));
  }
  for (const mention of scoped.met.mentions) {
    checkpoint?.();
    if (isWanted(mention.extent) || isWanted(mention.written.span)) assignment.addMention(mention);
  }
  for (const node of nodes) assignment.addNode(node);
  const drafts = nodes.flatMap((node) =>
    withDrafts && node.kind === "hole" && isWanted(node.span)
      ? inDraft(document, node, declared)
      : [],
  );
  return [...assignment.finish(), ...drafts].filter(({ span }) => isWanted(span));
}

/** In no particular order, and with those in the drafts of holes. */
export const occurrences = (document: Document, extent: Extent = {}): Occurrence[] =>
  findAll(document, extent, true);

/** Those outside holes. Where types have not chosen among overloaded names, the first stands for all. */
export const occurrencesIn = (document: Document, extent: Extent = {}): Map<Span, Meaning> =>
  new Map(findAll(document, extent, false).map(({ span, meanings }) => [span, meanings[0]]));

export function occurrenceAt(document: Document, offset: number): Occurrence | undefined {
  const within = { from: offset, to: offset };
  return occurrences(document, { within }).find(({ span }) => offset < span.to);
}

export interface Site {
  readonly file: string;
  readonly source: Source;
  readonly span: Span;
}

/** The imported files of each world, which lasts only as long as they are unchanged. */
const SOURCES = new WeakMap<World, Map<string, Source | undefined>>();

/** The place `span` in an imported module, or in the document itself if `module` is null. */
export function siteIn(
  host: Host,
  document: Document,
  module: string | null,
  span: Span | null,
): Site | null {
  if (!span) return null;
  if (module === null) return { file: document.revision.file, source: document.source, span };
  const { world } = document.analysis;
  const file = document.analysis.pathOf(module);
  if (!file) return null;
  let sources = SOURCES.get(world);
  if (!sources) SOURCES.set(world, (sources = new Map()));
  if (!sources.has(file)) {
    const bytes = host.read(file);
    sources.set(file, bytes && new Source(decodeText(bytes).text, formatOf(file)));
  }
  const source = sources.get(file);
  return source ? { file, source, span } : null;
}

/** Gives a function that finds where a name is declared. */
export function siteFinder(host: Host, document: Document): (name: Meaning) => Site | null {
  const own = document.analysis.scoped?.exports.module.topModule;
  return (meaning) => {
    if (meaning instanceof LocalName) return siteIn(host, document, null, meaning.site);
    const { topModule, site } = meaning.canonical;
    return siteIn(host, document, topModule === own ? null : topModule, site);
  };
}

export const lineAt = ({ source, span }: Site): string =>
  source.slice(source.lineSpan(source.position(span.from).line));
