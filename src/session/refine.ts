// Fills a hole with an expression applied to new holes, or with the introduction form of its type.
import { constructorOf } from "../core/definitions.ts";
import type { Global } from "../core/model.ts";
import { asRecordType, openPis } from "../core/typing.ts";
import {
  applied,
  atom,
  enclose,
  namedApplication,
  open,
  visible,
  type Phrase,
} from "../print/phrase.ts";
import type { Argument, Expr } from "../scope/abstract.ts";
import { DEFAULT_FIXITY } from "../syntax/notation.ts";
import { asInductive } from "../totality/split.ts";
import { FreshNames } from "./fresh-names.ts";
import { fill, type Filling } from "./give.ts";
import { readInput, type Input } from "./input.ts";
import type { GoalPlace } from "./place.ts";
import { Refusal } from "./refusal.ts";

/** How many arguments to try beyond those that a type shows, when it ends in an unknown. */
const UNSEEN_ARGUMENTS = 10;

const holes = (count: number) => Array.from({ length: count }, () => visible(atom("?")));

/** Why `head` applied to `count` holes does not have the goal's type; null if it does. */
function misfit(place: GoalPlace, head: Expr, count: number): Refusal | null {
  const { span } = head;
  const hole: Argument<Expr> = { hiding: "visible", label: null, body: place.goal.hole, span };
  const [inner, given] = head.kind === "apply" ? [head.head, head.args] : [head, []];
  const args = [...given, ...Array.from({ length: count }, () => hole)];
  const expr: Expr = args.length > 0 ? { kind: "apply", head: inner, args, span } : inner;
  return place.attempt(() => place.elaborate(expr, place.goal.meta.type) && null);
}

const visibleArity = (constructor: Global): number =>
  constructorOf(constructor).infos.filter(({ hiding }) => hiding === "visible").length;

/** How many more visible arguments `expr` is seen to take, and whether it could take others. */
function arityOf(place: GoalPlace, expr: Expr): { count: number; isOpen: boolean } | Refusal {
  const { machine, checker } = place;
  const [head, given] = expr.kind === "apply" ? [expr.head, expr.args] : [expr, []];
  if (head.kind === "constructor" && head.names.length > 1) {
    const most = Math.max(
      ...head.names.map((name) => visibleArity(checker.global(name.canonical))),
    );
    const count = most - given.filter(({ hiding }) => hiding === "visible").length;
    return { count: Math.max(0, count), isOpen: false };
  }
  return place.attempt(() => {
    const { variables, result } = openPis(machine, place.elaborate(expr).type);
    const end = machine.whnf(result);
    const count = variables.filter(({ binder }) => binder.info.hiding === "visible").length;
    return {
      count,
      isOpen: end.tag === "flex" || (end.tag === "rigid" && variables.includes(end.variable)),
    };
  });
}

/** An operator's name with all its operands is written as the operator. */
function withHoles(place: GoalPlace, { concrete, phrase }: Input, count: number): Phrase {
  if (concrete.kind !== "name") return applied(phrase, holes(count));
  const { qualifier, text } = concrete.name;
  const local = qualifier.length === 0 ? place.scope.local(text) : null;
  const [entry] = place.scope.names(qualifier, text);
  const fixity = local ? local.traits.fixity : (entry?.fixity ?? entry?.name.fixity);
  return namedApplication({ qualifier, text, fixity: fixity ?? DEFAULT_FIXITY }, holes(count));
}

/** Takes as few new holes as make `expression` fit. */
export function refine(place: GoalPlace, expression: string): Filling {
  const input = readInput(place, expression);
  const arity = arityOf(place, input.expr);
  const { count: seen, isOpen } = arity instanceof Refusal ? { count: 0, isOpen: true } : arity;
  const misfits: Refusal[] = [];
  for (let count = 0; count <= seen + (isOpen ? UNSEEN_ARGUMENTS : 0); count++) {
    const refusal = misfit(place, input.expr, count);
    if (!refusal) return fill(place, withHoles(place, input, count), input.column);
    misfits.push(refusal);
  }
  // With all its arguments, what is wrong with it is no longer their number.
  throw misfits[seen];
}

function lambdaFor(place: GoalPlace): Phrase | null {
  const { variables } = openPis(place.machine, place.goal.meta.type);
  if (variables.length === 0) return null;
  const shown = variables.filter(({ binder }) => binder.info.hiding === "visible");
  const fresh = new FreshNames(place.scope);
  const binders = (shown.length > 0 ? shown : variables).map(({ binder: { name, info } }) =>
    info.hiding === "visible" ? fresh.take(name) : enclose(info.hiding, fresh.take(name)),
  );
  const [lambda, arrow] = place.machine.options.unicode ? ["λ", "→"] : ["\\", "->"];
  return open(`${lambda} ${binders.join(" ")} ${arrow} ?`);
}

function constructed(place: GoalPlace, constructor: Global): Phrase {
  return namedApplication(
    place.printer().spell(constructor.name),
    holes(visibleArity(constructor)),
  );
}

function recordFor(place: GoalPlace): Phrase | null {
  const record = asRecordType(place.machine, place.machine.whnf(place.goal.meta.type));
  if (!record) return null;
  const { con, definition } = record;
  if (definition.namedConstructor && place.scope.hasUnqualified(con.name))
    return constructed(place, con);
  const { infos } = constructorOf(con);
  const fields = definition.fields.filter((_, i) => infos[i].hiding === "visible");
  const assignments = fields.map(({ name }) => `${name.text} = ?`).join(" ; ");
  return {
    form: "application",
    text: fields.length > 0 ? `record { ${assignments} }` : "record {}",
  };
}

function constructorFor(place: GoalPlace): Phrase {
  const { hole, meta } = place.goal;
  const fits = (constructor: Global) => {
    const head = { kind: "constructor", names: [constructor.name], span: hole.span } as const;
    return !misfit(place, head, visibleArity(constructor));
  };
  const candidates = asInductive(place.machine, meta.type)?.constructors.filter(fits) ?? [];
  if (candidates.length === 1) return constructed(place, candidates[0]);
  const type = place.show(meta.type);
  if (candidates.length === 0) {
    place.refuse(
      "Interaction.IntroNotFound",
      `No lambda, record or constructor has the type ${type}.`,
    );
  }
  const names = candidates.map(({ name }) => place.printer().name(name)).join(", ");
  const message = `Several constructors could have the type ${type}. Refine with one of: ${names}`;
  return place.refuse("Interaction.IntroConstructorUnknown", message);
}

/** Introduces a lambda, a record, or the one constructor that can have the goal's type. */
export function introduce(place: GoalPlace): Filling {
  return fill(
    place,
    place.speculate(() => lambdaFor(place) ?? recordFor(place) ?? constructorFor(place)),
  );
}
