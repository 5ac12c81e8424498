// The type of a helper: a goal's type, abstracted over given terms and the variables that it needs.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { identical } from "../../core/analysis/identical.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { DeepReader } from "../../core/eval/read-back.ts";
import {
  type Context,
  type Head,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { binder, binding, piOver } from "../../core/syntax/terms.ts";
import { asVariable, envOf, valuesOf } from "../../core/syntax/values.ts";
import { abstractorFor } from "../../elaborate/with/abstraction.ts";
import type { Scope } from "../../scope/names/scope.ts";
import { argInfo, type Hiding, VISIBLE } from "../../syntax/arg-info.ts";
import { FreshNames } from "../goal/fresh-names.ts";
import type { GoalPlace } from "../goal/place.ts";
import type { Rewrite } from "../goal/rewrite.ts";

/** An argument that the user has given to the helper. */
export interface Given {
  readonly hiding: Hiding;
  /** A name for it, if it is no variable or is passed by name. */
  readonly name: string | null;
  readonly value: Value;
  readonly type: Value;
}

interface Parameter {
  readonly variable: Variable;
  readonly name: string;
  readonly hiding: Hiding;
  readonly type: Value;
}

/** Reads terms as they are written, with variables for some. A module that a `let` applies is seen through. */
class Replacer extends DeepReader {
  readonly found = new Set<Variable>();

  constructor(
    protected override readonly machine: Machine,
    context: Context,
    private readonly terms: ReadonlyMap<Variable, Value>,
  ) {
    super(machine, context);
    for (const variable of terms.keys()) this.bind(variable);
  }

  protected override readHead(value: Head): Term {
    const { machine } = this;
    for (const [variable, term] of this.terms) {
      if (!identical(machine, machine.force(term), value)) continue;
      this.found.add(variable);
      return super.readHead(variable.value);
    }
    const isLocal = value.tag === "call" && value.global.name.copy?.application.traits.inLet;
    return super.readHead(isLocal ? machine.forceInline(value) : value);
  }
}

/** Lives inside a speculation. */
export class HelperType {
  private readonly parameters: Parameter[] = [];
  /** The terms that have been abstracted, by their variables. */
  private readonly terms = new Map<Variable, Value>();
  private readonly result: Value;

  /** `shared` are the variables that are in scope where the helper is declared. */
  constructor(
    private readonly place: GoalPlace,
    private readonly how: Rewrite,
    private readonly shared: ReadonlySet<Variable>,
    args: readonly Given[],
    abstracts: (arg: Given) => boolean,
  ) {
    for (const arg of args) {
      const own = asVariable(place.machine.force(arg.value));
      const isFree = own && !this.has(own);
      const variable = isFree ? own : new Variable(binder("w", VISIBLE), arg.type);
      const type = this.needing(variable.type);
      const name = arg.name ?? this.nameOf(variable);
      this.parameters.push({ variable, name, hiding: arg.hiding, type });
      if (!isFree && abstracts(arg)) this.terms.set(variable, place.rewritten(arg.value, how));
    }
    this.result = this.needing(place.goal.meta.type);
  }

  private has(variable: Variable): boolean {
    return this.shared.has(variable) || this.parameters.some((each) => each.variable === variable);
  }

  private nameOf(variable: Variable): string {
    return this.place.names.get(variable) ?? variable.binder.name;
  }

  /** A term that does not occur as it is written is looked for in the normal form, as `with` does. */
  private abstracted(type: Value): Value {
    const { machine, env, checker } = this.place;
    const values = envOf([
      ...valuesOf(env.context.env),
      ...[...this.terms.keys()].map(({ value }) => value),
    ]);
    const replacer = new Replacer(machine, env.context, this.terms);
    let result = delay(values, replacer.read(this.place.rewritten(type, this.how)));
    for (const [variable, term] of this.terms) {
      if (replacer.found.has(variable)) continue;
      const abstractor = abstractorFor(checker.conversion, env.context, term, variable);
      for (const each of this.terms.keys()) abstractor.bind(each);
      const normal = abstractor.read(result);
      if (abstractor.found) result = delay(values, normal);
    }
    return result;
  }

  /** The abstracted type. The variables that it lacks become hidden parameters. */
  private needing(given: Value): Value {
    const { machine } = this.place;
    const result = this.abstracted(given);
    const depth = ({ context }: Variable) => context?.depth ?? 0;
    for (const variable of [...freeVariables(machine, result)].sort(
      (a, b) => depth(a) - depth(b),
    )) {
      if (this.has(variable)) continue;
      const type = this.needing(variable.type);
      const hiding = variable.binder.info.hiding === "instance" ? "instance" : "hidden";
      this.parameters.push({ variable, name: this.nameOf(variable), hiding, type });
    }
    return result;
  }

  /** The function type. Its binders are named for `scope`, and avoid the names in `taken`. */
  valueIn(scope: Scope, taken: Iterable<string>): Value {
    const { machine, env } = this.place;
    const reader = new DeepReader(machine, env.context.prefix(0));
    for (const variable of this.shared) reader.bind(variable);
    const fresh = new FreshNames(scope, new Set(), taken);
    const telescope = this.parameters.map(({ variable, name, hiding, type }) => {
      const entry = binding(
        binder(fresh.take(name), argInfo(hiding, variable.binder.info)),
        reader.read(type),
      );
      reader.bind(variable);
      return entry;
    });
    return delay(
      envOf([...this.shared].map(({ value }) => value)),
      piOver(telescope, reader.read(this.result)),
    );
  }
}
