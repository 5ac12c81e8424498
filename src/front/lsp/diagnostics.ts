// A file's errors, warnings, holes and unused imports as diagnostics.
import type { Diagnostic, DiagnosticRelatedInformation } from "vscode-languageserver";
import { decodeText } from "../../project/encoding.ts";
import { isError } from "../../project/reports.ts";
import type { Document } from "../../session/document/document.ts";
import { difference } from "../../session/document/edits.ts";
import { Refusal } from "../../session/document/refusal.ts";
import type { Unused } from "../../session/imports/removal.ts";
import { unusedImports, wordUnused } from "../../session/imports/unused.ts";
import { goalSummaries, metaSummaries } from "../../session/queries/queries.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { type Range, Source } from "../../syntax/source.ts";
import type { Span } from "../../syntax/span.ts";
import type { Editor } from "./editor.ts";

const Severity = { error: 1, warning: 2, information: 3, hint: 4 } as const;
const UNNECESSARY = 1;

/** To find unused imports, all of a reloaded file must be scoped. Up to this size that is quick. */
const SHORT_TEXT = 10_000;

const spanIn = (source: Source, { start, end }: Range): Span => ({
  from: source.offset(start),
  to: source.offset(end),
});

export class Diagnostics {
  /** By path: the unused imports as last found, and the document that they are of. */
  private readonly hints = new Map<string, { document: Document; unused: readonly Unused[] }>();

  constructor(private readonly editor: Editor) {}

  unusedIn(document: Document): readonly Unused[] {
    const { hints, editor } = this;
    const known = hints.get(document.revision.file);
    if (known?.document === document) return known.unused;
    const unused = unusedImports(document, editor.session.checkpoint);
    hints.set(document.revision.file, { document, unused });
    for (const path of hints.keys()) if (!editor.openPaths.includes(path)) hints.delete(path);
    return unused;
  }

  /** Those of an earlier text that lie above the change stand in, so that hints do not flicker. */
  private lastUnused({ revision, source }: Document): readonly Unused[] {
    const known = this.hints.get(revision.file);
    const [change] = known ? difference(known.document.source.text, source.text) : [];
    return known?.unused.filter(({ span }) => span.to < (change?.from ?? Infinity)) ?? [];
  }

  private related({ file, range, message }: Report): DiagnosticRelatedInformation {
    const bytes = this.editor.session.host.read(file);
    const source = new Source(bytes ? decodeText(bytes).text : "");
    return {
      location: this.editor.location({ file, source, span: spanIn(source, range) }),
      message,
    };
  }

  /** The errors of imports are shown with the import that failed. */
  private ofReports(
    path: string,
    source: Source,
    reports: readonly Report[],
    causes: readonly Report[] = [],
  ): Diagnostic[] {
    const positions = this.editor.positionsIn(path, source);
    return reports.map((report) => {
      const { file, range, code, message } = report;
      const related = file !== path ? [report] : code === "ImportFailed" ? causes : [];
      return {
        range: positions.range(file === path ? spanIn(source, range) : { from: 0, to: 0 }),
        severity: isError(report) ? Severity.error : Severity.warning,
        code,
        source: "lacuna",
        message,
        ...(related.length > 0 && {
          relatedInformation: related.map((each) => this.related(each)),
        }),
      };
    });
  }

  private ofChecked(uri: string, thorough: boolean): Diagnostic[] {
    const { document, positions } = this.editor.checked(uri);
    const { source, analysis, revision } = document;
    const note = (span: Span, severity: Diagnostic["severity"], code: string, message: string) => ({
      range: positions.range(span),
      severity,
      code,
      source: "lacuna",
      message,
    });
    const isDue = thorough || source.text.length <= SHORT_TEXT;
    return [
      ...this.ofReports(revision.file, source, analysis.reports, analysis.causes),
      ...goalSummaries(document, "as-is").map(({ id, type, range }) =>
        note(spanIn(source, range), Severity.information, "Goal", `?${id} : ${type}`),
      ),
      ...metaSummaries(document).map(({ name, type, range }) =>
        note(
          spanIn(source, range),
          Severity.warning,
          "UnsolvedMetaVariables",
          `Unsolved: ${name} : ${type}`,
        ),
      ),
      ...(isDue ? this.unusedIn(document) : this.lastUnused(document)).map(
        (unused): Diagnostic => ({
          ...note(unused.span, Severity.hint, "UnusedImport", wordUnused(unused)),
          tags: [UNNECESSARY],
        }),
      ),
    ];
  }

  of(uri: string, thorough: boolean): Diagnostic[] {
    try {
      return this.ofChecked(uri, thorough);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const [path, { text }] = this.editor.open(uri);
      return this.ofReports(path, new Source(text), error.reports);
    }
  }
}
