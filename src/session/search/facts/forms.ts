// Normal forms as first-order trees. Equal ones are one object, so they serve as keys, and they are
// matched without the cost of unification. A form only guides the search, and proves nothing.
import { apply, applySpine, codomain, delay } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { DeepReader, OutOfScope } from "../../../core/eval/read-back.ts";
import { FIELD_INFO, headOf, type Neutral, prefixOf } from "../../../core/eval/typing.ts";
import { constructorOf } from "../../../core/syntax/definitions.ts";
import { normalLevel } from "../../../core/syntax/level.ts";
import {
  type Call,
  type Con,
  type Context,
  Global,
  type Head,
  type Meta,
  NO_ARGS,
  type Term,
  type Value,
  Variable,
} from "../../../core/syntax/model.ts";
import { binder, lamOver, levelOf, UNKNOWN, UNTYPED } from "../../../core/syntax/terms.ts";
import { con, sort } from "../../../core/syntax/values.ts";
import { type ArgInfo, VISIBLE } from "../../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../../syntax/modality.ts";
import { blockersIn } from "../../../unify/metas/comparer.ts";
import { type Clock, TOO_COSTLY } from "./clock.ts";

/**
 * - `rigid`: a variable, postulate, type or literal, which nothing can turn into something else.
 * - `stuck`: a function that does not reduce yet.
 * - `projection`: its first argument is the record.
 * - `unknown`: a meta, or an argument of a lemma.
 * - `loose`: something that may be equal to what looks different, such as a function or a level.
 */
export type FormKind = "con" | "rigid" | "stuck" | "projection" | "pi" | "unknown" | "loose";

export interface Form {
  readonly id: number;
  readonly kind: FormKind;
  readonly head: Global | Variable | Meta | string;
  readonly args: readonly Form[];
  readonly infos: readonly ArgInfo[];
  /** Of its visible parts. */
  readonly size: number;
  /** Whether it has an unknown in it. It is then not shared, and its value is of no use. */
  readonly isOpen: boolean;
  readonly value: Value;
}

/** The parts of one value that are normalised, and those of one snapshot. */
const MOST_PARTS = 1500;
const LARGEST_SNAPSHOT = 5000;

/** Larger numbers stay literals. */
const LARGEST_UNARY = 40n;

class Snapshot extends DeepReader {
  private left = LARGEST_SNAPSHOT;

  protected override readHead(value: Head): Term {
    if (--this.left < 0) throw TOO_COSTLY;
    return super.readHead(value);
  }
}

/** A value of `context` with the solutions in it written out, so that it survives an undo. */
export function snapshot(machine: Machine, context: Context, value: Value): Value {
  return delay(context.env, new Snapshot(machine, context).read(value));
}

/** `λ variables → body`, for variables that are in no context. */
export function abstracted(
  machine: Machine,
  context: Context,
  variables: readonly Variable[],
  body: Value,
): Value {
  const reader = new Snapshot(machine, context);
  for (const variable of variables) reader.bind(variable);
  return delay(
    context.env,
    lamOver(
      variables.map(({ binder }) => binder),
      reader.read(body),
    ),
  );
}

/** The value of `form` with other arguments. Only for a form that has no binder at its top. */
export function rebuilt({ kind, head, infos }: Form, args: readonly Value[]): Value {
  if (head instanceof Variable) return applySpine(head.value, args, infos);
  if (!(head instanceof Global)) return UNTYPED;
  if (kind === "con") return con(head, args);
  if (kind !== "projection") return applySpine(head.call, args, infos);
  return applySpine(args[0], [head.field, ...args.slice(1)], [FIELD_INFO, ...infos.slice(1)]);
}

export const canRebuild = ({ kind, head }: Form): boolean =>
  typeof head !== "string" && kind !== "unknown";

/** A record such as a monoid is named, not taken apart: it is mostly proofs. */
function isStructure({ global }: Con): boolean {
  const { definition } = constructorOf(global).owner;
  return definition.kind === "record" && definition.fields.length > 2;
}

export class Forms {
  /** The variables that stand for the arguments of lemmas. */
  readonly unknowns = new WeakSet<Variable>();
  private readonly shared = new Map<string, Form>();
  private readonly numbers = new Map<Form["head"], number>();
  /** One variable for each depth of binders, so that the names of bound variables do not count. */
  private readonly bound: Variable[] = [];
  private partsLeft = 0;
  private opaques = 0;
  private isPattern = false;

  constructor(
    private readonly machine: Machine,
    private readonly clock: Clock,
  ) {}

  /** The form of a value of `context`. */
  of(context: Context, value: Value): Form {
    this.partsLeft = MOST_PARTS;
    return this.read(context, value, 0);
  }

  /** As `of`, for a value that has `unknowns` in it. */
  pattern(context: Context, value: Value): Form {
    this.isPattern = true;
    try {
      return this.of(context, value);
    } finally {
      this.isPattern = false;
    }
  }

