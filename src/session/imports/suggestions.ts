// The imports that would supply an unknown name.
import { dependents, type ListedModule } from "../../project/build/catalogue.ts";
import { importConflicts } from "../../project/options/options.ts";
import type { Namespace } from "../../scope/names/namespace.ts";
import { type Declaration, dotted } from "../../syntax/concrete.ts";
import { wordsOfName } from "../../syntax/notation.ts";
import { meets, type Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { columnAt, inserting, type TextEdit } from "../document/edits.ts";
import type { Survey } from "../project/survey.ts";
import { moduleOf } from "../project/uses.ts";

export interface UnknownName {
  /** With its qualifier. It may be one word of an operator. */
  readonly text: string;
  readonly isModule: boolean;
  readonly offset: number;
}

export interface Suggestion {
  readonly module: string;
  /** The statement that supplies the name. Where the module is opened already, its list grows. */
  readonly statement: string;
  readonly edits: readonly TextEdit[];
}

/** The names of the errors that meet `span` and that an import could mend. */
export function unknownNames({ analysis }: Document, span: Span): UnknownName[] {
  return (analysis.scoped?.diagnostics ?? []).flatMap(({ problem, span: place }) => {
    if (!meets(place, span)) return [];
    const named = (text: string, isModule = false) => ({ text, isModule, offset: place.from });
    if (problem.code === "NotInScope" || problem.code === "NoSuchModule")
      return named(problem.name, problem.code === "NoSuchModule");
    return problem.code === "NoParseForLHS" && problem.applied ? named(problem.applied) : [];
  });
}

/** The exports that are `text`, or are operators with its words. */
function spellingsOf(contents: Namespace, text: string): string[] {
  if (contents.nameKeys.has(text)) return [text];
  const [first = "", ...rest] = wordsOfName(text);
  const has = (spelling: string) => rest.every((word) => wordsOfName(spelling).includes(word));
  return contents.tagged("word", first).filter(has);
}

/** A `using` item, or else how to import the module without opening it. */
type Way = { readonly using: string } | { readonly alias: string | null };

function waysOf(module: string, contents: Namespace, { text, isModule }: UnknownName): Way[] {
  const path = text.split(".");
  const [qualifier, last] = [path.slice(0, -1), path[path.length - 1]];
  const supplies = (inner: Namespace | undefined) =>
    inner !== undefined &&
    (isModule ? inner.moduleKeys.has(last) : spellingsOf(inner, last).length > 0);
  if (isModule && module === text) return [{ alias: null }];
  if (qualifier.length === 0 && !isModule)
    return spellingsOf(contents, last).map((using) => ({ using }));
  if (qualifier.join(".") === module) return supplies(contents) ? [{ alias: null }] : [];
  const inner = qualifier.reduce<Namespace | undefined>(
    (outer, part) => outer?.modules(part)[0]?.contents,
    contents,
  );
  if (supplies(inner)) return [{ using: `module ${path[0]}` }];
  return qualifier.length === 1 && supplies(contents) ? [{ alias: qualifier[0] }] : [];
}

/** Puts a statement after the last import above `offset`, or else before all that it could serve. */
function insertion(
  { analysis, source, tokens }: Document,
  offset: number,
  statement: string,
): TextEdit {
  const { preamble, body, nameSpan } = analysis.parsed;
  const { text, lineEnd } = source;
  const indent = (at: number) => " ".repeat(columnAt(text, at) - 1);
  const last = [...preamble, ...body].findLast(
    ({ kind, span }) => kind === "import" && span.to <= offset,
  );
  if (last) {
    const comment = /^[ \t]+--.*/.exec(text.slice(last.span.to))?.[0] ?? "";
    return inserting(last.span.to + comment.length, lineEnd + indent(last.span.from) + statement);
  }
  const header = nameSpan && tokens.before(nameSpan);
  const starts = [preamble[0]?.span, header, body[0]?.span].flatMap((span) => span?.from ?? []);
  const at = starts.findLast((from) => from <= offset) ?? starts[0] ?? text.length;
  // The comment above a first definition stays with it.
  const above = header && at > header.from ? tokens.before({ from: at, to: at }) : undefined;
  if (above && /^[ \t]*[\r\n]/.test(source.code.slice(above.to, at)) && source.prose.length === 0)
    return inserting(above.to, lineEnd + lineEnd + indent(at) + statement);
  return inserting(at, statement + lineEnd + lineEnd + indent(at));
}

function suggestion(document: Document, module: string, way: Way, offset: number): Suggestion {
  const added = (statement: string) => ({
    module,
    statement,
    edits: [insertion(document, offset, statement)],
  });
  if ("alias" in way) return added(`import ${module}${way.alias ? ` as ${way.alias}` : ""}`);
  const statement = `open import ${module} using (${way.using})`;
  const { preamble, body } = document.analysis.parsed;
  const listOf = (each: Declaration) =>
    each.kind === "import" &&
    each.opens &&
    each.span.to <= offset &&
    dotted(each.module.name) === module &&
    !each.directive.isPublic
      ? (each.directive.using ?? [])
      : [];
  const last = [...preamble, ...body].flatMap(listOf).at(-1);
  if (!last) return added(statement);
  return { module, statement, edits: [inserting(last.name.span.to, `; ${way.using}`)] };
}

/** A module can only export a name if it has its words, or re-exports from one that does. */
function candidates(survey: Survey, { text }: UnknownName): ListedModule[] {
  const { all, checkpoint } = survey;
  const words = wordsOfName(text.slice(text.lastIndexOf(".") + 1)).slice(0, 1);
  const seeds = new Set(
    all.filter((each) => each.module === text || each.hasWord(words)).map(({ module }) => module),
  );
  if (seeds.size === 0) return [];
  const passing = all.filter((each) => seeds.has(each.module) || each.hasWord(["public"]));
  const here = moduleOf(survey.start);
  // To import one that imports this module would close a cycle.
  const above = new Set(survey.importersOf(here));
  return dependents(passing, (module) => seeds.has(module), checkpoint).filter(
    (each) => each.module !== here && !above.has(each),
  );
}

/** The likeliest first: modules that are imported already, the project's own, short names. */
export function importSuggestions(
  survey: Survey,
  unknown: UnknownName,
  limit: number,
): Suggestion[] {
  const { start: document } = survey;
  const { imports, options } = document.analysis;
  const own = new Set(survey.own);
  const qualifier = unknown.text.split(".").slice(0, -1);
  const rank = (listed: ListedModule): number[] => {
    const parts = listed.module.split(".");
    const isNamed = qualifier.some((part) => parts.includes(part));
    const isFor = [isNamed, imports.has(listed.module), own.has(listed)];
    return [...isFor.map((holds) => (holds ? 0 : 1)), parts.length, listed.module.length];
  };
  const ranked = candidates(survey, unknown).map((listed) => ({ listed, rank: rank(listed) }));
  ranked.sort((one, other) => one.rank.map((part, at) => part - other.rank[at]).find(Boolean) ?? 0);
  const found: Suggestion[] = [];
  for (const { listed } of ranked) {
    if (found.length >= limit) break;
    const loaded = survey.exportsOf(listed.path);
    if (!loaded || loaded.scope.importWarning !== null) continue;
    const { module, language } = loaded.file.header;
    const clashes =
      module !== "Agda.Primitive" && importConflicts(options.language, language, module).length > 0;
    for (const way of clashes || module !== listed.module
      ? []
      : waysOf(module, loaded.scope.contents, unknown))
      found.push(suggestion(document, module, way, unknown.offset));
  }
  return found.slice(0, limit);
}
