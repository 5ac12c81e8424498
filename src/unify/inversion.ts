// Inverts a function that is blocked on a meta: if only one clause can give a result with the
// head that is wanted, the arguments must match that clause.
import { isKanOperation } from "../core/cubical/operations.ts";
import { openClause } from "../core/eval/clause.ts";
import { applySpine, project } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import { constructorType } from "../core/eval/typing.ts";
import { constructorOf, etaRecordOf } from "../core/syntax/definitions.ts";
import {
  type Call,
  type Clause,
  type FunctionDefinition,
  type Global,
  type Head,
  Meta,
  type Pattern,
  type Value,
  type Variable,
} from "../core/syntax/model.ts";
import { asVariable, valuesOf } from "../core/syntax/values.ts";
import type { Comparer } from "./metas/comparer.ts";
import { mayBuild, openMeta, solveWithConstructor, unblocked } from "./metas/expand.ts";

/** A head that no reduction or solution can change. By eta, a `record` may equal any other. */
type RigidHead = Global | Variable | "pi" | "sort" | "record";

/** The head of a clause's result: rigid, that of an argument by its position, or unknown. */
type ResultHead = RigidHead | number | null;

function rigidHead(machine: Machine, value: Head): RigidHead | null {
  const head = value.tag === "call" ? value : machine.constructorForm(value);
  if (head.tag === "pi" || head.tag === "sort") return head.tag;
  if (head.tag === "con") return etaRecordOf(head.global) ? "record" : head.global;
  if (head.tag !== "call") return null;
  const { kind } = head.global.definition;
  return kind === "data" || kind === "record" || kind === "postulate" ? head.global : null;
}

/** The head of a value that is stuck for good. Inside a clause, no such head is known to stay. */
function neutralHead(value: Head): RigidHead | null {
  if (value.tag === "rigid") return value.variable;
  return value.tag === "call" && value.blocker === null ? value.global : null;
}

/** For each function that has been looked at, the head of each clause's result. */
export type ResultHeads = WeakMap<FunctionDefinition, readonly ResultHead[]>;

export class Inverter {
  private depth = 0;

  constructor(
    private readonly comparer: Comparer,
    private readonly heads: ResultHeads,
  ) {}

  private resultHead(clause: Clause): ResultHead {
    const { machine } = this.comparer;
    const { args, body } = openClause(clause);
    if (body === null) return null;
    const head = machine.whnf(body);
    const variable = asVariable(head);
    const at = variable ? args.indexOf(variable.value) : -1;
    return at >= 0 ? at : rigidHead(machine, head);
  }

  /** The clauses that could apply to `call`, each with the head of its result. */
  private candidates(call: Call): { clause: Clause; head: RigidHead | null }[] | null {
    const { machine } = this.comparer;
    const definition = call.global.definition;
    if (definition.kind !== "function" || !definition.complete) return null;
    if (definition.tree?.kind === "system") return null;
    const clauses = machine.clausesOf(call.global);
    if (clauses.some(({ patterns, body }) => body && patterns.length > call.args.length))
      return null;
    let heads = this.heads.get(definition);
    if (!heads) {
      heads = clauses.map((clause) => this.resultHead(clause));
      this.heads.set(definition, heads);
    }
    return clauses.flatMap((clause, i) => {
      const head = heads[i];
      const otherField = (pattern: Pattern, at: number) =>
        pattern.tag === "field" && pattern !== call.args[at];
      if (clause.body === null || clause.patterns.some(otherField)) return [];
      if (typeof head !== "number") return [{ clause, head }];
      const arg = machine.whnf(
        applySpine(call.args[head], call.args, call.infos, clause.patterns.length),
      );

      return [{ clause, head: neutralHead(arg) ?? rigidHead(machine, arg) }];
    });
  }

