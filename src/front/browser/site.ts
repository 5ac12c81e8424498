// What a published site holds. `index.html` carries this as JSON, for the scripts that were written
// with it, so its shape may change from build to build.

/** A module that programs can import. */
export interface SiteModule {
  readonly name: string;
  /** Of its source file. */
  readonly extension: string;
  /** The options that it inherits, as an index into `optionSets`. Null for a builtin module. */
  readonly options: number | null;
  /** Indices into `modules`. */
  readonly imports: readonly number[];
  /** Its source and then its interface file, gzipped together. Relative to the page. */
  readonly url: string;
  readonly sourceBytes: number;
}

/** An entry of the menu. */
export interface SiteFile {
  /** The module's name and the file's extension. Links name the file by this. */
  readonly name: string;
  readonly options: number;
  /** What its imports mean, where the site has several modules of one name. */
  readonly imports: readonly number[];
  /** Its text, in UTF-8. */
  readonly url: string;
}

export interface Site {
  /** The `Host.build` of the interface files. */
  readonly build: string;
  /** The Agda to stand in for. */
  readonly version: string;
  readonly worker: string;
  /** Lists of flags. The first is the command line's, which holds for a program of no file. */
  readonly optionSets: readonly (readonly string[])[];
  readonly modules: readonly SiteModule[];
  readonly files: readonly SiteFile[];
}
