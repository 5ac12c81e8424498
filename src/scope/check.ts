// The entry points of scoping: a whole file, and an expression typed into one.
import { dotted } from "../syntax/concrete.ts";
import type { ParsedModule } from "../syntax/grammar/parse.ts";
import { Body } from "./declarations/body.ts";
import { scopeBody, scopeDeclarations, scopeModule } from "./declarations/declarations.ts";
import { scopeTelescope } from "./expressions/bindings.ts";
import { scopeExpr } from "./expressions/expressions.ts";
import type { Declaration, Expr, ScopeView } from "./names/abstract.ts";
import { History, type KnownFunctions } from "./names/history.ts";
import type { QName } from "./names/names.ts";
import { Filtered, type Namespace, ownModules } from "./names/namespace.ts";
import type { ScopeDiagnostic } from "./names/problems.ts";
import { Frame, Scope } from "./names/scope.ts";
import { type Mention, PLAIN, Scoper, type ScopeRequest, type ScopeRules } from "./names/scoper.ts";
import type { TopScope } from "./names/top-scope.ts";
import type * as C from "../syntax/concrete.ts";

export interface ScopedModule {
  /** The module applications before the header, if any, and then the top-level `module`. */
  readonly declarations: readonly Declaration[];
  /** In source order. Those of parsing are not repeated. */
  readonly diagnostics: readonly ScopeDiagnostic[];
  readonly exports: TopScope;
  readonly mentions: readonly Mention[];
  /** What scoping has met. The inside of a function that was put off joins once it is looked into. */
  readonly met: Pick<Scoper, "mentions" | "openings" | "declared">;
  /** The scope at the end of the file, inside the top-level module. */
  readonly inside: ScopeView;
}

const RULES: ScopeRules = {
  expr: scopeExpr,
  telescope: scopeTelescope,
  declarations: scopeDeclarations,
};
const PRIMITIVE = "Agda.Primitive";
const START = { from: 0, to: 0 };

/** `open import Agda.Primitive using (Set; Prop; SSet)`, the last two only under their options. */
function importSorts(cx: Scoper, frame: Frame): void {
  const { topModule, options } = cx.request;
  if (!options.importSorts || !options.loadPrimitives || topModule === PRIMITIVE) return;
  const primitive = cx.importUnit(PRIMITIVE, START);
  if (!primitive) return frame.markIncomplete();
  const { module: name, contents } = primitive;
  const only = (using: string[]) => ({ using, hiding: [], renaming: [] });
  const sorts = ["Set", ...(options.prop ? ["Prop"] : []), ...(options.twoLevel ? ["SSet"] : [])];
  frame.declareModule(PRIMITIVE, { name, contents }, false);
  frame.open(new Filtered(contents, only(sorts), only([])), false);
}

function checkFile(cx: Scoper, { nameSpan, body, erasureAttributes, source }: ParsedModule): void {
  const { topModule, options } = cx.request;
  const late = nameSpan
    ? undefined
    : body.find((inner) => inner.kind === "module" && dotted(inner.name) === topModule);
  if (late)
    cx.error(
      "IllegalDeclarationBeforeTopLevelModule",
      body[body.indexOf(late) - 1].span,
      topModule,
    );
  const [span] = options.erasure ? [] : erasureAttributes;
  if (span)
    cx.report(
      {
        code: "AttributeKindNotEnabled",
        attribute: source.slice(span).slice(1),
        option: "--erasure",
      },
      span,
    );
}

function inOrder(diagnostics: readonly ScopeDiagnostic[]): ScopeDiagnostic[] {
  return diagnostics.toSorted((one, other) => one.span.from - other.span.from);
}

/** With `known`, the inside of a function that an earlier load has seen is scoped on first use. */
export function scopeCheck(
  parsed: ParsedModule,
  request: ScopeRequest,
  known?: KnownFunctions,
): ScopedModule {
  const cx = new Scoper(request, RULES);
  if (known) cx.history = new History(known, parsed, JSON.stringify(request.options));
  cx.hasFailed = parsed.diagnostics.some(({ severity }) => severity !== "warning");
  checkFile(cx, parsed);
  const module = cx.newModule(request.topModule, null, parsed.nameSpan);
  const links = { displayForms: () => cx.displayForms, imports: () => [...cx.imports] };
  const postfixFields = new Set<QName>();
  // What stands before the header is outside the module and its parameters.
  const outside = new Frame(
    parsed.preamble.length > 0 ? cx.newModule("_", null, null) : module,
    null,
    { ...links, postfixFields },
  );
  importSorts(cx, outside);
  const preamble = scopeBody(new Body(cx, outside, parsed.preamble, "preamble"));
  const { scope } = outside;
  const { definition, frame } = scopeModule(cx, module, parsed, scope);
  const span = { from: parsed.nameSpan?.from ?? 0, to: parsed.source.text.length };
  cx.history = null;
  const { declared, importWarning } = cx;
  const contents = frame.close();
  let modules: ReadonlyMap<string, Namespace> | null = null;
  return {
    declarations: [...preamble, { ...definition, modifiers: PLAIN, scope, span }],
    diagnostics: inOrder(cx.diagnostics),
    exports: {
      module,
      contents,
      auxiliary: new Map(),
      contentsOf: (key) => (modules ??= ownModules(request.topModule, contents)).get(key),
      importWarning,
      ...links,
      declared: (key) => cx.find(key),
      keys() {
        cx.catchUp();
        return declared.keys();
      },
    },
    get mentions() {
      cx.catchUp();
      return cx.mentions;
    },
    met: cx,
    inside: frame.scope,
  };
}

/** Scopes an expression at a hole or inside the module. It changes no scope. */
export function scopeExpression(
  expr: C.Expr,
  view: ScopeView,
  request: ScopeRequest,
): { expr: Expr; diagnostics: readonly ScopeDiagnostic[]; mentions: readonly Mention[] } {
  const cx = new Scoper(request, RULES);
  cx.owner = "?";
  const scoped = scopeExpr(cx, expr, Scope.of(view));
  return { expr: scoped, diagnostics: inOrder(cx.diagnostics), mentions: cx.mentions };
}
