import type { QName, Template, TemplateArgument } from "./names.ts";
import type { Namespace } from "./namespace.ts";

/** A `DISPLAY` pragma: `name` applied to what matches `patterns` is shown as `body`. */
export interface DisplayForm {
  readonly name: QName;
  readonly patterns: readonly TemplateArgument[];
  readonly body: Template;
}

/** What a top-level module gives to those that import it. */
export interface TopScope {
  /** Its `topModule` is the module's name. */
  readonly module: QName;
  readonly contents: Namespace;
  readonly importWarning: string | null;
  /** Its own; those of its imports apply too. */
  displayForms(): readonly DisplayForm[];
  imports(): readonly TopScope[];
  /** The declared name with this key, private and local ones included. */
  declared(key: string): QName | undefined;
  /** The names that the elaborator made, as far as they have been encoded or decoded. */
  readonly auxiliary: Map<string, QName>;
  /** The contents of the module with this key, if another top-level module can reach it. */
  contentsOf(key: string): Namespace | undefined;
  /** Every key for which `declared` answers, in the order of declaration. */
  keys(): Iterable<string>;
}

/** What the scopes of a top-level module know of it, for printing. */
export interface TopLinks extends Pick<TopScope, "displayForms" | "imports"> {
  /** The fields that its text projects with a dot. */
  readonly postfixFields: Set<QName>;
}

/** The display forms of a top-level module and of all that it imports, the latest first. */
export function displayFormsOf(
  topScope: Pick<TopScope, "displayForms" | "imports">,
): DisplayForm[] {
  const topScopes = new Set([topScope]);
  for (const reached of topScopes)
    for (const imported of reached.imports()) topScopes.add(imported);
  return [...topScopes].flatMap((reached) => reached.displayForms().toReversed());
}
