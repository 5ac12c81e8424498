// The head of an application: a name, with the arguments that it gets from enclosing modules.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { apply, codomain, demand } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { FIELD_INFO, openPis } from "../../core/eval/typing.ts";
import { bug } from "../../core/syntax/bug.ts";
import { AMBIENT_LEVEL, isHidden } from "../../core/syntax/cohesion.ts";
import { isPathConstructor } from "../../core/syntax/higher.ts";
import type { Global, Term, Value, Variable } from "../../core/syntax/model.ts";
import { appTerm, conTerm, LEVEL_ZERO, levelOf, weaken } from "../../core/syntax/terms.ts";
import { variableFault } from "../../core/syntax/usage.ts";
import { asVariable } from "../../core/syntax/values.ts";
import type { LocalName, QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { IRRELEVANT, type ModalityFault, modalityFault, RELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { conditionOf } from "../../unify/cubical/conditions.ts";
import type { Checker, Typed } from "../state/checker.ts";
import { type Environment, findLocal, frameFor, type Local } from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";

/** An application under construction. */
export class Application {
  readonly args: Term[] = [];
  readonly infos: ArgInfo[] = [];
  /** The head, if it is a primitive with a side condition. */
  constrained: Global | null = null;
  /** The head, if it takes the order of two levels for granted. */
  assuming: Global | null = null;

  constructor(
    private readonly head: Term,
    /** The type of the head applied to `args`. */
    public type: Value,
    /** The constructor, projection or level operator that the head is, if any. */
    readonly special: Global | null = null,
    /** How many leading arguments are parameters, which the term leaves out. */
    readonly parameterCount = 0,
  ) {}

  push(arg: Term, info: ArgInfo, type: Value): void {
    this.args.push(arg);
    this.infos.push(info);
    this.type = type;
  }

  /** One that can be applied further while this one stays as it is. */
  copy(): Application {
    const { head, type, special, parameterCount, constrained, assuming, args, infos } = this;
    const copy = new Application(head, type, special, parameterCount);
    return Object.assign(copy, { constrained, assuming, args: [...args], infos: [...infos] });
  }

  term(): Term {
    const { args, infos, special, parameterCount: at } = this;
    const definition = special?.definition;
    if (special && definition?.kind === "constructor" && !isPathConstructor(special))
      return conTerm(special, args.slice(at));
    if (
      special &&
      definition?.kind === "projection" &&
      args.length > at &&
      special.entry.info.relevance !== IRRELEVANT
    ) {
      const rest = [special.field, ...args.slice(at + 1)];
      return appTerm(args[at], rest, [FIELD_INFO, ...infos.slice(at + 1)]);
    }
    if (definition?.kind === "level") {
      if (definition.operation === "zero") return LEVEL_ZERO;
      if (definition.operation === "suc" && args.length === 1) return levelOf(1, [...args], [1]);
      if (args.length === 2) return levelOf(0, [...args], [0, 0]);
    }
    return appTerm(this.head, [...args], [...infos]);
  }

  typed(): Typed {
    return { term: this.term(), type: this.type };
  }
}

/** Why a local name may not be used here, if it may not. */
export function localFault(env: Environment, local: Local): ModalityFault | null {
  const { lock } = env.usage;
  if (lock && local.locks < lock.count && local.info.cohesion !== "crisp") return "continuous";
  const home = local.term.tag === "var" ? asVariable(demand(local.value))?.context : null;
  if (home) return variableFault(env.usage, local.info, home.lastLevel);
  if (local.info.relevance !== RELEVANT && local.nesting >= env.usage.nesting) return "irrelevant";
  return modalityFault(local.info, env.usage);
}

/** The term of a local name, moved from the context where it was bound into that of `env`. */
export function localTerm(env: Environment, local: Local): Term {
  return weaken(env.context.depth - local.context.depth, local.term);
}

export const VARIABLE_FAULTS = {
  irrelevant: "VariableIsIrrelevant",
  erased: "VariableIsErased",
  continuous: "VariableIsOfUnusableCohesion",
} as const;

/** `Γ ⊢ x ⇒ Γ(x)`, where the modality of `x` allows. An irrelevant `x` would tell equal calls apart. */
export function localHead(env: Environment, key: LocalName | QName, span: Span): Application {
  const local = findLocal(env, key);
  if (!local) {
    // A pattern with an error in it may have failed to bind the name.
    if (!("kind" in key)) throw new Abandon(null);
    abandon(env, span, { code: "GeneralizeNotSupportedHere", name: key });
  }
  const fault = localFault(env, local);
  if (fault && !(fault === "erased" && local.keepAtRunTime?.()))
    abandon(env, span, { code: VARIABLE_FAULTS[fault], text: key.text });
  return new Application(localTerm(env, local), local.type);
}

/** A variable that is hidden here, and that `global` would be passed as a parameter of its module. */
export function hiddenParameter(
  { machine }: Checker,
  env: Environment,
  global: Global,
): Variable | null {
  const { lock } = env.usage;
  const args = lock ? (frameFor(env, global.name)?.args ?? []) : [];
  const { variables } = openPis(machine, global.type, args.length);
  const passed = args.filter((_, i) => variables[i].binder.info.cohesion !== "squashed");
  const isBarred = ({ binder, context }: Variable) =>
    isHidden(lock, binder.info.cohesion, context?.lastLevel ?? AMBIENT_LEVEL);
  return passed.flatMap((arg) => [...freeVariables(machine, arg)]).find(isBarred) ?? null;
}

/** Fails unless the parameters that `global` gets from enclosing modules may be used here. */
export function requireParametersUsable(
  checker: Checker,
  env: Environment,
  global: Global,
  span: Span,
): void {
  const hidden = env.usage.lock && hiddenParameter(checker, env, global);
  if (hidden) abandon(env, span, { code: "InvalidModalTelescopeUse", text: hidden.binder.name });
}

/** Without `--erasure`, nothing would keep a name that counts as erased out of a solution. */
export function requireErasure(
  { machine, options }: Checker,
  env: Environment,
  name: QName,
  span: Span,
): void {
  if (options.erasedCubical && !options.erasure && machine.isFromErasedModule(name))
    abandon(env, span, { code: "CubicalNotErasure", name });
}

/** Fails unless `global` may be used here. */
export function requireUsable(
  checker: Checker,
  env: Environment,
  global: Global,
  span: Span,
): void {
  const { name, entry } = global;
  if (entry.definition.kind === "invalid") throw new Abandon(null);
  const irrelevantField = name.kind === "field" && entry.info.relevance === IRRELEVANT;
  if (irrelevantField && !checker.options.irrelevantProjections) {
    abandon(env, span, { code: "ProjectionIsIrrelevant", name });
  }
  requireErasure(checker, env, name, span);
  const fault = modalityFault(checker.machine.modalityOf(global), env.usage);
  if (fault) {
    const code = fault === "erased" ? "DefinitionIsErased" : "DefinitionIsIrrelevant";
    abandon(env, span, { code, name });
  }
  requireParametersUsable(checker, env, global, span);
  if (checker.machine.cubical) {
    const original = checker.global(name.canonical);
    if (name.copy && conditionOf(original))
      abandon(env, span, { code: "TriedToCopyConstrainedPrim", name });
    if (name.copy && original.entry.attributes.orderedLevels)
      abandon(env, span, { code: "DefinitionAssumesLevels", name });
    if (checker.block.members.has(original)) checker.block.mentioned.add(original);
  }
  if (name.kind === "constructor") {
    const { definition } = checker.global(name.canonical);
    if ("owner" in definition && !checker.machine.sees(definition.owner)) {
      abandon(env, span, { code: "AbstractConstructorNotInScope", name });
    }
  }
}

/** A definition or module, applied to the parameters of the modules that this place shares with it. */
export function globalHead(checker: Checker, env: Environment, global: Global): Application {
  const { definition, name } = global;
  let application: Application;
  if (definition.kind === "constructor" || definition.kind === "projection") {
    application = new Application(global.term, global.type, global, definition.parameterCount);
  } else if (definition.kind === "alias" && definition.parameterCount !== null) {
    const canonical = checker.global(name.canonical);
    application = new Application(global.term, global.type, canonical, definition.parameterCount);
  } else {
    const special = definition.kind === "level" ? global : null;
    application = new Application(global.term, global.type, special);
    if (conditionOf(global)) application.constrained = global;
    if (global.entry.attributes.orderedLevels) application.assuming = global;
  }
  const frame = frameFor(env, name);
  if (!frame) return application;
  const depth = env.context.depth - frame.context.depth;
  frame.args.forEach((arg, i) => {
    const pi = demand(application.type);
    if (pi.tag !== "pi") bug(`the type of ${name.text} starts with its module's parameters`);
    application.push(weaken(depth, frame.terms[i]), pi.binder.info, codomain(pi, arg));
  });
  return application;
}

/**
 * Whether a field's name still stands for a projection. It does not after `open R r`, but it does
 * after `open R {{...}}` and `module M = R`, where the record is an argument of the name.
 */
export function isProjection(machine: Machine, global: Global): boolean {
  const { definition } = global;
  if (definition.kind !== "alias" || definition.parameterCount !== null) return true;
  let applied: Value = global.call;
  for (const variable of openPis(machine, global.type).variables) {
    const { tag } = machine.forceInline(applied);
    if (tag !== "call" && tag !== "lam") break;
    applied = machine.forceInline(apply(applied, variable.value, variable.binder.info));
    if (applied.tag === "rigid") return applied.variable === variable && applied.args.length === 1;
  }
  return false;
}
