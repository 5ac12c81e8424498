// What the definitions of a module rest on besides the rules of the type theory: `--postulates`.
import type { Global, Meta, Pattern, Term } from "../../core/syntax/model.ts";
import { someSubterm } from "../../core/syntax/terms.ts";
import { UNSOLVED_KEY } from "../../elaborate/module.ts";
import type { Declaration } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Range } from "../../syntax/source.ts";
import { unsafeFlags } from "../options/options.ts";
import { isError } from "../reports.ts";
import type { Analysis, Elaboration } from "./check-module.ts";
import { writtenUses } from "./written-uses.ts";

interface Assumption {
  readonly kind: "postulate" | "trust-me" | "pragma" | "option" | "hole" | "meta";
  /** The qualified name of the definition that makes the assumption; for an option, the module. */
  readonly name: string;
  /** The pragma or the option. For a hole or meta of this module, `line.column`. */
  readonly detail?: string;
}

export interface Reliance {
  readonly name: string;
  readonly range: Range;
  readonly assumptions: readonly Assumption[];
}

const PRAGMAS: Readonly<Record<string, string>> = {
  termination: "TERMINATING",
  coverage: "NON_COVERING",
  positivity: "NO_POSITIVITY_CHECK",
  universe: "NO_UNIVERSE_CHECK",
  eta: "ETA",
};

const TRUST_ME = "Agda.Builtin.TrustMe";

function dotTerms(pattern: Pattern): Term[] {
  if (pattern.tag === "dot") return [pattern.term];
  if (pattern.tag === "field") return [pattern];
  return pattern.tag === "con" ? [pattern.global.term, ...pattern.args.flatMap(dotTerms)] : [];
}

/** The terms that make up a definition, besides its type. */
function bodyOf({ definition }: Global): Term[] {
  switch (definition.kind) {
    case "function":
      return definition.clauses.flatMap(({ telescope, patterns, body }) => [
        ...telescope.map(({ type }) => type),
        ...patterns.flatMap(dotTerms),
        ...(body ? [body] : []),
      ]);
    case "data":
      return (definition.constructors ?? []).map(({ term }) => term);
    case "record":
      return definition.con ? [definition.con.term] : [];
    case "constructor":
    case "projection":
      return [definition.owner.term];
    case "alias":
      return [definition.body];
    case "section":
      return [...(definition.application?.args ?? [])];
    case "postulate":
    case "primitive":
    case "level":
    case "sort":
    case "variable":
    case "invalid":
      return [];
  }
}

function pragmasOf({ entry: { attributes, definition } }: Global): string[] {
  const loops = definition.kind === "function" && !definition.reduces;
  return [
    ...(attributes.unchecked ?? []).map((check) =>
      check === "termination" && loops ? "NON_TERMINATING" : PRAGMAS[check],
    ),
    ...(attributes.injective ? ["INJECTIVE"] : []),
    ...(attributes.polarities ? ["POLARITY"] : []),
  ];
}

/** The definitions that the declarations make outside `where` blocks, in order. */
function topLevelNames(declarations: readonly Declaration[]): QName[] {
  return declarations.flatMap((declaration): readonly QName[] => {
    if ("signature" in declaration) {
      const { name } = declaration.signature;
      return name.kind === "variable" ? [] : [name];
    }
    if (declaration.kind === "unquote") return declaration.declares ? declaration.names : [];
    return "body" in declaration ? topLevelNames(declaration.body) : [];
  });
}

/** Walks from definitions to all that they mention, noting who mentions what and who assumes what. */
class Graph {
  private readonly users = new Map<Global, Global[]>();
  /** Keyed by their JSON, since many definitions share an option. */
  private readonly makers = new Map<string, Global[]>();
  private readonly options = new Map<string, readonly Assumption[]>();

  constructor(
    private readonly analysis: Analysis,
    { scoped, checked: { checker } }: Elaboration,
    roots: readonly Global[],
  ) {
    const written = writtenUses(scoped);
    for (const root of roots) this.users.set(root, []);
    for (const global of this.users.keys()) {
      for (const assumption of this.assumedBy(global)) this.assume(global, assumption);
      const { copy } = global.name;
      const uses = written.get(global.name);
      for (const { topModule } of uses?.instances ?? [])
        for (const option of this.optionsUnder(topModule)) this.assume(global, option);
      // The arguments of a module application were checked under the options of its own module.
      const named = [...(uses?.names ?? []), ...(copy ? [copy.application, copy.original] : [])];
      const mentioned = new Set(named.map((name) => checker.global(name)));
      const note = (term: Term) => {
        if ("global" in term) mentioned.add(term.global);
        else if (term.tag === "meta") this.noteMeta(global, term.meta);
        return false;
      };
      for (const term of [global.entry.type, ...bodyOf(global)]) someSubterm(term, note);
      for (const other of mentioned) add(this.users, other, global);
    }
  }

