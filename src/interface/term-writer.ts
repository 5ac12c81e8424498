import { Bug } from "../core/syntax/bug.ts";
import type { Binder, Binding, Clause, Literal, Pattern, Term } from "../core/syntax/model.ts";
import type { QName } from "../scope/names/names.ts";
import type { ArgInfo } from "../syntax/arg-info.ts";
import { PatternTag, SORT_KINDS, Tag } from "./format.ts";
import { StreamWriter } from "./stream.ts";

/** Thrown on a term that cannot be stored. For a module that checks, that is a bug. */
export class OpenTerm extends Bug {}

/** The term that a solved meta or a `shared` node stands for. */
function resolve(start: Term): Term {
  for (let term = start; ;) {
    if (term.tag === "shared") term = term.body;
    else if (term.tag !== "meta") return term;
    else if (term.meta.solution) term = term.meta.solution;
    else throw new OpenTerm("a stored definition has no unsolved meta");
  }
}

/** Writes terms, and each object among them once. */
export class TermWriter extends StreamWriter {
  private readonly written = new Map<Term, number>();
  /** By a term's number: where to mark it as shared if it comes again, or -1. */
  private readonly marks: number[] = [];

  constructor(private readonly numberOf: (name: QName) => number) {
    super();
  }

  name(name: QName): void {
    this.number(this.numberOf(name));
  }

  infos(infos: readonly ArgInfo[]): void {
    this.number(infos.length);
    for (const info of infos) this.number(info.id);
  }

  terms(terms: readonly Term[]): void {
    this.number(terms.length);
    for (const term of terms) this.term(term);
  }

  term(start: Term): void {
    const term = resolve(start);
    switch (term.tag) {
      case "var":
        return this.number(Tag.firstVar + term.index);
      case "global":
      case "field":
        this.number(term.tag === "global" ? Tag.global : Tag.field);
        return this.name(term.global.name);
      case "unknown":
      case "untyped":
        return this.number(Tag[term.tag]);
      case "nat":
        this.number(Tag.nat);
        return this.text(String(term.value));
      case "literal":
        return this.literal(term);
      case "con":
      case "app":
      case "lam":
      case "pi":
      case "sort":
      case "level":
      case "meta":
      case "shift":
      case "shared":
      case "type-of":
      case "ambient":
        break;
    }
    const earlier = this.written.get(term);
    if (earlier !== undefined) {
      if (this.marks[earlier] >= 0) this.fill(this.marks[earlier], Tag.shared);
      this.number(Tag.again);
      return this.number(earlier);
    }
    this.written.set(term, this.marks.length);
    // Only the uses of a meta or a `let` are known to come in one environment.
    const computes = term.tag === "app" || term.tag === "con" || term.tag === "shift";
    this.marks.push(computes && term !== start ? this.reserve() : -1);
    this.compound(term);
  }

  private compound(term: Term): void {
    switch (term.tag) {
      case "app":
        this.number(Tag.app);
        this.term(term.head);
        this.terms(term.args);
        return this.infos(term.infos);
      case "con":
      case "type-of":
        this.number(term.tag === "con" ? Tag.con : Tag.typeOf);
        this.name(term.global.name);
        return this.terms(term.args);
      case "lam":
        this.number(Tag.lam);
        this.binder(term.binder);
        return this.term(term.body);
      case "pi":
        this.number(term.tactic ? Tag.tacticPi : Tag.pi);
        this.binder(term.binder);
        this.term(term.domain);
        this.term(term.body);
        if (term.tactic) this.term(term.tactic);
        return;
      case "sort":
        this.number(Tag.sort);
        this.number(SORT_KINDS.indexOf(term.kind));
        return this.term(term.level);
      case "level":
        this.number(Tag.level);
        this.number(term.constant);
        this.terms(term.atoms);
        return this.list(term.offsets, (offset) => this.number(offset));
      case "shift":
        this.number(Tag.shift);
        this.number(term.drop);
        this.terms(term.args);
        return this.term(term.body);
      case "var":
      case "global":
      case "meta":
      case "shared":
      case "ambient":
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        throw new OpenTerm("a stored definition has no variable that is being generalised");
    }
  }

  private literal(literal: Literal): void {
    this.number(Tag[literal.kind]);
    if (literal.kind === "name") this.name(literal.value);
    else if (literal.kind === "meta") this.number(literal.value.id);
    else this.text(Object.is(literal.value, -0) ? "-0" : String(literal.value));
  }

  private binder({ name, label, info }: Binder): void {
    const labelling = label === null ? 0 : label === name ? 1 : 2;
    this.number(info.id * 3 + labelling);
    this.text(name);
    if (label !== null && label !== name) this.text(label);
  }

  telescope(telescope: readonly Binding[]): void {
    this.list(telescope, ({ binder, type, tactic }) => {
      this.binder(binder);
      this.term(type);
      this.optional(tactic, (term) => this.term(term));
    });
  }

  private pattern(pattern: Pattern): void {
    switch (pattern.tag) {
      case "var":
        this.number(pattern.absurd ? PatternTag.absurd : PatternTag.var);
        return this.number(pattern.level);
      case "dot":
        this.number(PatternTag.dot);
        return this.term(pattern.term);
      case "con":
        this.number(PatternTag.con);
        this.name(pattern.global.name);
        this.optional(pattern.parameters ?? null, ({ args, infos }) => {
          this.terms(args);
          this.infos(infos);
        });
        return this.list(pattern.args, (arg) => this.pattern(arg));
      case "literal":
      case "field":
        this.number(PatternTag.leaf);
        return this.term(pattern);
    }
  }

  clause({ telescope, patterns, infos, body }: Clause): void {
    this.telescope(telescope);
    this.list(patterns, (pattern) => this.pattern(pattern));
    this.infos(infos);
    this.optional(body, (term) => this.term(term));
  }
}
