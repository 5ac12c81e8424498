// Strict positivity of the data and record types of a mutual block.
import { argumentOccurrence } from "../core/analysis/argument-uses.ts";
import {
  inside,
  type OccurrencePath,
  OccurrenceWalk,
  type PathStep,
  WHOLE,
} from "../core/analysis/occurrence-walk.ts";
import { visibilityInside } from "../core/analysis/own-visibility.ts";
import { openClause } from "../core/eval/clause.ts";
import type { Machine } from "../core/eval/machine.ts";
import { openPis } from "../core/eval/typing.ts";
import { Global } from "../core/syntax/model.ts";
import { both, isStrictlyPositive, type Variance, within } from "../core/syntax/variance.ts";
import { definingTerms, referencesIn } from "./references.ts";

interface PositivityFailure {
  readonly global: Global;
  /** From the definition of `global` to the offending occurrence of it, outermost step first. */
  readonly path: readonly PathStep[];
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
  readonly place: OccurrencePath;
}

const isType = ({ definition }: Global) =>
  definition.kind === "data" || definition.kind === "record";

type Graph = Map<Global, Edge[]>;

function addEdge(graph: Graph, source: Global, target: Global, place: OccurrencePath): void {
  const edges = graph.get(source) ?? [];
  const repeats = (edge: Edge) =>
    edge.target === target && edge.place.occurrence === place.occurrence;
  if (!edges.some(repeats)) edges.push({ target, place });
}

/** The place as seen from the innermost member of the block in whose argument it is. */
function inArgumentOfMember(
  graph: Graph,
  place: OccurrencePath,
): { member: Global; place: OccurrencePath } | null {
  const { step, factor, outer } = place;
  if (!step || !outer) return null;
  const isMember = step.kind === "argument" && graph.has(step.global);
  const found = isMember ? { member: step.global, place: WHOLE } : inArgumentOfMember(graph, outer);
  return found && { member: found.member, place: inside(found.place, factor, step) };
}

/** As in Agda, what is passed to a member of the block anywhere counts as occurring in it. */
function addEdgesOf(machine: Machine, global: Global, graph: Graph): void {
  const walk = new OccurrenceWalk(machine, {
    believesAnnotations: true,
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
  readonly occurrence: Variance;
  readonly places: readonly OccurrencePath[];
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

function stepsTo(place: OccurrencePath | null): PathStep[] {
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
    const loops = loopsOf(global, graph).filter((loop) => loop.occurrence !== "typing");
    const bad = loops.find((loop) => !isStrictlyPositive(loop.occurrence));
    if (bad) result.notStrictlyPositive.push({ global, path: bad.places.flatMap(stepsTo) });
    if (global.definition.kind !== "record" || loops.length === 0) continue;
    result.recursive.add(global);
    const overall = loops.map((loop) => loop.occurrence).reduce(both);
    if (overall !== "guarded") result.unguarded.add(global);
  }
  return result;
}
