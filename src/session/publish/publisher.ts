// Runs the HTML and LaTeX back ends. Nothing is written until every file has been rendered.
import type { Analysis } from "../../project/build/check-module.ts";
import { Loader, orReport } from "../../project/build/loader.ts";
import { World } from "../../project/build/world.ts";
import { includeFolders, IncludePath } from "../../project/libraries/include-path.ts";
import { ModuleFile, type Setup } from "../../project/libraries/module-file.ts";
import type { Backend } from "../../project/options/run-options.ts";
import { resolvePath } from "../../project/paths.ts";
import { isError, projectError } from "../../project/reports.ts";
import { writeFiles } from "../../project/write-files.ts";
import { HtmlSite } from "../../publish/html.ts";
import { latexOf } from "../../publish/latex.ts";
import type { Report } from "../../syntax/diagnostic.ts";
import { Document } from "../document/document.ts";
import { Refusal } from "../document/refusal.ts";
import { listingOf } from "./listing.ts";

const STYLE_SHEET = "Agda.css";
const HOVER_SCRIPT = "highlight-hover.js";
const LATEX_PACKAGE = "agda.sty";

function refuse(report: Report): never {
  throw new Refusal([report]);
}

/** Throws a `Refusal` if there is no such source. `text` replaces what is on disk. */
export const openModule = (setup: Setup, path: string, text?: string): ModuleFile =>
  orReport(path, () => new ModuleFile(setup, path, text), refuse);

export function includesOf(setup: Setup, file: ModuleFile): IncludePath {
  const folders = orReport(file.path, () => includeFolders(setup, file), refuse);
  return new IncludePath(setup.host, folders, file.path);
}

/** Checks a file that the user has named, as far as the options ask, and stores nothing of it. */
export function inspect(setup: Setup, file: ModuleFile): Analysis {
  const loader = new Loader(setup, includesOf(setup, file), new World());
  return loader.inspect(file, setup.run.publish.scopeOnly);
}

/** Only a module that checks is published. */
function documentOf({ path }: ModuleFile, analysis: Analysis): Document {
  const { text } = analysis.parsed.source;
  const revision = { number: 0, file: path, text, flags: [], holeIds: [], nextId: 0 };
  const document = new Document(revision, analysis);
  const errors = document.reports.filter(isError);
  if (errors.length > 0) throw new Refusal(errors);
  return document;
}

/** Collects the output for some files. Each method throws a `Refusal` when it cannot go on. */
export class Publisher {
  private readonly site: HtmlSite;
  private readonly outputs = new Map<string, Uint8Array>();
  /** The source of each module that has a page, or is about to. */
  private readonly paged = new Map<string, string>();
  private readonly loaders = new Map<string, Loader>();

  /** Relative output folders start at `base`. */
  constructor(
    private readonly setup: Setup,
    private readonly base: string,
  ) {
    const { highlight, css, highlightOccurrences } = setup.run.publish;
    const script = highlightOccurrences ? HOVER_SCRIPT : null;
    this.site = new HtmlSite({ highlight, styleSheet: css ?? STYLE_SHEET, script });
  }

  /** Returns the path of the file's own output. */
  add(backend: Backend, file: ModuleFile): string | undefined {
    return backend === "html" ? this.addHtml(file) : this.addLatex(file);
  }

  /** Returns the paths written. */
  write(): string[] {
    writeFiles(this.setup.host, this.outputs).forEach(refuse);
    return [...this.outputs.keys()];
  }

  private pathFor(backend: Backend, name: string): string {
    return resolvePath(this.base, `${this.setup.run.publish.folders[backend]}/${name}`);
  }

  private emit(backend: Backend, name: string, text: string): string {
    const path = this.pathFor(backend, name);
    this.outputs.set(path, new TextEncoder().encode(text));
    return path;
  }

  private copyAsset(backend: Backend, name: string): void {
    const path = `${this.setup.host.assetFolder}/${name}`;
    const bytes = this.setup.host.read(path);
    if (!bytes) refuse(projectError({ code: "CannotReadFile", path }, path));
    this.outputs.set(this.pathFor(backend, name), bytes);
  }

  private addLatex(file: ModuleFile): string {
    const { format } = file.parsed.source;
    if (format !== "tex" && format !== "agda") {
      const feature = `LaTeX output for literate ${format}; it takes .lagda.tex, .lagda and .agda`;
      refuse(projectError({ code: "Unsupported", feature }, file.path));
    }
    const analysis = inspect(this.setup, file);
    const listing = listingOf(documentOf(file, analysis), file.moduleName, false);
    // Authors edit their copy of the package.
    if (!this.setup.host.kindOf(this.pathFor("latex", LATEX_PACKAGE)))
      this.copyAsset("latex", LATEX_PACKAGE);
    const text = latexOf(listing, analysis.options.language.countClusters);
    return this.emit("latex", `${file.moduleName.replaceAll(".", "/")}.tex`, text);
  }

  private addHtml(root: ModuleFile): string | undefined {
    const { setup } = this;
    const { css, highlightOccurrences, scopeOnly } = setup.run.publish;
    if (css === undefined) this.copyAsset("html", STYLE_SHEET);
    if (highlightOccurrences) this.copyAsset("html", HOVER_SCRIPT);
    const includes = includesOf(setup, root);
    const key = includes.folders.join("\n");
    const loader = this.loaders.get(key) ?? new Loader(setup, includes, new World());
    this.loaders.set(key, loader);

    // Imports first: links need their anchors, and a module in the loader's world cannot be inspected.
    const visit = (file: ModuleFile): string | undefined => {
      const module = file.moduleName;
      if (!this.claimPage(module, file.path, includes)) return undefined;
      for (const name of ["Agda.Primitive", ...file.parsed.imports.map((site) => site.name)]) {
        const path = includes.find(name);
        if (typeof path === "string" && this.paged.get(name) !== path)
          visit(openModule(setup, path));
      }
      const document = documentOf(file, loader.inspect(file, scopeOnly && file === root));
      const { name, text } = this.site.page(listingOf(document, module, true));
      return this.emit("html", name, text);
    };
    return visit(root);
  }

  /** Whether the module still needs its page. Two files cannot share one. */
  private claimPage(module: string, path: string, includes: IncludePath): boolean {
    const other = this.paged.get(module);
    if (other === undefined) this.paged.set(module, path);
    else if (!includes.sameFile(other, path))
      refuse(
        projectError({ code: "AmbiguousTopLevelModuleName", module, paths: [other, path] }, path),
      );
    return other === undefined;
  }
}
