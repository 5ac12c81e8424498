// A proof as text. A hidden argument is left out unless it is asked for.
import { freeVariables, mentions, somePart } from "../../../core/analysis/free-variables.ts";
import { lambdaBody } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { isNeutral, prefixOf } from "../../../core/eval/typing.ts";
import { bug } from "../../../core/syntax/bug.ts";
import { constructorOf, etaRecordOf } from "../../../core/syntax/definitions.ts";
import {
  type Binder,
  type Global,
  type Head,
  type Value,
  Variable,
} from "../../../core/syntax/model.ts";
import { binder, UNTYPED } from "../../../core/syntax/terms.ts";
import { con } from "../../../core/syntax/values.ts";
import { symbols } from "../../../print/terms/phrase-printer.ts";
import {
  applied,
  atom,
  enclose,
  namedApplication,
  open,
  type Phrase,
  type PhraseArgument,
  textAt,
  UNDERSCORE,
  visible,
  writtenText,
} from "../../../print/terms/phrase.ts";
import { ARGUMENT, DEFAULT_FIXITY } from "../../../syntax/notation.ts";
import { constructed } from "../../actions/refine.ts";
import { type Draft, leaf, Synonyms } from "../../actions/split/synonyms.ts";
import type { GoalPlace } from "../../goal/place.ts";
import type { Argument, Projection, Proof, Source } from "../facts/proof.ts";
import { type Names, type Row, rowsOf } from "./rows.ts";

/** An argument. Its text is null if it is hidden and left out. */
interface Slot<Text = Phrase> {
  readonly binder: Binder;
  readonly text: Text | null;
}

const isVisible = ({ binder }: { binder: Binder }): boolean => binder.info.hiding === "visible";

/** One that follows an omitted one goes by its label, or else the omitted ones are written as `_`. */
function written(slots: readonly Slot[]): PhraseArgument[] {
  const args: PhraseArgument[] = [];
  let skipped: Binder[] = [];
  for (const { binder, text: phrase } of slots) {
    const { hiding } = binder.info;
    if (!phrase) {
      skipped.push(binder);
      continue;
    }
    const before = skipped.filter(({ info }) => info.hiding === hiding);
    const label = before.length > 0 && !/^_$|\./.test(binder.label ?? "_") ? binder.label : null;
    if (label === null) args.push(...before.map(() => ({ hiding, label, phrase: UNDERSCORE })));
    args.push({ hiding, label, phrase });
    skipped = [];
  }
  return args;
}

export function argumentsText(args: readonly PhraseArgument[], unicode: boolean): string {
  const text = ({ hiding, label, phrase }: PhraseArgument) =>
    hiding === "visible"
      ? textAt(phrase, ARGUMENT)
      : enclose(hiding, label ? `${label} = ${phrase.text}` : phrase.text, unicode);
  return args.map(text).join(" ");
}

/** A function made for a `with` or a pattern lambda has no name, and a copy of it would not be equal. */
function isNameless(value: Head): boolean {
  const definition = value.tag === "call" ? value.global.definition : null;
  return definition?.kind === "function" && ["with", "lambda"].includes(definition.origin.kind);
}

/** The `f` of `f x y`, if the value has that form and `f` mentions none of those variables. */
function withoutLast(machine: Machine, value: Head, variables: readonly Variable[]): Head | null {
  if (value.tag !== "con" && !isNeutral(value)) return null;
  const { infos } = value.tag === "con" ? constructorOf(value.global) : value;
  const kept = value.args.length - variables.length;
  const isPassed = (variable: Variable, i: number) =>
    infos[kept + i] === variable.binder.info &&
    machine.force(value.args[kept + i]) === variable.value;
  if (kept < 0 || !variables.every(isPassed)) return null;
  const start =
    value.tag === "con" ? con(value.global, value.args.slice(0, kept)) : prefixOf(value, kept);
  return variables.some((variable) => mentions(machine, start, variable)) ? null : start;
}

/** Whether a value is a record of records, and so on, that eta finds without any help. */
const isTrivial = (machine: Machine, value: Value): boolean =>
  !somePart(machine, value, (part) => part.tag !== "con" || !etaRecordOf(part.global));

export class Writer {
  /** The variables that have been written in the row in hand. */
  readonly used = new Set<Variable>();
  /** Those that would have been written anywhere, if they had names. */
  readonly missed = new Set<Variable>();
  /** The hidden arguments that have been left out, and could be written. */
  readonly omitted: Argument[] = [];
  private readonly synonyms: Synonyms;

