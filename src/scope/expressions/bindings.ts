// Telescopes and `let`.
import { argInfo } from "../../syntax/arg-info.ts";
import { itemsOf, namesIn } from "../../syntax/concrete.ts";
import { NO_ATTRIBUTES } from "../../syntax/grammar/binders.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import { intendedNames } from "../blocks/blocks.ts";
import type {
  Argument,
  Expr,
  LetBinding,
  TelescopeItem,
  WrittenBinder,
  WrittenPattern,
} from "../names/abstract.ts";
import { Fixities } from "../names/fixities.ts";
import { LocalName } from "../names/names.ts";
import type { SimpleCode } from "../names/problems.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { type ParsedPattern, PatternReader } from "../operators/read-pattern.ts";
import { moduleStatement } from "./modules.ts";
import { bindLhs, bindPattern, bindShape, somePattern } from "./patterns.ts";
import type * as C from "../../syntax/concrete.ts";

type Signature = C.DeclarationOf<"signature">;
type ConcreteClause = C.DeclarationOf<"clause">;

/** The bindings, each seeing those before it, and the scope under all of them. */
export function scopeTelescope(
  cx: Scoper,
  bindings: readonly C.Binding[],
  outer: Scope,
): { telescope: TelescopeItem[]; scope: Scope } {
  let scope = outer;
  const bound = new Set<string>();
  const telescope = bindings.map((binding): TelescopeItem => {
    if (binding.kind === "let") {
      const scoped = scopeLet(cx, binding.declarations, scope);
      scope = scoped.scope;
      return { kind: "let", bindings: scoped.bindings };
    }
    const before = scope;
    const type = binding.type && cx.rules.expr(cx, binding.type, before);
    const binders = binding.binders.map(
      ({ name: written, label, info, span, ...rest }): WrittenBinder => {
        const name = new LocalName(written.text, written.span);
        const useless = rest.tactic && info.hiding !== "hidden";
        if (useless) cx.warn("UselessTactic", span);
        const tactic = rest.tactic && !useless ? cx.rules.expr(cx, rest.tactic, before) : null;
        if (name.text !== "_" && bound.has(name.text))
          cx.warn("ShadowingInTelescope", written.span, name.text);
        bound.add(name.text);
        scope = scope.bind(name);
        const matched = rest.pattern && bindPattern(cx, rest.pattern, scope);
        scope = matched?.scope ?? scope;
        return {
          name,
          label,
          info,
          pattern: matched && irrefutable(cx, matched.pattern),
          tactic,
          span,
        };
      },
    );
    return { kind: "binders", binders, type };
  });
  return { telescope, scope };
}

/** Whether its constructors are those of records is for the type checker to see. */
function irrefutable(cx: Scoper, pattern: WrittenPattern): WrittenPattern {
  const refutable = somePattern(
    pattern,
    ({ kind }) => kind === "absurd" || kind === "literal" || kind === "quote",
  );
  return refutable || pattern.kind === "dot"
    ? cx.invalid("NotAValidLetBinding.NotAValidLetPattern", pattern.span)
    : pattern;
}

/** `p = e` or `p ← e`, where a lone variable is a definition. */
export function patternBinding(
  cx: Scoper,
  shape: ParsedPattern,
  value: Expr,
  outer: Scope,
  span: Span,
): { binding: LetBinding; scope: Scope } {
  const { pattern, scope } = bindShape(cx, shape, outer);
  if (pattern.kind !== "variable" && pattern.kind !== "wildcard") {
    return { binding: { kind: "pattern", pattern: irrefutable(cx, pattern), value, span }, scope };
  }
  const name = pattern.kind === "variable" ? pattern.name : new LocalName("_", pattern.span);
  const { info } = NO_ATTRIBUTES;
  return {
    binding: { kind: "define", name, info, isInstance: false, type: null, value, span },
    scope,
  };
}

function parameterOf(
  cx: Scoper,
  { hiding, label, body, span }: Argument<WrittenPattern>,
): WrittenBinder {
  const named = body.kind === "variable" || body.kind === "as";
  const name = named ? body.name : new LocalName("_", span);
  const inner = body.kind === "as" ? body.pattern : body;
  const pattern =
    inner.kind === "variable" || inner.kind === "wildcard" ? null : irrefutable(cx, inner);
  return { name, label, info: argInfo(hiding), pattern, tactic: null, span };
}

/** Scopes the declarations of a `let`, or those before the last field of a record. */
export class LetScoper {
  bindings: LetBinding[] = [];

  constructor(
    private readonly cx: Scoper,
    public scope: Scope,
    private readonly fixities: Fixities,
    /** The declarations are scoped again as members of the record, where `public` counts. */
    private readonly beforeField = false,
  ) {}

  private refuse(code: SimpleCode, span: Span, subject = ""): void {
    this.cx.error(this.beforeField ? "NotValidBeforeField" : code, span, subject);
  }

