// Systems: partial elements that are given by clauses, one for each face.
import { build } from "../../core/cubical/code.ts";
import {
  type Conjunct,
  endOf,
  faceOf,
  Formulas,
  isSatisfiable,
  sameFormula,
} from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { applyToVariables, extendAll, openPis } from "../../core/eval/typing.ts";
import { leafOf } from "../../core/syntax/case-tree.ts";
import {
  type CaseTree,
  type Clause,
  type Leaf,
  type Slot,
  type Value,
  type ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { binder, UNKNOWN, UNTYPED } from "../../core/syntax/terms.ts";
import { variableFault } from "../../core/syntax/usage.ts";
import { asVariable, con, envOf } from "../../core/syntax/values.ts";
import type { PatternProblem } from "../../patterns/pattern-problem.ts";
import type { Expr, WrittenPattern } from "../../scope/names/abstract.ts";
import type { LocalName } from "../../scope/names/names.ts";
import { forEachNode } from "../../scope/names/tree.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import type { Comparer } from "../../unify/metas/comparer.ts";
import { VARIABLE_FAULTS } from "../application/heads.ts";
import { requireOnFace } from "../constraints/boundaries.ts";
import type { Checker } from "../state/checker.ts";
import { bindOpened, type Environment, findLocal, inType } from "../state/environment.ts";
import { abandon, Blocked } from "../state/recovery.ts";
import type { ClauseSubject } from "../state/subject.ts";
import type { Matched } from "./lhs-equations.ts";

export type FacePattern = WrittenPattern & { readonly kind: "face" };

/** A left-hand side as far as it has been read. `images` are the values of the variables around it. */
interface Reading {
  readonly problem: PatternProblem;
  readonly names: readonly (Matched & { readonly name: LocalName })[];
  readonly images: ValueEnv;
}

/** The value of a point that is written in a face, where the names of the patterns before it are bound. */
function pointOf(
  checker: Checker,
  outer: Environment,
  { names, images }: Reading,
  expr: Expr,
): Value {
  const env = names.reduce(
    (place, { name, type }) =>
      bindOpened(place, name, new Variable(binder(name.text, VISIBLE), type)),
    outer,
  );
  forEachNode(expr, (node) => {
    if (node.kind === "local" && !findLocal(env, node.name))
      abandon(env, node.span, { code: "FaceConstraintNotOnVariables" });
  });
  const term = checker.check(inType(env), expr, checker.builtin(env, expr.span, "INTERVAL").call);
  return delay(
    envOf(
      names.map(({ value }) => value),
      images,
    ),
    term,
  );
}

/** Puts the variables that `faces` speak of at their ends. That `proof` then holds is left to `checkSystem`. */
export function matchFaces(
  checker: Checker,
  env: Environment,
  reading: Reading,
  proof: Variable,
  faces: readonly FacePattern[],
): void {
  const { machine } = checker;
  const { problem } = reading;
  const kan = operationsOf(machine);
  const span = spanning(faces[0].span, faces[faces.length - 1].span);
  const type = machine.whnf(proof.type);
  const blocker = machine.blockerOf(type);
  if (blocker) throw new Blocked([blocker], type);
  if (!kan.asCall(type, "ISONE", 1)) abandon(env, span, { code: "ShouldBePartial", type });
  const all = faces.map((face) => {
    const end = endOf(machine, machine.whnf(pointOf(checker, env, reading, face.end)));
    if (end === null) abandon(env, face.end.span, { code: "ExpectedIntervalLiteral" });
    return kan.isAt(pointOf(checker, env, reading, face.point), end);
  });
  const formulas = new Formulas(machine);
  const conjuncts = formulas
    .of(build(all.reduce((left, right) => kan.min(left, right))))
    .filter(isSatisfiable);
  if (formulas.blockers.length > 0) throw new Blocked(formulas.blockers, type);
  if (conjuncts.length !== 1)
    abandon(env, span, {
      code: conjuncts.length === 0 ? "FaceConstraintUnsatisfiable" : "FaceConstraintDisjunction",
    });
  for (const { atom, end } of conjuncts[0]) {
    const variable = asVariable(atom);
    if (!variable || problem.age(variable) < 0)
      abandon(env, span, { code: "FaceConstraintNotOnVariables" });
    const fault = variableFault(env.usage, variable.binder.info, problem.age(variable));
    if (fault) abandon(env, span, { code: VARIABLE_FAULTS[fault], text: variable.binder.name });
    problem.match(variable, { con: kan.builtin(end ? "IONE" : "IZERO"), args: [] });
  }
}

/** One clause of a system, over the arguments that all of them take. */
interface Piece {
  readonly leaf: Leaf;
  readonly face: Conjunct;
  readonly value: Value;
}

function pieceOf(
  checker: Checker,
  env: Environment,
  clause: Clause,
  variables: readonly Variable[],
  whole: Span,
): Piece {
  const slots: Slot[] = [];
  const face = clause.patterns.flatMap((pattern, position): Conjunct => {
    const end = pattern.tag === "con" ? endOf(checker.machine, con(pattern.global, [])) : null;
    if (end !== null) return [{ atom: variables[position].value, end }];
    if (pattern.tag !== "var" || !clause.body) abandon(env, whole, { code: "PatternInSystem" });
    slots[pattern.level] = position;
    return [];
  });
  const body = delay(envOf(slots.map((slot) => variables[slot].value)), clause.body ?? UNKNOWN);
  const rest = variables.slice(clause.patterns.length);
  return {
    leaf: leafOf(clause, slots),
    face,
    value: rest.length > 0 ? applyToVariables(body, rest) : body,
  };
}

/**
 * The faces of the clauses must make up the extent of the partial element, and the clauses must agree
 * where their faces meet. Otherwise it would be stuck on some face, or have two values there.
 */
export function checkSystem(
  checker: Checker,
  subject: ClauseSubject,
  clauses: readonly Clause[],
  span: Span,
): CaseTree {
  const { machine, conversion } = checker;
  const kan = operationsOf(machine);
  const longest = Math.max(...clauses.map(({ patterns }) => patterns.length));
  const { variables: own, result } = openPis(
    machine,
    subject.type,
    longest - subject.context.depth,
  );
  const context = extendAll(subject.context, own);
  const env =
    context === subject.env.context ? subject.env : { ...subject.env, context, locals: null };
  const variables = context.variables();
  const positions = new Set(clauses.flatMap(({ face }) => face ?? []));
  if (variables.length < longest || positions.size > 1)
    abandon(env, span, { code: "PatternInSystem" });
  const [position] = positions;
  const isOne = kan.asCall(machine.whnf(variables[position].type), "ISONE", 1);
  if (!isOne)
    return abandon(env, span, { code: "ShouldBePartial", type: variables[position].type });
  const pieces = clauses.map((clause) => pieceOf(checker, env, clause, variables, span));
  // What a face has found out about the type of its variable was undone with the left-hand side.
  for (const { atom } of pieces.flatMap(({ face }) => face))
    checker.requireSubtype(
      env,
      span,
      asVariable(atom)?.type ?? UNTYPED,
      kan.builtin("INTERVAL").call,
    );
  const covered = build(kan.union(pieces.map(({ face }) => kan.conjunction(face))));
  const isTotal = pieces.some(({ leaf }) => leaf.clause.face === undefined);
  if (!isTotal) {
    checker.require(env, checker.site(env, span, covered, isOne.args[0], "system"), () =>
      coversExtent(conversion, covered, isOne.args[0]),
    );
  }
  pieces.forEach((piece, i) => {
    const own = piece.leaf.clause.span ?? span;
    for (const earlier of pieces.slice(0, i)) {
      const both = [...piece.face, ...earlier.face];
      if (!isSatisfiable(both)) continue;
      requireOnFace(
        checker,
        env,
        own,
        faceOf(both),
        [piece.value, earlier.value, result],
        "system",
      );
    }
  });
  return { kind: "system", leaves: pieces.map(({ leaf }) => leaf) };
}

/** As faces, the two need not be one point of the interval: `i ∧ ~ i` adds nothing to either. */
function coversExtent(comparer: Comparer, covered: Value, extent: Value): boolean {
  const formulas = new Formulas(comparer.machine);
  const [mine, theirs] = [covered, extent].map((each) => formulas.of(each).filter(isSatisfiable));
  return (
    sameFormula(mine, theirs) ||
    comparer.terms(covered, extent, operationsOf(comparer.machine).builtin("INTERVAL").call)
  );
}
