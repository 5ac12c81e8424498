// The modules below some folders, with their texts and imports, known without checking any.
import type { InterfaceFile } from "../../interface/interface-file.ts";
import { importsOf } from "../../syntax/grammar/parse.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import { decodeText } from "../encoding.ts";
import type { Host } from "../host.ts";
import { sourcesBelow } from "../libraries/include-path.ts";
import { pathWithin, stemOf } from "../paths.ts";

/** The name of the module that belongs at `path`, which lies below the include folder `root`. */
export const moduleAt = (root: string, path: string): string =>
  (stemOf(pathWithin(root, path) ?? path) ?? path).replaceAll("/", ".");

/** One text of one file. */
export class ListedModule {
  private imported: readonly string[] | undefined;

  constructor(
    readonly module: string,
    readonly path: string,
    readonly stamp: string | undefined,
    readonly source: Source,
  ) {}

  get imports(): readonly string[] {
    return (this.imported ??= [
      ...new Set(importsOf(lex(this.source).tokens).map(({ name }) => name)),
    ]);
  }

  /** Whether a name in its code may have one of these words. Comments can make it say yes. */
  hasWord(words: Iterable<string>): boolean {
    const { code } = this.source;
    const isEdge = (at: number) => /^$|[\s_.;@"(){}⦃⦄!\\]/.test(code.charAt(at));
    for (const word of words) {
      for (let at = code.indexOf(word); word && at >= 0; at = code.indexOf(word, at + 1))
        if (isEdge(at - 1) && isEdge(at + word.length)) return true;
    }
    return false;
  }
}

/** A cache, which looks at each file's stamp before it answers. */
export class Catalogue {
  /** For `Setup.scopesOnly`. */
  readonly scopes = new Map<string, InterfaceFile>();
  private readonly files = new Map<string, ListedModule>();

  below(host: Host, root: string): ListedModule[] {
    return sourcesBelow(host, root).flatMap((path) => {
      const [known, stamp, module] = [
        this.files.get(path),
        host.stampOf(path),
        moduleAt(root, path),
      ];
      if (known && known.stamp === stamp && known.module === module) return known;
      const bytes = host.read(path);
      if (!bytes) return [];
      const source = new Source(decodeText(bytes).text, formatOf(path));
      const listed = new ListedModule(module, path, stamp, source);
      this.files.set(path, listed);
      return listed;
    });
  }
}

/** Those of `modules` that are or import one that `isRoot`, directly or not, each after its imports. */
export function dependents(
  modules: readonly ListedModule[],
  isRoot: (module: string) => boolean,
  checkpoint: () => void,
): ListedModule[] {
  const byName = new Map(modules.map((each) => [each.module, each]));
  const verdicts = new Map<string, boolean>();
  const ordered: ListedModule[] = [];
  const depends = (name: string): boolean => {
    const [known, listed] = [verdicts.get(name), byName.get(name)];
    if (known !== undefined || !listed) return known ?? isRoot(name);
    checkpoint();
    // An import that closes a cycle counts for nothing.
    verdicts.set(name, false);
    const verdict = listed.imports.filter(depends).length > 0 || isRoot(name);
    verdicts.set(name, verdict);
    if (verdict) ordered.push(listed);
    return verdict;
  };
  for (const { module } of modules) depends(module);
  return ordered;
}
