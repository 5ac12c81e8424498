// The operations of cubical type theory as code, and those that are derived from them (Coquand, Huber
// and Mörtberg, "On higher inductive types in cubical type theory", section 3).
//
// The level of a type that a rule makes up is left `UNKNOWN`. It follows from the type, and neither
// conversion nor rechecking looks at it.
import { HIDDEN, VISIBLE } from "../../syntax/arg-info.ts";
import type { Machine } from "../eval/machine.ts";
import { bug } from "../syntax/bug.ts";
import type { BuiltinName } from "../syntax/builtins.ts";
import type { End } from "../syntax/higher.ts";
import type { Call, Flex, Global, Head, Rigid, Value, Variable } from "../syntax/model.ts";
import { UNKNOWN } from "../syntax/terms.ts";
import { con } from "../syntax/values.ts";
import { applied, at, type Code, line, on, partial } from "./code.ts";
import { GenericPoints } from "./generic-point.ts";
import { type Conjunct, endOf, type Face } from "./interval.ts";
import { Restriction } from "./restriction.ts";

/** One piece of a partial element: where it is defined, and its value given the proof of that. */
export type Side = readonly [face: Code, value: (proof: Code) => Code];

/** `h` for each hidden argument and `v` for each visible one. */
export function passing(shape: string) {
  return [...shape].map((each) => (each === "h" ? HIDDEN : VISIBLE));
}

const [UNARY, BINARY] = [passing("v"), passing("vv")];
const [TRANSP, HCOMP, COMP] = [passing("hvvv"), passing("hhhvv"), passing("hvhvv")];
const [EITHER, EMPTY] = [passing("hvvhvv"), passing("hh")];

/** Whether the first argument of a value is such a level. */
export function isUnstatedLevel(value: Rigid | Flex | Call): boolean {
  return value.tag === "call" && value.args[0] === UNKNOWN && isCubicalPrimitive(value.global);
}

/** Whether a cubical module that comes with Lacuna declares it without clauses. */
export function isCubicalPrimitive({ name, definition }: Global): boolean {
  return (
    definition.kind !== "function" && /^Agda\.(Primitive|Builtin)\.Cubical\b/.test(name.topModule)
  );
}

const OPERATIONS = new WeakMap<Machine, Operations>();

export function operationsOf(machine: Machine): Operations {
  let operations = OPERATIONS.get(machine);
  if (!operations) OPERATIONS.set(machine, (operations = new Operations(machine)));
  return operations;
}

export class Operations {
  readonly points = new GenericPoints();

  constructor(readonly machine: Machine) {}

  /** For a name of the module that defines the operation in hand, or of one that it imports. */
  builtin(name: BuiltinName): Global {
    return this.machine.builtins.get(name) ?? bug(`${name} is bound with the rest of its module`);
  }

  /** `value` if it is that builtin applied to `count` arguments. */
  asCall(value: Head, name: BuiltinName, count: number): Call | null {
    const fits = value.tag === "call" && value.args.length === count;
    return fits && value.global === this.machine.builtins.get(name) ? value : null;
  }

  end(end: End): Value {
    return con(this.builtin(end ? "IONE" : "IZERO"), []);
  }

  get i0(): Value {
    return this.end(false);
  }

  get i1(): Value {
    return this.end(true);
  }

  /** The proof of `IsOne i1`. */
  get holds(): Value {
    return this.builtin("ITISONE").call;
  }

  isOne(point: Value): boolean {
    return endOf(this.machine, this.machine.whnf(point)) === true;
  }

  freshPoint(): Variable {
    return this.points.fresh(this.builtin("INTERVAL").call);
  }

  restriction(face: Face, retypes: boolean): Restriction {
    return new Restriction(
      new Map([...face].map(([variable, end]) => [variable, this.end(end)])),
      retypes,
    );
  }

  not(point: Code): Code {
    return applied(this.builtin("primINeg").call, [point], UNARY);
  }

  min(left: Code, right: Code): Code {
    return applied(this.builtin("primIMin").call, [left, right], BINARY);
  }

  max(left: Code, right: Code): Code {
    return applied(this.builtin("primIMax").call, [left, right], BINARY);
  }

  /** The face on which `point` is at `end`. */
  isAt(point: Code, end: End): Code {
    return end ? point : this.not(point);
  }

  conjunction(conjunct: Conjunct): Code {
    const parts = conjunct.map(({ atom, end }) => this.isAt(atom, end));
    return parts.length === 0 ? this.i1 : parts.reduceRight((rest, part) => this.min(part, rest));
  }

