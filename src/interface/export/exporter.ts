// Definitions of the elaborator as declarations of the kernel. Nothing here is trusted to be well
// typed, but it is trusted to keep the meaning of a statement.
import type { Signature } from "../../core/eval/signature.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { FunctionDefinition, Global } from "../../core/syntax/model.ts";
import { Fault, refuse, unsupported } from "../../kernel/language/fault.ts";
import { Constant } from "../../kernel/language/model.ts";
import { TermTable } from "../../kernel/language/terms.ts";
import type { QName } from "../../scope/names/names.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { constructorIndex, isIrrelevant, type Names, NO_CUBICAL, TermExporter } from "./terms.ts";
import { TreeExporter } from "./trees.ts";
import type * as Kernel from "../../kernel/language/model.ts";

/** What the exporter must know of the modules. */
export interface Modules {
  readonly signature: Signature;
  optionsOf(module: string): LanguageOptions;
  /** The qualified name. One that the elaborator has made says what it was made for. */
  titleOf(name: QName): string;
  /** Higher for a later module, and for a later declaration in one. */
  rankOf(name: QName): number;
  roleOf(name: QName): BuiltinName | undefined;
  /** Whether a postulate stands for an unsolved meta. */
  isUnsolved(name: QName): boolean;
  /** The name that has a role where `module` is checked. */
  builtinIn(module: string, role: BuiltinName): QName | undefined;
  /** Called when a definition is first mentioned. */
  introduce(constant: Constant, name: QName): void;
}

const LITERAL_TYPES: Partial<Record<BuiltinName, Kernel.LiteralKind>> = {
  CHAR: "char",
  STRING: "string",
  FLOAT: "float",
  WORD64: "word",
  QNAME: "name",
  AGDAMETA: "meta",
};

const ARITHMETIC: Readonly<Record<string, string | undefined>> = {
  NATPLUS: "plus",
  NATMINUS: "minus",
  NATTIMES: "times",
  NATEQUALS: "equals",
  NATLESS: "less",
  NATDIVSUCAUX: "quotient",
  NATMODSUCAUX: "remainder",
};

/** Waivers such as `--type-in-type` have no counterpart. */
function theoryOf(options: LanguageOptions): Kernel.Theory {
  let beyond = null;
  if (options.levelUniverse) beyond = "it has no rules for LevelUniv";
  if (options.cumulativity) beyond = "it has no cumulativity";
  if (options.rewriting) beyond = "it has no rewrite rules";
  if (options.cubical) beyond = NO_CUBICAL;
  return {
    withK: !options.withoutK,
    guardedness: options.guardedness,
    largeIndices: options.largeIndices,
    prop: options.prop,
    terminationDepth: Math.max(1, options.terminationDepth),
    beyond,
  };
}

export class Exporter implements Names {
  private readonly terms = new TermExporter(new TermTable(), this);
  private readonly trees = new TreeExporter(this.terms, this);
  private readonly constants = new Map<Global, Constant>();
  private readonly theories = new Map<string, Kernel.Theory>();

  constructor(private readonly modules: Modules) {}

  isLevelType({ name }: Global): boolean {
    return this.modules.roleOf(name) === "LEVEL";
  }

  /** The declaration that a name stands for, if the kernel has one for such a name. */
  rootOf(name: QName): Constant | null {
    if (name.copy || ["module", "pattern-synonym", "variable"].includes(name.kind)) return null;
    const global = this.modules.signature.global(name);
    const { kind } = global.definition;
    if (this.isLevelType(global) || this.modules.isUnsolved(name)) return null;
    const isDeclared = ["function", "data", "record", "postulate", "primitive", "invalid"].includes(
      kind,
    );
    return isDeclared ? this.constantOf(global) : null;
  }

  constantOf(global: Global): Constant {
    const known = this.constants.get(global);
    if (known) return known;
    const { modules, theories } = this;
    const { name } = global;
    if (modules.isUnsolved(name)) refuse("it has an unsolved metavariable");
    const theory = theories.get(name.topModule) ?? theoryOf(modules.optionsOf(name.topModule));
    theories.set(name.topModule, theory);
    const constant: Constant = new Constant(
      modules.titleOf(name),
      theory,
      modules.rankOf(name),
      () => this.declarationOrReason(global, constant.status === "verified"),
    );
    this.constants.set(global, constant);
    modules.introduce(constant, name);
    return constant;
  }

