// Value numbering: two values get one number only if they are the same up to solved metas. Nothing
// is unfolded, and each value is visited once.
import type { Machine } from "../core/eval/machine.ts";
import { bug } from "../core/syntax/bug.ts";
import type { Head, Value, ValueEnv } from "../core/syntax/model.ts";

/** Two numbers below this make one key that a double holds exactly. */
const RADIX = 2 ** 26;

/** Valid until something is undone. */
export class ValueNumbers {
  private count = 0;
  private readonly atoms = new Map<unknown, number>();
  private readonly pairs = new Map<number, number>();
  private readonly known = new Map<Head | ValueEnv, number>();

  constructor(private readonly machine: Machine) {}

  /** How many values and environments have been visited. */
  get size(): number {
    return this.known.size;
  }

  of(value: Value): number {
    const head = this.machine.force(value);
    let number = this.known.get(head);
    if (number === undefined) this.known.set(head, (number = this.ofHead(head)));
    return number;
  }

  pair(first: number, second: number): number {
    const key = first * RADIX + second;
    let number = this.pairs.get(key);
    if (number === undefined) this.pairs.set(key, (number = this.fresh()));
    return number;
  }

  /** The number of an object, by its identity, or of a primitive value. */
  atom(key: unknown): number {
    let number = this.atoms.get(key);
    if (number === undefined) this.atoms.set(key, (number = this.fresh()));
    return number;
  }

  private fresh(): number {
    return this.count < RADIX ? this.count++ : bug("a Map fills up before the numbers run out");
  }

  private ofHead(head: Head): number {
    switch (head.tag) {
      case "rigid":
        return this.applied(this.atom(head.variable), head.args);
      case "call":
      case "con":
        return this.applied(this.atom(head.global), head.args);
      case "flex":
        return this.applied(this.closure("flex", head.meta, head.env), head.args);
      case "lam":
        return this.closure("lam", head.body, head.env);
      case "pi":
        return this.pair(this.closure("pi", head.term, head.env), this.of(head.domain));
      case "sort":
        return this.applied(this.atom(head.kind), [head.level]);
      case "level":
        return this.applied(this.atom(`${head.constant} ${head.offsets.join()}`), head.atoms);
      case "nat":
        return this.atom(head.value);
      case "literal":
      case "field":
      case "untyped":
      case "unknown":
        return this.atom(head);
    }
  }

  private applied(head: number, args: readonly Value[]): number {
    let number = head;
    for (const arg of args) number = this.pair(number, this.of(arg));
    return number;
  }

  private closure(tag: string, code: object, env: ValueEnv): number {
    return this.pair(this.pair(this.atom(tag), this.atom(code)), this.ofEnv(env));
  }

  private ofEnv(env: ValueEnv): number {
    if (env === null) return this.atom(null);
    let number = this.known.get(env);
    if (number === undefined)
      this.known.set(env, (number = this.pair(this.ofEnv(env.next), this.of(env.value))));
    return number;
  }
}
