// Builders for terms. Each variant is made in one place, so the engine sees stable shapes.
import { type ArgInfo, argInfo } from "../../syntax/arg-info.ts";
import {
  type Binder,
  type Binding,
  type Global,
  type LevelOf,
  type NatLiteral,
  NO_ARGS,
  type Pattern,
  type PiTerm,
  type SortKind,
  type Term,
  type Unknown,
  type Untyped,
} from "./model.ts";
import { indexOfLevel, varIndex, type VarIndex, type VarLevel } from "./numbers.ts";

export const UNKNOWN: Unknown = { tag: "unknown" };
export const UNTYPED: Untyped = { tag: "untyped" };

const SMALL_VARS = Array.from({ length: 256 }, (_, index): Term => ({
  tag: "var",
  index: varIndex(index),
}));

export function varTerm(index: VarIndex): Term {
  return index < SMALL_VARS.length ? SMALL_VARS[index] : { tag: "var", index };
}

/** The innermost variable. */
export const LAST_VARIABLE = varTerm(varIndex(0));

/** The variable at `level`, as a term in a context of `depth` variables. */
export function varAt(depth: number, level: VarLevel): Term {
  return varTerm(indexOfLevel(depth, level));
}

export function varPattern(level: VarLevel, absurd = false): Pattern {
  return { tag: "var", level, absurd };
}

export function binder(name: string, info: ArgInfo, label: string | null = name): Binder {
  return { name, label: label === "_" ? null : label, info };
}

export function withInfo({ name, label }: Binder, info: ArgInfo): Binder {
  return { name, label, info };
}

export function conTerm(global: Global, args: readonly Term[]): Term {
  return { tag: "con", global, args };
}

export function appTerm(head: Term, args: readonly Term[], infos: readonly ArgInfo[]): Term {
  return args.length === 0 ? head : { tag: "app", head, args, infos };
}

export function lamTerm(binder: Binder, body: Term): Term {
  return { tag: "lam", binder, body };
}

export function piTerm(
  binder: Binder,
  domain: Term,
  body: Term,
  tactic: Term | null = null,
): PiTerm {
  return { tag: "pi", binder, domain, tactic, body };
}

export function sortTerm(kind: SortKind, level: Term): Term {
  return { tag: "sort", kind, level };
}

/** Builds a level as a term or as a value. */
export function levelOf<Atom>(
  constant: number,
  atoms: readonly Atom[] = NO_ARGS,
  offsets: readonly number[] = NO_ARGS,
): LevelOf<Atom> {
  return { tag: "level", constant, atoms, offsets };
}

export const LEVEL_ZERO = levelOf<never>(0);

export function natLiteral(value: bigint): NatLiteral {
  return { tag: "nat", value };
}

export function shiftTerm(drop: number, args: readonly Term[], body: Term): Term {
  return args.length === 0 ? weaken(drop, body) : { tag: "shift", drop, args, body };
}

/** The same term under `count` more binders. */
export function weaken(count: number, term: Term): Term {
  if (count === 0) return term;
  switch (term.tag) {
    case "var":
      return varTerm(varIndex(term.index + count));
    case "global":
    case "nat":
    case "literal":
    case "field":
    case "ambient":
    case "unknown":
    case "untyped":
      return term;
    case "shift":
      if (term.args.length === 0) return weaken(count + term.drop, term.body);
      break;
    case "con":
    case "app":
    case "lam":
    case "pi":
    case "sort":
    case "level":
    case "meta":
    case "shared":
    case "type-of":
      break;
  }
  return { tag: "shift", drop: count, args: NO_ARGS, body: term };
}

export function sharedTerm(body: Term): Term {
  return { tag: "shared", body, env: null, value: null };
}

export function binding(binder: Binder, type: Term, tactic: Term | null = null): Binding {
  return { binder, type, tactic };
}

export function piOver(telescope: readonly Binding[], body: Term): Term {
  return telescope.reduceRight<Term>(
    (rest, { binder, type, tactic }) => piTerm(binder, type, rest, tactic),
    body,
  );
}

export function lamOver(binders: readonly Binder[], body: Term): Term {
  return binders.reduceRight((rest, binder) => lamTerm(binder, rest), body);
}

/** Makes the visible entries of a telescope hidden. */
export function hidden(telescope: readonly Binding[]): Binding[] {
  return telescope.map((entry) => {
    if (entry.binder.info.hiding !== "visible") return entry;
    const info = argInfo("hidden", entry.binder.info);
    return binding(withInfo(entry.binder, info), entry.type, entry.tactic);
  });
}

/** The last `count` variables, outermost first, seen from under `under` more binders. */
export function lastVariables(count: number, under = 0): Term[] {
  return Array.from({ length: count }, (_, i) => varTerm(varIndex(under + count - 1 - i)));
}

/**
 * Whether `test` holds of some subterm. It looks into the solutions of metas, and visits each
 * meta and each shared term once. Given the `stamp` of an earlier call that found nothing, it may
 * skip the solutions that that one visited.
 */
export function someSubterm(
  root: Term,
  test: (term: Term) => boolean,
  stamp: object = {},
): boolean {
  let seen: Set<Term> | null = null;
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (test(term)) return true;
    switch (term.tag) {
      case "app":
        pending.push(term.head);
        for (const arg of term.args) pending.push(arg);
        break;
      case "con":
      case "type-of":
        for (const arg of term.args) pending.push(arg);
        break;
      case "shift":
        pending.push(term.body);
        for (const arg of term.args) pending.push(arg);
        break;
      case "lam":
        pending.push(term.body);
        break;
      case "pi":
        pending.push(term.domain, term.body);
        if (term.tactic) pending.push(term.tactic);
        break;
      case "sort":
        pending.push(term.level);
        break;
      case "level":
        for (const atom of term.atoms) pending.push(atom);
        break;
      case "meta":
        if (term.meta.stamp !== stamp && term.meta.solution) pending.push(term.meta.solution);
        term.meta.stamp = stamp;
        break;
      case "shared":
        if (!(seen ??= new Set()).has(term)) pending.push(term.body);
        seen.add(term);
        break;
      case "var":
      case "global":
      case "ambient":
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        break;
    }
  }
  return false;
}
