// What proof search may put in a goal: each candidate is an expression with new holes in it.
import { project } from "../../core/eval/evaluate.ts";
import { applyToVariables, asRecordType, fieldType, openPis } from "../../core/eval/typing.ts";
import type { Value, Variable } from "../../core/syntax/model.ts";
import type { Goal } from "../../elaborate/state/output.ts";
import { asInductive, checkEmpty } from "../../patterns/split.ts";
import { applied, atom, open, type Phrase, visible } from "../../print/terms/phrase.ts";
import type { Expr, Hole } from "../../scope/names/abstract.ts";
import { LocalName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { plainBinder, visible as visibleArgument } from "../../scope/operators/rows.ts";
import { arityOf, constructed, visibleArity, withArguments } from "../actions/refine.ts";
import { rootCall } from "../actions/split/reveal.ts";
import { Refusal } from "../document/refusal.ts";
import { FreshNames } from "../goal/fresh-names.ts";
import { readInput } from "../goal/input.ts";
import type { GoalPlace } from "../goal/place.ts";

/** Besides the context, the constructors and recursive calls. */
export interface Hints {
  readonly hints: readonly string[];
  /** Which of the definitions that can be written without a qualifier count as hints. */
  readonly definitions: "none" | "module" | "scope";
}

export interface Candidate {
  readonly expr: Expr;
  readonly holes: readonly Hole[];
  /** Its text, given that of what fills its holes. */
  write(parts: readonly Phrase[]): Phrase;
}

/** An argument or projection that is decided already. */
interface Fixed {
  readonly expr: Expr;
  readonly phrase: Phrase;
}

/** Something with its visible arguments and projections, where null asks for a new hole. */
interface Use {
  readonly head: Expr;
  readonly spine: readonly (Fixed | null)[];
  write(args: readonly Phrase[]): Phrase;
}

/** How deep into nested records the fields of a variable are tried. */
const PROJECTION_DEPTH = 3;

const unknowns = (count: number): null[] => new Array<null>(count).fill(null);

const isVisible = ({ binder }: Variable): boolean => binder.info.hiding === "visible";

function candidateOf({ hole }: Goal, { head, spine, write }: Use): Candidate {
  const args = spine.map((fixed) => fixed?.expr ?? { ...hole });
  const holes = args.filter((arg) => arg.kind === "hole");
  return {
    expr: withArguments(head, args.map(visibleArgument)),
    holes,
    write: ([...parts]) => write(spine.flatMap((fixed) => fixed?.phrase ?? parts.splice(0, 1))),
  };
}

export class Candidates {
  private readonly globals: readonly Use[];

  constructor(
    private readonly place: GoalPlace,
    { hints, definitions }: Hints,
  ) {
    const texts = [...hints, ...this.definitions(definitions)];
    this.globals = [...this.recursiveCalls(), ...texts.flatMap((text) => this.hint(text))];
  }

  /** Those with fewer holes come first. */
  for(goal: Goal): Candidate[] {
    const { machine } = this.place;
    // The elaborator binds leading hidden arguments by itself.
    const { variables } = openPis(machine, goal.meta.type);
    const first = variables.find(isVisible);
    const uses = [...this.locals(goal), ...this.globals];
    if (first) {
      const unapplied = uses.map((use) => ({
        ...use,
        spine: use.spine.slice(0, use.spine.findLastIndex(Boolean) + 1),
      }));
      const closed = unapplied.filter(({ spine }) => spine.every(Boolean));
      return [...closed.map((use) => candidateOf(goal, use)), ...this.lambdas(goal, first)];
    }
    return [...uses, ...this.constructors(goal)]
      .map((use) => candidateOf(goal, use))
      .sort((one, other) => one.holes.length - other.holes.length);
  }

  private lambdas({ env, hole: { span, scope } }: Goal, { binder, type }: Variable): Candidate[] {
    if (checkEmpty(this.place.checker.conversion, env.context, binder, type) === true) {
      const expr = { kind: "absurd-lambda", hiding: "visible", span } as const;
      return [{ expr, holes: [], write: () => open("λ ()") }];
    }
    const name = new LocalName(new FreshNames(Scope.of(scope)).take(binder.name), span);
    const body: Hole = { kind: "hole", scope: Scope.of(scope).bind(name), span };
    const telescope = [{ kind: "binders", binders: [plainBinder(name)], type: null }] as const;
    const write = ([{ text }]: readonly Phrase[]) =>
      open(`λ ${name.text} ${/^λ [^({]/.test(text) ? text.slice(2) : `→ ${text}`}`);
    return [{ expr: { kind: "lambda", telescope, body, span }, holes: [body], write }];
  }

  private *locals({ env, hole }: Goal): Generator<Use> {
    for (let local = env.locals; local; local = local.next) {
      const { key: name, value, type } = local;
      if (!(name instanceof LocalName) || Scope.of(hole.scope).local(name.text)?.name !== name)
        continue;
      const head = { kind: "local", name, span: name.site } as const;
      const write = (args: readonly Phrase[]) => applied(atom(name.text), args.map(visible));
      yield* this.eliminations({ head, spine: [], write }, value, type, PROJECTION_DEPTH);
    }
  }

  /** `use`, which has `value` and `type`, with all its arguments; and so on for its fields. */
  private *eliminations(use: Use, value: Value, type: Value, depth: number): Generator<Use> {
    const { machine } = this.place;
    const { variables, result } = openPis(machine, type);
    const spine = [...use.spine, ...unknowns(variables.filter(isVisible).length)];
    yield { ...use, spine };
    const [record, shape] = [applyToVariables(value, variables), machine.whnf(result)];
    for (const field of (depth > 0 && asRecordType(machine, shape)?.definition.fields) || []) {
      const expr = { kind: "postfix", names: [field.name], span: use.head.span } as const;
      const dot = { expr, phrase: atom(`.${this.place.printer().name(field.name)}`) };
      const ofField = fieldType(machine, field, record, shape);
      yield* this.eliminations(
        { ...use, spine: [...spine, dot] },
        project(record, field),
        ofField,
        depth - 1,
      );
    }
  }

  private constructors({ hole: { span }, meta }: Goal): Use[] {
    const { place } = this;
    const { result } = openPis(place.machine, meta.type);
    return (asInductive(place.machine, result)?.constructors ?? []).map((con) => ({
      head: { kind: "constructor", names: [con.name], span },
      spine: unknowns(visibleArity(con)),
      write: (args) => constructed(place, con, args),
    }));
  }

  private hint(text: string): Use[] {
    const { expr, write } = readInput(this.place, text);
    const arity = arityOf(this.place, expr);
    if (arity instanceof Refusal) return [];
    // A result that is computed from the arguments may turn out to be a function.
    const counts = arity.isOpen ? [arity.count, arity.count + 1] : [arity.count];
    return counts.map((count) => ({ head: expr, spine: unknowns(count), write }));
  }

  private definitions(which: Hints["definitions"]): string[] {
    const { scope, env } = this.place;
    return (which === "none" ? [] : scope.spellings("names")).filter((text) => {
      const [name, rival] = scope.names([], text).map((entry) => entry.name);
      if (!name || rival || scope.local(text) || name === env.owner.name) return false;
      const isWanted = which === "scope" || name.topModule === env.module.topModule;
      return isWanted && (name.kind === "function" || name.kind === "postulate");
    });
  }

  /** Calls of the function being defined, on a variable from inside one of its patterns. */
  private recursiveCalls(): Use[] {
    const { place } = this;
    let root = place.env.clause;
    const call = root && rootCall(root);
    while (root?.parent) root = root.parent;
    if (!root || !call || !place.scope.hasUnqualified(call.global.name)) return [];
    const uses = this.hint(place.printer().name(call.global.name));
    const smaller = (value: Value, isInside = false): Fixed[] => {
      const head = place.machine.force(value);
      if (head.tag === "con") return head.args.flatMap((arg) => smaller(arg, true));
      const name =
        isInside && place.locals.find((local) => place.variableOf(local)?.value === head)?.key;
      return name
        ? [{ expr: { kind: "local", name, span: name.site }, phrase: atom(name.text) }]
        : [];
    };
    const { captured } = root;
    const own = (isShown: boolean) =>
      call.args.filter((_, i) => i >= captured && (call.infos[i].hiding === "visible") === isShown);
    // If a hidden argument can get smaller, unification has to find it.
    const unaided = own(false).some((arg) => smaller(arg).length > 0) ? uses : [];
    const explicit = uses.flatMap((use) =>
      own(true)
        .slice(0, use.spine.length)
        .flatMap((arg, position) =>
          smaller(arg).map((fixed) => ({ ...use, spine: use.spine.with(position, fixed) })),
        ),
    );
    return [...explicit, ...unaided];
  }
}
