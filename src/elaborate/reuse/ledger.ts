// Reuse between the loads of one file. A unit is replayed from its stored definitions if its
// outline, its surroundings and all that it consulted are as they were. One that left anything
// else behind (a goal, a diagnostic, an unsolved meta, an effect on others) is always checked.
import type { Entry, Global } from "../../core/syntax/model.ts";
import { metaId } from "../../core/syntax/numbers.ts";
import { decodeEntry } from "../../interface/definition-codec.ts";
import {
  decodeName,
  encodeName,
  type NameRef,
  type TopScopes,
} from "../../interface/name-codec.ts";
import type { Declaration } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { Generations, type Version, Versions } from "../../syntax/generations.ts";
import type { Span } from "../../syntax/span.ts";
import type { Checker } from "../state/checker.ts";
import { answer, type ScopeQuestion } from "../state/dependencies.ts";
import { Atoms, Outline } from "./outline.ts";
import { stamping, type Stamping, type StoredDefinition, storeDefinition } from "./stored.ts";
import { Names, NO_STAMP, type Stamp } from "./versions.ts";

/** What a unit consulted. */
interface Consulted {
  /** The keys of the definitions that its text names. */
  readonly sources: readonly string[];
  /** The keys of the definitions whose clauses it asked for. */
  readonly unfolded: readonly string[];
  /** Each with the position of its scope in the outline. */
  readonly questions: readonly (readonly [scope: number, question: ScopeQuestion])[];
}

/** What a unit's questions get for answers. */
interface Answers {
  readonly labels: string;
  /** The keys of the module's own definitions behind them. */
  readonly sources: readonly string[];
}

const NO_ANSWERS: Answers = { labels: "", sources: [] };

interface StoredUnit extends Consulted {
  readonly answers: Answers;
  /** The version of the plain function for which they were last seen to hold. */
  answeredFor: Version | undefined;
  /** The versions that all its inputs had. */
  readonly inputs: string;
  readonly definitions: readonly StoredDefinition[];
  /** As of the last load that replayed or checked it. */
  stamping: Stamping;
  /** What `Checker.resolved` had for it, by position among the outline's choices. */
  readonly resolved: readonly (readonly [choice: number, name: NameRef])[];
  /** What `ModuleOutput.unwritten` had for it. */
  readonly unwritten: readonly NameRef[];
  /** How many metas it made: later ones are numbered as in a fresh load. */
  readonly metas: number;
}

/** What outlives a load. It is valid for one module over one set of loaded imports. */
export class ReloadCache {
  readonly versions = new Versions();
  readonly atoms = new Atoms();
  /** The texts of outlines, by the versions that scoping gives to blocks. */
  readonly outlines = new Generations<string, Version>();
  readonly units = new Generations<StoredUnit>();

  /** After a load that was cut short, and so has not touched the later units. */
  keepAll(): void {
    for (const table of [this.versions, this.outlines, this.units]) table.keepAll();
  }
}

/** One load's account of what each definition is. */
export class Ledger {
  readonly names: Names;
  /** The options, the facts of the imports, and every effect that a unit has had so far. */
  ambient: Version;
  /**
   * Each fills in `Checker.resolved` for one unit, which for a replayed one takes its abstract tree.
   * Their order matters, as the uses of a pattern synonym share a key.
   */
  readonly resolutions: { readonly span: Span; resolve(): void }[] = [];
  /** `ModuleOutput.unwritten` of the units so far. */
  readonly unwritten: NameRef[] = [];
  readonly storedUnits = new Map<Declaration, StoredUnit>();
  private readonly stamps = new Map<string, Stamp>();
  private readonly replayed = new Map<string, StoredDefinition>();

  constructor(
    readonly checker: Checker,
    readonly cache: ReloadCache,
    /** Answers for the module being checked too. */
    readonly scopes: TopScopes,
    topModule: string,
    setting: string,
  ) {
    cache.versions.advance();
    cache.units.advance();
    cache.outlines.advance();
    cache.atoms.tidy();
    this.names = new Names(topModule);
    this.ambient = cache.versions.of(setting);
  }

  readonly stamp = (key: string): Stamp => this.stamps.get(key) ?? NO_STAMP;

  private readonly decode = ({ key }: QName): Entry | undefined => {
    const { refs, data } = this.replayed.get(key) ?? {};
    if (!refs || !data) return undefined;
    const nameOf = (number: number) => decodeName(refs[number], this.scopes);
    return decodeEntry(data, nameOf, this.checker.machine.signature);
  };

