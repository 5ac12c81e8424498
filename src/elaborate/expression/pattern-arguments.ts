// Lines up written patterns with the arguments that they are for.
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Binder, Global, Value } from "../../core/syntax/model.ts";
import type { Argument, FieldAssignment, WrittenPattern } from "../../scope/names/abstract.ts";
import type { Span } from "../../syntax/span.ts";
import type { Environment } from "../state/environment.ts";
import type { ModuleOutput } from "../state/output.ts";
import { abandon } from "../state/recovery.ts";

/** Whether `argument` is for this binder. If not, the binder is hidden and goes unwritten. */
export function isFor(
  env: Environment,
  argument: Argument<unknown>,
  binder: Binder,
  type: Value,
): boolean {
  const { hiding, label, span } = argument;
  if (binder.info.hiding === hiding) return label === null || label === binder.label;
  if (binder.info.hiding !== "visible") return false;
  if (label !== null) abandon(env, span, { code: "WrongNamedArgument", label, type });
  return abandon(env, span, { code: "WrongHidingInLHS", hiding, type });
}

/** For each field of `record`, what is assigned to it. An update need not be `complete`. */
export function arrangeFields<Body>(
  output: ModuleOutput,
  env: Environment,
  span: Span,
  record: Global,
  assignments: readonly FieldAssignment<Body>[],
  complete = true,
): (Body | null)[] {
  const { definition, name } = record;
  const known =
    definition.kind === "record" ? definition.fields.map((field) => field.name.text) : [];
  const written = assignments.map(({ field }) => field);
  const repeated = written.find((field, i) => written.indexOf(field) < i);
  if (repeated) output.report("warning", env, span, { code: "DuplicateFields", text: repeated });
  const fields = written.filter((field) => !known.includes(field));
  if (fields.length > 0) {
    // With a field missing too, the unknown one is likely a misspelling of it.
    const visible =
      definition.kind === "record"
        ? definition.fields.filter(({ entry }) => entry.info.hiding === "visible")
        : [];
    const fault = { code: "TooManyFields", record: name, fields } as const;
    if (complete && visible.some((field) => !written.includes(field.name.text)))
      abandon(env, span, fault);
    output.report("warning", env, span, fault);
  }
  for (const { name } of definition.kind === "record" ? definition.fields : []) {
    const assignment = assignments[written.indexOf(name.text)];
    if (assignment) output.resolved.set(assignment.span, name);
  }
  return known.map((field) => assignments[written.indexOf(field)]?.body ?? null);
}

/** For each argument of a constructor, its pattern, or null where none is written. */
export function arrangeArguments(
  output: ModuleOutput,
  env: Environment,
  pattern: WrittenPattern & { readonly kind: "constructor" | "record" },
  constructor: Global,
  binders: readonly Binder[],
): (WrittenPattern | null)[] {
  if (pattern.kind === "record") {
    const { owner } = constructorOf(constructor);
    return arrangeFields(output, env, pattern.span, owner, pattern.fields);
  }
  const { args, span } = pattern;
  const { name, type } = constructor;
  let next = 0;
  const wrongCount = (): never =>
    abandon(env, span, {
      code: "WrongNumberOfConstructorArguments",
      name,
      expected: binders.filter(({ info }) => info.hiding === "visible").length,
      given: args.filter(({ hiding }) => hiding === "visible").length,
    });
  const arranged = binders.map((binder) => {
    if (next === args.length) return binder.info.hiding === "visible" ? wrongCount() : null;
    // Braces before a visible argument are most likely meant for a parameter of the type.
    if (
      binder.info.hiding === "visible" &&
      args[next].hiding !== "visible" &&
      args[next].label === null
    )
      abandon(env, args[next].span, {
        code: "WrongHidingInLHS",
        hiding: args[next].hiding,
        type,
        owner: name,
      });
    return isFor(env, args[next], binder, type) ? args[next++].body : null;
  });
  if (next === args.length) return arranged;
  const { label } = args[next];
  if (label !== null) abandon(env, span, { code: "WrongNamedArgument", label, type });
  return wrongCount();
}
