import type * as C from "../../syntax/concrete.ts";
import { ARGUMENT, DOMAIN, type Precedence, TOP } from "../../syntax/notation.ts";
import type { Expr, FieldAssignment, ModuleAssignment, TelescopeItem } from "../names/abstract.ts";
import { applyDirective } from "../names/directives.ts";
import { LocalName } from "../names/names.ts";
import type { Namespace } from "../names/namespace.ts";
import { canCoexist } from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { sketch } from "../operators/operators.ts";
import { applyName, scopeName, scopeRow } from "../operators/rows.ts";
import { scopeLet, scopeTelescope } from "./bindings.ts";
import { applyModule, findModule, refuseTactics } from "./modules.ts";
import { literalNode } from "./patterns.ts";
import { scopeDo, scopeIdiom, scopePatternLambda } from "./sugar.ts";

/** Resolves names and operators. `precedence` is the place of `expr` in the text around it. */
export function scopeExpr(
  cx: Scoper,
  expr: C.Expr,
  scope: Scope,
  precedence: Precedence = TOP,
): Expr {
  const { span } = expr;
  switch (expr.kind) {
    case "name":
      return scopeName(cx, scope, expr);
    case "sequence":
      return scopeRow(cx, scope, expr, precedence);
    case "parens":
      return scopeExpr(cx, expr.inner, scope);
    case "literal":
      return literalNode(cx, expr.literal, span);
    case "hole":
      return { kind: "hole", scope, precedence, span };
    case "underscore":
    case "unquote":
    case "invalid":
      return { kind: expr.kind, span };
    case "quoteTerm":
      return { kind: "quote-term", span };
    case "lambda":
    case "pi": {
      if (expr.kind === "lambda") refuseTactics(cx, expr.telescope);
      const { telescope, scope: inner } = scopeTelescope(cx, expr.telescope, scope);
      const body = scopeExpr(cx, expr.body, inner);
      if (expr.kind === "lambda") return { kind: "lambda", telescope, body, span };
      return { kind: "pi", telescope, body, arrow: false, span };
    }
    case "arrow":
      return {
        kind: "pi",
        telescope: [domainOf(cx, scope, expr)],
        body: scopeExpr(cx, expr.body, scope),
        arrow: true,
        span,
      };
    case "absurd-lambda":
      return { kind: "absurd-lambda", hiding: expr.hiding, span };
    case "pattern-lambda":
      return scopePatternLambda(cx, scope, expr);
    case "let": {
      if (!expr.body) return cx.invalid("NotAValidLetExpression.MissingBody", span);
      const { bindings, scope: inner } = scopeLet(cx, expr.declarations, scope);
      return { kind: "let", bindings, body: scopeExpr(cx, expr.body, inner), span };
    }
    case "do":
      return scopeDo(cx, scope, expr.statements);
    case "idiom":
      return scopeIdiom(cx, scope, expr);
    case "record":
      return scopeRecord(cx, scope, expr);
    case "quote":
      return cx.invalid("CannotQuote.Nothing", span);
    case "braces":
      return expr.hiding === "instance"
        ? cx.invalid("InstanceNotInArgumentPosition", span, sketch(expr))
        : cx.invalid("HiddenNotInArgumentPosition", span, sketch(expr));
    case "dot":
    case "double-dot":
      return cx.invalid("InvalidDottedExpression", span);
    case "absurd":
      return cx.invalid("SyntaxError", span, "()");
    case "ellipsis":
      return cx.invalid("SyntaxError", span, "...");
    case "tactic":
      return cx.invalid("SyntaxError", span, "tactic");
    case "as":
      return cx.invalid("NotAnExpression", span, sketch(expr));
    case "bars":
      return cx.invalid("SyntaxError", span, "|");
    case "equals":
      return cx.invalid("SyntaxError", span, "=");
  }
}

function domainOf(
  cx: Scoper,
  scope: Scope,
  { attributes, domain }: C.ExprOf<"arrow">,
): TelescopeItem {
  const { info } = attributes;
  const { span } = domain;
  const tactic = attributes.tactic && scopeExpr(cx, attributes.tactic, scope);
  const binder = { name: new LocalName("_", span), label: null, info, pattern: null, tactic, span };
  const type = scopeExpr(cx, domain, scope, info.hiding === "visible" ? DOMAIN : TOP);
  return { kind: "binders", binders: [binder], type };
}

function moduleAssignment(
  cx: Scoper,
  scope: Scope,
  item: C.RecordItem & { kind: "module" },
): ModuleAssignment | null {
  const { name, args, directive, span } = item;
  const find = () => findModule(cx, scope, name);
  const restrict = (contents: Namespace) => applyDirective(cx, contents, directive);
  const applying = {
    name: null,
    parameters: [],
    erased: false,
    module: { name, args, byInstance: false },
    span,
  };
  const made = args.length > 0 ? applyModule(cx, scope, applying, true, find, restrict) : null;
  const plain = args.length > 0 ? null : find();
  const contents = made?.contents ?? (plain && restrict(plain.contents));
  if (!contents) return null;
  const lookup = (text: string): Expr | null => {
    const names = contents.names(text).map((entry) => entry.name);
    if (names.length === 0 || !canCoexist(names)) return null;
    return applyName(
      cx,
      scope,
      { qualifier: [], text, span },
      { kind: "global", names, suffix: null },
    );
  };
  return { application: made?.application ?? null, lookup, span };
}

function scopeRecord(cx: Scoper, scope: Scope, { base, items, span }: C.ExprOf<"record">): Expr {
  const record = base && scopeExpr(cx, base, scope, ARGUMENT);
  const fields: FieldAssignment<Expr>[] = [];
  const modules: ModuleAssignment[] = [];
  for (const item of items) {
    if (item.kind === "field") {
      fields.push({
        field: item.name.text,
        body: scopeExpr(cx, item.value, scope),
        span: item.span,
      });
      continue;
    }
    if (record) return cx.invalid("SyntaxError", item.span, item.name.text);
    const assignment = moduleAssignment(cx, scope, item);
    if (!assignment) return { kind: "invalid", span };
    modules.push(assignment);
  }
  return record
    ? { kind: "record-update", record, fields, span }
    : { kind: "record", fields, modules, span };
}
