// Critical pairs: the most general terms that two reductions both apply to, one perhaps inside the
// other. The variables of both become metas, and conversion unifies the two left sides.
import { applySpine, delay, evaluate } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import { openPis, SpineTyper } from "../../core/eval/typing.ts";
import {
  type Binding,
  type Call,
  type Con,
  Context,
  Global,
  Meta,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import {
  appTerm,
  binder,
  lamOver,
  lastVariables,
  piOver,
  withInfo,
} from "../../core/syntax/terms.ts";
import { atCompileTime, RUN_TIME, usageUnder } from "../../core/syntax/usage.ts";
import { envOf } from "../../core/syntax/values.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Store } from "../metas/store.ts";
import { shapeOf } from "./parts.ts";
import type { Reductions } from "./reductions.ts";
import { infosOf, type Reduction } from "./rewriting.ts";

/** Closed values, over ambient variables for whatever the overlap leaves open. */
export interface Overlap {
  readonly source: Value;
  readonly type: Value;
  /** What `source` becomes by the outer reduction, and by the inner one. */
  readonly reducts: readonly [Value, Value];
  /** False if unification got stuck, so that the two may or may not meet. */
  readonly isCertain: boolean;
}

/** A subterm of a left side, and how to make that left side with another term in its place. */
interface Position {
  readonly context: Context;
  readonly value: Call | Con;
  readonly type: Value;
  readonly plug: (term: Term) => Term;
}

class Apart {}

function* positionsIn(
  machine: Machine,
  context: Context,
  start: Value,
  type: Value,
  plug: (term: Term) => Term,
): Generator<Position> {
  const value = machine.forceInline(start);
  if (value.tag === "call" || value.tag === "con") yield { context, value, type, plug };
  const { parts, build } = shapeOf(machine, context, value, type);
  for (const [at, part] of parts.entries()) {
    if (part.ignored) continue;
    const around = (term: Term) =>
      plug(build(parts.map((each, i) => (i === at ? term : quote(each.context, each.value)))));
    yield* positionsIn(machine, part.context, part.value, part.type, around);
  }
}

export class OverlapFinder {
  private readonly machine: Machine;
  private readonly store: Store;
  private readonly typeFormers = new Map<Global, boolean>();

  constructor(private readonly reductions: Reductions) {
    this.machine = reductions.machine;
    this.store = reductions.comparer.store;
  }

  /**
   * Calls `visit` with each overlap of `inner` on a part of `outer`; with `atRoot`, on the whole too.
   * It runs in a speculation, so the values are only good until it returns.
   */
  each(
    outer: Reduction,
    inner: Reduction,
    atRoot: boolean,
    visit: (overlap: Overlap) => void,
  ): void {
    const { machine, store } = this;
    machine.trail.speculate(() => {
      const firstMeta = store.metas.length;
      const env = envOf(this.metasFor(Context.EMPTY, outer.telescope));
      const [source, type, first] = [outer.left, outer.type, outer.right].map((term) =>
        delay(env, term),
      );
      const positions = this.typesOnly(() => [
        ...positionsIn(machine, Context.EMPTY, source, type, (term) => term),
      ]);
      for (const position of positions.slice(atRoot ? 0 : 1)) {
        if (position.value.global !== inner.head) continue;
        machine.trail.speculate(() => {
          const firstConstraint = store.constraints.length;
          const replacement = this.typesOnly(() => this.rewriteAt(position, inner));
          if (!replacement) return;
          const isCertain = store.openConstraints(firstConstraint).length === 0;
          this.makeRigid(store.metas.slice(firstMeta));
          visit({
            source,
            type,
            reducts: [first, delay(null, position.plug(replacement))],
            isCertain,
          });
        });
      }
    });
  }

  /** Terms must stay as they are written, but their types decide whether eta identifies them. */
  private typesOnly<T>(work: () => T): T {
    const { machine, typeFormers } = this;
    return this.reductions.held((global) => {
      if (!typeFormers.has(global)) {
        typeFormers.set(global, false);
        typeFormers.set(global, machine.whnf(openPis(machine, global.type).result).tag === "sort");
      }
      return typeFormers.get(global) === true;
    }, work);
  }

  private metasFor(context: Context, telescope: readonly Binding[]): Value[] {
    const { store } = this;
    const metas: Value[] = [];
    for (const { binder, type } of telescope) {
      const usage = usageUnder(atCompileTime(RUN_TIME), binder.info, context.depth);
      metas.push(
        store.newMeta(
          "plain",
          context,
          delay(envOf(metas), type),
          usage,
          store.site.span,
          binder.name,
        ).flex,
      );
    }
    return metas;
  }

  /** Unifies a subterm with the left side of `inner`, and gives what that makes of it. */
  private rewriteAt({ context, value, type }: Position, inner: Reduction): Term | null {
    const { machine } = this;
    const values = this.metasFor(context, inner.telescope);
    const left = evaluate(envOf(values), inner.left);
    if (left.tag !== "call" && left.tag !== "con") return null;
    const count = Math.min(value.args.length, left.args.length);
    const unified = this.attempt(() =>
      value.tag === "call" && left.tag === "call"
        ? this.unifySpines(value, left, count)
        : this.unifyBuilt(value, type, left, delay(envOf(values), inner.type), count),
    );
    if (!unified) return null;
    // A subterm with too few arguments is a lambda, if the rule takes any value for the others.
    let inside = context;
    for (const [i, arg] of left.args.slice(count).entries()) {
      const level = values.indexOf(arg);
      if (level < 0 || machine.force(arg) !== arg || arg.tag !== "flex") return null;
      const bound = new Variable(
        withInfo(inner.telescope[level].binder, inner.infos[count + i]),
        arg.meta.type,
      );
      inside = inside.extend(bound);
      values[level] = bound.value;
    }
    const result = applySpine(delay(envOf(values), inner.right), value.args, infosOf(value), count);
    const binders = inside.variables(context.depth).map(({ binder }) => binder);
    return lamOver(binders, quote(inside, result));
  }

  private attempt(compare: () => boolean): boolean {
    const { store } = this;
    const fail = () => {
      throw new Apart();
    };
    try {
      store.run({ span: store.site.span, fail }, null, compare);
      store.drain({ isTrial: true, isLastResort: false });
      return true;
    } catch (error) {
      if (error instanceof Apart) return false;
      throw error;
    }
  }

  private unifySpines(left: Call, right: Call, count: number): boolean {
    const typer = new SpineTyper(this.machine, left);
    return left.args.slice(0, count).every((mine, i) => {
      const theirs = right.args[i];
      if (mine.tag === "field" || theirs.tag === "field")
        return mine === theirs || this.store.unequal("UnequalTerms", left, right);
      return left.infos[i].relevance === IRRELEVANT || this.unify(mine, theirs, typer.domainAt(i));
    });
  }

  private unifyBuilt(
    left: Call | Con,
    type: Value,
    right: Call | Con,
    rightType: Value,
    count: number,
  ): boolean {
    const { comparer } = this.reductions;
    // The parameters of a constructor are only in its type.
    const isTyped = type.tag !== "untyped" && left.args.length === right.args.length;
    if (isTyped && !comparer.types(type, rightType)) return false;
    const { parts } = shapeOf(this.machine, Context.EMPTY, right, rightType);
    return parts
      .slice(0, count)
      .every((part, i) => part.ignored || this.unify(left.args[i], part.value, part.type));
  }

  /** Calls of one type former are taken apart, where conversion would wait for them to compute. */
  private unify(leftValue: Value, rightValue: Value, type: Value): boolean {
    const [left, right] = [leftValue, rightValue].map((each) => this.machine.forceInline(each));
    const isAlike =
      left.tag === "call" &&
      right.tag === "call" &&
      left.global === right.global &&
      left.args.length === right.args.length;
    if (isAlike && this.typeFormers.get(left.global))
      return this.unifySpines(left, right, left.args.length);
    return this.reductions.comparer.terms(left, right, type);
  }

  /** Solves each open meta with a variable of its own. */
  private makeRigid(metas: readonly Meta[]): void {
    const names = new Set<string>();
    for (const meta of metas) {
      if (meta.solution !== null || meta.kind !== "plain") continue;
      let name = meta.hint === "_" || meta.hint === "" ? "x" : meta.hint;
      while (names.has(name)) name += "′";
      names.add(name);
      const { context } = meta;
      const type = delay(null, piOver(telescopeOf(context), quote(context, meta.type)));
      const variable = new Variable(binder(name, VISIBLE), type);
      variable.ambient = true;
      const infos = context.variables().map(({ binder }) => binder.info);
      this.store.solve(
        meta,
        appTerm({ tag: "ambient", variable }, lastVariables(context.depth), infos),
      );
    }
  }
}
