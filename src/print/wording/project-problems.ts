// Faults of options, libraries, files and imports, and their wording.
import { isStackOverflow } from "../../core/syntax/bug.ts";
import type { ProblemOf } from "../../syntax/diagnostic.ts";
import { type LibraryFault, wordLibraryFault } from "./library-problems.ts";
import { indented } from "./phrases.ts";

export type OptionFault =
  | { readonly kind: "unknown" | "needs-value" | "takes-no-value" | "command-line-only" }
  | { readonly kind: "ambiguous"; readonly names: readonly string[] }
  | { readonly kind: "removed"; readonly version: string }
  | { readonly kind: "bad-value"; readonly value: string; readonly expected: string };

export type ProjectProblem = ProblemOf<{
  OptionError: { flag: string; fault: OptionFault };
  Unsupported: { feature: string };
  SafeFlagPragma: { flags: readonly string[] };
  ConflictingPragmaOptions: { flag: string; implied: string; ignored: string };
  WarningProblem: { name: string; isError: boolean };
  InfectiveImport: { module: string; flag: string };
  CoInfectiveImport: { module: string; flag: string };
  LibraryError: { fault: LibraryFault };
  LibUnknownField: { label: string; known: readonly string[] };
  LibTooFarDown: { module: string; path: string; root: string };
  CannotReadFile: { path: string };
  CannotWriteFile: { path: string; why: string };
  InvalidEncoding: { path: string };
  InvalidExtensionError: { path: string; extensions: readonly string[] };
  InvalidFileName: { name: string };
  /** `provider` is what to give to `--add-library`, if some library is known to have the module. */
  FileNotFound: { module: string; sought: readonly string[]; provider?: string };
  AmbiguousTopLevelModuleName: { module: string; paths: readonly string[] };
  ModuleNameDoesntMatchFileName: { module: string; expected: readonly string[] };
  ModuleNameUnexpected: { module: string; expected: string };
  ModuleDefinedInOtherFile: { module: string; path: string; expected: string };
  OverlappingProjects: { path: string; module: string; expected: string };
  CyclicModuleDependency: { cycle: readonly string[] };
  SolvedButOpenHoles: { module: string };
  InternalError: { detail: string; exhausted: "stack" | "memory" | null };
  LimitExceeded: { what: string; limit: number };
  ImportFailed: { module: string };
  /** `users` lead from `main` to the name. */
  MissingBinding: { name: string; users: readonly string[] };
  NoMain: { module: string };
  InvalidJavaScript: { why: string };
  UnsolvedInteractionMetas: { places: readonly string[] };
  UnsolvedMetaVariables: { places: readonly string[] };
}>;

export const isOutOfMemory = (error: unknown): boolean =>
  error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";

export function internalError(error: unknown): ProjectProblem {
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return {
    code: "InternalError",
    detail,
    exhausted: isStackOverflow(error) ? "stack" : isOutOfMemory(error) ? "memory" : null,
  };
}

function wordOptionFault(flag: string, fault: OptionFault): string {
  switch (fault.kind) {
    case "unknown":
      return `There is no option ${flag}.`;
    case "ambiguous":
      return `${flag} could be any of ${fault.names.map((name) => `--${name}`).join(", ")}.`;
    case "needs-value":
      return `The option ${flag} needs a value.`;
    case "takes-no-value":
      return `The option ${flag} takes no value.`;
    case "command-line-only":
      return `The option ${flag} can only be given on the command line.`;
    case "removed":
      return `The option ${flag} is gone since Agda ${fault.version}.`;
    case "bad-value":
      return `The option ${flag} takes ${fault.expected}, not "${fault.value}".`;
  }
}

