// Holds the definitions of a block to their polarity annotations.
import { visibilityInside } from "../../core/analysis/own-visibility.ts";
import type { Global, Meta } from "../../core/syntax/model.ts";
import type { Span } from "../../syntax/span.ts";
import {
  type Breach,
  breachInClause,
  breachInConstructor,
  breachInLambdas,
} from "../../totality/annotations.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import type { Member } from "../state/mutual-block.ts";
import { abandon } from "../state/recovery.ts";

function refuse(env: Environment, span: Span, breach: Breach | null): void {
  if (breach) abandon(env, span, { code: "VariableIsOfUnusablePolarity", ...breach });
}

function constructorsOf({ definition }: Global): readonly Global[] {
  if (definition.kind === "data") return definition.constructors ?? [];
  return definition.kind === "record" && definition.con ? [definition.con] : [];
}

function checkMember({ machine }: Checker, { global, env, span }: Member): void {
  for (const con of constructorsOf(global))
    refuse(env, con.name.site ?? span, breachInConstructor(machine, con));
  for (const clause of global.definition.kind === "function" ? global.definition.clauses : []) {
    const fault = breachInClause(machine, global, clause);
    if (fault && "matched" in fault)
      abandon(env, clause.span ?? span, { code: "SplitOnUnusablePolarity", type: fault.matched });
    refuse(env, clause.span ?? span, fault);
  }
}

/** Checks the members, the written lambdas and those in the solutions of `metas`. */
export function checkPolarities(checker: Checker, env: Environment, metas: readonly Meta[]): void {
  const { machine, block, options, recovery, output } = checker;
  if (!options.polarity) return;
  const checks = [
    ...[...block.members.values()].map(
      (member) => () =>
        machine.withVisibility(visibilityInside(member.global), () => checkMember(checker, member)),
    ),
    ...block.promises.splice(0),
    ...metas.map(
      (meta) => () =>
        refuse(output.places.get(meta) ?? env, meta.span, breachInLambdas(machine, meta.flex)),
    ),
  ];
  // One breach shows in every term around it, and could make a later definition loop.
  if (!checks.every((check) => recovery.attempt(check))) recovery.hasNegativeType = true;
}
