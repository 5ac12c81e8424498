// Import directives: `using`, `hiding` and `renaming`, and the clashes of `open ... public`.
import type { ImportDirective, ImportedName } from "../../syntax/concrete.ts";
import { type Span, spanning } from "../../syntax/span.ts";
import { Filtered, type Namespace, type Selection } from "./namespace.ts";
import { canCoexist } from "./resolve.ts";
import type { Frame } from "./scope.ts";
import type { Scoper } from "./scoper.ts";

function labelOf({ isModule, name }: ImportedName): string {
  return isModule ? `module ${name.text}` : name.text;
}

/** The items whose label an earlier one has. */
function repeated<T>(items: readonly T[], label: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size === seen.add(label(item)).size);
}

function checkDirective(cx: Scoper, { using, hiding, renaming }: ImportDirective): void {
  const twice = repeated(using ?? [], labelOf);
  for (const item of twice) cx.warn("DuplicateUsing", item.name.span, labelOf(item));
  if (using) {
    for (const item of hiding.filter(({ isModule }) => !isModule))
      cx.warn("UselessHiding", item.name.span, labelOf(item));
  }
  if (renaming.length === 0) return;
  const used = using?.filter((item) => !twice.includes(item)) ?? [];
  for (const item of repeated([...used, ...renaming], labelOf)) {
    cx.error("RepeatedNamesInImportDirective", item.name.span, labelOf(item));
  }
  const targets = renaming.map(({ isModule, to }) => ({ isModule, name: to }));
  for (const item of repeated([...used, ...targets], labelOf)) {
    cx.error("DuplicateImports", item.name.span, labelOf(item));
  }
  for (const { isModule, fixity, to } of renaming) {
    if (isModule && fixity) cx.warn("FixityInRenamingModule", to.span, to.text);
  }
}

/** A module that shares its name with a listed definition goes with it, unless listed itself. */
function selections(
  contents: Namespace,
  { using, hiding, renaming }: ImportDirective,
): [Selection, Selection] {
  const listedModules = new Set(
    [...(using ?? []), ...hiding, ...renaming]
      .filter((item) => item.isModule)
      .map(({ name }) => name.text),
  );
  const isName = ({ isModule, name }: ImportedName) =>
    !isModule && contents.nameKeys.has(name.text);
  const isModule = (item: ImportedName) =>
    contents.moduleKeys.has(item.name.text) &&
    (item.isModule || (isName(item) && !listedModules.has(item.name.text)));
  const select = (applies: (item: ImportedName) => boolean): Selection => ({
    using: using && using.filter(applies).map(({ name }) => name.text),
    hiding: hiding.filter(applies).map(({ name }) => name.text),
    renaming: renaming
      .filter(applies)
      .map(({ name, to, fixity }) => ({ from: name.text, to: to.text, fixity })),
  });
  return [select(isName), select(isModule)];
}

/** What `using`, `hiding` and `renaming` leave of `contents`, without a look for their faults. */
export const restricted = (contents: Namespace, directive: ImportDirective): Filtered =>
  new Filtered(contents, ...selections(contents, directive));

function mentionListed(cx: Scoper, contents: Namespace, directive: ImportDirective): void {
  const meanings = ({ isModule, name: { text } }: ImportedName) =>
    (isModule ? contents.modules(text) : contents.names(text)).map(({ name }) => name);
  for (const item of [...(directive.using ?? []), ...directive.hiding, ...directive.renaming])
    cx.mention(item.name, meanings(item));
  for (const item of directive.renaming) cx.mention(item.to, meanings(item));
}

/** What `using`, `hiding` and `renaming` leave of `contents`. */
export function applyDirective(
  cx: Scoper,
  contents: Namespace,
  directive: ImportDirective,
): Namespace {
  const { using, hiding, renaming } = directive;
  if (!using && hiding.length === 0 && renaming.length === 0) return contents;
  checkDirective(cx, directive);
  mentionListed(cx, contents, directive);
  const missing = [...(using ?? []), ...hiding, ...renaming].filter(
    ({ isModule, name }) => !(isModule ? contents.moduleKeys : contents.nameKeys).has(name.text),
  );
  if (missing.length > 0) {
    const spans = missing.map(({ name }) => name.span).sort((one, other) => one.from - other.from);
    cx.warn(
      "ModuleDoesntExport",
      spanning(spans[0], spans[spans.length - 1]),
      missing.map(labelOf).join(", "),
    );
  }
  const filtered = restricted(contents, directive);
  for (const { isModule, to } of renaming) {
    const names = isModule ? [] : filtered.names(to.text).map(({ name }) => name);
    if (names.length < 2 || canCoexist(names)) continue;
    cx.warn("ClashesViaRenaming", to.span, to.text);
    if (directive.isPublic)
      cx.report({ code: "ClashingDefinition", name: to.text, previous: names[0] }, to.span);
  }
  return filtered;
}

/** Opens a module. What it re-exports must not clash with what is exported already. */
export function openContents(
  cx: Scoper,
  frame: Frame,
  contents: Namespace,
  isPublic: boolean,
  span: Span,
): void {
  if (isPublic) checkReexport(cx, frame, contents, span);
  frame.open(contents, isPublic, span);
}

function checkReexport(cx: Scoper, frame: Frame, contents: Namespace, span: Span): void {
  cx.asides++;
  for (const text of contents.nameKeys) {
    const old = text === "_" ? [] : frame.exportedNames(text);
    if (old.length === 0 || canCoexist([...old, ...contents.names(text).map(({ name }) => name)]))
      continue;
    return cx.report({ code: "ClashingDefinition", name: text, previous: old[0] }, span);
  }
  for (const text of contents.moduleKeys) {
    const [old] = frame.exportedModules(text);
    if (!old || contents.modules(text).every(({ name }) => name === old.name)) continue;
    return cx.report({ code: "ClashingModule", name: text, previous: old.name }, span);
  }
}
