// Reads a value into the context of a meta: the occurs check, the scope check and pruning
// (Abel and Pientka, "Higher-order dynamic pattern unification for dependent types and records").
import { freeVariables, somePart } from "../../core/analysis/free-variables.ts";
import { someReferredSubterm } from "../../core/analysis/referents.ts";
import { onlyExtension } from "../../core/cubical/glue.ts";
import { delay, demand } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { enter, Reader } from "../../core/eval/read-back.ts";
import { asEtaRecordType, FIELD_INFO, typeOfNeutral } from "../../core/eval/typing.ts";
import { AMBIENT_LEVEL, isHidden, lockUnder, movedLock } from "../../core/syntax/cohesion.ts";
import { etaRecordOf } from "../../core/syntax/definitions.ts";
import {
  type Call,
  type Context,
  type Flex,
  type Global,
  type Head,
  type Lock,
  type Meta,
  NO_ARGS,
  type Pi,
  type Rigid,
  type Term,
  type Usage,
  type Value,
  type ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { type VarLevel, varLevel } from "../../core/syntax/numbers.ts";
import {
  appTerm,
  binding,
  shiftTerm,
  someSubterm,
  sortTerm,
  varAt,
  weaken,
  withInfo,
} from "../../core/syntax/terms.ts";
import { movedUsage, usageUnder, variableFault } from "../../core/syntax/usage.ts";
import { asVariable, contextOf, rigid, valuesOf } from "../../core/syntax/values.ts";
import { type ArgInfo, argInfo, VISIBLE } from "../../syntax/arg-info.ts";
import {
  domainModality,
  IRRELEVANT,
  isUnrestricted,
  type Modality,
  modalityFault,
  RELEVANT,
  SHAPE_IRRELEVANCE,
} from "../../syntax/modality.ts";
import { type Confinement, exceeds, narrowest, partOf } from "./confine.ts";
import {
  etaExpanded,
  expandRecordMeta,
  isReplaceable,
  isSingleton,
  openMeta,
  singletonTerm,
  solveOpened,
} from "./expand.ts";
import { overlap, type Path, pathOf } from "./parts.ts";
import { type IsBad, isInspectable, isProof, needsVariable } from "./prunable.ts";
import type { Mismatch, Solver } from "./solver.ts";
import { splitArgument } from "./split-argument.ts";

/** Thrown when the value cannot be read. It is `certain` if no later solution can change that. */
export class Unreadable {
  constructor(
    readonly code: Mismatch["code"],
    readonly culprit: Value,
    readonly certain: boolean,
  ) {}
}

/** `variable`, projected along `path`, is the meta's variable `level` projected along `fields`. */
interface ProjectedImage {
  readonly path: Path;
  readonly level: VarLevel;
  readonly fields: readonly Global[];
  /** The negation of the interval, if the one is that of the other. */
  readonly negation?: Global;
}

/** Nothing at run time can tell two sorts apart. */
const LEVEL_OF_SORT: Modality = { ...SHAPE_IRRELEVANCE, erased: true };

const MODAL_FAULTS = {
  irrelevant: "MetaIrrelevantSolution",
  erased: "MetaErasedSolution",
  continuous: "MetaContinuousSolution",
} as const;

/**
 * `rigid`: no solution can remove this position. `flexible`: one might. `folded`: inside a call
 * that will be unfolded if anything in it is amiss, so nothing may be pruned or unfolded yet.
 */
type Position = "rigid" | "flexible" | "folded";

/**
 * Reads a value into a term that is well scoped in the meta's context, does not contain the meta,
 * and uses irrelevant and erased things only where the meta's usage allows. Without a meta, it
 * checks only scope and usage.
 */
export class SolutionReader extends Reader {
  /** Whether the value itself can serve as the solution, with nothing out of scope left in it. */
  clean = true;
  hasPruned = false;
  /** Whether the reading can be tried again once more is solved. */
  mayWait = false;
  /** The parts of variables that stand more than once among the meta's arguments. */
  ambiguous: Map<Variable, readonly Path[]> | null = null;
  projected: Map<Variable, ProjectedImage[]> | null = null;
  /** What must be done to the metas in the term, if it becomes the solution. */
  readonly confinements: Confinement[] = [];
  /** How the meta's own variables beyond the prefix are bound. */
  private readonly infos: ArgInfo[] = [];
  position: Position = "rigid";
  private readonly base: Usage;
  /** The stamp of the solved metas in which nothing needs checking at that usage. */
  private visited: { readonly usage: Usage | null } = { usage: null };

  constructor(
    private readonly store: Solver,
    prefix: Context,
    private readonly meta: Meta | null,
    private usage: Usage,
  ) {
    super(store.machine, prefix);
    this.base = usage;
  }

  /** Whether the meta stands in an irrelevant position, where its solution can be reasoned about. */
  get isIrrelevant(): boolean {
    return this.base.relevance !== RELEVANT;
  }

  private get reducer(): Machine {
    return this.store.machine;
  }

  protected override get mode(): Usage {
    return this.usage;
  }

  /** Adds a variable to the meta's context, bound there as `info`. */
  bindAs(variable: Variable | null, info: ArgInfo): void {
    this.infos.push(info);
    this.bind(variable);
  }

  /** Whether the meta is older than variables that are being generalised, and may not mention them. */
  private get predatesAmbients(): boolean {
    return this.meta !== null && this.meta.horizon < this.store.generalizingFrom;
  }

  /** A term is taken as it stands only if nothing in it could fail one of the checks below. */
  protected override reuse(env: ValueEnv, term: Term): Term | null {
    const context = contextOf(env);
    const reused = context && this.mayKeep(context) && super.reuse(env, term);
    return reused && this.isUnproblematic(term) ? reused : null;
  }

  /** Whether the variables of a term of `context` need no checks. */
  private mayKeep(context: Context): boolean {
    if (this.ambiguous !== null || this.meta?.inTelescope || this.predatesAmbients) return false;
    return (
      !context.modal && !this.usage.lock && !(this.reducer.options.erasure && !this.base.erased)
    );
  }

  /**
   * A solved meta that is given only variables in scope stays a meta. Copies of its solution would
   * hold copies of others, and grow exponentially.
   */
  private keepSolved(flex: Flex): Term | null {
    const { meta } = flex;
    if (!this.mayKeep(meta.context) || !flex.infos.every(isUnrestricted)) return null;
    const given: Term[] = [];
    let shared = contextOf(flex.env);
    for (let { env } = flex; env && !(shared && this.prefix.startsWith(shared));) {
      const variable = this.plainVariable(env.value);
      if (!variable) return null;
      given.push(variable);
      env = env.next;
      shared = contextOf(env);
    }
    const args = flex.args.flatMap((arg) => this.plainVariable(arg) ?? []);
    if (args.length < flex.args.length || given.length + args.length === 0) return null;
    if (!shared || shared.modal || !this.isUnproblematic(meta.term)) return null;
    const head = shiftTerm(this.depth - shared.depth, given.reverse(), meta.term);
    return appTerm(head, args, flex.infos);
  }

  /** The term for a value that is a variable in scope, and usable anywhere. */
  private plainVariable(value: Value): Term | null {
    const variable = asVariable(demand(value));
    if (!variable || variable.solution !== null) return null;
    const level = this.levelOf(variable);
    return level >= 0 && isUnrestricted(this.infoAt(level, variable))
      ? varAt(this.depth, level)
      : null;
  }

  private infoAt(level: VarLevel, variable: Variable): ArgInfo {
    const own = level - this.prefix.depth;
    return own >= 0 && own < this.infos.length ? this.infos[own] : variable.binder.info;
  }

  private isUnproblematic(term: Term): boolean {
    if (this.visited.usage !== this.usage) this.visited = { usage: this.usage };
    if (!someSubterm(term, this.needsChecking, this.visited)) return true;
    this.visited = { usage: null };
    return false;
  }

  private readonly needsChecking = (part: Term): boolean => {
    if (part.tag === "meta") {
      const { meta } = part;
      if (meta === this.meta) return true;
      return meta.solution === null && exceeds(this.reducer, meta, this.usage);
    }
    if (part.tag === "ambient") return !isUnrestricted(part.variable.binder.info);
    if (part.tag !== "global" && part.tag !== "field") return false;
    return (
      part.global.entry.info.relevance !== RELEVANT ||
      this.hidesMeta(part.global) ||
      this.isDefinedByMeta(part.global)
    );
  };

  /** Whether the meta is in the clauses of `global`, as that of `ℓ = _` is in those of `ℓ`. */
  private isDefinedByMeta({ name, definition }: Global): boolean {
    const { meta } = this;
    if (!meta || !this.reducer.withOpenMetas.has(name) || definition.kind !== "function")
      return false;
    return definition.clauses.some(
      ({ body }) => body && someSubterm(body, (part) => part === meta.term),
    );
  }

  /** Whether an alias stands for a term with an unsolved meta, which could be this one. */
  private hidesMeta({ name, term }: Global): boolean {
    if (!name.copy || name.topModule !== this.reducer.topModule) return false;
    const isOpen = (part: Term) => part.tag === "meta" && part.meta.solution === null;
    return someReferredSubterm([term], name.topModule, isOpen);
  }

  override read(value: Value): Term {
    const reused = value.tag === "thunk" && this.reuse(value.env, value.term);
    if (reused) return reused;
    const head = demand(value);
    if (head.tag !== "flex" || head.meta.solution === null) return super.read(head);
    this.noteInlined(head);
    return this.keepSolved(head) ?? super.read(head);
  }

  /** A solved meta may be applied to variables that its solution, and so the term, drops. */
  private noteInlined(flex: Flex): void {
    const context = contextOf(flex.env);
    if (flex.args.length > 0 || !context || !this.prefix.startsWith(context)) this.clean = false;
  }

  protected override reduceAtom(machine: Machine, atom: Value): Head {
    const head = demand(atom);
    if (head.tag === "flex" && head.meta.solution !== null) this.noteInlined(head);
    return machine.forceInline(head);
  }

  private fail(code: Mismatch["code"], culprit: Value, certain = true): never {
    throw new Unreadable(
      code,
      culprit,
      certain && this.position === "rigid" && this.usage.relevance === this.base.relevance,
    );
  }

  private at<T>(position: Position, read: () => T): T {
    const outer = this.position;
    if (outer !== "folded") this.position = position;
    try {
      return read();
    } finally {
      this.position = outer;
    }
  }

  protected override readArgument(value: Value, info: Modality): Term {
    if (value.tag === "field") this.checkProjection(value.global, value);
    if (isUnrestricted(info)) return this.read(value);
    const outer = this.usage;
    const lock = lockUnder(outer.lock, info.cohesion, this.depth);
    const inner = usageUnder(outer, info, Math.max(this.depth, outer.irrelevantBelow));
    this.usage = lock ? { ...inner, lock } : inner;
    try {
      return this.read(value);
    } finally {
      this.usage = outer;
    }
  }

  protected override readHead(value: Head): Term {
    const mayBeEnd = value.tag === "rigid" && this.reducer.cubical?.pointBlocker(value);
    if (this.position === "rigid" && (mayBeEnd || isProof(this.reducer, value))) {
      // A path may give way to one of its ends, and a proof to any other.
      return this.at("flexible", () => this.readHead(value));
    }
    const endpoint =
      (value.tag === "rigid" || value.tag === "flex") && this.reducer.cubical?.atEndpoint(value);
    if (endpoint) {
      this.clean = false;
      return this.read(endpoint);
    }
    if (value.tag === "con") this.checkDefinition(value.global, value);
    if (value.tag === "sort")
      return sortTerm(value.kind, this.readArgument(value.level, LEVEL_OF_SORT));
    return value.tag === "rigid" ? this.readRigid(value) : super.readHead(value);
  }

  /** `.A → B` depends on `A` as much as `A → B` does: its values are irrelevant, and not the type. */
  protected override readDomain({ domain, binder }: Pi): Term {
    return this.readArgument(domain, domainModality(binder.info));
  }

  /** No value is ever passed to the codomain of a type, so in a solution it may use an erased argument. */
  protected override variableOf({ binder, domain }: Pi): Variable {
    const { info } = binder;
    const isFreed = info.erased && this.meta !== null;
    return new Variable(
      isFreed ? withInfo(binder, argInfo(info.hiding, { ...info, erased: false })) : binder,
      domain,
    );
  }

  /** Under a binder inside an irrelevant position, an irrelevant field would become a function. */
  private checkProjection({ entry }: Global, value: Value): void {
    if (
      entry.info.relevance !== RELEVANT &&
      this.usage.irrelevantBelow < (this.meta?.context.depth ?? 0)
    )
      this.fail("MetaIrrelevantSolution", value, false);
  }

  private checkDefinition(global: Global, value: Value): void {
    if (global.definition.kind === "projection" && !this.reducer.options.irrelevantProjections)
      this.checkProjection(global, value);
    const { meta } = this;
    if (meta?.inTelescope && someSubterm(global.entry.type, (part) => part === meta.term)) {
      this.fail("MetaOccursInItself", value, false);
    }
    // Such a call is unfolded if it can be. One that is stuck is a recursive call, which no goal is solved by.
    if ((this.position === "folded" || meta?.kind === "goal") && this.isDefinedByMeta(global))
      this.fail("MetaOccursInItself", value, false);
    if (this.hidesMeta(global)) this.fail("MetaOccursInItself", value, false);
    this.checkModality(this.reducer.modalityOf(global), value);
  }

  private checkModality(modality: Modality, value: Value): void {
    const fault = modalityFault(modality, this.usage);
    if (fault) this.fail(MODAL_FAULTS[fault], value);
  }

  private readRigid(value: Rigid): Term {
    const { variable } = value;
    if (this.ambiguous?.get(variable)?.some((path) => overlap(path, pathOf(value)))) {
      return this.readSingleton(value) ?? this.fail("MetaCannotDependOn", variable.value, false);
    }
    const level = this.levelOf(variable);
    if (level >= 0) {
      const fault = variableFault(this.usage, this.infoAt(level, variable), level);
      if (!fault) return this.readSpine(varAt(this.depth, level), value);
      return this.readSingleton(value) ?? this.fail(MODAL_FAULTS[fault], variable.value);
    }
    if (variable.ambient) {
      if (this.meta && this.meta.horizon < variable.since)
        this.fail("MetaCannotDependOn", value, false);
      this.checkModality(variable.binder.info, variable.value);
      if (isHidden(this.usage.lock, variable.binder.info.cohesion, AMBIENT_LEVEL))
        this.fail(MODAL_FAULTS.continuous, variable.value);
      return super.readHead(value);
    }
    const images = this.projected?.get(variable);
    if (images) return this.readProjected(value, images);
    return this.readSingleton(value) ?? this.fail("MetaCannotDependOn", variable.value);
  }

  private readSingleton(value: Rigid): Term | null {
    if (this.position === "folded") return null;
    const type = typeOfNeutral(this.reducer, value);
    const only = isSingleton(this.reducer, type, true)
      ? delay(null, singletonTerm(this.reducer, type))
      : this.reducer.cubical && onlyExtension(this.reducer, type);
    if (!only) return null;
    this.clean = false;
    return this.read(only);
  }

  private readProjected(value: Rigid, images: readonly ProjectedImage[]): Term {
    const { variable, args, infos } = value;
    for (const { path, level, fields, negation } of images) {
      if (!path.every((field, i) => args[i] === field.field)) continue;
      const head = appTerm(
        varAt(this.depth, level),
        fields.map((field) => field.field),
        fields.map(() => FIELD_INFO),
      );
      if (negation) return appTerm(negation.term, [head], [VISIBLE]);
      const rest = rigid(variable, args.slice(path.length), infos.slice(path.length));
      return this.readSpine(head, rest);
    }
    const machine = this.reducer;
    const partOfPath = images.some(({ path }) => args.every((arg, i) => arg === path[i]?.field));
    const record =
      partOfPath && asEtaRecordType(machine, machine.whnf(typeOfNeutral(machine, value)));
    if (record) return this.read(etaExpanded(value, record.con, record.definition.fields));
    // A field whose type is not known yet may turn out to be a singleton, which needs no variable.
    const isUnknown = machine.blockerOf(machine.whnf(typeOfNeutral(machine, value))) !== null;
    return (
      this.readSingleton(value) ?? this.fail("MetaCannotDependOn", value, !partOfPath && !isUnknown)
    );
  }

  protected override readCall(call: Call): Term {
    // The end of a path is in its type, where the occurs check would not see it.
    const endpoint = this.reducer.cubical?.atEndpoint(call);
    if (endpoint) {
      this.clean = false;
      return this.read(endpoint);
    }
    const { kind } = call.global.definition;
    const field = (kind === "alias" || kind === "projection") && this.selectedField(call);
    if (field) {
      this.clean = false;
      return this.read(field);
    }
    const inert = kind === "data" || kind === "record";
    if (inert || this.position === "folded") return this.readFolded(call);
    try {
      return this.at("folded", () => this.readFolded(call));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
    const machine = this.reducer;
    if (isProof(machine, call)) this.fail("MetaCannotDependOn", call, false);
    const inlined = machine.forceInline(call);
    const reduced = inlined === call ? machine.whnf(call) : inlined;
    if (reduced !== call) {
      this.clean = false;
      return this.read(reduced);
    }
    // A function that is stuck, even on a variable, may still ignore some of its arguments.
    const certain = kind === "postulate" || (call.blocker === null && this.position === "rigid");
    return certain ? this.readFolded(call) : this.at("flexible", () => this.readFolded(call));
  }

  /** A field of a record that is written out, which is smaller than its name applied to the whole. */
  private selectedField(call: Call): Head | null {
    const isRecord = (arg: Value) => {
      const head = this.reducer.force(arg);
      return head.tag === "con" && etaRecordOf(head.global) !== null;
    };
    if (call.global.name.kind !== "field" || !call.args.some(isRecord)) return null;
    const inlined = this.reducer.forceInline(call);
    return inlined === call ? null : inlined;
  }

  private readFolded(call: Call): Term {
    const { global, args, infos } = call;
    this.checkDefinition(global, call);
    if (global.entry.info.relevance === RELEVANT || this.reducer.options.irrelevantProjections) {
      return super.readCall(call);
    }
    // An irrelevant definition may use the irrelevant variables that it was defined under. To pass
    // it others would give a function from `.A` to `A`, which is global choice.
    const read = (arg: Value, i: number) => this.readArgument(arg, domainModality(infos[i]));
    return appTerm(global.term, args.map(read), infos);
  }

  protected override readFlex(flex: Flex): Term {
    const { meta } = flex;
    if (meta === this.meta) this.fail("MetaOccursInItself", flex, false);
    for (const variable of this.ambiguous?.keys() ?? NO_ARGS) {
      const mayMention = variable.ambient && meta.horizon >= variable.since;
      if (mayMention) this.fail("MetaCannotDependOn", variable.value, false);
    }
    const usage = this.confined(flex);
    const context = contextOf(flex.env);
    const inScope = context && this.ambiguous === null && this.prefix.startsWith(context);
    if (inScope && flex.args.length === 0) return weaken(this.depth - context.depth, meta.term);
    try {
      return this.at("flexible", () => this.readInstance(flex, usage));
    } catch (error) {
      if (!(error instanceof Unreadable) || this.position !== "rigid") throw error;
      if (!this.makeRoom(flex)) throw error;
    }
    this.clean = false;
    this.hasPruned = true;
    return this.read(flex);
  }

  /** The lock of this position, for the meta of `flex`: it hides up to the last thing that is hidden here. */
  private lockWithin({ env, meta }: Flex): Lock | undefined {
    const { lock } = this.usage;
    const within = movedLock(lock, (depth) => Math.min(depth, meta.context.depth));
    if (!within || within.hiddenBelow < 0) return within;
    const isBarred = (variable: Variable) => {
      const level = this.levelOf(variable);
      const info = level < 0 ? variable.binder.info : this.infoAt(level, variable);
      return (level >= 0 || variable.ambient) && isHidden(lock, info.cohesion, level);
    };
    const last = valuesOf(env).findLastIndex((value) =>
      [...freeVariables(this.reducer, value)].some(isBarred),
    );
    return { ...within, hiddenBelow: last + 1 };
  }

  /** What the meta of `flex` may use once it stands here. */
  private confined(flex: Flex): Usage {
    const { reducer, meta } = this;
    const inner = flex.meta;
    const lock = this.lockWithin(flex);
    const usage = lock ? { ...this.usage, lock } : this.usage;
    const horizon = meta && this.predatesAmbients ? meta.horizon : inner.horizon;
    if (horizon >= inner.horizon && !exceeds(reducer, inner, usage)) return inner.usage;
    // Here the meta may yet be dropped, or end up in an erased argument.
    const losesErased = inner.usage.erased && !usage.erased && reducer.options.erasure;
    if (losesErased && this.mayWait && this.position !== "rigid")
      this.fail("MetaErasedSolution", flex, false);
    this.confinements.push({ meta: inner, usage, horizon });
    return narrowest(reducer, inner.usage, usage);
  }

  /**
   * What a meta is given for one of its variables stands in an irrelevant position only if a
   * solution with `usage` must keep that variable in such positions.
   */
  private readInstance(flex: Flex, usage: Usage): Term {
    const args: Term[] = [];
    let own = flex.meta.context;
    let shared = contextOf(flex.env);
    for (let { env } = flex; env && own.parent && own.variable; own = own.parent) {
      if (shared === own && this.ambiguous === null && this.prefix.startsWith(shared)) break;
      const { info } = own.variable.binder;
      const isRevived = variableFault(usage, info, own.lastLevel) !== "irrelevant";
      const modality = isRevived ? domainModality(info) : info;
      const isUnused = isHidden(usage.lock, info.cohesion, own.lastLevel);
      args.push(
        this.readArgument(env.value, isUnused ? { ...modality, cohesion: "squashed" } : modality),
      );
      env = env.next;
      shared = contextOf(env);
    }
    return this.readSpine(shiftTerm(this.depth - own.depth, args.reverse(), flex.meta.term), flex);
  }

  /** Changes a meta so that it needs less of what is out of scope. False if that cannot be done. */
  private makeRoom(flex: Flex): boolean {
    const { store, projected, reducer } = this;
    const isOutside = (variable: Variable) => this.levelOf(variable) < 0 && !variable.ambient;
    const isLost = (part: Rigid) =>
      isOutside(part.variable) &&
      !projected?.get(part.variable)?.some(({ path }) => overlap(path, pathOf(part)));
    const isPartlyLost = (arg: Head): boolean => {
      if (arg.tag === "con") return [...freeVariables(reducer, arg)].some(isOutside);
      if (arg.tag !== "rigid") return false;
      return !!projected?.get(arg.variable)?.some(({ path }) => leadsInto(arg, path));
    };
    // Pruning reaches into the types of the variables that stay. A field that is lost must not
    // stay, or its type would lose variables that it may well need.
    return (
      splitArgument(store, flex, isPartlyLost) ||
      pruneArguments(store, flex, (arg) => needsVariable(reducer, arg, isLost), true)
    );
  }
}

/** Whether a variable's projections are a proper start of `path`. */
function leadsInto({ args }: Rigid, path: readonly Global[]): boolean {
  return args.length < path.length && args.every((arg, i) => arg === path[i].field);
}

/** For reading the types of a meta, where only scope and cohesion matter. */
export const ANYTHING_GOES: Usage = {
  relevance: IRRELEVANT,
  erased: true,
  irrelevantBelow: Infinity,
  shapeBelow: Infinity,
  nesting: 0,
};

/** Makes a meta independent of the arguments that need a `bad` part, if that loses no solution. */
export function pruneParts(store: Solver, flex: Flex, bad: IsBad): boolean {
  return pruneArguments(store, flex, (arg) => needsVariable(store.machine, arg, bad), false);
}

/** As `prune`, unless a solution might tell by one argument whether it needs another. */
function pruneArguments(
  store: Solver,
  flex: Flex,
  unwanted: (arg: Value) => boolean,
  typesToo: boolean,
): boolean {
  const infos = [...flex.meta.context.variables().map(({ binder }) => binder.info), ...flex.infos];
  const inspectable = (arg: Value, i: number) =>
    infos[i].relevance === RELEVANT && isInspectable(store.machine, arg);
  if ([...valuesOf(flex.env), ...flex.args].some(inspectable)) return false;
  return prune(store, flex, unwanted, typesToo);
}

/**
 * Makes a meta independent of the arguments that are `unwanted`. False if it drops none. A term
 * can lack a variable that its type has, so metas in types are pruned only with `typesToo`.
 */
export function prune(
  store: Solver,
  flex: Flex,
  unwanted: (arg: Value, position: number) => boolean,
  typesToo = false,
): boolean {
  const { meta } = flex;
  const { machine } = store;
  if (!isReplaceable(store, meta)) return false;
  if (flex.args.some((arg) => arg.tag === "field")) return expandRecordMeta(store, meta);
  // The term behind a stand-in is written already, with whatever variables it has.
  if (meta.kind === "guard") return false;
  const args = [...valuesOf(flex.env), ...flex.args];
  const dropped = args.map(unwanted);
  if (!dropped.includes(true)) return false;
  const opened = openMeta(machine, meta, flex.args.length);
  if (opened.context.depth !== args.length) return false;
  const variables = opened.context.variables();

  for (let first = dropped.indexOf(true); first >= 0; first = dropped.indexOf(true)) {
    let context = opened.context.prefix(first);
    const reader = new SolutionReader(store, context, meta, ANYTHING_GOES);
    if (!typesToo) reader.position = "flexible";
    const kept: Term[] = [];
    try {
      for (let i = first; i < variables.length; i++) {
        if (dropped[i]) continue;
        const { binder, type } = variables[i];
        context = enter(context, binding(binder, reader.read(type)));
        reader.bindAs(variables[i], binder.info);
        kept.push(varAt(variables.length, varLevel(i)));
      }
      const type = delay(context.env, reader.read(opened.type));
      const below = (depth: number) => dropped.filter((gone, i) => !gone && i < depth).length;
      const usage = movedUsage(meta.usage, below);
      if (meta.solution !== null) return true;
      const smaller = partOf(store, meta, {
        kind: meta.kind,
        context,
        type,
        usage,
        hint: meta.hint,
      });
      solveOpened(store, opened, shiftTerm(variables.length - first, kept, smaller.term));
      return true;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      // A type that stays needs this variable, so the variable stays too.
      const { culprit } = error;
      const at = variables.findIndex(
        (variable, i) =>
          dropped[i] &&
          somePart(machine, culprit, (part) => part.tag === "rigid" && part.variable === variable),
      );
      if (at < 0) return false;
      dropped[at] = false;
    }
  }
  return false;
}
