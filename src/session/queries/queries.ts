// Questions that change nothing.
import { isPartialType } from "../../core/syntax/higher.ts";
import { type Meta, type Usage, type Value, Variable } from "../../core/syntax/model.ts";
import { type VarLevel, varLevel } from "../../core/syntax/numbers.ts";
import { binder } from "../../core/syntax/terms.ts";
import { variableFault } from "../../core/syntax/usage.ts";
import { redefine } from "../../elaborate/clauses/completion.ts";
import type { Printer } from "../../print/terms/value.ts";
import { LocalName, QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Range } from "../../syntax/source.ts";
import type { Document } from "../document/document.ts";
import { agdaDisplay } from "../goal/agda-display.ts";
import { readInput } from "../goal/input.ts";
import { type Display, type GoalPlace, type NamedLocal, Place } from "../goal/place.ts";
import type { Rewrite } from "../goal/rewrite.ts";
import { type BoundaryEntry, boundaryOf } from "./boundary.ts";

interface GoalSummary {
  readonly id: number;
  readonly type: string;
  readonly range: Range;
  readonly content: string;
}

interface MetaSummary {
  readonly name: string;
  readonly type: string;
  readonly range: Range;
}

type Attribute = "erased" | "irrelevant" | "shape-irrelevant" | "instance";

/** What sets a variable apart here. In a type, an erased one is like any other. */
function attributesOf(
  usage: Usage,
  { erased, relevance, hiding }: ArgInfo,
  level: VarLevel,
): Attribute[] {
  const isBarred = variableFault(usage, { relevance, erased: false }, level) === "irrelevant";
  const all = [
    erased && !usage.erased && "erased",
    isBarred && (relevance === IRRELEVANT ? "irrelevant" : "shape-irrelevant"),
    hiding === "instance" && "instance",
  ] as const;
  return all.filter((attribute) => attribute !== false);
}

interface ContextEntry {
  readonly name: string;
  readonly type: string;
  readonly inScope: boolean;
  /** For a name that `let` or a pattern has given to a value. */
  readonly value?: string;
  /** The name in its binder, where another variable hides that. */
  readonly boundAs?: string;
  readonly attributes?: Attribute[];
}

/** What stands for the type of a goal or meta that is itself a sort. */
export const ANY_SORT = "Sort";

export function goalType(place: GoalPlace, how: Rewrite): string {
  return place.speculate(() => place.showType(place.goal.meta.type, how));
}

export function goalSummaries(document: Document, how: Rewrite, display?: Display): GoalSummary[] {
  return document.goals.map((goal) => ({
    id: goal.id,
    type: goalType(new Place(document, goal, display), how),
    range: document.source.range(goal.hole.span),
    content: document.draft(goal),
  }));
}

export function metaSummaries(document: Document, display?: Display): MetaSummary[] {
  return document.metas.map((meta) => {
    const place = new Place(document, null, display);
    const printer = place.printer({ context: meta.context, names: undefined });
    return {
      name: printer.meta(meta),
      type: meta.kind === "sort" ? ANY_SORT : printer.lines(meta.type),
      range: document.source.range(meta.span),
    };
  });
}

/** The `let`s that a later name hides. */
function shadowedValues(
  place: Place,
  printer: Printer,
  show: (value: Value) => string,
): ContextEntry[] {
  const entries: ContextEntry[] = [];
  for (let local = place.env.locals; local; local = local.next) {
    const { key, type, value, term, info } = local;
    if (!(key instanceof LocalName) || term.tag === "var" || !place.scope.local(key.text)) continue;
    if (place.locals.some((shown) => shown.key === key)) continue;
    const name = printer.variable(new Variable(binder(key.text, info), type));
    entries.unshift({
      name,
      boundAs: key.text,
      type: show(type),
      value: show(value),
      inScope: false,
    });
  }
  return entries;
}

