// Which arguments a meta can be made independent of without losing a solution.
import { isKanOperation } from "../../core/cubical/operations.ts";
import { codomain, lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { isNeutral, openPis, typeOfNeutral } from "../../core/eval/typing.ts";
import { constructorOf, etaRecordOf } from "../../core/syntax/definitions.ts";
import { isPathConstructor } from "../../core/syntax/higher.ts";
import {
  type Binder,
  type Call,
  type Head,
  type Rigid,
  type Spine,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import { contracted } from "./eta.ts";
import { isSingleton } from "./expand.ts";

/** Says of a variable, with its projections and arguments, whether the part that it selects is lost. */
export type IsBad = (part: Rigid) => boolean;

/** Whether a solution that used the argument `value` in any way would mention a bad variable. */
export function needsVariable(machine: Machine, value: Value, bad: IsBad): boolean {
  const head = contracted(machine, value);
  // A variable's own arguments may be dropped by what it is later replaced with; the variable stays.
  if (head.tag === "rigid") return isBadPart(machine, head, bad);
  if (head.tag === "con") {
    return head.args.length > 0 && head.args.every((arg) => needsVariable(machine, arg, bad));
  }
  const budget = { left: PARTS_SEARCHED, underBinders: { left: PARTS_UNDER_BINDERS } };
  return head.tag !== "lam" && occursRigidly(machine, head, bad, budget);
}

/** A singleton can be written without its variable. */
function isBadPart(machine: Machine, part: Rigid, bad: IsBad): boolean {
  return bad(part) && !isSingleton(machine, typeOfNeutral(machine, part), true);
}

/** A normal form can be huge, under binders above all. Parts beyond these numbers are not searched. */
const PARTS_SEARCHED = 100_000;
const PARTS_UNDER_BINDERS = 500;

interface Budget {
  left: number;
  readonly underBinders?: Budget;
}

/** Whether a bad variable stands in `value` where no solution of a meta can remove it. */
function occursRigidly(machine: Machine, value: Value, bad: IsBad, parts: Budget): boolean {
  if (--parts.left < 0) return false;
  const head = machine.whnf(value);
  if (isProof(machine, head)) return false;
  const within = (part: Value) => occursRigidly(machine, part, bad, parts);
  const inSpine = ({ args, infos }: Spine) =>
    args.some((arg, i) => infos[i].relevance === RELEVANT && within(arg));
  const under = (binder: Binder, type: Value, body: (bound: Value) => Value) => {
    const bound = new Variable(binder, type);
    return occursRigidly(
      machine,
      body(bound.value),
      (part) => part.variable !== bound && bad(part),
      parts.underBinders ?? parts,
    );
  };
  switch (head.tag) {
    case "rigid":
      return bad(head) ? isBadPart(machine, head, bad) : inSpine(head);
    case "call":
      return head.blocker === null && inSpine(head);
    case "con":
      return inSpine({ args: head.args, infos: constructorOf(head.global).infos });
    case "pi":
      return (
        within(head.domain) || under(head.binder, head.domain, (bound) => codomain(head, bound))
      );
    case "lam":
      return under(head.binder, UNTYPED, (bound) => lambdaBody(head, bound));
    case "sort":
      return within(head.level);
    case "level":
      return head.atoms.some(within);
    case "flex":
    case "nat":
    case "literal":
    case "field":
    case "unknown":
    case "untyped":
      return false;
  }
}

/** Whether a solution could look into this argument, and then treat the others accordingly. */
export function isInspectable(machine: Machine, value: Value): boolean {
  const head = contracted(machine, value);
  if (head.tag === "con" && etaRecordOf(head.global)) {
    return head.args.some((arg) => isInspectable(machine, arg));
  }
  if (head.tag === "call" && awaitsEliminations(machine, head)) return true;
  if (head.tag === "call" && (isPathConstructor(head.global) || isKanOperation(head.global)))
    return true;
  return ["con", "lam", "nat", "literal"].includes(head.tag) || machine.blockerOf(head) !== null;
}

/** Whether a stuck call might reduce once it is applied or projected further. */
function awaitsEliminations(machine: Machine, { global, args }: Call): boolean {
  if (global.definition.kind !== "function" || !machine.sees(global)) return false;
  return machine.clausesOf(global).some(({ patterns }) => patterns.length > args.length);
}

/** Whether the value's own head shows that its type is a proposition. */
export function isProof(machine: Machine, value: Head): boolean {
  if (!machine.options.prop) return false;
  const type =
    value.tag === "con" ? value.global.type : isNeutral(value) && typeOfNeutral(machine, value);
  const result = type && machine.force(openPis(machine, type).result);
  const sort = result && isNeutral(result) && machine.whnf(typeOfNeutral(machine, result));
  return !!sort && sort.tag === "sort" && (sort.kind === "Prop" || sort.kind === "Propω");
}
