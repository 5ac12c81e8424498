// `open`, `import` and module application, as declarations and inside `let`.
import { dotted } from "../../syntax/concrete.ts";
import type { Span } from "../../syntax/span.ts";
import type { Argument, Expr, ModuleApplication } from "../names/abstract.ts";
import { applyDirective, openContents } from "../names/directives.ts";
import {
  append,
  Applied,
  listedMembers,
  ModuleContents,
  type ModuleEntry,
  type Namespace,
} from "../names/namespace.ts";
import { checkModuleName, resolveModule } from "../names/resolve.ts";
import type { Frame, Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { rowArguments } from "../operators/rows.ts";
import type * as C from "../../syntax/concrete.ts";

type ModuleStatement = C.DeclarationOf<"open" | "import" | "application">;

/** Where a statement stands. Nothing is exported from a `let` or from before the header. */
export interface Placement {
  readonly frame: Frame;
  readonly isPrivate: boolean;
  readonly place: "module" | "let" | "preamble";
}

interface Applying {
  /** Null if it is nameless. */
  readonly name: C.Name | null;
  readonly parameters: readonly C.Binding[];
  readonly erased: boolean;
  readonly module: C.ModuleExpr;
  /** The `N` of `import M args as N`, which is never exported. */
  readonly isAlias?: boolean;
  readonly span: Span;
}

/** One module may be imported twice, under different directives. */
function joined(entries: readonly ModuleEntry[]): ModuleEntry {
  const [first] = entries;
  const parts = [...new Set(entries.map(({ contents }) => contents))];
  if (parts.length === 1) return first;
  return {
    name: first.name,
    contents: new ModuleContents(null, listedMembers([], new Map(), parts)),
  };
}

export function findModule(cx: Scoper, scope: Scope, name: C.Name): ModuleEntry | null {
  const entries = resolveModule(cx, scope, name);
  return entries && joined(entries);
}

export function refuseTactics(cx: Scoper, bindings: readonly C.Binding[]): void {
  for (const binding of bindings) {
    if (binding.kind !== "binders") continue;
    for (const { tactic } of binding.binders)
      if (tactic) cx.error("TacticAttributeNotAllowed", tactic.span);
  }
}

/** Scopes `module name parameters = module args`. Its contents pass through `restrict` first. */
export function applyModule(
  cx: Scoper,
  outer: Scope,
  { name: written, parameters, erased, module, span }: Applying,
  inLet: boolean,
  find: (scope: Scope) => ModuleEntry | null,
  restrict: (contents: Namespace) => Namespace,
): { application: ModuleApplication; contents: Namespace } | null {
  refuseTactics(cx, parameters);
  const scoping = () => cx.rules.telescope(cx, parameters, outer);
  const [{ telescope, scope }, variables] = inLet ? [scoping(), []] : cx.generalising(scoping);
  const target = find(scope);
  if (!target) return null;
  const args: Argument<Expr>[] = rowArguments(cx, scope, module.args);
  const hint = inLet ? cx.innerKey("let") : `=${dotted(module.name)}`;
  const name = cx.newModule(written?.text ?? "_", outer.module, written?.span ?? span, hint, inLet);
  name.target = target.name;
  if (inLet) name.traits.inLet = true;
  const { byInstance } = module;
  return {
    application: {
      name,
      variables,
      telescope,
      target: target.name,
      args,
      byInstance,
      erased,
      span,
    },
    contents: new Applied(name, restrict(target.contents)),
  };
}

function reexports(
  cx: Scoper,
  { isPublic }: C.ImportDirective,
  opens: boolean,
  at: Placement,
): boolean {
  if (!isPublic) return false;
  if (!opens || at.place !== "module") {
    cx.warn("UselessPublic", isPublic);
    return false;
  }
  if (cx.inErasedModule) cx.error("NotSupported", isPublic);
  if (at.isPrivate) cx.warn("OpenImportPrivate", isPublic);
  return true;
}

/** After a failure, keeps quiet about the names that the statement would have brought in. */
function recover(
  cx: Scoper,
  frame: Frame,
  bound: readonly string[],
  opened: C.ImportDirective | null,
): null {
  cx.suspect(bound);
  if (opened?.using) {
    cx.suspect([
      ...opened.using.map(({ name }) => name.text),
      ...opened.renaming.map(({ to }) => to.text),
    ]);
  } else if (opened) {
    frame.markIncomplete();
  }
  return null;
}

function application(
  cx: Scoper,
  applying: Applying,
  directive: C.ImportDirective,
  opens: boolean,
  at: Placement,
  find: (scope: Scope) => ModuleEntry | null,
): ModuleApplication | null {
  const { frame } = at;
  const name = applying.name?.text === "_" ? null : applying.name;
  const free = name !== null && checkModuleName(cx, frame.scope, name);
  // Here `private` has an effect after all: it hides the name of the new module.
  const isPublic = reexports(cx, directive, opens, name ? { ...at, isPrivate: false } : at);
  // The directive of `open module M = ...` restricts what is opened, and not `M`.
  const restrictsOpening = opens && name !== null;
  const restrict = (contents: Namespace) => applyDirective(cx, contents, directive);
  const inLet = at.place === "let";
  const made = applyModule(
    cx,
    frame.scope,
    applying,
    inLet,
    find,
    restrictsOpening ? (all) => all : restrict,
  );
  if (!made) return recover(cx, frame, name ? [name.text] : [], opens ? directive : null);
  const { contents } = made;
  if (free) {
    const exported = !at.isPrivate && at.place === "module" && !applying.isAlias;
    frame.declareModule(name.text, { name: made.application.name, contents }, exported);
  }
  if (opens)
    openContents(
      cx,
      frame,
      restrictsOpening ? restrict(contents) : contents,
      isPublic,
      applying.span,
    );
  return made.application;
}

function importUnit(cx: Scoper, name: C.Name): ModuleEntry | null {
  const topScope = cx.importUnit(dotted(name), name.span);
  if (!topScope) return null;
  cx.mention(name, [topScope.module]);
  if (topScope.importWarning !== null) cx.warn("UserWarning", name.span, topScope.importWarning);
  return { name: topScope.module, contents: topScope.contents };
}

/** Each name of an imported module shows what any import of it has shown, as in Agda. */
function declareImport(cx: Scoper, frame: Frame, path: string | null, entry: ModuleEntry): void {
  const earlier = cx.importStatements.get(entry.name) ?? [];
  for (const other of earlier) {
    if (other.frame === frame && other.path !== null && other.entry.contents !== entry.contents)
      frame.declareModule(other.path, entry, false);
  }
  append(cx.importStatements, entry.name, { frame, path, entry });
  if (path === null) return;
  const shown = new Map(earlier.map((other) => [other.entry.contents, other.entry]));
  for (const each of shown.set(entry.contents, entry).values())
    frame.declareModule(path, each, false);
}

/** Carries out the statement, and gives the module application that it makes, if any. */
export function moduleStatement(
  cx: Scoper,
  statement: ModuleStatement,
  at: Placement,
): ModuleApplication | null {
  const { frame } = at;
  const { module, directive, span } = statement;
  const opens = statement.kind === "open" || statement.opens;
  const find = (scope: Scope) =>
    statement.kind === "import" ? importUnit(cx, module.name) : findModule(cx, scope, module.name);
  if (statement.kind === "application")
    return application(cx, statement, directive, opens, at, find);
  cx.openings.push({ statement, scope: frame.scope });
  const alias = statement.kind === "import" ? statement.alias : null;
  if (module.args.length > 0 || module.byInstance) {
    const applying = { name: alias, isAlias: true, parameters: [], erased: false, module, span };
    return application(cx, applying, directive, opens, at, find);
  }
  const isPublic = reexports(cx, directive, opens, at);
  const entry = find(frame.scope);
  const path = alias ? [alias.text] : [...module.name.qualifier, module.name.text];
  if (!entry)
    return recover(cx, frame, statement.kind === "import" ? path : [], opens ? directive : null);
  if (alias) cx.mention(alias, [entry.name]);
  const restricted = applyDirective(cx, entry.contents, directive);
  if (statement.kind === "import") {
    const shown =
      opens || restricted === entry.contents ? entry : { name: entry.name, contents: restricted };
    declareImport(cx, frame, alias?.text === "_" ? null : path.join("."), shown);
  }
  if (opens) openContents(cx, frame, restricted, isPublic, span);
  return null;
}
