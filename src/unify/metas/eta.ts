// Undoes eta expansion, so that a variable in disguise still counts as a variable.
import { mentions } from "../../core/analysis/free-variables.ts";
import { lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { etaRecordOf } from "../../core/syntax/definitions.ts";
import { type Head, type Value, Variable } from "../../core/syntax/model.ts";
import { UNTYPED } from "../../core/syntax/terms.ts";
import { asVariable, rigid } from "../../core/syntax/values.ts";
import { PATH_ARGUMENT } from "../../syntax/arg-info.ts";
import { modalityIndex } from "../../syntax/modality.ts";
/** The value with `λ x → f x` contracted to `f`, when `f` starts with a variable. */
export function contracted(machine: Machine, value: Value): Head {
  const head = machine.whnf(value);
  if (head.tag !== "lam") return head;
  const bound = new Variable(head.binder, UNTYPED);
  const body = contracted(machine, lambdaBody(head, bound.value));
  if (body.tag !== "rigid" || body.variable === bound || body.args.length === 0) return head;
  const rest = body.args.slice(0, -1);
  // `λ y → f y` has another type than `f` if only one of the two ignores its argument.
  if (modalityIndex(body.infos[rest.length]) !== modalityIndex(head.binder.info)) return head;
  // Nor is a path a function from the interval.
  if ((body.infos[rest.length] === PATH_ARGUMENT) !== (head.binder.info === PATH_ARGUMENT))
    return head;
  const last = contractedRecord(machine, contracted(machine, body.args[rest.length]));
  if (asVariable(last) !== bound || rest.some((arg) => mentions(machine, arg, bound))) return head;
  return rigid(body.variable, rest, body.infos.slice(0, -1));
}

/** The value with `r .fst , r .snd` contracted to `r`, when `r` is a variable. */
function contractedRecord(machine: Machine, value: Head): Head {
  const record = value.tag === "con" ? etaRecordOf(value.global) : null;
  if (value.tag !== "con" || !record || value.args.length !== record.fields.length) return value;
  const owners = value.args.map((arg, i) => {
    const part = machine.whnf(arg);
    const projects =
      part.tag === "rigid" && part.args.length === 1 && part.args[0] === record.fields[i].field;
    return projects ? part.variable : null;
  });
  return owners[0] && owners.every((each) => each === owners[0]) ? owners[0].value : value;
}