  declarations(list: readonly C.Declaration[], isInstance = false): void {
    const { cx } = this;
    const significant = list.filter(({ kind }) => kind !== "fixity" && kind !== "syntax");
    for (let index = 0; index < significant.length; index++) {
      const declaration = significant[index];
      switch (declaration.kind) {
        case "signature": {
          const next = significant.at(index + 1);
          if (next?.kind === "clause" || next?.kind === "unparsed") index++;
          else this.refuse("MissingDefinitions", declaration.name.span, declaration.name.text);
          this.define(
            declaration.name,
            declaration,
            next?.kind === "clause" ? next : null,
            isInstance,
          );
          break;
        }
        case "clause":
          this.clause(declaration, isInstance);
          break;
        case "block":
          this.block(declaration, isInstance);
          break;
        case "open":
        case "import":
        case "application": {
          const frame = this.scope.enter();
          const { directive } = declaration;
          const statement = this.beforeField
            ? { ...declaration, directive: { ...directive, isPublic: null } }
            : declaration;
          const application = moduleStatement(cx, statement, {
            frame,
            isPrivate: false,
            place: "let",
          });
          const { span } = declaration;
          this.scope = frame.scope;
          if (application) this.bindings.push({ kind: "application", application, span });
          this.bindings.push({ kind: "scope", scope: this.scope, span });
          break;
        }
        case "data":
          if (declaration.name.text === "_")
            cx.warn("EmptyConstructor", declaration.span, "data _");
          if (declaration.name.text !== "_" || declaration.body?.length)
            this.refuse("NotAValidLetBinding", declaration.span);
          break;
        case "unparsed":
          cx.suspect(declaration.words);
          break;
        default:
          this.refuse("NotAValidLetBinding", declaration.span);
          cx.suspect(intendedNames(declaration));
      }
    }
  }

  private block({ keyword, body, span }: C.DeclarationOf<"block">, isInstance: boolean): void {
    if (body.length === 0) return;
    if (keyword === "abstract") this.refuse("AbstractInLetBindings", spanning(body[0].span, span));
    else if (keyword === "macro") this.refuse("MacroInLetBindings", span);
    else if (keyword !== "instance" && keyword !== "private" && keyword !== "mutual") {
      this.refuse("NotAValidLetBinding", span);
      this.cx.suspect(body.flatMap(intendedNames));
      return;
    }
    this.declarations(body, isInstance || keyword === "instance");
  }

  /** Without a signature, the left is a pattern if it can be, and else a function's. */
  private clause(clause: ConcreteClause, isInstance: boolean): void {
    const { cx, scope } = this;
    const [head, ...args] = itemsOf(clause.lhs);
    const reader = new PatternReader(cx, scope);
    const named = head.kind === "name" && head.name.qualifier.length === 0;
    const shapes = args.length === 0 && named ? [] : reader.patterns(clause.lhs);
    if (args.length === 0 && head.kind === "underscore") {
      return this.define({ qualifier: [], text: "_", span: head.span }, null, clause, isInstance);
    }
    if (shapes.length === 0 && named) return this.define(head.name, null, clause, isInstance);
    const shape = reader.only(shapes, clause.lhs);
    const value = this.rightHandSide(clause, scope);
    if (!shape) return cx.suspect(namesIn(clause.lhs));
    const bound = patternBinding(cx, shape, value, scope, clause.span);
    this.bindings.push(bound.binding);
    this.scope = bound.scope;
  }

  private rightHandSide({ rhs, where, steps, span }: ConcreteClause, scope: Scope): Expr {
    if (where) this.refuse("NotAValidLetBinding.WhereClausesNotAllowed", where.span);
    else if (steps.length > 0) this.refuse("NotAValidLetBinding", span);
    else if (!rhs) this.refuse("NotAValidLetBinding.MissingRHS", span);
    else return this.cx.rules.expr(this.cx, rhs, scope);
    return { kind: "invalid", span };
  }

  private define(
    written: C.Name,
    signature: Signature | null,
    clause: ConcreteClause | null,
    isInstance: boolean,
  ): void {
    const { cx, scope } = this;
    const name = new LocalName(written.text, written.span);
    this.fixities.mention(name);
    if (clause) cx.mention(written, [name], null, clause.lhs.span);
    const after = scope.bind(name, this.fixities.claim(name.text));
    const scopeType = () => signature && cx.rules.expr(cx, signature.type, scope);
    // Inside another signature, the variables are generalised by that one.
    const generalises = this.beforeField || cx.mentioned === null;
    const [type, variables] = generalises ? cx.generalising(scopeType) : [scopeType(), []];
    const span = spanning(signature?.span ?? written.span, (clause ?? signature ?? written).span);
    const value = clause
      ? this.lambda(name.text, clause, after)
      : ({ kind: "invalid", span } as const);
    const { info } = (signature ?? clause)?.attributes ?? NO_ATTRIBUTES;
    this.bindings.push({ kind: "define", name, info, isInstance, type, variables, value, span });
    this.scope = after;
  }

  /** The name being defined is in `withName` for its notation only: a `let` is not recursive. */
  private lambda(name: string, clause: ConcreteClause, withName: Scope): Expr {
    const { cx } = this;
    const { span } = clause;
    const reader = new PatternReader(cx, withName, name);
    const shapes = reader.only(reader.leftHandSides(clause.lhs), clause.lhs);
    if (!shapes) return { kind: "invalid", span };
    const { items, scope } = bindLhs(cx, shapes, this.scope);
    const body = this.rightHandSide(clause, scope);
    if (items.length === 0 || (body.kind === "invalid" && !clause.rhs)) return body;
    const telescope: TelescopeItem[] = [];
    for (const item of items) {
      if (item.kind !== "argument") {
        this.refuse("NotAValidLetBinding", span);
        return { kind: "invalid", span };
      }
      telescope.push({ kind: "binders", binders: [parameterOf(cx, item.argument)], type: null });
    }
    return { kind: "lambda", telescope, body, span };
  }
}

/** The bindings of a `let`, and the scope of its body. */
export function scopeLet(
  cx: Scoper,
  declarations: readonly C.Declaration[],
  outer: Scope,
): { bindings: LetBinding[]; scope: Scope } {
  const fixities = new Fixities(cx, declarations);
  const scoper = new LetScoper(cx, outer, fixities);
  scoper.declarations(declarations);
  fixities.warnOfUnclaimed();
  return scoper;
}
