// What each kind of definition is at run time.
import type { FunctionDefinition, Global } from "../../core/syntax/model.ts";
import { apply, type Code, delay, fail, over } from "../code/code.ts";
import { Boundary, fromForeign, toForeign } from "./boundary.ts";
import { Data } from "./data.ts";
import { constructorsOf } from "./erasure.ts";
import { lowerPrimitive } from "./primitives.ts";
import type { Program } from "./program.ts";
import { TermLowerer } from "./terms.ts";
import { lowerTree } from "./trees.ts";

export class Definitions {
  readonly data: Data;
  private readonly boundary: Boundary;

  constructor(private readonly program: Program) {
    this.data = new Data(program);
    this.boundary = new Boundary(this.data);
  }

  /** Whether compiled code may name the definition. A constructor or projection is named only if it is foreign. */
  hasCode(global: Global): boolean {
    const { data, program } = this;
    const { definition } = global;
    switch (definition.kind) {
      case "function":
      case "postulate":
      case "primitive":
        return !data.erasure.isErasedDefinition(global);
      case "data":
      case "record":
        return (
          constructorsOf(global) !== null &&
          ["object", "codata", "evidence", "foreign"].includes(data.representationOf(global))
        );
      case "constructor":
        return data.representationOf(definition.owner) === "foreign";
      case "projection":
        return (
          data.representationOf(definition.owner) === "foreign" &&
          program.bindingOf(global) !== undefined
        );
      case "alias":
      case "section":
      case "level":
      case "sort":
      case "variable":
      case "invalid":
        return false;
    }
  }

  /** Closed code for what a `global` in other code stands for. */
  lower(global: Global): Code {
    const { data, program, boundary } = this;
    const { definition, name } = global;
    const text = program.bindingOf(global);
    const foreign: Code | null = text === undefined ? null : { kind: "foreign", text };
    const bound = () => foreign && fromForeign(boundary.codecOfDefinition(global), foreign);
    switch (definition.kind) {
      case "function":
        if (definition.primitive) return this.primitive(global, definition.primitive);
        return bound() ?? this.function(global, definition);
      case "primitive":
        return this.primitive(global, definition.primitive);
      case "alias":
        return new TermLowerer(data, global).closed(definition.value);
      case "data":
      case "record":
        return data.representationOf(global) === "foreign"
          ? boundary.view(global, foreign)
          : boundary.family(global);
      case "postulate":
      case "constructor":
      case "projection":
      case "section":
      case "level":
      case "sort":
      case "variable":
      case "invalid":
        return (
          bound() ??
          (program.isInLibrary(global) ? this.fromLibrary(global) : fail({ kind: "unbound", name }))
        );
    }
  }

  /** The definition as foreign code calls it. Null if it is absent at run time. */
  exported(global: Global): Code | null {
    const { data, boundary } = this;
    const { kind } = global.definition;
    let code: Code;
    if (
      ["section", "variable", "invalid"].includes(kind) ||
      data.erasure.isErasedDefinition(global)
    )
      return null;
    if (kind === "projection") code = over(["record"], ([record]) => data.project(record, global));
    else if (kind !== "constructor") code = new TermLowerer(data, global).definition(global);
    else {
      const stored = data.erasure.storedBy(global).flatMap((is, i) => (is ? i : []));
      code = over(
        stored.map(() => "x"),
        (args) => data.build(global, (i) => args[stored.indexOf(i)]),
      );
    }
    return toForeign(boundary.codecOfDefinition(global), code);
  }

  private function(global: Global, { tree, origin }: FunctionDefinition): Code {
    const { data } = this;
    if (!tree) return fail({ kind: "unbound", name: global.name });
    const code = lowerTree(data, global, tree);
    const { variables, result } = data.erasure.open(global.type);
    const givesEvidence =
      result.tag === "call" &&
      constructorsOf(result.global) &&
      data.representationOf(result.global) === "evidence";
    if (!givesEvidence || origin.kind !== "declared") return code;
    return over(
      variables.map(({ binder }) => binder.name),
      (args) => delay(apply(code, args)),
    );
  }

  private primitive(global: Global, primitive: string): Code {
    const { variables } = this.data.erasure.open(global.type);
    const feature = `compiling the primitive ${global.name.text}`;
    const isTotal =
      primitive === "primFloatToWord64" && this.program.machine.options.totalFloatToWord;
    return (
      lowerPrimitive(isTotal ? `${primitive}Total` : primitive, variables.length) ??
      fail({ kind: "unsupported", name: global.name, feature })
    );
  }

  /** A binding of the library takes the visible arguments, all at once. */
  private fromLibrary(global: Global): Code {
    const { variables } = this.data.erasure.open(global.type);
    return over(
      variables.map(({ binder }) => binder.name),
      (all) => {
        const args = all.filter((_, i) => variables[i].binder.info.hiding === "visible");
        return {
          kind: "native",
          table: "library",
          name: global.name.qualified,
          args: args.length > 0 ? args : null,
        };
      },
    );
  }
}
