// Lets a meta take the fields of a record in the place of the record, so that it can be pruned of
// some of them (Abel and Pientka's flattening of Σ-types).
import { delay } from "../../core/eval/evaluate.ts";
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import {
  asEtaRecordType,
  constructorType,
  extendAll,
  FIELD_INFO,
  openPis,
  type RecordType,
} from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { type Flex, type Head, Variable } from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import { appTerm, lastVariables, shiftTerm, varAt } from "../../core/syntax/terms.ts";
import { movedUsage } from "../../core/syntax/usage.ts";
import { con, extendEnv, valuesOf } from "../../core/syntax/values.ts";
import { isUnrestricted } from "../../syntax/modality.ts";
import { partOf } from "./confine.ts";
import { isReplaceable, openMeta, type OpenMeta, solveOpened } from "./expand.ts";
import type { Solver } from "./solver.ts";

/**
 * Solves the meta of `flex` with one that takes apart the first argument that is `wanted` and of a
 * record type with eta. False if there is none.
 */
export function splitArgument(store: Solver, flex: Flex, wanted: (arg: Head) => boolean): boolean {
  const { machine } = store;
  const { meta } = flex;
  if (!isReplaceable(store, meta) || flex.args.some((arg) => arg.tag === "field")) return false;
  const args = [...valuesOf(flex.env), ...flex.args];
  const opened = openMeta(machine, meta, flex.args.length);
  if (opened.context.depth !== args.length) return false;
  return opened.context.variables().some(({ binder, type }, at) => {
    if (!isUnrestricted(binder.info) || !wanted(machine.whnf(args[at]))) return false;
    const record = asEtaRecordType(machine, machine.whnf(type));
    if (!record || record.definition.recursive) return false;
    if (!constructorOf(record.con).infos.every(isUnrestricted)) return false;
    solveWithFields(store, opened, at, record);
    return true;
  });
}

/** `record` is the type of the variable at position `at` of the opened meta's context. */
function solveWithFields(store: Solver, opened: OpenMeta, at: number, record: RecordType): void {
  const { machine } = store;
  const { meta } = opened;
  const { fields } = record.definition;
  const prefix = opened.context.prefix(at);
  const signature = constructorType(machine, record.con, record.type);
  const parts = openPis(machine, signature, fields.length).variables;
  const later = telescopeOf(opened.context, at + 1);

  let context = extendAll(prefix, parts);
  // For each old variable, its value in the new context.
  let images = extendEnv(
    prefix.env,
    con(
      record.con,
      parts.map(({ value }) => value),
    ),
  );
  for (const entry of later) {
    const variable = new Variable(entry.binder, delay(images, entry.type));
    context = context.extend(variable);
    images = extendEnv(images, variable.value);
  }
  const type = delay(images, quote(opened.context, opened.type));
  const moved = (depth: number) => (depth > at ? depth + fields.length - 1 : depth);
  const usage = movedUsage(meta.usage, moved);
  const flat = partOf(store, meta, { kind: meta.kind, context, type, usage, hint: meta.hint });

  const whole = varAt(opened.context.depth, varLevel(at));
  const projections = fields.map(({ field }) => appTerm(whole, [field], [FIELD_INFO]));
  const passed = [...projections, ...lastVariables(later.length)];
  solveOpened(store, opened, shiftTerm(later.length + 1, passed, flat.term));
}
