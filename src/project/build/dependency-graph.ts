// The import graph as text for other tools.
import { pathWithin } from "../paths.ts";
import type { ModuleNode } from "./import-graph.ts";

/** An edge leads from the importer to the imported. */
export function asGraphviz(nodes: readonly ModuleNode[]): string {
  const id = ({ module }: ModuleNode) => JSON.stringify(module);
  const lines = nodes.flatMap((node) => [
    `  ${id(node)};\n`,
    ...node.imports.map((each) => `  ${id(node)} -> ${id(each)};\n`),
  ]);
  return `digraph dependencies {\n${[...new Set(lines)].join("")}}\n`;
}

/** Make looks for these before it heeds a backslash, so they come from variables. */
const SIGNS: Readonly<Record<string, string>> = {
  "=": "$(EQUALS)",
  ";": "\\$(SEMICOLON)",
  $: "$$",
};

/** `%` is special only in a target, and `|` only in a prerequisite; a backslash before the other would stay. */
function forMake(path: string, special: "%" | "|"): string {
  if (/[\t\n\r]/.test(path))
    throw new Error(`Make has no way to name the file ${JSON.stringify(path)}.`);
  return path
    .replace(new RegExp(`(\\\\*)([ #:*?[${special}])`, "g"), "$1$1\\$2")
    .replace(/[=;$]/g, (sign) => SIGNS[sign]);
}

const forShell = (path: string) => `'${path.replaceAll("'", "'\\''").replaceAll("$", "$$$$")}'`;

const VARIABLES = "LACUNA ?= lacuna\nEQUALS := =\nSEMICOLON := ;\n";

/**
 * One rule for each interface file, with paths relative to `folder` where they lie below it. Throws
 * if a path cannot be written for Make.
 */
export function asMakeRules(nodes: readonly ModuleNode[], folder: string): string {
  // Make would take a leading `~` for a home folder.
  const near = (path: string) => {
    const relative = pathWithin(folder, path);
    return relative === undefined || relative.startsWith("~") ? path : relative;
  };
  // The builtin modules come checked.
  const own = (all: readonly ModuleNode[]) => all.filter(({ file }) => !file.isBuiltin);
  const needed = ({ file }: ModuleNode) => forMake(near(file.interfacePath), "|");
  const rules = own(nodes).map((node) => {
    const [source, made] = [near(node.file.path), near(node.file.interfacePath)];
    return [
      `${forMake(made, "%")}: ${[forMake(source, "|"), ...own(node.imports).map(needed)].join(" ")}`,
      `\t$(LACUNA) $(LACUNA_FLAGS) -- ${forShell(source)}`,
      // An interface that is up to date by its content is not written again.
      `\t@touch -c -- ${forShell(made)}\n`,
    ].join("\n");
  });
  const all = [...new Set(own(nodes).map(needed))].map((each) => ` \\\n  ${each}`).join("");
  return [VARIABLES, `.PHONY: interfaces\ninterfaces:${all}\n`, ...new Set(rules)].join("\n");
}
