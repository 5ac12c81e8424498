// Fills a hole with an expression applied to new holes, or with the introduction form of its type.
import { asRecordType, openArguments } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { isPathConstructor } from "../../core/syntax/higher.ts";
import type { Global } from "../../core/syntax/model.ts";
import { asInductive } from "../../patterns/split.ts";
import { atom, namedApplication, open, type Phrase, visible } from "../../print/terms/phrase.ts";
import type { Argument, Expr } from "../../scope/names/abstract.ts";
import { Refusal } from "../document/refusal.ts";
import { FreshNames } from "../goal/fresh-names.ts";
import { readInput } from "../goal/input.ts";
import type { GoalPlace } from "../goal/place.ts";
import { systemFor } from "./faces.ts";
import { fill, type Filling } from "./give.ts";

/** How many arguments to try beyond those that a type shows, when it ends in an unknown. */
const UNSEEN_ARGUMENTS = 10;

const RECORD = "record {";
const TALL_RECORD = 4;

const holes = (count: number) => Array.from({ length: count }, () => atom("?"));

export function withArguments(expr: Expr, more: readonly Argument<Expr>[]): Expr {
  if (more.length === 0) return expr;
  const [head, given] = expr.kind === "apply" ? [expr.head, expr.args] : [expr, []];
  return { kind: "apply", head, args: [...given, ...more], span: expr.span };
}

/** Why `head` applied to `count` holes does not have the goal's type; null if it does. */
function misfit(place: GoalPlace, head: Expr, count: number): Refusal | null {
  const { hole, meta } = place.goal;
  const argument = { hiding: "visible", label: null, body: hole, span: hole.span } as const;
  const expr = withArguments(head, new Array(count).fill(argument));
  return place.attempt(() => place.elaborate(expr, meta.type) && null);
}

export const visibleArity = (constructor: Global): number =>
  constructorOf(constructor).infos.filter(({ hiding }) => hiding === "visible").length;

/** How many more visible arguments `expr` is seen to take, and whether it could take others. */
export function arityOf(
  place: GoalPlace,
  expr: Expr,
): { count: number; isOpen: boolean } | Refusal {
  const { machine, checker } = place;
  const [head, given] = expr.kind === "apply" ? [expr.head, expr.args] : [expr, []];
  // Its type cannot be inferred, so applying it to holes would only put off what is wrong with it.
  if (expr.kind === "pattern-lambda") return { count: 0, isOpen: false };
  if (head.kind === "constructor" && head.names.length > 1) {
    const most = Math.max(
      ...head.names.map((name) => visibleArity(checker.global(name.canonical))),
    );
    const count = most - given.filter(({ hiding }) => hiding === "visible").length;
    return { count: Math.max(0, count), isOpen: false };
  }
  return place.attempt(() => {
    const { variables, result } = openArguments(machine, place.elaborate(expr).type);
    const end = machine.whnf(result);
    const count = variables.filter(({ binder }) => binder.info.hiding === "visible").length;
    return {
      count,
      isOpen:
        end.tag === "flex" ||
        (end.tag === "call" && end.global.definition.kind === "function") ||
        (end.tag === "rigid" && variables.includes(end.variable)),
    };
  });
}

/** Takes as few new holes as make `expression` fit. */
export function refine(place: GoalPlace, expression: string): Filling {
  const input = readInput(place, expression);
  const arity = arityOf(place, input.expr);
  const { count: seen, isOpen } = arity instanceof Refusal ? { count: 0, isOpen: true } : arity;
  const misfits: Refusal[] = [];
  for (let count = 0; count <= seen + (isOpen ? UNSEEN_ARGUMENTS : 0); count++) {
    const refusal = misfit(place, input.expr, count);
    if (!refusal) return fill(place, input.withHoles(count), input.column);
    misfits.push(refusal);
  }
  // With all its arguments, what is wrong with it is no longer their number.
  throw misfits[seen];
}

