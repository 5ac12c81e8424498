// The kernel's findings in words. They stand here since an export is checked without `src/print/`.
import type { Finding } from "../../kernel/kernel.ts";
import type { Constant } from "../../kernel/language/model.ts";
import type { Summary } from "../../kernel/summary.ts";

export const codeOfFinding = ({ kind }: Finding) =>
  kind === "refused" ? "KernelRefused" : "KernelUnsupported";

export function wordFinding({ kind, constant, reason }: Finding, dependant?: Constant): string {
  const verb = kind === "refused" ? "refuses" : "cannot check";
  const cause = reason.includes("\n") ? ` ${reason}` : ` ${reason}.`;
  const effect = dependant ? `\n${dependant.name} rests on it.` : "";
  return `The kernel ${verb} ${constant.name}:${cause}${effect}`;
}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function wordSummary({ verified, unverified, reached, postulates, usesK }: Summary): string {
  if (verified + unverified === 0) {
    return "Nothing is defined, so nothing is verified. Imports count only as far as definitions reach them.\n";
  }
  const lines = [
    unverified === 0
      ? `Verified: ${counted(verified, "definition")}${reached > 0 ? `, and ${reached} more that they reach` : ""}.`
      : `Not verified: ${unverified} of ${counted(verified + unverified, "definition")}.`,
  ];
  if (verified > 0) {
    const subject = unverified === 0 ? "They rest" : "The others rest";
    const axioms = [...postulates, ...(usesK ? ["the axiom K"] : [])];
    lines.push(axioms.length === 0 ? `${subject} on no postulate.` : `${subject} on:`);
    lines.push(...axioms.map((axiom) => `  ${axiom}`));
  }
  return `${lines.join("\n")}\n`;
}
