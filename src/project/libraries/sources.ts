// The files of one batch run, each read once though planning and checking both look at it.
import { includeFolders, IncludePath } from "./include-path.ts";
import { ModuleFile, type Setup } from "./module-file.ts";

export class Sources {
  private readonly files = new Map<string, ModuleFile>();
  private readonly byRoot = new Map<string, IncludePath>();
  private readonly includePaths = new Map<string, IncludePath>();

  constructor(readonly setup: Setup) {}

  peek(path: string): ModuleFile {
    const file = this.files.get(path) ?? new ModuleFile(this.setup, path);
    this.files.set(path, file);
    return file;
  }

  /** For the last use of a file, after which its syntax tree can be freed. */
  readonly take = (path: string): ModuleFile => {
    const file = this.peek(path);
    this.files.delete(path);
    return file;
  };

  /** One object for each list of folders. */
  includePath(folders: readonly string[]): IncludePath {
    const includes = new IncludePath(this.setup.host, folders);
    const key = includes.folders.join("\n");
    if (!this.includePaths.has(key)) this.includePaths.set(key, includes);
    return this.includePaths.get(key) ?? includes;
  }

  includesOf(file: ModuleFile): IncludePath {
    // Most files are where their root's include path says, which one listing shows for them all.
    const { root } = file;
    const { host, libraries } = this.setup;
    const usual =
      this.byRoot.get(root) ?? this.includePath(libraries.includePath(host.realPath(root)));
    this.byRoot.set(root, usual);
    if (usual.find(file.moduleName) === file.path) return usual;
    return this.includePath(includeFolders(this.setup, file));
  }
}
