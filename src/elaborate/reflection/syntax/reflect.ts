// Turns the checker's values into values of the builtin type `Term`.
import { droppedParameterCount } from "../../../core/analysis/projection-like.ts";
import {
  foldedPartial,
  isSystem,
  sidesOf,
  type WrittenSide,
} from "../../../core/cubical/as-written.ts";
import { build } from "../../../core/cubical/code.ts";
import { operationsOf } from "../../../core/cubical/operations.ts";
import { patternValues } from "../../../core/eval/clause.ts";
import { codomain, delay, lambdaBody, project } from "../../../core/eval/evaluate.ts";
import { inlined } from "../../../core/eval/inline.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import {
  appliedType,
  constructorType,
  type Neutral,
  openPis,
  SpineTyper,
  typeOfNeutral,
} from "../../../core/eval/typing.ts";
import { type BuiltinName, SORT_BUILTINS } from "../../../core/syntax/builtins.ts";
import { constructorOf, etaRecordOf, projectionOf } from "../../../core/syntax/definitions.ts";
import { isPathConstructor } from "../../../core/syntax/higher.ts";
import { normalLevel } from "../../../core/syntax/level.ts";
import {
  type Call,
  type Clause,
  type Con,
  Context,
  type Flex,
  type Global,
  type Head,
  type Lam,
  type Meta,
  type Pattern,
  type Pi,
  type Rigid,
  type Sort,
  type Value,
  type ValueEnv,
  Variable,
} from "../../../core/syntax/model.ts";
import { UNTYPED } from "../../../core/syntax/terms.ts";
import { RUN_TIME } from "../../../core/syntax/usage.ts";
import { call, extendEnv, SET_ZERO, valuesOf } from "../../../core/syntax/values.ts";
import { type ArgInfo, VISIBLE } from "../../../syntax/arg-info.ts";
import { type Encoder, metaValue, nameValue, numberValue } from "./encode.ts";
import { builtin, fail, type MacroSite, unwrittenArguments } from "./macro-site.ts";
import { suspendOn } from "./suspension.ts";
import { asWritten, capturedCount, type FixedArguments, reduced } from "./views.ts";

export interface Style {
  readonly normalise: boolean;
  /** Whether the parameters of constructors and projections are given, and not `unknown`. */
  readonly reconstruct: boolean;
  /** Whether `INLINE` functions are unfolded, as they are in a finished definition. */
  readonly inline?: boolean;
}

export const AS_WRITTEN: Style = { normalise: false, reconstruct: false };

/** What the reflectors of one metaprogram have in common. */
export interface Reflection {
  readonly encoder: Encoder;
  /** A variable being generalised has no de Bruijn index, so a solved meta stands for it. */
  readonly standIns: Map<Variable, Meta>;
  readonly droppedCounts: Map<Global, number>;
}

/** A term whose arguments are still being gathered. */
interface Unfinished {
  readonly finish: (args: Value) => Value;
  readonly args: Value[];
}

/** Reflects values of the context of `place`. Types are only followed when reconstructing. */
export class Reflector {
  /** The unsolved metas that have been met. */
  readonly metas = new Set<Meta>();
  private readonly machine: Machine;
  private readonly encoder: Encoder;
  private readonly levels = new Map<Variable, number>();
  private depth = 0;
  /** The functions of whose clauses a telescope is being reflected. */
  private readonly entered = new Set<Global>();
  /** What has been reflected under the current binders, so that sharing is kept. */
  private done = new Map<Value, Value>();

  constructor(
    private readonly place: MacroSite,
    private readonly shared: Reflection,
    private readonly style: Style,
  ) {
    this.machine = place.checker.machine;
    this.encoder = shared.encoder;
    for (const variable of place.env.context.variables()) this.levels.set(variable, this.depth++);
  }

  term(value: Value, type: Value = UNTYPED): Value {
    const forced = this.machine.force(value);
    let term = this.done.get(forced);
    if (!term) this.done.set(forced, (term = this.head(this.view(forced), type)));
    return term;
  }

