// What the MCP tools share: the root, the server, and which files are loaded.
import type { RequestOptions } from "../../../protocol/client-types.ts";
import { Lacuna } from "../../../protocol/client.ts";
import type { Result } from "../../../protocol/methods.ts";
import { isSource, type Root } from "./root.ts";

export class Project {
  readonly lacuna: Lacuna;
  /** The loaded files, the latest last. */
  readonly loaded = new Set<string>();
  /** Checks files without touching their goals and unsaved edits in `lacuna`. */
  private aside: Lacuna | undefined;

  constructor(
    readonly root: Root,
    private readonly command: readonly string[],
  ) {
    this.lacuna = Lacuna.start({ command });
  }

  /** The path of `file`, by default the one loaded last. Links may change, so each use checks it. */
  path(file = [...this.loaded].at(-1)): string {
    if (file === undefined) throw new Error("No file is loaded. Call agda_load first.");
    const path = this.root.resolve(file);
    if (!isSource(path)) throw new Error(`${file} is not an Agda file.`);
    return path;
  }

  async load(file: string, text: string | undefined, options: RequestOptions) {
    const state = await this.lacuna.load({ file, text }, options);
    this.loaded.delete(file);
    this.loaded.add(file);
    return state;
  }

  /** Runs `work` on a server that has the file as it is on disk. */
  async fromDisk<T>(
    file: string,
    options: RequestOptions,
    work: (state: Result<"load">, server: Lacuna) => T | Promise<T>,
  ): Promise<T> {
    const server = (this.aside ??= Lacuna.start({ command: this.command }));
    const state = await server.load({ file }, options);
    try {
      return await work(state, server);
    } finally {
      await server.close({ file });
    }
  }

  async exit(): Promise<void> {
    await Promise.all([this.lacuna.exit(), this.aside?.exit()]);
  }
}
