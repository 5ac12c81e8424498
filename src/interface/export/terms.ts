// Terms of the elaborator as terms of the kernel: without metas, aliases, redexes or hiding.
import { isCubicalPrimitive } from "../../core/cubical/operations.ts";
import { constructorOf, projectionOf } from "../../core/syntax/definitions.ts";
import type { Global, Literal, SortKind, Term } from "../../core/syntax/model.ts";
import { refuse, unsupported } from "../../kernel/language/fault.ts";
import { LEVEL_TYPE, type TermTable } from "../../kernel/language/terms.ts";
import { IRRELEVANT, type Modality } from "../../syntax/modality.ts";
import { NormalForms, scopeOf, spread } from "./substitution.ts";
import type * as Kernel from "../../kernel/language/model.ts";

/** What the de Bruijn indices stand for. No variable of those terms has the level `depth` or more. */
export type Bindings = {
  /** A function where the term has not been needed yet. */
  term: Kernel.Term | (() => Kernel.Term);
  readonly next: Bindings;
  readonly depth: number;
  /** The translations of the terms that may come up again under these very bindings. */
  done: Map<Term, Kernel.Term> | null;
} | null;

const depthOf = (bindings: Bindings) => bindings?.depth ?? 0;

export function withTerms(start: Bindings, terms: readonly Kernel.Term[]): Bindings {
  let next = start;
  for (const term of terms) {
    next = { term, next, depth: Math.max(depthOf(next), term.scope), done: null };
  }
  return next;
}

export interface Names {
  /** For a function, data type, record type, postulate or primitive. */
  constantOf(global: Global): Kernel.Constant;
  isLevelType(global: Global): boolean;
}

/**
 * Relevance is the kernel's one modality. Erasure says nothing about what is proved, but without
 * its `@♭` or `@++` a statement would be another.
 */
export function isIrrelevant({ relevance, cohesion, polarity }: Modality): boolean {
  if ((cohesion ?? "continuous") !== "continuous") unsupported("it has no flat modality");
  if ((polarity ?? "mixed") !== "mixed") unsupported("it has no polarity annotations");
  return relevance === IRRELEVANT;
}

export function constructorIndex(con: Global): number {
  const { definition } = constructorOf(con).owner;
  return definition.kind === "data" ? (definition.constructors ?? []).indexOf(con) : 0;
}

/** A quoted name is what it is shown as, a space, and what tells it from all others. */
export function literalOf(literal: Literal): Kernel.Literal {
  const { kind } = literal;
  if (kind === "meta") return { tag: "literal", kind, value: BigInt(literal.value.id) };
  if (kind !== "name") return { tag: "literal", kind, value: literal.value };
  const { qualified, topModule, key } = literal.value;
  return { tag: "literal", kind, value: `${qualified} ${topModule} ${key}` };
}

export const NO_CUBICAL = "it has no rules for Cubical Agda";

export class TermExporter {
  private readonly forms: NormalForms;
  private readonly closed = new Map<Term, Kernel.Term>();

  constructor(
    readonly table: TermTable,
    private readonly names: Names,
  ) {
    this.forms = new NormalForms(table);
  }

  fieldOf(field: Global): Kernel.Field {
    const { owner, index } = projectionOf(field);
    return this.names.constantOf(owner).field(index);
  }

  /** The part of a function type after its first `count` binders, which get the levels from 0. */
  afterBinders(type: Term, count: number): Kernel.Term {
    const whole = this.term(null, type);
    const variables = Array.from({ length: count }, (_, level) => this.table.variable(level));
    return count === 0 ? whole : this.forms.instantiate(whole, variables);
  }

  applied(head: Kernel.Term, args: readonly Kernel.Term[]): Kernel.Term {
    return this.forms.apply(head, args);
  }

  term(bindings: Bindings, term: Term): Kernel.Term {
    const { table } = this;
    switch (term.tag) {
      case "var":
        return this.lookup(bindings, term.index);
      case "global":
        return this.call(term.global, []);
      case "con":
        return this.construct(term.global, this.terms(bindings, term.args));
      case "app":
        // Its level may be unstated, which is no fault.
        if (term.head.tag === "global" && isCubicalPrimitive(term.head.global))
          unsupported(NO_CUBICAL);
        return this.spine(bindings, term.head, term.args);
      case "lam":
        return table.lam(depthOf(bindings), this.under(bindings, term.body));
      case "pi": {
        const irrelevant = isIrrelevant(term.binder.info);
        const domain = this.term(bindings, term.domain);
        return table.pi(depthOf(bindings), irrelevant, domain, this.under(bindings, term.body));
      }
      case "sort":
        return this.sort(term.kind, this.term(bindings, term.level));
      case "level": {
        const atoms = this.terms(bindings, term.atoms);
        return this.forms.level(BigInt(term.constant), atoms, term.offsets.map(BigInt));
      }
      case "shift":
        return this.shifted(bindings, term);
      case "shared":
        return this.once(bindings, term.body);
      case "meta": {
        const { solution, kind } = term.meta;
        if (kind === "goal") refuse("it has an open hole");
        return this.once(bindings, solution ?? refuse("it has an unsolved metavariable"));
      }
      case "type-of": {
        const type = this.once(null, term.global.entry.type);
        if (term.args.length === 0) return type;
        return this.forms.instantiate(type, this.terms(bindings, term.args));
      }
      case "nat":
        return table.atom({ tag: "numeral", value: term.value });
      case "literal":
        return table.atom(literalOf(term));
      case "field":
      case "ambient":
      case "unknown":
      case "untyped":
        return refuse("a part of it is missing");
    }
  }