  private view(value: Value): Head {
    const { machine, style, fixedArguments } = this;
    if (style.normalise) return reduced(machine, value, fixedArguments);
    return asWritten(machine, style.inline ? inlined(machine, value) : value, fixedArguments);
  }

  /** Reflects the weak head normal form of a value. */
  reducedTerm(value: Value, type: Value): Value {
    return this.head(reduced(this.machine, value, this.fixedArguments), type);
  }

  private readonly fixedArguments: FixedArguments = (global) =>
    capturedCount(global) ?? unwrittenArguments(this.place, global).length;

  private head(value: Head, type: Value): Value {
    const { encoder } = this;
    switch (value.tag) {
      case "rigid":
      case "flex":
      case "call":
        return this.neutral(value);
      case "con":
        return this.constructed(value, type);
      case "lam":
        return this.lambda(value, type);
      case "pi": {
        const partial = foldedPartial(this.machine, value);
        return partial ? this.head(partial, type) : this.pi(value);
      }
      case "sort":
        if (value.kind === "IUniv")
          return this.finished(
            this.named("AGDATERMDEF", builtin(this.place, SORT_BUILTINS.IUniv), []),
          );
        return encoder.build("AGDATERMSORT", this.sort(value));
      case "level":
        return this.level(value);
      case "nat":
      case "literal":
        return encoder.build("AGDATERMLIT", encoder.literal(value));
      case "field":
      case "unknown":
      case "untyped":
        return encoder.unknown();
    }
  }

  // ---- Binders

  /** Runs `work`, which may `bind` variables, and then forgets them. */
  private scoped<T>(work: () => T): T {
    const { depth, done } = this;
    const result = work();
    this.depth = depth;
    this.done = done;
    return result;
  }

  private bind(variable: Variable): void {
    this.levels.set(variable, this.depth++);
    this.done = new Map();
  }

  private abstraction(variable: Variable, body: Value, type: Value): Value {
    return this.scoped(() => {
      this.bind(variable);
      return this.encoder.abs(variable.binder.name, this.term(body, type));
    });
  }

  private lambda(lam: Lam, type: Value): Value {
    const { encoder } = this;
    const pi = appliedType(this.machine, type);
    const variable = new Variable(lam.binder, pi.tag === "pi" ? pi.domain : UNTYPED);
    const result = pi.tag === "pi" ? codomain(pi, variable.value) : UNTYPED;
    const body = this.abstraction(variable, lambdaBody(lam, variable.value), result);
    return encoder.build("AGDATERMLAM", encoder.hiding(lam.binder.info.hiding), body);
  }

  private pi(pi: Pi): Value {
    const variable = new Variable(pi.binder, pi.domain);
    const domain = this.encoder.arg(pi.binder.info, this.term(pi.domain));
    const body = this.abstraction(variable, codomain(pi, variable.value), UNTYPED);
    return this.encoder.build("AGDATERMPI", domain, body);
  }

  // ---- Sorts and levels

  private sort({ kind, level }: Sort): Value {
    const { encoder } = this;
    const { constant, atoms } = normalLevel(level, (part) => this.view(part));
    if (kind === "Setω") return encoder.build("AGDASORTINF", numberValue(constant));
    if (kind === "LevelUniv" && !this.machine.options.levelUniverse) return this.sort(SET_ZERO);
    if (kind !== "Set" && kind !== "Prop") return encoder.build("AGDASORTUNSUPPORTED");
    if (atoms.length === 0) {
      const closed = kind === "Set" ? "AGDASORTLIT" : "AGDASORTPROPLIT";
      return encoder.build(closed, numberValue(constant));
    }
    return encoder.build(kind === "Set" ? "AGDASORTSET" : "AGDASORTPROP", this.level(level));
  }

