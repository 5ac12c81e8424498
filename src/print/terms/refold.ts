// Finds how the user would write a definition or projection: through which opened module, and
// without which parameters. `open Monoid M` makes `M .Monoid._∙_ x y` read `x ∙ y`.
import { identical } from "../../core/analysis/identical.ts";
import { applySpine } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { applyToVariables, isNeutral, openPis, prefixOf } from "../../core/eval/typing.ts";
import {
  type Call,
  type Context,
  type Global,
  type Head,
  type Spine,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { UNKNOWN, UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { fullName, type Speller, type Spelt } from "./spelling.ts";

export interface ValueArgument {
  readonly value: Value;
  readonly info: ArgInfo;
}

export interface Refolded {
  readonly spelt: Spelt;
  readonly args: readonly ValueArgument[];
}

export function argumentsOf({ args, infos }: Spine, from = 0, to = args.length): ValueArgument[] {
  return args.slice(from, to).map((value, index) => ({ value, info: infos[from + index] }));
}

const visibleCount = (args: readonly ValueArgument[]): number =>
  args.filter(({ info }) => info.hiding === "visible").length;

/** First-order matching of what a copy stands for against a value, through aliases. */
class Matcher {
  readonly found = new Map<Variable, Value>();

  constructor(
    private readonly machine: Machine,
    private readonly unknowns: readonly Variable[],
    /** Whether an unknown may stand for a value. */
    private readonly allows: (unknown: Variable, value: Value) => boolean,
  ) {}

  matches(patternValue: Value, subject: Value): boolean {
    const { machine } = this;
    const pattern = machine.forceInline(patternValue);
    const value = machine.forceInline(subject);
    if (pattern.tag === "rigid" && this.unknowns.includes(pattern.variable)) {
      if (pattern.args.length === 0) return this.assign(pattern.variable, subject);
      const kept = isNeutral(value) ? value.args.length - pattern.args.length : -1;
      if (!isNeutral(value) || kept < 0) return false;
      return (
        this.spine(pattern, value, kept) && this.assign(pattern.variable, prefixOf(value, kept))
      );
    }
    if (pattern.tag === "call" && value.tag === "call") {
      return (
        pattern.global === value.global &&
        pattern.args.length === value.args.length &&
        this.spine(pattern, value, 0)
      );
    }
    if (pattern.tag === "con" && value.tag === "con" && pattern.global === value.global) {
      return (
        pattern.args.length === value.args.length &&
        pattern.args.every((arg, i) => this.matches(arg, value.args[i]))
      );
    }
    return identical(machine, pattern, value);
  }

  /** Hidden arguments may differ in form, if there are others for them to follow from. */
  private spine(pattern: Spine, value: Spine, offset: number): boolean {
    const isHidden = ({ hiding }: ArgInfo) => hiding === "hidden";
    const lenient = !pattern.infos.every(isHidden);
    return pattern.args.every(
      (arg, i) =>
        this.matches(arg, value.args[offset + i]) || (lenient && isHidden(pattern.infos[i])),
    );
  }

  private assign(variable: Variable, value: Value): boolean {
    if (!this.allows(variable, value)) return false;
    const old = this.found.get(variable);
    if (!old) this.found.set(variable, value);
    return !old || identical(this.machine, old, value);
  }
}

export class Refolder {
  constructor(
    private readonly machine: Machine,
    private readonly speller: Speller,
    /** The module that the text is to stand in. */
    private readonly module: QName,
    private readonly context: Context | undefined,
  ) {}

  /** How many leading arguments of `name` are supplied by the place where it is written. */
  implied(name: QName): number {
    const { signature } = this.machine;
    const application = name.copy?.application;
    if (!application?.traits.inLet) return signature.sharedParameters(this.module, name);
    const section = signature.global(application).definition;
    const telescope = (section.kind === "section" && section.application?.telescope) || [];
    const variables = this.context?.variables() ?? [];
    const own = telescope.findIndex(
      ({ binder }, index) => binder.name !== variables[index]?.binder.name,
    );
    return own < 0 ? telescope.length : own;
  }

  /** A call whose arguments hold no projection. */
  call(call: Call): Refolded {
    const { name } = call.global;
    const asWritten = (spelt: Spelt) => ({ spelt, args: argumentsOf(call, this.implied(name)) });
    const unfolded = this.machine.forceInline(call);
    const original =
      unfolded.tag === "call" && unfolded.global.name === name.canonical ? unfolded : null;
    const own = this.speller.byParents(name);
    for (const spelt of this.speller.spellings(name)) {
      if (spelt.name === name) {
        const plain = asWritten(spelt);
        const mayShorten = original && spelt.qualifier.length > 0 && !name.copy;
        return (
          (mayShorten && this.shortened(name, original, true, visibleCount(plain.args))) || plain
        );
      }
      // What was written through a module application beats another qualified name for it.
      if (own && name.copy && spelt.qualifier.length > 0) break;
      const args = original && this.through(spelt.name, original, true);
      if (args) return { spelt, args };
    }
    if (own) return asWritten(own);
    if (!original || original === call) return asWritten(fullName(name));
    return {
      spelt: fullName(name.canonical),
      args: argumentsOf(original, this.implied(name.canonical)),
    };
  }

  /** A value that ends in the projection `field`, if a copy of that projection can express it. */
  projection(value: Head, field: Global): Refolded | null {
    for (const spelt of this.speller.spellings(field.name)) {
      // Inside the record's own module, the record is among the implied parameters.
      if (!spelt.name.copy && !this.module.isWithin(spelt.name.parent ?? spelt.name))
        return spelt.qualifier.length > 0 ? this.shortened(field.name, value, false, 1) : null;
      const args = this.through(spelt.name, value, false);
      if (args) return { spelt, args };
    }
    return null;
  }

  /** `value` through a module application that leaves it fewer than `count` visible arguments. */
  private shortened(name: QName, value: Head, extensible: boolean, count: number): Refolded | null {
    for (const spelt of count > 0 ? this.speller.spellings(name) : []) {
      const args = spelt.name.copy && this.through(spelt.name, value, extensible);
      if (args && visibleCount(args) < count) return { spelt, args };
    }
    // One in a submodule may take a record, of which `value` is a field's field.
    const record =
      !extensible && isNeutral(value) && value.args.filter(({ tag }) => tag === "field").length > 1;
    for (const spelt of record ? this.speller.nestedCopies(name) : []) {
      const isShorter = spelt.name.copy?.original.copy;
      const args = isShorter && this.through(spelt.name, value, false);
      if (args && visibleCount(args) <= count) return { spelt, args };
    }
    return null;
  }

  /** The arguments that make `name` stand for `value`. A call may have further ones. */
  private through(name: QName, value: Head, extensible: boolean): ValueArgument[] | null {
    const { machine } = this;
    const global = machine.signature.global(name);
    const variables = this.parametersOf(global);
    if (!variables) return null;
    const infos = variables.map(({ binder }) => binder.info);
    const pattern = machine.forceInline(
      applySpine(
        global.call,
        variables.map((variable) => variable.value),
        infos,
      ),
    );
    let subject = value;
    let rest: ValueArgument[] = [];
    if (
      extensible &&
      pattern.tag === "call" &&
      value.tag === "call" &&
      value.args.length >= pattern.args.length
    ) {
      subject = prefixOf(value, pattern.args.length);
      rest = argumentsOf(value, pattern.args.length);
    }
    const implied = this.implied(name);
    const matcher = new Matcher(machine, variables, (unknown, found) => {
      const position = variables.indexOf(unknown);
      return position >= implied || this.isParameter(found, position, unknown.binder.name);
    });
    if (!matcher.matches(pattern, subject)) return null;
    const args = [
      ...variables.map((variable, i) => ({
        value: matcher.found.get(variable) ?? UNKNOWN,
        info: infos[i],
      })),
      ...rest,
    ];
    const shown = args.slice(implied);
    return shown.some(({ value, info }) => value === UNKNOWN && info.hiding === "visible")
      ? null
      : shown;
  }

  /** Whether `value` is the module parameter at `position`. Matching may have moved it. */
  private isParameter(value: Value, position: number, name: string): boolean {
    const variable = asVariable(this.machine.force(value));
    const expected = this.context?.prefix(position + 1).variable;
    return expected?.binder.name === name ? variable === expected : variable?.binder.name === name;
  }

  /** Variables for the arguments that `global` takes before it unfolds to its original. */
  private parametersOf(global: Global): readonly Variable[] | null {
    const { machine } = this;
    const { definition } = global;
    if (definition.kind === "invalid") return null;
    let count = definition.kind === "alias" ? definition.arity : 0;
    if (definition.kind === "projection") count = definition.parameterCount + 1;
    if (
      definition.kind === "alias" &&
      global.name.kind === "field" &&
      definition.parameterCount !== null
    ) {
      count = Math.max(count, definition.parameterCount + 1);
    }
    let { variables } = openPis(machine, global.type, count);
    // A copy of a copy unfolds to a lambda for each argument of the inner application.
    const isNested = !!global.name.copy?.original.copy;
    while (
      isNested &&
      variables.length === count &&
      machine.forceInline(applyToVariables(global.call, variables)).tag === "lam"
    ) {
      ({ variables } = openPis(machine, global.type, ++count));
    }
    return variables.length === count
      ? variables.map(({ binder }) => new Variable(binder, UNTYPED))
      : null;
  }
}
