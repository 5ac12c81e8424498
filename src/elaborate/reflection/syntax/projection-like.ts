// Agda keeps no parameters in calls of functions that behave like projections, so reflected terms
// have `unknown` in their place.
import { freeVariables } from "../../../core/analysis/free-variables.ts";
import { openClause } from "../../../core/eval/clause.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { openPis } from "../../../core/eval/typing.ts";
import { etaRecordOf } from "../../../core/syntax/definitions.ts";
import type { Clause, Global, Pattern } from "../../../core/syntax/model.ts";
import { someSubterm } from "../../../core/syntax/terms.ts";
import { asVariable } from "../../../core/syntax/values.ts";

/**
 * How many leading arguments the type of the next one determines, for a function that is not
 * recursive, never uses them, and looks at nothing but the outermost constructor of that next one.
 */
export function droppedParameterCount(machine: Machine, global: Global): number {
  const { definition, attributes } = global.entry;
  if (definition.kind !== "function" || definition.origin.kind !== "declared") return 0;
  const { clauses, complete, reduces } = definition;
  if (!complete || !reduces || clauses.length === 0 || global.name.isInstance) return 0;
  if (attributes.abstractIn || attributes.unfolds) return 0;
  const fitting = principalPositions(machine, global).filter((position) =>
    clauses.every((clause) => matchesOnlyAt(clause, position)),
  );
  if (fitting.length === 0 || isRecursive(global, clauses) || isInvertible(machine, clauses)) {
    return 0;
  }
  const ignored = (count: number) => clauses.every((each) => ignoresFirst(machine, each, count));
  return fitting.findLast(ignored) ?? 0;
}

/** The arguments whose type is a named one applied to all the arguments before, in order. */
function principalPositions(machine: Machine, { name, type }: Global): number[] {
  const { variables } = openPis(machine, type);
  return variables.flatMap((variable, position) => {
    const owner = machine.forceInline(variable.type);
    if (position === 0 || owner.tag !== "call" || owner.args.length < position) return [];
    const { kind } = owner.global.definition;
    if (kind !== "data" && kind !== "record" && kind !== "postulate") return [];
    const { text, parent } = owner.global.name;
    if (kind === "record" && name.parent?.text === text && name.parent.parent === parent) return [];
    const determined = variables
      .slice(0, position)
      .every((earlier, i) => asVariable(machine.force(owner.args[i])) === earlier);
    return determined ? [position] : [];
  });
}

function matchesNothing(pattern: Pattern): boolean {
  return pattern.tag === "dot" || (pattern.tag === "var" && !pattern.absurd);
}

function matchesOnlyAt({ patterns, body }: Clause, position: number): boolean {
  if (body === null || patterns.length < position) return false;
  return patterns.every((pattern, i) => {
    if (i < position) return pattern.tag === "var";
    const shallow = i === position && pattern.tag === "con";
    return shallow ? pattern.args.every(matchesNothing) : matchesNothing(pattern);
  });
}

function ignoresFirst(machine: Machine, clause: Clause, count: number): boolean {
  const { args, body } = openClause(clause);
  const used = body ? [...freeVariables(machine, body)].map(({ value }) => value) : [];
  return !args.slice(0, count).some((arg) => arg.tag === "rigid" && used.includes(arg));
}

function isRecursive(global: Global, clauses: readonly Clause[]): boolean {
  return clauses.some(
    ({ body }) =>
      body && someSubterm(body, (part) => part.tag === "global" && part.global === global),
  );
}

/** Whether the head of a result tells which constructor was matched. */
function isInvertible(machine: Machine, clauses: readonly Clause[]): boolean {
  return clauses.some((clause) => {
    if (!clause.patterns.some((each) => each.tag === "con" && !etaRecordOf(each.global))) {
      return false;
    }
    const { body } = openClause(clause);
    const head = body && machine.forceInline(body);
    if (head?.tag === "call") return head.global.definition.kind !== "function";
    return head?.tag === "con" || head?.tag === "pi" || head?.tag === "sort";
  });
}
