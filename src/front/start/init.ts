// `lacuna --init=DIR`: a project that checks at once.
import { sourcesBelow } from "../../project/libraries/include-path.ts";
import type { Libraries } from "../../project/libraries/libraries.ts";
import { baseName, resolvePath, stemOf } from "../../project/paths.ts";
import { type Changes, stop, withLine } from "./changes.ts";

const FIRST_MODULE = `module Main where

open import Agda.Builtin.Equality
open import Agda.Builtin.Nat

-- A type is a statement, and a program of that type is its proof.
two-plus-two : 2 + 2 ≡ 4
two-plus-two = refl
`;

/** The folder's name as one word. */
const libraryNameFor = (folder: string): string =>
  baseName(folder)
    .normalize()
    .match(/[\p{L}\p{N}]+(?:[._][\p{L}\p{N}]+)*/gu)
    ?.join("-") ?? "project";

/** Modules that are there already are kept as they are, and become the project's. */
export function initProject(changes: Changes, libraries: Libraries, folder: string): void {
  const { host } = changes;
  if (host.kindOf(folder) === "file") stop(`${folder} is a file, and a project needs a folder.`);
  const [present] = libraries.filesIn(folder);
  if (present) stop(`${folder} is a project already: it has ${baseName(present)}.`);
  const isSource = (name: string) => !name.startsWith(".") && stemOf(name) !== undefined;
  const include = host.list(folder).some(isSource) ? "." : "src";
  const name = libraryNameFor(folder);
  function edit(file: string, change: (text: string) => string): void {
    const path = resolvePath(folder, file);
    const before = host.stampOf(path);
    changes.edit(path, change);
    if (host.stampOf(path) !== before)
      changes.notes.push(`${before ? "Changed" : "Wrote"} ${path}`);
  }

  edit(`${name}.agda-lib`, () => `name: ${name}\ninclude: ${include}\n`);
  if (sourcesBelow(host, resolvePath(folder, include)).length === 0) {
    edit("src/Main.agda", () => FIRST_MODULE);
  }
  edit(".gitignore", (text) => (/^\/?_build\/?$/m.test(text) ? text : withLine(text, "_build/")));
}
