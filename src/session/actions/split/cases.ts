// The cases of a split, found by the same code that checks patterns and coverage.
import { constructorOf } from "../../../core/syntax/definitions.ts";
import type { Global, Value, Variable } from "../../../core/syntax/model.ts";
import { asVariable } from "../../../core/syntax/values.ts";
import { PatternProblem } from "../../../patterns/pattern-problem.ts";
import { asInductive, type Inductive, isEmpty, splitVariable } from "../../../patterns/split.ts";
import { headOf } from "../../../print/terms/forms.ts";
import { atom } from "../../../print/terms/phrase.ts";
import type { Template } from "../../../scope/names/names.ts";
import type { FreshNames } from "../../goal/fresh-names.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { isCovered, isImpossible, isRepeatedBelow } from "./covered.ts";
import { Drafter, type Target } from "./drafts.ts";
import type { PatternText } from "./pattern-text.ts";
import { type Candidate, type Draft, leaf, type Synonyms } from "./synonyms.ts";

export interface Case {
  /** What to write for each name that was split. */
  readonly patterns: ReadonlyMap<Target, Draft>;
  /** A dot pattern for each other variable in scope that the split has determined. */
  readonly determined: ReadonlyMap<Variable, Draft>;
  readonly isAbsurd: boolean;
  /** The function covers this case without a clause for it. */
  readonly isCovered: boolean;
}

/** Of two variables that are equated, an unwritten one gives way first, and the user's last. */
const WILLINGNESS = { written: 0, new: 1, unwritten: 2 };

/** Names that synonyms suggest for new variables. */
type Hints = ReadonlyMap<Variable, string>;

class CaseFinder {
  private readonly problem: PatternProblem;
  private readonly targets: readonly Target[];

  constructor(
    private readonly place: GoalPlace,
    private readonly written: PatternText,
    targets: readonly Target[],
    private readonly synonyms: Synonyms,
    private readonly freshNames: (solved: readonly Variable[]) => FreshNames,
  ) {
    this.problem = new PatternProblem(place.checker.conversion, written.context);
    for (const variable of written.context.variables()) {
      this.problem.willingness.set(
        variable,
        WILLINGNESS[place.names.has(variable) ? "written" : "unwritten"],
      );
    }
    this.targets = written.site ? targets : targets.map((target) => this.unpacked(target));
  }

  /** In `λ (a , b) →`, the names stand for projections. They become variables once the record is split. */
  private unpacked(target: Target): Target {
    const { machine } = this.place;
    const value = machine.whnf(target.value);
    if (value.tag !== "rigid") return target;
    if (value.args.length === 0) return { ...target, variable: value.variable };
    const record = asInductive(machine, value.variable.type);
    if (!record) return target;
    splitVariable(this.problem, value.variable, record.type, record.constructors[0]);
    return this.unpacked(target);
  }

  /** What `next` finds for each constructor that can build `variable`, or one that is undecided. */
  private eachConstructor<T>(
    variable: Variable,
    { type, constructors }: Inductive,
    next: (con: Global) => T,
  ): T[] | { stuck: Global } {
    const { problem } = this;
    const rank = (args: readonly Variable[]) => {
      for (const arg of args) {
        problem.willingness.set(
          arg,
          WILLINGNESS[arg.binder.info.hiding === "visible" ? "new" : "unwritten"],
        );
      }
    };
    const found: T[] = [];
    for (const con of constructors) {
      const isStuck = problem.machine.trail.speculate(() => {
        const { outcome } = splitVariable(problem, variable, type, con, rank);
        if (outcome === "unified") found.push(next(con));
        return outcome === "stuck";
      });
      if (isStuck) return { stuck: con };
    }
    return found;
  }

  casesFrom(index: number, hints: Hints): Case[] {
    const { place, problem } = this;
    const { machine } = place;
    const target = this.targets[index];
    if (!target) return [this.readOut(null, hints)];
    const { variable, name } = target;
    if (!variable || variable.solution) return this.casesFrom(index + 1, hints);
    const subject = `${name.text} : ${place.show(variable.type)}`;
    const inductive =
      asInductive(machine, variable.type) ??
      place.refuse(
        "SplitError.NotADatatype",
        `Cannot split on ${subject}, whose type has no constructors.`,
      );
    // A record is empty if one of its fields is.
    const isRecord = inductive.type.global.definition.kind === "record";
    if (isRecord && machine.trail.speculate(() => isEmpty(problem, variable)))
      return [this.readOut(target, hints)];
    const cases = this.eachConstructor(variable, inductive, (con) => {
      const prefersSynonyms =
        !place.scope.hasUnqualified(con.name) || (isRecord && !place.display.asAgda);
      const covering =
        prefersSynonyms &&
        this.bySynonyms(this.synonyms.candidates(con.name), variable, index, hints);
      if (!covering) return this.casesFrom(index + 1, hints);
      return covering.sort((one, other) => one.order - other.order).flatMap(({ cases }) => cases);
    });
    if ("stuck" in cases) {
      const message = `Cannot split on ${subject}: its indices neither fit nor rule out the constructor ${cases.stuck.name.text}.`;
      return place.refuse("SplitError.UnificationStuck", message);
    }
    return cases.flat().length > 0 ? cases.flat() : [this.readOut(target, hints)];
  }

