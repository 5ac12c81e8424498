// How far a value is computed before it is reflected. Metaprograms match on the result, so each
// view gives the form that Agda's own terms have at that point.
import { mentions } from "../../../core/analysis/free-variables.ts";
import { identical } from "../../../core/analysis/identical.ts";
import { apply, applySpine, evaluate, lambdaBody } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { headOf, isNeutral, openPis, prefixOf } from "../../../core/eval/typing.ts";
import { constructorOf, etaRecordOf } from "../../../core/syntax/definitions.ts";
import {
  type Binder,
  type Call,
  type Con,
  type Global,
  type Head,
  type Lam,
  type Value,
  Variable,
} from "../../../core/syntax/model.ts";
import { varIndex } from "../../../core/syntax/numbers.ts";
import {
  appTerm,
  binder,
  lamOver,
  lastVariables,
  natLiteral,
  UNTYPED,
  varTerm,
} from "../../../core/syntax/terms.ts";
import { asVariable, con, extendEnv } from "../../../core/syntax/values.ts";
import { PATH_ARGUMENT } from "../../../syntax/arg-info.ts";
import { conditionOf } from "../../../unify/cubical/conditions.ts";

/** How many arguments every call of `global` has, whatever is written. */
export type FixedArguments = (global: Global) => number;

/** How many variables around it a pattern lambda, an absurd lambda or a `♯` takes. Else null. */
export function capturedCount({ definition }: Global): number | null {
  return definition.kind === "function" && "captured" in definition.origin
    ? definition.origin.captured
    : null;
}

/** As written, but for solved metas and module aliases, with `λ x → f x` contracted to `f` and `(p .fst , p .snd)` to `p`. */
export function asWritten(machine: Machine, value: Value, fixed: FixedArguments): Head {
  const head = machine.forceInline(value);
  if (head.tag === "con") return contractedRecord(machine, head) ?? head;
  return head.tag === "lam" ? (contracted(machine, head, fixed) ?? head) : head;
}

function contractedRecord(machine: Machine, { global, args }: Con): Head | null {
  const fields = etaRecordOf(global)?.fields;
  if (fields?.length !== args.length) return null;
  let whole: Head | null = null;
  for (const [i, { field }] of fields.entries()) {
    const part = machine.forceInline(args[i]);
    if (!isNeutral(part) || part.args.at(-1) !== field) return null;
    const record = prefixOf(part, part.args.length - 1);
    if (whole && !identical(machine, whole, record)) return null;
    whole = record;
  }
  return whole;
}

function contracted(machine: Machine, lam: Lam, fixed: FixedArguments): Head | null {
  const bound = new Variable(lam.binder, UNTYPED);
  const body = asWritten(machine, lambdaBody(lam, bound.value), fixed);
  if (!("args" in body)) return null;
  const last = body.args.length - 1;
  if (last < (body.tag === "call" ? fixed(body.global) : 0)) return null;
  if (asVariable(machine.force(body.args[last])) !== bound) return null;
  const infos = body.tag === "con" ? constructorOf(body.global).infos : body.infos;
  if (infos[last].hiding !== lam.binder.info.hiding) return null;
  // A path is no function from the interval.
  if ((infos[last] === PATH_ARGUMENT) !== (lam.binder.info === PATH_ARGUMENT)) return null;
  if (body.tag === "call" && last < (conditionOf(body.global)?.arity ?? 0)) return null;
  const args = body.args.slice(0, last);
  const shorter =
    body.tag === "con"
      ? con(body.global, args)
      : applySpine(headOf(body), args, infos.slice(0, last));
  return mentions(machine, shorter, bound) ? null : shorter;
}

/**
 * The weak head normal form, with closed numbers as literals and short calls as lambdas. A lambda
 * is contracted before its body is computed, since Agda stores definitions so.
 */
export function reduced(machine: Machine, value: Value, fixed: FixedArguments): Head {
  const head = machine.whnf(value);
  const shorter = head.tag === "lam" && contracted(machine, head, fixed);
  if (shorter) return reduced(machine, shorter, fixed);
  if (head.tag === "con") return asNumber(machine, head);
  return head.tag === "call" ? (expanded(machine, head) ?? head) : head;
}

function asNumber(machine: Machine, head: Con): Head {
  const { builtins } = machine;
  if (head.global !== builtins.get("ZERO") && head.global !== builtins.get("SUC")) return head;
  const number = machine.natOf(head);
  if (number !== null) return natLiteral(number);
  let sucs = 0;
  let rest: Head = head;
  for (; rest.tag === "con" && rest.args.length === 1; sucs++) rest = machine.whnf(rest.args[0]);
  for (; sucs > 0; sucs--) rest = con(head.global, [rest]);
  return rest;
}

/** A call that lacks only arguments which its clause does not look at is a lambda. */
function expanded(machine: Machine, call: Call): Head | null {
  const binders = missingBinders(machine, call);
  if (binders.length === 0) return null;
  let full: Head = call;
  for (const each of binders) full = apply(full, new Variable(each, UNTYPED).value, each.info);
  if (full.tag !== "call" || machine.step(full) === null) return null;
  const infos = binders.map(({ info }) => info);
  const body = appTerm(varTerm(varIndex(binders.length)), lastVariables(binders.length), infos);
  return evaluate(extendEnv(null, call), lamOver(binders, body));
}

function missingBinders(machine: Machine, { global, args }: Call): Binder[] {
  const { definition } = global;
  if (definition.kind === "alias") {
    const { variables } = openPis(machine, global.type, definition.arity);
    return variables.slice(args.length).map((variable) => variable.binder);
  }
  if (definition.kind !== "function" || definition.primitive) return [];
  const first = definition.clauses.at(0);
  if (!first) return [];
  const binders: Binder[] = [];
  for (let i = args.length; i < first.patterns.length; i++) {
    const pattern = first.patterns[i];
    if (pattern.tag !== "var") return [];
    binders.push(binder(first.telescope[pattern.level].binder.name, first.infos[i]));
  }
  return binders;
}
