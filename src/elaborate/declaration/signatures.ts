// Type signatures, and the place in which each declaration is checked.
import { delay } from "../../core/eval/evaluate.ts";
import type { Visibility } from "../../core/eval/knowledge.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import type { Attributes, Definition, Global, Term } from "../../core/syntax/model.ts";
import { piOver } from "../../core/syntax/terms.ts";
import type { Declaration, OpaqueBlock, TypeSignature } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import { type ArgInfo, infoWithin } from "../../syntax/arg-info.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { checkPrimitive } from "../builtins/primitives.ts";
import { generalizeType } from "../constraints/generalize.ts";
import { retryAsLastResort, settle } from "../constraints/settle.ts";
import { checkPostulatedSize, solveSizesSince } from "../constraints/sized-types.ts";
import { adviseOnInstance } from "../expression/advice.ts";
import type { Checker } from "../state/checker.ts";
import { inCrispDefinition } from "../state/crisp-context.ts";
import {
  type Environment,
  inType,
  underModality,
  withoutRevived,
  withRevived,
} from "../state/environment.ts";

/** Anonymous modules share the abstract definitions of the module around them. */
function abstractScope(module: QName): QName {
  return module.text === "_" && module.parent ? abstractScope(module.parent) : module;
}

function unfoldingOf(checker: Checker, block: OpaqueBlock): QName[] {
  const listed = block.unfolding.map((name) => name.canonical);
  const reached = listed.flatMap((name) => checker.global(name).entry.attributes.unfolds ?? []);
  return [...new Set([...block.members, ...listed, ...reached])];
}

/** The environment for a declaration of `name`. */
export function placeOf(
  checker: Checker,
  env: Environment,
  declaration: Declaration,
  name: QName,
): Environment {
  const { modifiers, scope } = declaration;
  const unchecked = [
    ...(modifiers.termination === "check" ? [] : ["termination"]),
    ...(modifiers.coverageCheck ? [] : ["coverage"]),
    ...(modifiers.positivityCheck ? [] : ["positivity"]),
    ...(modifiers.universeCheck ? [] : ["universe"]),
  ];
  const attributes: Attributes = {
    ...(modifiers.abstract && { abstractIn: abstractScope(env.module) }),
    ...(modifiers.opaque && { unfolds: unfoldingOf(checker, modifiers.opaque) }),
    ...(unchecked.length > 0 && { unchecked }),
  };
  return { ...env, scope, owner: { name, modifiers, attributes } };
}

/** What the body of the declaration in hand may unfold. */
export function bodyVisibility(machine: Machine, { owner }: Environment): Visibility {
  const outer = machine.currentVisibility;
  const { abstractIn, unfolds } = owner.attributes;
  if (!abstractIn && !unfolds) return outer;
  return {
    abstractIn: abstractIn ?? outer.abstractIn,
    unfolds: unfolds ? new Set([...(outer.unfolds ?? []), ...unfolds]) : outer.unfolds,
    override: outer.override,
  };
}

/** A definition is at least as irrelevant and erased as the place where it stands. */
export function declaredInfo(env: Environment, info: ArgInfo): ArgInfo {
  return infoWithin({ relevance: env.usage.relevance, erased: env.hardErased }, info);
}

/**
 * The place for the type and body of a definition that is declared as `info`. An irrelevant one may
 * use irrelevant definitions, but not the irrelevant variables around it: over those it would be a
 * function `.A → A`, the axiom of choice that `--irrelevant-projections` stands for.
 */
export function inDefinition(
  options: LanguageOptions,
  env: Environment,
  info: ArgInfo,
): Environment {
  const under = underModality(info.erased ? { ...env, hardErased: true } : env, info);
  const inside = info.cohesion === "crisp" ? inCrispDefinition(under) : under;
  return options.irrelevantProjections ? inside : withoutRevived(inside, env.usage);
}

/** Adds `name`, of the type `type` in `env`, to the signature and to the block in hand. */
export function declareMember(
  checker: Checker,
  env: Environment,
  { name, info, span }: Pick<TypeSignature, "name" | "info" | "span">,
  type: Term,
  definition: Definition,
): Global {
  const { modifiers, attributes } = env.owner;
  const global = checker.declare(name, {
    type: piOver(telescopeOf(env.context), type),
    info: declaredInfo(env, info),
    definition,
    attributes,
  });
  if (definition === NO_CLAUSES_YET) checker.machine.unbegun.add(global);
  checker.block.join({ global, modifiers, env, type: delay(env.context.env, type), span });
  return global;
}

export const NO_CLAUSES_YET: Definition = {
  kind: "function",
  origin: { kind: "declared" },
  clauses: [],
  tree: null,
  complete: false,
  reduces: true,
  primitive: null,
};

function definitionFor({ kind }: QName, nested: number): Definition {
  if (kind === "variable") return { kind, nested };
  return kind === "postulate" || kind === "primitive" ? { kind: "postulate" } : NO_CLAUSES_YET;
}

/** Declares a function, postulate, primitive or `variable` by its type. */
export function checkSignature(
  checker: Checker,
  outer: Environment,
  signature: TypeSignature,
): void {
  const { name, info, variables, span } = signature;
  const { store } = checker;
  const env = inDefinition(checker.options, withRevived(outer), info);
  const { modifiers } = env.owner;
  const mode = name.kind === "variable" ? "variable" : "signature";
  const [firstMeta, firstConstraint] = [store.metas.length, store.constraints.length];
  const check = (inner: Environment) => checker.checkType(inType(inner), signature.type);
  const { term, count } = generalizeType(checker, env, variables, span, check, mode);

  const global = declareMember(
    checker,
    env,
    signature,
    term,
    definitionFor(name, env.context.depth + count),
  );
  adviseOnInstance(checker, env, name, delay(env.context.env, term));
  if (name.kind === "primitive") checkPrimitive(checker, env, span, global);
  if (name.kind === "postulate") checkPostulatedSize(checker.machine, env, span, term);
  if (name.kind !== "variable") solveSizesSince(checker, env, firstMeta, !env.clause);
  // What the body of an abstract definition knows must not leak into its type.
  if ((modifiers.abstract || modifiers.opaque) && !env.clause) {
    settle(checker, env.mode);
    retryAsLastResort(checker, firstConstraint);
    for (const meta of store.metas.slice(firstMeta)) meta.frozen = meta.solution === null;
  }
}
