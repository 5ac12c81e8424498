// Prints what binds variables: function types, lambdas and pattern lambdas.
import { constructorOf } from "../core/definitions.ts";
import { codomain, delay, lambdaBody } from "../core/evaluate.ts";
import { mentions } from "../core/free-variables.ts";
import type { Machine } from "../core/machine.ts";
import type { Clause, Global, Head, Lam, Pattern, Pi, Term, Value } from "../core/model.ts";
import { Variable } from "../core/model.ts";
import { UNKNOWN } from "../core/terms.ts";
import { isNeutral, prefixOf } from "../core/typing.ts";
import { con, envOf } from "../core/values.ts";
import { type ArgInfo, IRRELEVANT, SHAPE_IRRELEVANT, VISIBLE } from "../syntax/arg-info.ts";
import { ARGUMENT, DOMAIN } from "../syntax/notation.ts";
import { atom, enclose, open, type Phrase, PLACEHOLDER, textAt } from "./phrase.ts";
import type { VariableNames } from "./variable-names.ts";

/** What these rules need of the printer. */
export interface PhrasePrinter {
  readonly machine: Machine;
  readonly names: VariableNames;
  readonly showImplicit: boolean;
  /** How often each variable has been printed. */
  readonly uses: Map<Variable, number>;
  /** Variables that print as something other than a name. */
  readonly standIns: Map<Variable, Phrase>;
  phrase(value: Value): Phrase;
  fieldName(field: Global): string;
}

function dots({ relevance }: ArgInfo): string {
  return relevance === IRRELEVANT ? "." : relevance === SHAPE_IRRELEVANT ? ".." : "";
}

function symbols({ machine }: PhrasePrinter): { arrow: string; lambda: string; unicode: boolean } {
  const { unicode } = machine.options;
  return { arrow: unicode ? "→" : "->", lambda: unicode ? "λ" : "\\", unicode };
}

/** The name with the label that callers use, where the two differ. */
function labelled({ binder }: Variable, name: string): string {
  const { label, info } = binder;
  return info.hiding !== "visible" && label !== null && label !== name && !label.includes(".")
    ? `${label} = ${name}`
    : name;
}

/** Variables that share their brackets and type. */
interface Group {
  readonly names: readonly string[];
  readonly info: ArgInfo;
  readonly type: string;
}

function telescopeThen(printer: PhrasePrinter, groups: readonly Group[], body: string): string {
  if (groups.length === 0) return body;
  const { arrow, unicode } = symbols(printer);
  const isUntyped = ({ info, type }: Group) => type === "_" && info === VISIBLE;
  const texts = groups.map((group) => {
    const { names, info, type } = group;
    const typed = `${info.erased ? "@0 " : ""}${names.join(" ")} : ${type}`;
    return isUntyped(group) ? names.join(" ") : dots(info) + enclose(info.hiding, typed, unicode);
  });
  if (groups.some(isUntyped)) texts.unshift(unicode ? "∀" : "forall");
  return `${texts.join(" ")} ${arrow} ${body}`;
}

/** Whether a term mentions the variable with this de Bruijn index, outside metas and levels. */
function usesIndex(term: Term, index: number): boolean {
  const uses = (inner: Term) => usesIndex(inner, index);
  switch (term.tag) {
    case "var":
      return term.index === index;
    case "app":
      return uses(term.head) || term.args.some(uses);
    case "con":
    case "type-of":
      return term.args.some(uses);
    case "lam":
      return usesIndex(term.body, index + 1);
    case "pi":
      return uses(term.domain) || usesIndex(term.body, index + 1);
    case "shift": {
      const { drop, args, body } = term;
      const passed = args.some(
        (arg, position) => uses(arg) && usesIndex(body, args.length - 1 - position),
      );
      return passed || (index >= drop && usesIndex(body, index - drop + args.length));
    }
    default:
      return false;
  }
}

function piText(printer: PhrasePrinter, type: Head, groups: readonly Group[]): string {
  if (type.tag !== "pi") return telescopeThen(printer, groups, printer.phrase(type).text);
  const { machine, names } = printer;
  const { binder } = type;
  const { info } = binder;
  const variable = new Variable(binder, type.domain);
  const body = machine.force(codomain(type, variable.value));
  const nameless = info.hiding === "visible" || binder.name === "_";
  // A type that was written as dependent stays so, even once its variable has been computed away.
  const written = binder.name !== "_" && usesIndex(type.term.body, 0);
  if (nameless && !written && !mentions(machine, body, variable)) {
    const { arrow, unicode } = symbols(printer);
    const domain = printer.phrase(type.domain);
    const plain = textAt(domain, dots(info) === "" ? DOMAIN : ARGUMENT);
    const text = info.hiding === "visible" ? plain : enclose(info.hiding, domain.text, unicode);
    const left = `${info.erased ? "@0 " : ""}${dots(info)}${text}`;
    return telescopeThen(printer, groups, `${left} ${arrow} ${piText(printer, body, [])}`);
  }
  return names.binding(variable, "z", (name) => {
    const group = {
      names: [labelled(variable, name)],
      info,
      type: printer.phrase(type.domain).text,
    };
    const last = groups.at(-1);
    const joins =
      last?.info === info &&
      last.type === group.type &&
      ![...last.names, ...group.names].some((text) => text.includes(" "));
    return piText(
      printer,
      body,
      joins
        ? [...groups.slice(0, -1), { ...group, names: [...last.names, name] }]
        : [...groups, group],
    );
  });
}

