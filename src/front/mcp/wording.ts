// The readable side of the MCP tools' results.
import type { Result } from "../../../protocol/methods.ts";
import type { Diagnostic } from "../../../protocol/shapes.ts";

type Range = Diagnostic["range"];

export const at = ({ start }: Range): string => `${start.line}.${start.column}`;

export const diagnosticText = ({ file, range, severity, code, message }: Diagnostic): string =>
  `${file}:${at(range)}: ${severity}: [${code}]\n${message}`;

export const isComplete = ({ goals, metas, diagnostics }: Result<"load">): boolean =>
  goals.length + metas.length === 0 && diagnostics.every(({ severity }) => severity !== "error");

export function openText(state: Result<"load">): string {
  return [
    ...(isComplete(state) ? ["All done: no goals and no errors."] : []),
    ...state.goals.map(({ id, type, range }) => `?${id} : ${type}  (at ${at(range)})`),
    ...state.metas.map(({ name, type, range }) => `${name} : ${type}  (unsolved, at ${at(range)})`),
    ...state.diagnostics.map(diagnosticText),
  ].join("\n");
}

export const stateText = (state: Result<"load">): string =>
  `State ${state.state}\n${openText(state)}`;

export function editedText(state: Result<"give">): string {
  const edits = state.edits.map(({ range, text }) =>
    text === "" ? `Removed text at ${at(range)}` : `Wrote at ${at(range)}: ${text}`,
  );
  return [...edits, stateText(state)].join("\n");
}

export const typingsText = (names: readonly { name: string; type: string }[]): string =>
  names.map(({ name, type }) => `${name} : ${type}`).join("\n");

export const boundaryLines = ({ boundary = [] }: Result<"infer">): string[] =>
  boundary.map(({ face, value }) => `  ${face} ⊢ ${value}`);

export function goalText({ type, boundary, context }: Result<"goal-type">): string {
  const entries = context.map(
    ({ name, type, value, inScope }) =>
      `${name} : ${type}${value ? ` = ${value}` : ""}${inScope ? "" : "  (not in scope)"}`,
  );
  return [`Goal: ${type}`, ...boundaryLines({ type, boundary }), ...entries].join("\n");
}
