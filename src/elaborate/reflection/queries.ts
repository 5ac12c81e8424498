// The operations of the `TC` monad that check, compute and look up terms.
import { delay } from "../../core/eval/evaluate.ts";
import { inlined } from "../../core/eval/inline.ts";
import { type Global, type Meta, type Value, Variable } from "../../core/syntax/model.ts";
import { binder, UNTYPED } from "../../core/syntax/terms.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import { InstanceSearch } from "../instances/instances.ts";
import { bindOpened, type Environment, inType } from "../state/environment.ts";
import { readExpression } from "./from-string.ts";
import { describeDefinition, typeOfName } from "./syntax/describe.ts";
import { lookUp, type MacroSite, requireCurrent } from "./syntax/macro-site.ts";
import { type Reflection, Reflector, type Style } from "./syntax/reflect.ts";
import { splice } from "./syntax/splice.ts";
import { Suspension } from "./syntax/suspension.ts";
import type { Reflected, ReflectedBinding } from "./syntax/syntax.ts";

/** With `only`, just the listed functions unfold; without it, all others do. */
interface Reducible {
  readonly only: boolean;
  readonly names: readonly QName[];
}

/** What `withNormalisation`, `extendContext` and their kin set for the computation inside. */
export interface Mode extends MacroSite, Style {
  readonly reflection: Reflection;
  readonly expandLast: boolean;
  readonly reducible: Reducible;
}

interface TypedValue {
  readonly value: Value;
  readonly type: Value;
}

function atTypeLevel(mode: Mode): Mode {
  return { ...mode, env: inType(mode.env) };
}

function inferred(mode: Mode, reflected: Reflected): TypedValue {
  const { env, expr } = splice(mode, reflected);
  const { term, type } = mode.checker.infer(env, expr);
  return { value: delay(env.context.env, term), type };
}

/** `Γ ⊢ reflected ⇐ type`, where `Γ` is the context of `mode`. Both `type` and the result live there. */
export function checked(mode: Mode, reflected: Reflected, type: Value): Value {
  const { checker, span } = mode;
  const { env, expr } = splice(mode, reflected);
  const named = reflected.kind === "def" || reflected.kind === "var";
  const term =
    named && !mode.expandLast
      ? checker.coerce(env, span, checker.infer(env, expr), type)
      : checker.check(env, expr, type);
  return delay(env.context.env, term);
}

/** `Γ ⊢ reflected type`, as a value of the context of `mode`. */
export function checkedType(mode: Mode, reflected: Reflected): Value {
  const { env, expr } = splice(atTypeLevel(mode), reflected);
  return delay(env.context.env, mode.checker.checkType(env, expr));
}

/** Runs `work` with a reflector, while only what `withReduceDefs` allows can unfold. */
function reflecting(mode: Mode, work: (reflector: Reflector) => Value): Value {
  const { machine } = mode.checker;
  const { only, names } = mode.reducible;
  const reflector = new Reflector(mode, mode.reflection, mode);
  if (!only && names.length === 0) return work(reflector);
  const outer = machine.currentVisibility;
  const listed = new Set(names.map((name) => name.canonical));
  const override = (global: Global) =>
    global.definition.kind === "function" && listed.has(global.name) !== only
      ? false
      : outer.override?.(global);
  return machine.withVisibility({ ...outer, override }, () => work(reflector));
}

/** The `Term` for a value of the context of `mode`. Its type is needed only for reconstructing. */
export function reflect(mode: Mode, value: Value, type: Value = UNTYPED): Value {
  return reflecting(mode, (reflector) => reflector.term(value, mode.reconstruct ? type : UNTYPED));
}

/** `Γ ⊢ left ⇒ A`, `Γ ⊢ right ⇐ A` and then `Γ ⊢ left = right : A`. */
export function unify(mode: Mode, left: Reflected, right: Reflected): void {
  const { value, type } = inferred(mode, left);
  mode.checker.requireEqual(mode.env, mode.span, value, checked(mode, right, type), type);
}

/** An `INLINE` function at the head has come out of some definition, where Agda has unfolded it. */
export function inferType(mode: Mode, term: Reflected): Value {
  return reflect(mode, inlined(mode.checker.machine, inferred(atTypeLevel(mode), term).type));
}

export function checkType(mode: Mode, term: Reflected, expected: Reflected): Value {
  const type = checkedType(mode, expected);
  return reflect(mode, checked(mode, term, type), type);
}

export function checkFromString(mode: Mode, text: string, expected: Reflected): Value {
  const { checker, env } = mode;
  const type = checkedType(mode, expected);
  const term = checker.check(env, readExpression(mode, text), type);
  return reflect(mode, delay(env.context.env, term), type);
}

export function normalise(mode: Mode, term: Reflected): Value {
  const { value, type } = inferred(atTypeLevel(mode), term);
  return reflect({ ...mode, normalise: true }, value, type);
}

export function reduce(mode: Mode, term: Reflected): Value {
  const { value, type } = inferred(atTypeLevel(mode), term);
  return reflecting({ ...mode, normalise: false }, (reflector) =>
    reflector.reducedTerm(value, mode.reconstruct ? type : UNTYPED),
  );
}

/** The innermost variable comes first, and each type is in the scope of those after it. */
export function getContext(mode: Mode): Value {
  const { encoder } = mode.reflection;
  const entries: Value[] = [];
  for (let { context } = mode.env; context.parent && context.variable; context = context.parent) {
    const { binder, type } = context.variable;
    const outside = { ...mode, env: { ...mode.env, context: context.parent } };
    entries.push(encoder.entry(binder.name, binder.info, reflect(outside, type)));
  }
  return encoder.list(entries);
}

/** `Γ, name : type`, once `Γ ⊢ type type`. */
export function extendContext(mode: Mode, { name, info, type }: ReflectedBinding): Mode {
  const variable = new Variable(binder(name || "_", info), checkedType(mode, type));
  const key = new LocalName(variable.binder.name, mode.span);
  return { ...mode, env: bindOpened(mode.env, key, variable) };
}

export function getType(mode: Mode, name: QName): Value {
  return reflect(mode, typeOfName(mode, lookUp(mode, name)));
}

export function getDefinition(mode: Mode, name: QName): Value {
  const global = lookUp(mode, name);
  const { encoder } = mode.reflection;
  const reflector = new Reflector(mode, mode.reflection, {
    ...mode,
    normalise: false,
    inline: true,
  });
  return describeDefinition(mode, encoder, reflector, global);
}

/** An environment for the context of a meta, with what of `env` is in scope there. */
function placeOfMeta({ checker, env }: MacroSite, meta: Meta): Environment {
  const { context } = meta;
  let { locals, modules } = env;
  while (locals && !context.startsWith(locals.context)) locals = locals.next;
  while (modules && !context.startsWith(modules.context)) modules = modules.next;
  return checker.output.places.get(meta) ?? { ...env, context, locals, modules, usage: meta.usage };
}

/** The instances that fit the type of a meta, as terms of its context, the most specific first. */
export function getInstances(mode: Mode, meta: Meta): Value {
  const { checker } = mode;
  requireCurrent(mode, meta);
  const env = placeOfMeta(mode, meta);
  const found = new InstanceSearch(checker).ranked(env, meta);
  if (!found) {
    const blockers = blockersIn(checker.machine, checker.machine.whnf(meta.type));
    throw new Suspension({
      kind: "any",
      parts: blockers.map((blocker) => ({ kind: "on", blocker })),
    });
  }
  const terms = found.map((value) => reflect({ ...mode, env, normalise: false }, value));
  return mode.reflection.encoder.list(terms);
}
