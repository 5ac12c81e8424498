// Takes needless lambdas out of a proof: `λ x y → f a x y` is `f a`.
import { mentions } from "../../../core/analysis/free-variables.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import type { Variable } from "../../../core/syntax/model.ts";
import { asVariable } from "../../../core/syntax/values.ts";
import { type Argument, matches, partsOf, type Projection, type Proof } from "../facts/proof.ts";

function variableOf(machine: Machine, proof: Proof): Variable | null {
  if (proof.kind === "value") return asVariable(machine.force(proof.value));
  const isBare = proof.kind === "apply" && proof.spine.length === 0;
  return isBare && proof.source.kind === "variable" ? proof.source.variable : null;
}

function uses(machine: Machine, proof: Proof, variable: Variable): boolean {
  return partsOf(proof).some((part) =>
    part.kind === "value"
      ? mentions(machine, part.value, variable)
      : part.kind === "apply" &&
        part.source.kind === "variable" &&
        part.source.variable === variable,
  );
}

function contracted(machine: Machine, parameters: readonly Variable[], body: Proof): Proof {
  if (body.kind === "lambda" && !partsOf(body).some(matches))
    return contracted(machine, [...parameters, ...body.parameters], body.body);
  if (body.kind !== "apply") return { kind: "lambda", parameters, body };
  const passes = (parameter: Variable, each: Argument | Projection) =>
    "proof" in each &&
    each.binder.info === parameter.binder.info &&
    variableOf(machine, each.proof) === parameter;
  // Hidden parameters that come first are bound and passed on without being written.
  for (const [kept, first] of parameters.entries()) {
    const dropped = parameters.slice(kept);
    const at = body.spine.length - dropped.length;
    if (first.binder.info.hiding !== "visible" || at < 0) continue;
    const rest: Proof = { ...body, spine: body.spine.slice(0, at) };
    if (dropped.every((each, i) => passes(each, body.spine[at + i]) && !uses(machine, rest, each)))
      return kept === 0
        ? rest
        : { kind: "lambda", parameters: parameters.slice(0, kept), body: rest };
  }
  return { kind: "lambda", parameters, body };
}

export function shortened(machine: Machine, proof: Proof): Proof {
  const inner = (part: Proof) => shortened(machine, part);
  switch (proof.kind) {
    case "value":
    case "absurd":
      return proof;
    case "apply":
      return {
        ...proof,
        spine: proof.spine.map((each) =>
          "proof" in each ? { ...each, proof: inner(each.proof) } : each,
        ),
      };
    case "lambda":
      return contracted(machine, proof.parameters, inner(proof.body));
    case "split":
      return {
        ...proof,
        branches: proof.branches.map((each) => ({ ...each, body: inner(each.body) })),
      };
    case "rewrite":
      return { ...proof, equation: inner(proof.equation), body: inner(proof.body) };
    case "with":
      return { ...proof, scrutinee: inner(proof.scrutinee), body: inner(proof.body) };
  }
}
