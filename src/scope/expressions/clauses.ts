// The clauses of a function, with their `with`, `rewrite`, `using` and `where`.
import type * as C from "../../syntax/concrete.ts";
import { TOP } from "../../syntax/notation.ts";
import { spanning } from "../../syntax/span.ts";
import { withoutTerminationPragmas } from "../blocks/blocks.ts";
import type { ClauseItem } from "../blocks/items.ts";
import type { LhsItem, Rhs, WithArgument, WrittenClause } from "../names/abstract.ts";
import { openContents } from "../names/directives.ts";
import { LocalName } from "../names/names.ts";
import { checkModuleName } from "../names/resolve.ts";
import type { Frame, Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { atomTree } from "../operators/mixfix.ts";
import { argumentOf, type LhsShape, PatternReader } from "../operators/read-pattern.ts";
import { scopeTree } from "../operators/rows.ts";
import { patternBinding } from "./bindings.ts";
import { bindLhs, mayBeAbsurd, readPattern } from "./patterns.ts";

/** A clause with those that answer its `with`. */
interface ClauseTree extends ClauseItem {
  /** How often `...` stands on its left. */
  readonly ellipses: number;
  readonly children: ClauseTree[];
}

/** What a `with` clause hands down to those under it. */
interface Parent {
  /** Its whole scope, which a clause that starts with `...` keeps. */
  readonly scope: Scope;
  /** What a clause that repeats the left-hand side keeps: names bound by `in` and `using`. */
  readonly inherited: readonly LocalName[];
  /** The patterns of `with p ← e`, which it does not repeat, by how many written ones precede. */
  readonly implied: readonly { readonly after: number; readonly shape: LhsShape }[];
  /** The number of written with-patterns. */
  readonly depth: number;
}

function isVisible(expr: C.Expr): boolean {
  return argumentOf(atomTree(expr)).hiding === "visible";
}

function withPatternCount(lhs: C.Expr): number {
  switch (lhs.kind) {
    case "bars":
      return withPatternCount(lhs.head) + lhs.rest.filter(isVisible).length;
    case "parens":
      return withPatternCount(lhs.inner);
    case "sequence":
      return lhs.items.reduce((count, item) => count + withPatternCount(item), 0);
    default:
      return 0;
  }
}

function isAbstraction({ keyword, pattern }: C.ClauseStep): boolean {
  return keyword === "with" && !pattern;
}

/** Each clause goes under the latest `with` clause that it has enough patterns for. */
function nest(cx: Scoper, clauses: readonly ClauseItem[]): ClauseTree[] {
  const roots: ClauseTree[] = [];
  const open: { tree: ClauseTree; written: number; needed: number }[] = [];
  for (const written of clauses) {
    const { lhs, lhsNames, steps } = written.clause;
    const ellipses = lhsNames.filter((name) => name === "...").length;
    if (ellipses > 1) cx.error("Syntax.MultipleEllipses", lhs.span);
    const count = withPatternCount(lhs) + (ellipses > 0 ? (open.at(-1)?.written ?? 0) : 0);
    while (open.length > 0 && count < open[open.length - 1].needed) open.pop();
    const tree = { clause: written.clause, catchAll: written.catchAll, ellipses, children: [] };
    (open.at(-1)?.tree.children ?? roots).push(tree);
    const abstractions = steps.filter(isAbstraction);
    if (abstractions.length === 0) continue;
    const needed = count + abstractions.filter(({ expr }) => isVisible(expr)).length;
    open.push({ tree, written: count, needed });
  }
  return roots;
}

function withImplied(shapes: readonly LhsShape[], implied: Parent["implied"]): LhsShape[] {
  const pending = [...implied];
  let seen = 0;
  return shapes.flatMap((shape) => {
    if (shape.kind !== "with") return [shape];
    const due = pending.splice(0, pending.filter(({ after }) => after <= seen).length);
    seen++;
    return [...due.map((entry) => entry.shape), shape];
  });
}

export class FunctionScoper {
  constructor(
    private readonly cx: Scoper,
    private readonly frame: Frame,
    /** Stands for that of `frame`, which has moved on. */
    private readonly scope: Scope | undefined,
    private readonly name: string,
    private readonly isPrivate: boolean,
    /** A clause had to be dropped, so the others need not cover every case. */
    public broken: boolean,
  ) {}

  clauses(written: readonly ClauseItem[]): WrittenClause[] {
    return this.siblings(nest(this.cx, written), null);
  }

  private siblings(trees: readonly ClauseTree[], parent: Parent | null): WrittenClause[] {
    const clauses = trees.flatMap((tree) => this.clause(tree, parent) ?? []);
    if (clauses.length < trees.length) this.broken = true;
    return clauses;
  }

  private clause(tree: ClauseTree, parent: Parent | null): WrittenClause | null {
    const { cx } = this;
    const { clause, catchAll, ellipses } = tree;
    const ellipsis = ellipses > 0;
    const { lhs } = clause;
    if (ellipses > 1) return null;
    if (!parent && (ellipsis || withPatternCount(lhs) > 0)) {
      if (!this.broken) cx.error("UnexpectedWithPatterns", clause.span, this.name);
      return null;
    }
    const inherited = parent?.inherited ?? [];
    const outer =
      parent && ellipsis
        ? parent.scope
        : inherited.reduce((scope, name) => scope.bind(name), this.scope ?? this.frame.scope);
    const reader = new PatternReader(cx, outer, this.name);
    const shapes = reader.only(reader.leftHandSides(lhs), lhs);
    if (!shapes) return null;
    const implied = parent?.implied ?? [];
    const { items, scope } = bindLhs(cx, ellipsis ? shapes : withImplied(shapes, implied), outer);
    const depth =
      shapes.filter(({ kind }) => kind === "with").length + (parent && ellipsis ? parent.depth : 0);
    const rhs = this.steps(tree, clause.steps, { scope, inherited, implied, depth }, items);
    return rhs && { ellipsis, items, rhs, catchAll, lhsSpan: lhs.span, span: clause.span };
  }

  private withArgument({ expr, equation }: C.ClauseStep, scope: Scope): WithArgument {
    const irrelevant = expr.kind === "dot";
    const { hiding, body } = argumentOf(atomTree(irrelevant ? expr.inner : expr));
    const name = equation && new LocalName(equation.text, equation.span);
    return { expr: scopeTree(this.cx, scope, body, TOP), hiding, irrelevant, equation: name };
  }

  private steps(
    tree: ClauseTree,
    steps: readonly C.ClauseStep[],
    state: Parent,
    items: readonly LhsItem[],
  ): Rhs | null {
    const { cx } = this;
    const [step] = steps;
    if (!step || isAbstraction(step)) {
      return this.where(tree.clause.where, state.scope, (scope) =>
        step ? this.abstraction(tree, steps, { ...state, scope }) : this.body(tree, scope, items),
      );
    }
    if (step.keyword === "with") return this.inversion(tree, steps, state, items);
    const value = cx.rules.expr(cx, step.expr, state.scope);
    if (!step.pattern) {
      const next = this.steps(tree, steps.slice(1), state, items);
      return next && { kind: "rewrite", equation: value, next };
    }
    const shape = readPattern(cx, step.pattern, state.scope);
    const { binding, scope } = patternBinding(
      cx,
      shape,
      value,
      state.scope,
      spanning(shape.span, value.span),
    );
    const inherited = [...state.inherited, ...boundSince(state.scope, scope)];
    const next = this.steps(tree, steps.slice(1), { ...state, scope, inherited }, items);
    return next && { kind: "using", binding, next };
  }

  /** `with p ← e | q ← f` abstracts both at once, and has the one clause `... | p | q`. */
  private inversion(
    tree: ClauseTree,
    steps: readonly C.ClauseStep[],
    state: Parent,
    before: readonly LhsItem[],
  ): Rhs | null {
    const { cx } = this;
    const end = steps.findIndex((step, index) => index > 0 && (step.first || !step.pattern));
    const group = end < 0 ? steps : steps.slice(0, end);
    const args = group.map((step) => this.withArgument(step, state.scope));
    const withEquations = bindEquations(state, args);
    const shapes = group.map(({ pattern, expr }, index): LhsShape => {
      const body = readPattern(cx, pattern ?? expr, state.scope);
      return {
        kind: "with",
        argument: { hiding: args[index].hiding, label: null, body, span: body.span },
      };
    });
    const { items, scope } = bindLhs(cx, shapes, withEquations.scope);
    const implied = [...state.implied, ...shapes.map((shape) => ({ after: state.depth, shape }))];
    const rhs = this.steps(tree, steps.slice(group.length), { ...withEquations, scope, implied }, [
      ...before,
      ...items,
    ]);
    if (!rhs) return null;
    const lhsSpan = spanning(
      (group[0].pattern ?? group[0].expr).span,
      group[group.length - 1].expr.span,
    );
    const { span } = tree.clause;
    return {
      kind: "with",
      args,
      clauses: [{ ellipsis: true, items, rhs, catchAll: false, generated: true, lhsSpan, span }],
    };
  }

  private abstraction(
    { clause, children }: ClauseTree,
    steps: readonly C.ClauseStep[],
    state: Parent,
  ): Rhs | null {
    const { cx } = this;
    const stray = steps.find((step) => !isAbstraction(step));
    if (stray) cx.error("SyntaxError", stray.expr.span, stray.keyword);
    else if (children.length === 0) {
      if (!this.broken) cx.error("Syntax.MissingWithClauses", clause.span, this.name);
      this.broken = true;
    } else if (clause.rhs) cx.error("BothWithAndRHS", clause.span);
    else {
      const args = steps.map((step) => this.withArgument(step, state.scope));
      const clauses = this.siblings(children, bindEquations(state, args));
      return clauses.length > 0 ? { kind: "with", args, clauses } : null;
    }
    return null;
  }

  private body({ clause }: ClauseTree, scope: Scope, items: readonly LhsItem[]): Rhs | null {
    const { cx } = this;
    if (clause.rhs) return { kind: "expr", expr: cx.rules.expr(cx, clause.rhs, scope) };
    if (mayBeAbsurd(items)) return { kind: "absurd" };
    cx.error("AbsentRHSRequiresAbsurdPattern", clause.span);
    return null;
  }

  private where(
    block: C.WhereBlock | null,
    outer: Scope,
    inside: (scope: Scope) => Rhs | null,
  ): Rhs | null {
    if (!block) return inside(outer);
    const { cx, frame: home } = this;
    const { name, erased, body, span } = block;
    if (body.length === 0 && !name) {
      cx.warn("EmptyWhere", span, "where");
      return inside(outer);
    }
    const free = name !== null && checkModuleName(cx, outer, name);
    const module = cx.newModule(
      name?.text ?? "_",
      outer.module,
      name?.span ?? span,
      cx.innerKey("where"),
      true,
    );
    const frame = outer.enter(module);
    const { modifiers } = cx;
    cx.modifiers = { ...modifiers, private: !name };
    const declarations = cx.rules.declarations(cx, withoutTerminationPragmas(cx, body), frame);
    cx.modifiers = modifiers;
    const { scope } = frame;
    const next = inside(scope);
    if (name?.text === "_") openContents(cx, home, frame.close(), true, span);
    else if (free)
      home.declareModule(name.text, { name: module, contents: frame.close() }, !this.isPrivate);
    return (
      next && { kind: "where", exported: name !== null, module, erased, declarations, scope, next }
    );
  }
}

function bindEquations(state: Parent, args: readonly WithArgument[]): Parent {
  const names = args.flatMap(({ equation }) => equation ?? []);
  const scope = names.reduce((inner, name) => inner.bind(name), state.scope);
  return { ...state, scope, inherited: [...state.inherited, ...names] };
}

function boundSince(outer: Scope, inner: Scope): LocalName[] {
  const names: LocalName[] = [];
  for (let local = inner.locals; local && local !== outer.locals; local = local.previous)
    names.unshift(local.name);
  return names;
}
