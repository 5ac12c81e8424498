// Where a search starts: the hypotheses at the goal, and its ties to the other holes of the file.
import { projectionOf } from "../../core/syntax/definitions.ts";
import { Meta, type Value, type Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { globalHead, localFault } from "../../elaborate/application/heads.ts";
import type { OpenConstraint } from "../../elaborate/state/output.ts";
import { applied, atom, visible } from "../../print/terms/phrase.ts";
import { ANY_SORT, blockersIn } from "../../unify/metas/comparer.ts";
import { rootCall } from "../actions/split/reveal.ts";
import type { GoalPlace } from "../goal/place.ts";
import type { Forms } from "./facts/forms.ts";
import type { Lemma } from "./facts/lemmas.ts";
import { globalLemma } from "./facts/library.ts";
import { Recursion, Situation, variableLemma } from "./facts/situation.ts";
import type { Stage } from "./write/stage.ts";

export function situationAt(place: GoalPlace, forms: Forms, stage: Stage): Situation {
  const { machine, env } = place;
  const variables = env.context.variables();
  /** A variable that has a name comes before one that can be given one. */
  const ease = (each: Variable) =>
    place.names.has(each) ? 2 : Number(stage.hidden.includes(each));
  const defined = place.locals
    .filter((local) => !place.variableOf(local) && !localFault(env, local))
    .map(({ key, value, type }): Lemma => ({
      source: {
        kind: "named",
        phrase: (operands) => applied(atom(key.text), operands.map(visible)),
      },
      standing: "local",
      typed: () => ({ value, type }),
    }));
  // An instance is found without a name.
  const sorted = variables
    .filter((each) => ease(each) > 0 || each.binder.info.hiding === "instance")
    .sort((one, other) => ease(other) - ease(one));
  const { recursion, corecursion } = recursionAt(place);
  const hypotheses = [...sorted.map((each) => variableLemma(each)), ...defined, ...corecursion];
  return new Situation(machine, forms, env.context, hypotheses, recursion);
}

/** Under a copattern of a coinductive record, any call may be guarded. */
function recursionAt(place: GoalPlace): { recursion: Recursion | null; corecursion: Lemma[] } {
  const call = place.env.clause && rootCall(place.env.clause);
  if (!call || !place.scope.hasUnqualified(call.global.name))
    return { recursion: null, corecursion: [] };
  const self = globalLemma(place, call.global, "local");
  const args = call.args.slice(globalHead(place.checker, place.env, call.global).args.length);
  const end = args.findIndex(({ tag }) => tag === "field");
  const isGuarded = args.some((arg) => {
    const record = arg.tag === "field" ? projectionOf(arg.global).owner.definition : null;
    return record?.kind === "record" && record.coinductive;
  });
  const recursion = new Recursion(place.machine, self).extended(
    end < 0 ? args : args.slice(0, end),
  );
  return { recursion, corecursion: isGuarded ? [{ ...self, standing: "hint" }] : [] };
}

/** The unknowns that a goal shares with the rest of its block, and the equations that wait for them. */
export class Ties {
  /** Those in the goal's value, which may be solved in part. */
  readonly own: readonly Meta[];
  /** Whether the goal's type, or an equation about its value, has an unknown that is not its own. */
  readonly isEntangled: boolean;
  private readonly equations: readonly OpenConstraint[];

  constructor(private readonly place: GoalPlace) {
    const { machine, checker, goal } = place;
    const metasIn = (...values: Value[]) =>
      blockersIn(machine, ...values).filter((each) => each instanceof Meta);
    const sidesOf = ({ subject }: OpenConstraint) =>
      subject.kind === "equal" || subject.kind === "at-most" ? [subject.left, subject.right] : [];
    this.own = metasIn(goal.meta.flex);
    const shared = [...this.own, ...metasIn(goal.meta.type)];
    this.equations = checker.output.constraints.filter((each) =>
      metasIn(...sidesOf(each)).some((meta) => shared.includes(meta)),
    );
    this.isEntangled = metasIn(goal.meta.type, ...this.equations.flatMap(sidesOf)).some(
      (meta) => !this.own.includes(meta),
    );
  }

  /** If not, any term of the goal's type will do. */
  get constrainsValue(): boolean {
    return this.equations.length > 0 || this.place.goal.meta.solution !== null;
  }

  /** Undoes the end of the block: its metas can be solved again, and its equations wait again. */
  reopen(): boolean {
    const { machine, checker, env } = this.place;
    const { output, conversion } = checker;
    for (const meta of new Set([...this.own, ...output.open])) {
      const owner = output.places.get(meta)?.owner.name ?? env.owner.name;
      if (!meta.frozen || (owner !== env.owner.name && !this.own.includes(meta))) continue;
      meta.frozen = false;
      machine.trail.record(() => (meta.frozen = true));
    }
    return this.equations.every(({ subject }) => {
      if (subject.kind === "at-most")
        return conversion.terms(subject.left, subject.right, ANY_SORT, "at-most");
      return subject.kind !== "equal" || conversion.terms(subject.left, subject.right, UNTYPED);
    });
  }
}
