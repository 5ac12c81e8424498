// Faults of library files and of the registry, and their wording.
import { codePoints } from "../terms/literals.ts";
import { indented } from "./phrases.ts";

export type LibraryFault =
  /** `registry` is the file that lists `path`. */
  | { readonly kind: "unreadable"; readonly path: string; readonly registry?: string }
  | { readonly kind: "syntax"; readonly path: string; readonly line: number; readonly why: string }
  | { readonly kind: "several-roots"; readonly paths: readonly string[] }
  | { readonly kind: "ambiguous"; readonly name: string; readonly paths: readonly string[] }
  | {
      readonly kind: "not-installed";
      readonly name: string;
      readonly registry: string;
      readonly installed: readonly string[];
      /** What to give to `--add-library`. */
      readonly source: string;
    };

/** What is pasted from a web page often has one of these, which looks like a space or like nothing. */
const ODD_CHARACTERS: readonly (readonly [RegExp, string])[] = [
  [/[\u00A0\u2007\u202F]/, "a no-break space"],
  [/[\u200B\u2060\uFEFF]/, "a zero-width space"],
  [/\u00AD/, "a soft hyphen"],
  [/(?! )\p{Zs}/u, "a special space"],
];

/** Names the first such character, if there is one. */
export function oddCharacterIn(text: string): string | undefined {
  for (const [pattern, name] of ODD_CHARACTERS) {
    const found = pattern.exec(text);
    if (found) return `${name} (${codePoints(found[0])})`;
  }
  return undefined;
}

function noteOn(text: string): string {
  const odd = oddCharacterIn(text);
  return odd ? ` Its name holds ${odd}.` : "";
}

export function wordLibraryFault(fault: LibraryFault): string {
  switch (fault.kind) {
    case "unreadable":
      return (
        `The library file ${fault.path} cannot be read.${noteOn(fault.path)}` +
        (fault.registry ? `\nCorrect or remove its line in ${fault.registry}` : "")
      );
    case "syntax":
      return `${fault.path}, line ${fault.line}: ${fault.why}`;
    case "several-roots":
      return `A project root can have only one .agda-lib file, but there are several:${indented(fault.paths)}`;
    case "ambiguous":
      return `More than one registered library is called ${fault.name}:${indented(fault.paths)}`;
    case "not-installed":
      return (
        `The library ${fault.name} is not registered.${noteOn(fault.name)} Run\n` +
        `  lacuna --add-library=${fault.source}\n` +
        `or add the path of its .agda-lib file, as a line of its own, to\n  ${fault.registry}\n` +
        (fault.installed.length > 0
          ? `The registered libraries are:${indented(fault.installed)}`
          : "No library is registered yet.")
      );
  }
}
