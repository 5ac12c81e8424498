// Everything that is known at one place in a program.
import { delay, demand } from "../../core/eval/evaluate.ts";
import { quote, quoteShared } from "../../core/eval/read-back.ts";
import { bug } from "../../core/syntax/bug.ts";
import {
  type Attributes,
  type Binding,
  type Context,
  type Global,
  type Pattern,
  type Term,
  type Usage,
  type Value,
  type ValueEnv,
  Variable,
} from "../../core/syntax/model.ts";
import { lastVariables, varAt } from "../../core/syntax/terms.ts";
import { atCompileTime, RUN_TIME, usageBelow, usageUnder } from "../../core/syntax/usage.ts";
import { asVariable, dropEnv, valuesOf } from "../../core/syntax/values.ts";
import type { Modifiers, ScopeView, WrittenClause } from "../../scope/names/abstract.ts";
import type { LocalName, QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { domainModality, isUnrestricted, type Modality } from "../../syntax/modality.ts";
import type { SolvingMode } from "../../unify/metas/solver.ts";

/** What a local name, or a generalised variable, stands for. The innermost comes first. */
export interface Local {
  readonly key: LocalName | QName;
  readonly value: Value;
  readonly type: Value;
  readonly info: ArgInfo;
  /** Set for a `let` instance. Instance variables are found in the context instead. */
  readonly isInstance: boolean;
  /** The `nesting` of the place where it was bound: if irrelevant, it needs a deeper one. */
  readonly nesting: number;
  /** The count of the lock where it was bound: unless crisp, it is hidden by a higher one. */
  readonly locks: number;
  /** `term` is `value` in `context`, which is where the name was bound. */
  readonly context: Context;
  readonly term: Term;
  readonly next: Local | null;
  /** Set if it is erased but need not be: tries to make it fit for a use at run time. */
  readonly keepAtRunTime?: () => boolean;
}

/** The arguments that the definitions of a module around this place get without being written. */
interface ModuleFrame {
  readonly module: QName;
  readonly args: readonly Value[];
  /** `args` as terms in `context`. */
  readonly terms: readonly Term[];
  readonly context: Context;
  readonly next: ModuleFrame | null;
}

/** The declaration being checked. Its auxiliary functions are named after it and treated alike. */
interface Owner {
  readonly name: QName;
  readonly modifiers: Modifiers;
  readonly attributes: Attributes;
  /** In the metaprogram of an `unquoteDecl` or `unquoteDef`, its names stand for their quotations. */
  readonly quoted?: readonly QName[];
}

/** A clause whose left-hand side has been checked. */
export interface ClauseSite {
  /** Null for the clause that a `rewrite` generates. */
  readonly source: WrittenClause | null;
  readonly global: Global;
  /** The clause's variables, with its patterns and the type of its right-hand side over them. */
  readonly context: Context;
  readonly patterns: readonly Pattern[];
  readonly infos: readonly ArgInfo[];
  readonly type: Value;
  /** How many of the patterns are for the variables that were in scope around the function. */
  readonly captured: number;
  /** The clause whose `with` or `rewrite` this one continues. */
  readonly parent: ClauseSite | null;
}

export interface Environment {
  readonly context: Context;
  readonly locals: Local | null;
  readonly modules: ModuleFrame | null;
  readonly usage: Usage;
  /** In an exported `where`, the usage of its clause, which only the bodies of functions regain. */
  readonly revived?: Usage;
  /** Inside an erased definition, where whatever is defined is erased too. */
  readonly hardErased: boolean;
  readonly mode: SolvingMode;
  readonly scope: ScopeView;
  readonly module: QName;
  readonly owner: Owner;
  readonly clause: ClauseSite | null;
}

/** Adds a variable, under the name `key` if there is one. */
export function bindVariable(
  env: Environment,
  key: LocalName | QName | null,
  entry: Binding,
  type: Value = delay(env.context.env, entry.type),
): Environment {
  return bindOpened(env, key, new Variable(entry.binder, type), entry);
}

/** Adds a variable that is in no context yet, and whose type lives in that of `env`. */
export function bindOpened(
  env: Environment,
  key: LocalName | QName | null,
  variable: Variable,
  entry: Binding | null = null,
): Environment {
  const context = env.context.extend(variable, entry);
  const extended = { ...env, context };
  return key ? nameVariable(extended, key, variable) : extended;
}

/** Gives a name to a variable of the context. */
export function nameVariable(
  env: Environment,
  key: LocalName | QName,
  variable: Variable,
): Environment {
  const { context } = env;
  const term = varAt(
    context.depth,
    variable.context?.lastLevel ?? bug("a named variable is in a context"),
  );
  return define(env, key, term, variable.value, variable.type, variable.binder.info);
}

/** Adds a name for `term`, whose value is `value`. */
export function define(
  env: Environment,
  key: LocalName | QName,
  term: Term,
  value: Value,
  type: Value,
  info: ArgInfo,
  isInstance = false,
): Environment {
  const { context, locals: next } = env;
  const { nesting, lock } = env.usage;
  const locks = lock?.count ?? 0;
  return {
    ...env,
    locals: { key, value, type, info, isInstance, nesting, locks, context, term, next },
  };
}

export function findLocal(env: Environment, key: LocalName | QName): Local | null {
  let local = env.locals;
  while (local && local.key !== key) local = local.next;
  return local;
}

/** Records that the definitions of `module` take the variables of the context first. */
export function withModuleFrame(env: Environment, module: QName): Environment {
  const { context } = env;
  const args = valuesOf(context.env);
  const terms = lastVariables(args.length);
  return { ...env, modules: { module, args, terms, context, next: env.modules } };
}

/** The place inside `module`, whose parameters are the variables of the context. */
export function enterModule(env: Environment, module: QName): Environment {
  return { ...withModuleFrame(env, module), module };
}

/** The frame of the innermost module that is around both this place and `name`. */
export function frameFor(env: Environment, name: QName): ModuleFrame | null {
  for (let frame = env.modules; frame; frame = frame.next) {
    if (frame.module.topModule === name.topModule && name.isWithin(frame.module)) return frame;
  }
  return null;
}

export function inMode(env: Environment, mode: SolvingMode): Environment {
  return mode === env.mode ? env : { ...env, mode };
}

export function withUsage(env: Environment, usage: Usage): Environment {
  return usage === env.usage ? env : { ...env, usage };
}

/** Inside an argument or definition that is passed or declared as `info`. */
export function underModality(env: Environment, info: Modality): Environment {
  return withUsage(env, usageUnder(env.usage, info, env.context.depth));
}

/**
 * `env` with no more irrelevant variables usable than in `outer`. A type that others can apply to
 * arguments must not mention one: its instances would differ, while the calls count as equal.
 */
export function withoutRevived(env: Environment, outer: Usage = RUN_TIME): Environment {
  const { irrelevantBelow, shapeBelow, nesting } = outer;
  if (
    env.usage.irrelevantBelow === irrelevantBelow &&
    env.usage.shapeBelow === shapeBelow &&
    env.usage.nesting === nesting
  )
    return env;
  return withUsage(env, { ...env.usage, irrelevantBelow, shapeBelow, nesting });
}

/** The place for the body of a function in an exported `where`. See `Environment.revived`. */
export function withRevived(env: Environment): Environment {
  const { usage, revived } = env;
  return revived && revived.nesting > usage.nesting ? withoutRevived(env, revived) : env;
}

/** In the type of a binder. That of a crisp variable is crisp, or the variable would bring others in. */
export function inDomain(env: Environment, binder: Modality): Environment {
  return isUnrestricted(binder) ? env : underModality(env, domainModality(binder));
}

/** To the right of a colon. */
export function inType(env: Environment): Environment {
  return withUsage(env, atCompileTime(env.usage));
}

/** Where the variables of an environment went, when patterns or `with` rebuilt its context. */
interface Refinement {
  readonly context: Context;
  /** The start that the old and the new context share. */
  readonly prefix: Context;
  /** For each old variable, its value in the new context. */
  readonly images: ValueEnv;
  /** The same, but at their old types, where `with` has changed some. */
  readonly originals: ValueEnv;
  /** For each old variable, the type of its image. Needed only if `with` has changed some types. */
  readonly types?: ValueEnv;
}

/** `env` in the new context, with each of its names and module arguments carried over. */
export function refine(env: Environment, refinement: Refinement): Environment {
  const { context, prefix, images, originals, types } = refinement;
  if (prefix === env.context) return { ...env, context };
  const within = (values: ValueEnv, old: Context) => dropEnv(values, env.context.depth - old.depth);

  const moveLocals = (local: Local | null): Local | null => {
    if (!local || local.context.depth <= prefix.depth) return local;
    const wasVariable = local.term.tag === "var";
    const values = within(wasVariable ? images : originals, local.context);
    const value = delay(values, local.term);
    const variable = wasVariable ? asVariable(demand(value)) : null;
    const oldType = wasVariable ? variableType(local) : local.type;
    const retyped = wasVariable && types && delay(within(types, local.context), local.term);
    const type = variable?.type ?? (retyped || delay(values, quote(local.context, oldType)));
    const term = quoteShared(context, value);
    return { ...local, value, type, context, term, next: moveLocals(local.next) };
  };
  const moveFrames = (frame: ModuleFrame | null): ModuleFrame | null => {
    if (!frame || frame.context.depth <= prefix.depth) return frame;
    const args = frame.terms.map((term) => delay(within(originals, frame.context), term));
    const terms = args.map((arg) => quote(context, arg));
    return { module: frame.module, args, terms, context, next: moveFrames(frame.next) };
  };
  const usage = usageBelow(env.usage, prefix.depth);
  const locals = moveLocals(env.locals);
  return { ...env, context, usage, locals, modules: moveFrames(env.modules) };
}

function variableType(local: Local): Value {
  return asVariable(demand(local.value))?.type ?? local.type;
}
