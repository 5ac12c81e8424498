// Proof search: refines with one candidate after another, trying smaller terms first.
import { delay, project } from "../core/evaluate.ts";
import type { Value, Variable } from "../core/model.ts";
import { binder } from "../core/terms.ts";
import { asRecordType, fieldType, openPis } from "../core/typing.ts";
import { Abandon, Blocked, type Goal } from "../elaborate/checker.ts";
import { settleForGood } from "../elaborate/settle.ts";
import { printerAt } from "../print/environment.ts";
import { applied, atom, open, visible, type Phrase } from "../print/phrase.ts";
import type { Argument, Expr, Hole } from "../scope/abstract.ts";
import { LocalName } from "../scope/names.ts";
import { plainBinder } from "../scope/rows.ts";
import { Scope } from "../scope/scope.ts";
import { VISIBLE } from "../syntax/arg-info.ts";
import { asInductive, checkEmpty } from "../totality/split.ts";
import { FreshNames } from "./fresh-names.ts";
import { readInput } from "./input.ts";
import type { GoalPlace } from "./place.ts";
import { arityOf, constructed, visibleArity, withArguments } from "./refine.ts";
import { Refusal } from "./refusal.ts";
import { rootCall } from "./split/reveal.ts";

export interface SearchOptions {
  /** Expressions to try besides the context, the constructors and recursive calls. */
  readonly hints: readonly string[];
  /** Also try every definition of the file's own that is in scope. */
  readonly useModule: boolean;
  readonly milliseconds: number;
}

/** One step of a proof: an expression with new holes, and its text given theirs. */
interface Step {
  readonly expr: Expr;
  readonly holes: readonly Hole[];
  write(parts: readonly Phrase[]): Phrase;
}

/** Something to apply. `fixed` gives some of its visible arguments by position. */
interface Head {
  readonly expr: Expr;
  readonly arity: number;
  readonly fixed?: ReadonlyMap<number, Head>;
  write(args: readonly Phrase[]): Phrase;
}

/** How deep into nested records the fields of a variable are tried. */
const PROJECTION_DEPTH = 2;

class Search<T> {
  private readonly steps = new Map<Hole, Step>();
  private readonly goals = new Map<Hole, Goal>();
  private readonly globals: readonly Head[];
  private readonly deadline: number;
  /** Whether the bound on size has cut off some branch, so that a larger one is worth a try. */
  private cutOff = false;

  constructor(
    private readonly place: GoalPlace,
    options: SearchOptions,
    private readonly accept: (solution: Phrase) => T | null,
  ) {
    this.deadline = Date.now() + options.milliseconds;
    const hints = [...options.hints, ...(options.useModule ? this.ownDefinitions() : [])];
    this.globals = [...this.recursiveCalls(), ...hints.flatMap((hint) => this.hint(hint))];
  }

  run(): T | null {
    for (let size = 1; Date.now() < this.deadline; size++) {
      this.cutOff = false;
      const found = this.solve([this.place.goal], size);
      if (found !== null || !this.cutOff) return found;
    }
    return null;
  }

  /** The last goal goes first: it may depend on the others, and then solves them by unification. */
  private solve(pending: readonly Goal[], size: number): T | null {
    const { checker, machine } = this.place;
    const open = pending.filter((goal) => goal === this.place.goal || !goal.meta.solution);
    const goal = open.at(-1);
    if (!goal) return this.finish();
    if (open.length > size + 1 || size === 0) return ((this.cutOff = true), null);
    for (const step of this.stepsFor(goal)) {
      if (Date.now() > this.deadline) return null;
      const found = this.attempt(() => {
        const known = checker.goals.length;
        const { env, meta, hole } = goal;
        const value = delay(env.context.env, checker.check(env, step.expr, meta.type));
        if (goal !== this.place.goal)
          checker.requireEqual(env, hole.span, meta.flex, value, meta.type);
        const made = checker.goals.slice(known);
        // A step whose checking was put off has not reached its holes.
        if (made.length !== step.holes.length) return null;
        for (const each of made) this.goals.set(each.hole, each);
        this.steps.set(hole, step);
        machine.trail.record(() => this.steps.delete(hole));
        return this.solve([...open.slice(0, -1), ...made], size - 1);
      });
      if (found !== null) return found;
    }
    return null;
  }

