// Values to terms.
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { bug } from "../syntax/bug.ts";
import { constructorOf } from "../syntax/definitions.ts";
import { normalLevel } from "../syntax/level.ts";
import {
  type Binding,
  type Call,
  type Context,
  type Flex,
  type Head,
  type Pi,
  type Spine,
  type Term,
  type Value,
  type ValueEnv,
  Variable,
} from "../syntax/model.ts";
import { type VarLevel, varLevel } from "../syntax/numbers.ts";
import {
  appTerm,
  binding,
  conTerm,
  lamTerm,
  levelOf,
  piTerm,
  sharedTerm,
  shiftTerm,
  sortTerm,
  UNTYPED,
  varAt,
  weaken,
} from "../syntax/terms.ts";
import { contextOf } from "../syntax/values.ts";
import { codomain, delay, demand, lambdaBody } from "./evaluate.ts";
import type { Machine } from "./machine.ts";

/** Thrown when a value mentions a variable that the term may not. */
export class OutOfScope {
  constructor(readonly variable: Variable) {}
}

/** The number of parts from which a value counts as large. */
const LARGE = 100;

function isWorthSharing(value: Head): boolean {
  if (value.tag === "call" || value.tag === "con") return value.args.length >= 2;
  return value.tag === "lam" || value.tag === "pi";
}

/**
 * Reads values into the context made of `prefix` and then the variables given to `bind`. It keeps
 * calls folded, and reuses a term as it stands when its environment is a part of `prefix`.
 * Without a machine it reads no solutions, so that its result survives any undo.
 */
export class Reader {
  depth: number;
  private levels: Map<Variable, VarLevel> | null = null;
  private parts = 0;
  private shared: Map<Head, { term: Term; depth: number; mode: object }> | null = null;

  constructor(
    protected readonly machine: Machine | null,
    protected readonly prefix: Context,
  ) {
    this.depth = prefix.depth;
  }

  /** Adds a variable to the target context; null takes up a place that nothing refers to. */
  bind(variable: Variable | null): void {
    if (variable) this.alias(variable, varLevel(this.depth));
    this.depth++;
  }

  /** Reads `variable` as the entry of the target context at `level`. */
  alias(variable: Variable, level: VarLevel): void {
    (this.levels ??= new Map()).set(variable, level);
  }

  /** The position of a variable in the target context, or -1. */
  levelOf(variable: Variable): VarLevel {
    const level = this.levels?.get(variable);
    if (level !== undefined) return level;
    const { context } = variable;
    return context && this.prefix.startsWith(context) ? context.lastLevel : varLevel(-1);
  }

  read(value: Value): Term {
    if (value.tag === "thunk") {
      const reused = this.reuse(value.env, value.term);
      if (reused) return reused;
    }
    const head = demand(value);
    if (this.machine === null) return this.readOnce(head);
    if (head.tag === "flex" && head.args.length === 0 && head.meta.solution !== null) {
      const reused = this.reuse(head.env, head.meta.term);
      if (reused) return reused;
    }
    return this.readOnce(this.machine.force(head));
  }

  /** What else than the depth must be the same for a part to read the same. Null: none is reused. */
  protected get mode(): object | null {
    return this;
  }

  /**
   * Once a value has proved large, its shared parts stay shared. The variables of a part have the
   * same levels wherever it occurs, so its term serves under any further binders.
   */
  private readOnce(value: Head): Term {
    if (++this.parts < LARGE || !isWorthSharing(value)) return this.readHead(value);
    const { depth, mode } = this;
    if (mode === null) return this.readHead(value);
    const known = (this.shared ??= new Map()).get(value);
    if (known && known.depth <= depth && known.mode === mode)
      return weaken(depth - known.depth, known.term);
    const term = sharedTerm(this.readHead(value));
    this.shared.set(value, { term, depth, mode });
    return term;
  }

  /** `term` as it stands, if `env` is the own environment of a part of the prefix. */
  protected reuse(env: ValueEnv, term: Term): Term | null {
    const context = contextOf(env);
    if (context === null || !this.prefix.startsWith(context)) return null;
    return weaken(this.depth - context.depth, term);
  }

