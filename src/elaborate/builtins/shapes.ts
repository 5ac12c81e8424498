// Builtins whose demands go beyond a type: they are about constructors, fields or equations.
import { delay } from "../../core/eval/evaluate.ts";
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import { extendAll, openPis } from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import { Context, type Global, type Value, Variable } from "../../core/syntax/model.ts";
import { binder, piOver, withInfo } from "../../core/syntax/terms.ts";
import { asVariable } from "../../core/syntax/values.ts";
import { HIDDEN, VISIBLE } from "../../syntax/arg-info.ts";
import type { BuiltinBinding } from "./binding.ts";
import { type Builtin, POLYMORPHIC } from "./catalogue.ts";

/** Checks for `Set → Set` or its universe polymorphic form, and tells which it is. */
export function requireTypeFormer(binding: BuiltinBinding): boolean {
  const { machine, global } = binding;
  const polymorphic = openPis(machine, global.type).variables.length > 1;
  binding.requireType(global.type, binding.value(polymorphic ? POLYMORPHIC : "Set → Set"));
  return polymorphic;
}

/** A data type and its constructors, which literals and primitives build without a check. */
export function bindContainer(
  binding: BuiltinBinding,
  builtin: Builtin & { kind: "container" },
): void {
  const { global } = binding;
  const constructors = binding.constructors(builtin.constructors.length);
  let typeOf = (text: string) => text;
  if (!builtin.parameterised) binding.requireType(global.type, binding.value("Set"));
  else if (requireTypeFormer(binding)) typeOf = (text) => `{a : LEVEL} {A : Set a} → ${text}`;
  else typeOf = (text) => `{A : Set} → ${text.replaceAll("{a}", "")}`;
  const arityOf = (con: Global) => constructorOf(con).infos.length;
  const sorted = constructors.toSorted((left, right) => arityOf(left) - arityOf(right));
  builtin.constructors.forEach(([, type], i) => {
    binding.requireType(withoutErasure(binding, sorted[i]), binding.value(typeOf(type)));
    if (
      constructorOf(sorted[i]).parameterCount !==
      openPis(binding.machine, global.type).variables.length
    ) {
      binding.refuse("parameters");
    }
  });
  binding.bind();
  builtin.constructors.forEach(([name], i) => binding.bind(name, sorted[i]));
}

/** The type of a constructor, whose parameters `--erasure` marks as erased, with them unmarked. */
export function withoutErasure({ machine }: BuiltinBinding, con: Global): Value {
  const { variables, result } = openPis(machine, con.type, constructorOf(con).parameterCount);
  const context = extendAll(Context.EMPTY, variables);
  const telescope = telescopeOf(context).map((entry) => ({
    ...entry,
    binder: withInfo(entry.binder, HIDDEN),
  }));
  return delay(null, piOver(telescope, quote(context, result)));
}

/** A function that the primitive may replace on literals: by induction, the equations make them agree. */
export function bindArithmetic(
  binding: BuiltinBinding,
  builtin: Builtin & { kind: "arithmetic" },
): void {
  const { checker, machine, global } = binding;
  const { definition } = global;
  if (definition.kind !== "function" || !definition.complete) return binding.refuse("function");
  binding.requireType(global.type, binding.value(builtin.type));
  const natural = binding.value("NATURAL");
  const context = ["k", "m", "n", "j"].reduce(
    (outer, name) => outer.extend(new Variable(binder(name, VISIBLE), natural)),
    Context.EMPTY,
  );
  const { result } = openPis(machine, global.type);
  const holds = ([left, right]: readonly [string, string]) =>
    checker.conversion.convertible(
      binding.value(left, context),
      binding.value(right, context),
      result,
    );
  if (!builtin.definitions.some((equations) => equations.every(holds))) binding.refuse("equations");
  if (global.name.topModule === binding.env.module.topModule) {
    binding.redefine(global, {
      ...definition,
      clauses: definition.clauses,
      tree: definition.tree,
      primitive: binding.builtin,
    });
  }
  binding.bind();
}

/** `∀ ... {A} (x y : A) → Set _`, with one constructor that proves `x ≡ x` for every `x`. */
export function bindEquality(binding: BuiltinBinding): void {
  const { machine, global } = binding;
  const [refl] = binding.constructors(1);
  const variableOf = (value: Value) => asVariable(machine.whnf(value));
  const indices = openPis(machine, global.type).variables;
  const carrier = indices.at(-3);
  if (!carrier || indices.slice(-2).some(({ type }) => variableOf(type) !== carrier)) {
    binding.refuse("equality");
  }
  const { variables, result } = openPis(machine, refl.type);
  const target = machine.whnf(result);
  const found = target.tag === "call" ? target.args.map(variableOf) : [];
  const general =
    constructorOf(refl).infos.length <= 1 &&
    found.length === variables.length + 1 &&
    found.every((variable, i) => variable === variables[Math.min(i, variables.length - 1)]);
  if (!general) binding.refuse("reflexivity");
  binding.bind();
  binding.bind("REFL", refl);
}

/** A record in `Set` without fields. */
export function bindUnit(binding: BuiltinBinding): void {
  const { definition, type } = binding.global;
  if (definition.kind !== "record" || !definition.con || definition.fields.length > 0) {
    binding.refuse("unit");
  }
  binding.requireType(type, binding.value("Set"));
  binding.bind();
}

/** A record of dependent pairs, polymorphic in both levels. */
export function bindSigma(binding: BuiltinBinding): void {
  const { definition, type } = binding.global;
  if (definition.kind !== "record" || !definition.con) return binding.refuse("pair");
  const former = "{a b : LEVEL} (A : Set a) (B : A → Set b) → Set (LEVELMAX a b)";
  const pair = "{a b : LEVEL} {A : Set a} {B : A → Set b} (x : A) → B x → SIGMA {a} {b} A B";
  binding.requireType(type, binding.value(former));
  binding.requireType(withoutErasure(binding, definition.con), binding.value(pair));
  binding.bind();
}

/** `∞` is a coinductive record with the constructor `♯` and the field `♭`, once all are bound. */
export function completeCoinduction(binding: BuiltinBinding): void {
  const [owner, sharp, flat] = (["INFINITY", "SHARP", "FLAT"] as const).map((name) =>
    binding.machine.builtins.get(name),
  );
  if (!owner || !sharp || !flat) return;
  const parameterCount = 2;
  binding.redefine(sharp, {
    kind: "constructor",
    owner,
    parameterCount,
    infos: [VISIBLE],
    forced: [false],
  });
  binding.redefine(flat, { kind: "projection", owner, parameterCount, index: 0 });
  binding.redefine(owner, {
    kind: "record",
    parameterCount,
    con: sharp,
    fields: [flat],
    namedConstructor: true,
    eta: false,
    coinductive: true,
    recursive: false,
    matchable: false,
  });
}
