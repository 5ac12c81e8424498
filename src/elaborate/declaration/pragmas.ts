// Pragmas that say something about a definition.
import { openPis } from "../../core/eval/typing.ts";
import type { Attributes, Global } from "../../core/syntax/model.ts";
import type { Pragma } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Span } from "../../syntax/span.ts";
import { checkBuiltin } from "../builtins/builtins.ts";
import { checkRewritePragma } from "../builtins/rewrite-rules.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

const FLAGS = {
  INLINE: { inline: true },
  NOINLINE: { inline: false },
  INJECTIVE: { injective: true },
  INJECTIVE_FOR_INFERENCE: { injectiveForInference: true },
  // This only steers Agda's compilers.
  STATIC: {},
  NOT_PROJECTION_LIKE: { notProjectionLike: true },
} as const;

/** Whether the pragma can mean anything for this kind of definition. */
function suits(flag: keyof typeof FLAGS | "ETA", { definition }: Global): boolean {
  const { kind } = definition;
  if (
    ["invalid", "function", "projection"].includes(kind) ||
    flag === "ETA" ||
    flag === "INJECTIVE"
  )
    return true;
  if (kind !== "constructor" || (flag !== "INLINE" && flag !== "NOINLINE")) return false;
  const owner = definition.owner.definition;
  return owner.kind === "record" && (owner.eta || !owner.matchable);
}

/** Applies a pragma. One that cannot apply to its name, such as a name of another file, is a warning. */
export function checkPragma(checker: Checker, env: Environment, pragma: Pragma, span: Span): void {
  const useless = () => checker.output.report("warning", env, span, { code: "UselessPragma" });
  const isOwn = (name: QName) => name.topModule === env.module.topModule && !name.copy;
  const annotate = (name: QName, attributes: Attributes) => {
    const global = checker.global(name);
    if (!isOwn(name)) useless();
    else if (global.definition.kind !== "invalid") {
      checker.update(global, { attributes: { ...global.entry.attributes, ...attributes } });
    }
  };
  switch (pragma.kind) {
    case "builtin":
      return checkBuiltin(checker, env, pragma, span);
    case "rewrite":
      return checkRewritePragma(checker, env, span, pragma.names);
    case "overlap":
      for (const name of pragma.names) {
        const { overlap } = checker.global(name).entry.attributes;
        if (!name.isInstance || !name.isWithin(env.module)) useless();
        else if (overlap && overlap !== "FIELD")
          abandon(env, span, { code: "DuplicateOverlapPragma", name });
        else annotate(name, { overlap: pragma.mode });
      }
      return;
    case "polarity": {
      const { name, polarities } = pragma;
      const own = openPis(checker.machine, checker.global(name).type).variables.slice(
        env.context.depth,
      );
      if (own.some(({ binder }) => binder.info.polarity !== "mixed"))
        abandon(env, span, { code: "ExplicitPolarityVsPragma", name });
      if (polarities.length > own.length)
        checker.output.report("warning", env, span, { code: "TooManyPolarities", name });
      return annotate(name, { polarities: polarities.slice(0, own.length) });
    }
    case "flag": {
      const global = checker.global(pragma.name);
      if (!suits(pragma.flag, global)) return useless();
      if (pragma.flag !== "ETA") return annotate(pragma.name, FLAGS[pragma.flag]);
      const { definition } = global;
      if (definition.kind !== "record" || !isOwn(pragma.name)) return useless();
      // Under `--safe` the pragma has been refused, and it could make the rest loop.
      if (checker.options.safe) return;
      annotate(pragma.name, { unchecked: [...(global.entry.attributes.unchecked ?? []), "eta"] });
      return checker.update(global, { definition: { ...definition, eta: true } });
    }
    case "display":
      // The printer finds these in the scope.
      return;
    case "compile":
    case "foreign": {
      const { backend, text } = pragma;
      if (pragma.kind === "compile" && pragma.name.topModule !== env.module.topModule)
        return useless();
      checker.output.facts.foreign.push({
        backend,
        name: pragma.kind === "compile" ? pragma.name : null,
        text,
      });
    }
  }
}
