// The primitives of Cubical Agda.
import { VISIBLE } from "../../syntax/arg-info.ts";
import { mentions } from "../analysis/free-variables.ts";
import { evaluate } from "../eval/evaluate.ts";
import type { Primitive } from "../eval/machine.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import { type End, PARTIAL_BINDER } from "../syntax/higher.ts";
import type { Term, Value } from "../syntax/model.ts";
import { varIndex } from "../syntax/numbers.ts";
import { appTerm, LAST_VARIABLE, piTerm, varTerm } from "../syntax/terms.ts";
import { envOf } from "../syntax/values.ts";
import { at, build, on } from "./code.ts";
import { byEquivalence, type Gluing, gluingOfUniverse } from "./glue.ts";
import { endOf, Formulas } from "./interval.ts";
import { comp, hcomp, transp, transpParameters } from "./kan.ts";
import { type Operations, operationsOf } from "./operations.ts";

type Rule = (kan: Operations, args: readonly Value[]) => Value | null;

const primitive = (arity: number, rule: Rule): Primitive => ({
  arity,
  run: (machine, args) => rule(operationsOf(machine), args),
});

/** A record that a rule builds for one projection serves the others too. */
function sharedByFields(arity: number, rule: Rule): Rule {
  const records = new WeakMap<Value, { args: readonly Value[]; epoch: number; record: Value }>();
  return (kan, args) => {
    if (args.at(arity)?.tag !== "field") return rule(kan, args);
    const { epoch } = kan.machine;
    const key = args[arity - 1];
    const known = records.get(key);
    if (known?.epoch === epoch && known.args.every((arg, i) => arg === args[i]))
      return known.record;
    const record = rule(kan, args);
    if (record) records.set(key, { args: args.slice(0, arity), epoch, record });
    return record;
  };
}

/** Stuck, on the first of `values` that may yet change. */
function waitFor({ machine }: Operations, ...values: Value[]): null {
  const blockers = values.map((value) => machine.blockerOf(machine.whnf(value)));
  return machine.stuck(blockers.find(Boolean) ?? null);
}

/** The minimum or the maximum, by the end that decides it. */
const lattice = (absorbing: End) =>
  primitive(2, (kan, [left, right]) => {
    const { machine } = kan;
    const first = endOf(machine, machine.whnf(left));
    if (first !== null) return first === absorbing ? left : right;
    const second = endOf(machine, machine.whnf(right));
    if (second !== null) return second === absorbing ? right : left;
    return waitFor(kan, left, right);
  });

const negation: Rule = (kan, [given]) => {
  const point = kan.machine.whnf(given);
  const end = endOf(kan.machine, point);
  if (end !== null) return kan.end(!end);
  return kan.asCall(point, "primINeg", 1)?.args[0] ?? kan.machine.stuckOn(point);
};

/** The largest face on which `faces` holds at every point. */
const forall: Rule = (kan, [faces]) => {
  const { machine } = kan;
  const point = kan.freshPoint();
  const formulas = new Formulas(machine);
  const free = formulas
    .of(build(at(faces, point.value)))
    .filter((each) => each.every(({ atom }) => atom !== point.value));
  if (
    formulas.blockers.length > 0 ||
    free.flat().some(({ atom }) => mentions(machine, atom, point))
  )
    return machine.stuck(formulas.blockers.at(0) ?? null);
  return build(kan.union(free.map((each) => kan.conjunction(each))));
};

const either: Rule = (kan, [, left, right, , onLeft, onRight]) => {
  const [first, second] = [left, right].map((face) => endOf(kan.machine, kan.machine.whnf(face)));
  if (first === true || second === false) return onLeft;
  return first === false || second === true ? onRight : waitFor(kan, left, right);
};

const variable = (index: number) => varTerm(varIndex(index));

/** `.(o : IsOne face) → result`, where `result` is under `IsOne`, the face, the type and `o`. */
function partialType(result: Term): Primitive {
  const term = piTerm(PARTIAL_BINDER, appTerm(variable(2), [variable(1)], [VISIBLE]), result);
  return primitive(3, (kan, [, face, type]) =>
    evaluate(envOf([kan.builtin("ISONE").call, face, type]), term),
  );
}

const subOut: Rule = (kan, [, , face, known, given]) => {
  if (kan.isOne(face)) return build(on(known, kan.holds));
  return kan.asCall(kan.machine.whnf(given), "SUBIN", 4)?.args[3] ?? waitFor(kan, given, face);
};

/** The constructor of a glued type with `count` parameters, of which the face is at `faceAt`. */
const glue = (count: number, faceAt: number) =>
  primitive(count + 2, (kan, args) =>
    kan.isOne(args[faceAt]) ? build(on(args[count], kan.holds)) : waitFor(kan, args[faceAt]),
  );

function unglue(
  count: number,
  constructor: BuiltinName,
  gluing: (kan: Operations, parts: readonly Value[]) => Gluing,
) {
  return primitive(count + 1, (kan, args) => {
    const [type, value] = [gluing(kan, args.slice(0, count)), args[count]];
    const face = build(type.face);
    if (kan.isOne(face)) return build(type.down(kan.holds, value));
    return (
      kan.asCall(kan.machine.whnf(value), constructor, count + 2)?.args[count + 1] ??
      waitFor(kan, value, face)
    );
  });
}

export const CUBICAL_PRIMITIVES: ReadonlyMap<string, Primitive> = new Map([
  ["primIMin", lattice(false)],
  ["primIMax", lattice(true)],
  ["primINeg", primitive(1, negation)],
  ["primFaceForall", primitive(1, forall)],
  ["PARTIAL", partialType(variable(1))],
  ["PARTIALP", partialType(appTerm(variable(1), [LAST_VARIABLE], [PARTIAL_BINDER.info]))],
  ["primPOr", primitive(6, either)],
  ["primSubOut", primitive(5, subOut)],
  ["primTransp", primitive(4, sharedByFields(4, transp))],
  ["primTranspParameters", primitive(4, transpParameters)],
  [
    "primTranspIndices",
    primitive(4, (kan, [, , constant, start]) =>
      kan.isOne(constant) ? start : waitFor(kan, constant),
    ),
  ],
  ["primHComp", primitive(5, sharedByFields(5, hcomp))],
  ["primComp", primitive(5, comp)],
  [
    "primGlue",
    primitive(6, (kan, [, , , face, tops]) =>
      kan.isOne(face) ? build(on(tops, kan.holds)) : waitFor(kan, face),
    ),
  ],
  ["prim^glue", glue(6, 3)],
  ["prim^unglue", unglue(6, "prim^glue", byEquivalence)],
  ["prim^glueU", glue(4, 1)],
  ["prim^unglueU", unglue(4, "prim^glueU", gluingOfUniverse)],
]);
