// The code actions: those of a hole, missing clauses, and imports to add or to remove.
import type { CodeAction, WorkspaceEdit } from "vscode-languageserver";
import { give } from "../../session/actions/give.ts";
import { addMissingClauses } from "../../session/actions/missing-clauses.ts";
import { introduce, refine } from "../../session/actions/refine.ts";
import { caseSplit } from "../../session/actions/split/case-split.ts";
import type { Document } from "../../session/document/document.ts";
import type { TextEdit } from "../../session/document/edits.ts";
import { unlessRefused } from "../../session/document/refusal.ts";
import { Place } from "../../session/goal/place.ts";
import { removal, type Unused } from "../../session/imports/removal.ts";
import { importSuggestions, unknownNames } from "../../session/imports/suggestions.ts";
import type { Change, Session } from "../../session/session.ts";
import { auto, searchOptions } from "../../session/solve.ts";
import { meets, type Span } from "../../syntax/span.ts";
import type { Diagnostics } from "./diagnostics.ts";
import { BadRequest, type Editor } from "./editor.ts";
import { COMMAND } from "./messages.ts";
import type { Parameters } from "./requests.ts";

type Intent = Parameters["edit"];
type Offer = Pick<Intent, "action" | "offset" | "variables"> & { readonly title: string };

const FIX = "quickfix";
const TIDY = "source.organizeImports";

/** More would crowd the menu. The first are the likeliest. */
const MOST_IMPORTS = 12;

const LACKING_CLAUSES = ["CoverageIssue", "MissingDefinitions"];

function changeOf(
  session: Session,
  document: Document,
  { action, offset, variables = "" }: Intent,
): Change {
  if (action === "add-clauses")
    return session.preview(document, addMissingClauses(document, offset));
  const goal = document.goals.find(({ hole }) => hole.span.from === offset);
  if (!goal) throw new BadRequest("There is no goal here.");
  const place = new Place(document, goal);
  const draft = document.draft(goal);
  if (action === "auto") {
    const found = auto(session, place, searchOptions(place, draft));
    return found?.change ?? place.refuse("Interaction.NoSolution", "The search found no solution.");
  }
  if (action === "case-split") return session.preview(document, caseSplit(place, variables));
  if (action === "give") return session.preview(document, give(place, draft));
  return session.preview(document, draft ? refine(place, draft) : introduce(place));
}

const editOf = (editor: Editor, { revision, source }: Document, edits: readonly TextEdit[]) =>
  editor.workspaceEdit([{ file: revision.file, source, edits }]);

export function editFor(editor: Editor, intent: Intent): WorkspaceEdit {
  const { file, document } = editor.checked(intent.textDocument.uri);
  if (file.version !== intent.version)
    throw new BadRequest("The file has changed since this action was offered.");
  return editOf(editor, document, changeOf(editor.session, document, intent).edits);
}

function offersAt(document: Document, span: Span): Offer[] {
  const goal = document.goals.find(({ hole }) => meets(hole.span, span));
  const offers: Offer[] = [];
  if (goal) {
    const place = new Place(document, goal);
    const offset = goal.hole.span.from;
    if (document.draft(goal)) offers.push({ title: "Give", action: "give", offset });
    offers.push({ title: "Refine", action: "refine", offset });
    for (const {
      key: { text: variables },
    } of place.locals) {
      if (unlessRefused(() => caseSplit(place, variables)))
        offers.push({ title: `Split on ${variables}`, action: "case-split", offset, variables });
    }
    offers.push({ title: "Search for a proof", action: "auto", offset });
  }
  const mayLack = document.reports.some(({ code }) => LACKING_CLAUSES.includes(code));
  if (mayLack && unlessRefused(() => addMissingClauses(document, span.from)))
    offers.push({ title: "Add missing clauses", action: "add-clauses", offset: span.from });
  return offers;
}

/** To work out an edit takes a check, so that is put off if the client has a way to ask later. */
function actionOf(editor: Editor, title: string, intent: Intent): CodeAction {
  const { actions } = editor.client;
  if (actions === "resolve") return { title, kind: FIX, data: intent };
  const edit =
    actions === "edit" && intent.action !== "auto" && unlessRefused(() => editFor(editor, intent));
  if (edit) return { title, kind: FIX, edit };
  return { title, kind: FIX, command: { title, command: COMMAND, arguments: [intent] } };
}

export function codeActions(
  editor: Editor,
  diagnostics: Diagnostics,
  { textDocument, range, context }: Parameters["textDocument/codeAction"],
): CodeAction[] {
  const { file, document, positions } = editor.checked(textDocument.uri);
  const span = positions.span(range);
  const isWanted = (kind: string) =>
    context?.only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true;
  const removing = (title: string, kind: string, unused: readonly Unused[]): CodeAction => ({
    title,
    kind,
    edit: editOf(editor, document, removal(document, unused)),
  });

  const isOnImport = document.analysis.scoped?.met.openings.some(({ statement }) =>
    meets(statement.span, span),
  );
  const isTidying = isWanted(TIDY) && (isOnImport || !isWanted(FIX));
  const unused = isOnImport || isTidying ? diagnostics.unusedIn(document) : [];
  const tidy =
    isTidying && unused.length > 0 ? [removing("Remove all unused imports", TIDY, unused)] : [];
  if (!isWanted(FIX)) return tidy;

  const holes = offersAt(document, span).map(({ title, ...offer }) =>
    actionOf(editor, title, { ...offer, textDocument, version: file.version }),
  );
  const imports = unknownNames(document, span).flatMap((unknown) =>
    importSuggestions(editor.survey(document), unknown, MOST_IMPORTS).map(
      ({ statement, edits }) => ({
        title: `Add ${statement}`,
        kind: FIX,
        edit: editOf(editor, document, edits),
      }),
    ),
  );
  const removals = unused
    .filter((each) => meets(each.span, span))
    .map((each) =>
      removing(`Remove unused ${each.item ? "name" : "import"} ${each.name}`, FIX, [each]),
    );
  return [...holes, ...imports, ...removals, ...tidy];
}
