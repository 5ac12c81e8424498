// Solves metas by the shape of their types: with lambdas, records and constructors.
import { endOf } from "../../core/cubical/interval.ts";
import { codomain, delay, project } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { asEtaRecordType, constructorType, extendAll, openPis } from "../../core/eval/typing.ts";
import { bug } from "../../core/syntax/bug.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import {
  type Context,
  type Global,
  type Head,
  Meta,
  type Term,
  type Value,
} from "../../core/syntax/model.ts";
import { conTerm, lamOver } from "../../core/syntax/terms.ts";
import { usageUnder } from "../../core/syntax/usage.ts";
import { con, valuesOf } from "../../core/syntax/values.ts";
import { IRRELEVANT, modalityFault } from "../../syntax/modality.ts";
import { partOf } from "./confine.ts";
import type { Solver } from "./solver.ts";

/** A meta's context, extended by arguments that its type takes, and the type that is left. */
export interface OpenMeta {
  readonly meta: Meta;
  readonly context: Context;
  readonly type: Value;
}

/** `Δ ⊢ ?m : Θ → A` seen as `Δ, Θ ⊢ A`, with at most `limit` entries in Θ. */
export function openMeta(machine: Machine, meta: Meta, limit = Infinity): OpenMeta {
  const { variables, result } = openPis(machine, meta.type, limit);
  const context = extendAll(meta.context, variables);
  return { meta, context, type: result };
}

/** Whether a meta may give way to another. A goal and an instance search are tied to their own. */
export function isReplaceable(store: Solver, meta: Meta): boolean {
  return (
    meta.solution === null &&
    store.assignable(meta) &&
    meta.kind !== "goal" &&
    meta.kind !== "instance"
  );
}

/** Whether the solution of `meta` may use this constructor. */
export function mayBuild(machine: Machine, meta: Meta, constructor: Global): boolean {
  return (
    !machine.options.erasure || modalityFault(machine.modalityOf(constructor), meta.usage) === null
  );
}

/** Solves a meta with a term of its opened context. */
export function solveOpened(store: Solver, { meta, context }: OpenMeta, body: Term): void {
  const binders = context.variables(meta.context.depth).map((variable) => variable.binder);
  store.solve(meta, lamOver(binders, body));
}

/** Solves a meta with `constructor` applied to new metas, and returns the type of that. */
export function solveWithConstructor(
  store: Solver,
  opened: OpenMeta,
  constructor: Global,
  constructorsType: Value,
): Value {
  const { meta, context } = opened;
  const args: Term[] = [];
  let type = constructorsType;
  for (const info of constructorOf(constructor).infos) {
    const pi = store.machine.whnf(type);
    if (pi.tag !== "pi") break;
    const usage = usageUnder(meta.usage, info, context.depth);
    const hint = meta.hint ? `${meta.hint}.${pi.binder.name}` : pi.binder.name;
    const part = partOf(store, meta, { kind: "plain", context, type: pi.domain, usage, hint });
    args.push(part.term);
    type = codomain(pi, part.flex);
  }
  solveOpened(store, opened, conTerm(constructor, args));
  return type;
}

/** Solves a meta of a record type with a record of new metas. False if it is of no such type. */
export function expandRecordMeta(store: Solver, meta: Meta): boolean {
  if (meta.solution !== null || !store.assignable(meta)) return false;
  if (meta.kind === "instance" || meta.kind === "sort") return false;
  const { machine } = store;
  const opened = openMeta(machine, meta);
  const record = asEtaRecordType(machine, machine.whnf(opened.type));
  if (!record || !mayBuild(machine, meta, record.con)) return false;
  solveWithConstructor(
    store,
    opened,
    record.con,
    constructorType(machine, record.con, record.type),
  );
  const expansion = { meta, awaited: null };
  store.expansions.push(expansion);
  machine.trail.record(() => {
    const at = store.expansions.lastIndexOf(expansion);
    if (at >= 0) store.expansions.splice(at, 1);
  });
  return true;
}

/** Such a hole is left whole, and solves no other hole, so that the equation shows as its boundary. */
export function isHoleOnFace(machine: Machine, value: Value): boolean {
  const head = machine.cubical && machine.whnf(value);
  if (head?.tag !== "flex" || head.meta.kind !== "goal") return false;
  return valuesOf(head.env).some((each) => endOf(machine, machine.whnf(each)) !== null);
}

/** The weak head normal form, after expanding the record metas that stand in its way. */
export function unblocked(store: Solver, value: Value): Head {
  for (;;) {
    const head = store.machine.whnf(value);
    const blocker = store.machine.blockerOf(head);
    if (!(blocker instanceof Meta)) return head;
    if (head.tag === "flex" && !head.args.some((arg) => arg.tag === "field")) return head;
    if (isHoleOnFace(store.machine, head) || !expandRecordMeta(store, blocker)) return head;
  }
}

/** How often a recursive record is unfolded within itself, in search of an end. */
const SINGLETON_DEPTH = 12;

/**
 * Whether eta makes all values of a type equal. With `strictly`, irrelevant fields do not count:
 * the type must have one value that can be written down.
 */
export function isSingleton(
  machine: Machine,
  type: Value,
  strictly: boolean,
  seen: readonly Global[] = [],
): boolean {
  const record = asEtaRecordType(machine, machine.whnf(openPis(machine, type).result));
  if (!record) return false;
  const owner = record.type.global;
  if (seen.filter((each) => each === owner).length > SINGLETON_DEPTH) return false;
  const fields = constructorType(machine, record.con, record.type);
  return openPis(machine, fields, record.definition.fields.length).variables.every(
    (field) =>
      (!strictly && field.binder.info.relevance === IRRELEVANT) ||
      isSingleton(machine, field.type, strictly, [...seen, owner]),
  );
}

/** The one value of a type for which `isSingleton` holds strictly, as a closed term. */
export function singletonTerm(machine: Machine, type: Value): Term {
  const { variables, result } = openPis(machine, type);
  const record = asEtaRecordType(machine, machine.whnf(result));
  if (!record) return bug("a singleton is a record");
  const args: Term[] = [];
  let rest = machine.whnf(constructorType(machine, record.con, record.type));
  while (args.length < record.definition.fields.length && rest.tag === "pi") {
    const arg = singletonTerm(machine, rest.domain);
    args.push(arg);
    rest = machine.whnf(codomain(rest, delay(null, arg)));
  }
  return lamOver(
    variables.map((variable) => variable.binder),
    conTerm(record.con, args),
  );
}

/** A record as its constructor applied to its fields. */
export function etaExpanded(value: Value, constructor: Global, fields: readonly Global[]): Head {
  return con(
    constructor,
    fields.map((field) => project(value, field)),
  );
}