  union(faces: readonly Code[]): Code {
    return faces.length === 0 ? this.i0 : faces.reduceRight((rest, face) => this.max(face, rest));
  }

  /** The partial element of `type` that has these sides. They must agree where they overlap. */
  system(type: Code, sides: readonly Side[]): Code {
    const family = partial(() => type);
    if (sides.length === 0)
      return applied(this.builtin("ISONEEMPTY").call, [UNKNOWN, family], EMPTY);
    const [[face, value], ...rest] = sides;
    if (rest.length === 0) return partial(value);
    const others = this.union(rest.map(([each]) => each));
    const args = [UNKNOWN, face, others, family, partial(value), this.system(type, rest)];
    return applied(this.builtin("primPOr").call, args, EITHER);
  }

  transp(types: Code, constant: Code, start: Code): Code {
    return applied(this.builtin("primTransp").call, [UNKNOWN, types, constant, start], TRANSP);
  }

  /** As `transp`, in a family whose indices only follow its parameters. See `indexed.ts`. */
  transpParameters(types: Code, constant: Code, start: Code): Code {
    const { call } = this.builtin("primTranspParameters");
    return applied(call, [UNKNOWN, types, constant, start], TRANSP);
  }

  /** As `transp`, along the indices of a family alone. See `indexed.ts`. */
  reindex(types: Code, constant: Code, start: Code): Code {
    return applied(
      this.builtin("primTranspIndices").call,
      [UNKNOWN, types, constant, start],
      TRANSP,
    );
  }

  /** The transport of `start` from `i0` as far as `point`. */
  transpTo(types: Code, constant: Code, start: Code, point: Code): Code {
    const shorter = line((j) => at(types, this.min(point, j)));
    return this.transp(shorter, this.max(constant, this.not(point)), start);
  }

  /** The transport of `value` from `point` on to `i1`. `constant` holds at least where `point` does. */
  transpFrom(types: Code, constant: Code, value: Code, point: Code): Code {
    return this.transp(
      line((j) => at(types, this.max(point, j))),
      constant,
      value,
    );
  }

  /** The transport of `value` from `i1` back to `point`. */
  transpBack(types: Code, constant: Code, value: Code, point: Code): Code {
    const back = line((j) => at(types, this.max(point, this.not(j))));
    return this.transp(back, this.max(constant, point), value);
  }

  hcomp(type: Code, face: Code, tube: Code, base: Code): Code {
    return applied(this.builtin("primHComp").call, [UNKNOWN, type, face, tube, base], HCOMP);
  }

  /** The faces of a tube are the same at each point. */
  private extent(sides: (point: Code) => readonly Side[]): Code {
    return this.union(sides(UNKNOWN).map(([face]) => face));
  }

  hcompOf(type: Code, sides: (point: Code) => readonly Side[], base: Code): Code {
    return this.hcomp(
      type,
      this.extent(sides),
      line((i) => this.system(type, sides(i))),
      base,
    );
  }

  /** The sides of the box whose lid is the filler of `face`, `tube` and `base` at `point`. */
  private shortened(face: Code, tube: Code, base: Code, point: Code) {
    return (j: Code): Side[] => [
      [face, (proof) => on(at(tube, this.min(point, j)), proof)],
      [this.not(point), () => base],
    ];
  }

  hfill(type: Code, face: Code, tube: Code, base: Code, point: Code): Code {
    return this.hcompOf(type, this.shortened(face, tube, base, point), base);
  }

  comp(types: Code, face: Code, tube: Code, base: Code): Code {
    return applied(this.builtin("primComp").call, [UNKNOWN, types, face, tube, base], COMP);
  }

  compOf(types: Code, sides: (point: Code) => readonly Side[], base: Code): Code {
    return this.comp(
      types,
      this.extent(sides),
      line((i) => this.system(at(types, i), sides(i))),
      base,
    );
  }

  fill(types: Code, face: Code, tube: Code, base: Code, point: Code): Code {
    const shorter = line((j) => at(types, this.min(point, j)));
    return this.compOf(shorter, this.shortened(face, tube, base, point), base);
  }
}

const KAN_OPERATIONS = ["primTransp", "primTranspParameters", "primTranspIndices", "primHComp"];

/** Whether a definition is `transp`, a stage of it, or `hcomp`. */
export function isKanOperation({ definition }: Global): boolean {
  return definition.kind === "primitive" && KAN_OPERATIONS.includes(definition.primitive);
}
