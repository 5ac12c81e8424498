// Clauses and rewrite rules as one set of reductions, for checking their confluence.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { openClause } from "../../core/eval/clause.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote } from "../../core/eval/read-back.ts";
import { typeOfNeutral } from "../../core/eval/typing.ts";
import type { Call, Clause, Con, Global, Pattern, Value } from "../../core/syntax/model.ts";
import { someSubterm, UNTYPED } from "../../core/syntax/terms.ts";
import { call } from "../../core/syntax/values.ts";
import type { Comparer } from "../metas/comparer.ts";
import type { Store } from "../metas/store.ts";
import { RuleMatch } from "./match.ts";
import type { RewritePattern } from "./patterns.ts";
import type { Reduction, Rewriter } from "./rewriting.ts";

function clausePattern(pattern: Pattern): RewritePattern {
  switch (pattern.tag) {
    case "var":
      return { kind: "variable", level: pattern.level, locals: [], irrelevant: false };
    case "dot":
      return { kind: "anything" };
    case "con":
      return { kind: "con", global: pattern.global, args: pattern.args.map(clausePattern) };
    case "literal":
      return { kind: "term", term: pattern, type: UNTYPED };
    case "field":
      return { kind: "field", field: pattern };
  }
}

function clauseReduction(machine: Machine, head: Global, clause: Clause): Reduction[] {
  const { context, args, body } = openClause(clause);
  if (!clause.body || !body) return [];
  const { telescope, infos } = clause;
  const left = call(head, args, infos);
  const used = freeVariables(machine, body);
  return [
    {
      head,
      telescope,
      infos,
      clause,
      patterns: clause.patterns.map(clausePattern),
      left: quote(context, left),
      right: clause.body,
      type: quote(context, typeOfNeutral(machine, left)),
      needed: context.variables().flatMap((variable, i) => (used.has(variable) ? [i] : [])),
    },
  ];
}

export class Reductions {
  readonly machine: Machine;
  private readonly clauses = new Map<Global, readonly Reduction[]>();

  constructor(
    readonly comparer: Comparer<Store>,
    private readonly rewriter: Rewriter,
  ) {
    this.machine = comparer.machine;
  }

  get rules(): readonly Reduction[] {
    return this.rewriter.all;
  }

  /** Abstract and opaque ones too, since there are places where they compute. */
  clausesOf(head: Global): readonly Reduction[] {
    let found = this.clauses.get(head);
    if (!found) {
      const { machine } = this;
      const { definition } = head;
      const computes = definition.kind === "function" && definition.reduces;
      const clauses = computes ? machine.clausesOf(head) : [];
      found = clauses.flatMap((clause) => clauseReduction(machine, head, clause));
      this.clauses.set(head, found);
    }
    return found;
  }

  of(head: Global): readonly Reduction[] {
    return [...this.rewriter.rulesFor(head), ...this.clausesOf(head)];
  }

  /** The values of the variables of `reduction` that make its left side a prefix of `value`. */
  match(reduction: Reduction, { args }: Call | Con): Value[] | null {
    const { telescope, patterns, needed } = reduction;
    if (args.length < patterns.length) return null;
    const match = new RuleMatch(this.machine, telescope);
    if (!match.all(patterns, args, [])) return null;
    return match.finish(needed, (left, right, type) =>
      this.comparer.convertible(left, right, type),
    );
  }

  /** Runs `work` while no clause or rule applies, but for those of the heads that `computes`. */
  held<T>(computes: (head: Global) => boolean, work: () => T): T {
    const outer = this.machine.currentVisibility;
    const override = (global: Global) => {
      const { kind } = global.definition;
      const reduces = kind === "function" || this.rewriter.rulesFor(global).length > 0;
      return reduces && !computes(global) ? false : outer.override?.(global);
    };
    return this.machine.withVisibility({ ...outer, override }, work);
  }

  /** The definitions and constructors in the left side of a reduction, its head among them. */
  symbolsOf({ left }: Reduction): Set<Global> {
    const symbols = new Set<Global>();
    someSubterm(left, (part) => {
      if (part.tag === "global" || part.tag === "con") symbols.add(part.global);
      return false;
    });
    return symbols;
  }
}
