import manifest from "../../../package.json" with { type: "json" };
import { languageFlags } from "../../project/options/flags.ts";
import { ERRORS, PEDANTIC, WARNINGS } from "../../project/options/warnings.ts";
import { DEFAULT_LANGUAGE_OPTIONS } from "../../syntax/language-options.ts";

export const LACUNA_VERSION: string = manifest.version;

/** Editors read the rest of the line that begins `Agda version` as a version number. */
export const versionText = (agda: string): string =>
  `Agda version ${agda}\nas implemented by Lacuna ${LACUNA_VERSION}\n`;

function wrapped(words: readonly string[]): string {
  return words.join(" ").replace(/(.{1,94})(?: |$)/g, "  $1\n");
}

export const helpText =
  (): string => `Lacuna checks Agda programs and serves their holes to editors and scripts.

Usage:
  lacuna [OPTION...] FILE-OR-FOLDER...   check files, or every module below a folder
  lacuna [OPTION...] --build-library     check every module of the working folder's project
  lacuna --init=DIR                      start a project
  lacuna --add-library=SOURCE            register a library, and add it to the project; SOURCE is
                                         a path, a git URL[#REF] or a registered library's name
  lacuna [OPTION...] --postulates FILE   list what each definition of FILE assumes
  lacuna [OPTION...] --verify FILE...    check, then recheck all that they reach with the kernel
  lacuna --run FILE [-- ARGUMENT...]     compile FILE to JavaScript, and run its main
  lacuna --verify-export=FILE            check an export with the kernel alone
  lacuna [OPTION...] --rpc               serve JSON-RPC 2.0 on standard input and output
  lacuna [OPTION...] --interaction       serve Agda's own editors (also --interaction-json)
  lacuna [OPTION...] --mcp               serve the Model Context Protocol
  lacuna [OPTION...] --lsp               serve the Language Server Protocol
  lacuna --playground=DIR [FILE...]      write a site that checks Agda in the browser
  lacuna --emacs-mode=locate             print the file that sets up the Emacs mode

Options:
  -i, --include-path=DIR     look for imported modules in DIR
  -l, --library=NAME         use a registered library
      --library-file=FILE    read the list of libraries from FILE
      --no-libraries         read no .agda-lib, libraries or defaults file
      --no-default-libraries do not use the libraries in the defaults file
      --ignore-interfaces    check imported modules again
      --local-interfaces     keep interface files beside their sources
  -j, --jobs=N               check on at most N threads (default: one for each core)
      --memory-limit=SIZE    limit the checker's heap, to 4G say (also +RTS -M4G -RTS)
      --no-verify            do not put --safe modules through the kernel
      --export=OUT           write the kernel's input for the named files
      --profile              show the slowest declarations of the named files
      --dependency-graph=OUT write the import graph and stop: Make rules to OUT.mk, else Graphviz
      --dependency-graph-include=NAME  keep only that library's modules in the graph
      --trace-imports[=N]    name each module as it is checked (1), finished (2) or loaded (3)
      --interaction-exit-on-error  with --interaction, exit when a command fails
      --compat=VERSION       stand in for an older Agda (also LACUNA_COMPAT)
      --json                 print each diagnostic as a line of JSON
      --color=WHEN           always, never or auto
      --transliterate        write only ASCII unless the locale is UTF-8
  -W, --warning=FLAG         choose warnings; see --help=warning
  -V, --version              print the version
      --print-agda-app-dir   print the folder of the libraries and defaults files
      --print-agda-data-dir  print the folder of the builtin modules and style files
  -?, --help                 print this text

Compiling:
      --js                   write a JavaScript file for each file and each of its imports
      --compile-dir=DIR      put them in DIR (the root of the project)
      --js-cjs, --js-es6, --js-amd  as CommonJS (the default), ES or AMD modules
      --js-minify            leave out comments and spaces
      --js-verify            have Node parse the output
      --js-optimize          accepted; the output is always optimised
      --no-main              do not run main when the module is loaded

Publishing:
      --html                 write a linked page for each file and each of its imports
      --html-dir=DIR         put the pages in DIR (html)
      --html-highlight=WHAT  all, code (leave literate prose as it is) or auto
      --css=URL              link to this style sheet, and write none
      --highlight-occurrences  mark all uses of the name under the pointer
      --latex                typeset literate TeX for use with agda.sty
      --latex-dir=DIR        put the result in DIR (latex)
      --count-clusters       align LaTeX by grapheme clusters, not code points
      --only-scope-checking  do not check the types of the named files

Language options, also allowed in OPTIONS pragmas and .agda-lib files:
${wrapped(languageFlags(DEFAULT_LANGUAGE_OPTIONS))}
Exit status: 0 checked, 42 errors or open holes, 71 bad command line, 154 a bug in Lacuna.
`;

export const warningHelpText = (): string => `-W FLAG, or --warning=FLAG, takes:
  NAME, noNAME      turn one warning on or off
  all, warn, ignore show all warnings, the usual ones or none
  error, noerror    make warnings fail a module, or not

The names are Agda's. These are on by default:
${wrapped([...WARNINGS].filter((name) => !PEDANTIC.has(name)).sort())}
These are off:
${wrapped([...PEDANTIC].sort())}
These are errors, and cannot be turned off:
${wrapped([...ERRORS].sort())}`;

export const EMACS_HELP_TEXT = `--emacs-mode=locate prints the file that sets up the Emacs mode. To use it, put this in your init file:
  (load-file (car (process-lines "lacuna" "--emacs-mode=locate")))
`;