  constructor(
    private readonly place: GoalPlace,
    private readonly shown: ReadonlySet<Argument>,
    /** The hidden variables that get names. Any other is written `_`. */
    readonly revealed: ReadonlySet<Variable>,
  ) {
    this.synonyms = new Synonyms(place);
  }

  phrase(proof: Proof, names: Names): Phrase {
    return this.synonyms.phrase(this.draft(proof, names));
  }

  /** The pattern for a variable in a row whose body has been written. Null if nothing needs one. */
  pattern(variable: Variable, row: Row, names: Names, namesAll: boolean): Phrase | null {
    const draft = this.patternDraft(variable, row, names, namesAll);
    return draft && this.synonyms.phrase(draft);
  }

  patterns(
    variables: readonly Variable[],
    row: Row,
    names: Names,
    namesAll: boolean,
  ): PhraseArgument[] {
    return written(
      variables.map((each) => ({
        binder: each.binder,
        text: this.pattern(each, row, names, namesAll),
      })),
    );
  }

  private patternDraft(
    variable: Variable,
    row: Row,
    names: Names,
    namesAll: boolean,
  ): Draft | null {
    const { shapes, body } = row;
    if (body.kind === "absurd" && body.variable === variable) return leaf(atom("()"));
    const shape = shapes.get(variable);
    if (shape) {
      const slots = shape.args.map((arg) => ({
        binder: arg.binder,
        text: this.forcedDraft(arg, row) ?? this.patternDraft(arg, row, names, namesAll),
      }));
      return this.construction(shape.con, slots);
    }
    const name = names.all.get(variable);
    if (name && (this.used.has(variable) || (namesAll && isVisible(variable))))
      return leaf(atom(name));
    return isVisible(variable) ? leaf(UNDERSCORE) : null;
  }

  /** `yes p` is a synonym for `true because ofʸ p`, where matching the proof has forced the `true`. */
  private forcedDraft(variable: Variable, { shapes }: Row): Draft | null {
    const constant = [...shapes.values()]
      .find(({ constants }) => constants?.has(variable))
      ?.constants?.get(variable);
    return constant && isVisible(variable) ? this.construction(constant, []) : null;
  }

  private construction(global: Global, slots: readonly Slot<Draft>[]): Draft {
    const { place, synonyms } = this;
    const isWhole = slots.length === constructorOf(global).infos.length;
    if (isWhole && slots.every((slot) => isVisible(slot) || !slot.text)) {
      // A synonym only stands in for a constructor that would need a qualifier.
      const isNew = !place.scope.hasUnqualified(global.name);
      const args = slots.flatMap(({ text }) => text ?? []);
      return {
        names: [global.name],
        args,
        isNew,
        write: (parts) => constructed(place, global, parts),
      };
    }
    const phrases = slots.map(({ binder, text }) => ({
      binder,
      text: text && synonyms.phrase(text),
    }));
    return leaf(applied(atom(place.printer().name(global.name)), written(phrases)));
  }

  private draft(proof: Proof, names: Names): Draft {
    switch (proof.kind) {
      case "value":
        return this.valueDraft(proof.value, names);
      case "lambda":
        return leaf(this.lambda(proof.parameters, proof.body, names));
      case "apply": {
        const { source, spine } = proof;
        if (source.kind !== "constructor") return leaf(this.application(source, spine, names));
        return this.construction(
          source.con,
          spine.flatMap((each) => ("proof" in each ? this.slot(each, names) : [])),
        );
      }
      case "absurd":
      case "split":
      case "rewrite":
      case "with":
        return bug("patterns stand at the top of a clause or lambda");
    }
  }

  private slot(argument: Argument, names: Names): Slot<Draft> {
    const { binder, proof } = argument;
    if (isVisible(argument) || this.shown.has(argument))
      return { binder, text: this.draft(proof, names) };
    // The levels and types that come with a generalised variable cannot be named.
    if (!binder.name.includes(".")) this.omitted.push(argument);
    return { binder, text: null };
  }

