// Restricts values to a face. The result is an ordinary value, so a comparison that is postponed keeps
// its face, and nothing that has been computed elsewhere is forgotten.
import { applySpine, evaluate } from "../eval/evaluate.ts";
import { type Value, type ValueEnv, Variable } from "../syntax/model.ts";
import { levelOf } from "../syntax/terms.ts";
import { call, con, flex, sort, thunk } from "../syntax/values.ts";

/** A variable as it is on a face, where it has another type. The user knows it as `original`. */
export class RestrictedVariable extends Variable {
  constructor(
    readonly original: Variable,
    type: Value,
  ) {
    super(original.binder, type);
  }
}

/** It evaluates nothing, and what the face does not touch stays the same object. */
export class Restriction {
  private readonly values = new Map<Value, Value>();
  private readonly envs = new Map<ValueEnv, ValueEnv>();

  /**
   * With `retypes`, a variable whose type changes gives way to a new one, since the ends of a path are
   * read off its type. The results then live in a context of their own.
   */
  constructor(
    private readonly images: Map<Variable, Value>,
    private readonly retypes: boolean,
  ) {}

  of(value: Value): Value {
    let restricted = this.values.get(value);
    if (!restricted) this.values.set(value, (restricted = this.rebuilt(value)));
    return restricted;
  }

  private variable(variable: Variable): Value {
    let image = this.images.get(variable);
    if (image) return image;
    if (variable.solution) image = this.of(variable.solution);
    else {
      const type = this.retypes && !variable.ambient ? this.of(variable.type) : variable.type;
      image = (type === variable.type ? variable : new RestrictedVariable(variable, type)).value;
    }
    this.images.set(variable, image);
    return image;
  }

  private env(env: ValueEnv): ValueEnv {
    if (env === null) return null;
    let restricted = this.envs.get(env);
    if (restricted) return restricted;
    const [next, value] = [this.env(env.next), this.of(env.value)];
    restricted = next === env.next && value === env.value ? env : { value, next };
    this.envs.set(env, restricted);
    return restricted;
  }

  private all(values: readonly Value[]): readonly Value[] {
    if (values.length === 0) return values;
    const restricted = values.map((value) => this.of(value));
    return restricted.every((value, i) => value === values[i]) ? values : restricted;
  }

  private rebuilt(value: Value): Value {
    switch (value.tag) {
      case "thunk":
      case "pi":
      case "lam": {
        const env = this.env(value.env);
        if (env === value.env) return value;
        if (value.tag === "lam") return { tag: "lam", binder: value.binder, env, body: value.body };
        return value.tag === "pi" ? evaluate(env, value.term) : thunk(env, value.term);
      }
      case "rigid": {
        const [head, args] = [this.variable(value.variable), this.all(value.args)];
        if (head === value.variable.value && args === value.args) return value;
        return applySpine(head, args, value.infos);
      }
      case "flex": {
        const [env, args] = [this.env(value.env), this.all(value.args)];
        return env === value.env && args === value.args
          ? value
          : flex(value.meta, env, args, value.infos);
      }
      case "call":
      case "con": {
        const args = this.all(value.args);
        if (args === value.args) return value;
        return value.tag === "con"
          ? con(value.global, args)
          : call(value.global, args, value.infos);
      }
      case "sort": {
        const level = this.of(value.level);
        return level === value.level ? value : sort(value.kind, level);
      }
      case "level": {
        const atoms = this.all(value.atoms);
        return atoms === value.atoms ? value : levelOf(value.constant, atoms, value.offsets);
      }
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        return value;
    }
  }
}
