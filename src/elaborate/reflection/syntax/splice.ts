// Turns reflected syntax into the abstract tree, which the ordinary rules then check. Nothing that
// a metaprogram makes reaches the core in any other way.
import { delay } from "../../../core/eval/evaluate.ts";
import { quote, telescopeOf } from "../../../core/eval/read-back.ts";
import { SORT_BUILTINS } from "../../../core/syntax/builtins.ts";
import type {
  Global,
  Literal,
  Meta,
  NatLiteral,
  Term,
  Usage,
  Value,
} from "../../../core/syntax/model.ts";
import { varIndex, varLevel } from "../../../core/syntax/numbers.ts";
import { binding, lamOver, piOver, varTerm, weaken, withInfo } from "../../../core/syntax/terms.ts";
import { variableFault } from "../../../core/syntax/usage.ts";
import type {
  Argument,
  Expr,
  LhsItem,
  WrittenBinder,
  WrittenClause,
  WrittenPattern,
} from "../../../scope/names/abstract.ts";
import { LocalName, type QName } from "../../../scope/names/names.ts";
import { type ArgInfo, argInfo, type Hiding, VISIBLE } from "../../../syntax/arg-info.ts";
import { RELEVANT } from "../../../syntax/modality.ts";
import type { Span } from "../../../syntax/span.ts";
import { conditionOf } from "../../../unify/cubical/conditions.ts";
import { confineToRunTime } from "../../../unify/metas/usable.ts";
import { typedLiteral } from "../../application/literals.ts";
import { define, type Environment, withUsage } from "../../state/environment.ts";
import { isConfined, sharedArguments } from "../../state/unscoped-names.ts";
import { builtin, fail, lookUp, type MacroSite, requireCurrent } from "./macro-site.ts";
import type { Arg, Args, Reflected, ReflectedClause, ReflectedPattern } from "./syntax.ts";

type LocalExpr = Extract<Expr, { kind: "local" }>;

/**
 * What the abstract tree cannot say (a variable by its position, a meta, a literal that is never
 * overloaded) gets a local name in `env`. So `env` must be read after the last translation.
 */
export class Splicer {
  env: Environment;
  private readonly span: Span;
  /** The variables bound inside the reflected term, outermost first. */
  private readonly bound: LocalName[] = [];
  /** The names given to the variables of the context, by de Bruijn index. */
  private readonly outer = new Map<number, LocalName>();
  private readonly literals = new Map<unknown, Expr>();

  constructor(private readonly place: MacroSite) {
    this.env = place.env;
    this.span = place.span;
  }

  expr(term: Reflected): Expr {
    const { span } = this;
    switch (term.kind) {
      case "var":
        return this.applied({ kind: "local", name: this.variable(term.index), span }, term.args);
      case "con":
      case "def":
        return this.applied(this.named(term.name, term.kind), term.args);
      case "meta":
        return this.meta(term.meta, term.args);
      case "pat-lam": {
        if (term.clauses.length === 0) fail(this.place, { code: "Unquote.PatLamWithoutClauses" });
        const clauses = this.clauses(term.clauses);
        return this.applied({ kind: "pattern-lambda", clauses, erased: false, span }, term.args);
      }
      case "lam": {
        const binder = this.binder(term.name, argInfo(term.hiding));
        const telescope = [{ kind: "binders", binders: [binder], type: null } as const];
        const body = this.under([binder.name], () => this.expr(term.body));
        return { kind: "lambda", telescope, body, span };
      }
      case "pi": {
        const binder = this.binder(term.entry.name, term.entry.info);
        const type = this.expr(term.entry.type);
        const telescope = [{ kind: "binders", binders: [binder], type } as const];
        const body = this.under([binder.name], () => this.expr(term.body));
        return { kind: "pi", telescope, body, arrow: false, span };
      }
      case "sort": {
        const { name } = builtin(this.place, SORT_BUILTINS[term.sort]);
        const { level } = term;
        if (typeof level === "number") return { kind: "global", name, suffix: level, span };
        const head = { kind: "global", name, suffix: null, span } as const;
        return this.applied(head, [{ info: VISIBLE, body: level }]);
      }
      case "lit":
        return this.literal(term.literal);
      case "unknown":
        return { kind: "underscore", span };
    }
  }

  private argument<Body>(hiding: Hiding, body: Body): Argument<Body> {
    return { hiding, label: null, body, span: this.span };
  }

  /** Only the visibility of a reflected argument counts: the function's type says the rest. */
  private applied(head: Expr, given: Args): Expr {
    if (given.length === 0) return head;
    const args = given.map(({ info, body }) => this.argument(info.hiding, this.expr(body)));
    return { kind: "apply", head, args, span: this.span };
  }

  private binder(text: string, info: ArgInfo): WrittenBinder {
    const { span } = this;
    const name = new LocalName(text || "_", span);
    return { name, label: null, info, pattern: null, tactic: null, span };
  }

  private under<T>(names: readonly LocalName[], work: () => T): T {
    this.bound.push(...names);
    const result = work();
    this.bound.length -= names.length;
    return result;
  }

