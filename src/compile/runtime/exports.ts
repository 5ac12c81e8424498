// What a compiled module puts on its `exports`. Names are data: `__proto__` is one like any other.
import { constant, type Curried } from "./values.ts";

/** Keeps the module's routines where other compiled modules find them. */
export function link(exports: object, routines: object): void {
  Object.defineProperty(exports, "@routines", { value: routines });
}

/** Exports a value, which is computed when it is first read. A name hides a module that is spelt like it. */
export function expose(exports: object, path: readonly string[], compute: () => unknown): void {
  let holder: object | undefined = exports;
  for (const key of path.slice(0, -1)) {
    if (!Object.hasOwn(holder, key))
      Object.defineProperty(holder, key, { value: {}, enumerable: true, configurable: true });
    holder = Object.getOwnPropertyDescriptor(holder, key)?.value as object | undefined;
    if (!holder) return;
  }
  Object.defineProperty(holder, path[path.length - 1], {
    get: constant(compute),
    enumerable: true,
    configurable: true,
  });
}

/** An action takes the function that its result goes to. */
export function run(main: () => unknown): void {
  const action = main();
  if (typeof action === "function") (action as Curried)(() => {});
}
