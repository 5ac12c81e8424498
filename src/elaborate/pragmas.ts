// Pragmas that say something about a definition.
import type { Attributes, Global } from "../core/model.ts";
import type { Pragma } from "../scope/abstract.ts";
import type { Span } from "../syntax/span.ts";
import { checkBuiltin } from "./builtins.ts";
import type { Checker } from "./checker.ts";
import type { Environment } from "./environment.ts";
import { checkRewritePragma } from "./rewrite-rules.ts";

function annotate(checker: Checker, global: Global, attributes: Attributes): void {
  if (global.definition.kind === "invalid") return;
  checker.update(global, { attributes: { ...global.entry.attributes, ...attributes } });
}

const FLAGS = {
  INLINE: { inline: true },
  NOINLINE: { inline: false },
  INJECTIVE: { injective: true },
  INJECTIVE_FOR_INFERENCE: { injectiveForInference: true },
  // These two only steer Agda's compilers and its own representation of terms.
  STATIC: {},
  NOT_PROJECTION_LIKE: {},
} as const;

export function checkPragma(checker: Checker, env: Environment, pragma: Pragma, span: Span): void {
  const own = (name: Global["name"]) => {
    if (name.unit !== env.module.unit || name.copy) {
      checker.fail(env, span, {
        code: "Unsupported",
        feature: "this pragma on a name from another module",
      });
    }
    return checker.global(name);
  };
  switch (pragma.kind) {
    case "builtin":
      return checkBuiltin(checker, env, pragma, span);
    case "rewrite":
      return checkRewritePragma(checker, env, span, pragma.names);
    case "overlap":
      return pragma.names.forEach((name) => annotate(checker, own(name), { overlap: pragma.mode }));
    case "polarity":
      return annotate(checker, own(pragma.name), { polarities: pragma.polarities });
    case "flag": {
      const global = own(pragma.name);
      if (pragma.flag !== "ETA") return annotate(checker, global, FLAGS[pragma.flag]);
      const { definition } = global;
      if (definition.kind !== "record")
        return checker.fail(env, span, { code: "ShouldBeRecordType", type: global.call });
      return checker.update(global, { definition: { ...definition, eta: true } });
    }
    case "display":
      // The printer finds these in the scope.
      return;
    case "compile":
    case "foreign": {
      const { backend, text } = pragma;
      checker.facts.foreign.push({
        backend,
        name: pragma.kind === "compile" ? pragma.name : null,
        text,
      });
    }
  }
}
