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
import { DEFAULT_FIXITY } from "../../syntax/notation.ts";
import { labelsOf } from "./parameters.ts";
import type { Written } from "./phrase.ts";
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
  if (template.kind !== "apply") {
    if (template.kind !== "literal") return 0;
    return template.literal.kind === "integer" ? Number(template.literal.value) + 1 : 1;
  }
  return template.args.reduce((size, { body }) => size + sizeOf(body), 1);
}

/** The constructors that a template's head may be, and its visible arguments. A number is `zero` or `suc`. */
export function headOf(
  machine: Machine,
  template: Template,
): { names: readonly QName[]; args: readonly Template[] } | null {
  if (template.kind === "apply") {
    const args = template.args.flatMap(({ hiding, body }) => (hiding === "visible" ? [body] : []));
    return { names: template.names.map(({ canonical }) => canonical), args };
  }
  if (template.kind !== "literal" || template.literal.kind !== "integer") return null;
  const { literal } = template;
  const con = machine.builtins.get(literal.value === 0n ? "ZERO" : "SUC");
  const args =
    literal.value === 0n
      ? []
      : [{ ...template, literal: { ...literal, value: literal.value - 1n } }];
  return con ? { names: [con.name], args } : null;
}

export interface NamedSynonym {
  readonly name: QName;
  readonly written: Written;
}

/** The pattern synonyms that need no qualifier, by the constructor at their head, the largest first. */
export function synonymsByHead(machine: Machine, scope: Scope): Map<QName, NamedSynonym[]> {
  const all = scope.tagged(NONE, "synonym", "").flatMap((text) =>
    scope.names(NONE, text).flatMap(({ name, fixity }) => {
      const written = { qualifier: NONE, text, fixity: fixity ?? name.fixity ?? DEFAULT_FIXITY };
      return name.traits.synonym ? { name, written, body: name.traits.synonym.body } : [];
    }),
  );
  const byHead = new Map<QName, NamedSynonym[]>();
  for (const { body, ...synonym } of all.sort(
    (one, other) => sizeOf(other.body) - sizeOf(one.body),
  )) {
    for (const head of headOf(machine, body)?.names ?? NONE) append(byHead, head, synonym);
  }
  return byHead;
}

export class Forms {
  private displays: Map<QName, DisplayForm[]> | null = null;
  private synonyms: Map<QName, NamedSynonym[]> | null = null;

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
    this.synonyms ??= synonymsByHead(this.machine, this.scope);
    for (const { name } of this.synonyms.get(value.global.name.canonical) ?? NONE) {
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
