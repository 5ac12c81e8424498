import type { Signature } from "../core/eval/signature.ts";
import { bug } from "../core/syntax/bug.ts";
import {
  type Binder,
  type Binding,
  type Clause,
  Context,
  type Global,
  Meta,
  NO_ARGS,
  type Pattern,
  type Term,
} from "../core/syntax/model.ts";
import { metaId, varIndex, varLevel } from "../core/syntax/numbers.ts";
import {
  appTerm,
  binding,
  conTerm,
  lamTerm,
  levelOf,
  natLiteral,
  piTerm,
  sharedTerm,
  shiftTerm,
  sortTerm,
  UNKNOWN,
  UNTYPED,
  varPattern,
  varTerm,
} from "../core/syntax/terms.ts";
import { RUN_TIME } from "../core/syntax/usage.ts";
import type { QName } from "../scope/names/names.ts";
import { ARG_INFOS, type ArgInfo } from "../syntax/arg-info.ts";
import { PatternTag, SORT_KINDS, Tag } from "./format.ts";
import { type Packed, StreamReader } from "./stream.ts";

/** A quoted meta outlives its module as a bare number, which nothing can solve. */
function formerMeta(id: number): Meta {
  const meta = new Meta(
    metaId(id),
    "guard",
    Context.EMPTY,
    UNTYPED,
    RUN_TIME,
    { from: 0, to: 0 },
    "",
  );
  meta.frozen = true;
  return meta;
}

/** Reads what `TermWriter` wrote. */
export class TermReader extends StreamReader {
  private readonly earlier: Term[] = [];

  constructor(
    packed: Packed,
    private readonly nameOf: (number: number) => QName,
    private readonly signature: Signature,
  ) {
    super(packed);
  }

  name(): QName {
    return this.nameOf(this.number());
  }

  global(): Global {
    return this.signature.global(this.name());
  }

  infos(): ArgInfo[] {
    const infos = new Array<ArgInfo>(this.number());
    for (let i = 0; i < infos.length; i++) infos[i] = ARG_INFOS[this.number()];
    return infos;
  }

  terms(): readonly Term[] {
    const count = this.number();
    if (count === 0) return NO_ARGS;
    const terms = new Array<Term>(count);
    for (let i = 0; i < count; i++) terms[i] = this.term();
    return terms;
  }

  term(): Term {
    const tag = this.number();
    if (tag >= Tag.firstVar) return varTerm(varIndex(tag - Tag.firstVar));
    switch (tag) {
      case Tag.global:
        return this.global().term;
      case Tag.again:
        return this.earlier[this.number()];
      case Tag.field:
        return this.global().field;
      case Tag.unknown:
        return UNKNOWN;
      case Tag.untyped:
        return UNTYPED;
      case Tag.nat:
        return natLiteral(BigInt(this.text()));
      case Tag.char:
        return { tag: "literal", kind: "char", value: this.text() };
      case Tag.string:
        return { tag: "literal", kind: "string", value: this.text() };
      case Tag.float:
        return { tag: "literal", kind: "float", value: Number(this.text()) };
      case Tag.word:
        return { tag: "literal", kind: "word", value: BigInt(this.text()) };
      case Tag.name:
        return { tag: "literal", kind: "name", value: this.name() };
      case Tag.meta:
        return { tag: "literal", kind: "meta", value: formerMeta(this.number()) };
      default: {
        const number = this.earlier.push(UNKNOWN) - 1;
        const term =
          tag === Tag.shared ? sharedTerm(this.compound(this.number())) : this.compound(tag);
        return (this.earlier[number] = term);
      }
    }
  }

  private compound(tag: number): Term {
    switch (tag) {
      case Tag.app:
        return appTerm(this.term(), this.terms(), this.infos());
      case Tag.con:
        return conTerm(this.global(), this.terms());
      case Tag.typeOf:
        return { tag: "type-of", global: this.global(), args: this.terms() };
      case Tag.lam:
        return lamTerm(this.binder(), this.term());
      case Tag.pi:
        return piTerm(this.binder(), this.term(), this.term());
      case Tag.tacticPi:
        return piTerm(this.binder(), this.term(), this.term(), this.term());
      case Tag.sort:
        return sortTerm(SORT_KINDS[this.number()], this.term());
      case Tag.level:
        return levelOf(
          this.number(),
          this.terms(),
          this.list(() => this.number()),
        );
      case Tag.shift:
        return shiftTerm(this.number(), this.terms(), this.term());
      default:
        return bug("a stored term has a known tag");
    }
  }

  private binder(): Binder {
    const code = this.number();
    const name = this.text();
    const label = code % 3 === 0 ? null : code % 3 === 1 ? name : this.text();
    return { name, label, info: ARG_INFOS[Math.floor(code / 3)] };
  }

  telescope(): Binding[] {
    return this.list(() => binding(this.binder(), this.term(), this.flag() ? this.term() : null));
  }

  private pattern(): Pattern {
    const tag = this.number();
    switch (tag) {
      case PatternTag.var:
      case PatternTag.absurd:
        return varPattern(varLevel(this.number()), tag === PatternTag.absurd);
      case PatternTag.dot:
        return { tag: "dot", term: this.term() };
      case PatternTag.con: {
        const global = this.global();
        const parameters = this.optional(() => ({ args: this.terms(), infos: this.infos() }));
        const args = this.list(() => this.pattern());
        return parameters ? { tag: "con", global, args, parameters } : { tag: "con", global, args };
      }
      default: {
        const leaf = this.term();
        if (leaf.tag === "literal" || leaf.tag === "field") return leaf;
        return bug("a stored pattern has a known tag");
      }
    }
  }

  clause(): Clause {
    return {
      telescope: this.telescope(),
      patterns: this.list(() => this.pattern()),
      infos: this.infos(),
      body: this.optional(() => this.term()),
      span: null,
    };
  }
}
