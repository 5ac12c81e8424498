// Reads a value into the context of a meta: the occurs check, the scope check and pruning
// (Abel and Pientka, "Higher-order dynamic pattern unification for dependent types and records").
import { somePart } from "../../core/analysis/free-variables.ts";
import { delay, demand } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { enter, Reader } from "../../core/eval/read-back.ts";
import { asEtaRecordType, FIELD_INFO, typeOfNeutral } from "../../core/eval/typing.ts";
import { etaRecordOf } from "../../core/syntax/definitions.ts";
import type {
  Call,
  Context,
  Flex,
  Global,
  Head,
  Meta,
  Rigid,
  Term,
  Usage,
  Value,
  ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { type VarLevel, varLevel } from "../../core/syntax/numbers.ts";
import { appTerm, binding, shiftTerm, someSubterm, varAt } from "../../core/syntax/terms.ts";
import { usageUnder, variableFault } from "../../core/syntax/usage.ts";
import { contextOf, rigid, valuesOf } from "../../core/syntax/values.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { isUnrestricted, modalityFault, RELEVANT } from "../../syntax/modality.ts";
import {
  etaExpanded,
  expandRecordMeta,
  isSingleton,
  openMeta,
  singletonTerm,
  solveOpened,
} from "./expand.ts";
import type { Mismatch, Solver } from "./solver.ts";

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
  readonly path: readonly Global[];
  readonly level: VarLevel;
  readonly fields: readonly Global[];
}

/**
 * `rigid`: no solution can remove this position. `flexible`: one might. `folded`: inside a call
 * that will be unfolded if anything in it is amiss, so nothing may be pruned or unfolded yet.
 */
type Position = "rigid" | "flexible" | "folded";

export class SolutionReader extends Reader {
  /** Whether the value itself can serve as the solution, with nothing out of scope left in it. */
  clean = true;
  /** Variables that stand more than once among the meta's arguments. */
  ambiguous: Set<Variable> | null = null;
  projected: Map<Variable, ProjectedImage[]> | null = null;
  /** How the meta's own variables beyond the prefix are bound. */
  private readonly infos: ArgInfo[] = [];
  position: Position = "rigid";
  private readonly base: Usage;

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

  protected override reuse(env: ValueEnv, term: Term): Term | null {
    if (this.ambiguous !== null || this.meta?.inTelescope) return null;
    const context = contextOf(env);
    if (context === null || context.modal) return null;
    if (this.reducer.options.erasure && !this.base.erased) return null;
    const reused = super.reuse(env, term);
    if (reused === null || this.meta === null) return reused;
    const own = this.meta.term;
    return someSubterm(term, (part) => part === own) ? null : reused;
  }

