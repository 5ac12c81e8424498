// Names that reach a place without being in its scope. Only metaprograms can carry them there, and
// scoping no longer vouches for what the typing rules assume of a name.
import { openPis } from "../../core/eval/typing.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import { RELEVANT } from "../../syntax/modality.ts";
import type { Checker } from "./checker.ts";
import { type Environment, frameFor } from "./environment.ts";

/** The modules around `global` that are not around the place `env`, the innermost first. */
function foreignModules(checker: Checker, env: Environment, { name }: Global): Global[] {
  const shared = frameFor(env, name)?.module;
  const modules: Global[] = [];
  for (let module = name.parent; module && module !== shared; module = module.parent)
    modules.push(checker.global(module));
  return modules;
}

function isAuxiliary({ definition }: Global): boolean {
  return definition.kind === "function" && definition.origin.kind !== "declared";
}

/**
 * The leading arguments of `global` that go unwritten in `env`, as values of its context: the
 * parameters of the modules around both. Null if its type does not start with them, as for the
 * checker's own functions and those under a clause that has refined the parameters. These arguments
 * are never checked, so passing them all the same would give any type to a parameter.
 */
export function sharedArguments(
  checker: Checker,
  env: Environment,
  global: Global,
): readonly Value[] | null {
  const args = frameFor(env, global.name)?.args ?? [];
  if (args.length === 0) return args;
  const isRefined = ({ definition }: Global) => definition.kind === "section" && definition.refined;
  return isAuxiliary(global) || foreignModules(checker, env, global).some(isRefined) ? null : args;
}

/**
 * Whether `global` was lifted out of an irrelevant position that `env` is not in, where its type
 * could mention the irrelevant variables that it now takes as arguments. Its calls at `true` and at
 * `false` would count as equal while their types differ.
 */
export function isConfined(checker: Checker, env: Environment, global: Global): boolean {
  const revives = ({ entry, type }: Global) =>
    entry.info.relevance !== RELEVANT &&
    openPis(checker.machine, type).variables.some(
      ({ binder }) => binder.info.relevance !== RELEVANT,
    );
  return (
    (isAuxiliary(global) && revives(global)) || foreignModules(checker, env, global).some(revives)
  );
}
