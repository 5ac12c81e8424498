// Gives each variable a name that nothing else in view has.
import { RestrictedVariable } from "../../core/cubical/restriction.ts";
import type { Context, Variable } from "../../core/syntax/model.ts";
import type { Scope } from "../../scope/names/scope.ts";

const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";

export function subscript(number: number): string {
  return [...String(number)].map((digit) => SUBSCRIPTS[Number(digit)]).join("");
}

/** `x`, `x₁`, `x₂`; and `x1`, `x2`; and `x'`, `x''`. An operator's last word takes the number. */
export function nextName(name: string): string {
  if (name.endsWith("'")) return `${name}'`;
  const [, stem, digits, tail] = /^(.*?)([0-9]+|[₀-₉]+)?(_?)$/u.exec(name) ?? ["", name, "", ""];
  if (/^[0-9]/.test(digits ?? "")) return `${stem}${Number(digits) + 1}${tail}`;
  const number = Number([...(digits ?? "")].map((digit) => SUBSCRIPTS.indexOf(digit)).join(""));
  return `${stem}${subscript(number + 1)}${tail}`;
}

export interface NamingOptions {
  /** The variables that values may mention. Shadowed ones are renamed. */
  readonly context?: Context;
  /** The variables that the user can name, with those names. */
  readonly names?: ReadonlyMap<Variable, string>;
  /** Of the other variables of the context, those with the first claim on their names. */
  readonly namedFirst?: readonly Variable[];
  /** The rest of the context is not shown anywhere near, so a binder may take one of its names. */
  readonly withoutContext?: boolean;
  /** As Agda prints, for the clients and metaprograms that read its text: no declared syntax. */
  readonly asAgda?: boolean;
}

export class VariableNames {
  private readonly names = new Map<Variable, string>();
  private readonly taken = new Set<string>();
  /** Whether a variable that was not given a name is known to be out of scope. */
  private readonly knowsScope: boolean;
  /** Generalisation makes names such as `A.a`, which no binder could have. */
  private readonly keepsDots: boolean;

  /** Without `names`, the last variable of `context` with each name is taken to be in scope. */
  constructor(
    private readonly scope: Scope,
    { context, names: given, namedFirst = [], withoutContext, asAgda = false }: NamingOptions,
  ) {
    this.keepsDots = asAgda;
    this.knowsScope = given !== undefined;
    const variables = context?.variables() ?? [];
    for (const [variable, name] of given ?? []) this.assign(variable, name);
    for (const variable of given ? [] : variables.toReversed()) {
      const { name } = variable.binder;
      if (name !== "_" && !this.taken.has(name)) this.assign(variable, name);
    }
    for (const variable of withoutContext ? namedFirst : [...namedFirst, ...variables])
      this.of(variable);
  }

  /** A variable from outside the context is named when it is first met. */
  of(variable: Variable): string {
    if (variable instanceof RestrictedVariable) return this.of(variable.original);
    return (
      this.names.get(variable) ??
      this.assign(variable, this.fresh(variable.binder.name, "x", this.knowsScope))
    );
  }

  /** Names a bound variable for as long as `work` runs. */
  binding<T>(variable: Variable, nameless: string, work: (name: string) => T): T {
    const { name: own } = variable.binder;
    const wanted = this.keepsDots ? own : own.slice(own.lastIndexOf(".") + 1);
    const name = this.assign(
      variable,
      this.fresh(/^\d/.test(wanted) && wanted !== own ? "_" : wanted, nameless, true),
    );
    const result = work(name);
    this.taken.delete(name);
    return result;
  }

  /** Like `binding`, but the variable takes a name only if `work` asks for it with `of`. */
  bindingOnDemand<T>(variable: Variable, work: () => T): T {
    const result = work();
    this.taken.delete(this.names.get(variable) ?? "");
    return result;
  }

  private assign(variable: Variable, name: string): string {
    this.names.set(variable, name);
    this.taken.add(name);
    return name;
  }

  private fresh(wanted: string, nameless: string, isNew: boolean): string {
    const { scope, taken } = this;
    const hides = (name: string) =>
      scope.local(name) !== null ||
      scope.names([], name).some((entry) => entry.name.kind !== "variable");
    let name = wanted === "_" || wanted === "" ? nameless : wanted;
    while (taken.has(name) || ((isNew || name !== wanted) && hides(name))) name = nextName(name);
    return name;
  }
}
