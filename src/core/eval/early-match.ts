// Unfolds a function that has no case tree yet, by the clauses that it has so far. The types of later
// clauses may need that, as the type of one field needs the value of another.
import { etaRecordOf } from "../syntax/definitions.ts";
import type { Blocker, Call, Clause, Head, Pattern, Value } from "../syntax/model.ts";
import { UNKNOWN } from "../syntax/terms.ts";
import { envOf, sameLiteral } from "../syntax/values.ts";
import { applySpine, evaluate, project } from "./evaluate.ts";

/** What reduction offers to this matcher. */
interface Reducer {
  readonly appliedEarly: WeakSet<Clause>;
  whnf(value: Value): Head;
  constructorForm(value: Head): Head;
  stuck(blocker: Blocker | null): null;
  stuckOn(value: Head): null;
}

/** How the patterns of one clause compare with the arguments of a call. */
class Comparison {
  readonly bound: Value[] = [];
  /** The first argument that is not known well enough, or `UNKNOWN` for one that is not given. */
  obstacle: Head | null = null;
  /** Whether some pattern cannot match, and whether that was seen before any obstacle. */
  clash: "none" | "first" | "later" = "none";

  constructor(private readonly reducer: Reducer) {}

  compare(pattern: Pattern, arg: Value | undefined): void {
    if (pattern.tag === "var" && arg) this.bound[pattern.level] = arg;
    if (pattern.tag === "var" || pattern.tag === "dot" || pattern.tag === "field") return;
    if (!arg) return void (this.obstacle ??= UNKNOWN);
    const record = pattern.tag === "con" && etaRecordOf(pattern.global);
    if (record) {
      return pattern.args.forEach((part, i) => this.compare(part, project(arg, record.fields[i])));
    }
    const value = this.reducer.constructorForm(this.reducer.whnf(arg));
    if (value.tag !== "con" && value.tag !== "literal") return void (this.obstacle ??= value);
    if (pattern.tag === "con" && value.tag === "con" && pattern.global === value.global) {
      return pattern.args.forEach((part, i) => this.compare(part, value.args.at(i)));
    }
    if (pattern.tag === "literal" && value.tag === "literal" && sameLiteral(pattern, value)) return;
    if (this.clash === "none") this.clash = this.obstacle ? "later" : "first";
  }
}

/**
 * The step that the first matching clause makes, where the finished tree is sure to make it too. The
 * order of that tree's splits is not known yet, so a clause is passed over only if none of its
 * patterns is stuck. Else a type could use an equation that fails once the function is complete.
 */
export function applyEarly(reducer: Reducer, call: Call, clauses: readonly Clause[]): Value | null {
  const { args, infos, global } = call;
  for (const clause of clauses) {
    const { patterns, body } = clause;
    const otherField = (pattern: Pattern, i: number) =>
      i < args.length &&
      (pattern.tag === "field" || args[i].tag === "field") &&
      pattern !== args[i];
    if (patterns.some(otherField)) continue;
    if (patterns.slice(args.length).some(({ tag }) => tag === "field")) return reducer.stuck(null);
    const comparison = new Comparison(reducer);
    patterns.forEach((pattern, i) => comparison.compare(pattern, args.at(i)));
    const { bound, obstacle, clash } = comparison;
    if (obstacle) return clash === "first" ? reducer.stuck(global) : reducer.stuckOn(obstacle);
    if (clash !== "none") continue;
    if (body === null || args.length < patterns.length) return reducer.stuck(null);
    reducer.appliedEarly.add(clause);
    return applySpine(evaluate(envOf(bound), body), args, infos, patterns.length);
  }
  return reducer.stuck(global);
}
