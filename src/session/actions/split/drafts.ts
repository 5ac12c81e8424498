// Reads out of a split the pattern to write for each of its variables.
import { constructorOf } from "../../../core/syntax/definitions.ts";
import type { Value, Variable } from "../../../core/syntax/model.ts";
import { asVariable } from "../../../core/syntax/values.ts";
import type { PatternProblem } from "../../../patterns/pattern-problem.ts";
import { applied, asToken, atom, type Phrase, UNDERSCORE } from "../../../print/terms/phrase.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import type { FreshNames } from "../../goal/fresh-names.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { constructed } from "../refine.ts";
import { type Draft, leaf } from "./synonyms.ts";

/** A name to split on. Where matching has forced its value, that is no variable. */
export interface Target {
  readonly name: LocalName;
  readonly value: Value;
  readonly variable: Variable | null;
  /** Whether a constructor may stand in its place: not where it is erased or irrelevant. */
  readonly isMatchable: boolean;
}

/** Agda refuses a larger number as a pattern. */
const LARGEST_NUMBER_PATTERN = 20n;

const isVisible = ({ binder }: Variable) => binder.info.hiding === "visible";

/** A record pattern needs no brackets. */
const asPattern = (phrase: Phrase): Phrase =>
  phrase.text.startsWith("record {") ? atom(phrase.text) : phrase;

/** Lives as long as one case of `problem` does. */
export class Drafter {
  private readonly names: Map<Variable, string>;

  /** `hints` are names for new variables whose constructors give them none. */
  constructor(
    private readonly place: GoalPlace,
    private readonly problem: PatternProblem,
    targets: readonly Target[],
    private readonly fresh: FreshNames,
    private readonly hints: ReadonlyMap<Variable, string>,
  ) {
    this.names = new Map([...place.names].filter(([variable]) => !variable.solution));
    for (const { variable, name } of targets) if (variable) this.nameArguments(variable, name.text);
  }

  /** An argument of the type that was split takes over the name of the variable. */
  private nameArguments(variable: Variable, inherited: string): void {
    const { place, problem, names, fresh } = this;
    const shape = problem.shapes.get(variable);
    if (!shape || !("con" in shape)) return;
    const { keepPatternVariables } = place.machine.options;
    const { showImplicit } = place.printer();
    for (const arg of shape.args.filter((each) => showImplicit || isVisible(each))) {
      if (problem.shapes.has(arg)) this.nameArguments(arg, inherited);
      else if (keepPatternVariables || !arg.solution) {
        const type = place.machine.whnf(arg.type);
        const recurs = type.tag === "call" && type.global === constructorOf(shape.con).owner;
        const { name } = arg.binder;
        // After `proj₁` and `proj₂`, the next free names would look like further projections.
        const misleads =
          /[₀-₉]$/.test(name) && place.scope.names([], name).length > 0 && !place.display.asAgda;
        const own = name === "_" || misleads ? this.hints.get(arg) : name;
        names.set(arg, fresh.take(recurs ? inherited : (own ?? "_")));
      }
    }
  }

  /** The dot pattern for a value, or `_` if it cannot be written. */
  dotted(value: Value): Phrase {
    const { place, problem, names } = this;
    const printer = place.printer({ names, forSource: true });
    for (const other of problem.leaves(problem.outer.variables())) {
      if (!names.has(other)) printer.standIns.set(other, UNDERSCORE);
    }
    const text = asToken(printer.phrase(value));
    const path = text.split(".");
    // After a dot, the bare name of a field would be a projection.
    const isField = place.scope
      .names(path.slice(0, -1), path[path.length - 1])
      .some(({ name }) => name.kind === "field");
    return text === "_" ? UNDERSCORE : atom(isField ? `.(${text})` : `.${text}`);
  }

  /** The dot pattern for a solved variable. A synonym may spell out a constructor that it stands for. */
  determined({ value }: Variable): Draft {
    const head = this.place.machine.force(value);
    const names = head.tag === "con" && head.args.length === 0 ? [head.global.name] : [];
    return { ...leaf(this.dotted(value)), names };
  }

  private argument(arg: Variable): Draft {
    const name = this.names.get(arg);
    const matched = this.matched(arg);
    if (matched) return matched;
    const draft = this.determined(arg);
    return name ? { ...draft, write: () => atom(name) } : draft;
  }

  /** The pattern for a variable that has been split; null for any other. */
  matched(variable: Variable): Draft | null {
    const { place } = this;
    const shape = this.problem.shapes.get(variable);
    if (!shape || !("con" in shape)) return null;
    const { con } = shape;
    if (!place.printer().showImplicit || shape.args.every(isVisible)) {
      const args = shape.args.filter(isVisible).map((arg) => this.argument(arg));
      return {
        names: [con.name],
        args,
        isNew: true,
        write: (parts) => asPattern(constructed(place, con, parts)),
      };
    }
    // Where hidden arguments are shown, they are written in patterns too.
    const write = (parts: readonly Phrase[]) =>
      applied(
        atom(place.printer().name(con.name)),
        shape.args.map(({ binder: { label, info } }, index) => ({
          hiding: info.hiding,
          label: info.hiding !== "visible" && label !== parts[index].text ? label : null,
          phrase: parts[index],
        })),
      );
    return { names: [], args: shape.args.map((arg) => this.argument(arg)), isNew: true, write };
  }

  /** The pattern that spells a forced value: its constructors, and dots for the rest. */
  forced(value: Value, inherited: string): Draft {
    const { machine } = this.place;
    const head = machine.whnf(value);
    if (head.tag === "nat" && head.value > 0n)
      return leaf(
        head.value > LARGEST_NUMBER_PATTERN ? this.dotted(head) : atom(String(head.value)),
      );
    const form = machine.constructorForm(head);
    if (form.tag === "con" && form.args.length === constructorOf(form.global).infos.length) {
      const { infos } = constructorOf(form.global);
      const args = form.args
        .filter((_, index) => infos[index].hiding === "visible")
        .map((arg) => this.forced(arg, inherited));
      const write = (parts: readonly Phrase[]) =>
        asPattern(constructed(this.place, form.global, parts));
      return { names: [form.global.name], args, isNew: true, write };
    }
    const variable = asVariable(head);
    if (!variable || this.names.has(variable)) return leaf(this.dotted(variable?.value ?? value));
    const name = this.fresh.take(inherited);
    this.names.set(variable, name);
    return leaf(atom(name));
  }
}
