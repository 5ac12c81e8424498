// Terms to values. Evaluation is pure: it unfolds no definition and reads no solution, so its
// results stay valid whatever is solved or undone later. `machine.ts` does the rest.
import { type ArgInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { bug } from "../syntax/bug.ts";
import {
  type Global,
  type Head,
  type Lam,
  NO_ARGS,
  type Pi,
  type Term,
  type Value,
  type ValueEnv,
} from "../syntax/model.ts";
import type { VarIndex } from "../syntax/numbers.ts";
import { levelOf, UNKNOWN } from "../syntax/terms.ts";
import { call, con, dropEnv, flex, rigid, sort, thunk } from "../syntax/values.ts";

function lookup(env: ValueEnv, index: VarIndex): Value {
  let rest = env;
  for (let i: number = index; i > 0 && rest !== null; i--) rest = rest.next;
  return rest !== null ? rest.value : bug("a variable is bound in its environment");
}

/**
 * A definition applied to a few variables is smaller than its thunk and the environment that this
 * would keep alive. In a context's own environment the thunk is better: it reads back for free.
 */
function isPlainCall(env: ValueEnv, { head, args }: Term & { tag: "app" }): boolean {
  if (head.tag !== "global" || args.length > 3) return false;
  for (let i = 0; i < args.length; i++) if (args[i].tag !== "var") return false;
  return env !== null && env.value.tag !== "rigid";
}

/** The value of a term, computed when it is first needed. */
export function delay(env: ValueEnv, term: Term): Value {
  switch (term.tag) {
    case "var":
      return lookup(env, term.index);
    case "app":
      return isPlainCall(env, term) ? evaluate(env, term) : thunk(env, term);
    case "con":
    case "pi":
    case "shift":
      return thunk(env, term);
    case "shared":
      if (term.value === null || term.env !== env) {
        term.env = env;
        term.value = delay(env, term.body);
      }
      return term.value;
    case "global":
    case "lam":
    case "sort":
    case "level":
    case "meta":
    case "type-of":
    case "ambient":
    case "nat":
    case "literal":
    case "field":
    case "unknown":
    case "untyped":
      return evaluate(env, term);
  }
}

function delayAll(env: ValueEnv, terms: readonly Term[]): Value[] {
  // A literal is allocated in place, and `new Array` is not.
  if (terms.length === 1) return [delay(env, terms[0])];
  if (terms.length === 2) return [delay(env, terms[0]), delay(env, terms[1])];
  const values = new Array<Value>(terms.length);
  for (let i = 0; i < terms.length; i++) values[i] = delay(env, terms[i]);
  return values;
}

/** Runs a thunk. */
export function demand(value: Value): Head {
  if (value.tag !== "thunk") return value;
  return (value.value ??= evaluate(value.env, value.term));
}

/** The value of `Γ ⊢ term`, where `env` has a value for each variable of `Γ`. */
export function evaluate(env: ValueEnv, term: Term): Head {
  switch (term.tag) {
    case "app": {
      const args = delayAll(env, term.args);
      const head = term.head;
      if (head.tag === "global") return call(head.global, args, term.infos, head.global.call);
      return applySpine(evaluate(env, head), args, term.infos);
    }
    case "var":
      return demand(lookup(env, term.index));
    case "global":
      return term.global.call;
    case "con":
      return con(term.global, term.args.length === 0 ? NO_ARGS : delayAll(env, term.args));
    case "pi":
      return { tag: "pi", binder: term.binder, domain: delay(env, term.domain), env, term };
    case "lam":
      return { tag: "lam", binder: term.binder, env, body: term.body };
    case "meta":
      return env === term.meta.context.env
        ? term.meta.flex
        : flex(term.meta, env, NO_ARGS, NO_ARGS);
    case "shift": {
      let inner = dropEnv(env, term.drop);
      for (const arg of term.args) inner = { value: delay(env, arg), next: inner };
      return evaluate(inner, term.body);
    }
    case "sort":
      return sort(term.kind, delay(env, term.level));
    case "level":
      return levelOf(term.constant, delayAll(env, term.atoms), term.offsets);
    case "shared":
      return demand(delay(env, term));
    case "type-of": {
      let type = demand(term.global.type);
      for (const arg of term.args) {
        if (type.tag !== "pi") return bug("a type starts with its module's parameters");
        type = codomain(type, delay(env, arg));
      }
      return type;
    }
    case "ambient":
      return term.variable.value;
    case "nat":
    case "literal":
    case "field":
    case "unknown":
    case "untyped":
      return term;
  }
}

/** `B[argument/x]`, for the type `(x : A) → B`. */
export function codomain(pi: Pi, argument: Value): Head {
  return evaluate({ value: argument, next: pi.env }, pi.term.body);
}

/** `t[argument/x]`, for `λ x → t`. */
export function lambdaBody(lam: Lam, argument: Value): Head {
  return evaluate({ value: argument, next: lam.env }, lam.body);
}

export function apply(value: Value, argument: Value, info: ArgInfo): Head {
  return applySpine(value, [argument], [info]);
}

const PROJECTION_INFOS = [VISIBLE];

export function project(value: Value, field: Global): Head {
  return applySpine(value, [field.field], PROJECTION_INFOS);
}

/** `first`, and then `second` from position `from` on. */
export function joined<T>(first: readonly T[], second: readonly T[], from: number): readonly T[] {
  if (first.length === 0 && from === 0) return second;
  const all = new Array<T>(first.length + second.length - from);
  let at = 0;
  for (let i = 0; i < first.length; i++) all[at++] = first[i];
  for (let i = from; i < second.length; i++) all[at++] = second[i];
  return all;
}

/**
 * Applies a value to the arguments and projections from position `from` on. An ill-typed
 * elimination gives `unknown`, which equals nothing: comparing types can reach one while an
 * earlier comparison, which will fail, is still postponed.
 */
export function applySpine(
  value: Value,
  args: readonly Value[],
  infos: readonly ArgInfo[],
  from = 0,
): Head {
  let head = demand(value);
  for (let i = from; i < args.length;) {
    switch (head.tag) {
      case "call":
        return call(head.global, joined(head.args, args, i), joined(head.infos, infos, i), head);
      case "lam": {
        let env = head.env;
        let body: Term;
        for (let lam: { body: Term } = head; ; lam = body) {
          env = { value: args[i++], next: env };
          body = lam.body;
          if (i === args.length || body.tag !== "lam") break;
        }
        head = evaluate(env, body);
        break;
      }
      case "rigid":
        return rigid(head.variable, joined(head.args, args, i), joined(head.infos, infos, i));
      case "flex":
        return flex(head.meta, head.env, joined(head.args, args, i), joined(head.infos, infos, i));
      case "con": {
        const arg = args[i++];
        if (arg.tag !== "field") {
          head = con(head.global, [...head.args, arg]);
          break;
        }
        const projection = arg.global.definition;
        if (projection.kind !== "projection" || projection.index >= head.args.length) {
          return UNKNOWN;
        }
        head = demand(head.args[projection.index]);
        break;
      }
      case "pi":
      case "sort":
      case "level":
      case "nat":
      case "literal":
      case "field":
      case "unknown":
      case "untyped":
        return UNKNOWN;
    }
  }
  return head;
}
