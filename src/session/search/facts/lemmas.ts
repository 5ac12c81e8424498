// What the search can apply, indexed by the head of its conclusion.
import { freeVariables } from "../../../core/analysis/free-variables.ts";
import { apply, codomain, project } from "../../../core/eval/evaluate.ts";
import type { Machine } from "../../../core/eval/machine.ts";
import { asRecordType, fieldType, pathAsFunction } from "../../../core/eval/typing.ts";
import {
  type Context,
  type Global,
  type Head,
  type Value,
  Variable,
} from "../../../core/syntax/model.ts";
import { IRRELEVANT } from "../../../syntax/modality.ts";
import type { Form, Forms } from "./forms.ts";
import type { Proof, Source } from "./proof.ts";

export interface TypedValue {
  readonly value: Value;
  readonly type: Value;
}

/** `local` is a hypothesis, a constructor or a recursive call. A `hint` was named by the user. */
export type Standing = "local" | "hint" | "library";

export interface Lemma {
  readonly source: Source;
  readonly standing: Standing;
  /** A hint may need new metas each time. */
  typed(): TypedValue;
  /** The arguments of a recursive call that make it terminate, by position. */
  readonly fixed?: ReadonlyMap<number, Variable>;
  /** The caller's own arguments, which a recursive call passes on wherever they fit. */
  readonly preferred?: ReadonlyMap<number, Variable>;
  /** For an equation that follows from the hypothesis `source`. Its value is not known. */
  readonly derivation?: Proof;
}

/** How deep into nested records the fields of a conclusion are tried. */
const PROJECTION_DEPTH: Record<Standing, number> = { local: 3, hint: 3, library: 1 };

/** Of a library's conclusions only pairs are taken apart, for each law of a structure has a name. */
const MOST_LIBRARY_FIELDS = 2;

/** A lemma applied to all its arguments, then projected along `path` and applied again. */
export class Use {
  private form: Form | null = null;
  private dependencies: readonly boolean[] | null = null;

  constructor(
    readonly lemma: Lemma,
    readonly path: readonly Global[],
    /** One for each argument, but for those that are fixed. */
    readonly unknowns: readonly Variable[],
    readonly result: Head,
    private readonly index: LemmaIndex,
    /** To how many points of the interval it is applied after that, as a path. */
    readonly dimension = 0,
  ) {}

  get conclusion(): Form {
    return (this.form ??= this.index.forms.pattern(this.index.context, this.result));
  }

  /** For each unknown, whether a later type mentions it, so that its value matters. */
  get isMentioned(): readonly boolean[] {
    if (this.dependencies) return this.dependencies;
    const types = [this.result, ...this.unknowns.map(({ type }) => type)];
    const free = new Set(types.flatMap((type) => [...freeVariables(this.index.machine, type)]));
    return (this.dependencies = this.unknowns.map((unknown) => free.has(unknown)));
  }

  get hasPremises(): boolean {
    return this.isMentioned.includes(false);
  }
}

/** Null for a type that could be any. */
type Key = Global | Variable | "sort" | null;

export class LemmaIndex {
  readonly all: Use[] = [];
  private readonly byHead = new Map<Key, Use[]>();

  constructor(
    readonly machine: Machine,
    readonly forms: Forms,
    readonly context: Context,
  ) {}

  /** The uses that conclude a type with this head, which is in weak head normal form. */
  concluding(type: Head): readonly Use[] {
    const key = this.keyOf(type);
    return (key && this.byHead.get(key)) || [];
  }

  /** Those whose conclusion is one of their arguments, or is computed from them. */
  get general(): readonly Use[] {
    return this.byHead.get(null) ?? [];
  }

  add(lemma: Lemma): void {
    this.addUses(lemma, lemma.typed(), [], []);
  }

  /** The lemma as it stands, without its fields, and not indexed. */
  useOf(lemma: Lemma): Use {
    const { unknowns, type } = this.opened(lemma.typed(), lemma.fixed);
    return new Use(lemma, [], unknowns, type, this);
  }

  private opened({ value: start, type: whole }: TypedValue, fixed: Lemma["fixed"]) {
    const { machine } = this;
    const unknowns: Variable[] = [];
    let [value, type] = [start, machine.whnf(whole)];
    for (let position = 0; type.tag === "pi"; position++) {
      let variable = fixed?.get(position);
      if (!variable) {
        unknowns.push((variable = new Variable(type.binder, type.domain)));
        this.forms.unknowns.add(variable);
      }
      value = apply(value, variable.value, type.binder.info);
      type = machine.whnf(codomain(type, variable.value));
    }
    return { unknowns, value, type };
  }

  private addUses(
    lemma: Lemma,
    typed: TypedValue,
    path: Global[],
    before: Variable[],
    dimension = 0,
  ): void {
    const { machine } = this;
    const isBare = path.length === 0 && dimension === 0;
    const { value, type, ...own } = this.opened(typed, isBare ? lemma.fixed : undefined);
    const unknowns = [...before, ...own.unknowns];
    const use = new Use(lemma, path, unknowns, type, this, dimension);
    const key = this.keyOf(type);
    const isComputed = type.tag === "call" && type.global.definition.kind === "function";
    for (const each of isComputed && unknowns.length > 0 ? [key, null] : [key]) {
      if (!this.byHead.has(each)) this.byHead.set(each, []);
      this.byHead.get(each)?.push(use);
    }
    this.all.push(use);
    const line = pathAsFunction(machine, type);
    if (line !== type) this.addUses(lemma, { value, type: line }, path, unknowns, dimension + 1);
    if (dimension > 0) return;
    const fields = asRecordType(machine, type)?.definition.fields ?? [];
    if (path.length >= PROJECTION_DEPTH[lemma.standing]) return;
    if (lemma.standing === "library" && fields.length > MOST_LIBRARY_FIELDS) return;
    for (const field of fields) {
      if (field.entry.info.relevance === IRRELEVANT) continue;
      const inner = { value: project(value, field), type: fieldType(machine, field, value, type) };
      this.addUses(lemma, inner, [...path, field], unknowns);
    }
  }

  private keyOf(type: Head): Key {
    if (type.tag === "rigid") return this.forms.unknowns.has(type.variable) ? null : type.variable;
    if (type.tag === "call") return type.global;
    return type.tag === "sort" ? "sort" : null;
  }
}