  private declarationOrReason(global: Global, verified: boolean): Kernel.Declaration {
    if (verified) return this.declaration(global, true);
    try {
      return this.declaration(global, false);
    } catch (error) {
      if (error instanceof Fault)
        return { kind: "omitted", fault: error.kind, reason: error.reason };
      if (!(error instanceof RangeError)) throw error;
      return { kind: "omitted", fault: "unsupported", reason: "it is too deeply nested to export" };
    }
  }

  private declaration(global: Global, verified: boolean): Kernel.Declaration {
    const { definition, info } = global.entry;
    if (definition.kind === "invalid") refuse("it does not check");
    const type = this.terms.term(null, global.entry.type);
    const irrelevant = isIrrelevant(info);
    switch (definition.kind) {
      case "function":
        return this.function(definition, type, irrelevant, verified);
      case "data": {
        if (definition.constructors === null) return { kind: "postulate", type, irrelevant };
        const constructors = this.constructors(definition.constructors);
        const parameters = definition.parameterCount;
        return { kind: "inductive", type, parameters, constructors, record: null };
      }
      case "record": {
        const { eta, coinductive, recursive, parameterCount: parameters } = definition;
        if (definition.con === null) return { kind: "postulate", type, irrelevant };
        const { infos } = constructorOf(definition.con);
        const fields = definition.fields.map(({ name }, i) => ({
          name: name.qualified,
          irrelevant: isIrrelevant(infos[i]),
        }));
        const record = { fields, eta, coinductive, recursive };
        const constructors = this.constructors([definition.con]);
        return { kind: "inductive", type, parameters, constructors, record };
      }
      case "primitive":
        return this.primitive(global.name.topModule, definition.primitive, type);
      case "postulate": {
        const role = this.modules.roleOf(global.name);
        if (role?.startsWith("SIZE")) unsupported("it has no rules for sized types");
        const literals = role && LITERAL_TYPES[role];
        if (literals) return { kind: "literal-type", type, literals };
        return { kind: "postulate", type, irrelevant };
      }
      case "constructor":
      case "projection":
      case "section":
      case "alias":
      case "level":
      case "sort":
      case "variable":
        return refuse("it is no declaration");
    }
  }

  /** Most of what a module mentions is never unfolded, so a verified tree waits until it is. */
  private function(
    definition: FunctionDefinition,
    type: Kernel.Term,
    irrelevant: boolean,
    verified: boolean,
  ): Kernel.FunctionDeclaration {
    const exported = () => this.trees.tree(definition.tree ?? refuse("it is not complete"));
    const arithmetic = ARITHMETIC[definition.primitive ?? ""] ?? null;
    return new LazyFunction(type, irrelevant, arithmetic, verified ? exported : exported());
  }

  private constructors(all: readonly Global[]): Kernel.Constructor[] {
    return all.map((con) => {
      const { parameterCount, infos } = constructorOf(con);
      const type = this.terms.afterBinders(con.entry.type, parameterCount);
      return { name: con.name.qualified, arity: infos.length, type };
    });
  }

  private primitive(module: string, primitive: string, type: Kernel.Term): Kernel.Declaration {
    const builtin = (role: BuiltinName) => {
      const name = this.modules.builtinIn(module, role);
      return name && this.modules.signature.global(name);
    };
    if (primitive === "primForce" || primitive === "primForceLemma") {
      const refl = primitive === "primForceLemma" ? builtin("REFL") : undefined;
      return this.strictApplication(type, refl);
    }
    const [truth, positive] = [builtin("TRUE"), builtin("INTEGERPOS")];
    return {
      kind: "primitive",
      type,
      primitive: primitive.split("/")[0],
      trueIndex: truth ? constructorIndex(truth) : 0,
      positiveIndex: positive ? constructorIndex(positive) : 0,
    };
  }

  /** Strictness is no part of the logic: `primForce x f` is `f x`, and its lemma is `refl`. */
  private strictApplication(type: Kernel.Term, refl: Global | undefined): Kernel.Declaration {
    const { table } = this.terms;
    let term = table.app(table.variable(5), [table.variable(4)]);
    if (refl) {
      const { owner, infos } = constructorOf(refl);
      term = table.con(this.constantOf(owner), 0, infos.length > 0 ? [term] : []);
    }
    const tree = { tag: "intro", count: 6, next: { tag: "body", term } } as const;
    return new LazyFunction(type, false, null, tree);
  }
}

class LazyFunction implements Kernel.FunctionDeclaration {
  readonly kind = "function";

  constructor(
    readonly type: Kernel.Term,
    readonly irrelevant: boolean,
    readonly arithmetic: string | null,
    private source: Kernel.Tree | (() => Kernel.Tree),
  ) {}

  get tree(): Kernel.Tree {
    return typeof this.source === "function" ? (this.source = this.source()) : this.source;
  }
}
