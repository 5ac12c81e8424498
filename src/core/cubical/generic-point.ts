// To see what a line of types is, a rule looks at it at a new point of the interval. The parts that it
// finds there mention that point, and are made lines again by abstracting it.
import { type Term, type Value, type ValueEnv, Variable } from "../syntax/model.ts";
import { lamTerm, levelOf, sharedTerm, sortTerm } from "../syntax/terms.ts";
import { contextOf } from "../syntax/values.ts";
import { applied, build, built, type Code, instance, line, POINT, type Scope } from "./code.ts";

export class GenericPoints {
  private count = 0;
  /** The number of the newest point that can be reached from a value or an environment; 0 if none. */
  private readonly newest = new WeakMap<object, number>();

  fresh(interval: Value): Variable {
    const point = new Variable(POINT, interval);
    this.newest.set(point, ++this.count);
    return point;
  }

  /** False only if `value` does not mention `point`. It evaluates nothing. */
  mayMention(value: Value, point: Variable): boolean {
    return this.inValue(value) >= this.numberOf(point);
  }

  private numberOf(variable: Variable): number {
    return this.newest.get(variable) ?? 0;
  }

  private inValue(value: Value): number {
    switch (value.tag) {
      case "thunk":
      case "lam":
      case "pi":
        return this.inEnv(value.env);
      case "rigid":
        return Math.max(this.numberOf(value.variable), this.inAll(value.args));
      case "flex":
        return Math.max(this.inEnv(value.env), this.inAll(value.args));
      case "call":
      case "con":
        return this.inAll(value.args);
      case "sort":
        return this.inValue(value.level);
      case "level":
        return this.inAll(value.atoms);
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        return 0;
    }
  }

  private inAll(values: readonly Value[]): number {
    if (values.length === 0) return 0;
    let newest = this.newest.get(values);
    if (newest !== undefined) return newest;
    newest = 0;
    for (const value of values) newest = Math.max(newest, this.inValue(value));
    this.newest.set(values, newest);
    return newest;
  }

  private inEnv(env: ValueEnv): number {
    if (env === null || contextOf(env)) return 0;
    let newest = this.newest.get(env);
    if (newest !== undefined) return newest;
    newest = Math.max(this.inValue(env.value), this.inEnv(env.next));
    this.newest.set(env, newest);
    return newest;
  }

  /** `λ point → value`. The parts that do not mention the point are shared with `value`. */
  lineOf(point: Variable, value: Value): Value {
    return build(line((bound) => (scope) => this.abstracted(scope, point, bound, value)));
  }

  private abstracted(scope: Scope, point: Variable, bound: Code, root: Value): Term {
    const number = this.numberOf(point);
    const terms = new Map<Value, Term>();
    const read = (value: Value): Code => {
      if (this.inValue(value) < number) return value;
      if (value === point.value) return bound;
      const term = terms.get(value) ?? sharedTerm(scope.term(readParts(value)));
      terms.set(value, term);
      return () => term;
    };
    const closure = (env: ValueEnv, term: Term): Code => {
      const args: Code[] = [];
      let rest = env;
      for (; rest && this.inEnv(rest) >= number; rest = rest.next) args.push(read(rest.value));
      return instance(term, args.reverse(), rest);
    };
    const readParts = (value: Value): Code => {
      switch (value.tag) {
        case "thunk":
        case "pi":
          return closure(value.env, value.term);
        case "lam":
          return closure(value.env, lamTerm(value.binder, value.body));
        case "rigid": {
          const head = value.variable === point ? bound : value.variable.value;
          return applied(head, value.args.map(read), value.infos);
        }
        case "flex":
          return applied(closure(value.env, value.meta.term), value.args.map(read), value.infos);
        case "call":
          return applied(value.global.call, value.args.map(read), value.infos);
        case "con":
          return built(value.global, value.args.map(read));
        case "sort":
          return () => sortTerm(value.kind, scope.term(read(value.level)));
        case "level":
          return () =>
            levelOf(
              value.constant,
              value.atoms.map((atom) => scope.term(read(atom))),
              value.offsets,
            );
        case "nat":
        case "literal":
        case "field":
        case "unknown":
        case "untyped":
          return value;
      }
    };
    return scope.term(read(root));
  }
}
