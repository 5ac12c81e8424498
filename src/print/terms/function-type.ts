// Prints a function type, with its named arguments gathered into a telescope.
import { mentions } from "../../core/analysis/free-variables.ts";
import { foldedPartial } from "../../core/cubical/as-written.ts";
import { codomain } from "../../core/eval/evaluate.ts";
import { type Head, type Pi, type Term, Variable } from "../../core/syntax/model.ts";
import { type ArgInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { ANNOTATIONS, IRRELEVANT, SHAPE_IRRELEVANT } from "../../syntax/modality.ts";
import { ARGUMENT, DOMAIN } from "../../syntax/notation.ts";
import { BREAK, broken, filled, stacked, type Text } from "./layout.ts";
import { type PhrasePrinter, symbols } from "./phrase-printer.ts";
import { enclosed, open, type Phrase, placed } from "./phrase.ts";

function dots({ relevance }: ArgInfo): string {
  return relevance === IRRELEVANT ? "." : relevance === SHAPE_IRRELEVANT ? ".." : "";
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
  readonly type: Text;
}

const COHESIONS = { continuous: "", crisp: "@♭ ", squashed: "@⊤ " } as const;

function attributes({ erased, cohesion, polarity }: ArgInfo): string {
  const annotation = polarity === "mixed" ? "" : `@${ANNOTATIONS[polarity]} `;
  return (erased ? "@0 " : "") + COHESIONS[cohesion] + annotation;
}

/** The arrows of one function type are broken together. */
function arrowTo(printer: PhrasePrinter, left: Text, body: Text): Text {
  const rest = body.group?.style === "stacked" ? { inline: body } : body;
  return stacked(left, BREAK, `${symbols(printer).arrow} `, rest);
}

function telescopeThen(printer: PhrasePrinter, groups: readonly Group[], body: Text): Text {
  if (groups.length === 0) return body;
  const { unicode } = symbols(printer);
  const isUntyped = ({ info, type }: Group) => type.text === "_" && info === VISIBLE;
  const texts = groups.map((group) => {
    const { names, info, type } = group;
    const typed = filled(`${attributes(info)}${names.join(" ")} : `, type);
    return isUntyped(group)
      ? names.join(" ")
      : filled(dots(info), enclosed(info.hiding, typed, unicode));
  });
  if (groups.some(isUntyped)) texts.unshift(unicode ? "∀" : "forall");
  return arrowTo(printer, filled(...broken(texts)), body);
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
    case "global":
    case "literal":
    case "sort":
    case "level":
    case "meta":
    case "shared":
    case "ambient":
    case "nat":
    case "field":
    case "unknown":
    case "untyped":
      return false;
  }
}

function piText(printer: PhrasePrinter, type: Head, groups: readonly Group[]): Text {
  if (type.tag !== "pi" || foldedPartial(printer.machine, type))
    return telescopeThen(printer, groups, printer.phrase(type));

  const { machine, names } = printer;
  const { binder } = type;
  const { info } = binder;
  const variable = new Variable(binder, type.domain);
  const body = machine.force(codomain(type, variable.value));
  const nameless = info.hiding === "visible" || binder.name === "_";
  // A type that was written as dependent stays so, even once its variable has been computed away.
  const written = binder.name !== "_" && usesIndex(type.term.body, 0);
  if (nameless && !written && !mentions(machine, body, variable)) {
    const domain = printer.phrase(type.domain);
    const text =
      info.hiding === "visible"
        ? placed(domain, dots(info) === "" ? DOMAIN : ARGUMENT)
        : enclosed(info.hiding, domain, symbols(printer).unicode);
    const left = filled(`${attributes(info)}${dots(info)}`, text);
    return telescopeThen(printer, groups, arrowTo(printer, left, piText(printer, body, [])));
  }
  return names.binding(variable, "z", (name) => {
    const group = {
      names: [labelled(variable, name)],
      info,
      type: printer.phrase(type.domain),
    };
    const last = groups.at(-1);
    const joins =
      last?.info === info &&
      last.type.text === group.type.text &&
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
  const partial = foldedPartial(printer.machine, pi);
  return partial ? printer.phrase(partial) : open(piText(printer, pi, []));
}
