// Where the time of checking a file went, for `--profile`.
import type { Declaration } from "../../scope/names/abstract.ts";
import type { Analysis } from "./check-module.ts";

export interface ProfileRow {
  readonly name: string;
  readonly line: number;
  readonly milliseconds: number;
  readonly unfoldings: number;
  readonly metas: number;
}

function namesOf(declaration: Declaration): string[] {
  if (declaration.kind === "mutual") return declaration.body.flatMap(namesOf);
  if ("signature" in declaration) return [declaration.signature.name.text];
  if (declaration.kind === "module") return [`module ${declaration.name.text}`];
  if (declaration.kind === "application") return [`module ${declaration.application.name.text}`];
  if ("names" in declaration) return declaration.names.map(({ text }) => text);
  return ["name" in declaration ? declaration.name.text : "(pragma)"];
}

/** One row for each declaration or mutual block, the slowest first. */
export function profileOf({ elaboration, parsed }: Analysis): ProfileRow[] {
  const rows = (elaboration?.checked.costs ?? []).map(({ unit, ...cost }) => ({
    name: [...new Set(namesOf(unit))].join(", "),
    line: parsed.source.position(unit.span.from).line,
    ...cost,
  }));
  return rows.sort((one, other) => other.milliseconds - one.milliseconds);
}

const SHOWN = 20;

export function wordProfile(file: string, rows: readonly ProfileRow[]): string {
  const total = rows.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const columns = (cells: readonly (string | number)[], name: string) =>
    `${cells.map((cell) => String(cell).padStart(11)).join("")}  ${name}\n`;
  return [
    `${file}: ${rows.length} declarations in ${total.toFixed(0)} ms\n`,
    columns(["ms", "unfoldings", "metas", "line"], "declaration"),
    ...rows
      .slice(0, SHOWN)
      .map((row) =>
        columns([row.milliseconds.toFixed(1), row.unfoldings, row.metas, row.line], row.name),
      ),
  ].join("");
}
