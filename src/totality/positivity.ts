// Strict positivity of the data and record types of a mutual block.
import { openClause } from "../core/clause.ts";
import type { Machine } from "../core/machine.ts";
import { Global } from "../core/model.ts";
import { inside, OccurrenceWalk, type Place, type Step, WHOLE } from "../core/occurrence-walk.ts";
import { both, isStrictlyPositive, type Occurrence, within } from "../core/occurrence.ts";
import { argumentOccurrence } from "../core/occurrences.ts";
import { visibilityInside } from "../core/own-visibility.ts";
import { openPis } from "../core/typing.ts";
import { definingTerms, referencesIn } from "./references.ts";

interface PositivityFailure {
  readonly global: Global;
  /** From the definition of `global` to the offending occurrence of it, outermost step first. */
  readonly path: readonly Step[];
}

interface Positivity {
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

type Graph = Map<Global, Edge[]>;

function addEdge(graph: Graph, source: Global, target: Global, place: Place): void {
  const edges = graph.get(source) ?? [];
  const repeats = (edge: Edge) =>
    edge.target === target && edge.place.occurrence === place.occurrence;
  if (!edges.some(repeats)) edges.push({ target, place });
}

/** The place as seen from the innermost member of the block in whose argument it is. */
function inArgumentOfMember(graph: Graph, place: Place): { member: Global; place: Place } | null {
  const { step, factor, outer } = place;
  if (!step || !outer) return null;
  const isMember = step.kind === "argument" && graph.has(step.global);
  const found = isMember ? { member: step.global, place: WHOLE } : inArgumentOfMember(graph, outer);
  return found && { member: found.member, place: inside(found.place, factor, step) };
}

/** As in Agda, what is passed to a member of the block anywhere counts as occurring in it. */
function addEdgesOf(machine: Machine, global: Global, graph: Graph): void {
  const walk = new OccurrenceWalk(machine, {
    isTarget: (head) => head instanceof Global && graph.has(head),
    found: (target, place) => {
      if (!(target instanceof Global)) return false;
      addEdge(graph, global, target, place);
      const passed = inArgumentOfMember(graph, place);
      if (passed) addEdge(graph, passed.member, target, passed.place);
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
}

interface Route {
  readonly end: Global;
  readonly occurrence: Occurrence;
  readonly places: readonly Place[];
}

/** A shortest way back to `start` for each kind of occurrence. */
function loopsOf(start: Global, edges: Graph): Route[] {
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
  if (block.every((each) => referencesIn(definingTerms(each), members).size === 0)) return result;
  const graph: Graph = new Map(block.map((each) => [each, []]));
  for (const global of block) addEdgesOf(machine, global, graph);
  for (const global of block.filter(isType)) {
    const loops = loopsOf(global, graph);
    const bad = loops.find((loop) => !isStrictlyPositive(loop.occurrence));
    if (bad) result.notStrictlyPositive.push({ global, path: bad.places.flatMap(stepsTo) });
    if (global.definition.kind !== "record" || loops.length === 0) continue;
    result.recursive.add(global);
    const overall = loops.map((loop) => loop.occurrence).reduce(both);
    if (overall !== "guarded") result.unguarded.add(global);
  }
  return result;
}