  /** The variables to split before a synonym fits `subject`, and those that it names. Null if it cannot fit. */
  private fit({ body, parameters }: Candidate, subject: Value) {
    const { machine } = this.place;
    const [obstacles, named] = [[] as Variable[], new Map<Variable, string>()];
    const matches = (template: Template, part: Value): boolean => {
      const value = machine.constructorForm(machine.whnf(part));
      const variable = asVariable(value);
      if (template.kind === "variable") {
        if (variable) named.set(variable, parameters[template.index].text);
        return true;
      }
      const head = headOf(machine, template);
      if (head && variable && !this.written.context.variables().includes(variable))
        return obstacles.push(variable) > 0;
      if (value.tag !== "con" || !head?.names.includes(value.global.name.canonical)) return false;
      const { infos } = constructorOf(value.global);
      const args = value.args.filter((_, index) => infos[index].hiding === "visible");
      return (
        args.length === head.args.length &&
        head.args.every((arg, index) => matches(arg, args[index]))
      );
    };
    return matches(body, subject) ? { obstacles, named } : null;
  }

  /**
   * Splits the new arguments of `variable` until a synonym fits each case, as `yes` and `no` do for
   * `Dec`. Null if the synonyms leave a case out. `order` is that of their declarations.
   */
  private bySynonyms(
    candidates: readonly Candidate[],
    variable: Variable,
    index: number,
    hints: Hints,
  ): { order: number; cases: Case[] }[] | null {
    const fits = candidates.flatMap((candidate) => {
      const fit = this.fit(candidate, variable.value);
      return fit ? { ...fit, order: candidate.name.site?.from ?? 0 } : [];
    });
    const whole = fits.find(({ obstacles }) => obstacles.length === 0);
    if (whole)
      return [
        {
          order: whole.order,
          cases: this.casesFrom(index + 1, new Map([...hints, ...whole.named])),
        },
      ];
    const obstacle = fits.at(0)?.obstacles[0];
    const inductive = obstacle && asInductive(this.place.machine, obstacle.type);
    if (!inductive) return null;
    const parts = this.eachConstructor(obstacle, inductive, () =>
      this.bySynonyms(candidates, variable, index, hints),
    );
    return "stuck" in parts || !parts.every((part) => part !== null) ? null : parts.flat();
  }

  private readOut(absurd: Target | null, hints: Hints): Case {
    const { place, problem, targets } = this;
    const { site } = this.written;
    const solved = [...place.names.keys()].filter(({ solution }) => solution);
    const drafter = new Drafter(place, problem, targets, this.freshNames(solved), hints);
    const patterns = new Map<Target, Draft>();
    for (const target of targets) {
      const { name, value, variable, isMatchable } = target;
      const draft = target === absurd ? leaf(atom("()")) : variable && drafter.matched(variable);
      const isForced =
        !variable || (!place.display.asAgda && !asVariable(place.machine.force(value)));
      if (draft) patterns.set(target, draft);
      else if (isForced)
        patterns.set(
          target,
          isMatchable ? drafter.forced(value, name.text) : leaf(drafter.dotted(value)),
        );
    }
    const isWritten = (variable: Variable) =>
      [...patterns.keys()].some((each) => each.variable === variable);
    return {
      patterns,
      determined: new Map(
        solved.filter((each) => !isWritten(each)).map((each) => [each, drafter.determined(each)]),
      ),
      isAbsurd: absurd !== null,
      isCovered:
        (site !== null && (isCovered(problem, site) || isRepeatedBelow(place, site))) ||
        (absurd === null && isImpossible(problem)),
    };
  }
}

/** Splits `targets` from left to right. Each case takes its names from a new `freshNames`. */
export function findCases(
  place: GoalPlace,
  written: PatternText,
  targets: readonly Target[],
  synonyms: Synonyms,
  freshNames: (solved: readonly Variable[]) => FreshNames,
): Case[] {
  const cases = place.speculate(() =>
    new CaseFinder(place, written, targets, synonyms, freshNames).casesFrom(0, new Map()),
  );
  const needed = cases.filter(({ isCovered }) => !isCovered);
  return needed.length > 0 ? needed : cases;
}
