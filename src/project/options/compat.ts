// Every way in which Lacuna stands in for an older Agda under `--compat`.
import type { LanguageOptions } from "../../syntax/language-options.ts";

export const AGDA_VERSION = "2.8.0";

/** A replacement in the source of a builtin module. */
interface Patch {
  readonly module: string;
  readonly from: string;
  readonly to: string;
}

export interface Compat {
  readonly version: string;
  readonly defaults: Partial<LanguageOptions>;
  readonly patches: readonly Patch[];
  /** Large indices need no flag, and are safe, wherever K holds. */
  readonly largeIndicesWithK: boolean;
  /** Ranges are written `1,2-3`, and a message's heading has no severity or code. */
  readonly plainHeadings: boolean;
  /** A library file may lie between a module and the folder where its name starts. */
  readonly nestedLibraryFiles: boolean;
  /** The version of the standard library to suggest. */
  readonly standardLibrary: string;
}

/** What holds below each version. */
const DIFFERENCES: readonly (Partial<Omit<Compat, "version">> & { before: string })[] = [
  { before: "2.8.0", plainHeadings: true },
  {
    before: "2.7.0",
    defaults: {
      postfixProjections: false,
      keepPatternVariables: false,
      reflectedConstructorQuantity: false,
    },
    patches: [
      { module: "Agda.Builtin.Reflection", from: "(d : Name) (q : Quantity)", to: "(d : Name)" },
    ],
  },
  { before: "2.6.4", nestedLibraryFiles: true },
  {
    before: "2.6.3",
    largeIndicesWithK: true,
    standardLibrary: "1.7.1",
    defaults: { totalFloatToWord: true },
    patches: [{ module: "Agda.Builtin.Float", from: "Float → Maybe Word64", to: "Float → Word64" }],
  },
];

export const isVersion = (text: string): boolean => /^\d+(\.\d+)+$/.test(text);

/** Compares dotted numbers; a missing part counts as zero. */
export function compareVersions(left: string, right: string): number {
  const [a, b] = [left, right].map((version) => version.split(".").map(Number));
  for (let part = 0; part < Math.max(a.length, b.length); part++) {
    const difference = (a[part] ?? 0) - (b[part] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

export function compatFor(version: string): Compat {
  const rows = DIFFERENCES.filter(({ before }) => compareVersions(version, before) < 0);
  return {
    version,
    defaults: rows.reduce((all, row) => ({ ...all, ...row.defaults }), {}),
    patches: rows.flatMap((row) => row.patches ?? []),
    largeIndicesWithK: rows.some((row) => row.largeIndicesWithK),
    plainHeadings: rows.some((row) => row.plainHeadings),
    standardLibrary: rows.findLast((row) => row.standardLibrary)?.standardLibrary ?? "2.1",
    nestedLibraryFiles: rows.some((row) => row.nestedLibraryFiles),
  };
}