  override read(value: Value): Term {
    const head = value.tag === "thunk" ? (value.value ?? value) : value;
    if (head.tag === "flex" && head.meta.solution !== null) this.noteInlined(head);
    const term = super.read(value);
    if (head.tag === "thunk" && head.value?.tag === "flex") this.noteInlined(head.value);
    return term;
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

  protected override readArgument(value: Value, info: ArgInfo): Term {
    if (value.tag === "field") this.checkProjection(value.global, value);
    if (isUnrestricted(info)) return this.read(value);
    const outer = this.usage;
    this.usage = usageUnder(outer, info, Infinity);
    try {
      return this.read(value);
    } finally {
      this.usage = outer;
    }
  }

  protected override readHead(value: Head): Term {
    if (value.tag === "con") this.checkDefinition(value.global, value);
    return value.tag === "rigid" ? this.readRigid(value) : super.readHead(value);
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
    const fault = modalityFault(global.entry.info, this.usage);
    if (fault)
      this.fail(fault === "erased" ? "MetaErasedSolution" : "MetaIrrelevantSolution", value);
  }

  private readRigid(value: Rigid): Term {
    const { variable } = value;
    if (this.ambiguous?.has(variable)) this.fail("MetaCannotDependOn", variable.value, false);
    const level = this.levelOf(variable);
    if (level >= 0) {
      const own = level - this.prefix.depth;
      const info = this.infos[own] ?? variable.binder.info;
      const fault = variableFault(this.usage, info, level);
      if (!fault) return this.readSpine(varAt(this.depth, level), value);
      const code = fault === "erased" ? "MetaErasedSolution" : "MetaIrrelevantSolution";
      return this.readSingleton(value) ?? this.fail(code, variable.value);
    }
    if (variable.ambient) {
      if (this.meta && this.meta.id < variable.since) this.fail("MetaCannotDependOn", value, false);
      return super.readHead(value);
    }
    const images = this.projected?.get(variable);
    if (images) return this.readProjected(value, images);
    return this.readSingleton(value) ?? this.fail("MetaCannotDependOn", variable.value);
  }

  private readSingleton(value: Rigid): Term | null {
    if (this.position === "folded") return null;
    const type = typeOfNeutral(this.reducer, value);
    if (!isSingleton(this.reducer, type, true)) return null;
    this.clean = false;
    return singletonTerm(this.reducer, type);
  }

  private readProjected(value: Rigid, images: readonly ProjectedImage[]): Term {
    const { variable, args, infos } = value;
    for (const { path, level, fields } of images) {
      if (!path.every((field, i) => args[i] === field.field)) continue;
      const head = appTerm(
        varAt(this.depth, level),
        fields.map((field) => field.field),
        fields.map(() => FIELD_INFO),
      );
      const rest = rigid(variable, args.slice(path.length), infos.slice(path.length));
      return this.readSpine(head, rest);
    }
    const machine = this.reducer;
    const partOfPath = images.some(({ path }) => args.every((arg, i) => arg === path[i]?.field));
    const record =
      partOfPath && asEtaRecordType(machine, machine.whnf(typeOfNeutral(machine, value)));
    if (!record) return this.readSingleton(value) ?? this.fail("MetaCannotDependOn", value, false);
    return this.read(etaExpanded(value, record.con, record.definition.fields));
  }

  protected override readCall(call: Call): Term {
    const { kind } = call.global.definition;
    const inert = kind === "data" || kind === "record";
    if (inert || this.position === "folded") return this.readFolded(call);
    try {
      return this.at("folded", () => this.readFolded(call));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
    }
    const machine = this.reducer;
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

  private readFolded(call: Call): Term {
    if (call.global.definition.kind !== "alias" || this.meta?.inTelescope)
      this.checkDefinition(call.global, call);
    return super.readCall(call);
  }

  protected override readFlex(flex: Flex): Term {
    if (flex.meta === this.meta) this.fail("MetaOccursInItself", flex, false);
    const context = contextOf(flex.env);
    const inScope = context && this.ambiguous === null && this.prefix.startsWith(context);
    if (inScope && flex.args.length === 0) {
      return shiftTerm(this.depth - context.depth, [], flex.meta.term);
    }
    const outer = this.usage;
    try {
      // The meta's own solution is checked against its own usage.
      this.usage = { ...outer, irrelevantBelow: Infinity, shapeBelow: Infinity, erased: true };
      return this.at("flexible", () => {
        if (this.ambiguous) for (const arg of valuesOf(flex.env)) this.read(arg);
        return super.readFlex(flex);
      });
    } catch (error) {
      if (!(error instanceof Unreadable) || this.position !== "rigid") throw error;
      const outOfScope = (variable: Variable) =>
        this.levelOf(variable) < 0 && !variable.ambient && !this.projected?.has(variable);
      if (!pruneVariables(this.store, flex, outOfScope, true)) {
        throw error;
      }
    } finally {
      this.usage = outer;
    }
    this.clean = false;
    return this.read(flex);
  }
}

/**
 * Whether every use of `value` would mention a variable for which `bad` holds. A constructor or
 * a lambda can be taken apart, so it needs nothing.
 */
function needsVariable(
  machine: Machine,
  value: Value,
  bad: (variable: Variable) => boolean,
): boolean {
  const head = machine.whnf(value);
  if (head.tag === "rigid") {
    return bad(head.variable) && !isSingleton(machine, head.variable.type, true);
  }
  const within = (arg: Value): boolean => {
    const part = machine.whnf(arg);
    return part.tag === "con" ? part.args.some(within) : needsVariable(machine, part, bad);
  };
  if (head.tag === "call") return head.blocker === null && head.args.some(within);
  if (head.tag === "pi") return within(head.domain);
  if (head.tag === "sort") return within(head.level);
  if (head.tag === "level") return head.atoms.some(within);
  return false;
}

/** Whether a solution could look into this argument, and then treat the others accordingly. */
function isInspectable(machine: Machine, value: Value): boolean {
  const head = machine.whnf(value);
  if (head.tag === "con" && etaRecordOf(head.global)) {
    return head.args.some((arg) => isInspectable(machine, arg));
  }
  const defined = head.tag === "call" && head.global.definition.kind === "function";
  if (defined && machine.whnf(typeOfNeutral(machine, head)).tag === "pi") return true;
  return ["con", "lam", "nat", "literal"].includes(head.tag) || machine.blockerOf(head) !== null;
}

/** Makes a meta independent of the arguments that need a `bad` variable, if that loses no solution. */
export function pruneVariables(
  store: Solver,
  flex: Flex,
  bad: (variable: Variable) => boolean,
  typesToo = false,
): boolean {
  const { machine } = store;
  const infos = [...flex.meta.context.variables().map(({ binder }) => binder.info), ...flex.infos];
  const inspectable = (arg: Value, i: number) =>
    infos[i].relevance === RELEVANT && isInspectable(machine, arg);
  if ([...valuesOf(flex.env), ...flex.args].some(inspectable)) return false;
  return prune(store, flex, (arg) => needsVariable(machine, arg, bad), typesToo);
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
  if (!store.assignable(meta) || meta.kind === "goal" || meta.kind === "instance") return false;
  if (flex.args.some((arg) => arg.tag === "field")) return expandRecordMeta(store, meta);
  const args = [...valuesOf(flex.env), ...flex.args];
  const dropped = args.map(unwanted);
  if (!dropped.includes(true)) return false;
  const opened = openMeta(machine, meta, flex.args.length);
  if (opened.context.depth !== args.length) return false;
  const variables = opened.context.variables();

  for (let first = dropped.indexOf(true); first >= 0; first = dropped.indexOf(true)) {
    let context = opened.context.prefix(first);
    const unchecked = { ...meta.usage, irrelevantBelow: Infinity, shapeBelow: Infinity };
    const reader = new SolutionReader(store, context, meta, { ...unchecked, erased: true });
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
      const usage = {
        ...meta.usage,
        irrelevantBelow: below(meta.usage.irrelevantBelow),
        shapeBelow: below(meta.usage.shapeBelow),
      };
      if (meta.solution !== null) return true;
      const smaller = store.newMeta(meta.kind, context, type, usage, meta.span, meta.hint);
      smaller.inTelescope = meta.inTelescope;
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