  private attempt(work: () => T | null): T | null {
    try {
      return this.place.machine.trail.speculate(work);
    } catch (error) {
      if (error instanceof Abandon || error instanceof Blocked) return null;
      throw error;
    }
  }

  private finish(): T | null {
    const { checker, goal } = this.place;
    settleForGood(checker);
    const { store } = checker;
    const isComplete =
      store.openConstraints().length === 0 && store.metas.every(({ solution }) => solution);
    return isComplete ? this.accept(this.phraseOf(goal.hole)) : null;
  }

  private phraseOf(hole: Hole): Phrase {
    const step = this.steps.get(hole);
    if (step) return step.write(step.holes.map((each) => this.phraseOf(each)));
    const { env, meta } = this.goals.get(hole) ?? this.place.goal;
    return printerAt(this.place.machine, env, { forSource: true }).phrase(meta.flex);
  }

  private *stepsFor(goal: Goal): Generator<Step> {
    const { machine } = this.place;
    const type = machine.whnf(openHidden(this.place, goal.meta.type));
    const heads = [...this.locals(goal), ...this.constructors(goal, type), ...this.globals];
    if (type.tag !== "pi") {
      for (const head of heads.toSorted((one, other) => one.arity - other.arity))
        yield application(goal, head, head.arity);
      return;
    }
    for (const head of heads) if (!head.fixed) yield application(goal, head, 0);
    const { span, scope } = goal.hole;
    if (
      checkEmpty(
        this.place.checker.conversion,
        goal.env.context,
        binder("_", VISIBLE),
        type.domain,
      ) === true
    ) {
      yield {
        expr: { kind: "absurd-lambda", hiding: "visible", span },
        holes: [],
        write: () => open("λ ()"),
      };
    }
    const name = new LocalName(new FreshNames(Scope.of(scope)).take(type.binder.name), span);
    const body: Hole = { kind: "hole", scope: Scope.of(scope).bind(name), span };
    const telescope = [{ kind: "binders", binders: [plainBinder(name)], type: null }] as const;
    const write = ([{ text }]: readonly Phrase[]) =>
      open(`λ ${name.text} ${/^λ [^(]/.test(text) ? text.slice(2) : `→ ${text}`}`);
    yield { expr: { kind: "lambda", telescope, body, span }, holes: [body], write };
  }

  private visibleCount(type: Value): number {
    return openPis(this.place.machine, type).variables.filter(
      ({ binder }) => binder.info.hiding === "visible",
    ).length;
  }

  private localHead(name: LocalName, type: Value): Head {
    const write = (args: readonly Phrase[]) => applied(atom(name.text), args.map(visible));
    return {
      expr: { kind: "local", name, span: name.site },
      arity: this.visibleCount(type),
      write,
    };
  }

  private *locals({ env, hole }: Goal): Generator<Head> {
    for (let local = env.locals; local; local = local.next) {
      const { key, value, type } = local;
      if (key instanceof LocalName && Scope.of(hole.scope).local(key.text)?.name === key) {
        yield* this.withFields(this.localHead(key, type), value, type, PROJECTION_DEPTH);
      }
    }
  }