  /** Names a term of the context of `env`. */
  private local(text: string, term: Term, type: Value, info = VISIBLE): LocalExpr {
    const { span, env } = this;
    const name = new LocalName(text, span);
    this.env = define(env, name, term, delay(env.context.env, term), type, info);
    return { kind: "local", name, span };
  }

  /** Names a term that, like a definition, may be used at any position that admits `info`. */
  private constant(text: string, term: Term, type: Value, info: ArgInfo): LocalExpr {
    const { usage } = this.env;
    // What a `let` binds irrelevantly needs a deeper irrelevant position than its own.
    this.env = withUsage(this.env, { ...usage, nesting: -1 });
    const expr = this.local(text, term, type, info);
    this.env = withUsage(this.env, usage);
    return expr;
  }

  private variable(index: number): LocalName {
    const { bound, outer } = this;
    if (index < bound.length) return bound[bound.length - 1 - index];
    const { context } = this.env;
    const position = index - bound.length;
    let name = outer.get(position);
    if (!name) {
      const variable =
        position < context.depth && context.prefix(context.depth - position).variable;
      if (!variable) return fail(this.place, { code: "DeBruijnIndexOutOfScope", index });
      const { binder, type } = variable;
      name = this.local(binder.name, varTerm(varIndex(position)), type, binder.info).name;
      outer.set(position, name);
    }
    return name;
  }

  private literal(literal: Literal | NatLiteral): Expr {
    const { checker, env, span } = this.place;
    // Two floats, or a character and a string, may be one key of a map.
    const shareable = literal.tag === "nat" || literal.kind === "name" || literal.kind === "string";
    let expr = shareable ? this.literals.get(literal.value) : undefined;
    if (!expr) {
      expr = this.local("_", literal, typedLiteral(checker, env, span, literal).type);
      if (shareable) this.literals.set(literal.value, expr);
    }
    return expr;
  }

  /** The definition of a name, which must be a constructor exactly if it is used as one. */
  private resolve(name: QName, use: "con" | "def"): { global: Global; kind: string } {
    const global = lookUp(this.place, name);
    const { checker, env } = this.place;
    if (isConfined(checker, env, global)) fail(this.place, { code: "Unquote.ConfinedName", name });
    const { kind } = checker.global(name.canonical).definition;
    if (use === "con" && kind !== "constructor") {
      fail(this.place, { code: "Unquote.DefInsteadOfCon", name });
    }
    if (use === "def" && kind === "constructor") {
      fail(this.place, { code: "Unquote.ConInsteadOfDef", name });
    }
    return { global, kind };
  }

  private named(name: QName, use: "con" | "def"): Expr {
    const { span, place } = this;
    const { global, kind } = this.resolve(name, use);
    const eliminates = kind === "constructor" || name.kind === "field";
    if (sharedArguments(place.checker, place.env, global) === null) {
      // As a local name, a copy of `hcomp` would be applied without its side condition.
      const original = place.checker.global(name.canonical);
      if (conditionOf(original)) fail(place, { code: "TriedToCopyConstrainedPrim", name });
      if (original.entry.attributes.orderedLevels)
        fail(place, { code: "DefinitionAssumesLevels", name });
      const info = place.checker.machine.modalityOf(global);
      if (!eliminates) return this.constant(name.text, global.term, global.type, info);
      fail(place, { code: "Unsupported", feature: "unquoting this local constructor or field" });
    }
    if (!eliminates) return { kind: "global", name, suffix: null, span };
    return { kind: kind === "constructor" ? "constructor" : "projection", names: [name], span };
  }

  /** A meta is a function of its context. The start of that which is also ours needs no check. */
  private meta(meta: Meta, args: Args): Expr {
    const { checker } = this.place;
    requireCurrent(this.place, meta);
    const { context, usage } = this.env;
    const innermost = this.bound.length + context.depth - 1;
    const own = meta.context.variables();
    const ours = context.variables();
    const isPassedOn = (level: number) => {
      const arg = args.at(level)?.body;
      return arg?.kind === "var" && arg.args.length === 0 && arg.index === innermost - level;
    };
    // An irrelevant variable that the meta may use is a relevant argument of it.
    const usable = (by: Usage, level: number) =>
      variableFault(by, own[level].binder.info, varLevel(level)) !== "irrelevant";
    const isKept = (level: number) => own[level] === ours[level] && isPassedOn(level);
    // Its solution may call functions that were lifted over that variable, so nothing else may
    // take the variable's place: see `isConfined`.
    own.forEach(({ binder }, level) => {
      if (binder.info.relevance !== RELEVANT && usable(meta.usage, level) && !isKept(level))
        fail(this.place, { code: "VariableIsIrrelevant", text: binder.name });
    });
    const isShared = (level: number) =>
      isKept(level) && (usable(usage, level) || !usable(meta.usage, level));
    let shared = 0;
    while (shared < own.length && isShared(shared)) shared++;

    const rest = telescopeOf(meta.context, shared).map(({ binder, type }, i) => {
      const { hiding, relevance, erased } = binder.info;
      const info = argInfo(hiding, {
        relevance: usable(meta.usage, shared + i) ? RELEVANT : relevance,
        erased,
      });
      return binding(withInfo(binder, info), type);
    });
    const binders = rest.map(({ binder }) => binder);
    const term = weaken(context.depth - shared, lamOver(binders, meta.term));
    const type =
      rest.length === 0
        ? meta.type
        : delay(meta.context.prefix(shared).env, piOver(rest, quote(meta.context, meta.type)));
    const { relevance, erased } = meta.usage;
    const info = argInfo("visible", { relevance, erased: erased && checker.options.erasure });
    const head = this.constant(`_${meta.id}`, term, type, info);
    // The arguments of a macro are erased, and so are their metas, wherever the macro puts them.
    const { locals } = this.env;
    const keepAtRunTime = () => confineToRunTime(checker.store, meta);
    if (info.erased && locals) this.env = { ...this.env, locals: { ...locals, keepAtRunTime } };
    return this.applied(head, args.slice(shared));
  }

