// The JSON-RPC methods about the names at a place, and about a project. None changes a state.
import type { Params, Result } from "../../../protocol/methods.ts";
import { complete } from "../../session/assist/completion.ts";
import { describeAt } from "../../session/assist/hover.ts";
import type { TextEdit } from "../../session/document/edits.ts";
import { removal } from "../../session/imports/removal.ts";
import { importSuggestions, unknownNames } from "../../session/imports/suggestions.ts";
import { unusedImports, wordUnused } from "../../session/imports/unused.ts";
import { references } from "../../session/project/references.ts";
import { rename } from "../../session/project/rename.ts";
import { Survey } from "../../session/project/survey.ts";
import { lineAt, occurrenceAt, siteFinder } from "../../session/queries/occurrences.ts";
import type { Session } from "../../session/session.ts";
import type { Source } from "../../syntax/source.ts";

type Method =
  | "hover"
  | "definition"
  | "references"
  | "rename"
  | "import-suggestions"
  | "unused-imports"
  | "complete";

export const editsIn = (source: Source, edits: readonly TextEdit[]) =>
  edits.map((edit) => ({ range: source.range(edit), text: edit.text }));

export function assistHandlers(session: Session): {
  [M in Method]: (params: Params<M>) => Result<M>;
} {
  function at({ file, position }: Params<"hover">) {
    const document = session.document(file);
    const { source } = document;
    const survey = () => new Survey(session, document, session.texts());
    return { document, source, offset: source.offset(position), survey };
  }

  return {
    hover(params) {
      const { document, source, offset } = at(params);
      const found = describeAt(session, document, offset);
      if (!found) return null;
      const { span, ...description } = found;
      return { range: source.range(span), ...description };
    },
    definition(params) {
      const { document, offset } = at(params);
      const found = occurrenceAt(document, offset);
      const site = found && siteFinder(session.host, document)(found.meanings[0]);
      return site ? { file: site.file, range: site.source.range(site.span) } : null;
    },
    references(params) {
      const { survey, offset } = at(params);
      const found = references(survey(), offset).map((site) => {
        const { file, source, span, isDeclaration } = site;
        return { file, range: source.range(span), line: lineAt(site), isDeclaration };
      });
      return { references: found };
    },
    rename(params) {
      const { survey, offset } = at(params);
      const files = rename(survey(), offset, params.name);
      return {
        files: files.map(({ file, source, edits }) => ({ file, edits: editsIn(source, edits) })),
      };
    },
    "import-suggestions"({ name: text, limit = 20, ...params }) {
      const { document, source, offset, survey } = at(params);
      const unknown = text
        ? [{ text, isModule: false, offset }]
        : unknownNames(document, { from: offset, to: offset });
      const found = unknown.flatMap((each) => importSuggestions(survey(), each, limit));
      return {
        suggestions: found
          .slice(0, limit)
          .map((each) => ({ ...each, edits: editsIn(source, each.edits) })),
      };
    },
    "unused-imports"({ file }) {
      const document = session.document(file);
      const { source } = document;
      const all = unusedImports(document);
      const unused = all.map((each) => ({
        name: each.name,
        range: source.range(each.span),
        message: wordUnused(each),
        edits: editsIn(source, removal(document, [each])),
      }));
      return { unused, edits: editsIn(source, removal(document, all)) };
    },
    complete({ limit = 100, ...params }) {
      const { document, source, offset } = at(params);
      const { span, candidates: found, total } = complete(session, document, offset, limit);
      const candidates = found.map(({ text, kind, keys, type }) => ({
        text,
        kind,
        keys,
        type: type?.(),
      }));
      return { range: source.range(span), candidates, total };
    },
  };
}
