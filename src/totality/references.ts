// Which members of a mutual block mention which, read cheaply from their terms. It may see a
// mention that evaluation would drop, and never misses one.
import { namedBy, someReferredSubterm } from "../core/analysis/referents.ts";
import type { Global, Term } from "../core/syntax/model.ts";

/** The members of `block` that the terms mention, also by way of module applications. */
export function referencesIn(terms: readonly Term[], block: ReadonlySet<Global>): Set<Global> {
  const found = new Set<Global>();
  const [{ name }] = block;
  someReferredSubterm(terms, name.topModule, (term) => {
    const global = namedBy(term);
    if (global && block.has(global)) found.add(global);
    return false;
  });
  return found;
}

export function clauseBodies({ definition }: Global): Term[] {
  if (definition.kind !== "function") return [];
  return definition.clauses.flatMap(({ body }) => body ?? []);
}

/** The bodies of a function, or the types of a type's constructors. */
export function definingTerms(global: Global): Term[] {
  const { definition } = global;
  if (definition.kind === "data") return (definition.constructors ?? []).map((c) => c.entry.type);
  if (definition.kind !== "record") return clauseBodies(global);
  // The type of a record's constructor ends in the record, which is no occurrence of it.
  const terms: Term[] = [];
  let rest = definition.con?.entry.type;
  for (; rest?.tag === "pi"; rest = rest.body) terms.push(rest.domain);
  const head = rest?.tag === "app" ? rest.head : rest;
  return !rest || head === global.term ? terms : [...terms, rest];
}

/** Whether `start` is `target`, or is defined in terms of it within their own module. */
export function mentionsAgain(start: Global, target: Global): boolean {
  const { topModule } = target.name;
  const reached = new Set([start]);
  for (const global of reached) {
    if (global === target) return true;
    if (global.name.topModule !== topModule) continue;
    someReferredSubterm([global.term, ...definingTerms(global)], topModule, (term) => {
      const named = namedBy(term);
      if (named) reached.add(named);
      return false;
    });
  }
  return false;
}

/** The strongly connected components that have a cycle, each in the order of `nodes` (Tarjan). */
export function cycles<Node>(
  nodes: readonly Node[],
  successors: (node: Node) => ReadonlySet<Node>,
): Node[][] {
  const components: Node[][] = [];
  const low = new Map<Node, number>();
  const stack: Node[] = [];
  const places = new Map(nodes.map((node, place) => [node, place]));
  const byPlace = (one: Node, other: Node) => (places.get(one) ?? 0) - (places.get(other) ?? 0);
  const visit = (node: Node): number => {
    const height = stack.push(node) - 1;
    let lowest = height;
    low.set(node, height);
    const next = successors(node);
    for (const other of next) lowest = Math.min(lowest, low.get(other) ?? visit(other));
    low.set(node, lowest);
    if (lowest < height) return lowest;
    const members = stack.splice(height);
    for (const member of members) low.set(member, Infinity);
    if (members.length > 1 || next.has(node)) components.push(members.sort(byPlace));
    return Infinity;
  };
  for (const node of nodes) if (!low.has(node)) visit(node);
  return components;
}
