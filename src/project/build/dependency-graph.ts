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

const forMake = (path: string) => path.replace(/[\s#:%*?[\]]/g, "\\$&").replaceAll("$", "$$$$");
const forShell = (path: string) => `'${path.replaceAll("'", "'\\''").replaceAll("$", "$$$$")}'`;

/** One rule for each interface file, with paths relative to `folder` where they lie below it. */
export function asMakeRules(nodes: readonly ModuleNode[], folder: string): string {
  const near = (path: string) => pathWithin(folder, path) ?? path;
  // The builtin modules come checked.
  const own = (all: readonly ModuleNode[]) => all.filter(({ file }) => !file.isBuiltin);
  const target = ({ file }: ModuleNode) => forMake(near(file.interfacePath));
  const rules = own(nodes).map((node) => {
    const [source, made] = [near(node.file.path), near(node.file.interfacePath)];
    return [
      `${target(node)}: ${[forMake(source), ...own(node.imports).map(target)].join(" ")}`,
      `\t$(LACUNA) $(LACUNA_FLAGS) -- ${forShell(source)}`,
      // An interface that is up to date by its content is not written again.
      `\t@touch -c -- ${forShell(made)}\n`,
    ].join("\n");
  });
  const all = [...new Set(own(nodes).map(target))].map((each) => ` \\\n  ${each}`).join("");
  return [`LACUNA ?= lacuna\n`, `.PHONY: interfaces\ninterfaces:${all}\n`, ...new Set(rules)].join(
    "\n",
  );
}
