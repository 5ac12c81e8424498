// One clause as the place that recursive calls are made from: what its patterns let them shrink.
import { somePart } from "../core/analysis/free-variables.ts";
import { leftHandSide, openClause } from "../core/eval/clause.ts";
import { demand } from "../core/eval/evaluate.ts";
import type { Machine } from "../core/eval/machine.ts";
import {
  applyToVariables,
  extendAll,
  isNeutral,
  openArguments,
  openPis,
  typeOfNeutral,
} from "../core/eval/typing.ts";
import type { BuiltinName } from "../core/syntax/builtins.ts";
import { constructorOf, projectionOf } from "../core/syntax/definitions.ts";
import type {
  Clause,
  Context,
  Global,
  Head,
  Pattern,
  Value,
  Variable,
} from "../core/syntax/model.ts";
import { varLevel } from "../core/syntax/numbers.ts";
import { UNKNOWN, UNTYPED, varPattern } from "../core/syntax/terms.ts";
import { TERMINATION_LIMITS } from "./limits.ts";
import { mentionsAgain } from "./references.ts";
import type { Shape, ShapeReader } from "./shapes.ts";
import type { SizeBounds } from "./structural-order.ts";

/** Without K, only a value of a data or record type is known to be built as its pattern says. */
export interface Masks {
  argument(position: number): boolean;
  readonly result: boolean;
}

const UNMASKED: Masks = { argument: () => false, result: false };

/** Which arguments of `global`, and whether its result, give no decrease. */
export function masksOf(machine: Machine, global: Global): Masks {
  if (!machine.options.withoutK) return UNMASKED;
  const endsInData = (type: Value) => {
    const end = machine.whnf(openArguments(machine, type).result);
    if (end.tag !== "call") return false;
    // A point of the interval has no parts, and is no other type in disguise.
    return (
      ["data", "record"].includes(end.global.definition.kind) ||
      end.global === machine.builtins.get("INTERVAL")
    );
  };
  const { variables, result } = openArguments(machine, global.type);
  const masked = variables.map((variable) => !endsInData(variable.type));
  return { argument: (position) => masked[position] ?? true, result: !endsInData(result) };
}

function builtinType(machine: Machine, variable: Variable, builtin: BuiltinName): Head | null {
  if (!machine.builtins.has(builtin)) return null;
  const type = machine.whnf(variable.type);
  return type.tag === "call" && type.global === machine.builtins.get(builtin) ? type : null;
}

/** Whether projecting this field peels a layer off a corecursive value. */
export function isObservation(machine: Machine, field: Global): boolean {
  if (field === machine.builtins.get("FLAT")) return true;
  const { owner, parameterCount } = projectionOf(field);
  const record = owner.definition;
  if (record.kind !== "record" || !record.coinductive) return false;
  const { result } = openPis(machine, field.type, parameterCount + 1);
  const leadsBack = (part: Head) => part.tag === "call" && mentionsAgain(part.global, owner);
  return somePart(machine, result, leadsBack);
}

const hasDot = (pattern: Pattern): boolean =>
  pattern.tag === "dot" || (pattern.tag === "con" && pattern.args.some(hasDot));

/** Whether a function may take its first arguments from a clause around it. */
function isLocal(machine: Machine, { name, definition }: Global): boolean {
  if (definition.kind === "function" && definition.origin.kind !== "declared") return true;
  return !!name.parent && machine.signature.sharedParameters(name.parent, name) > 0;
}

export class CallSite implements SizeBounds {
  readonly context: Context;
  /** With the clause eta-expanded, so that it takes every argument that its type shows. */
  readonly patterns: readonly Shape[];
  readonly body: Value;
  readonly depth: number;
  /**
   * Whether unification or `with` may have rewritten the types in the clause. Agda leaves those in
   * normal form, so only here is an argument that was inferred from them compared in that form.
   */
  readonly isRefined: boolean;
  private readonly bounded = new Set<Variable>();

  constructor(
    private readonly machine: Machine,
    private readonly shapes: ShapeReader,
    global: Global,
    clause: Clause,
  ) {
    const opened = openClause(clause);
    this.isRefined = isLocal(machine, global) || clause.patterns.some(hasDot);
    const left = demand(leftHandSide(global, clause, opened));
    const type = isNeutral(left) ? typeOfNeutral(machine, left) : UNTYPED;
    const extra = openPis(machine, type, TERMINATION_LIMITS.arguments).variables;
    if (extra.length === TERMINATION_LIMITS.arguments) shapes.reached.add("arguments");
    this.context = extendAll(opened.context, extra);
    this.body = applyToVariables(opened.body ?? UNKNOWN, extra);
    this.patterns = [
      ...clause.patterns.map((pattern, i) => this.patternShape(pattern, opened.args[i])),
      ...extra.map((variable) => shapes.pattern(variable.value, true)),
    ];
    if (machine.builtins.has("SIZELT")) {
      const first = clause.telescope.length;
      const added = extra.map((_, i) => varPattern(varLevel(first + i)));
      this.noteBounded([...clause.patterns, ...added], false, this.context.variables());
    }
    this.depth = Math.max(0, ...[...this.bounded].map((variable) => this.chainFrom(variable)));
  }

  private patternShape(pattern: Pattern, value: Value): Shape {
    if (pattern.tag === "dot")
      return this.shapes.forced(value, this.machine.options.forcedArgumentRecursion);
    const shape = this.shapes.pattern(value, true);
    if (pattern.tag !== "con" || value.tag !== "con" || shape.kind !== "built") return shape;
    const parts = pattern.args.map((arg, i) => this.patternShape(arg, value.args[i]));
    return { ...shape, parts: this.shapes.measured(pattern.global, parts) };
  }

  /**
   * `j : Size< i` proves a decrease only where evaluation cannot assume it freely: inside the
   * constructor of a data type or an inductive record without eta, or after a coinductive projection.
   */
  private noteBounded(patterns: readonly Pattern[], outer: boolean, variables: Variable[]): void {
    let counts = outer;
    for (const pattern of patterns) {
      if (pattern.tag === "field") {
        const record = projectionOf(pattern.global).owner.definition;
        counts = record.kind === "record" && record.coinductive;
      } else if (pattern.tag === "con") {
        const owner = constructorOf(pattern.global).owner.definition;
        const inductive =
          owner.kind !== "record" || (owner.recursive && !owner.eta && !owner.coinductive);
        this.noteBounded(pattern.args, inductive, variables);
      } else if (pattern.tag === "var" && counts) this.bounded.add(variables[pattern.level]);
    }
  }

  private chainFrom(variable: Variable): number {
    const bound = this.of(variable);
    return bound ? 1 + (bound.kind === "part" ? this.chainFrom(bound.variable) : 0) : 0;
  }

  of(variable: Variable): Shape | null {
    const type = this.bounded.has(variable) && builtinType(this.machine, variable, "SIZELT");
    return type && type.tag === "call" ? this.shapes.argument(type.args[0], true, true) : null;
  }

  isSize(variable: Variable): boolean {
    return (["SIZE", "SIZELT"] as const).some((builtin) =>
      builtinType(this.machine, variable, builtin),
    );
  }
}
