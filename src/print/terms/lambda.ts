// Prints a lambda, or the section that it came from.
import { mentions } from "../../core/analysis/free-variables.ts";
import { lambdaBody } from "../../core/eval/evaluate.ts";
import { isNeutral, prefixOf } from "../../core/eval/typing.ts";
import { type Head, type Lam, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { BREAK, filled } from "./layout.ts";
import { type PhrasePrinter, symbols } from "./phrase-printer.ts";
import { enclose, open, type Phrase, PLACEHOLDER } from "./phrase.ts";

/** A lambda that came from a section prints as one, while its variables are still operands. */
function section(printer: PhrasePrinter, lam: Lam): Phrase | null {
  const { machine, standIns, uses } = printer;
  const variables: Variable[] = [];
  let body: Head = lam;
  while (body.tag === "lam" && body.binder.name === "section" && body.binder.label === null) {
    const variable: Variable = new Variable(body.binder, UNTYPED);
    variables.push(variable);
    body = machine.force(lambdaBody(body, variable.value));
  }
  const args = "args" in body ? body.args.map((arg) => machine.force(arg)) : [];
  const operands = args.flatMap((arg) =>
    arg.tag === "rigid" && arg.args.length === 0 && variables.includes(arg.variable)
      ? [arg.variable]
      : [],
  );
  if (variables.length === 0 || variables.some((variable, index) => operands[index] !== variable))
    return null;
  for (const variable of variables) standIns.set(variable, PLACEHOLDER);
  const phrase = printer.phrase(body);
  if (variables.some((variable) => uses.get(variable) !== 1)) return null;
  if (phrase.isSection) return { ...phrase, isSection: false };
  // The operator has become a plain function, so `x ∙_` is `f x`.
  const last = args.at(-1);
  return variables.length === 1 && isNeutral(body) && last === variables[0].value
    ? printer.phrase(prefixOf(body, args.length - 1))
    : null;
}

/** The binders of nested lambdas, and their body. A hidden one that is not mentioned is left out. */
export function lambdaParts(
  printer: PhrasePrinter,
  value: Head,
  limit = Infinity,
): { binders: string[]; body: Phrase } {
  if (value.tag !== "lam" || limit === 0) return { binders: [], body: printer.phrase(value) };
  const { machine, names, uses } = printer;
  const { binder } = value;
  const { info } = binder;
  const variable = new Variable(binder, UNTYPED);
  const inner = machine.force(lambdaBody(value, variable.value));
  const wrap = (name: string, { binders, body }: { binders: string[]; body: Phrase }) => {
    if (info.hiding === "visible") return { binders: [name, ...binders], body };
    // Leaving it out would shift the hidden binders after it.
    const needed = printer.showImplicit || uses.has(variable) || /^[{⦃]/.test(binders[0] ?? "");
    return {
      binders: needed
        ? [enclose(info.hiding, name, symbols(printer).unicode), ...binders]
        : binders,
      body,
    };
  };
  if (binder.name === "_" && !mentions(machine, inner, variable))
    return wrap("_", lambdaParts(printer, inner, limit - 1));
  if (info.hiding !== "visible" && !printer.showImplicit) {
    // It is mostly left out, and should then not keep a name from the binders inside it.
    return names.bindingOnDemand(variable, () => {
      const parts = lambdaParts(printer, inner, limit - 1);
      return wrap(uses.has(variable) ? names.of(variable) : "_", parts);
    });
  }
  return names.binding(variable, "z", (name) => wrap(name, lambdaParts(printer, inner, limit - 1)));
}

export function lambda(printer: PhrasePrinter, lam: Lam): Phrase {
  const asSection = section(printer, lam);
  if (asSection) return asSection;
  const { binders, body } = lambdaParts(printer, lam);
  const { arrow, lambda } = symbols(printer);
  if (binders.length > 0 && body.text === `${lambda} ()`)
    return open(`${lambda} ${binders.join(" ")} ()`);
  return binders.length === 0
    ? body
    : open(filled(`${lambda} ${binders.join(" ")} ${arrow}`, BREAK, body));
}
