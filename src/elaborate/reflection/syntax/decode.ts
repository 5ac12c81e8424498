// Evaluates the values of the builtin reflection types to JavaScript data.
import { project } from "../../../core/eval/evaluate.ts";
import type { BuiltinName } from "../../../core/syntax/builtins.ts";
import type { Global, Head, Literal, Meta, NatLiteral, Value } from "../../../core/syntax/model.ts";
import { natLiteral } from "../../../core/syntax/terms.ts";
import type { QName } from "../../../scope/names/names.ts";
import { type ArgInfo, argInfo, type Hiding } from "../../../syntax/arg-info.ts";
import { IRRELEVANT, RELEVANT } from "../../../syntax/modality.ts";
import { unblocked } from "../../../unify/metas/expand.ts";
import { fail, type MacroSite } from "./macro-site.ts";
import { suspendOn, type Wait } from "./suspension.ts";
import type {
  Arg,
  Args,
  ErrorPart,
  Reflected,
  ReflectedBinding,
  ReflectedClause,
  ReflectedPattern,
} from "./syntax.ts";

/** A builtin constructor or operation with its arguments. */
export interface Built {
  readonly builtin: BuiltinName;
  readonly args: readonly Value[];
}

const UNKNOWN_TERM: Reflected = { kind: "unknown" };
const HIGHEST_LEVEL = 2 ** 30;

export class Decoder {
  private readonly builtins = new Map<Global, BuiltinName>();

  constructor(private readonly place: MacroSite) {
    for (const [name, global] of place.checker.machine.builtins) this.builtins.set(global, name);
  }

  private head(value: Value): Head {
    return unblocked(this.place.checker.store, value);
  }

  /** Waits for a value that may yet compute, and refuses any other. */
  private stuck(value: Value, wanted: string): never {
    const { machine } = this.place.checker;
    const blocker = machine.blockerOf(machine.whnf(value));
    if (blocker) suspendOn(blocker);
    return fail(this.place, { code: "Unquote.NonCanonical", wanted, value });
  }

  private built(value: Value, wanted: string): Built {
    const head = this.head(value);
    const builtin = head.tag === "con" && this.builtins.get(head.global);
    return builtin ? { builtin, args: head.args } : this.stuck(head, wanted);
  }

  /** One step of a `TC` computation. */
  operation(value: Value): Built {
    const head = this.head(value);
    const builtin = head.tag === "call" && this.builtins.get(head.global);
    if (builtin && builtin.startsWith("AGDATCM")) return { builtin, args: head.args };
    return this.stuck(head, "type checking computation");
  }

  // ---- Plain data

  bool(value: Value): boolean {
    return this.built(value, "boolean").builtin === "TRUE";
  }

  private natural(value: Value): bigint {
    const number = this.place.checker.machine.natOf(value);
    if (number !== null) return number;
    let rest = this.head(value);
    while (rest.tag === "con" && rest.args.length === 1) rest = this.head(rest.args[0]);
    return this.stuck(rest, "number");
  }

  number(value: Value): number {
    return Number(this.natural(value));
  }

  private primitive(value: Value): Literal {
    const head = this.head(value);
    return head.tag === "literal" ? head : this.stuck(head, "literal");
  }

  string(value: Value): string {
    const literal = this.primitive(value);
    return literal.kind === "string" ? literal.value : this.stuck(literal, "string");
  }

  name(value: Value): QName {
    const literal = this.primitive(value);
    return literal.kind === "name" ? literal.value : this.stuck(literal, "name");
  }

  meta(value: Value): Meta {
    const literal = this.primitive(value);
    return literal.kind === "meta" ? literal.value : this.stuck(literal, "meta");
  }

  list<T>(value: Value, element: (value: Value) => T): T[] {
    const items: T[] = [];
    let { args } = this.built(value, "list");
    for (; args.length > 0; args = this.built(args[1], "list").args) items.push(element(args[0]));
    return items;
  }

  /** The two components of a pair. A record made by copatterns has them too. */
  pair(value: Value): readonly Value[] {
    const head = this.head(value);
    if (head.tag === "con") return head.args;
    const { machine } = this.place.checker;
    const sigma = machine.builtins.get("SIGMA")?.definition;
    const copatterns = head.tag === "call" && head.global.definition.kind === "function";
    if (!copatterns || sigma?.kind !== "record") return this.stuck(head, "pair");
    return sigma.fields.map((field) => project(head, field));
  }

  // ---- Arguments

  private hiding(value: Value): Hiding {
    const { builtin } = this.built(value, "visibility");
    return builtin === "VISIBLE" ? "visible" : builtin === "HIDDEN" ? "hidden" : "instance";
  }

  isErased(quantity: Value): boolean {
    return this.built(quantity, "quantity").builtin === "QUANTITY-0";
  }

  private info(value: Value): ArgInfo {
    const [hiding, modality] = this.built(value, "argument description").args;
    const [relevance, quantity] = this.built(modality, "modality").args;
    const relevant = this.built(relevance, "relevance").builtin === "RELEVANT";
    return argInfo(this.hiding(hiding), {
      relevance: relevant ? RELEVANT : IRRELEVANT,
      erased: this.isErased(quantity),
    });
  }

  arg<T>(value: Value, body: (value: Value) => T): Arg<T> {
    const { args } = this.built(value, "argument");
    return { info: this.info(args[0]), body: body(args[1]) };
  }