  protected readHead(value: Head): Term {
    switch (value.tag) {
      case "rigid":
        return this.readSpine(this.readVariable(value.variable), value);
      case "call":
        return this.readCall(value);
      case "flex":
        return this.readFlex(value);
      case "con": {
        const { infos } = constructorOf(value.global);
        return conTerm(
          value.global,
          value.args.map((arg, i) => this.readArgument(arg, infos[i])),
        );
      }
      case "lam": {
        const reused =
          contextOf(value.env) && this.reuse(value.env, lamTerm(value.binder, value.body));
        if (reused) return reused;
        const variable = new Variable(value.binder, UNTYPED);
        return lamTerm(value.binder, this.under(variable, lambdaBody(value, variable.value)));
      }
      case "pi":
        return this.reuse(value.env, value.term) ?? this.readPi(value);
      case "sort":
        return sortTerm(value.kind, this.read(value.level));
      case "level": {
        const { machine } = this;
        const level = normalLevel(
          value,
          machine ? (atom) => this.reduceAtom(machine, atom) : demand,
        );
        const atoms = level.atoms.map((atom) => this.read(atom));
        if (atoms.length === 1 && level.constant === 0) return atoms[0];
        return levelOf(level.constant, atoms, level.offsets);
      }
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        return value;
    }
  }

  protected reduceAtom(machine: Machine, atom: Value): Head {
    return machine.force(atom);
  }

  protected readPi(pi: Pi): Term {
    const domain = this.readDomain(pi);
    const tactic = pi.term.tactic && this.read(delay(pi.env, pi.term.tactic));
    const variable = this.variableOf(pi);
    return piTerm(pi.binder, domain, this.under(variable, codomain(pi, variable.value)), tactic);
  }

  protected variableOf(pi: Pi): Variable {
    return new Variable(pi.binder, pi.domain);
  }

  protected readDomain(pi: Pi): Term {
    return this.read(pi.domain);
  }

  protected under(variable: Variable, body: Value): Term {
    this.bind(variable);
    try {
      return this.read(body);
    } finally {
      this.depth--;
    }
  }

  protected readVariable(variable: Variable): Term {
    const level = this.levelOf(variable);
    if (level >= 0) return varAt(this.depth, level);
    if (variable.ambient) return { tag: "ambient", variable };
    throw new OutOfScope(variable);
  }

  protected readCall(call: Call): Term {
    return this.readSpine(call.global.term, call);
  }

  protected readFlex(flex: Flex): Term {
    const args: Term[] = [];
    let env = flex.env;
    let shared = contextOf(env);
    for (; env && !(shared && this.prefix.startsWith(shared)); shared = contextOf(env)) {
      args.push(this.read(env.value));
      env = env.next;
    }
    const head = shiftTerm(this.depth - (shared?.depth ?? 0), args.reverse(), flex.meta.term);
    return this.readSpine(head, flex);
  }

  protected readSpine(head: Term, { args, infos }: Spine): Term {
    if (args.length === 0) return head;
    return appTerm(
      head,
      args.map((arg, i) => this.readArgument(arg, infos[i])),
      infos,
    );
  }

  protected readArgument(value: Value, _info: ArgInfo): Term {
    return this.read(value);
  }
}

/** Reads every part of a value anew, so that no solved meta or `ambient` variable is missed. */
export class DeepReader extends Reader {
  protected override get mode(): null {
    return null;
  }

  protected override reuse(): null {
    return null;
  }
}

/** Reads the normal form of a value. */
export class Normalizer extends DeepReader {
  constructor(
    protected override readonly machine: Machine,
    prefix: Context,
  ) {
    super(machine, prefix);
  }

  protected override readHead(value: Head): Term {
    return super.readHead(this.machine.whnf(value));
  }

  protected override reduceAtom(machine: Machine, atom: Value): Head {
    return machine.whnf(atom);
  }
}

/** A value of `context` as a term, with its calls and metas as they are. */
export function quote(context: Context, value: Value): Term {
  try {
    return new Reader(null, context).read(value);
  } catch (error) {
    if (error instanceof OutOfScope) bug(`${error.variable.binder.name} is in scope`);
    throw error;
  }
}

/** Like `quote`, for a term that will be used many times. */
export function quoteShared(context: Context, value: Value): Term {
  const term = quote(context, value);
  return term.tag === "var" || term.tag === "global" ? term : sharedTerm(term);
}

/** The entries of `context` from position `from` on, as a telescope. */
export function telescopeOf(context: Context, from = 0): Binding[] {
  const telescope: Binding[] = [];
  for (let rest = context; rest.parent && rest.variable && rest.depth > from; rest = rest.parent) {
    rest.binding ??= binding(rest.variable.binder, quote(rest.parent, rest.variable.type));
    telescope.push(rest.binding);
  }
  return telescope.reverse();
}

/** Extends a context with one entry of a telescope. */
export function enter(context: Context, entry: Binding): Context {
  return context.extend(new Variable(entry.binder, delay(context.env, entry.type)), entry);
}

export function enterAll(context: Context, telescope: readonly Binding[]): Context {
  return telescope.reduce(enter, context);
}
