// Makes the routine of each definition when it is first asked for, after those that it calls.
import type { Global } from "../core/syntax/model.ts";
import { cycles } from "../totality/references.ts";
import { type Code, lambda, mentionsOf, type Routine } from "./code/code.ts";
import { simplify, type Surroundings } from "./code/simplify.ts";
import { countUses } from "./code/uses.ts";
import type { Definitions } from "./lower/definitions.ts";
import { memoized } from "./lower/erasure.ts";

/** What the checker made for a `with`, a pattern lambda, a `♯` or a module application. */
function isAuxiliary({ definition }: Global): boolean {
  return (
    definition.kind === "alias" ||
    (definition.kind === "function" && definition.origin.kind !== "declared")
  );
}

/** All that can be reached from `start` in one or more steps. */
function reachable(start: Global, next: (global: Global) => Iterable<Global>): Set<Global> {
  const reached = new Set(next(start));
  for (const global of reached) for (const other of next(global)) reached.add(other);
  return reached;
}

function routineFrom(global: Global, code: Code, isRecursive: boolean): Routine {
  const { params, body } = code.kind === "lambda" ? code : { params: [], body: code };
  return { global, params, takes: params.map(({ uses }) => uses > 0), body, isRecursive };
}

export class Routines implements Surroundings {
  /** A member of the group in hand is undefined until its arity is known. */
  private readonly routines = new Map<Global, Routine | undefined>();
  /** The recursive group of each definition that has been looked at; empty if it is in none. */
  private readonly groups = new Map<Global, readonly Global[]>();

  constructor(private readonly definitions: Definitions) {}

  private readonly lowered = memoized((global: Global) => {
    const code = this.definitions.lower(global);
    countUses(code);
    return code;
  });

  /** Modules import each other in no cycle, so only the mentions within one can be recursive. */
  private readonly neighbours = memoized(
    (global: Global) =>
      new Set(
        mentionsOf(this.lowered(global)).filter(
          ({ name }) => name.topModule === global.name.topModule,
        ),
      ),
  );

  /** An auxiliary function is written out where it is used, so that its tail calls are its parent's. */
  readonly expansionOf = memoized((global: Global): Code | undefined => {
    if (!isAuxiliary(global)) return undefined;
    const inner = (each: Global) => [...this.neighbours(each)].filter(isAuxiliary);
    const isCyclic = global.definition.kind !== "alias" && reachable(global, inner).has(global);
    return isCyclic ? undefined : this.lowered(global);
  });

  routineOf(global: Global): Routine | undefined {
    if (!this.routines.has(global)) {
      const group = this.groupOf(global);
      if (group.length > 0) this.makeRecursive(group);
      else this.makePlain(global, this.lowered(global));
    }
    return this.routines.get(global);
  }

  /** Closed code that names routines and does not inline them. */
  link(code: Code): Code {
    return simplify(simplify(code, this, true), this, true);
  }

  private optimize(code: Code): Code {
    return [false, false, true].reduce((before, isLast) => simplify(before, this, isLast), code);
  }

  private makePlain(global: Global, code: Code): void {
    this.routines.set(global, routineFrom(global, this.optimize(code), false));
  }

  private groupOf(global: Global): readonly Global[] {
    if (!this.groups.has(global)) {
      const next = (each: Global) =>
        new Set([...this.neighbours(each)].filter((other) => !this.groups.has(other)));
      const nodes = [...reachable(global, next).add(global)];
      const found = cycles(nodes, next);
      for (const node of nodes) this.groups.set(node, []);
      for (const cycle of found) {
        const members = cycle.filter((each) => !this.expansionOf(each));
        for (const member of members) this.groups.set(member, members);
      }
    }
    return this.groups.get(global) ?? [];
  }

  /** First the arities are found, then the calls within the group, and then the parameters that are needed. */
  private makeRecursive(group: readonly Global[]): void {
    const define = (routines: readonly Routine[], takes: readonly (readonly boolean[])[]) =>
      routines.forEach((routine, i) =>
        this.routines.set(routine.global, { ...routine, takes: takes[i] }),
      );
    for (const global of group) this.routines.set(global, undefined);
    const shaped = group.map((each) => routineFrom(each, this.optimize(this.lowered(each)), true));
    define(
      shaped,
      shaped.map(({ params }) => params.map(() => true)),
    );
    const linked = shaped.map((routine) => this.relink(this.relink(routine)));
    // A definition often mentions itself only in hidden arguments, which are gone by now.
    const [{ global, params, body }] = linked;
    if (group.length === 1 && !mentionsOf(body).includes(global))
      return this.makePlain(global, lambda(params, body));
    const needed = neededParameters(linked);
    define(linked, needed);
    define(
      linked.map((routine) => this.relink(this.relink(routine))),
      needed,
    );
  }

  /** Simplifies a routine again, and keeps its arity, which its callers already rely on. */
  private relink({ global, params, body }: Routine): Routine {
    const code = simplify(lambda(params, body), this, true);
    const all = routineFrom(global, code, true);
    return {
      ...all,
      params: all.params.slice(0, params.length),
      body: lambda(all.params.slice(params.length), all.body),
    };
  }
}

/** The least solution: a parameter that is only passed on to places that need none is not needed. */
function neededParameters(group: readonly Routine[]): boolean[][] {
  const needed = new Map(group.map(({ global, params }) => [global, params.map(() => false)]));
  for (let changed = true; changed;) {
    changed = false;
    for (const { global, params, body } of group) {
      countUses(lambda(params, body), (callee, position) => needed.get(callee)?.[position] ?? true);
      const now = params.map(({ uses }) => uses > 0);
      changed ||= now.some((is, i) => is !== needed.get(global)?.[i]);
      needed.set(global, now);
    }
  }
  return [...needed.values()];
}
