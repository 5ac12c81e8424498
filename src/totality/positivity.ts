// Strict positivity of the data and record types of a mutual block.
import { openClause } from "../core/clause.ts";
import type { Machine } from "../core/machine.ts";
import { Global } from "../core/model.ts";
import { inside, OccurrenceWalk, type Place, type Step, WHOLE } from "../core/occurrence-walk.ts";
import { both, isStrictlyPositive, type Occurrence, within } from "../core/occurrence.ts";
import { argumentOccurrence } from "../core/occurrences.ts";
import { visibilityInside } from "../core/own-visibility.ts";
import { openPis } from "../core/typing.ts";
import { cycles, definingTerms, referencesIn } from "./references.ts";

export interface PositivityFailure {
  readonly global: Global;
  /** From the definition of `global` to the offending occurrence of it, outermost step first. */
  readonly path: readonly Step[];
}

export interface Positivity {
  readonly notStrictlyPositive: PositivityFailure[];
  /** The record types that occur in their own definitions. */
  readonly recursive: Set<Global>;
  /** Those that do so with no data constructor or `∞` between, so that eta would never end. */
  readonly unguarded: Set<Global>;
}

interface Edge {
  readonly target: Global;
  readonly place: Place;
}

const isType = ({ definition }: Global) =>
  definition.kind === "data" || definition.kind === "record";

function edgesFrom(machine: Machine, global: Global, targets: ReadonlySet<Global>): Edge[] {
  const edges: Edge[] = [];
  const walk = new OccurrenceWalk(machine, {
    isTarget: (head) => head instanceof Global && targets.has(head),
    found: (target, place) => {
      const repeats = (edge: Edge) =>
        edge.target === target && edge.place.occurrence === place.occurrence;
      if (target instanceof Global && !edges.some(repeats)) edges.push({ target, place });
      return false;
    },
    argumentOccurrence: (head, position) => argumentOccurrence(machine, head, position),
    provisional: () => undefined,
  });
  const { definition } = global;
  const root = inside(WHOLE, "strict", { kind: "definition", global });
  machine.withVisibility(visibilityInside(global), () => {
    if (definition.kind === "function") {
      for (const clause of definition.clauses) {
        const { body } = openClause(clause);
        if (body) walk.value(body, root);
      }
    } else if (definition.kind === "data" || definition.kind === "record") {
      const { variables } = openPis(machine, global.type, definition.parameterCount);
      walk.constructors(
        global,
        variables.map((variable) => variable.value),
        root,
      );
    }
  });
  return edges;
}

interface Route {
  readonly end: Global;
  readonly occurrence: Occurrence;
  readonly places: readonly Place[];
}

/** A shortest way back to `start` for each kind of occurrence. */
function loopsOf(start: Global, edges: ReadonlyMap<Global, readonly Edge[]>): Route[] {
  const routes: Route[] = [];
  const extend = ({ end, occurrence: outer, places }: Route) => {
    for (const { target, place } of edges.get(end) ?? []) {
      const occurrence = within(outer, place.occurrence);
      if (routes.some((route) => route.end === target && route.occurrence === occurrence)) continue;
      routes.push({ end: target, occurrence, places: [...places, place] });
    }
  };
  extend({ end: start, occurrence: "strict", places: [] });
  for (const route of routes) extend(route);
  return routes.filter((route) => route.end === start);
}

function stepsTo(place: Place | null): Step[] {
  return place?.step ? [...stepsTo(place.outer), place.step] : [];
}

/** `block` holds every definition of the mutual block, with its constructors and clauses. */
export function checkPositivity(machine: Machine, block: readonly Global[]): Positivity {
  const result: Positivity = {
    notStrictlyPositive: [],
    recursive: new Set(),
    unguarded: new Set(),
  };
  if (!block.some(isType)) return result;
  const members = new Set(block);
  for (const cycle of cycles(block, (each) => referencesIn(definingTerms(each), members))) {
    if (!cycle.some(isType)) continue;
    const targets = new Set(cycle);
    const edges = new Map(cycle.map((each) => [each, edgesFrom(machine, each, targets)]));
    for (const global of cycle.filter(isType)) {
      const loops = loopsOf(global, edges);
      const bad = loops.find((loop) => !isStrictlyPositive(loop.occurrence));
      if (bad) result.notStrictlyPositive.push({ global, path: bad.places.flatMap(stepsTo) });
      if (global.definition.kind !== "record" || loops.length === 0) continue;
      result.recursive.add(global);
      const overall = loops.map((loop) => loop.occurrence).reduce(both);
      if (overall !== "guarded") result.unguarded.add(global);
    }
  }
  return result;
}