export function wordProjectProblem(problem: ProjectProblem): string {
  switch (problem.code) {
    case "OptionError":
      return wordOptionFault(problem.flag, problem.fault);
    case "Unsupported":
      return `Lacuna does not support ${problem.feature}.`;
    case "SafeFlagPragma":
      return `--safe cannot be combined with ${problem.flags.join(" together with ")}.`;
    case "ConflictingPragmaOptions":
      return `${problem.flag} implies ${problem.implied}, so ${problem.ignored} has no effect.`;
    case "WarningProblem":
      return problem.isError
        ? `${problem.name} is an error, and only warnings can be turned off.`
        : `There is no warning called ${problem.name}. --help=warning lists them.`;
    case "InfectiveImport":
      return `${problem.module} uses ${problem.flag}, so a module that imports it must use ${problem.flag} too.`;
    case "CoInfectiveImport":
      return `This module uses ${problem.flag}, so all that it imports must use it too, and ${problem.module} does not.`;
    case "LibraryError":
      return wordLibraryFault(problem.fault);
    case "LibUnknownField":
      return `A library file has no field "${problem.label}", so it is ignored. The fields are ${problem.known.join(", ")}.`;
    case "LibTooFarDown":
      return (
        `${problem.path} lies between the module ${problem.module} and the folder where its name starts.\n` +
        `Move it to ${problem.root} or above.`
      );
    case "CannotReadFile":
      return `${problem.path} does not exist or cannot be read.`;
    case "CannotWriteFile":
      return `${problem.path} was not written: ${problem.why}`;
    case "InvalidEncoding":
      return `${problem.path} is not valid UTF-8 from here on. Save it as UTF-8.`;
    case "InvalidExtensionError":
      return `${problem.path} is not an Agda file. Its name must end in one of: ${problem.extensions.join(" ")}`;
    case "InvalidFileName":
      return `The file has no module header, and "${problem.name}" cannot be the name of a module.`;
    case "FileNotFound":
      return (
        `The module ${problem.module} was not found. It was sought, literate forms included, at:` +
        `${indented(problem.sought)}\n` +
        (problem.provider
          ? `To use the library that has it, run\n  lacuna --add-library=${problem.provider}`
          : "Add its folder with -i, or its library with -l or with `lacuna --add-library=PATH-OR-GIT-URL`.")
      );
    case "AmbiguousTopLevelModuleName":
      return `More than one file could hold the module ${problem.module}:${indented(problem.paths)}`;
    case "ModuleNameDoesntMatchFileName":
      return `The module's name does not match its file's. A module ${problem.module} belongs in one of:${indented(problem.expected)}`;
    case "ModuleNameUnexpected":
      return `The file of the module ${problem.expected} declares the module ${problem.module} instead.`;
    case "ModuleDefinedInOtherFile":
      return `${problem.path} declares the module ${problem.module}, but the include path leads that name to\n  ${problem.expected}`;
    case "OverlappingProjects":
      return (
        `${problem.path} is imported as ${problem.expected}, but is itself the module ${problem.module}. ` +
        `Begin it with \`module ${problem.expected} where\`.`
      );
    case "CyclicModuleDependency":
      return `These modules import each other in a cycle:\n  ${problem.cycle.join("\n  imports ")}`;
    case "SolvedButOpenHoles":
      return `${problem.module} has open holes, so it cannot be imported. Fill them, or give it {-# OPTIONS --allow-unsolved-metas #-}.`;
    case "InternalError":
      return problem.exhausted
        ? `The checker ran out of ${problem.exhausted}. Either it unfolded a definition that does not terminate, or this is a bug in Lacuna.\n${problem.detail}`
        : `An internal error occurred. This is a bug in Lacuna, not in your program.\n${problem.detail}`;
    case "LimitExceeded":
      return `Lacuna has a limit of ${problem.limit} on ${problem.what}.`;
    case "MissingBinding":
      return (
        `${problem.name} has no definition in JavaScript, and the program can reach it` +
        (problem.users.length > 0 ? ` through:${indented(problem.users)}\n` : ".\n") +
        "Define it, or bind it in its own module with {-# COMPILE JS name = code #-}."
      );
    case "NoMain":
      return `${problem.module} cannot be run: it has no \`main\` whose type is \`IO\` of something.`;
    case "InvalidJavaScript":
      return `The compiled module does not parse. Look at its COMPILE JS and FOREIGN JS pragmas.\n${problem.why}`;
    case "ImportFailed":
      return `${problem.module} has errors, so it cannot be imported.`;
    case "UnsolvedInteractionMetas":
      return `These holes are still open:${indented(problem.places)}`;
    case "UnsolvedMetaVariables":
      return (
        `Nothing determines the values of these metavariables:${indented(problem.places)}\n` +
        "Write them out, an implicit argument as {name = value}, or give a type that determines them."
      );
  }
}