  private level(value: Value): Value {
    const { encoder } = this;
    const operator = (name: BuiltinName, ...args: Value[]) =>
      encoder.build(
        "AGDATERMDEF",
        nameValue(builtin(this.place, name).name),
        encoder.list(args.map((arg) => encoder.arg(VISIBLE, arg))),
      );
    const raised = (base: Value, count: number) =>
      Array.from({ length: count }).reduce<Value>((level) => operator("LEVELSUC", level), base);
    const { constant, atoms, offsets } = normalLevel(value, (part) => this.view(part));
    const parts = atoms.map((atom, i) => raised(this.term(atom), offsets[i]));
    if (offsets.every((offset) => offset < constant)) {
      parts.unshift(raised(operator("LEVELZERO"), constant));
    }
    return parts.reduceRight((rest, part) => operator("LEVELMAX", part, rest));
  }

  // ---- Applications

  private named(kind: "AGDATERMDEF" | "AGDATERMCON", global: Global, args: Value[]): Unfinished {
    const unwritten = unwrittenArguments(this.place, global).length;
    const finish = (all: Value) => this.encoder.build(kind, nameValue(global.name), all);
    return { finish, args: args.slice(unwritten) };
  }

  /** The parameters of a constructor or projection, read off from `owner` if that is known. */
  private parameters(global: Global, count: number, owner: Head): Value[] {
    const { encoder, machine } = this;
    const typer = owner.tag === "call" && new SpineTyper(machine, owner);
    return openPis(machine, global.type, count).variables.map(({ binder }, i) => {
      const known = typer && i < owner.args.length;
      const body = known ? this.term(owner.args[i], typer.domainAt(i)) : encoder.unknown();
      return encoder.arg(binder.info, body);
    });
  }

  private constructed({ global, args }: Con, type: Value): Value {
    const { encoder, machine } = this;
    const { parameterCount, infos, owner } = constructorOf(global);
    const result = machine.whnf(openPis(machine, type).result);
    const target = result.tag === "call" && result.global === owner ? result : UNTYPED;
    const all = this.parameters(global, parameterCount, target);
    let rest = target.tag === "call" ? constructorType(machine, global, target) : UNTYPED;
    args.forEach((arg, i) => {
      const pi = machine.whnf(rest);
      all.push(encoder.arg(infos[i], this.term(arg, pi.tag === "pi" ? pi.domain : UNTYPED)));
      rest = pi.tag === "pi" ? codomain(pi, arg) : UNTYPED;
    });
    return this.finished(this.named("AGDATERMCON", global, all));
  }

  private finished({ finish, args }: Unfinished): Value {
    return finish(this.encoder.list(args));
  }

  private neutral(value: Neutral): Value {
    const { encoder, machine } = this;
    if (value.tag === "flex" && value.meta.kind === "sort") {
      return encoder.build("AGDATERMSORT", encoder.build("AGDASORTUNSUPPORTED"));
    }
    const typer = this.style.reconstruct ? new SpineTyper(machine, value) : null;
    let term =
      value.tag === "rigid"
        ? this.variable(value)
        : value.tag === "flex"
          ? this.meta(value)
          : this.definition(value);
    const first = value.tag === "call" ? this.firstWritten(value) : 0;
    const dropped = value.tag === "call" && !typer ? this.droppedCount(value) : 0;
    for (let i = first; i < value.args.length; i++) {
      const arg = value.args[i];
      if (arg.tag === "field") {
        const owner = typer ? machine.whnf(typer.typeAfter(i)) : UNTYPED;
        const args = this.parameters(arg.global, projectionOf(arg.global).parameterCount, owner);
        args.push(encoder.arg(VISIBLE, this.finished(term)));
        term = this.named("AGDATERMDEF", arg.global, args);
      } else {
        const body = i < dropped ? encoder.unknown() : this.term(arg, typer?.domainAt(i));
        term.args.push(encoder.arg(value.infos[i], body));
      }
    }
    return this.finished(term);
  }

  private variable({ variable }: Rigid): Unfinished {
    const { encoder } = this;
    const level = this.levels.get(variable);
    if (level !== undefined) {
      const index = numberValue(this.depth - 1 - level);
      return { finish: (args) => encoder.build("AGDATERMVAR", index, args), args: [] };
    }
    if (!variable.ambient) {
      fail(this.place, { code: "GenericDocError", reason: "escapes", text: variable.binder.name });
    }
    return this.metaApplied(this.standIn(variable), []);
  }