  /** Makes its definitions those of their names in `module`, each decoded on first use. */
  adopt(unit: StoredUnit, module: QName): void {
    const { definitions } = unit;
    definitions.forEach((definition) => this.replayed.set(definition.key, definition));
    this.checker.machine.signature.provide(module, this.decode);
    if (unit.stamping.sources.every(this.isUnchanged))
      this.cache.versions.renew(unit.stamping.entries);
    else unit.stamping = this.stamping(definitions);
    this.enter(definitions, unit.stamping);
  }

  private readonly isUnchanged = ({ key, whole }: Stamping["sources"][number]): boolean =>
    this.stamp(key).whole === whole;

  stamping(definitions: readonly StoredDefinition[]): Stamping {
    return stamping(definitions, this.cache.versions, this.stamp);
  }

  enter(definitions: readonly StoredDefinition[], { stamps }: Stamping): void {
    definitions.forEach(({ key }, i) => this.stamps.set(key, stamps[i]));
  }
}

/** The module or record in which units stand. */
export interface Surroundings {
  readonly ledger: Ledger;
  /** Covers the headers around them. Null if one has open metas, which they could solve. */
  readonly version: Version | null;
}

/** The sizes of the checker's lists, to tell afterwards what a unit added. */
function markOf(checker: Checker) {
  const { diagnostics, goals, open, constraints, facts, unquotedInstances } = checker.output;
  const { failed, abandoned } = checker.recovery;
  const lists = [diagnostics, goals, open, constraints, facts.foreign];
  return {
    globals: checker.output.globals.length,
    metas: checker.store.nextId,
    leftovers: lists.reduce((sum, { length }) => sum + length, failed.size + abandoned),
    effects: facts.builtins.length + facts.rewriteRules.length + unquotedInstances.length,
    introspections: checker.machine.introspections,
  };
}

/** One unit on its way through a load: `replay` it, or check it and then `finish` or `open` it. */
export class Entrant {
  private readonly ledger: Ledger;
  private madeOutline: Outline | null = null;
  /** Set for a plain function, whose abstract tree is best left unmade. */
  private readonly version: Version | undefined;
  private readonly key: string;
  private readonly start: ReturnType<typeof markOf>;

  /** `body` is set if the unit is the header of a module or record. */
  constructor(
    private readonly around: Surroundings,
    private readonly declaration: Declaration,
    private readonly body: readonly Declaration[] | null,
  ) {
    const ledger = (this.ledger = around.ledger);
    const { outlines, versions } = ledger.cache;
    const version = (this.version =
      declaration.kind === "mutual" ? declaration.version : undefined);
    const text = (version && outlines.get(version)) || this.outline.text;
    if (version && this.madeOutline?.isComplete) outlines.set(version, text);
    this.key = `${ledger.ambient} ${around.version} ${versions.of(text)}`;
    this.start = markOf(ledger.checker);
  }

  private get outline(): Outline {
    const { names, cache } = this.ledger;
    return (this.madeOutline ??= new Outline(this.declaration, this.body, names, cache.atoms));
  }

  private answers({ questions }: Consulted): Answers {
    if (questions.length === 0) return NO_ANSWERS;
    const { checker, names } = this.ledger;
    const all = questions.map(([at, question]) =>
      answer(checker.machine, this.outline.scopes[at], question),
    );
    const labels = all.map((found) => found.map((name) => names.label(name)).join("")).join(";");
    return { labels, sources: names.sources(all.flat()) };
  }

  /** A plain function's version covers the instances in its scopes, so those need not be made. */
  private isAnsweredAsBefore(stored: StoredUnit): boolean {
    const isCovered =
      this.version !== undefined &&
      this.version === stored.answeredFor &&
      stored.questions.every(([, question]) => question === "instances");
    return isCovered || this.answers(stored).labels === stored.answers.labels;
  }

  /** The present versions of what the unit rests on, with or without the clauses of what it names. */
  private inputs({ unfolded, sources }: Consulted, answers: Answers, depth: keyof Stamp): string {
    const { stamp } = this.ledger;
    const at = (key: string) => stamp(key)[depth];
    const wholes = unfolded.map((key) => stamp(key).whole);
    return `${sources.map(at).join()};${answers.sources.map(at).join()};${wholes.join()}`;
  }