  private args(value: Value): Args {
    return this.list(value, (each) => this.arg(each, (body) => this.term(body)));
  }

  entry(name: Value, type: Value): ReflectedBinding {
    const { info, body } = this.arg(type, (each) => this.term(each));
    return { name: this.string(name), info, type: body };
  }

  telescope(value: Value): ReflectedBinding[] {
    return this.list(value, (each) => {
      const [name, type] = this.pair(each);
      return this.entry(name, type);
    });
  }

  // ---- Syntax

  term(value: Value): Reflected {
    const { builtin, args } = this.built(value, "term");
    const [first, second] = args;
    switch (builtin) {
      case "AGDATERMVAR":
        return { kind: "var", index: this.number(first), args: this.args(second) };
      case "AGDATERMCON":
        return { kind: "con", name: this.name(first), args: this.args(second) };
      case "AGDATERMDEF":
        return { kind: "def", name: this.name(first), args: this.args(second) };
      case "AGDATERMMETA":
        return { kind: "meta", meta: this.meta(first), args: this.args(second) };
      case "AGDATERMEXTLAM":
        return { kind: "pat-lam", clauses: this.clauses(first), args: this.args(second) };
      case "AGDATERMLAM": {
        const [name, body] = this.built(second, "abstraction").args;
        const hiding = this.hiding(first);
        return { kind: "lam", hiding, name: this.string(name), body: this.term(body) };
      }
      case "AGDATERMPI": {
        const [name, body] = this.built(second, "abstraction").args;
        return { kind: "pi", entry: this.entry(name, first), body: this.term(body) };
      }
      case "AGDATERMSORT":
        return this.sort(first);
      case "AGDATERMLIT":
        return { kind: "lit", literal: this.literal(first) };
      default:
        return UNKNOWN_TERM;
    }
  }

  private sort(value: Value): Reflected {
    const { builtin, args } = this.built(value, "sort");
    switch (builtin) {
      case "AGDASORTSET":
        return { kind: "sort", sort: "Set", level: this.term(args[0]) };
      case "AGDASORTLIT":
        return { kind: "sort", sort: "Set", level: this.universeLevel(args[0]) };
      case "AGDASORTPROP":
        return { kind: "sort", sort: "Prop", level: this.term(args[0]) };
      case "AGDASORTPROPLIT":
        return { kind: "sort", sort: "Prop", level: this.universeLevel(args[0]) };
      case "AGDASORTINF":
        return { kind: "sort", sort: "Setω", level: this.universeLevel(args[0]) };
      default:
        return UNKNOWN_TERM;
    }
  }

  /** Levels are machine numbers: past their precision a universe would be in itself. */
  private universeLevel(value: Value): number {
    const level = this.number(value);
    if (level <= HIGHEST_LEVEL) return level;
    return fail(this.place, { code: "Unsupported", feature: "a universe level this large" });
  }

  private literal(value: Value): Literal | NatLiteral {
    const { builtin, args } = this.built(value, "literal");
    return builtin === "AGDALITNAT" ? natLiteral(this.natural(args[0])) : this.primitive(args[0]);
  }

  private patterns(value: Value): Arg<ReflectedPattern>[] {
    return this.list(value, (each) => this.arg(each, (body) => this.pattern(body)));
  }

  private pattern(value: Value): ReflectedPattern {
    const { builtin, args } = this.built(value, "pattern");
    switch (builtin) {
      case "AGDAPATCON":
        return { kind: "con", name: this.name(args[0]), args: this.patterns(args[1]) };
      case "AGDAPATDOT":
        return { kind: "dot", term: this.term(args[0]) };
      case "AGDAPATLIT":
        return { kind: "lit", literal: this.literal(args[0]) };
      case "AGDAPATPROJ":
        return { kind: "proj", name: this.name(args[0]) };
      default:
        return { kind: builtin === "AGDAPATVAR" ? "var" : "absurd", index: this.number(args[0]) };
    }
  }

  clauses(value: Value): ReflectedClause[] {
    return this.list(value, (each) => {
      const { builtin, args } = this.built(each, "clause");
      return {
        telescope: this.telescope(args[0]),
        patterns: this.patterns(args[1]),
        body: builtin === "AGDACLAUSECLAUSE" ? this.term(args[2]) : null,
      };
    });
  }

  // ---- Control

  errorParts(value: Value): ErrorPart[] {
    return this.list(value, (each): ErrorPart => {
      const { builtin, args } = this.built(each, "part of a message");
      switch (builtin) {
        case "AGDAERRORPARTSTRING":
          return { kind: "string", text: this.string(args[0]) };
        case "AGDAERRORPARTTERM":
          return { kind: "term", term: this.term(args[0]) };
        case "AGDAERRORPARTNAME":
          return { kind: "name", name: this.name(args[0]) };
        default:
          return { kind: "pattern", pattern: this.pattern(args[0]) };
      }
    });
  }

  wait(value: Value): Wait {
    const { builtin, args } = this.built(value, "blocker");
    if (builtin === "AGDABLOCKERMETA") return { kind: "on", blocker: this.meta(args[0]) };
    const parts = this.list(args[0], (each) => this.wait(each));
    return { kind: builtin === "AGDABLOCKERANY" ? "any" : "all", parts };
  }
}
