import type { Copy, QName } from "../../scope/names/names.ts";
import { type ArgInfo, infoWithin, VISIBLE } from "../../syntax/arg-info.ts";
import { squashedUnlessCrisp } from "../syntax/cohesion.ts";
import { type Definition, type Entry, Global, type Term } from "../syntax/model.ts";
import { appTerm, hidden, lamOver, piOver, UNKNOWN, UNTYPED } from "../syntax/terms.ts";
import { codomain, demand } from "./evaluate.ts";

export const INVALID_ENTRY: Entry = {
  type: UNTYPED,
  info: VISIBLE,
  definition: { kind: "invalid" },
  attributes: {},
};

/** How a definition takes the parameters of its module, which a record makes hidden. */
function leadingInfos({ type }: Global, count: number): ArgInfo[] {
  const infos: ArgInfo[] = [];
  for (let pi = demand(type); infos.length < count && pi.tag === "pi"; pi = codomain(pi, UNKNOWN)) {
    infos.push(pi.binder.info);
  }
  return infos;
}

/** Whether a module application gives a record module its own last parameter as the record. */
function endsInLastVariable(args: readonly Term[]): boolean {
  const last = args.at(-1);
  return last?.tag === "var" && last.index === 0;
}

function outermost(name: QName): QName {
  return name.parent ? outermost(name.parent) : name;
}

/** The definitions of every loaded module, each fetched when it is first used. */
export class Signature {
  private readonly globals = new WeakMap<QName, Global>();
  /** The copies made so far for each module application, to forget when it is replaced. */
  private readonly copies = new WeakMap<QName, Global[]>();

  private readonly providers = new WeakMap<QName, (name: QName) => Entry | undefined>();
  private epochs = 0;
  private readonly watched = new WeakSet<Global>();
  /** How often a definition has lost the entry that it had at a `watch`. */
  watchedChanges = 0;

  /** `load` decodes a definition of an imported module. It is never asked for a copy. */
  constructor(private readonly load: (name: QName) => Entry | undefined) {}

  private readonly fetch = (name: QName): Entry =>
    name.copy
      ? this.instantiate(name, name.copy)
      : (this.providers.get(outermost(name))?.(name) ?? this.load(name) ?? INVALID_ENTRY);

  global(name: QName): Global {
    let global = this.globals.get(name);
    if (!global) this.globals.set(name, (global = new Global(name, this.fetch)));
    return global;
  }

  /** Sets or clears an entry and returns the one before. */
  replace(global: Global, entry: Entry | null): Entry | null {
    const copies = this.copies.get(global.name);
    if (copies) {
      this.copies.delete(global.name);
      for (const copy of copies) this.replace(copy, null);
    }
    if (this.watched.delete(global)) this.watchedChanges++;
    return global.replace(entry);
  }

  watch(global: Global): void {
    this.watched.add(global);
  }

  /** Supplies the entries of the names that share their outermost module with `module`. */
  provide(module: QName, decode: (name: QName) => Entry | undefined): void {
    this.providers.set(outermost(module), decode);
  }

  /** A number that no cached value carries yet. */
  freshEpoch(): number {
    return this.epochs++;
  }

  /** How many parameters `module` and `name` share: those of the innermost module around both. */
  sharedParameters(module: QName, name: QName): number {
    for (let around: QName | null = module; around; around = around.parent) {
      const section = this.global(around).definition;
      if (section.kind !== "section") continue;
      if (name.isWithin(around)) return section.size;
      const local = section.inHeader.find(({ module }) => name.isWithin(module));
      if (local) return local.after;
    }
    return 0;
  }

  private instantiate(name: QName, copy: Copy): Entry {
    const original = this.global(copy.original);
    for (const source of [copy.application, copy.original]) {
      // An import is never replaced, and must not keep the loads of its importers alive.
      if (source.topModule !== name.topModule) continue;
      const copies = this.copies.get(source) ?? [];
      copies.push(this.global(name));
      this.copies.set(source, copies);
    }
    const module = this.global(copy.application).entry;
    const application = module.definition.kind === "section" && module.definition.application;
    const { definition: source, info, attributes } = original.entry;
    if (!application || source.kind === "invalid") return INVALID_ENTRY;

    const { telescope, target } = application;
    const taken = this.sharedParameters(target, copy.original);
    const args = application.args.slice(0, taken);
    const eliminates = name.kind === "constructor" || name.kind === "field";
    const before = eliminates && "parameterCount" in source ? source.parameterCount : null;
    const keepsRole = before !== null && before >= taken;
    // The parameters of a constructor or projection are hidden, wherever they come from.
    let parameters = info.cohesion === "crisp" ? telescope.map(squashedUnlessCrisp) : telescope;
    if (keepsRole) parameters = hidden(telescope);
    else if (before !== null && endsInLastVariable(args)) {
      parameters = [...hidden(telescope.slice(0, -1)), ...telescope.slice(-1)];
    }
    const type = piOver(parameters, { tag: "type-of", global: original, args });
    const shifted = (count: number) => telescope.length + count - taken;
    let definition: Definition;
    if (source.kind === "section") {
      definition = { ...source, size: shifted(source.size), inHeader: [], application: null };
    } else if (source.kind === "variable") {
      definition = { kind: "variable", nested: shifted(source.nested) };
    } else if (source.kind === "sort") {
      definition = source;
    } else {
      const body = appTerm(original.term, args, leadingInfos(original, taken));
      definition = {
        kind: "alias",
        arity: telescope.length,
        body,
        value: lamOver(
          parameters.map(({ binder }) => binder),
          body,
        ),
        parameterCount: keepsRole ? shifted(before) : null,
      };
    }
    return {
      type,
      info: infoWithin(module.info, info),
      definition,
      attributes: attributes.overlap ? { overlap: attributes.overlap } : {},
    };
  }
}