  private application(
    source: Exclude<Source, { kind: "constructor" }>,
    spine: readonly (Argument | Projection)[],
    names: Names,
  ): Phrase {
    const { place } = this;
    const own: Slot[] = [];
    const projections: { field: Global; slots: Slot[] }[] = [];
    for (const each of spine) {
      if ("field" in each) projections.push({ field: each.field, slots: [] });
      else {
        const { binder, text } = this.slot(each, names);
        (projections.at(-1)?.slots ?? own).push({
          binder,
          text: text && this.synonyms.phrase(text),
        });
      }
    }
    const head = source.kind === "named" ? source.phrase : this.variable(source.variable, names);
    const args = written(own);
    const start = args.every(({ hiding }) => hiding === "visible")
      ? head(args.map(({ phrase }) => phrase))
      : applied(head([]), args);
    return projections.reduce((record, { field, slots }) => {
      const spelt = place.printer().spell(field.name);
      if (!place.machine.options.postfixProjections)
        return namedApplication(spelt, [visible(record), ...written(slots)]);
      return applied(record, [visible(atom(`.${writtenText(spelt)}`)), ...written(slots)]);
    }, start);
  }

  private variable(variable: Variable, names: Names): (operands: readonly Phrase[]) => Phrase {
    const text = names.all.get(variable) ?? "_";
    const fixity = this.place.scope.local(text)?.traits.fixity ?? DEFAULT_FIXITY;
    this.note(variable, names);
    return (operands) =>
      text === "_"
        ? UNDERSCORE
        : namedApplication({ qualifier: [], text, fixity }, operands.map(visible));
  }

  private note(variable: Variable, names: Names): void {
    (names.all.has(variable) ? this.used : this.missed).add(variable);
  }

  private lambda(parameters: readonly Variable[], body: Proof, outer: Names): Phrase {
    const { arrow, lambda, unicode } = symbols(this.place.printer());
    const clauses = rowsOf(body).map((row) => {
      const names = outer.binding(parameters, row, this.revealed);
      const right = row.body.kind === "absurd" ? null : this.phrase(row.body, names);
      const patterns = this.patterns(parameters, row, names, false);
      return { left: argumentsText(patterns, unicode), right };
    });
    const texts = clauses.map(({ left, right }) =>
      right ? `${left} ${arrow} ${right.text}` : left,
    );
    const [{ left, right }] = clauses;
    if (body.kind === "split" || (!right && !/(^| )\(\)$/.test(left)))
      return open(`${lambda} { ${texts.join(" ; ")} }`);
    return left === "" && right ? right : open(`${lambda} ${texts[0]}`);
  }

  private valueDraft(given: Value, names: Names): Draft {
    const { machine } = this.place;
    const value = machine.force(given);
    if (
      value.tag === "con" &&
      isTrivial(machine, value) &&
      !this.place.scope.hasUnqualified(value.global.name)
    )
      return leaf({ form: "application", text: "record {}" });
    // A constructor may need a synonym or `record`, and a number is left to the printer.
    const isNumber = value.tag === "con" && value.global === machine.builtins.get("SUC");
    if (
      value.tag === "con" &&
      !isNumber &&
      constructorOf(value.global).infos.length === value.args.length
    ) {
      const { infos } = constructorOf(value.global);
      const slots = value.args.map((arg, i) => ({
        binder: binder("_", infos[i]),
        text: infos[i].hiding === "visible" ? this.valueDraft(arg, names) : null,
      }));
      return this.construction(value.global, slots);
    }
    return leaf(somePart(machine, value, isNameless) ? UNDERSCORE : this.value(value, names));
  }

  /** A function is written without a lambda where it can be: `suc`, `_∷_`, `(x ∷_)`. */
  private value(value: Head, names: Names): Phrase {
    const { machine } = this.place;
    const variables: Variable[] = [];
    let body: Head = value;
    while (body.tag === "lam" && isVisible(body)) {
      variables.push(new Variable(body.binder, UNTYPED));
      body = machine.force(lambdaBody(body, variables[variables.length - 1].value));
    }
    if (value.tag !== "lam" || variables.length === 0) return this.printed(value, names);
    const start = withoutLast(machine, body, variables);
    const whole = start && this.printed(start, names);
    // `_+_ n` is better as a section.
    if (whole && !/^\S*_\S* /.test(whole.text)) return whole;
    if (variables.length > 1) return this.printed(value, names);
    // The printer knows a section by the name of its variable.
    const section = this.printed(
      { ...value, binder: binder("section", value.binder.info, null) },
      names,
    );
    return section.form === "open" ? this.printed(value, names) : section;
  }

  private printed(value: Head, names: Names): Phrase {
    const printer = this.place.printer({
      names: names.all,
      forSource: true,
      proposal: true,
      showImplicit: false,
    });
    for (const variable of freeVariables(this.place.machine, value)) {
      if (!names.all.has(variable)) printer.standIns.set(variable, UNDERSCORE);
    }
    const phrase = printer.phrase(value);
    for (const variable of printer.uses.keys()) if (variable.context) this.note(variable, names);
    return phrase;
  }
}
