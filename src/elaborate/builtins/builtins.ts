// `BUILTIN` pragmas. The checker computes with what they bind, so each is checked against what
// the builtin must be.
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import { constructorType, openPis } from "../../core/eval/typing.ts";
import { type BuiltinName, isBuiltinName, SORT_BUILTINS } from "../../core/syntax/builtins.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Definition, Global, SortKind, Term, Value } from "../../core/syntax/model.ts";
import { binder, LEVEL_ZERO, piOver, piTerm, sortTerm } from "../../core/syntax/terms.ts";
import { sort } from "../../core/syntax/values.ts";
import type { Pragma } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import { argInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { SHAPE_IRRELEVANCE } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { sortOfSort } from "../../unify/sorts/sorts.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon, Abandon } from "../state/recovery.ts";
import { BuiltinBinding, dataBehind } from "./binding.ts";
import { type Builtin, BUILTINS, catalogued, type Typing } from "./catalogue.ts";
import { bindCubical, isCubicalBuiltin } from "./cubical.ts";
import { checkRewriteRelation, relationBuiltin } from "./rewrite-rules.ts";
import {
  bindArithmetic,
  bindContainer,
  bindEquality,
  bindSigma,
  bindUnit,
  completeCoinduction,
  requireTypeFormer,
  withoutErasure,
} from "./shapes.ts";

const SORTS = new Map(
  (Object.keys(SORT_BUILTINS) as SortKind[]).map((kind) => [SORT_BUILTINS[kind], kind]),
);

const LEVEL_OPERATIONS: Readonly<Record<string, "zero" | "suc" | "max" | undefined>> = {
  LEVELZERO: "zero",
  LEVELSUC: "suc",
  LEVELMAX: "max",
};

/** Bound along with their types. */
const IMPLIED = ["ZERO", "SUC", "NIL", "CONS", "NOTHING", "JUST", "REFL"];

function sizeType({ checker, env, span, builtin }: BuiltinBinding): Term {
  const universe = sortTerm("SizeUniv", LEVEL_ZERO);
  if (builtin === "SIZE") return universe;
  const size = checker.builtin(env, span, "SIZE").term;
  const from = (result: Term, info = VISIBLE) => piTerm(binder("_", info), size, result);
  if (builtin === "SIZELT") return from(universe, argInfo("visible", SHAPE_IRRELEVANCE));
  return builtin === "SIZEINF" ? size : builtin === "SIZESUC" ? from(size) : from(from(size));
}

/** The pragmas for sorts and sizes declare the names that they bind. */
function declareBuiltin(binding: BuiltinBinding): void {
  const { checker, machine, env, span, builtin, global } = binding;
  const { context } = env;
  const kind = SORTS.get(builtin);
  if (builtin.startsWith("SIZE") && !checker.options.sizedTypes) {
    abandon(env, span, { code: "NeedOptionSizedTypes" });
  }
  if (!kind && context.depth > 0)
    abandon(env, span, { code: "BuiltinInParameterisedModule", text: builtin });
  const type = kind
    ? quote(context, sortOfSort(machine, sort(kind, LEVEL_ZERO)))
    : sizeType(binding);
  const definition: Definition = kind ? { kind: "sort", sort: kind } : { kind: "postulate" };
  checker.declare(global.name, {
    type: piOver(telescopeOf(context), type),
    info: VISIBLE,
    definition,
    attributes: {},
  });
  binding.bind();
}

/** One name in two roles would have the values of both, and the primitives of each know only theirs. */
function requireDistinct(binding: BuiltinBinding): void {
  if ([...binding.machine.builtins.values()].includes(binding.global)) binding.refuse("distinct");
}

function requirePostulate(binding: BuiltinBinding): void {
  const { env, span, builtin, global } = binding;
  if (global.definition.kind !== "postulate")
    abandon(env, span, { code: "BuiltinMustBePostulate", text: builtin });
  requireDistinct(binding);
}

/** The type of the constructor being bound, at the parameters that the builtin `owner` fixes. */
function typeAsBuiltin(binding: BuiltinBinding, owner: BuiltinName): Value {
  const { checker, machine, env, span, global } = binding;
  const former = checker.builtin(env, span, owner);
  const built = machine.whnf(former.call);
  const { owner: own, parameterCount } = constructorOf(global);
  if (built.tag === "call" && built.global === own && built.args.length > 0)
    return constructorType(machine, global, built);
  // Values are built without parameters and with every other argument, so the two must not mix.
  if (own === former && parameterCount !== openPis(machine, own.type).variables.length)
    binding.refuse("parameters");
  return withoutErasure(binding, global);
}

function bindCatalogued(binding: BuiltinBinding, expected: Builtin): void {
  const { env, span, builtin, global } = binding;
  switch (expected.kind) {
    case "container":
      return bindContainer(binding, expected);
    case "arithmetic":
      return bindArithmetic(binding, expected);
    case "data":
      binding.constructors(expected.size);
      binding.requireType(global.type, binding.value(typeFor(global, expected)));
      return binding.bind();
    case "constructor":
      if (global.definition.kind !== "constructor") {
        abandon(env, span, { code: "BuiltinMustBeConstructor", text: builtin });
      }
      binding.requireType(
        typeAsBuiltin(binding, expected.owner),
        binding.value(typeFor(global, expected)),
      );
      requireDistinct(binding);
      return binding.bind();
    case "postulate": {
      requirePostulate(binding);
      binding.requireType(global.type, binding.value(expected.type));
      const operation = LEVEL_OPERATIONS[builtin];
      if (operation) binding.redefine(global, { kind: "level", operation });
      binding.bind();
      if (["INFINITY", "SHARP", "FLAT"].includes(builtin)) completeCoinduction(binding);
    }
  }
}

const bindAsItIs = (binding: BuiltinBinding) => binding.bind();

const SPECIAL: Readonly<Record<string, ((binding: BuiltinBinding) => void) | undefined>> = {
  EQUALITY: bindEquality,
  UNIT: bindUnit,
  SIGMA: bindSigma,
  // These three are applied and checked like any function, so any name will do.
  FROMNAT: bindAsItIs,
  FROMNEG: bindAsItIs,
  FROMSTRING: bindAsItIs,
  LEVEL(binding) {
    requirePostulate(binding);
    binding.requireType(binding.global.type, sort("LevelUniv", LEVEL_ZERO));
    binding.bind();
  },
  IO(binding) {
    requirePostulate(binding);
    requireTypeFormer(binding);
    binding.bind();
  },
  REWRITE(binding) {
    const relation = checkRewriteRelation(
      binding.checker,
      binding.env,
      binding.span,
      binding.global,
    );
    binding.bind(relationBuiltin(relation), relation);
  },
};

/** Of overloaded constructors, the one of the type that the builtin belongs to. */
function meant(checker: Checker, builtin: BuiltinName, names: readonly QName[]): Global {
  const expected = BUILTINS.get(builtin);
  const former = expected?.kind === "constructor" && checker.machine.builtins.get(expected.owner);
  const owner = former && dataBehind(checker.machine, former);
  const all = names.map((name) => checker.global(name));
  const fits = ({ definition }: Global) =>
    definition.kind === "constructor" && definition.owner === owner;
  return (owner && all.find(fits)) || all[0];
}

function typeFor({ definition }: Global, { type, monomorphic }: Typing): string {
  const oneParameter = "parameterCount" in definition && definition.parameterCount === 1;
  return (oneParameter && monomorphic) || type;
}

/** Binds a name to a builtin, if its closed type and its definition are those that the role demands. */
export function checkBuiltin(
  checker: Checker,
  env: Environment,
  { builtin, names, declares }: Pragma & { readonly kind: "builtin" },
  span: Span,
): void {
  const { machine } = checker;
  const text = builtin;
  if (IMPLIED.includes(builtin))
    return checker.output.report("warning", env, span, { code: "OldBuiltin", text });
  if (!isBuiltinName(builtin)) abandon(env, span, { code: "NoSuchBuiltinName", text });
  if (names.some(({ kind }) => kind === "pattern-synonym")) {
    if (BUILTINS.get(builtin)?.kind === "constructor")
      abandon(env, span, { code: "BuiltinMustBeConstructor", text });
    abandon(env, span, { code: "InvalidBuiltin", builtin, shape: "definition" });
  }
  const binding = new BuiltinBinding(checker, env, span, builtin, meant(checker, builtin, names));
  if (isCubicalBuiltin(builtin)) return bindCubical(binding);
  if (declares) return declareBuiltin(binding);

  const { name, definition } = binding.global;
  const expected = catalogued(builtin, checker.options);
  const bind = expected
    ? () => bindCatalogued(binding, expected)
    : Object.hasOwn(SPECIAL, builtin) && SPECIAL[builtin];
  if (!bind) return abandon(env, span, { code: "NoSuchBuiltinName", text });
  if (definition.kind === "invalid" || checker.recovery.failed.has(binding.global))
    throw new Abandon(null);
  if (definition.kind === "variable")
    abandon(env, span, { code: "GeneralizeNotSupportedHere", name });
  if (env.context.depth > 0 && machine.signature.sharedParameters(env.module, name) > 0) {
    abandon(env, span, { code: "BuiltinInParameterisedModule", text });
  }
  const previous = machine.builtins.get(builtin)?.name;
  if (previous) {
    const computes = expected?.kind === "arithmetic" || builtin in LEVEL_OPERATIONS;
    const code = computes ? "DuplicatePrimitiveBinding" : "DuplicateBuiltinBinding";
    abandon(env, span, { code, builtin, previous });
  }
  bind(binding);
}
