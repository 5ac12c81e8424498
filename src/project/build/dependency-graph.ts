// The import graph as text for other tools.
import { pathWithin } from "../paths.ts";
import type { ModuleNode } from "./import-graph.ts";

/** The nodes to `keep`, with an edge for each way through the others. Imports must come first. */
export function restricted(
  nodes: readonly ModuleNode[],
  keep: (node: ModuleNode) => boolean,
): ModuleNode[] {
  /** The kept nodes that an import of each node amounts to. */
  const standIns = new Map<ModuleNode, readonly ModuleNode[]>();
  return nodes.flatMap((node) => {
    const imports = [...new Set(node.imports.flatMap((each) => standIns.get(each) ?? []))];
    const kept = keep(node) ? [{ ...node, imports }] : [];
    standIns.set(node, kept.length > 0 ? kept : imports);
    return kept;
  });
}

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
  // A name with a wildcard is read twice: by Make, and then as a pattern.
  const literal = /[*?[]/.test(path) ? path.replace(/[*?[\\]/g, "\\$&") : path;
  return literal
    .replace(new RegExp(`(\\\\*)([ #:${special}])`, "g"), "$1$1\\$2")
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
