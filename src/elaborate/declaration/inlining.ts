// What `INLINE` changes in a definition. Calls stay as they are written, and the termination
// checker unfolds them; but a clause that builds a record with an `INLINE` constructor becomes one
// clause for each field, so that the constructor guards corecursion.
import { partsOf } from "../../core/analysis/occurrence-walk.ts";
import { referent } from "../../core/analysis/referents.ts";
import { leftHandSide, openClause } from "../../core/eval/clause.ts";
import { apply, applySpine, demand, lambdaBody } from "../../core/eval/evaluate.ts";
import { inlined } from "../../core/eval/inline.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import {
  extendAll,
  FIELD_INFO,
  isNeutral,
  openPis,
  typeOfNeutral,
} from "../../core/eval/typing.ts";
import { leafByFields, mapTree } from "../../core/syntax/case-tree.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import {
  type Clause,
  type Global,
  type Head,
  type Pattern,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import { binder, UNKNOWN, UNTYPED, varPattern, weaken } from "../../core/syntax/terms.ts";
import { referencesIn } from "../../totality/references.ts";
import { redefine } from "../clauses/completion.ts";
import type { Checker } from "../state/checker.ts";

function startsInline(term: Term): boolean {
  switch (term.tag) {
    case "lam":
    case "shift":
    case "shared":
      return startsInline(term.body);
    case "app":
      return startsInline(term.head);
    case "meta":
      return !!term.meta.solution && startsInline(term.meta.solution);
    case "con":
    case "global": {
      const hidden = referent(term);
      return hidden ? startsInline(hidden) : !!term.global.entry.attributes.inline;
    }
    case "var":
    case "pi":
    case "sort":
    case "level":
    case "type-of":
    case "ambient":
    case "nat":
    case "literal":
    case "field":
    case "unknown":
    case "untyped":
      return false;
  }
}

function weakenPattern(count: number, pattern: Pattern): Pattern {
  if (pattern.tag === "dot") return { tag: "dot", term: weaken(count, pattern.term) };
  if (pattern.tag !== "con") return pattern;
  return { ...pattern, args: pattern.args.map((arg) => weakenPattern(count, arg)) };
}

function asCopatterns(machine: Machine, global: Global, clause: Clause): Clause[] {
  if (!clause.body || !startsInline(clause.body)) return [clause];
  const opened = openClause(clause);
  const left = demand(leftHandSide(global, clause, opened));
  if (!opened.body || !isNeutral(left)) return [clause];
  const extra = openPis(machine, typeOfNeutral(machine, left)).variables;
  const context = extendAll(opened.context, extra);
  const body = extra.reduce((f, { value, binder }) => apply(f, value, binder.info), opened.body);
  const built = inlined(machine, body);
  if (built.tag !== "con" || !built.global.entry.attributes.inline) return [clause];
  const record = constructorOf(built.global).owner.definition;
  if (record.kind !== "record" || (record.matchable && !record.eta)) return [clause];
  if (built.args.length === 0 || built.args.length !== record.fields.length) return [clause];

  const patterns = [
    ...clause.patterns.map((pattern) => weakenPattern(extra.length, pattern)),
    ...extra.map((_, i) => varPattern(varLevel(opened.context.depth + i))),
  ];
  const infos = [...clause.infos, ...extra.map(({ binder }) => binder.info), FIELD_INFO];
  return record.fields.flatMap((field, i) =>
    asCopatterns(machine, global, {
      telescope: telescopeOf(context),
      patterns: [...patterns, field.field],
      infos,
      body: quote(context, built.args[i]),
      span: clause.span,
    }),
  );
}

/** As `inlined`, but a call that lacks arguments is given new variables for them. */
function inlinedWhole(machine: Machine, value: Value): Head {
  const head = inlined(machine, value);
  if (head.tag !== "call") return head;
  // A projection that lacks its record has only parameters, which it drops.
  const { definition, attributes } = head.global.entry;
  if (definition.kind === "projection" && head.args.length <= definition.parameterCount)
    return UNKNOWN;
  if (!attributes.inline) return head;
  const lacking = machine.clausesOf(head.global).at(0)?.infos.slice(head.args.length) ?? [];
  if (lacking.length === 0) return head;
  const args = lacking.map((info) => new Variable(binder("_", info), UNTYPED).value);
  return inlinedWhole(machine, applySpine(head, args, lacking));
}

/** How often each variable of a clause without patterns occurs in its inlined body, lambdas included. */
function usesOfArguments(machine: Machine, clause: Clause): number[] {
  const opened = openClause(clause);
  const uses = new Map(opened.context.variables().map((variable) => [variable, 0]));
  let body = inlined(machine, opened.body ?? UNKNOWN);
  while (body.tag === "lam") {
    const variable = new Variable(body.binder, UNTYPED);
    uses.set(variable, 0);
    body = inlined(machine, lambdaBody(body, variable.value));
  }
  const count = (value: Value): void => {
    const head = inlinedWhole(machine, value);
    const known = head.tag === "rigid" ? uses.get(head.variable) : undefined;
    if (head.tag === "rigid" && known !== undefined) uses.set(head.variable, known + 1);
    // Past a second use the answer is known, and a shared term may be huge.
    if (![...uses.values()].some((times) => times > 1)) partsOf(head).forEach(count);
  };
  count(body);
  return [...uses.values()];
}

/** `--auto-inline` picks the functions that do not match, use no argument twice and ignore one. */
function isSimple({ machine, block }: Checker, clauses: readonly Clause[]): boolean {
  const [clause] = clauses;
  if (clauses.length !== 1 || !clause.body || clause.patterns.some(({ tag }) => tag !== "var"))
    return false;
  if (referencesIn([clause.body], new Set(block.members.keys())).size > 0) return false;
  const uses = usesOfArguments(machine, clause);
  return uses.includes(0) && uses.every((times) => times <= 1);
}

/** Applies to the functions of the block in hand. */
export function applyInlining(checker: Checker): void {
  for (const global of checker.block.members.keys()) {
    const { definition, attributes } = global.entry;
    // A function that is itself inlined stays whole, for its callers to take apart.
    if (definition.kind !== "function" || !definition.complete || attributes.inline) continue;
    const parts = new Map(
      definition.clauses.map((each) => [each, asCopatterns(checker.machine, global, each)]),
    );
    const clauses = [...parts.values()].flat();
    if (definition.tree && clauses.some((clause, i) => clause !== definition.clauses[i])) {
      const tree = mapTree(definition.tree, (node) =>
        node.kind === "leaf" ? leafByFields(node, parts.get(node.clause) ?? [node.clause]) : node,
      );
      redefine(checker, global, { clauses, tree });
      checker.machine.invalidate();
    } else if (checker.options.autoInline && isSimple(checker, clauses)) {
      checker.update(global, { attributes: { inline: true, ...attributes } });
    }
  }
}