  private terms(bindings: Bindings, terms: readonly Term[], from = 0, to = terms.length) {
    const results = new Array<Kernel.Term>(to - from);
    for (let i = from; i < to; i++) results[i - from] = this.term(bindings, terms[i]);
    return results;
  }

  private lookup(bindings: Bindings, index: number): Kernel.Term {
    let entry = bindings;
    for (let i = index; i > 0 && entry !== null; i--) entry = entry.next;
    if (entry === null) return refuse("a variable is not bound");
    if (typeof entry.term === "function") return (entry.term = entry.term());
    return spread(entry.term);
  }

  private under(next: Bindings, body: Term): Kernel.Term {
    const level = depthOf(next);
    return this.term(
      { term: this.table.variable(level), next, depth: level + 1, done: null },
      body,
    );
  }

  private once(bindings: Bindings, term: Term): Kernel.Term {
    if (term.tag === "var" || term.tag === "global") return this.term(bindings, term);
    const done = bindings === null ? this.closed : (bindings.done ??= new Map());
    const known = done.get(term);
    if (known) return spread(known);
    const result = this.term(bindings, term);
    done.set(term, result);
    return result;
  }

  private shifted(bindings: Bindings, { drop, args, body }: Term & { tag: "shift" }): Kernel.Term {
    let next = bindings;
    for (let i = drop; i > 0 && next !== null; i--) next = next.next;
    if (args.length === 0) return this.once(next, body);
    const depth = depthOf(bindings);
    for (const argument of args) {
      next = { term: () => this.term(bindings, argument), next, depth, done: null };
    }
    return this.term(next, body);
  }

  private spine(bindings: Bindings, head: Term, spine: readonly Term[]): Kernel.Term {
    const endOfArguments = (from: number) => {
      let end = from;
      while (end < spine.length && spine[end].tag !== "field") end++;
      return end;
    };
    let at = endOfArguments(0);
    const first = this.terms(bindings, spine, 0, at);
    let result =
      head.tag === "global"
        ? this.call(head.global, first)
        : this.forms.apply(this.term(bindings, head), first);
    for (let field; (field = spine.at(at))?.tag === "field";) {
      const from = at + 1;
      at = endOfArguments(from);
      const projected = this.forms.project(result, this.fieldOf(field.global));
      result = this.forms.apply(projected, this.terms(bindings, spine, from, at));
    }
    return result;
  }

  /** Gives `build` exactly `arity` arguments, binding those that are missing. */
  private saturated(
    args: readonly Kernel.Term[],
    arity: number,
    build: (args: readonly Kernel.Term[]) => Kernel.Term,
  ): Kernel.Term {
    if (args.length === arity) return build(args);
    if (args.length > arity)
      return this.forms.apply(build(args.slice(0, arity)), args.slice(arity));
    const level = scopeOf(args);
    const body = this.saturated([...args, this.table.variable(level)], arity, build);
    return this.table.lam(level, body);
  }

  private construct(con: Global, args: readonly Kernel.Term[]): Kernel.Term {
    const { owner, infos } = constructorOf(con);
    const [constant, index] = [this.names.constantOf(owner), constructorIndex(con)];
    return this.saturated(args, infos.length, (all) => this.table.con(constant, index, all));
  }

  private sort(kind: SortKind, size: Kernel.Term): Kernel.Term {
    if (kind === "SizeUniv") unsupported("it has no rules for sized types");
    if (kind === "IUniv") unsupported(NO_CUBICAL);
    if (kind === "SSet" || kind === "SSetω") unsupported("it has no rules for strict sets");
    return this.table.sort(kind === "LevelUniv" ? "Set" : kind, size);
  }

  private call(global: Global, args: readonly Kernel.Term[]): Kernel.Term {
    const { table, forms } = this;
    const { definition } = global;
    switch (definition.kind) {
      case "alias":
        return this.saturated(args, definition.arity, (all) =>
          this.term(withTerms(null, all), definition.body),
        );
      case "constructor":
        return this.saturated(args, definition.parameterCount, () => this.construct(global, []));
      case "projection":
        return this.saturated(args, definition.parameterCount + 1, (all) =>
          forms.project(all[definition.parameterCount], this.fieldOf(global)),
        );
      case "level": {
        const offsets = { zero: [], suc: [1n], max: [0n, 0n] }[definition.operation];
        return this.saturated(args, offsets.length, (all) => forms.level(0n, all, offsets));
      }
      case "sort":
        return this.sort(definition.sort, args.at(0) ?? table.level(0n));
      case "postulate":
        if (this.names.isLevelType(global)) return table.atom(LEVEL_TYPE);
        return table.app(table.constant(this.names.constantOf(global)), args);
      case "function":
      case "data":
      case "record":
      case "primitive":
        return table.app(table.constant(this.names.constantOf(global)), args);
      case "section":
      case "variable":
      case "invalid":
        return refuse(`it mentions ${global.name.qualified}, which has no definition`);
    }
  }
}