  private metaApplied(meta: Meta, args: Value[]): Unfinished {
    this.place.checker.quotedMetas.add(meta);
    return { finish: (all) => this.encoder.build("AGDATERMMETA", metaValue(meta), all), args };
  }

  private standIn(variable: Variable): Meta {
    const { checker, span } = this.place;
    let meta = this.shared.standIns.get(variable);
    if (!meta?.solution) {
      meta = checker.store.newMeta("plain", Context.EMPTY, variable.type, RUN_TIME, span);
      checker.store.solve(meta, { tag: "ambient", variable });
      this.shared.standIns.set(variable, meta);
    }
    return meta;
  }

  /** A meta is applied to the values of the variables of its context. */
  private meta({ meta, env }: Flex): Unfinished {
    const { encoder } = this;
    this.metas.add(meta);
    const variables = meta.context.variables();
    const args = valuesOf(env).map((arg, i) =>
      encoder.arg(variables[i].binder.info, this.term(arg)),
    );
    return this.metaApplied(meta, args);
  }

  private definition(call: Call): Unfinished {
    const { global } = call;
    const { definition } = global;
    if (definition.kind !== "function" || !isPatternLambda(call)) {
      return this.named(isPathConstructor(global) ? "AGDATERMCON" : "AGDATERMDEF", global, []);
    }
    if (!definition.complete) suspendOn(global);
    // After a copattern, the types of a clause's variables may mention the lambda itself.
    if (this.entered.has(global)) return { finish: () => this.encoder.unknown(), args: [] };
    const given = call.args.slice(0, this.firstWritten(call));
    const clauses = this.clauses(definition.clauses, given, global);
    return { finish: (args) => this.encoder.build("AGDATERMEXTLAM", clauses, args), args: [] };
  }

  private firstWritten(call: Call): number {
    if (isPatternLambda(call)) return this.fixedArguments(call.global);
    return unwrittenArguments(this.place, call.global).length;
  }

  /** How many leading arguments of a call are reflected as `unknown`. */
  private droppedCount({ global, args }: Call): number {
    const { definition } = global;
    if (definition.kind === "projection" || definition.kind === "constructor")
      return definition.parameterCount;
    if (definition.kind !== "function" || args.length < 2) return 0;
    const { droppedCounts } = this.shared;
    let count = droppedCounts.get(global);
    if (count === undefined) {
      droppedCounts.set(global, (count = droppedParameterCount(this.machine, global)));
    }
    return count < args.length ? count : 0;
  }

  // ---- Clauses

  /** What is left of a function's clauses once it has been given its first arguments. */
  clauses(clauses: readonly Clause[], given: readonly Value[], global: Global): Value {
    const reflect = (clause: Clause) =>
      (isSystem(global) ? sidesOf(this.machine, clause, given) : [null]).map((side) =>
        this.scoped(() => this.clause(clause, given, global, side)),
      );
    return this.encoder.list(clauses.flatMap(reflect));
  }

  private clause(
    clause: Clause,
    given: readonly Value[],
    global: Global,
    side: WrittenSide | null,
  ): Value {
    const { encoder } = this;
    const known = new Map<number, Value>();
    given.forEach((arg, i) => matchGiven(clause.patterns[i], arg, known));
    const absurd = new Set(clause.patterns.flatMap(absurdLevels));

    let env: ValueEnv = null;
    const levels: number[] = [];
    const telescope: Value[] = [];
    const proof = side && clause.patterns[side.proof];
    if (proof?.tag === "var") known.set(proof.level, operationsOf(this.machine).holds);
    for (const point of side?.points.values() ?? []) {
      telescope.push(encoder.entry(point.binder.name, VISIBLE, this.term(point.type)));
      this.bind(point);
    }
    for (const [position, { binder, type }] of clause.telescope.entries()) {
      levels.push(this.depth);
      let value = known.get(position);
      if (!value) {
        const variable: Variable = new Variable(binder, delay(env, type));
        const nameless = binder.name === "_" && binder.info.hiding === "visible";
        const name = absurd.has(position) ? "()" : nameless ? "x" : binder.name;
        this.entered.add(global);
        telescope.push(encoder.entry(name, binder.info, this.term(variable.type)));
        this.entered.delete(global);
        this.bind(variable);
        value = variable.value;
      }
      env = extendEnv(env, value);
    }

    const patterns = clause.patterns.slice(given.length).map((each, i) => {
      const info = clause.infos[given.length + i];
      const ofFace = side && this.facePattern(side, given.length + i);
      return ofFace ? encoder.arg(info, ofFace) : this.pattern(each, info, env, levels);
    });
    const head = [encoder.list(telescope), encoder.list(patterns)];
    if (!clause.body) return encoder.build("AGDACLAUSEABSURD", ...head);
    const type = this.style.reconstruct ? resultType(this.machine, global, clause, env) : UNTYPED;
    return encoder.build("AGDACLAUSECLAUSE", ...head, this.term(delay(env, clause.body), type));
  }

