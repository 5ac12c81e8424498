// The builtins and rewrite rules that a module inherits from its imports.
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { ImportedFacts } from "../../core/syntax/facts.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { checkRulesConfluent } from "./confluence.ts";

/** A primitive means the same under any name, so two imports may each have declared it. */
const isPrimitive = (builtin: BuiltinName) => builtin.startsWith("prim");

/** Two imports that disagree on a builtin would each misread the other's literals. */
export function importBuiltins(
  checker: Checker,
  env: Environment,
  imports: readonly ImportedFacts[],
): void {
  const { machine } = checker;
  const span = env.module.site ?? { from: 0, to: 0 };
  for (const { builtins, module, hasGlue } of imports) {
    if (hasGlue && checker.options.erasedCubical) machine.erasedModules.add(module);
    const clash = builtins.find(({ builtin, name }) => {
      const bound = machine.builtins.get(builtin);
      return bound && bound.name !== name && !isPrimitive(builtin);
    });
    const previous = clash && machine.builtins.get(clash.builtin)?.name;
    if (clash && previous) {
      checker.output.report("error", env, span, {
        code: "DuplicateBuiltinBinding",
        builtin: clash.builtin,
        previous,
        rival: clash.name,
      });
    }
    for (const { builtin, name } of builtins) machine.bindBuiltin(builtin, checker.global(name));
  }
  for (const { rule } of imports.flatMap((facts) => facts.rewriteRules)) {
    checker.rewriter.restore(checker.global(rule));
  }
  checker.rewriter.importedNames = () => imports.flatMap((facts) => facts.allNames());
  checkRulesConfluent(checker, env, span, checker.rewriter.all);
}
