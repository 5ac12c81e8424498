// Which members of a mutual block mention which, read cheaply from their terms. It may see a
// mention that evaluation would drop, and never misses one.
import type { Global, Term } from "../core/syntax/model.ts";
import { someSubterm } from "../core/syntax/terms.ts";

/** The members of `block` that the terms mention, also by way of module applications. */
export function referencesIn(terms: readonly Term[], block: ReadonlySet<Global>): Set<Global> {
  const found = new Set<Global>();
  const [{ name }] = block;
  const pending = [...terms];
  const followed = new Set<Term>();
  const note = (term: Term): boolean => {
    if (term.tag !== "global" && term.tag !== "type-of") return false;
    if (block.has(term.global)) found.add(term.global);
    const hidden = hiddenBehind(term, name.topModule);
    if (hidden && !followed.has(hidden)) {
      followed.add(hidden);
      pending.push(hidden);
    }
    return false;
  };
  for (let term = pending.pop(); term; term = pending.pop()) someSubterm(term, note);
  return found;
}

/** What a name stands for if that is a term of `topModule`: the body of an alias, or a type. */
export function hiddenBehind(
  term: Term & { tag: "global" | "type-of" },
  topModule: string,
): Term | null {
  const { global } = term;
  if (global.name.topModule !== topModule) return null;
  if (term.tag === "type-of") return global.entry.type;
  return global.name.copy && global.definition.kind === "alias" ? global.definition.body : null;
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
  const reached = new Set([start]);
  for (const global of reached) {
    if (global === target) return true;
    if (global.name.topModule !== target.name.topModule) continue;
    const { definition } = global;
    for (const root of definition.kind === "alias" ? [definition.body] : definingTerms(global)) {
      someSubterm(root, (term) => {
        if (term.tag === "global" || term.tag === "type-of") reached.add(term.global);
        return false;
      });
    }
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
  const visit = (node: Node): number => {
    const height = stack.push(node) - 1;
    let lowest = height;
    low.set(node, height);
    const next = successors(node);
    for (const other of next) lowest = Math.min(lowest, low.get(other) ?? visit(other));
    low.set(node, lowest);
    if (lowest < height) return lowest;
    const members = new Set(stack.splice(height));
    for (const member of members) low.set(member, Infinity);
    if (members.size > 1 || next.has(node)) components.push(nodes.filter((n) => members.has(n)));
    return Infinity;
  };
  for (const node of nodes) if (!low.has(node)) visit(node);
  return components;
}