  /** Gives the unit's names their stored definitions, if those are still right. */
  replay(): boolean {
    const { ledger } = this;
    const { checker, cache, scopes } = ledger;
    const stored = cache.units.get(this.key);
    if (
      !stored ||
      stored.inputs !== this.inputs(stored, stored.answers, "head") ||
      !this.isAnsweredAsBefore(stored)
    ) {
      checker.dependencies.asked = new Map();
      checker.machine.defined = new Set();
      return false;
    }
    stored.answeredFor = this.version;
    ledger.adopt(stored, Scope.of(this.declaration.scope).module);
    // A plain function is in no opaque block, so nobody has asked for its names ahead of it.
    for (const { refs } of this.version ? [] : stored.definitions) {
      const global = checker.global(decodeName(refs[0], scopes));
      checker.machine.signature.replace(global, null);
      checker.output.globals.push(global);
    }
    if (stored.resolved.length > 0) {
      const resolve = () => {
        for (const [choice, name] of stored.resolved)
          checker.output.resolved.set(this.outline.choices[choice], decodeName(name, scopes));
      };
      ledger.resolutions.push({ span: this.declaration.span, resolve });
    }
    ledger.unwritten.push(...stored.unwritten);
    ledger.storedUnits.set(this.declaration, stored);
    checker.store.nextId = metaId(checker.store.nextId + stored.metas);
    return true;
  }

  /** Null if the outcome may hang on something that is not recorded. */
  private consulted(): Consulted | null {
    const { checker, names } = this.ledger;
    const { scopes, isComplete, mentioned } = this.outline;
    const questions = [...(checker.dependencies.asked ?? [])].flatMap(([scope, asked]) =>
      [...asked].map((question) => [scopes.indexOf(scope), question] as const),
    );
    const traceable =
      isComplete &&
      this.around.version !== null &&
      checker.machine.introspections === this.start.introspections &&
      questions.every(([at]) => at >= 0);
    const unfolded = names.sources([...checker.machine.unfolded].map(({ name }) => name));
    return traceable ? { sources: names.sources(mentioned), unfolded, questions } : null;
  }

  /** A version of all that the unit's outcome follows from. */
  private cause(consulted: Consulted | null): Version {
    const { versions } = this.ledger.cache;
    if (!consulted) return versions.unique();
    const answers = this.answers(consulted);
    return versions.of(`${this.key} ${this.inputs(consulted, answers, "whole")};${answers.labels}`);
  }

  private close(consulted: Consulted | null): void {
    const { ledger, start } = this;
    const { checker, names, scopes } = ledger;
    const end = markOf(checker);
    const globals = [...new Set(checker.output.globals.slice(start.globals))];
    const definitions = globals.map((global) =>
      storeDefinition(global, checker.recovery.failed.has(global), names, scopes),
    );
    const changesOthers = [...(checker.machine.defined ?? [])].some(
      ({ name }) =>
        name.topModule !== names.topModule || name.copy || ledger.stamp(name.key) !== NO_STAMP,
    );
    const unwritten = [...checker.output.unwritten]
      .filter(({ canonical }) => canonical.topModule !== names.topModule)
      .map(({ canonical }) => encodeName(canonical, scopes));
    checker.output.unwritten.clear();
    ledger.unwritten.push(...unwritten);
    const stamping = ledger.stamping(definitions);
    if (changesOthers || end.effects !== start.effects) ledger.ambient = this.cause(consulted);
    else if (consulted && !this.body && end.leftovers === start.leftovers) {
      const answers = this.answers(consulted);
      const inputs = this.inputs(consulted, answers, "head");
      const resolved = this.outline.choices.flatMap((key, choice) => {
        const name = checker.output.resolved.get(key);
        return name ? [[choice, encodeName(name, scopes)] as const] : [];
      });
      const metas = end.metas - start.metas;
      const unit = {
        ...consulted,
        answers,
        answeredFor: this.version,
        inputs,
        definitions,
        stamping,
        resolved,
        unwritten,
        metas,
      };
      // How a function computes before it has all its clauses is in no stored definition.
      const isUnfinished = ({ definition }: Global) =>
        definition.kind === "function" && !definition.complete;
      if (definitions.every(({ data }) => data) && !globals.some(isUnfinished)) {
        ledger.cache.units.set(this.key, unit);
        ledger.storedUnits.set(this.declaration, unit);
      }
    }
    ledger.enter(definitions, stamping);
    const chosen = [...checker.output.resolved];
    checker.output.resolved.clear();
    const resolve = () => chosen.forEach(([key, name]) => checker.output.resolved.set(key, name));
    ledger.resolutions.push({ span: this.declaration.span, resolve });
  }

  /** After the unit has been checked. Its body, or `followers` checked with it, are in no outline. */
  finish(followers: boolean): void {
    this.close(this.body || followers ? null : this.consulted());
  }

  /** After a header has been checked, `settled` if nothing in it is open: its body's surroundings. */
  open(settled: boolean): Surroundings {
    const { ledger } = this;
    const consulted = this.consulted();
    const version = settled && this.around.version !== null ? this.cause(consulted) : null;
    this.close(consulted);
    return { ledger, version };
  }
}
