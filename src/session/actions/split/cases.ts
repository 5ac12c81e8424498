// The cases of a split, found by the same code that checks patterns and coverage.
import { constructorOf } from "../../../core/syntax/definitions.ts";
import type { Global, Variable } from "../../../core/syntax/model.ts";
import type { ClauseSite } from "../../../elaborate/state/environment.ts";
import { PatternProblem } from "../../../patterns/pattern-problem.ts";
import { asInductive, splitVariable } from "../../../patterns/split.ts";
import { applied, atom, type Phrase, textAt, UNDERSCORE } from "../../../print/terms/phrase.ts";
import { ARGUMENT } from "../../../syntax/notation.ts";
import type { FreshNames } from "../../goal/fresh-names.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { constructed } from "../refine.ts";
import { isCovered, isRepeatedBelow } from "./covered.ts";

export interface Case {
  /** What to write for each variable that was split. */
  readonly patterns: ReadonlyMap<Variable, Phrase>;
  /** A dot pattern for each other variable in scope that the split has determined. */
  readonly determined: ReadonlyMap<Variable, Phrase>;
  readonly isAbsurd: boolean;
  /** The function covers this case without a clause for it. */
  readonly isCovered: boolean;
}

/** Of two variables that are equated, an unwritten one gives way first, and the user's last. */
const WILLINGNESS = { written: 0, new: 1, unwritten: 2 };

/** A record pattern needs no brackets. */
const asPattern = (phrase: Phrase): Phrase =>
  phrase.text.startsWith("record {") ? atom(phrase.text) : phrase;

class CaseFinder {
  private readonly problem: PatternProblem;

  constructor(
    private readonly place: GoalPlace,
    private readonly site: ClauseSite,
    private readonly targets: readonly Variable[],
    private readonly freshNames: (solved: readonly Variable[]) => FreshNames,
  ) {
    this.problem = new PatternProblem(place.checker.conversion, site.context);
    for (const variable of site.context.variables()) {
      this.problem.willingness.set(
        variable,
        WILLINGNESS[place.names.has(variable) ? "written" : "unwritten"],
      );
    }
  }

  casesFrom(index: number): Case[] {
    const { place, problem } = this;
    const { machine } = place;
    const variable = this.targets[index];
    if (!variable) return [this.readOut(null)];
    if (variable.solution) return this.casesFrom(index + 1);
    const subject = `${place.names.get(variable)} : ${place.show(variable.type)}`;
    const inductive =
      asInductive(machine, variable.type) ??
      place.refuse(
        "SplitError.NotADatatype",
        `Cannot split on ${subject}, whose type has no constructors.`,
      );
    const rank = (args: readonly Variable[]) => {
      for (const arg of args) {
        problem.willingness.set(
          arg,
          WILLINGNESS[arg.binder.info.hiding === "visible" ? "new" : "unwritten"],
        );
      }
    };
    const cases = inductive.constructors.flatMap((constructor) =>
      machine.trail.speculate(() => {
        const { outcome } = splitVariable(problem, variable, inductive.type, constructor, rank);
        if (outcome !== "stuck") return outcome === "unified" ? this.casesFrom(index + 1) : [];
        const message = `Cannot split on ${subject}: its indices neither fit nor rule out the constructor ${constructor.name.text}.`;
        return place.refuse("SplitError.UnificationStuck", message);
      }),
    );
    return cases.length > 0 ? cases : [this.readOut(variable)];
  }

  /** The constructor that a variable was split into, with those arguments that are written. */
  private shapeOf(
    variable: Variable,
    withHidden = false,
  ): { con: Global; args: readonly Variable[] } | null {
    const shape = this.problem.shapes.get(variable);
    if (!shape || !("con" in shape)) return null;
    return {
      con: shape.con,
      args: shape.args.filter(({ binder }) => withHidden || binder.info.hiding === "visible"),
    };
  }