  private *withFields(head: Head, value: Value, type: Value, depth: number): Generator<Head> {
    const { machine } = this.place;
    yield head;
    const shape = machine.whnf(type);
    for (const field of (depth > 0 && asRecordType(machine, shape)?.definition.fields) || []) {
      const { span } = head.expr;
      const dot = argument({ kind: "postfix", names: [field.name], span });
      const ofField = fieldType(machine, field, value, shape);
      const text = atom(`.${this.place.printer().name(field.name)}`);
      const write = (args: readonly Phrase[]) =>
        applied(head.write([]), [text, ...args].map(visible));
      const projected = {
        expr: withArguments(head.expr, [dot]),
        arity: this.visibleCount(ofField),
        write,
      };
      yield* this.withFields(projected, project(value, field), ofField, depth - 1);
    }
  }

  private constructors({ hole: { span } }: Goal, type: Value): Head[] {
    const { place } = this;
    return (asInductive(place.machine, type)?.constructors ?? []).map((con) => ({
      expr: { kind: "constructor", names: [con.name], span },
      arity: visibleArity(con),
      write: (args) => constructed(place, con, args),
    }));
  }

  private hint(text: string): Head[] {
    const { expr, write } = readInput(this.place, text);
    const arity = arityOf(this.place, expr);
    return arity instanceof Refusal ? [] : [{ expr, arity: arity.count, write }];
  }

  private ownDefinitions(): string[] {
    const { scope, env } = this.place;
    return scope.spellings("names").filter((text) => {
      const names = scope.names([], text).map(({ name }) => name);
      const [name] = names;
      const isOwn = names.length === 1 && name.unit === env.module.unit && name !== env.owner.name;
      return isOwn && !scope.local(text) && (name.kind === "function" || name.kind === "postulate");
    });
  }

  /** Calls of the function being defined, on a variable from inside one of its patterns. */
  private recursiveCalls(): Head[] {
    const { place } = this;
    const { machine, env } = place;
    const call = env.clause && rootCall(env.clause);
    if (!call || !place.scope.hasUnqualified(call.global.name)) return [];
    let root = env.clause;
    while (root?.parent) root = root.parent;
    const inside = (value: Value, isStrict: boolean): Variable[] => {
      const head = machine.force(value);
      if (head.tag === "con") return head.args.flatMap((arg) => inside(arg, true));
      return isStrict && head.tag === "rigid" ? [head.variable] : [];
    };
    const [self] = this.hint(place.printer().name(call.global.name));
    const shown = call.args.filter(
      (arg, i) =>
        i >= (root?.captured ?? 0) && call.infos[i].hiding === "visible" && arg.tag !== "field",
    );
    return shown.flatMap((arg, position) =>
      inside(arg, false).flatMap((variable) => {
        const local = place.locals.find((each) => place.variableOf(each) === variable);
        return self && local
          ? { ...self, fixed: new Map([[position, this.localHead(local.key, local.type)]]) }
          : [];
      }),
    );
  }
}

const argument = (body: Expr): Argument<Expr> => ({
  hiding: "visible",
  label: null,
  body,
  span: body.span,
});

/** The elaborator binds leading hidden arguments by itself. */
function openHidden({ machine }: GoalPlace, type: Value): Value {
  const { variables } = openPis(machine, type);
  const count = variables.findIndex(({ binder }) => binder.info.hiding === "visible");
  return openPis(machine, type, count < 0 ? variables.length : count).result;
}

function application({ hole }: Goal, head: Head, count: number): Step {
  const args = Array.from({ length: count }, (_, i) => head.fixed?.get(i) ?? { ...hole });
  const holes = args.filter((arg) => "kind" in arg);
  return {
    expr: withArguments(
      head.expr,
      args.map((arg) => argument("kind" in arg ? arg : arg.expr)),
    ),
    holes,
    write: (parts) =>
      head.write(args.map((arg) => ("kind" in arg ? parts[holes.indexOf(arg)] : arg.write([])))),
  };
}

/** Offers each solution to `accept`, smallest first, until that gives something other than null. */
export function search<T>(
  place: GoalPlace,
  options: SearchOptions,
  accept: (solution: Phrase) => T | null,
): T | null {
  return place.speculate(() => new Search(place, options, accept).run());
}