  private assume(global: Global, assumption: Assumption): void {
    add(this.makers, JSON.stringify(assumption), global);
  }

  /** A hole counts even if unification has solved it, since the file does not check with it. */
  private noteMeta(global: Global, { kind, solution, span }: Meta): void {
    if (solution && kind !== "goal") return;
    const { line, column } = this.analysis.parsed.source.range(span).start;
    const name = global.name.qualified;
    this.assume(global, {
      kind: kind === "goal" ? "hole" : "meta",
      name,
      detail: `${line}.${column}`,
    });
  }

  /**
   * The unsafe options of a module. An import answers for all that it imports in turn: a term
   * that only such an option allows may reach it by unfolding, under no name.
   */
  private optionsUnder(module: string): readonly Assumption[] {
    const { analysis } = this;
    let found = this.options.get(module);
    if (!found) {
      const options = analysis.optionsOf(module) ?? analysis.options.language;
      const own = unsafeFlags(options).map(
        (flags) => ({ kind: "option", name: module, detail: flags.join(" ") }) as const,
      );
      const inherited = analysis.importsOf(module).flatMap((each) => this.optionsUnder(each));
      this.options.set(module, (found = [...new Set([...own, ...inherited])]));
    }
    return found;
  }

  private assumedBy(global: Global): Assumption[] {
    const { topModule, key, copy, qualified: name } = global.name;
    if (copy) return [];
    const options = this.analysis.optionsOf(topModule) ?? this.analysis.options.language;
    const assumptions: Assumption[] = [
      ...pragmasOf(global).map((detail) => ({ kind: "pragma", name, detail }) as const),
      ...this.optionsUnder(topModule),
    ];
    if (global.definition.kind !== "postulate") return assumptions;
    if (topModule === TRUST_ME) return [{ kind: "trust-me", name: `${TRUST_ME}.primTrustMe` }];
    if (key.startsWith(UNSOLVED_KEY)) return [{ kind: "hole", name: topModule }, ...assumptions];
    // Only the builtin modules can postulate under `--safe`: types such as `Level` and `String`.
    return options.safe ? assumptions : [{ kind: "postulate", name }, ...assumptions];
  }

  /** Each assumption is spread backwards once, so the cost does not grow with the number of roots. */
  assumptions(): Map<Global, Assumption[]> {
    const found = new Map<Global, Assumption[]>();
    for (const key of [...this.makers.keys()].sort()) {
      const assumption = JSON.parse(key) as Assumption;
      const reached = new Set(this.makers.get(key));
      for (const global of reached) {
        add(found, global, assumption);
        for (const user of this.users.get(global) ?? []) reached.add(user);
      }
    }
    return found;
  }
}

function add<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/**
 * Each top-level definition of an analysed file, with all that it rests on, also through imports.
 * Null if the file has an error, since a definition that does not check proves nothing.
 */
export function postulatesOf(analysis: Analysis): Reliance[] | null {
  const { elaboration, reports, causes, parsed } = analysis;
  if (!elaboration || causes.length > 0 || reports.some(isError)) return null;
  const { scoped, checked } = elaboration;
  const roots = topLevelNames(scoped.declarations).map((name) => checked.checker.global(name));
  const found = new Graph(analysis, elaboration, roots).assumptions();
  return roots.map((global) => ({
    name: global.name.qualified,
    range: parsed.source.range(global.name.site ?? { from: 0, to: 0 }),
    assumptions: found.get(global) ?? [],
  }));
}

export function wordAssumption({ kind, name, detail }: Assumption): string {
  switch (kind) {
    case "postulate":
      return `postulate ${name}`;
    case "trust-me":
      return "primTrustMe";
    case "pragma":
      return `pragma ${detail} on ${name}`;
    case "option":
      return `option ${detail} in ${name}`;
    case "hole":
    case "meta":
      return `${kind === "hole" ? "open hole" : "unsolved meta"} in ${name}${detail ? ` at ${detail}` : ""}`;
  }
}

/** A definition on one line, and its assumptions indented below it. */
export function wordReliance({ name, assumptions }: Reliance): string {
  if (assumptions.length === 0) return `${name}: nothing assumed\n`;
  return `${name}:\n${assumptions.map((each) => `  ${wordAssumption(each)}\n`).join("")}`;
}
