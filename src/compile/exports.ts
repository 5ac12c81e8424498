// What a module shows to JavaScript: its public names, nested as its modules are.
import type { Global } from "../core/syntax/model.ts";
import type { LoadedModule } from "../project/build/world.ts";
import type { QName } from "../scope/names/names.ts";
import type { Namespace } from "../scope/names/namespace.ts";
import type { Program } from "./lower/program.ts";

export interface PublicName {
  readonly path: readonly string[];
  readonly global: Global;
}

/**
 * With `isWhole`, also what the module re-exports or gets by applying a module; in a library that
 * would be most of the output. An overloaded constructor is found only in the module of its type.
 */
export function publicNames(
  program: Program,
  { scope }: LoadedModule,
  isWhole: boolean,
): PublicName[] {
  const counts = (name: QName) =>
    isWhole || (name.topModule === scope.module.topModule && !name.copy);
  const visit = (contents: Namespace, outer: readonly string[]): PublicName[] => {
    const names = [...contents.nameKeys].flatMap((text): PublicName[] => {
      const [{ name }, rival] = contents.names(text);
      if (rival || !counts(name) || name.kind === "pattern-synonym" || name.kind === "macro")
        return [];
      // These take no parameters, so a module application does not change them.
      const isFixed = ["constructor", "field", "record"].includes(name.kind);
      const global = program.global(isFixed ? name.canonical : name);
      const { definition } = global;
      const anonymous =
        definition.kind === "record" && !definition.namedConstructor && definition.con;
      return [
        anonymous
          ? { path: [...outer, text, "record"], global: anonymous }
          : { path: [...outer, text], global },
      ];
    });
    const inner = [...contents.moduleKeys].flatMap((text) => {
      const [module, rival] = contents.modules(text);
      return rival || !counts(module.name) ? [] : visit(module.contents, [...outer, text]);
    });
    return [...names, ...inner];
  };
  return visit(scope.contents, []);
}