export function functionType(printer: PhrasePrinter, pi: Pi): Phrase {
  return open(piText(printer, pi, []));
}

/** A lambda that came from a section prints as one, while its variables are still operands. */
function section(printer: PhrasePrinter, lam: Lam): Phrase | null {
  const { machine, standIns, uses } = printer;
  const variables: Variable[] = [];
  let body: Head = lam;
  while (body.tag === "lam" && body.binder.name === "section") {
    const variable: Variable = new Variable(body.binder, UNKNOWN);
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
  const variable = new Variable(binder, UNKNOWN);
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
  return binders.length === 0 ? body : open(`${lambda} ${binders.join(" ")} ${arrow} ${body.text}`);
}

/** A value for each variable of a clause: what was captured, or else the variable itself. */
function clauseValues(
  clause: Clause,
  variables: readonly Variable[],
  captured: readonly Value[],
): Value[] {
  const values: Value[] = variables.map((variable) => variable.value);
  captured.forEach((value, index) => {
    const pattern = clause.patterns[index];
    if (pattern?.tag === "var") values[pattern.level] = value;
  });
  return values;
}

function clauseText(printer: PhrasePrinter, clause: Clause, captured: readonly Value[]): string {
  const { arrow, unicode } = symbols(printer);
  const variables = clause.telescope.map(({ binder }) => new Variable(binder, UNKNOWN));
  const values = clauseValues(clause, variables, captured);
  const env = envOf(values);
  const standIn = (phrase: Phrase): Value => {
    const variable = new Variable({ name: "_", label: null, info: clause.infos[0] }, UNKNOWN);
    printer.standIns.set(variable, phrase);
    return variable.value;
  };
  const valueOf = (pattern: Pattern): Value => {
    switch (pattern.tag) {
      case "var":
        if (pattern.absurd) return standIn(atom("()"));
        return variables[pattern.level].binder.name === "_" &&
          !printer.uses.has(variables[pattern.level])
          ? UNKNOWN
          : values[pattern.level];
      case "dot":
        return standIn(atom(`.${textAt(printer.phrase(delay(env, pattern.term)), ARGUMENT)}`));
      case "con": {
        const { infos } = constructorOf(pattern.global);
        const shown = (index: number) => printer.showImplicit || infos[index].hiding === "visible";
        return con(
          pattern.global,
          pattern.args.map((arg, index) => (shown(index) ? valueOf(arg) : UNKNOWN)),
        );
      }
      default:
        return pattern;
    }
  };
  const whole = (): string => {
    const body = clause.body && printer.phrase(delay(env, clause.body)).text;
    const patterns = clause.patterns.flatMap((pattern, index) => {
      if (index < captured.length) return [];
      if (pattern.tag === "field") return [`.${printer.fieldName(pattern.global)}`];
      const { hiding } = clause.infos[index];
      if (hiding === "visible") return [textAt(printer.phrase(valueOf(pattern)), ARGUMENT)];
      const telling =
        pattern.tag === "var"
          ? pattern.absurd || printer.uses.has(variables[pattern.level])
          : pattern.tag !== "dot";
      return telling || printer.showImplicit
        ? [enclose(hiding, printer.phrase(valueOf(pattern)).text, unicode)]
        : [];
    });
    return [...patterns, ...(body === null ? [] : [arrow, body])].join(" ");
  };
  const own = variables.filter((variable, level) => values[level] === variable.value);
  return own.reduceRight(
    (inner, variable) => () => printer.names.binding(variable, "z", inner),
    whole,
  )();
}

/** `captured` are the values of the variables that were in scope where it was written. */
export function patternLambda(
  printer: PhrasePrinter,
  clauses: readonly Clause[],
  captured: readonly Value[],
): Phrase {
  const texts = clauses.map((clause) => clauseText(printer, clause, captured));
  return open(`${symbols(printer).lambda} { ${texts.join(" ; ")} }`);
}

export function absurdLambda(printer: PhrasePrinter, clauses: readonly Clause[]): Phrase {
  const hiding = clauses[0]?.infos.at(-1)?.hiding ?? "visible";
  return open(
    `${symbols(printer).lambda} ${hiding === "visible" ? "()" : hiding === "hidden" ? "{}" : "⦃ ⦄"}`,
  );
}

/** The `e` of `♯ e`, which is a function whose one clause is `♭ (♯ e) = e`. */
export function delayed(
  printer: PhrasePrinter,
  clause: Clause,
  captured: readonly Value[],
): Phrase | null {
  const variables = clause.telescope.map(({ binder }) => new Variable(binder, UNKNOWN));
  return (
    clause.body &&
    printer.phrase(delay(envOf(clauseValues(clause, variables, captured)), clause.body))
  );
}
