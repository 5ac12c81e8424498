// `DISPLAY` pragmas. Neither side is type-checked: they only say how to print.
import type { Binding, Pattern as CorePattern, Term } from "../core/model.ts";
import { appTerm, binder, binding, UNKNOWN, varTerm } from "../core/terms.ts";
import type { Argument, Expr, Pattern, Pragma } from "../scope/abstract.ts";
import type { LocalName } from "../scope/names.ts";
import { argInfo, VISIBLE } from "../syntax/arg-info.ts";
import type { Checker } from "./checker.ts";
import { coreLiteral } from "./literals.ts";

/**
 * Records a display form. Its patterns and arguments are those that are written, so it is matched
 * against the arguments that would be printed. One that needs more than names, applications and
 * literals is left out, and its head prints as usual.
 */
export function checkDisplayForm(
  checker: Checker,
  { name, patterns, expr }: Pragma & { kind: "display" },
): void {
  const variables: (LocalName | null)[] = [];
  const infosOf = (args: readonly Argument<unknown>[]) => args.map(({ hiding }) => argInfo(hiding));
  const all = <T>(parts: (T | null)[]) => (parts.includes(null) ? null : (parts as T[]));

  const pattern = (source: Pattern): CorePattern | null => {
    if (source.kind === "variable" || source.kind === "wildcard") {
      const level = variables.push(source.kind === "variable" ? source.name : null) - 1;
      return { tag: "var", level, absurd: false };
    }
    if (source.kind !== "constructor" || source.names.length > 1) return null;
    const args = all(source.args.map(({ body }) => pattern(body)));
    return args && { tag: "con", global: checker.global(source.names[0].canonical), args };
  };
  const term = (source: Expr): Term | null => {
    switch (source.kind) {
      case "local":
        return varTerm(variables.length - 1 - variables.indexOf(source.name));
      case "global":
        return checker.global(source.name).term;
      case "constructor":
      case "projection":
        return checker.global(source.names[0]).term;
      case "literal":
        return coreLiteral(source.literal);
      case "apply": {
        const [head, args] = [term(source.head), all(source.args.map(({ body }) => term(body)))];
        return head && args && appTerm(head, args, infosOf(source.args));
      }
      default:
        return null;
    }
  };

  const corePatterns = all(patterns.map(({ body }) => pattern(body)));
  const body = corePatterns && term(expr);
  if (!corePatterns || !body) return;
  const telescope: Binding[] = variables.map((each) =>
    binding(binder(each?.text ?? "_", VISIBLE), UNKNOWN),
  );
  const form = {
    head: name,
    clause: { telescope, patterns: corePatterns, infos: infosOf(patterns), body, span: null },
  };
  checker.facts.displayForms.push(form);
  checker.displayForms.push(form);
}