  /** The form of `whole` with other arguments, which may let it compute. */
  withArguments(context: Context, whole: Form, args: readonly Form[]): Form {
    const value = rebuilt(
      whole,
      args.map((arg) => arg.value),
    );
    const isInert =
      whole.kind === "stuck" ? this.machine.whnf(value) === value : whole.kind !== "projection";
    const isNormal = isInert && whole.kind !== "loose" && this.machine.rewrite === null;
    return isNormal
      ? this.make(whole.kind, whole.head, args, whole.infos, () => value)
      : this.of(context, value);
  }

  /** `whole` with other arguments, as it stands. It is only good for its value. */
  unevaluated(whole: Form, args: readonly Form[]): Form {
    const after = { ...whole, args };
    return { ...after, value: rebuilt(whole, valuesOf(after)) };
  }

  /** `whole` with `by` for each `part`, but for those under a binder. */
  replaced(context: Context, whole: Form, part: Form, by: Form): Form {
    if (whole === part) return by;
    if (!canRebuild(whole)) return whole;
    const args = whole.args.map((arg) => this.replaced(context, arg, part, by));
    const isSame = args.every((arg, i) => arg === whole.args[i]);
    return isSame ? whole : this.withArguments(context, whole, args);
  }

  private make(
    kind: FormKind,
    head: Form["head"],
    args: readonly Form[],
    infos: readonly ArgInfo[],
    value: (form: Form) => Value,
  ): Form {
    let number = this.numbers.get(head);
    if (number === undefined && kind !== "unknown")
      this.numbers.set(head, (number = this.numbers.size));
    let [key, size, isOpen] = [`${number}${kind[0]}`, 1, kind === "unknown"];
    for (let i = 0; i < args.length; i++) {
      if (infos[i].relevance !== IRRELEVANT) key += ` ${args[i].id}`;
      if (infos[i].hiding === "visible") size += args[i].size;
      isOpen ||= args[i].isOpen;
    }
    const known = isOpen ? undefined : this.shared.get(key);
    if (known) return known;
    const id = isOpen ? -1 : this.shared.size;
    const form = { id, kind, head, args, infos, size, isOpen, value: UNTYPED as Value };
    if (isOpen) return form;
    form.value = value(form);
    this.shared.set(key, form);
    this.clock.remember();
    return form;
  }

  /** A part that is too large, or too slow to compute, is left as it is and equals no other. */
  private read(context: Context, value: Value, depth: number): Form {
    try {
      if (--this.partsLeft >= 0) return this.normalized(context, value, depth);
    } catch (error) {
      if (error !== TOO_COSTLY) throw error;
    }
    const isOpen = this.isPattern || blockersIn(this.machine, value).length > 0;
    const saved = () => (depth === 0 ? this.saved(context, value) : value);
    return this.make(
      isOpen ? "unknown" : "loose",
      `opaque ${this.opaques++}`,
      NO_ARGS,
      NO_ARGS,
      saved,
    );
  }

  private normalized(context: Context, start: Value, depth: number): Form {
    const { machine } = this;
    const folded = machine.forceInline(start);
    let value = machine.whnf(folded);
    if (value.tag === "nat" && value.value <= LARGEST_UNARY) value = machine.constructorForm(value);
    const whole = value;
    // What stands under a binder is never taken out of it, and needs no value of its own.
    const saved = () => (depth === 0 ? this.saved(context, whole) : whole);
    switch (value.tag) {
      case "con": {
        if (folded.tag === "call" && isStructure(value))
          return this.neutral(context, folded, depth, true);
        const { infos } = constructorOf(value.global);
        const args = this.readAll(context, value.args, infos, depth);
        return this.make("con", value.global, args, infos, (form) =>
          con(form.head as Global, valuesOf(form)),
        );
      }
      case "rigid":
        return this.neutral(context, value, depth, false);
      case "call": {
        const info = lackedArgument(value);
        return info && machine.sees(value.global)
          ? this.lambda(context, value, info, depth)
          : this.neutral(context, value, depth, false);
      }
      case "flex":
        return this.make("unknown", value.meta, NO_ARGS, NO_ARGS, saved);
      case "lam":
        return this.lambda(context, value, value.binder.info, depth);
      case "pi": {
        const domain = this.read(context, value.domain, depth);
        const body = this.read(context, codomain(value, this.boundAt(depth)), depth + 1);
        const { hiding, relevance } = value.binder.info;
        const head = `Π${depth} ${hiding} ${relevance}`;
        return this.make("pi", head, [domain, body], [VISIBLE, VISIBLE], saved);
      }
      case "sort": {
        const level = this.read(context, value.level, depth);
        const { kind } = value;
        return this.make("loose", kind, [level], [VISIBLE], () => sort(kind, level.value));
      }
      case "level": {
        const { constant, atoms, offsets } = normalLevel(value, (atom) => machine.whnf(atom));
        const args = atoms.map((atom) => this.read(context, atom, depth));
        if (args.length === 1 && constant === 0) return args[0];
        const infos = args.map(() => VISIBLE);
        const fromParts = (form: Form) => levelOf(constant, valuesOf(form), offsets);
        return this.make("loose", `level ${constant} ${offsets.join()}`, args, infos, fromParts);
      }
      case "nat":
        return this.make("loose", `#${value.value}`, NO_ARGS, NO_ARGS, saved);
      case "literal": {
        const text = typeof value.value === "object" ? null : `${value.kind} ${value.value}`;
        const name = value.kind === "name" ? `name ${value.value.qualified}` : "meta";
        return this.make("rigid", text ?? name, NO_ARGS, NO_ARGS, saved);
      }
      case "field":
      case "unknown":
      case "untyped":
        return this.make("loose", "_", NO_ARGS, NO_ARGS, saved);
    }
  }

