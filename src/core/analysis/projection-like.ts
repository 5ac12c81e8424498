// A function that only takes a record apart counts as a projection, in reflection and in lossy guesses.
// Its leading arguments are the parameters of that record, which its type determines.

import { openClause } from "../eval/clause.ts";
import type { Machine } from "../eval/machine.ts";
import { asRecordType, openPis } from "../eval/typing.ts";
import { etaRecordOf } from "../syntax/definitions.ts";
import type { Call, Global, Pattern, Variable } from "../syntax/model.ts";
import { asVariable } from "../syntax/values.ts";
import { freeVariables } from "./free-variables.ts";

/** How many leading arguments of a call of `global` are such parameters. */
export function droppedParameterCount(machine: Machine, global: Global): number {
  const { definition, attributes } = global.entry;
  if (!machine.options.projectionLike || attributes.notProjectionLike) return 0;
  if (definition.kind !== "function" || definition.origin.kind !== "declared") return 0;
  if (!definition.complete || !machine.sees(global) || definition.clauses.length !== 1) return 0;
  if (machine.signature.sharedParameters(global.name, global.name) > 0) return 0;
  const [clause] = definition.clauses;
  const { args, body } = openClause(clause);
  if (!body || !clause.patterns.every(isIrrefutable)) return 0;
  // A projection that is not applied takes the parameters, and makes no use of them.
  const head = machine.force(body);
  const projection = head.tag === "call" && head.global.definition;
  const isField =
    projection &&
    projection.kind === "projection" &&
    head.args.length === projection.parameterCount;
  const used = isField ? new Set<Variable>() : freeVariables(machine, body);
  const { variables } = openPis(machine, global.type, args.length + 1);
  const isParameterOf =
    ({ args: given }: Call) =>
    (variable: Variable, i: number) => {
      const bound = asVariable(machine.force(args[i]));
      return (
        !!bound &&
        !used.has(bound) &&
        i < given.length &&
        asVariable(machine.force(given[i])) === variable
      );
    };
  return Math.max(
    0,
    variables.findLastIndex((principal, position) => {
      const record = asRecordType(machine, machine.forceInline(principal.type));
      return !!record && variables.slice(0, position).every(isParameterOf(record.type));
    }),
  );
}

function isIrrefutable(pattern: Pattern): boolean {
  if (pattern.tag === "con")
    return !!etaRecordOf(pattern.global) && pattern.args.every(isIrrefutable);
  return pattern.tag === "var";
}