  /** An argument of the type that was split takes over the name of the variable. */
  private nameArguments(): Map<Variable, string> {
    const { place } = this;
    const fresh = this.freshNames([...place.names.keys()].filter(({ solution }) => solution));
    const { keepPatternVariables } = place.machine.options;
    const { showImplicit } = place.printer();
    const names = new Map([...place.names].filter(([variable]) => !variable.solution));
    for (const target of this.targets) {
      const shape = this.shapeOf(target, showImplicit);
      for (const arg of shape?.args.filter(({ solution }) => keepPatternVariables || !solution) ??
        []) {
        const type = place.machine.whnf(arg.type);
        const recurs =
          shape && type.tag === "call" && type.global === constructorOf(shape.con).owner;
        names.set(arg, fresh.take((recurs && place.names.get(target)) || arg.binder.name));
      }
    }
    return names;
  }

  /** Where hidden arguments are shown, they are written in patterns too. */
  private withHidden(
    variable: Variable,
    names: ReadonlyMap<Variable, string>,
    dotted: (arg: Variable) => Phrase,
  ): Phrase | null {
    const shape = this.problem.shapes.get(variable);
    const printer = this.place.printer();
    if (
      !printer.showImplicit ||
      !shape ||
      !("con" in shape) ||
      shape.args.length === this.shapeOf(variable)?.args.length
    )
      return null;
    const args = shape.args.map((arg) => {
      const { label, info } = arg.binder;
      const name = names.get(arg);
      const isLabelled = info.hiding !== "visible" && label !== null && label !== name;
      return {
        hiding: info.hiding,
        label: isLabelled ? label : null,
        phrase: name ? atom(name) : dotted(arg),
      };
    });
    return applied(atom(printer.name(shape.con.name)), args);
  }

  private readOut(absurd: Variable | null): Case {
    const { place } = this;
    const names = this.nameArguments();
    const dotted = (variable: Variable): Phrase => {
      const printer = place.printer({ names, forSource: true });
      for (const other of this.problem.leaves(this.site.context.variables())) {
        if (!names.has(other)) printer.standIns.set(other, UNDERSCORE);
      }
      const text = textAt(printer.phrase(variable.value), ARGUMENT);
      const path = text.split(".");
      // After a dot, the bare name of a field would be a projection.
      const isField = place.scope
        .names(path.slice(0, -1), path[path.length - 1])
        .some(({ name }) => name.kind === "field");
      return text === "_" ? UNDERSCORE : atom(isField ? `.(${text})` : `.${text}`);
    };
    const patternOf = (variable: Variable): Phrase | null => {
      const shape = this.shapeOf(variable);
      if (!shape) return variable === absurd ? atom("()") : null;
      const args = shape.args.map((arg) => {
        const name = names.get(arg);
        return name ? atom(name) : dotted(arg);
      });
      return (
        this.withHidden(variable, names, dotted) ?? asPattern(constructed(place, shape.con, args))
      );
    };

    const [patterns, determined] = [new Map<Variable, Phrase>(), new Map<Variable, Phrase>()];
    for (const variable of place.names.keys()) {
      const pattern = patternOf(variable);
      if (pattern) patterns.set(variable, pattern);
      else if (variable.solution) determined.set(variable, dotted(variable));
    }
    return {
      patterns,
      determined,
      isAbsurd: absurd !== null,
      isCovered:
        isCovered(this.problem, this.site, absurd === null) ||
        isRepeatedBelow(this.place, this.site),
    };
  }
}

/** Splits `targets` from left to right. Each case takes its names from a new `freshNames`. */
export function findCases(
  place: GoalPlace,
  site: ClauseSite,
  targets: readonly Variable[],
  freshNames: (solved: readonly Variable[]) => FreshNames,
): Case[] {
  const cases = place.speculate(() =>
    new CaseFinder(place, site, targets, freshNames).casesFrom(0),
  );
  const needed = cases.filter(({ isCovered }) => !isCovered);
  return needed.length > 0 ? needed : cases;
}
