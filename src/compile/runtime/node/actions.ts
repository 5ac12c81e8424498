// The standard library's `IO`. An action takes the function that its result goes to, as the bindings of
// other libraries expect. Those made here also show their parts, so a chain of them takes no stack.
import { erased } from "../runtime.ts";

export interface Action {
  (done: (result: unknown) => void): void;
  readonly perform?: () => unknown;
  readonly first?: Action;
  readonly next?: Continuation;
}

type Continuation = (result: unknown) => Action;

/** A module's postulates. Each takes its visible arguments, all at once. */
export type Bindings = Readonly<Record<string, unknown>>;

export function effect(perform: () => unknown): Action {
  const action = (done: (result: unknown) => void) => done(perform());
  action.perform = perform;
  return action;
}

/** An operation that is an action once it has its arguments. */
export const query =
  <Args extends unknown[]>(operation: (...args: Args) => unknown) =>
  (...args: Args) =>
    effect(() => operation(...args));

/** Likewise, with nothing for a result. */
export const command = <Args extends unknown[]>(operation: (...args: Args) => unknown) =>
  query((...args: Args) => {
    operation(...args);
    return erased;
  });

export const pure = (value: unknown): Action => effect(() => value);

export function bind(first: Action, next: Continuation): Action {
  const action = (done: (result: unknown) => void) => drive(action, [], done);
  action.first = first;
  action.next = next;
  return action;
}

/** Runs `action` between `enter` and the function that this returns. */
export function bracket(enter: () => () => void, action: Action): Action {
  return bind(effect(enter), (leave) =>
    bind(action, (result) => effect(() => ((leave as () => void)(), result))),
  );
}

function drive(start: Action, waiting: Continuation[], done: (result: unknown) => void): void {
  for (let action = start; ;) {
    if (action.first && action.next) {
      waiting.push(action.next);
      action = action.first;
      continue;
    }
    let result: unknown;
    if (action.perform) result = action.perform();
    else {
      // A foreign action may call back later. The loop then starts again from there.
      let state = "running" as "running" | "finished" | "left";
      action((value) => {
        if (state === "left") return drive(pure(value), waiting, done);
        state = "finished";
        result = value;
      });
      if (state === "running") return void (state = "left");
    }
    const next = waiting.pop();
    if (!next) return done(result);
    action = next(result);
  }
}