  /**
   * Whether `call` can equal `stuck`, a call of the same function, only by having its arguments. As in
   * Agda, this does not make a generalised variable depend on one that is mentioned after it.
   */
  isInjective(call: Call, stuck: Head): boolean {
    const { machine } = this.comparer;
    const age = call.blocker instanceof Meta ? call.blocker.id : Infinity;
    const isLater = (arg: Value | undefined) =>
      !!arg && (asVariable(machine.force(arg))?.before ?? 0) > age;
    const matchesLater = ({ patterns }: Clause) =>
      stuck.tag === "call" &&
      patterns.some(({ tag }, i) => tag === "con" && isLater(stuck.args.at(i)));
    if (machine.clausesOf(call.global).some(matchesLater)) return false;
    const heads = this.candidates(call)?.map(({ head }) => head);
    return !!heads && heads.every((head) => head !== null && head !== call.global);
  }

  /** Whether the head of the result tells which clause gave it. */
  hasDistinctHeads(call: Call): boolean {
    const heads = this.candidates(call)?.map(({ head }) => head);
    const isRigid = (head: RigidHead | null) => head !== null && head !== "record";
    return !!heads && heads.every(isRigid) && new Set(heads).size === heads.length;
  }

  /**
   * Tries to unblock `call`, given that it must equal `wanted`, and then runs `resume`.
   * Returns null if nothing could be learnt.
   */
  invert(call: Call, wanted: Head, resume: () => boolean): boolean | null {
    const { machine, store } = this.comparer;
    // A function may give a transport or a composition by a case that no clause writes.
    if (wanted.tag === "call" && isKanOperation(wanted.global)) return null;
    const head = neutralHead(wanted) ?? rigidHead(machine, wanted);
    if (head === null || store.mode !== "solve" || this.depth >= machine.options.inversionMaxDepth)
      return null;
    this.depth++;
    try {
      const outcome = this.demand(call, head);
      if (outcome === "impossible") return store.unequal("UnequalTerms", call, wanted);
      return outcome === "progress" ? resume() : null;
    } finally {
      this.depth--;
    }
  }

  /**
   * Solves what blocks `call`, if only one clause makes it a function type. An instance is left to
   * its search, which finds the whole of it and not just its first constructor.
   */
  demandFunction(call: Call): boolean {
    if (call.blocker instanceof Meta && call.blocker.kind === "instance") return false;
    const attempt = () => this.demand(call, "pi") === "progress";
    return this.comparer.machine.trail.attempt(attempt, Boolean);
  }

  private demand(call: Call, wanted: RigidHead): "progress" | "impossible" | "none" {
    const all = this.candidates(call);
    const possible = all?.filter(
      ({ head }) => head === null || head === "record" || head === wanted,
    );
    if (possible?.length === 0) return "impossible";
    if (possible?.length !== 1) return "none";
    return this.matchAll(possible[0].clause.patterns, call.args);
  }

  private matchAll(patterns: readonly Pattern[], args: readonly Value[]) {
    for (const [i, pattern] of patterns.entries()) {
      const outcome = this.match(pattern, args[i]);
      if (outcome !== "none") return outcome;
    }
    return "none";
  }

  private match(pattern: Pattern, arg: Value): "progress" | "impossible" | "none" {
    if (pattern.tag !== "con" || pattern.parameters) return "none";
    const { machine, store } = this.comparer;
    const record = etaRecordOf(pattern.global);
    if (record) {
      const fields = record.fields.map((field) => project(arg, field));
      return this.matchAll(pattern.args, fields);
    }
    const value = machine.constructorForm(unblocked(store, arg));
    if (value.tag === "con") {
      return value.global === pattern.global ? this.matchAll(pattern.args, value.args) : "none";
    }
    if (value.tag === "call" && value.blocker) return this.demand(value, pattern.global);
    if (value.tag !== "flex" || !store.assignable(value.meta)) return "none";
    // Only where its arguments are variables does the head of the meta decide that of its instance.
    const given = [...valuesOf(value.env), ...value.args];
    if (!given.every((each) => asVariable(machine.whnf(each)))) return "none";
    if (!mayBuild(machine, value.meta, pattern.global)) return "none";
    const opened = openMeta(machine, value.meta);
    const type = machine.whnf(opened.type);
    if (type.tag !== "call" || type.global !== constructorOf(pattern.global).owner) return "none";
    const built = constructorType(machine, pattern.global, type);
    const result = solveWithConstructor(store, opened, pattern.global, built);
    return this.comparer.types(result, type) ? "progress" : "impossible";
  }
}
