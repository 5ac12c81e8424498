// One JavaScript file for one Agda module, in one of the three styles of module.
import type { Global } from "../../core/syntax/model.ts";
import type { ModuleStyle } from "../../project/options/compile-options.ts";
import type { Code, Routine, Table, Variant } from "../code/code.ts";
import { type Linker, tagText, Writer } from "./expressions.ts";
import { writeRoutines } from "./functions.ts";
import { comment, indented, minified, NameSupply, quoted } from "./text.ts";

export const RUNTIME = "agda-runtime";
export const LIBRARY = "agda-stdlib";

export const unitOf = (module: string): string => `jAgda.${module}`;

export const fileOf = (unit: string, style: ModuleStyle): string =>
  `${unit}.${style === "es6" ? "mjs" : "js"}`;

export interface Export {
  readonly path: readonly string[];
  readonly code: Code;
}

export interface ModuleCode {
  readonly name: string;
  readonly routines: readonly Routine[];
  readonly exports: readonly Export[];
  /** The texts of its `FOREIGN JS` pragmas. */
  readonly foreign: readonly string[];
  /** Modules that it loads even if it calls none of their routines, and what foreign code calls them. */
  readonly loads: readonly { readonly module: string; readonly alias: string | null }[];
  /** The action to run once it is loaded. */
  readonly main: Code | null;
}

export interface Layout {
  readonly style: ModuleStyle;
  readonly minify: boolean;
}

/** What `runtime/exports.ts` keeps a module's routines under. No Agda name has an `@`. */
const ROUTINES = '["@routines"]';

const TABLES: Readonly<Record<Table, readonly [unit: string, member: string]>> = {
  helpers: [RUNTIME, ""],
  primitives: [RUNTIME, ".primitives"],
  library: [LIBRARY, ".bindings"],
};

/** Every name at the top starts with `$`, so that foreign code and the variables of functions see past them. */
class ModuleLinker implements Linker {
  /** The identifier of each file that is loaded. */
  readonly units = new Map<string, string>();
  /** For each table that is read, the identifiers of its members. */
  readonly members = new Map<string, Map<string, string>>();
  readonly nullaries = new Map<string, string>();
  readonly foreignTexts = new Map<string, string>();
  private readonly own = new Map<Global, string>();
  private readonly supply = new NameSupply("$");

  constructor(
    private readonly module: ModuleCode,
    readonly routineOf: (global: Global) => Routine,
  ) {
    for (const { global } of module.routines) this.nameOf(global);
  }

  fresh(name: string): string {
    return this.supply.fresh(name);
  }

  private named<Key>(names: Map<Key, string>, key: Key, hint: string): string {
    let name = names.get(key);
    if (!name) names.set(key, (name = this.fresh(hint)));
    return name;
  }

  unit(unit: string): string {
    return this.named(this.units, unit, unit.replace(/^jAgda\./, ""));
  }

  private member(table: string, key: string, hint: string): string {
    const names = this.members.get(table) ?? new Map<string, string>();
    this.members.set(table, names);
    return this.named(names, key, hint);
  }

  nameOf(global: Global): string {
    const { topModule, key, text } = global.name;
    if (topModule === this.module.name) return this.named(this.own, global, text);
    return this.member(this.unit(unitOf(topModule)) + ROUTINES, key, text);
  }

  native(table: Table, name: string): string {
    const [unit, member] = TABLES[table];
    return this.member(this.unit(unit) + member, name, name.replace(/^.*\./, ""));
  }

  nullary(variant: Variant): string {
    return this.named(
      this.nullaries,
      variant.tag === null ? "{}" : `{ tag: ${tagText(variant)} }`,
      variant.label,
    );
  }

  foreign(text: string): string {
    return this.named(this.foreignTexts, text, "foreign");
  }
}

function writeExports({ routines, exports }: ModuleCode, linker: Linker): string {
  const help = (name: string) => linker.native("helpers", name);
  const thunk = (code: Code) => `() => ${new Writer(linker).arrowBody(code)}`;
  const table = routines.map(
    ({ global }) => `[${quoted(global.name.key)}]: ${linker.nameOf(global)},\n`,
  );
  return [
    `${help("link")}(exports, {\n${table.join("")}});`,
    ...exports.map(
      ({ path, code }) =>
        `${help("expose")}(exports, [${path.map(quoted).join(", ")}], ${thunk(code)});`,
    ),
  ].join("\n");
}

/** What stands before and after the declarations. */
function frame(units: ReadonlyMap<string, string>, style: ModuleStyle): [string, string] {
  const each = (line: (path: string, name: string, unit: string) => string) =>
    [...units].map(([unit, name]) => line(quoted(`./${fileOf(unit, style)}`), name, unit));
  switch (style) {
    case "cjs":
      return [each((path, name) => `const ${name} = require(${path});`).join("\n"), ""];
    case "es6": {
      const isRuntime = (unit: string) => unit === RUNTIME || unit === LIBRARY;
      const lines = each(
        (path, name, unit) => `import ${isRuntime(unit) ? "* as " : ""}${name} from ${path};`,
      );
      return [[...lines, "const exports = {};"].join("\n"), "export default exports;"];
    }
    case "amd": {
      const ids = ["require", "exports", ...[...units.keys()].map((unit) => `./${unit}`)].map(
        quoted,
      );
      return [
        `define([${ids.join(", ")}], function (require, exports, ${[...units.values()].join(", ")}) {`,
        "});",
      ];
    }
  }
}

export function writeModule(
  module: ModuleCode,
  routineOf: (global: Global) => Routine,
  { style, minify }: Layout,
): string {
  const linker = new ModuleLinker(module, routineOf);
  const aliases = module.loads.flatMap(({ module, alias }) => {
    const name = linker.unit(unitOf(module));
    return alias ? `const ${alias} = ${name};` : [];
  });
  const routines = writeRoutines(module.routines, linker);
  const exports = writeExports(module, linker);
  const main =
    module.main &&
    `${linker.native("helpers", "run")}(() => ${new Writer(linker).arrowBody(module.main)});`;
  if ([...module.foreign, ...linker.foreignTexts.keys()].some((text) => /\bagdaRTS\b/.test(text)))
    aliases.push(`const agdaRTS = ${linker.native("helpers", "agdaRTS")};`);
  const imports = [...linker.members].map(([table, names]) => {
    const members = [...names].map(([key, name]) => `${quoted(key)}: ${name}`);
    return members.length > 3
      ? `const {\n${members.join(",\n")}\n} = ${table};`
      : `const { ${members.join(", ")} } = ${table};`;
  });
  const nullaries = [...linker.nullaries].map(([object, name]) => `const ${name} = ${object};`);
  const [opening, closing] = frame(linker.units, style);
  const generated = (code: string) => (minify ? minified(code) : indented(code));
  const parts = [
    minify ? "" : comment(`The Agda module ${module.name}`),
    minify ? minified(opening) : opening,
    generated([...imports, ...aliases, ...nullaries].join("\n")),
    // Foreign text is kept as it is, and on lines of its own, since it may end in a comment.
    ...[...linker.foreignTexts].map(([text, name]) => `const ${name} = () => (\n${text}\n);`),
    generated([...routines, exports].join("\n\n")),
    ...module.foreign.map((text) => `${text}\n;`),
    generated(main ?? ""),
    closing,
  ];
  return `${parts.filter((part) => part !== "").join(minify ? "\n" : "\n\n")}\n`;
}
