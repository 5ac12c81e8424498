// Display forms and pattern synonyms: matching their templates against values.
import type { Machine } from "../../core/eval/machine.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Con, Head, Value } from "../../core/syntax/model.ts";
import type { QName, Template, TemplateArgument } from "../../scope/names/names.ts";
import { append, NONE } from "../../scope/names/namespace.ts";
import type { Scope } from "../../scope/names/scope.ts";
import { type DisplayForm, displayFormsOf } from "../../scope/names/top-scope.ts";
import { argInfo, VISIBLE } from "../../syntax/arg-info.ts";
import type { SourceLiteral } from "../../syntax/literal.ts";
import { labelsOf } from "./declared-syntax.ts";
import { argumentsOf, type Refolder, type ValueArgument } from "./refold.ts";

export function constructorArguments({ global, args }: Con): ValueArgument[] {
  const { infos } = constructorOf(global);
  return args.map((value, index) => ({ value, info: infos[index] ?? VISIBLE }));
}

function isLiteral(value: Head, literal: SourceLiteral): boolean {
  if (value.tag === "nat") return value.value === literal.value;
  return (
    value.tag === "literal" && value.kind === literal.kind && Object.is(value.value, literal.value)
  );
}

/** A synonym with a `_` in it does not say all of a value. */
function hasWildcard(template: Template): boolean {
  return (
    template.kind === "wildcard" ||
    (template.kind === "apply" &&
      template.args.some(({ hiding, body }) => hiding === "visible" && hasWildcard(body)))
  );
}

/** How many constructors a template holds. Of the synonyms that fit, the largest is shown. */
function sizeOf(template: Template): number {
  if (template.kind !== "apply") return Number(template.kind === "literal");
  return template.args.reduce((size, { body }) => size + sizeOf(body), 1);
}

export class Forms {
  private displays: Map<QName, DisplayForm[]> | null = null;
  private synonyms: Map<QName, QName[]> | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly scope: Scope,
    private readonly refolder: Refolder,
  ) {}

  /** The display form that fits `name` applied to `args`, with the values of its variables. */
  display(
    name: QName,
    args: readonly ValueArgument[],
  ): { body: Template; values: Value[]; rest: ValueArgument[] } | null {
    if (!this.displays) {
      this.displays = new Map();
      for (const form of displayFormsOf(this.scope.frame.topScope))
        append(this.displays, form.name, form);
    }
    for (const { patterns, body } of this.displays.get(name) ?? NONE) {
      const values: Value[] = [];
      const rest = this.matchArguments(patterns, args, values);
      if (rest) return { body, values, rest };
    }
    return null;
  }

  /** The pattern synonym in scope that says most about `value`, with its arguments. */
  synonym(value: Con): { name: QName; args: ValueArgument[] } | null {
    for (const name of this.synonymsOf(value.global.name.canonical)) {
      const values: Value[] = [];
      const { synonym } = name.traits;
      if (!synonym || hasWildcard(synonym.body) || !this.match(synonym.body, value, values))
        continue;
      return {
        name,
        args: synonym.parameters.map(({ hiding }, i) => ({
          value: values[i],
          info: argInfo(hiding),
        })),
      };
    }
    return null;
  }

  private synonymsOf(constructor: QName): readonly QName[] {
    if (!this.synonyms) {
      const { scope } = this;
      const size = ({ traits }: QName) => (traits.synonym ? sizeOf(traits.synonym.body) : 0);
      const all = scope
        .tagged(NONE, "synonym", "")
        .flatMap((text) => scope.names(NONE, text).map(({ name }) => name));
      this.synonyms = new Map();
      for (const name of all.sort((one, other) => size(other) - size(one))) {
        const body = name.traits.synonym?.body;
        for (const head of body?.kind === "apply" ? body.names : NONE)
          append(this.synonyms, head.canonical, name);
      }
    }
    return this.synonyms.get(constructor) ?? NONE;
  }

  /** The arguments that are left over, or null. Hidden ones that no pattern takes are skipped. */
  private matchArguments(
    patterns: readonly TemplateArgument[],
    args: readonly ValueArgument[],
    values: Value[],
    labels: () => readonly (string | null)[] = () => [],
  ): ValueArgument[] | null {
    let next = 0;
    for (const { hiding, label, body } of patterns) {
      const isFor = (at: number) =>
        args[at].info.hiding === hiding && (label === null || labels()[at] === label);
      while (next < args.length && !isFor(next) && args[next].info.hiding !== "visible") next++;
      if (args[next]?.info.hiding !== hiding || !this.match(body, args[next++].value, values))
        return null;
    }
    return args.slice(next);
  }

  private match(template: Template, subject: Value, values: Value[]): boolean {
    const value = this.machine.force(subject);
    switch (template.kind) {
      case "variable":
        values[template.index] = value;
        return true;
      case "wildcard":
        return true;
      case "literal":
        return isLiteral(value, template.literal);
      case "apply": {
        if (value.tag !== "con" && value.tag !== "call") return false;
        const { name } = value.global;
        if (!template.names.some(({ canonical }) => canonical === name.canonical)) return false;
        const args =
          value.tag === "con"
            ? constructorArguments(value)
            : argumentsOf(value, this.refolder.implied(name));
        // Values do not carry the labels of their arguments, but types do.
        const labels = () => labelsOf(this.machine, name, this.refolder.implied(name));
        return (
          this.matchArguments(template.args, args, values, labels)?.every(
            ({ info }) => info.hiding !== "visible",
          ) ?? false
        );
      }
      default:
        return false;
    }
  }
}
