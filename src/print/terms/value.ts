// Prints a value as the user would write it in a given scope. Nothing is unfolded but module
// aliases, so to print a normal form, normalise first.
import { identical } from "../../core/analysis/identical.ts";
import { extentProved, foldedPath } from "../../core/cubical/as-written.ts";
import { operationOf } from "../../core/cubical/interval.ts";
import { operationsOf } from "../../core/cubical/operations.ts";
import { apply } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { type Neutral, prefixOf } from "../../core/eval/typing.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { isPartialType, isPathConstructor } from "../../core/syntax/higher.ts";
import {
  type Call,
  type Con,
  type Flex,
  type Global,
  type Literal,
  type Meta,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { binder, UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable, valuesOf } from "../../core/syntax/values.ts";
import type { ScopeView } from "../../scope/names/abstract.ts";
import type { QName, Template } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import {
  DEFAULT_FIXITY,
  isOperatorName,
  notationOfName,
  type Precedence,
  TOP,
} from "../../syntax/notation.ts";
import { inDeclaredSyntax } from "./declared-syntax.ts";
import { constructorArguments, Forms } from "./forms.ts";
import { functionType } from "./function-type.ts";
import { lambda } from "./lambda.ts";
import { BREAK, broken, filled, inLines, stacked } from "./layout.ts";
import { literalText, numeral, overloadedLiteral } from "./literals.ts";
import { isProof, labelsOf, parametersOf } from "./parameters.ts";
import { generated, UNION_ARITY, unionOfSides } from "./pattern-lambda.ts";
import { type PhrasePrinter, type PrintOptions, symbols } from "./phrase-printer.ts";
import {
  applied,
  atom,
  namedApplication,
  open,
  type Phrase,
  type PhraseArgument,
  textAt,
  UNDERSCORE,
  visible,
  writtenText,
} from "./phrase.ts";
import { argumentsOf, type Refolded, Refolder, type ValueArgument } from "./refold.ts";
import { Speller, type Spelt } from "./spelling.ts";
import { level, sort } from "./universes.ts";
import { VariableNames } from "./variable-names.ts";

/** Display forms may rewrite into each other without end. */
const MOST_DISPLAY_STEPS = 100;

/** A shared value may be far larger as text. What comes after this many parts is elided. */
const MOST_PARTS = 500_000;

/** One printer gives a variable the same name in everything that it prints. */
export class Printer implements PhrasePrinter {
  readonly names: VariableNames;
  readonly showImplicit: boolean;
  readonly uses = new Map<Variable, number>();
  readonly standIns = new Map<Variable, Phrase>();
  private readonly scope: Scope;
  private readonly speller: Speller;
  private readonly refolder: Refolder;
  private readonly forms: Forms;
  readonly lambdas = new Set<Global>();
  /** The metas met so far. Two holes for one meta would not be tied to each other. */
  private readonly holes = new Set<Meta>();
  private parts = 0;
  private displaySteps = 0;

  constructor(
    readonly machine: Machine,
    view: ScopeView,
    private readonly options: PrintOptions = {},
  ) {
    const scope = (this.scope = Scope.of(view));
    this.names = new VariableNames(scope, options);
    this.showImplicit = options.showImplicit ?? machine.options.showImplicit;
    this.speller = new Speller(scope, new Set(options.names?.values()));
    this.refolder = new Refolder(machine, this.speller, scope.module, options.context);
    this.forms = new Forms(machine, scope, this.refolder);
  }

  print(value: Value, precedence: Precedence = TOP): string {
    return textAt(this.phrase(value), precedence);
  }

  /** The shortest unambiguous way to write a name here; its full name if it is out of scope. */
  name(name: QName): string {
    return writtenText(this.spell(name));
  }

  /** As `name`, in parts and with the fixity, for `namedApplication`. */
  spell(name: QName): Spelt {
    return this.speller.best(name);
  }

  variable(variable: Variable): string {
    return this.names.of(variable);
  }

  fieldName({ name }: Global): string {
    return this.name(name);
  }

  meta(meta: Meta): string {
    const goal = this.options.goalId?.(meta);
    const { forSource, proposal } = this.options;
    if (forSource) {
      const isNew =
        goal === undefined && (proposal || meta.kind === "goal") && !this.holes.has(meta);
      this.holes.add(meta);
      return isNew ? "?" : "_";
    }
    if (typeof goal === "number" || (goal && !this.options.asAgda)) return `?${goal}`;
    return meta.hint === "" || meta.hint === "_" ? `_${meta.id}` : `_${meta.hint}_${meta.id}`;
  }

  phrase(subject: Value): Phrase {
    if (++this.parts > MOST_PARTS) return atom("…");
    const value = this.machine.force(subject);
    const abbreviation = this.options.abbreviations?.findLast((each) =>
      identical(this.machine, this.machine.force(each.value), value),
    );
    if (abbreviation) return atom(abbreviation.text);
    switch (value.tag) {
      case "rigid":
      case "flex":
      case "call":
        return this.neutral(value);
      case "con":
        return this.construction(value);
      case "lam":
        return lambda(this, value);
      case "pi":
        return functionType(this, value);
      case "sort":
        return sort(this, value);
      case "level":
        return level(this, value);
      case "nat":
        return atom(String(value.value));
      case "literal":
        return this.literal(value);
      case "field":
        return atom(`.${this.fieldName(value.global)}`);
      case "unknown":
      case "untyped":
        return UNDERSCORE;
    }
  }

  /** As `print`, in several lines if it is long. */
  lines(value: Value): string {
    return inLines(this.phrase(value));
  }

  /** A hidden argument that has one of `labels`, by its position, is shown. */
  arguments(
    args: readonly ValueArgument[],
    labels: readonly (string | null)[] = [],
  ): PhraseArgument[] {
    const { forSource, showIrrelevant = this.machine.options.showIrrelevant } = this.options;
    return args.flatMap(({ value, info: { hiding, relevance } }, index) => {
      const label = labels[index] ?? null;
      if (!this.showImplicit && hiding !== "visible" && label === null) return [];
      const elided = relevance === IRRELEVANT && !showIrrelevant && !forSource;
      return { hiding, label, phrase: elided ? UNDERSCORE : this.phrase(this.nameable(value)) };
    });
  }

  /** The proof that a face in a clause has matched has no name, but `itIsOne` is the same. */
  private nameable(value: Value): Value {
    const { machine } = this;
    const variable = machine.cubical && asVariable(machine.force(value));
    if (!variable || this.options.names?.has(variable)) return value;
    const kan = operationsOf(machine);
    const extent = extentProved(machine, variable.type);
    return extent && kan.isOne(extent) ? kan.holds : value;
  }

  private named(call: Refolded): Phrase {
    const { machine } = this;
    const { spelt } = call;
    const { name } = spelt;
    const { reveals, asAgda } = this.options;
    const hidesProofs = asAgda && machine.options.prop;
    const implied =
      reveals || hidesProofs || name.traits.notation ? this.refolder.implied(name) : 0;
    const parameters = hidesProofs ? parametersOf(machine, name, implied) : [];
    const args = call.args.map((arg, index): ValueArgument =>
      parameters[index] && isProof(machine, parameters[index])
        ? { ...arg, info: { ...arg.info, relevance: IRRELEVANT } }
        : arg,
    );
    const revealed = reveals
      ? labelsOf(this.machine, name, implied).map((label, index) =>
          label && args[index] && args[index].info.hiding !== "visible" && reveals(name, label)
            ? label
            : null,
        )
      : [];
    const isPlain = asAgda || this.showImplicit || revealed.some((label) => label !== null);
    const declared = isPlain ? null : inDeclaredSyntax(this, call, implied);
    return declared
      ? applied(declared.phrase, this.arguments(declared.rest))
      : this.application(spelt, this.arguments(args, revealed));
  }

  /** Outside its module, an operator's first arguments are the module's, and no operands. */
  private application(spelt: Spelt, args: readonly PhraseArgument[]): Phrase {
    const { qualifier, text } = spelt;
    // After another argument, a bare `-_` could also be a section of `_-_`.
    const hasRival = () =>
      [`_${text}`, `${text}_`].some((rival) => this.scope.names(qualifier, rival).length > 0);
    if (args.length === 0 && isOperatorName(text) && !this.options.asAgda && hasRival())
      return { form: "application", text: writtenText(spelt) };
    const operands = notationOfName(text).parameters.length;
    const takesMore =
      args.length > operands && (spelt.qualifier.length > 0 || spelt.name.kind === "field");
    return takesMore && !this.options.asAgda
      ? applied(atom(writtenText(spelt)), args)
      : namedApplication(spelt, args);
  }

  // Variables, metas and definitions, with their arguments and projections

  private neutral(value: Neutral): Phrase {
    const last = value.args.findLastIndex((arg) => arg.tag === "field");
    const field = value.args[last];
    if (field?.tag === "field") return this.projected(value, last, field.global);
    if (value.tag === "call") return this.call(value);
    if (value.tag === "flex") return this.flex(value);
    const { variable } = value;
    this.uses.set(variable, (this.uses.get(variable) ?? 0) + 1);
    const args = this.arguments(argumentsOf(value));
    const standIn = this.standIns.get(variable);
    if (standIn) return applied(standIn, args);
    const text = this.variable(variable);
    const fixity = this.scope.local(text)?.traits.fixity ?? DEFAULT_FIXITY;
    return namedApplication({ qualifier: [], text, fixity }, args);
  }

  /**
   * A value does not record how its projection was written. It is shown after a dot if this file
   * writes it so.
   */
  private projected(value: Neutral, position: number, field: Global): Phrase {
    const rest = argumentsOf(value, position + 1);
    const record = prefixOf(value, position);
    const displayed = this.displayed(field.name, [
      { value: record, info: value.infos[position] },
      ...rest,
    ]);
    if (displayed) return displayed;
    const refolded = this.refolder.projection(prefixOf(value, position + 1), field);
    if (refolded) return this.named({ spelt: refolded.spelt, args: [...refolded.args, ...rest] });
    const spelt = this.spell(field.name);
    const args = this.arguments(rest);
    const { postfixFields } = this.scope.frame.topScope;
    // Only the checker projects from a function in the types of its own copatterns.
    const isOwn = record.tag === "call" && record.global === this.options.defining;
    if (
      this.machine.options.postfixProjections &&
      (isOwn || this.options.proposal || postfixFields.has(field.name.canonical))
    ) {
      const dot = visible(atom(`.${writtenText(spelt)}`));
      return applied(this.phrase(record), [dot, ...args]);
    }
    return this.application(spelt, [visible(this.phrase(record)), ...args]);
  }

  /** The context of a meta is shown where it is not the one that the meta was made in. */
  private flex(flex: Flex): Phrase {
    const { meta } = flex;
    if (this.options.forSource) return atom(this.meta(meta));
    const variables = meta.context.variables();
    const substitution = valuesOf(flex.env).flatMap((entry, index): PhraseArgument[] => {
      const value = this.machine.force(entry);
      const { name, info } = variables[index].binder;
      const unchanged =
        !this.options.showsContext?.(meta) &&
        value.tag === "rigid" &&
        value.args.length === 0 &&
        value.variable.binder.name === name;
      const isHidden = info.hiding !== "visible" && !this.showImplicit;
      if (unchanged || isHidden || isPartialType(variables[index])) return [];
      return [
        { hiding: info.hiding, label: name === "_" ? null : name, phrase: this.phrase(value) },
      ];
    });
    return applied(atom(this.meta(meta)), [...substitution, ...this.arguments(argumentsOf(flex))]);
  }

  private call(call: Call): Phrase {
    const { machine, refolder } = this;
    const { name, definition } = call.global;
    const displayed = this.displayed(name, argumentsOf(call, refolder.implied(name)));
    if (displayed) return displayed;
    const special = overloadedLiteral(this, call) ?? (machine.cubical && this.cubical(call));
    if (special) return special;
    // To Agda, a projection without its record is a lambda.
    if (
      this.options.asAgda &&
      definition.kind === "projection" &&
      call.args.length === definition.parameterCount
    ) {
      const record = new Variable(binder("r", VISIBLE), UNTYPED);
      const body = apply(call, record.value, VISIBLE);
      const { lambda: word, arrow } = symbols(this);
      return this.names.binding(record, "r", (text) =>
        open(`${word} ${text} ${arrow} ${this.print(body)}`),
      );
    }
    if (name.kind === "field" || name.kind === "constructor" || name.copy) {
      const inlined = machine.forceInline(call);
      const kept =
        inlined.tag === "call" &&
        inlined.global.name.canonical === name.canonical &&
        !inlined.args.some(({ tag }) => tag === "field");
      const [spelt] = this.speller.spellings(name);
      if (!kept && spelt?.name !== name) return this.phrase(inlined);
    }
    return (
      (definition.kind === "function" ? generated(this, call) : null) ??
      this.named(refolder.call(call))
    );
  }

  /** A path constructor, a path in one type, and what restriction and composition leave behind. */
  private cubical(call: Call): Phrase | null {
    const { machine } = this;
    const { global, args } = call;
    if (isPathConstructor(global)) {
      const own = argumentsOf(call, constructorOf(global).parameterCount);
      return this.named({ spelt: this.spell(global.name), args: own });
    }
    const path = foldedPath(machine, call);
    if (path)
      return this.speller.spellings(path.global.name).next().done ? null : this.phrase(path);
    if (this.options.asAgda) return null;
    const point = operationOf(call) && machine.step(call);
    if (point) return this.phrase(point);
    if (global !== machine.builtins.get("primPOr")) return null;
    const system = unionOfSides(this, prefixOf(call, Math.min(args.length, UNION_ARITY)));
    return system && applied(system, this.arguments(argumentsOf(call, UNION_ARITY)));
  }

  // Display forms

  private displayed(name: QName, args: readonly ValueArgument[]): Phrase | null {
    const found =
      this.displaySteps < MOST_DISPLAY_STEPS &&
      !this.options.forSource &&
      this.forms.display(name, args);
    if (!found) return null;
    this.displaySteps++;
    const phrase = this.template(found.body, found.values, this.arguments(found.rest));
    this.displaySteps--;
    return phrase;
  }

  private template(
    template: Template,
    values: readonly Value[],
    rest: readonly PhraseArgument[],
  ): Phrase {
    if (template.kind === "literal") return applied(atom(literalText(template.literal)), rest);
    if (template.kind !== "apply" && template.kind !== "variable") return applied(UNDERSCORE, rest);
    const own = template.args
      .filter(({ hiding }) => this.showImplicit || hiding === "visible")
      .map(({ hiding, label, body }) => ({
        hiding,
        label,
        phrase: this.template(body, values, []),
      }));
    const args = [...own, ...rest];
    if (template.kind === "variable") return applied(this.phrase(values[template.index]), args);
    return namedApplication(this.spell(template.names[0]), args);
  }

  // Constructors, literals, levels and sorts

  private construction(value: Con): Phrase {
    const { machine } = this;
    const { global } = value;
    const args = constructorArguments(value);
    const displayed = this.displayed(global.name, args);
    if (displayed) return displayed;
    const number = args.length === 1 || this.options.zeroAsLiteral ? numeral(machine, value) : null;
    if (number !== null) return atom(String(number));
    const synonym = machine.options.printPatternSynonyms ? this.forms.synonym(value) : null;
    if (synonym) return this.named({ spelt: this.spell(synonym.name), args: synonym.args });
    const owner = constructorOf(global).owner.definition;
    if (owner.kind !== "record" || owner.namedConstructor || args.length < owner.fields.length) {
      return this.named({ spelt: this.spell(global.name), args });
    }
    const fields = args.flatMap((arg, index) =>
      this.arguments([arg]).map(({ phrase }) =>
        filled(`${owner.fields[index].name.text} =`, BREAK, phrase),
      ),
    );
    if (fields.length === 0) return { form: "application", text: "record {}" };
    return {
      ...filled("record", BREAK, stacked("{ ", ...broken(fields, "; "), " }")),
      form: "application",
    };
  }

  private literal(literal: Literal): Phrase {
    if (literal.kind === "name")
      return { form: "application", text: `quote ${this.name(literal.value)}` };
    return atom(literal.kind === "meta" ? this.meta(literal.value) : literalText(literal));
  }

  builtin(builtin: BuiltinName, fallback: string, args: readonly Phrase[], suffix = ""): Phrase {
    const name = this.machine.builtins.get(builtin)?.name;
    const { qualifier, text, fixity } = name
      ? this.spell(name)
      : { qualifier: [], text: fallback, fixity: DEFAULT_FIXITY };
    return namedApplication({ qualifier, text: text + suffix, fixity }, args.map(visible));
  }
}
