// A program's `main`, and all that it can reach.
import type { Global } from "../core/syntax/model.ts";
import type { LoadedModule } from "../project/build/world.ts";
import type { QName } from "../scope/names/names.ts";
import { type Fault, partsOf, type Routine } from "./code/code.ts";
import type { Program } from "./lower/program.ts";

/** The root's `main`, if it has one and that is an action: of the builtin `IO`, or of a type that a library postulates. */
export function mainOf(program: Program): Global | null {
  const { scope } = program.root;
  const name = scope.contents.names("main").at(0)?.name ?? scope.declared("main");
  if (!name || name.kind === "pattern-synonym") return null;
  const main = program.global(name);
  const type = program.machine.whnf(main.type);
  if (type.tag !== "call" || type.global.definition.kind !== "postulate") return null;
  const isBuiltin = [...program.machine.builtins.values()].includes(type.global);
  return !isBuiltin || program.is(type.global, "IO") ? main : null;
}

/** Whether the last of the module's `OPTIONS` that speaks of it says `--no-main`. */
export function disownsMain({ file }: LoadedModule): boolean {
  return (
    file.header.pragmas
      .flatMap(({ flags }) => flags)
      .findLast((flag) => /^--(no-)?main$/.test(flag)) === "--no-main"
  );
}

export interface Obstacle {
  readonly fault: Fault & { readonly kind: "unbound" | "unsupported" };
  /** The definitions that lead to it, from `main` on. */
  readonly path: readonly QName[];
}

/** The routines that `starts` can call, and each reason why one of them cannot run. */
export function reach(
  starts: readonly Global[],
  routineOf: (global: Global) => Routine,
): { routines: Routine[]; obstacles: Obstacle[] } {
  const callers = new Map<Global, Global | null>(starts.map((start) => [start, null]));
  const pathTo = (global: Global | null | undefined): QName[] =>
    global ? [...pathTo(callers.get(global)), global.name] : [];
  const obstacles = new Map<QName, Obstacle>();
  const routines: Routine[] = [];
  for (const global of callers.keys()) {
    routines.push(routineOf(global));
    for (const part of partsOf(routineOf(global).body)) {
      if (part.kind === "call" && !callers.has(part.global)) callers.set(part.global, global);
      if (part.kind !== "fail") continue;
      const { fault } = part;
      if ((fault.kind === "unbound" || fault.kind === "unsupported") && !obstacles.has(fault.name))
        obstacles.set(fault.name, {
          fault,
          path: pathTo(global).filter((name) => name !== fault.name),
        });
    }
  }
  return { routines, obstacles: [...obstacles.values()] };
}
