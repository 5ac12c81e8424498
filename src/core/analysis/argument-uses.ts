// How a definition uses each of its arguments.
// Answers are computed from the definition on demand, so interface files hold none.
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Machine } from "../eval/machine.ts";
import { instantiate, openPis } from "../eval/typing.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import type {
  DataDefinition,
  FunctionDefinition,
  Global,
  Value,
  Variable,
} from "../syntax/model.ts";
import { asVariable } from "../syntax/values.ts";
import { both, type Variance } from "../syntax/variance.ts";
import { walk } from "./free-variables.ts";
import { bodyWithArgument, inspects, OccurrenceWalk, WHOLE } from "./occurrence-walk.ts";
import { visibilityInside } from "./own-visibility.ts";

type Table = Map<Global, (Variance | undefined)[]>;

function store(table: Table, global: Global, position: number, occurrence: Variance): void {
  const row = table.get(global) ?? [];
  row[position] = occurrence;
  table.set(global, row);
}

const PRAGMA_OCCURRENCES: Readonly<Record<string, Variance | undefined>> = {
  _: "unused",
  "++": "strict",
  "+": "positive",
  "-": "negative",
};

/** The arguments of a path type, and of a composition, that are strictly positive. */
const CUBICAL_POSITIVE: readonly (readonly [BuiltinName, readonly number[]])[] = [
  ["PATHP", [1]],
  ["primHComp", [1, 3, 4]],
];

const MONOTONE_SIZE_BUILTINS = ["SIZELT", "SIZESUC", "SIZEMAX"] as const;

/**
 * What an answer is for. To `positivity`, an argument that is only the type of others may be
 * unused. To `equality` it is not: it decides by which rules those are compared.
 */
type Purpose = "positivity" | "equality";

/** The least fixed point of the occurrences that one question leads to. */
class Query {
  private readonly assumed: Table = new Map();
  private visited: Table = new Map();
  private cyclic = false;
  private changed = false;
  /** Whether the answer rests on something that is not finished, and so must not be kept. */
  private provisional = false;

  constructor(
    private readonly machine: Machine,
    private readonly purpose: Purpose,
  ) {}

  solve(global: Global, position: number): Variance {
    let result: Variance;
    do {
      this.visited = new Map();
      this.cyclic = this.changed = false;
      result = this.occurrence(global, position);
    } while (this.cyclic && this.changed);
    if (this.provisional) return result;
    for (const [each, row] of this.visited) {
      Object.assign(this.machine.argumentUses(each)[this.purpose], row);
    }
    return result;
  }

  private occurrence(global: Global, position: number): Variance {
    const { machine } = this;
    if (!machine.sees(global)) return "mixed";
    const known = machine.argumentUses(global)[this.purpose][position];
    if (known) return known;
    const assumed = this.assumed.get(global)?.[position] ?? "unused";
    if (this.visited.get(global)?.[position]) {
      this.cyclic = true;
      return assumed;
    }
    store(this.visited, global, position, assumed);
    const found = machine.withVisibility(visibilityInside(global), () =>
      this.purpose === "equality" && this.decidesTypes(global, position)
        ? "mixed"
        : this.compute(global, position),
    );
    const result = both(assumed, found);
    this.changed ||= result !== assumed;
    store(this.assumed, global, position, result);
    store(this.visited, global, position, result);
    return result;
  }

  private unfinished(): Variance {
    this.provisional = true;
    return "mixed";
  }

  /** Whether the argument tells types apart, or is in the type of the result or of one in use. */
  private decidesTypes(global: Global, position: number): boolean {
    const { machine } = this;
    const { variables, result } = openPis(machine, global.type);
    const variable = variables.at(position);
    if (!variable || usesRelevantly(machine, result, variable)) return true;
    const { kind } = global.definition;
    if ((kind === "data" || kind === "record") && !hasBuiltinType(machine, variable, "SIZE"))
      return true;
    return variables.some(
      ({ type }, later) =>
        later > position &&
        usesRelevantly(machine, type, variable) &&
        this.occurrence(global, later) !== "unused",
    );
  }

  private compute(global: Global, position: number): Variance {
    const { machine } = this;
    const { definition } = global;
    const keeps = ([name, positions]: (typeof CUBICAL_POSITIVE)[number]) =>
      machine.builtins.get(name) === global && positions.includes(position);
    if (machine.cubical !== null && CUBICAL_POSITIVE.some(keeps)) return "strict";
    switch (definition.kind) {
      case "function":
        return definition.complete ? this.inClauses(definition, position) : this.unfinished();
      case "data":
        if (!definition.constructors) return this.unfinished();
        if (position < definition.parameterCount) {
          return this.inConstructors(global, definition.parameterCount, position);
        }
        return position === definition.parameterCount && this.isSized(global, definition)
          ? "positive"
          : "mixed";
      case "record":
        if (global === machine.builtins.get("INFINITY")) return "guarded";
        if (!definition.con) return this.unfinished();
        return this.inConstructors(global, definition.parameterCount, position);
      case "postulate": {
        if (MONOTONE_SIZE_BUILTINS.some((name) => machine.builtins.get(name) === global)) {
          return "strict";
        }
        const { polarities } = global.entry.attributes;
        if (!polarities) {
          const { variables } = openPis(machine, global.type, position + 1);
          return variables.at(position)?.binder.info.polarity ?? "mixed";
        }
        const own = position - machine.signature.sharedParameters(global.name, global.name);
        return PRAGMA_OCCURRENCES[polarities[own]] ?? "mixed";
      }
      case "projection":
        // Applied to its record it drops them, so one that is passed as a function does as well.
        return position < definition.parameterCount ? "unused" : "mixed";
      case "constructor":
      case "section":
      case "alias":
      case "primitive":
      case "level":
      case "sort":
      case "variable":
      case "invalid":
        return "mixed";
    }
  }

