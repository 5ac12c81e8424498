// Makes a meta independent of some of its arguments, by solving it with a smaller one. The types of
// that one are read by the occurs check, which may prune the metas in them in turn.
import { somePart } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { enter } from "../../core/eval/read-back.ts";
import type { Flex, Term, Value } from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import { binding, shiftTerm, varAt } from "../../core/syntax/terms.ts";
import { movedUsage } from "../../core/syntax/usage.ts";
import { rigid, valuesOf } from "../../core/syntax/values.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import { partOf } from "./confine.ts";
import { expandRecordMeta, isReplaceable, openMeta, solveOpened } from "./expand.ts";
import { ANYTHING_GOES, SolutionReader, Unreadable } from "./occurs.ts";
import { type IsBad, isInspectable, needsVariable } from "./prunable.ts";
import type { Solver } from "./solver.ts";

/** Makes a meta independent of the arguments that need a `bad` part, if that loses no solution. */
export function pruneParts(store: Solver, flex: Flex, bad: IsBad): boolean {
  return pruneArguments(store, flex, (arg) => needsVariable(store.machine, arg, bad), false);
}

/** As `prune`, unless a solution might tell by one argument whether it needs another. */
export function pruneArguments(
  store: Solver,
  flex: Flex,
  unwanted: (arg: Value) => boolean,
  typesToo: boolean,
): boolean {
  const infos = [...flex.meta.context.variables().map(({ binder }) => binder.info), ...flex.infos];
  const inspectable = (arg: Value, i: number) =>
    infos[i].relevance === RELEVANT && isInspectable(store.machine, arg);
  if ([...valuesOf(flex.env), ...flex.args].some(inspectable)) return false;
  return prune(store, flex, unwanted, typesToo);
}

/**
 * Makes a meta independent of the arguments that are `unwanted`. False if it drops none. A term
 * can lack a variable that its type has, so metas in types are pruned only with `typesToo`.
 */
export function prune(
  store: Solver,
  flex: Flex,
  unwanted: (arg: Value, position: number) => boolean,
  typesToo = false,
): boolean {
  const { meta } = flex;
  const { machine } = store;
  if (!isReplaceable(store, meta)) return false;
  if (flex.args.some((arg) => arg.tag === "field")) return expandRecordMeta(store, meta);
  const args = [...valuesOf(flex.env), ...flex.args];
  const dropped = args.map(unwanted);
  if (!dropped.includes(true)) return false;
  const opened = openMeta(machine, meta, flex.args.length);
  if (opened.context.depth !== args.length) return false;
  const variables = opened.context.variables();

  for (let first = dropped.indexOf(true); first >= 0; first = dropped.indexOf(true)) {
    let context = opened.context.prefix(first);
    const reader = new SolutionReader(store, context, meta, ANYTHING_GOES);
    if (!typesToo) reader.position = "flexible";
    const kept: Term[] = [];
    try {
      for (let i = first; i < variables.length; i++) {
        if (dropped[i]) continue;
        const { binder, type } = variables[i];
        context = enter(context, binding(binder, reader.read(type)));
        reader.bindAs(variables[i], binder.info);
        kept.push(varAt(variables.length, varLevel(i)));
      }
      const type = delay(context.env, reader.read(opened.type));
      const below = (depth: number) => dropped.filter((gone, i) => !gone && i < depth).length;
      const usage = movedUsage(meta.usage, below);
      if (meta.solution !== null) return true;
      const smaller = partOf(store, meta, {
        kind: meta.kind,
        context,
        type,
        usage,
        hint: meta.hint,
      });
      solveOpened(store, opened, shiftTerm(variables.length - first, kept, smaller.term));
      return true;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      // A type that stays needs this variable, so the variable stays too.
      const { culprit } = error;
      const at = variables.findIndex(
        (variable, i) =>
          dropped[i] &&
          somePart(machine, culprit, (part) => part.tag === "rigid" && part.variable === variable),
      );
      if (at < 0) return false;
      dropped[at] = false;
    }
  }
  return false;
}
