// Builds terms of the kernel in beta-normal form, which is the only form that it can check.
import { refuse } from "../../kernel/language/fault.ts";
import type { Field, Term } from "../../kernel/language/model.ts";
import { reused, type TermTable } from "../../kernel/language/terms.ts";

/** Replaces variables. `depth` is above every variable of the results, so new binders take it. */
interface Substitution {
  readonly level: number;
  readonly term: Term;
  readonly next: Substitution | null;
  /** The least level that is replaced. */
  readonly lowest: number;
  readonly depth: number;
  done: Map<Term, Term> | null;
}

function extend(next: Substitution | null, level: number, term: Term, depth: number): Substitution {
  const lowest = Math.min(level, next?.lowest ?? level);
  return { level, term, next, lowest, depth: Math.max(depth, term.scope), done: null };
}

export function scopeOf(terms: readonly Term[]): number {
  return terms.reduce((scope, term) => Math.max(scope, term.scope), 0);
}

/** Marks a term that takes the place of a variable, which may have many uses. */
export const spread = (term: Term): Term => (term.tag === "var" ? term : reused(term));

export class NormalForms {
  constructor(readonly table: TermTable) {}

  apply(head: Term, args: readonly Term[]): Term {
    if (args.length === 0) return head;
    if (head.tag === "app") return this.table.app(head.head, [...head.args, ...args]);
    return head.tag === "lam" ? this.instantiate(head, args) : this.table.app(head, args);
  }

  /** Passes arguments to lambdas, or to the binders of a function type. */
  instantiate(binder: Term, args: readonly Term[]): Term {
    let substitution: Substitution | null = null;
    let [body, taken] = [binder, 0];
    while (taken < args.length && (body.tag === "lam" || body.tag === "pi")) {
      if (body.tag !== binder.tag) break;
      const depth: number = substitution?.depth ?? binder.scope;
      substitution = extend(substitution, body.level, args[taken++], depth);
      body = body.body;
    }
    if (substitution === null) refuse("a type lacks the parameters of its module");
    const result = this.substitute(substitution, body);
    if (taken === args.length) return result;
    const rest = args.slice(taken);
    return binder.tag === "pi" ? this.instantiate(result, rest) : this.apply(result, rest);
  }

  project(head: Term, field: Field): Term {
    if (head.tag !== "con" || head.owner !== field.record) return this.table.project(head, field);
    return head.args[field.index];
  }

  /** Equal maxima are mostly made the same term, which spares the kernel comparing them. */
  level(constant: bigint, atoms: readonly Term[], offsets: readonly bigint[]): Term {
    let least = constant;
    const parts = new Map<Term, bigint>();
    const add = (atom: Term, offset: bigint): void => {
      if (atom.tag === "level") {
        if (atom.constant + offset > least) least = atom.constant + offset;
        atom.atoms.forEach((inner, i) => add(inner, atom.offsets[i] + offset));
      } else if (offset > (parts.get(atom) ?? -1n)) parts.set(atom, offset);
    };
    atoms.forEach((atom, i) => add(atom, offsets[i]));
    const sorted = [...parts].sort(([a], [b]) => a.scope - b.scope || a.hash - b.hash);
    if (sorted.some(([, offset]) => offset >= least)) least = 0n;
    if (least === 0n && sorted.length === 1 && sorted[0][1] === 0n) return sorted[0][0];
    return this.table.level(
      least,
      sorted.map(([atom]) => atom),
      sorted.map(([, offset]) => offset),
    );
  }

  private substitute(substitution: Substitution, term: Term): Term {
    if (term.scope <= substitution.lowest) return spread(term);
    if (term.tag === "var") {
      let entry: Substitution | null = substitution;
      while (entry !== null && entry.level !== term.level) entry = entry.next;
      return entry === null ? term : spread(entry.term);
    }
    if (term.memo === null) return this.rebuild(substitution, term);
    const known = (substitution.done ??= new Map()).get(term);
    if (known) return spread(known);
    const result = this.rebuild(substitution, term);
    substitution.done.set(term, result);
    return result;
  }

  private rebuild(substitution: Substitution, term: Term): Term {
    const { table } = this;
    const part = (each: Term) => this.substitute(substitution, each);
    const { depth } = substitution;
    const under = (level: number, body: Term) =>
      this.substitute(extend(substitution, level, table.variable(depth), depth), body);
    switch (term.tag) {
      case "app":
        return this.apply(part(term.head), term.args.map(part));
      case "project":
        return this.project(part(term.head), term.field);
      case "con":
        return table.con(term.owner, term.index, term.args.map(part));
      case "lam":
        return table.lam(depth, under(term.level, term.body));
      case "pi":
        return table.pi(depth, term.irrelevant, part(term.domain), under(term.level, term.body));
      case "sort":
        return table.sort(term.universe, part(term.size));
      case "level":
        return this.level(term.constant, term.atoms.map(part), term.offsets);
      case "var":
      case "constant":
      case "atom":
        return term;
    }
  }
}