/** The variables, outermost first, and then the names for values. */
export function contextOf(place: Place, how: Rewrite): ContextEntry[] {
  return place.speculate(() => {
    const printer = place.printer({ zeroAsLiteral: how === "normalized" });
    const show = (value: Value) => printer.lines(place.rewritten(value, how));
    // In a signature, a generalised variable is written with the name that declares it.
    const [generalised, written] = [new Set<Variable | null>(), new Set<Variable | null>()];
    for (let local = place.env.locals; local; local = local.next) {
      (local.key instanceof QName ? generalised : written).add(place.variableOf(local));
    }
    const all = place.env.context.variables();
    const variables = all.map((variable, level) => {
      const { name: boundAs, info } = variable.binder;
      const attributes = attributesOf(place.env.usage, info, varLevel(level));
      // Instance search finds an instance that has no name.
      const isNameless = boundAs === "_" && info.hiding === "instance";
      const name = isNameless ? "_" : printer.variable(variable);
      const isNested = generalised.size > 0 && !place.env.clause && boundAs.includes(".");
      const isGeneralised =
        isNested || (generalised.has(variable) && name === boundAs && !name.includes("."));
      const inScope = place.names.has(variable) || isGeneralised || isNameless;
      return {
        name,
        type: show(variable.type),
        inScope,
        ...(!inScope &&
          written.has(variable) &&
          boundAs !== name &&
          boundAs !== "_" && { boundAs }),
        ...(attributes.length > 0 && { attributes }),
      };
    });
    // A name's value is shown with the names before it.
    const valueOf = ({ key, value }: NamedLocal) => {
      const earlier = place.locals.slice(
        0,
        place.locals.findIndex((local) => local.key === key),
      );
      const options = place.display.asAgda ? agdaDisplay(place.document, place.env, earlier) : {};
      return place
        .printer({ ...options, zeroAsLiteral: how === "normalized" })
        .lines(place.rewritten(value, how));
    };
    const values = place.locals
      .filter((local) => {
        const variable = place.variableOf(local);
        return !variable || place.names.get(variable) !== local.key.text;
      })
      .map((local) => ({
        name: local.key.text,
        type: show(local.type),
        inScope: true,
        value: valueOf(local),
      }));
    // The proof that a face has matched says no more than the ends that it gave to the variables.
    const shown = variables.filter(({ inScope }, level) => inScope || !isPartialType(all[level]));
    return [...shown, ...shadowedValues(place, printer, show), ...values];
  });
}

export interface GoalView {
  readonly type: string;
  /** Absent unless the goal has one. */
  readonly boundary?: BoundaryEntry[];
  readonly context: ContextEntry[];
}

export function goalView(place: GoalPlace, how: Rewrite): GoalView {
  const boundary = boundaryOf(place, how);
  return {
    type: goalType(place, how),
    ...(boundary.length > 0 && { boundary }),
    context: contextOf(place, how),
  };
}

export function inferType(place: Place, expression: string, how: Rewrite): string {
  const { expr } = readInput(place, expression);
  return place.speculate(() => place.showType(place.elaborate(expr).type, how));
}

/** `ignoreAbstract` unfolds abstract and opaque definitions too. */
export function evaluate(
  place: Place,
  expression: string,
  how: Rewrite,
  ignoreAbstract = false,
): string {
  const { expr } = readInput(place, expression);
  const { machine } = place;
  return place.speculate(() => {
    const { value } = place.elaborate(expr);
    // Outside a goal, a user who asks for a normal form takes the risk of a loop.
    for (const global of place.goal ? [] : place.checker.output.globals) {
      const { definition, attributes } = global.entry;
      const isStopped = definition.kind === "function" && !definition.reduces;
      if (isStopped && attributes.unchecked?.includes("termination"))
        redefine(place.checker, global, { reduces: true });
    }
    const here = machine.currentVisibility;
    return machine.withVisibility(ignoreAbstract ? { ...here, override: () => true } : here, () =>
      place.show(value, how),
    );
  });
}

/** `expression` as it is after checking it against the goal. */
export function checkedText(place: GoalPlace, expression: string, how: Rewrite): string {
  const { expr } = readInput(place, expression);
  return place.speculate(() => {
    const { value } = place.elaborate(expr, place.goal.meta.type);
    if (place.checker.store.openConstraints().length > 0) {
      place.refuse(
        "UnsolvedConstraints",
        "There is not enough information to tell whether this has the goal's type.",
      );
    }
    // The holes in it are shown with the numbers that giving it would give them.
    const { goalId, revision } = place.document;
    const holes = place.checker.store.metas.filter(
      (meta) => meta.kind === "goal" && goalId(meta) === undefined,
    );
    const numbered = (meta: Meta) =>
      holes.includes(meta) ? revision.nextId + holes.indexOf(meta) : goalId(meta);
    return place
      .printer({ goalId: numbered, zeroAsLiteral: how === "normalized" })
      .print(place.rewritten(value, how));
  });
}
