// Puts the modules that a program imports into the host, since the checker cannot wait for them.
import { EXTENSIONS } from "../../../project/paths.ts";
import { parseModule } from "../../../syntax/grammar/parse.ts";
import { KnownStatements } from "../../../syntax/grammar/known-statements.ts";
import { formatOf } from "../../../syntax/literate.ts";
import { Source } from "../../../syntax/source.ts";
import { gunzip } from "../gzip.ts";
import type { Download, Program } from "../messages.ts";
import type { Site, SiteModule } from "../site.ts";
import { MemoryHost } from "./memory-host.ts";

/** The name of a program that has no header and began as no file. */
const UNNAMED = "Main";

/** A browser fails requests when thousands are open. */
const FETCHES_AT_ONCE = 32;

export type Fetch = (url: string) => Promise<Uint8Array<ArrayBuffer>>;

export class DownloadFailed extends Error {}

/** Each set of options has a folder, whose library file gives them to the modules in it. */
const folderOf = (options: number): string => `/site/${options}`;

export class Library {
  readonly host: MemoryHost;
  /** The command line under which the host's files check. */
  readonly args: readonly string[];
  /** The host has one module of each name at most, and none of the program's own. */
  private readonly present = new Map<string, SiteModule>();
  private readonly fetched = new Map<SiteModule, Uint8Array>();
  private readonly statements = new KnownStatements();

  constructor(
    private readonly site: Site,
    private readonly fetch: Fetch,
    private readonly tell: (download: Download | null) => void,
  ) {
    this.host = new MemoryHost(site.build);
    const includes = site.optionSets.map((flags, index) => {
      const text = new TextEncoder().encode(`flags: ${flags.join(" ")}\n`);
      this.host.write(`${folderOf(index)}/site.agda-lib`, text);
      return `--include-path=${folderOf(index)}`;
    });
    this.args = [`--compat=${site.version}`, "--local-interfaces", ...includes];
  }

  /** Gives the path at which the program can then be loaded. May reject with `DownloadFailed`. */
  async prepare({ file, text }: Program): Promise<string> {
    const origin = this.site.files.find(({ name }) => name === file);
    const extension = EXTENSIONS.find((each) => file?.endsWith(each)) ?? ".agda";
    const parsed = parseModule(new Source(text, formatOf(extension)), this.statements);
    const name = parsed.name ?? origin?.name.slice(0, -extension.length) ?? UNNAMED;

    const candidates = [...this.closure(origin?.imports ?? []), ...this.site.modules.keys()];
    const wanted = ["Agda.Primitive", ...parsed.imports.map((site) => site.name)].flatMap(
      (module) => candidates.find((index) => this.site.modules[index].name === module) ?? [],
    );
    const modules = [...this.closure(wanted)]
      .map((index) => this.site.modules[index])
      .filter((module) => module.name !== name);
    await this.download(modules.filter((module) => !this.fetched.has(module)));
    this.withdraw(name);
    for (const module of modules) this.install(module);
    return this.stemOf({ name, options: origin?.options ?? 0 }) + extension;
  }

  private closure(roots: readonly number[]): Set<number> {
    const reached = new Set(roots);
    for (const index of reached)
      for (const each of this.site.modules[index].imports) reached.add(each);
    return reached;
  }

  private async download(modules: readonly SiteModule[]): Promise<void> {
    if (modules.length === 0) return;
    const waiting = modules.values();
    let done = 0;
    const fetchSome = async () => {
      for (const module of waiting) {
        this.fetched.set(module, await gunzip(await this.fetch(module.url)));
        this.tell({ done: ++done, total: modules.length });
      }
    };
    this.tell({ done, total: modules.length });
    await Promise.allSettled(Array.from({ length: FETCHES_AT_ONCE }, fetchSome));
    const failed = modules.find((module) => !this.fetched.has(module));
    if (failed) throw new DownloadFailed(`The module ${failed.name} could not be fetched.`);
    this.tell(null);
  }

  private stemOf({ name, options }: Pick<SiteModule, "name" | "options">): string {
    const folder = options === null ? this.host.builtinFolder : folderOf(options);
    return `${folder}/${name.replaceAll(".", "/")}`;
  }

  private install(module: SiteModule): void {
    const bytes = this.fetched.get(module);
    if (!bytes || this.present.get(module.name) === module) return;
    this.withdraw(module.name);
    this.present.set(module.name, module);
    const stem = this.stemOf(module);
    this.host.write(stem + module.extension, bytes.subarray(0, module.sourceBytes));
    this.host.write(`${stem}.lacunai`, bytes.subarray(module.sourceBytes));
  }

  private withdraw(name: string): void {
    const module = this.present.get(name);
    if (module) this.host.remove(this.stemOf(module) + module.extension);
    this.present.delete(name);
  }
}
