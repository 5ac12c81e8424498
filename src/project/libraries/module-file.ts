// One source file in its project: its text, the options it inherits, and its interface file.
import { InterfaceFile } from "../../interface/interface-file.ts";
import type { ProjectProblem } from "../../print/wording/project-problems.ts";
import { type ForgetfulModule, parseForgetfully } from "../../syntax/grammar/forgetful.ts";
import type { KnownStatements } from "../../syntax/grammar/known-statements.ts";
import { type ParsedModule, parseModule } from "../../syntax/grammar/parse.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import { type DecodedText, decodeText } from "../encoding.ts";
import type { Host } from "../host.ts";
import { LIMITS } from "../limits.ts";
import { type Compat, compatFor } from "../options/compat.ts";
import type { Setting } from "../options/flags.ts";
import type { RunOptions } from "../options/run-options.ts";
import {
  baseName,
  EXTENSIONS,
  parentOf,
  pathWithin,
  resolvePath,
  rootOf,
  stemOf,
} from "../paths.ts";
import type { Tracer } from "../trace.ts";
import { Libraries, ProjectError } from "./libraries.ts";

/** What all the files of one run, or of one request to the server, have in common. */
export interface Setup {
  readonly host: Host;
  readonly run: RunOptions;
  readonly compat: Compat;
  readonly libraries: Libraries;
  /** Set while the package is built: only then are interfaces written among the builtin modules. */
  readonly prebuilding: boolean;
  /** Whether some thread of this very run has checked the file and written its interface. */
  readonly builtAhead?: (path: string) => boolean;
  readonly trace?: Tracer;
  /** The files to check from source, whatever their interfaces say. */
  readonly recheck?: ReadonlySet<string>;
  /**
   * If set, no types are checked, and an error does not fail a module. The interfaces that come of
   * that have only scopes, so they are kept here, by path, and are never written.
   */
  readonly scopesOnly?: Map<string, InterfaceFile>;
}

export function setupFor(host: Host, run: RunOptions, prebuilding = false): Setup {
  const libraries = new Libraries(host, run);
  return { host, run, compat: compatFor(run.version), libraries, prebuilding };
}

/** Builtin modules mean the same under every command line. */
export function inheritedSettings({ host, run, libraries }: Setup, path: string): Setting[] {
  if (pathWithin(host.builtinFolder, path)) return [];
  const project = libraries.projectAround(parentOf(path));
  return [...run.settings, ...(project ? libraries.settingsOf(project) : [])];
}

