// The checked modules, as the compiler sees them: every definition unfolds, and some have bindings.
import { PUBLIC } from "../../core/eval/knowledge.ts";
import { Machine } from "../../core/eval/machine.ts";
import { findPrimitive } from "../../core/primitives/table.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { Global } from "../../core/syntax/model.ts";
import type { LoadedModule, World } from "../../project/build/world.ts";
import type { QName } from "../../scope/names/names.ts";

export class Program {
  /** The root and all that it imports, each after its own imports. */
  readonly modules: readonly LoadedModule[];
  readonly machine: Machine;
  private readonly pragmas = new Map<QName, string>();
  private readonly boundToHaskell = new Set<QName>();

  /** `library` has the qualified names of the standard library's postulates that the runtime supplies. */
  constructor(
    readonly world: World,
    readonly root: LoadedModule,
    private readonly library: ReadonlySet<string>,
  ) {
    this.modules = world.closure([root]);
    this.machine = new Machine(world.signature, root.file.header.language, findPrimitive);
    for (const { facts } of this.modules) {
      for (const { builtin, name } of facts.builtins)
        this.machine.bindBuiltin(builtin, this.global(name));
      for (const { backend, name, text } of facts.foreign) {
        if (name && backend === "JS") this.pragmas.set(name, text);
        if (name && backend === "GHC") this.boundToHaskell.add(name);
      }
    }
  }

  /** All work on a program runs inside this, so that types are seen through `abstract` and `opaque`. */
  seeingAll<T>(work: () => T): T {
    return this.machine.withVisibility({ ...PUBLIC, override: () => true }, work);
  }

  global(name: QName): Global {
    return this.world.signature.global(name);
  }

  is(global: Global, builtin: BuiltinName): boolean {
    return this.machine.builtins.get(builtin) === global;
  }

  /** The expression in the definition's `COMPILE JS` pragma. */
  bindingOf({ name }: Global): string | undefined {
    return this.pragmas.get(name)?.replace(/^=\s*/, "").replace(/;$/, "");
  }

  get usesLibrary(): boolean {
    return [...this.boundToHaskell].some(({ qualified }) => this.library.has(qualified));
  }

  /** The pragma for Haskell tells the library's postulate from another that happens to have its name. */
  isInLibrary({ name }: Global): boolean {
    return this.boundToHaskell.has(name) && this.library.has(name.qualified);
  }
}
