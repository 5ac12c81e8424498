// Parses and scopes modules held in memory, without type-checking them.
import { readFileSync } from "node:fs";
import { DEFAULT_WARNING_POLICY, weighWarning } from "../../src/project/options/warnings.ts";
import { scopeCheck, scopeExpression } from "../../src/scope/check.ts";
import { DEFAULT_LANGUAGE_OPTIONS } from "../../src/syntax/language-options.ts";
import { parseExpression, parseModule } from "../../src/syntax/grammar/parse.ts";
import { Source } from "../../src/syntax/source.ts";

const PRIMITIVE = readFileSync(
  new URL("../../src/builtin/Agda/Primitive.agda", import.meta.url),
  "utf8",
);

/** `files` are the modules that `text` may import. `store` may replace the scope of each. */
export function scoped(text, { files = {}, options = {}, store = (scope) => scope } = {}) {
  const sources = { "Agda.Primitive": PRIMITIVE, ...files };
  const units = new Map();
  const request = (topModule) => ({
    topModule,
    options: { ...DEFAULT_LANGUAGE_OPTIONS, ...options },
    builtin: topModule === "Agda.Primitive",
    importModule(name) {
      if (!units.has(name) && name in sources) {
        const { exports } = scopeCheck(parseModule(new Source(sources[name])), request(name));
        units.set(
          name,
          store(exports, (other) => units.get(other)),
        );
      }
      return units.get(name);
    },
  });
  const parsed = parseModule(new Source(`module Main where\n${text}`));
  const result = scopeCheck(parsed, request("Main"));
  const expression = (written) =>
    scopeExpression(parseExpression(written).expr, result.inside, request("Main"));
  return {
    ...result,
    units,
    source: parsed.source,
    diagnostics: [...parsed.diagnostics, ...result.diagnostics],
    body: result.declarations.at(-1).body,
    expression,
    /** The expression in prefix form, or the code of its first error. */
    read(written) {
      const { expr, diagnostics } = expression(written);
      return diagnostics[0]?.problem.code ?? show(expr);
    },
  };
}

/** Asserts that the diagnostics are exactly those marked `-- ! Code` at the end of a line. */
export function marked(t, text, settings = {}) {
  const { source, diagnostics } = scoped(text, settings);
  const expected = source.text.split("\n").flatMap((line, index) => {
    const code = /-- ! (\S+)$/.exec(line)?.[1];
    return code ? [`${index + 1} ${code}`] : [];
  });
  const shown = diagnostics.filter(
    ({ severity, problem }) =>
      severity !== "warning" || weighWarning(DEFAULT_WARNING_POLICY, problem.code),
  );
  const found = shown.map(
    ({ span, problem }) => `${source.position(span.from).line} ${problem.code}`,
  );
  t.same(found.sort(), expected.sort());
}

function show(expr) {
  switch (expr.kind) {
    case "local":
      return expr.name.text;
    case "global":
      return expr.name.text + (expr.suffix ?? "");
    case "constructor":
    case "projection":
      return expr.names[0].text;
    case "apply": {
      const args = expr.args.map(({ hiding, body }) =>
        hiding === "visible" ? show(body) : `{${show(body)}}`,
      );
      return `(${[show(expr.head), ...args].join(" ")})`;
    }
    case "lambda": {
      const names = expr.telescope.flatMap(({ binders }) => binders.map(({ name }) => name.text));
      return `(λ ${names.join(" ")} → ${show(expr.body)})`;
    }
    case "underscore":
      return "_";
    default:
      return `<${expr.kind}>`;
  }
}
