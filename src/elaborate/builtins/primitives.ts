// `primitive` declarations. A primitive at another type than its own would be unsound.
import { delay } from "../../core/eval/evaluate.ts";
import { quote, telescopeOf } from "../../core/eval/read-back.ts";
import { applyToVariables, extendAll, openPis } from "../../core/eval/typing.ts";
import { eraseEqualityName } from "../../core/primitives/proofs.ts";
import { findPrimitive } from "../../core/primitives/table.ts";
import { type BuiltinName, isBuiltinName } from "../../core/syntax/builtins.ts";
import { Context, type Global, type Value } from "../../core/syntax/model.ts";
import { binder, hidden, piOver, piTerm, weaken } from "../../core/syntax/terms.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import type { Span } from "../../syntax/span.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { BuiltinBinding } from "./binding.ts";
import { bindCubical, isCubicalBuiltin } from "./cubical.ts";
import { primitiveType } from "./primitive-types.ts";

interface Expected {
  readonly primitive: string;
  readonly type: Value;
}

/** It takes the arguments of the equality type as hidden ones, and a proof. */
function eraseEquality({ checker, machine, env, span }: BuiltinBinding): Expected {
  if (checker.options.withoutK && checker.options.safe) {
    checker.output.report("deferred", env, span, { code: "SafeFlagWithoutKFlagPrimEraseEquality" });
  } else if (checker.options.withoutK) {
    checker.output.report("warning", env, span, { code: "WithoutKFlagPrimEraseEquality" });
  }
  const equality = checker.builtin(env, span, "EQUALITY");
  const { variables } = openPis(machine, equality.type);
  const context = extendAll(Context.EMPTY, variables);
  const proof = quote(context, applyToVariables(equality.call, variables));
  const type = piOver(
    hidden(telescopeOf(context)),
    piTerm(binder("_", VISIBLE), proof, weaken(1, proof)),
  );
  return { primitive: eraseEqualityName(variables.length - 3), type: delay(null, type) };
}

/** Primitives build values with these constructors, which are bound apart from their types. */
const CONSTRUCTORS_OF: Readonly<Record<string, readonly BuiltinName[]>> = {
  BOOL: ["TRUE", "FALSE"],
  INTEGER: ["INTEGERPOS", "INTEGERNEGSUC"],
  FIXITY: ["FIXITYFIXITY", "ASSOCLEFT", "ASSOCRIGHT", "ASSOCNON", "PRECRELATED", "PRECUNRELATED"],
};

function expectedOf(binding: BuiltinBinding): Expected {
  const { checker, env, span, builtin: text } = binding;
  if (text === "primEraseEquality") return eraseEquality(binding);
  const description = primitiveType(text, checker.options.totalFloatToWord);
  if (!description) return abandon(env, span, { code: "NoSuchPrimitiveFunction", text });
  const type = binding.value(description);
  for (const [owner, constructors] of Object.entries(CONSTRUCTORS_OF)) {
    if (description.includes(owner)) constructors.forEach((con) => checker.builtin(env, span, con));
  }
  return { primitive: text, type };
}

/** Makes `global`, declared with its written type, the primitive of its name. */
export function checkPrimitive(
  checker: Checker,
  env: Environment,
  span: Span,
  global: Global,
): void {
  const { name, entry } = global;
  const { text } = name;
  if (!isBuiltinName(text)) abandon(env, span, { code: "NoSuchPrimitiveFunction", text });
  const binding = new BuiltinBinding(checker, env, span, text, global);
  if (isCubicalBuiltin(text)) return bindCubical(binding);
  const { primitive, type } = expectedOf(binding);
  if (!findPrimitive(primitive))
    abandon(env, span, { code: "Unsupported", feature: `this ${text}` });
  if (env.context.depth > 0) abandon(env, span, { code: "BuiltinInParameterisedModule", text });
  if (entry.info !== VISIBLE || name.isInstance) {
    abandon(env, span, { code: "WrongArgInfoForPrimitive", text });
  }
  const previous = checker.machine.builtins.get(text)?.name;
  if (previous) abandon(env, span, { code: "DuplicatePrimitiveBinding", builtin: text, previous });
  binding.requireType(global.type, type);
  binding.redefine(global, { kind: "primitive", primitive });
  binding.bind();
}