function lambdaFor(place: GoalPlace, matching: boolean): Phrase | null {
  const { variables } = openArguments(place.machine, place.goal.meta.type);
  if (variables.length === 0) return null;
  const shown = variables.filter(({ binder }) => binder.info.hiding === "visible");
  const system = systemFor(place, variables, new FreshNames(place.scope));
  const fresh = new FreshNames(place.scope);
  const binders = (shown.length > 0 ? shown : variables).map((each) => fresh.bind(each));
  const [lambda, arrow] = place.machine.options.unicode ? ["λ", "→"] : ["\\", "->"];
  if (system)
    return open(`${lambda} { ${system.map((each) => `${each} ${arrow} ?`).join(" ; ")} }`);
  const clause = `${binders.join(" ")} ${arrow} ?`;
  return open(`${lambda} ${matching ? `{ ${clause} }` : clause}`);
}

/** `con` with its visible arguments; as `record { … }` if it is a record's and has no plain name. */
export function constructed(place: GoalPlace, con: Global, args: readonly Phrase[]): Phrase {
  const { owner, infos } = constructorOf(con);
  const { definition } = owner;
  if (
    definition.kind !== "record" ||
    (definition.namedConstructor && place.scope.hasUnqualified(con.name))
  ) {
    return namedApplication(place.printer().spell(con.name), args.map(visible));
  }
  const fields = definition.fields.filter((_, i) => infos[i].hiding === "visible");
  const assignments = fields.map(({ name }, i) => `${name.text} = ${args[i].text}`).join(" ; ");
  return {
    form: "application",
    text: fields.length > 0 ? `record { ${assignments} }` : "record {}",
  };
}

function recordFor(place: GoalPlace): Phrase | null {
  const record = asRecordType(place.machine, place.machine.whnf(place.goal.meta.type));
  if (!record) return null;
  const count = visibleArity(record.con);
  const phrase = constructed(place, record.con, holes(count));
  // Each field of a large record gets a line, so that there is room to fill it in.
  const isTall = count >= TALL_RECORD && phrase.text.startsWith(RECORD) && !place.display.asAgda;
  const newLine = `\n${" ".repeat(RECORD.length - 1)}`;
  return isTall
    ? { form: "application", text: phrase.text.replace(/ (?=;|\}$)/g, newLine) }
    : phrase;
}

/** Refuses an introduction because each of `constructors` could be meant. */
export class AmbiguousIntroduction extends Refusal {
  constructor(
    { document, goal }: GoalPlace,
    readonly constructors: readonly string[],
  ) {
    const message = `Several constructors fit. Refine with one of: ${constructors.join(", ")}`;
    super([document.report("Interaction.IntroConstructorUnknown", message, goal.hole.span)]);
  }
}

/** Whether the goal's boundary has a constructor on some face that `constructor` is apart from. */
function leavesBoundary({ machine, checker, goal }: GoalPlace, constructor: Global): boolean {
  const faces = checker.output.boundaries.get(goal.meta) ?? [];
  return faces.some(({ value }) => {
    const side = machine.constructorForm(machine.whnf(value));
    return side.tag === "con" && side.global !== constructor;
  });
}

/** A path constructor is never guessed: it also needs a point of the interval. */
function constructorFor(place: GoalPlace): Phrase {
  const { hole, meta } = place.goal;
  const fits = (constructor: Global) => {
    if (isPathConstructor(constructor) || leavesBoundary(place, constructor)) return false;
    const head = { kind: "constructor", names: [constructor.name], span: hole.span } as const;
    return !misfit(place, head, visibleArity(constructor));
  };
  const candidates = asInductive(place.machine, meta.type)?.constructors.filter(fits) ?? [];
  const [only] = candidates;
  if (candidates.length === 1) return constructed(place, only, holes(visibleArity(only)));
  if (only)
    throw new AmbiguousIntroduction(
      place,
      candidates.map(({ name }) => place.printer().name(name)),
    );
  const message = `No lambda, record or constructor has the type ${place.show(meta.type)}.`;
  return place.refuse("Interaction.IntroNotFound", message);
}

/**
 * Introduces a lambda, a record, or the one constructor that can have the goal's type. A
 * `matching` lambda is one whose variables can be split.
 */
export function introduce(place: GoalPlace, matching = false): Filling {
  return fill(
    place,
    place.speculate(() => lambdaFor(place, matching) ?? recordFor(place) ?? constructorFor(place)),
  );
}