  private search(
    targets: readonly Variable[],
    run: (walk: OccurrenceWalk) => void,
    argumentOccurrence = (global: Global, position: number) => this.occurrence(global, position),
  ): Variance {
    let result: Variance = "unused";
    run(
      new OccurrenceWalk(this.machine, {
        believesAnnotations: this.purpose === "positivity",
        isTarget: (head) => targets.some((target) => target === head),
        found: (_, place) => (result = both(result, place.occurrence)) === "mixed",
        argumentOccurrence,
        provisional: () => (this.provisional = true),
      }),
    );
    return result;
  }

  private inClauses({ clauses, reduces }: FunctionDefinition, position: number): Variance {
    const matched = clauses.some(({ patterns }) =>
      patterns.some((pattern, i) =>
        i === position ? inspects(pattern) : i < position && pattern.tag === "field",
      ),
    );
    if (matched || !reduces || clauses.length === 0) return "mixed";
    let result: Variance = "unused";
    for (const clause of clauses) {
      if (clause.body === null) continue;
      const { body, variables } = bodyWithArgument(clause, position);
      result = both(
        result,
        this.search(variables, (walk) => walk.value(body, WHOLE)),
      );
      if (result === "mixed") break;
    }
    return result;
  }

  private inConstructors(type: Global, parameterCount: number, position: number): Variance {
    const { variables } = openPis(this.machine, type.type, parameterCount);
    if (position >= variables.length) return "mixed";
    const parameters = variables.map((variable) => variable.value);
    return this.search([variables[position]], (walk) => walk.constructors(type, parameters, WHOLE));
  }

  /** Whether this argument is in the type of a later one, other than one that a function ignores. */
  private isDependedOn(global: Global, position: number): boolean {
    const { variables } = openPis(this.machine, global.type);
    const isIgnored = (later: number) =>
      global.definition.kind === "function" && this.occurrence(global, later) === "unused";
    return variables.some(
      ({ type }, later) =>
        later > position &&
        usesRelevantly(this.machine, type, variables[position]) &&
        !isIgnored(later),
    );
  }

  /**
   * A family grows with its first index if that is a size, and each constructor takes a size `i`,
   * uses it positively, and builds the family at `i` or a successor of it.
   */
  private isSized(type: Global, { parameterCount, constructors }: DataDefinition): boolean {
    const { machine } = this;
    if (!machine.options.sizedTypes) return false;
    const { variables } = openPis(machine, type.type, parameterCount + 1);
    const index = variables.pop();
    if (!index || !hasBuiltinType(machine, index, "SIZE")) return false;
    const parameters = variables.map((variable) => variable.value);
    return (constructors ?? []).every((con) => {
      const opened = openPis(machine, instantiate(machine, con.type, parameters));

      const target = machine.whnf(opened.result);
      if (target.tag !== "call") return false;
      const [first, ...others] = target.args.slice(parameterCount);
      let base = machine.whnf(first);
      while (base.tag === "call" && base.global === machine.builtins.get("SIZESUC")) {
        base = machine.whnf(base.args[0]);
      }
      const size = opened.variables.find((each) => each === asVariable(base));
      if (!size || !hasBuiltinType(machine, size, "SIZE")) return false;
      if (others.some((other) => usesRelevantly(machine, other, size))) return false;
      const use = this.search(
        [size],
        (walk) => opened.variables.forEach((field) => walk.value(field.type, WHOLE)),
        (global, at) => (this.isDependedOn(global, at) ? "mixed" : this.occurrence(global, at)),
      );
      return use !== "negative" && use !== "mixed";
    });
  }
}

export function hasBuiltinType(
  machine: Machine,
  variable: Variable,
  builtin: BuiltinName,
): boolean {
  const type = machine.whnf(variable.type);
  return type.tag === "call" && type.global === machine.builtins.get(builtin);
}

/** Whether `variable` occurs in `value` outside the irrelevant arguments of applications. */
export function usesRelevantly(machine: Machine, value: Value, variable: Variable): boolean {
  let found = false;
  walk(machine, value, (part) => {
    found ||= part.tag === "rigid" && part.variable === variable;
    if (found || (part.tag !== "call" && part.tag !== "rigid")) return !found;
    if (part.infos.every((info) => info.relevance !== IRRELEVANT)) return true;
    found = part.args.some(
      (arg, i) => part.infos[i].relevance !== IRRELEVANT && usesRelevantly(machine, arg, variable),
    );
    return false;
  });
  return found;
}

/** Mixed for whatever is unfinished, or abstract or opaque from here. */
function use(machine: Machine, global: Global, position: number, purpose: Purpose): Variance {
  if (!machine.sees(global)) return "mixed";
  const known = machine.argumentUses(global)[purpose][position];
  return known ?? new Query(machine, purpose).solve(global, position);
}

/** How what is passed to `global` at `position` occurs in the call, for the positivity check. */
export function argumentOccurrence(machine: Machine, global: Global, position: number): Variance {
  return use(machine, global, position, "positivity");
}

/** Whether two calls of `global` that differ at `position` only are equal, whatever they unfold to. */
export function ignoresArgument(machine: Machine, global: Global, position: number): boolean {
  return use(machine, global, position, "equality") === "unused";
}