  // ---- Clauses

  clauses(clauses: readonly ReflectedClause[]): WrittenClause[] {
    return clauses.map((clause) => this.clause(clause));
  }

  /** The types in the telescope are left aside: the function's own type determines them. */
  private clause({ telescope, patterns, body }: ReflectedClause): WrittenClause {
    const { span } = this;
    const names = telescope.map(({ name }) => new LocalName(name || "_", span));
    return this.under(names, () => {
      const unbound = new Set(names);
      const items = patterns.map((pattern): LhsItem => {
        if (pattern.body.kind !== "proj") {
          return { kind: "argument", argument: this.patternArgument(pattern, unbound) };
        }
        return { kind: "projection", names: [lookUp(this.place, pattern.body.name).name], span };
      });
      for (const { text } of unbound)
        fail(this.place, { code: "GenericDocError", reason: "unbound", text });
      const rhs = body && ({ kind: "expr", expr: this.expr(body) } as const);
      const source = { ellipsis: false, catchAll: true, generated: true, lhsSpan: span, span };
      return { ...source, items, rhs: rhs ?? { kind: "absurd" } };
    });
  }

  private patternArgument(
    { info, body }: Arg<ReflectedPattern>,
    unbound: Set<LocalName>,
  ): Argument<WrittenPattern> {
    return this.argument(info.hiding, this.pattern(body, unbound));
  }

  private pattern(pattern: ReflectedPattern, unbound: Set<LocalName>): WrittenPattern {
    const { span, place } = this;
    switch (pattern.kind) {
      case "var": {
        const name = this.variable(pattern.index);
        if (!unbound.delete(name))
          fail(place, { code: "GenericDocError", reason: "rebound", text: name.text });
        return { kind: "variable", name, span };
      }
      case "absurd": {
        // An absurd pattern needs no variable, so the telescope may have none for it.
        const name = this.bound.at(-1 - pattern.index);
        const absurd = { kind: "absurd", span } as const;
        return name && unbound.delete(name) ? { kind: "as", name, pattern: absurd, span } : absurd;
      }
      case "con": {
        const face = this.face(pattern);
        if (face) return face;
        this.resolve(pattern.name, "con");
        const args = pattern.args.map((arg) => this.patternArgument(arg, unbound));
        return { kind: "constructor", names: [pattern.name], args, span };
      }
      case "dot":
        return { kind: "dot", expr: this.expr(pattern.term), span };
      case "lit":
        return this.literalPattern(pattern.literal);
      case "proj":
        return fail(place, { code: "Unquote.NestedProjection", name: pattern.name });
    }
  }

  /** `con itIsOne` of the dot pattern `φ` is the face `(φ = i1)`. */
  private face({ name, args }: ReflectedPattern & { kind: "con" }): WrittenPattern | null {
    const { place, span } = this;
    const extent = args.length === 1 ? args[0].body : null;
    const isProof = name.canonical === place.checker.machine.builtins.get("ITISONE")?.name;
    if (!isProof || extent?.kind !== "dot") return null;
    const end = this.named(builtin(place, "IONE").name, "con");
    return { kind: "face", point: this.expr(extent.term), end, span };
  }

  private literalPattern(literal: Literal | NatLiteral): WrittenPattern {
    const { span } = this;
    if (literal.tag === "nat") {
      return { kind: "literal", literal: { kind: "integer", value: literal.value }, span };
    }
    if (literal.kind === "name") return { kind: "quote", name: literal.value, span };
    if (literal.kind === "word" || literal.kind === "meta") {
      return fail(this.place, { code: "Unsupported", feature: `${literal.kind} patterns` });
    }
    return { kind: "literal", literal, span };
  }
}

/** A reflected term as an expression, with the environment in which to check it. */
export function splice(place: MacroSite, term: Reflected): { env: Environment; expr: Expr } {
  const splicer = new Splicer(place);
  const expr = splicer.expr(term);
  return { env: splicer.env, expr };
}