  /** Functions are equal up to eta: `λ x → f x` has the form of `f`, and `g ∘ f` that of a lambda. */
  private lambda(context: Context, value: Head, info: ArgInfo, depth: number): Form {
    const bound = this.boundAt(depth);
    const body = this.read(context, apply(value, bound, info), depth + 1);
    const { kind, head, args, infos } = body;
    const isBound = (form: Form) => form.head === this.bound[depth] && form.args.length === 0;
    const others = args.slice(0, -1);
    const contracts =
      canRebuild(body) &&
      args.length > Number(kind === "projection") &&
      isBound(args[args.length - 1]) &&
      head !== this.bound[depth] &&
      others.every((arg) =>
        [...subforms(arg)].every(
          (part) => part.head !== this.bound[depth] && part.kind !== "pi" && !isLambda(part),
        ),
      );
    if (contracts)
      return this.make(kind, head, others, infos.slice(0, -1), (form) =>
        rebuilt(form, valuesOf(form)),
      );
    return this.make("loose", `λ${depth}`, [body], [VISIBLE], () =>
      depth === 0 ? this.saved(context, value) : value,
    );
  }

  /** In a pattern, a value may mention an unknown that its form has lost, and is then out of scope. */
  private saved(context: Context, value: Value): Value {
    try {
      return snapshot(this.machine, context, value);
    } catch (error) {
      if (this.isPattern && error instanceof OutOfScope) return UNTYPED;
      throw error;
    }
  }

  private boundAt(depth: number): Value {
    return (this.bound[depth] ??= new Variable(binder("z", VISIBLE), UNTYPED)).value;
  }

  private readAll(
    context: Context,
    values: readonly Value[],
    infos: readonly ArgInfo[],
    depth: number,
  ): Form[] {
    return values.map((value, i) =>
      infos[i].relevance === IRRELEVANT
        ? this.ignored(context, value, depth)
        : this.read(context, value, depth),
    );
  }

  /** An irrelevant argument is no part of the key, and its value is only kept for printing. */
  private ignored(context: Context, value: Value, depth: number): Form {
    const isKept = depth === 0 && blockersIn(this.machine, value).length === 0;
    const leaf = this.make("loose", "_", NO_ARGS, NO_ARGS, () => UNKNOWN);
    return isKept ? { ...leaf, value: this.saved(context, value) } : leaf;
  }

  private neutral(context: Context, value: Neutral, depth: number, isLoose: boolean): Form {
    const fromParts = (form: Form) => rebuilt(form, valuesOf(form));
    const at = value.args.findLastIndex(({ tag }) => tag === "field");
    const last = value.args[at];
    if (last?.tag === "field") {
      const infos = [VISIBLE, ...value.infos.slice(at + 1)];
      const parts = [prefixOf(value, at), ...value.args.slice(at + 1)];
      const args = this.readAll(context, parts, infos, depth);
      return this.make("projection", last.global, args, infos, fromParts);
    }
    const bare = headOf(value);
    if (bare.tag === "flex") return this.read(context, bare, depth);
    const head = bare.tag === "rigid" ? bare.variable : bare.global;
    const args = this.readAll(context, value.args, value.infos, depth);
    return this.make(isLoose ? "loose" : this.kindOf(head), head, args, value.infos, fromParts);
  }

  private kindOf(head: Variable | Global): FormKind {
    if (head instanceof Variable) return this.unknowns.has(head) ? "unknown" : "rigid";
    const { kind } = head.definition;
    return kind === "function" || kind === "primitive" || kind === "projection" ? "stuck" : "rigid";
  }
}

/** How the next argument is passed, if a function that matches on nothing lacks one. */
function lackedArgument({ global: { definition }, args }: Call): ArgInfo | undefined {
  const clause = definition.kind === "function" && definition.reduces && definition.clauses.at(0);
  const isPlain =
    clause && clause.patterns.every((pattern) => pattern.tag === "var" && !pattern.absurd);
  return isPlain ? clause.infos.at(args.length) : undefined;
}

const isLambda = ({ head }: Form): boolean => typeof head === "string" && head.startsWith("λ");

const valuesOf = ({ args }: Form): Value[] => args.map(({ value }) => value);

/** The form and its parts, the outermost first. */
export function* subforms(form: Form): Generator<Form> {
  yield form;
  for (const arg of form.args) yield* subforms(arg);
}