/** Only a very long text is looked at, so the usual one is not lexed twice. */
function nestsTooDeep(source: Source): boolean {
  if ((source.code.match(/[({⦃⦇]/g)?.length ?? 0) <= LIMITS.bracketDepth) return false;
  let depth = 0;
  return lex(source).tokens.some(({ kind }) => {
    if (["(", "{", "⦃", "⦇"].includes(kind)) depth++;
    if ([")", "}", "⦄", "⦈"].includes(kind)) depth = Math.max(0, depth - 1);
    return depth > LIMITS.bracketDepth;
  });
}

export class ModuleFile {
  readonly isBuiltin: boolean;
  readonly settings: readonly Setting[];
  /** Taken before the file is read, so that a change in between makes it stale. */
  readonly stamp: string | undefined;
  private readonly stem: string;
  private readonly content: Uint8Array | string;
  private decodedText: DecodedText | undefined;
  private parsedModule: ParsedModule | ForgetfulModule | undefined;
  private hash: string | undefined;
  private stored: InterfaceFile[] = [];
  private unread: string[] | undefined;

  /** Throws a `ProjectError` if the file is no Agda source. `text` replaces what is on disk. */
  constructor(
    private readonly setup: Setup,
    readonly path: string,
    text?: string,
  ) {
    const { host } = setup;
    const stem = stemOf(path);
    if (!stem)
      throw new ProjectError({ code: "InvalidExtensionError", path, extensions: EXTENSIONS });
    this.stem = stem;
    this.stamp = host.stampOf(path);
    const content = text ?? host.read(path);
    if (content === undefined) throw new ProjectError({ code: "CannotReadFile", path });
    if (content.length > LIMITS.fileBytes) {
      throw new ProjectError({
        code: "LimitExceeded",
        what: "the bytes in a file",
        limit: LIMITS.fileBytes,
      });
    }
    this.content = content;
    this.isBuiltin = pathWithin(host.builtinFolder, path) !== undefined;
    this.settings = inheritedSettings(setup, path);
  }

  get decoded(): DecodedText {
    const { content } = this;
    return (this.decodedText ??=
      typeof content === "string"
        ? { text: content, encoding: "utf-8", exact: true }
        : decodeText(content));
  }

  get size(): number {
    return this.content.length;
  }

  get source(): Source {
    let { text } = this.decoded;
    for (const { module, from, to } of this.isBuiltin ? this.setup.compat.patches : []) {
      if (this.stem.endsWith(module.replaceAll(".", "/"))) text = text.replace(from, to);
    }
    const source = new Source(text, formatOf(this.path));
    if (nestsTooDeep(source)) {
      throw new ProjectError({
        code: "LimitExceeded",
        what: "the nesting of brackets",
        limit: LIMITS.bracketDepth,
      });
    }
    return source;
  }

  get parsed(): ParsedModule {
    return this.parse();
  }

  parse(known?: KnownStatements): ParsedModule {
    return (this.parsedModule ??= known
      ? parseModule(this.source, known)
      : parseForgetfully(this.source));
  }

  /** Frees a part of `parsed` that is unlikely to be read again. */
  forget(part: "tokens" | "tree"): void {
    const parsed = this.parsedModule;
    if (parsed && "forget" in parsed) parsed.forget(part);
  }

  /** The name in its header, or else its file's. Parses it only if no interface file tells. */
  get moduleName(): string {
    if (!this.parsedModule) for (const { header } of this.interfaces()) return header.module;
    return this.parsed.name ?? this.nameOfFile;
  }

  /** macOS decomposes the name that was typed. */
  private get nameOfFile(): string {
    const name = baseName(this.stem);
    return name === name.normalize("NFD") ? name.normalize() : name;
  }

  /** The folder where its module's name starts; its own, if that name does not lead to it. */
  get root(): string {
    return rootOf(this.path, this.moduleName) ?? parentOf(this.path);
  }

  /** A library file below the root would take the module from its project, and from `--safe`. */
  get projectProblem(): ProjectProblem | undefined {
    const { libraries, compat } = this.setup;
    if (this.isBuiltin || compat.nestedLibraryFiles) return undefined;
    const { root, moduleName: module } = this;
    const path = libraries.projectAround(parentOf(this.path))?.path;
    if (!path || !pathWithin(root, parentOf(path))) return undefined;
    return { code: "LibTooFarDown", module, path, root };
  }

  /** A file without a header lends its name to its module, so that must be a name. */
  get nameProblem(): ProjectProblem | undefined {
    const name = this.nameOfFile;
    if (this.moduleName !== name) return undefined;
    const { tokens, diagnostics } = lex(new Source(name));
    const isName =
      diagnostics.length === 0 && tokens[0]?.kind === "name" && tokens[0].text === name;
    return isName && !name.includes(".") ? undefined : { code: "InvalidFileName", name };
  }

  get sourceHash(): string {
    return (this.hash ??= `${formatOf(this.path)} ${this.setup.host.hash(this.content)}`);
  }

  /** Where its interface file belongs, and where it goes if that place is read-only. */
  private places(): [own: string, cached: string] {
    const { host, run, libraries } = this.setup;
    const beside = run.localInterfaces || this.isBuiltin;
    const project = beside ? null : libraries.projectAround(parentOf(this.path));
    const root = project && parentOf(project.path);
    const stem = root
      ? resolvePath(root, `_build/lacuna/${pathWithin(root, this.stem)}`)
      : this.stem;
    const id = host.hash(`${run.version} ${this.path}`).slice(0, 32);
    return [`${stem}.lacunai`, `${host.cacheFolder}/${baseName(this.stem)}-${id}.lacunai`];
  }

  get interfacePath(): string {
    return this.places()[0];
  }

  /** The intact interface files that were made from this very text. */
  *interfaces(): Generator<InterfaceFile> {
    const { host, run, builtAhead, recheck } = this.setup;
    const ignored =
      run.ignoreInterfaces === "all" || (run.ignoreInterfaces !== "none" && !this.isBuiltin);
    if (recheck?.has(this.path) || (ignored && !builtAhead?.(this.path))) return;
    const scopes = this.setup.scopesOnly?.get(this.path);
    if (scopes?.header.sourceHash === this.sourceHash) yield scopes;
    yield* this.stored;
    this.unread ??= this.places();
    for (let path; (path = this.unread.shift());) {
      const file = host.kindOf(path) === "file" ? InterfaceFile.read(host, path) : undefined;
      if (file?.header.sourceHash !== this.sourceHash) continue;
      this.stored.push(file);
      yield file;
    }
  }

  /** Interface files are only a cache, so failing to write one is no error. */
  store(file: InterfaceFile): void {
    const { host, prebuilding, scopesOnly } = this.setup;
    if (scopesOnly) return void scopesOnly.set(this.path, file);
    for (const path of this.places().slice(this.isBuiltin && !prebuilding ? 1 : 0)) {
      // Nothing could be read back from a pipe or a device, and a pipe would wait for a reader.
      if (host.stampOf(path) !== undefined && host.kindOf(path) !== "file") continue;
      try {
        return host.write(path, file.bytes);
      } catch {
        continue;
      }
    }
  }
}
