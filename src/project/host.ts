/** All that the project needs from the machine. Paths are absolute, with forward slashes. */
export interface Host {
  readonly workingFolder: string;
  /** Holds `Agda/Primitive.agda` and the other builtin modules. */
  readonly builtinFolder: string;
  /** Holds the style sheet, the script and the LaTeX package of the back ends. */
  readonly assetFolder: string;
  /** For interface files that cannot be put beside their source. */
  readonly cacheFolder: string;
  /** Where the `libraries` and `defaults` files are. */
  readonly agdaFolder: string;
  /** Identifies the checker's code, so that no other build's interface files are read. */
  readonly build: string;

  kindOf(path: string): "file" | "folder" | undefined;
  /** Changes whenever the file does. Undefined if there is no such file. */
  stampOf(path: string): string | undefined;
  /** The names in a folder; none if it cannot be read. */
  list(folder: string): readonly string[];
  /** With symbolic links resolved, as far as the path exists. */
  realPath(path: string): string;
  read(path: string): Uint8Array | undefined;
  /**
   * Replaces the file in one step, keeping its permissions, or throws and leaves it as it was. A
   * link is followed. A pipe or a device is written into, and never replaced.
   */
  write(path: string, bytes: Uint8Array): void;
  /** A collision-resistant digest, in hexadecimal. */
  hash(data: string | Uint8Array): string;
  environment(variable: string): string | undefined;
  /** Parses JavaScript, as an ES module or as CommonJS, and does not run it. Not every host can. */
  syntaxErrorIn?(text: string, isModule: boolean): string | undefined;
}
