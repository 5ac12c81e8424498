// The definitions that a search may use: its hints, and the tools that it finds in scope.
import { delay } from "../../../core/eval/evaluate.ts";
import type { Global, Usage } from "../../../core/syntax/model.ts";
import { variableFault } from "../../../core/syntax/usage.ts";
import { globalHead } from "../../../elaborate/application/heads.ts";
import { namedApplication, type Phrase, visible } from "../../../print/terms/phrase.ts";
import type { QName } from "../../../scope/names/names.ts";
import { modalityFault } from "../../../syntax/modality.ts";
import { encloses } from "../../../syntax/span.ts";
import { Refusal } from "../../document/refusal.ts";
import { readInput } from "../../goal/input.ts";
import type { GoalPlace } from "../../goal/place.ts";
import type { Clock } from "./clock.ts";
import type { Forms } from "./forms.ts";
import { type Lemma, LemmaIndex, type Standing } from "./lemmas.ts";
import type { Source } from "./proof.ts";
import { Tool, type ToolKind, toolOfType } from "./tools.ts";

/** Besides the context, the constructors and recursive calls. */
export interface Hints {
  readonly hints: readonly string[];
  /** Which of the definitions that can be written without a qualifier count as hints. */
  readonly definitions: "none" | "module" | "scope";
}

/** The usual names of the tools. These are looked at first, which spares reading a whole library. */
const USUAL_NAMES: Record<ToolKind, RegExp> = {
  sym: /^sym$/,
  trans: /^trans$/,
  cong: /^(cong|ap)$/,
  "cong₂": /^(cong|ap)₂$/,
  subst: /^(subst|transport)$/,
  absurd: /⊥-elim$|absurd$/,
};

/** A definition as a lemma, with the parameters that it gets from the modules around the goal. */
export function globalLemma(place: GoalPlace, global: Global, standing: Standing): Lemma {
  const { term, type } = globalHead(place.checker, place.env, global).typed();
  const typed = { value: delay(place.env.context.env, term), type };
  const phrase = (operands: readonly Phrase[]) =>
    namedApplication(place.printer().spell(global.name), operands.map(visible));
  return { source: { kind: "named", phrase }, standing, typed: () => typed };
}

export class Library {
  readonly index: LemmaIndex;
  /** The lemmas and techniques that have spoilt an answer, as by making it loop. */
  readonly banned = new Set<Source | "with" | "rewrite" | "injection">();
  /** The definitions that can be written without a qualifier, the innermost first. */
  private readonly names: readonly QName[];
  private readonly hinted: Lemma[];
  private readonly tools = new Map<ToolKind, Map<Global, Tool>>();
  private readonly examined = new Set<QName>();

  /** Refuses a hint that cannot be read. */
  constructor(
    private readonly place: GoalPlace,
    private readonly clock: Clock,
    forms: Forms,
    private readonly options: Hints,
  ) {
    const { scope, machine, env } = place;
    this.index = new LemmaIndex(machine, forms, env.context);
    this.names = scope.spellings("names").flatMap((text) => {
      const [name, rival] = scope.names([], text).map((entry) => entry.name);
      const isTerm =
        name &&
        (["function", "postulate"].includes(name.kind) || (name.kind === "field" && name.copy));
      return isTerm && !rival && !scope.local(text) ? name : [];
    });
    this.hinted = options.hints.flatMap((text) => this.hint(text));
  }

  /** Reads the types of the hints, which for a whole library takes a part of the time. */
  fill(): void {
    const { place, options } = this;
    const { env, machine } = place;
    const root = env.clause?.global.name.parent;
    const isWanted = (name: QName) =>
      options.definitions === "scope" ||
      (options.definitions === "module" && name.topModule === env.module.topModule) ||
      (name.parent === env.module && !!root && !root.isWithin(env.module));
    const own = (name: QName) => Number(name.topModule === env.module.topModule);
    // Of two that fit as well, the file's own comes first, and of those the later.
    const wanted = this.names
      .filter(isWanted)
      .reverse()
      .sort((one, other) => own(other) - own(one));
    for (const lemma of this.hinted) this.add(lemma);
    for (const name of wanted) this.clock.step(() => this.add(this.definition(name, "library")));
    for (const builtin of ["LEVELZERO", "SIZEINF", "primINeg", "primIMin", "primIMax"] as const) {
      const global = machine.builtins.get(builtin);
      if (global) this.add(globalLemma(place, global, "hint"));
    }
  }

  allows({ source }: Lemma, usage: Usage): boolean {
    if (source.kind !== "variable") return !this.banned.has(source);
    const { binder, context } = source.variable;
    return !context || !variableFault(usage, binder.info, context.lastLevel);
  }

  isHint(source: Source): boolean {
    return this.index.all.some(({ lemma }) => lemma.source === source);
  }

  /** The tool of this kind for an equality or an empty type, if there is one in scope. */
  tool(kind: ToolKind, former: Global): Tool | null {
    const known = () => this.tools.get(kind)?.get(former) ?? null;
    if (known() || this.examined.size === this.names.length) return known();
    const usual = this.names.filter(({ text }) => USUAL_NAMES[kind].test(text));
    for (const name of [...usual, ...this.names]) {
      if (known()) break;
      if (this.examined.has(name)) continue;
      this.examined.add(name);
      this.clock.step(() => this.register(this.definition(name, "hint")));
    }
    return known();
  }

  private add(lemma: Lemma | null): void {
    // A tool fits every goal of its kind, and is put to use by the rules that know it.
    if (lemma && !this.register(lemma)) this.index.add(lemma);
  }

  private register(lemma: Lemma | null): boolean {
    const found = lemma && toolOfType(this.place.machine, lemma.typed().type);
    if (!found) return false;
    const tools = this.tools.get(found.kind) ?? new Map<Global, Tool>();
    this.tools.set(found.kind, tools);
    if (!tools.has(found.former)) tools.set(found.former, new Tool(lemma, found.binders));
    return true;
  }

  /** Null for what may not be used here, and for a function that the goal is a part of. */
  private definition(name: QName, standing: Standing): Lemma | null {
    const { place } = this;
    const { env, goal } = place;
    const global = place.checker.global(name);
    const { definition, info } = global.entry;
    const isAround =
      name === env.owner.name ||
      (definition.kind === "function" &&
        name.topModule === env.module.topModule &&
        (!definition.complete ||
          definition.clauses.some(({ span }) => span && encloses(span, goal.hole.span))));
    if (isAround || definition.kind === "invalid" || modalityFault(info, env.usage)) return null;
    return globalLemma(place, global, standing);
  }

  private hint(text: string): Lemma[] {
    const { place } = this;
    const { checker, env } = place;
    const { expr, write } = readInput(place, text);
    // Constructors and recursive calls are tried anyway.
    if (expr.kind === "constructor" || text === env.owner.name.text) return [];
    if (place.attempt(() => checker.infer(env, expr)) instanceof Refusal) return [];
    const typed = () => {
      const { term, type } = checker.infer(env, expr);
      return { value: delay(env.context.env, term), type };
    };
    return [{ source: { kind: "named", phrase: write }, standing: "hint", typed }];
  }
}
