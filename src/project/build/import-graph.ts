// Which files import which, found without checking any.
import type { Report } from "../../syntax/diagnostic.ts";
import { importsOf } from "../../syntax/grammar/parse.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import type { IncludePath } from "../libraries/include-path.ts";
import type { ModuleFile } from "../libraries/module-file.ts";
import type { Sources } from "../libraries/sources.ts";
import { FILE_START, projectError } from "../reports.ts";
import { orReport, suitsOptions } from "./loader.ts";

export interface ModuleNode {
  readonly module: string;
  readonly file: ModuleFile;
  /** Each once. An import that cannot be found, or that closes a cycle, is left out. */
  readonly imports: readonly ModuleNode[];
  /** The key of its interface file, if that is up to date. */
  readonly key: string | null;
}

/** A few files are parsed, and kept for the check that follows. The rest are only lexed. */
const PARSED_AHEAD = 4;

export class ImportGraph {
  /** By path, each after its imports. */
  readonly nodes = new Map<string, ModuleNode>();
  /** Why imports were left out. */
  readonly faults: Report[] = [];
  private readonly stack: { readonly module: string; readonly path: string }[] = [];
  private parsed = 0;

  constructor(
    private readonly sources: Sources,
    readonly includes: IncludePath,
  ) {}

  add(module: string, path: string): ModuleNode | null {
    const known = this.nodes.get(path);
    if (known) return known;
    this.stack.push({ module, path });
    const node = orReport(path, () => this.scan(module, path), this.fault);
    this.stack.pop();
    if (node) this.nodes.set(path, node);
    return node;
  }

  private readonly fault = (report: Report): null => {
    this.faults.push(report);
    return null;
  };

  private scan(module: string, path: string): ModuleNode {
    const file = this.sources.peek(path);
    const stored = [...file.interfaces()].filter((each) =>
      suitsOptions(this.sources.setup, file, each),
    );
    const names = stored[0]?.header.imports.map(([name]) => name) ?? this.importsInText(file);
    const imports = [...new Set(names)].flatMap((name) => this.follow(file, name) ?? []);
    const current = stored.find(({ header }) =>
      header.imports.every(([name, key]) =>
        imports.some((each) => each.module === name && each.key === key),
      ),
    );
    return { module, file, imports, key: current?.key ?? null };
  }

  /** With the one that needs no writing. */
  private importsInText(file: ModuleFile): string[] {
    const sites =
      this.parsed++ < PARSED_AHEAD ? file.parsed.imports : importsOf(lex(file.source).tokens);
    const names = sites.map(({ name }) => name);
    return file.path.endsWith("/Agda/Primitive.agda") ? names : ["Agda.Primitive", ...names];
  }

  private follow(importer: ModuleFile, module: string): ModuleNode | null {
    const path = this.includes.find(module);
    const start = this.stack.findIndex((each) => each.path === path);
    if (typeof path === "string" && start < 0) return this.add(module, path);
    const cycle = [...this.stack.slice(start).map((each) => each.module), module];
    const problem =
      typeof path === "string" ? ({ code: "CyclicModuleDependency", cycle } as const) : path;
    const { imports, source } = importer.parsed;
    const site = imports.find(({ name }) => name === module);
    return this.fault(
      projectError(problem, importer.path, site ? source.range(site.span) : FILE_START),
    );
  }
}

/** One graph for each include path among the named files, as a name means one module only there. */
export function importGraphs(sources: Sources, paths: readonly string[]) {
  const graphs = new Map<IncludePath, ImportGraph>();
  const add = (path: string): Report[] => {
    // Finding a file's include path may need its whole text parsed.
    if ([...graphs.values()].some(({ nodes }) => nodes.has(path))) return [];
    const file = sources.peek(path);
    const includes = sources.includesOf(file);
    const graph = graphs.get(includes) ?? new ImportGraph(sources, includes);
    graphs.set(includes, graph);
    graph.add(file.moduleName, path);
    return graph.faults.splice(0);
  };
  const faults = paths.flatMap((path) =>
    orReport(
      path,
      () => add(path),
      (report) => [report],
    ),
  );
  return { graphs: [...graphs.values()], faults };
}