  /** `Pattern` has no faces, so `(φ = i1)` is `con itIsOne` of the dot pattern `φ`. */
  private facePattern({ face, points, proof }: WrittenSide, position: number): Value | null {
    const { encoder } = this;
    const point = points.get(position);
    const level = point && this.levels.get(point);
    if (level !== undefined)
      return encoder.build("AGDAPATVAR", numberValue(this.depth - 1 - level));
    if (position !== proof) return null;
    const kan = operationsOf(this.machine);
    const extent = encoder.build("AGDAPATDOT", this.term(build(kan.conjunction(face))));
    const args = encoder.list([encoder.arg(VISIBLE, extent)]);
    return encoder.build("AGDAPATCON", nameValue(kan.builtin("ITISONE").name), args);
  }

  private pattern(
    pattern: Pattern,
    info: ArgInfo,
    env: ValueEnv,
    levels: readonly number[],
  ): Value {
    const { encoder } = this;
    const build = (name: BuiltinName, ...args: Value[]) =>
      encoder.arg(info, encoder.build(name, ...args));
    switch (pattern.tag) {
      case "var": {
        const index = numberValue(this.depth - 1 - levels[pattern.level]);
        return build(pattern.absurd ? "AGDAPATABSURD" : "AGDAPATVAR", index);
      }
      case "dot":
        return build("AGDAPATDOT", this.term(delay(env, pattern.term)));
      case "con": {
        const { infos } = constructorOf(pattern.global);
        const args = pattern.args.map((arg, i) => this.pattern(arg, infos[i], env, levels));
        return build("AGDAPATCON", nameValue(pattern.global.name), encoder.list(args));
      }
      case "literal":
        return build("AGDAPATLIT", encoder.literal(pattern));
      case "field":
        return build("AGDAPATPROJ", nameValue(pattern.global.name));
    }
  }
}

function isPatternLambda({ global: { definition }, args }: Call): boolean {
  if (definition.kind !== "function") return false;
  const { origin } = definition;
  const lambda = origin.kind === "lambda" || origin.kind === "absurd-lambda";
  return lambda && args.length >= origin.captured;
}

/** Notes what the variables of a pattern stand for when it is given `arg`. */
function matchGiven(pattern: Pattern, arg: Value, known: Map<number, Value>): void {
  if (pattern.tag === "var") known.set(pattern.level, arg);
  if (pattern.tag !== "con") return;
  const fields = etaRecordOf(pattern.global)?.fields ?? [];
  fields.forEach((field, i) => matchGiven(pattern.args[i], project(arg, field), known));
}

function absurdLevels(pattern: Pattern): number[] {
  if (pattern.tag === "con") return pattern.args.flatMap(absurdLevels);
  return pattern.tag === "var" && pattern.absurd ? [pattern.level] : [];
}

/** The type of the body of a clause of `global`, whose variables have the values `env`. */
function resultType(machine: Machine, global: Global, clause: Clause, env: ValueEnv): Value {
  return typeOfNeutral(machine, call(global, patternValues(clause.patterns, env), clause.infos));
}
