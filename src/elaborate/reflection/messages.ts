// The text of a metaprogram's message. Its terms need not be well typed, so they are only printed.
import { delay } from "../../core/eval/evaluate.ts";
import { quote } from "../../core/eval/read-back.ts";
import { openPis } from "../../core/eval/typing.ts";
import { type Term, Variable } from "../../core/syntax/model.ts";
import { varIndex } from "../../core/syntax/numbers.ts";
import {
  appTerm,
  binder,
  conTerm,
  lamTerm,
  levelOf,
  piTerm,
  sortTerm,
  UNTYPED,
  varTerm,
} from "../../core/syntax/terms.ts";
import type { QName } from "../../scope/names/names.ts";
import { argInfo, type Hiding, VISIBLE } from "../../syntax/arg-info.ts";
import { bindOpened, type Environment } from "../state/environment.ts";
import { sharedArguments } from "../state/unscoped-names.ts";
import type { MacroSite } from "./syntax/macro-site.ts";
import type {
  Arg,
  Args,
  ErrorPart,
  Reflected,
  ReflectedClause,
  ReflectedPattern,
} from "./syntax/syntax.ts";

export function formatMessage(place: MacroSite, parts: readonly ErrorPart[]): string {
  const show = (part: ErrorPart) => {
    if (part.kind === "string") return part.text;
    if (part.kind === "pattern") return showPattern(place, part.pattern);
    return part.kind === "term" ? showTerm(place, part.term) : showName(place, part.name);
  };
  return parts.map(show).join("");
}

function showName(place: MacroSite, name: QName): string {
  return place.env.scope.hasUnqualified(name) ? name.text : name.qualified;
}

function showTerm(place: MacroSite, term: Reflected): string {
  const { checker, env } = place;
  return checker.print(env, delay(env.context.env, outline(place, term)));
}

function bracketed(hiding: Hiding, text: string): string {
  if (hiding === "visible") return text.includes(" ") ? `(${text})` : text;
  return hiding === "hidden" ? `{${text}}` : `⦃ ${text} ⦄`;
}

function showPatterns(place: MacroSite, patterns: readonly Arg<ReflectedPattern>[]): string[] {
  return patterns.map(({ info, body }) => bracketed(info.hiding, showPattern(place, body)));
}

function showPattern(place: MacroSite, pattern: ReflectedPattern): string {
  switch (pattern.kind) {
    case "var":
      return showTerm(place, { ...pattern, kind: "var", args: [] });
    case "absurd":
      return "()";
    case "con":
      return [showName(place, pattern.name), ...showPatterns(place, pattern.args)].join(" ");
    case "dot":
      return `.${bracketed("visible", showTerm(place, pattern.term))}`;
    case "lit":
      return showTerm(place, pattern);
    case "proj":
      return `.${showName(place, pattern.name)}`;
  }
}

function under(place: MacroSite, names: readonly string[]): MacroSite {
  const bind = (env: Environment, name: string) =>
    bindOpened(env, null, new Variable(binder(name || "_", VISIBLE), UNTYPED));
  return { ...place, env: names.reduce(bind, place.env) };
}

function showClause(outer: MacroSite, { telescope, patterns, body }: ReflectedClause): string {
  const place = under(
    outer,
    telescope.map(({ name }) => name),
  );
  return [...showPatterns(place, patterns), ...(body ? ["→", showTerm(place, body)] : [])].join(
    " ",
  );
}

/** A term that prints as `text`. */
function verbatim(text: string): Term {
  const variable = new Variable(binder(text, VISIBLE), UNTYPED);
  variable.ambient = true;
  return { tag: "ambient", variable };
}

/** A core term of the same shape as a reflected one, fit for printing and for nothing else. */
function outline(place: MacroSite, term: Reflected): Term {
  const applied = (head: Term, args: Args) =>
    appTerm(
      head,
      args.map(({ body }) => outline(place, body)),
      args.map(({ info }) => info),
    );
  switch (term.kind) {
    case "var": {
      const inScope = term.index < place.env.context.depth;
      return applied(
        inScope ? varTerm(varIndex(term.index)) : verbatim(`@${term.index}`),
        term.args,
      );
    }
    case "meta":
      return applied(verbatim(`_${term.meta.id}`), term.args.slice(term.meta.context.depth));
    case "con":
      return (
        outlineConstructor(place, term.name, term.args) ??
        applied(verbatim(term.name.text), term.args)
      );
    case "def":
      return applied(outlineName(place, term.name), term.args);
    case "pat-lam": {
      const clauses = term.clauses.map((clause) => showClause(place, clause));
      return applied(verbatim(`(λ { ${clauses.join(" ; ")} })`), term.args);
    }
    case "lam": {
      const body = outline(under(place, [term.name]), term.body);
      return lamTerm(binder(term.name || "_", argInfo(term.hiding)), body);
    }
    case "pi": {
      const { name, info, type } = term.entry;
      const body = outline(under(place, [name]), term.body);
      return piTerm(binder(name || "_", info), outline(place, type), body);
    }
    case "sort": {
      const { sort, level } = term;
      return sortTerm(sort, typeof level === "number" ? levelOf(level) : outline(place, level));
    }
    case "lit":
      return term.literal;
    case "unknown":
      return verbatim("_");
  }
}

/** A definition applied to its module's parameters, which the printer expects and leaves out. */
function outlineName(place: MacroSite, name: QName): Term {
  const { checker, env } = place;
  const global = checker.global(name);
  const { kind } = global.definition;
  const given = sharedArguments(place.checker, place.env, global);
  const printable = ["function", "data", "record", "postulate", "primitive"].includes(kind);
  if (!given || !printable) return verbatim(showName(place, name));
  const { variables } = openPis(checker.machine, global.type, given.length);
  return appTerm(
    global.term,
    given.map((arg) => quote(env.context, arg)),
    variables.map(({ binder }) => binder.info),
  );
}

/** Null if the arguments do not fit the constructor. Hidden ones are left out. */
function outlineConstructor(place: MacroSite, name: QName, args: Args): Term | null {
  const global = place.checker.global(name.canonical);
  const { definition } = global;
  if (definition.kind !== "constructor") return null;
  const visible = args.filter(({ info }) => info.hiding === "visible");
  const all: Term[] = [];
  for (const { hiding } of definition.infos) {
    const arg = hiding === "visible" ? visible.shift()?.body : ({ kind: "unknown" } as const);
    if (!arg) break;
    all.push(outline(place, arg));
  }
  return visible.length === 0 ? conTerm(global, all) : null;
}
