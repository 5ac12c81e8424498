// Most clause bodies that a long computation runs only apply constructors and functions to pattern
// variables. Such a body is built straight from the matched values, with no environment or thunk.
import {
  type Call,
  type Con,
  type Global,
  type Leaf,
  NO_ARGS,
  type PlainBody,
  type Term,
  type Value,
} from "../syntax/model.ts";
import { call, con } from "../syntax/values.ts";
import { hold } from "./long-run.ts";

/** A larger body is better left to thunks, as much of it may never be needed. */
export const MOST_APPLICATIONS = 6;

/** Null if the body of the leaf's clause is not plain. */
export function plainBody({ clause: { body }, slots }: Leaf): PlainBody | null {
  let applications = 0;
  const applied = (global: Global, terms: readonly Term[], infos: PlainBody["infos"]) => {
    if (++applications > MOST_APPLICATIONS) return null;
    const args = terms.flatMap((term) => convert(term) ?? []);
    return args.length === terms.length ? { slot: 0, global, args, infos } : null;
  };
  const convert = (term: Term): PlainBody | null => {
    if (term.tag === "var")
      return { slot: slots[slots.length - 1 - term.index], global: null, args: [], infos: null };
    if (term.tag === "con") return applied(term.global, term.args, null);
    if (term.tag === "global") return applied(term.global, NO_ARGS, NO_ARGS);
    if (term.tag !== "app" || term.head.tag !== "global") return null;
    return applied(term.head.global, term.args, term.infos);
  };
  return body && convert(body);
}

/** The value of `body`. With a `stamp`, each call in a constructor gets it and knows its holder. */
export function buildPlain(
  body: PlainBody,
  spine: readonly Value[],
  unpacked: readonly Value[],
  stamp: number | null,
): Value {
  const { global, args: parts, infos } = body;
  if (global === null) return body.slot >= 0 ? spine[body.slot] : unpacked[~body.slot];
  if (parts.length === 0) return infos === null ? con(global, NO_ARGS) : global.call;
  const first = buildPlain(parts[0], spine, unpacked, stamp);
  // A literal is allocated in place, and a grown array is not.
  let args: Value[];
  if (parts.length === 1) args = [first];
  else if (parts.length === 2) args = [first, buildPlain(parts[1], spine, unpacked, stamp)];
  else {
    args = new Array<Value>(parts.length);
    args[0] = first;
    for (let i = 1; i < parts.length; i++) args[i] = buildPlain(parts[i], spine, unpacked, stamp);
  }
  if (infos !== null) return call(global, args, infos, global.call);
  const made = con(global, args);
  if (stamp !== null) holdCalls(made, parts, stamp);
  return made;
}

function holdCalls(made: Con, parts: readonly PlainBody[], stamp: number): void {
  for (let i = 0; i < parts.length; i++) {
    if (parts[i].infos === null || parts[i].args.length === 0) continue;
    hold(made, made.args[i] as Call, stamp);
  }
}
