// The options that print something about Lacuna. Any number of them may be given.
import { join } from "node:path";
import type { Flags } from "../../project/options/flags.ts";
import { hasFlag, valuesOf } from "../../project/options/run-options.ts";
import { ownFolders } from "../node/user-folders.ts";
import { EMACS_HELP_TEXT, helpText, versionText, warningHelpText } from "./help.ts";

/** Why the question will get no answer, if so. */
export function unanswerable(flags: Flags): string | undefined {
  if (valuesOf(flags, "help").at(-1) === "error") {
    return "--help=error: Lacuna keeps no list of its error codes. Each error's heading gives its own.";
  }
  const command = valuesOf(flags, "emacs-mode").find((each) => each !== "locate");
  return (
    command &&
    `--emacs-mode=${command}: Lacuna neither edits your Emacs files nor needs compiling.\n${EMACS_HELP_TEXT.trimEnd()}`
  );
}

function helpOn(topic: string): string {
  if (topic === "warning") return warningHelpText();
  return topic === "emacs-mode" ? EMACS_HELP_TEXT : helpText();
}

/** The answers, in Agda's fixed order; null if nothing is asked. `dist` holds the executable. */
export function informationFor(flags: Flags, agda: string, dist: string): string | null {
  const version = flags.run.findLast(([name]) => name === "version" || name === "numeric-version");
  const topic = valuesOf(flags, "help").at(-1);
  const answers = [
    // Agda unpacks its data files. Lacuna's are in place from the start.
    hasFlag(flags, "setup") && "",
    version && (version[0] === "version" ? versionText(agda) : `${agda}\n`),
    topic !== undefined && helpOn(topic),
    hasFlag(flags, "print-agda-app-dir") && `${ownFolders().agdaFolder}\n`,
    hasFlag(flags, "print-agda-data-dir") && `${dist}\n`,
    hasFlag(flags, "emacs-mode") && `${join(dist, "../emacs/lacuna-setup.el")}\n`,
  ].filter((answer) => typeof answer === "string");
  return answers.length > 0 ? answers.join("") : null;
}
