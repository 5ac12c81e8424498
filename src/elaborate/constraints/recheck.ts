// Type-checks a value again. `with` needs it, since abstracting a term can leave a type ill-formed,
// and an ill-typed term can become the solution of a meta, by which it proves anything.
import type { Value } from "../../core/syntax/model.ts";
import type { Classifier } from "../../unify/metas/comparer.ts";
import type { Site } from "../../unify/metas/store.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";

/** Requires `value : type`, both in the context of `env`. `ANY_SORT` asks only for a type. */
export function recheck(
  checker: Checker,
  env: Environment,
  value: Value,
  type: Classifier,
  site: Site,
): void {
  checker.require(env, site, () => checker.conversion.hasType(value, type));
}
