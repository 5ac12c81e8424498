// Brings hidden variables into scope, by writing patterns for them in the left-hand side.
import { patternValues } from "../../../core/eval/clause.ts";
import { applySpine, delay, demand } from "../../../core/eval/evaluate.ts";
import { openPis, typeOfNeutral } from "../../../core/eval/typing.ts";
import { bug } from "../../../core/syntax/bug.ts";
import { constructorOf } from "../../../core/syntax/definitions.ts";
import type { Binder, Call, Value, Variable } from "../../../core/syntax/model.ts";
import { asVariable, call, envOf } from "../../../core/syntax/values.ts";
import type { ClauseSite } from "../../../elaborate/state/environment.ts";
import { enclose } from "../../../print/terms/phrase.ts";
import type { Argument, WrittenPattern } from "../../../scope/names/abstract.ts";
import { isOperatorName } from "../../../syntax/notation.ts";
import type { Span } from "../../../syntax/span.ts";
import { editedSlice, inserting, replacing, type TextEdit } from "../../document/edits.ts";
import type { GoalPlace } from "../../goal/place.ts";
import type { ClauseText } from "./clause-text.ts";
import { refuseSplit } from "./pattern-text.ts";

/** An argument position. A copattern has neither binder nor pattern. */
interface ArgumentPosition {
  readonly binder: Binder | null;
  readonly value: Value;
}

type Written = Argument<WrittenPattern> | { readonly span: Span };

/** The left-hand side as a call of the function that the user wrote, and not of a `with` function. */
export function rootCall({ global, patterns, infos, context }: ClauseSite): Call {
  const args = patternValues(patterns, context.env);
  for (let value = demand(applySpine(global.call, args, infos)); value.tag === "call";) {
    const { definition } = value.global;
    if (definition.kind !== "function" || definition.origin.kind !== "with") return value;
    const { arity, call: parent } = definition.origin;
    value = demand(delay(envOf(value.args.slice(0, arity)), parent));
  }
  return bug("a left-hand side is a call");
}

class Revealer {
  constructor(
    private readonly place: GoalPlace,
    /** The variables that have not been written yet, with their names. */
    readonly wanted: Map<Variable, string>,
    public edits: TextEdit[],
  ) {}

  /**
   * Goes through one application, written at `span`. `head` is the name at its start, or null
   * for the patterns of a lambda.
   */
  visit(
    head: string | null,
    span: Span,
    slots: readonly ArgumentPosition[],
    args: readonly Written[],
  ): boolean {
    const { machine, document } = this.place;
    const { tokens, source } = document;
    const named = tokens
      .within(span)
      .find(({ text }) => text === head || text.endsWith(`.${head}`));
    const isInfix = head !== null && !named && isOperatorName(head);
    const start = named ?? (head === null ? null : tokens.within(span)[0]);
    const insertions: TextEdit[] = [];
    const pieces: (string | Span)[] = [];
    let [next, at] = [0, start?.to ?? null];
    let skipped: (Binder | null)[] = [];
    for (const { binder, value } of slots) {
      const arg = args[next];
      const fits = (written: Argument<WrittenPattern>) =>
        written.hiding === binder?.info.hiding && (written.label ?? binder.label) === binder.label;
      if (arg && ("body" in arg ? fits(arg) : !binder)) {
        if ("body" in arg) this.descend(arg.body, value);
        const whole = tokens.bracketed(arg.span);
        pieces.push(whole);
        [next, at, skipped] = [next + 1, Math.max(at ?? 0, whole.to), []];
        continue;
      }
      const variable = asVariable(machine.force(value));
      const label = binder?.label?.includes(".") ? null : binder?.label;
      const name = variable && this.wanted.get(variable);
      // Without a label, an instance can still be reached past hidden arguments.
      const positional = skipped.every(
        (each) => !label && each?.info.hiding === "hidden" && binder?.info.hiding === "instance",
      );
      if (binder && name && (positional || label)) {
        this.wanted.delete(variable);
        const text = enclose(
          binder.info.hiding,
          positional ? name : `${label} = ${name}`,
          machine.options.unicode,
        );
        insertions.push(at === null ? inserting(span.from, `${text} `) : inserting(at, ` ${text}`));
        pieces.push(text);
        skipped = [];
      } else skipped.push(binder);
    }
    if (insertions.length === 0) return false;
    if (!isInfix) return this.edits.push(...insertions) > 0;

    // An operator can only be given hidden arguments in prefix form.
    const texts = pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      const text = editedSlice(source.text, this.edits, piece);
      const isAtom = !/\s/.test(text);
      return isAtom ||
        (["(", "{", "⦃"].includes(tokens.within(piece)[0].kind) && /[)}⦄]$/.test(text))
        ? text
        : `(${text})`;
    });
    this.edits = this.edits.filter((edit) => edit.from < span.from || edit.to > span.to);
    return this.edits.push(replacing(span, [head, ...texts].join(" "))) > 0;
  }

  private descend(pattern: WrittenPattern, subject: Value): void {
    if (pattern.kind === "as") return this.descend(pattern.pattern, subject);
    const { machine, document } = this.place;
    const value = machine.force(subject);
    const variable = pattern.kind === "wildcard" && asVariable(value);
    const name = variable && this.wanted.get(variable);
    if (name && document.source.slice(pattern.span) === "_") {
      this.wanted.delete(variable);
      this.edits.push(replacing(pattern.span, name));
    }
    if (pattern.kind !== "constructor" || value.tag !== "con") return;
    const { parameterCount } = constructorOf(value.global);
    const binders = openPis(machine, value.global.type).variables.slice(parameterCount);
    const slots = value.args.map((arg, i) => ({ binder: binders[i].binder, value: arg }));
    const { span, names, args } = pattern;
    if (!this.visit(names[0].text, span, slots, args)) return;
    const isBare = !["(", "{", "⦃", "="].includes(document.tokens.before(span)?.kind ?? "");
    if (isBare && args.length === 0)
      this.edits.push(inserting(span.from, "("), inserting(span.to, ")"));
  }
}

/** `edits` to the patterns, with those that give each variable of `names` its name. */
export function reveal(
  place: GoalPlace,
  written: ClauseText,
  names: ReadonlyMap<Variable, string>,
  edits: readonly TextEdit[] = [],
): TextEdit[] {
  if (names.size === 0) return [...edits];
  const { machine } = place;
  const { global, args, infos } = rootCall(written.site);
  const slots = args.slice(written.root.captured).map((value, i): ArgumentPosition => {
    const count = written.root.captured + i;
    const before = call(global, args.slice(0, count), infos.slice(0, count), null);
    const type = machine.whnf(typeOfNeutral(machine, before));
    return { binder: type.tag === "pi" ? type.binder : null, value };
  });
  const { items, lhsSpan } = written.chain[written.chain.length - 1];
  const own = items.flatMap((item): Written[] =>
    item.kind === "with" ? [] : [item.kind === "argument" ? item.argument : item],
  );
  const bar = place.document.tokens.within(lhsSpan).findIndex(({ kind }) => kind === "|");
  const span = { ...lhsSpan, to: place.document.tokens.within(lhsSpan)[bar - 1]?.to ?? lhsSpan.to };
  const revealer = new Revealer(place, new Map(names), [...edits]);
  revealer.visit(written.inLambda ? null : global.name.text, span, slots, own);
  for (const variable of revealer.wanted.keys()) {
    const name = place.printer().variable(variable);
    refuseSplit(place, `${name} is not an argument that this clause could name.`);
  }
  return revealer.edits;
}
