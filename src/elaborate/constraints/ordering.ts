// The telescope of a generalisation: the variables that a type mentions, and the metas in their types.
import { walk } from "../../core/analysis/free-variables.ts";
import { DeepReader } from "../../core/eval/read-back.ts";
import { AMBIENT_LEVEL, isHidden } from "../../core/syntax/cohesion.ts";
import { type Binding, type Blocker, Meta, type Value, Variable } from "../../core/syntax/model.ts";
import type { MetaId } from "../../core/syntax/numbers.ts";
import { binder, binding } from "../../core/syntax/terms.ts";
import type { QName } from "../../scope/names/names.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import {
  composed,
  CRISPNESS,
  type Modality,
  modalityFault,
  UNRESTRICTED,
} from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { blockersIn } from "../../unify/metas/comparer.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";

export interface Mention {
  readonly name: QName;
  readonly nested: readonly Meta[];
  /** How each of those is declared. */
  readonly modalities: ReadonlyMap<Meta, Modality>;
  readonly variable: Variable;
}

/** A generalised variable, with the name that mentions it if there is one. */
export interface Placed {
  readonly entry: Binding;
  readonly name: QName | null;
  /** It only holds the place of a meta, which is made anew and not bound. */
  readonly staysOpen: boolean;
}

/**
 * Puts variables and metas in order, each after what its type needs, and otherwise the older first.
 * Users bind these arguments by position, so the order must be Agda's.
 */
export class Ordering {
  readonly generalized: Placed[] = [];
  readonly reader: DeepReader;
  /** A meta in the solution of the meta `x.A` is named `x.A.1`, and so on. */
  private readonly names = new Map<Meta, string>();
  private readonly started = new Set<Variable>();
  private readonly placeHolders = new Set<Variable>();

  constructor(
    private readonly checker: Checker,
    private readonly env: Environment,
    private readonly mentions: readonly Mention[],
    private readonly firstMeta: MetaId,
    private readonly span: Span,
    private readonly leftOpen: ReadonlySet<Blocker>,
  ) {
    this.reader = new DeepReader(checker.machine, env.context);
    const nested = mentions.flatMap((each) => each.nested);
    for (const meta of nested) this.names.set(meta, meta.hint);
    for (const { hint, flex } of nested) {
      const parts = blockersIn(checker.machine, flex)
        .filter((each) => each instanceof Meta)
        .sort((one, other) => one.id - other.id);
      const alone = checker.machine.force(flex).tag === "flex";
      parts.forEach((meta, i) => {
        if (!this.names.has(meta)) this.names.set(meta, alone ? hint : `${hint}.${i + 1}`);
      });
    }
  }

  placeMeta(meta: Meta): void {
    const { checker, env } = this;
    if (
      meta.solution !== null ||
      meta.kind === "goal" ||
      meta.kind === "sort" ||
      meta.kind === "guard"
    )
      return;
    if (meta.horizon < this.firstMeta || !env.context.startsWith(meta.context)) return;
    const info = argInfo(meta.kind === "instance" ? "instance" : "hidden", this.modalityOf(meta));
    const variable = new Variable(
      binder(this.names.get(meta) ?? (meta.hint || "_"), info, null),
      meta.type,
    );
    variable.ambient = true;
    variable.since = this.firstMeta;
    if (this.leftOpen.has(meta)) this.placeHolders.add(variable);
    checker.store.solve(meta, { tag: "ambient", variable });
    this.place(variable);
  }

  /** A meta that stands for several declared variables is as usable as the most usable of them. */
  private modalityOf(meta: Meta): Modality {
    const declared = this.mentions
      .flatMap(({ modalities }) => [...modalities])
      .filter(([{ flex }]) => {
        const solved = this.checker.machine.force(flex);
        return solved.tag === "flex" && solved.meta === meta;
      })
      .map(([, modality]) => modality);
    const isWeakest = (one: Modality) => declared.every((other) => !modalityFault(one, other));
    const isCrisp = isHidden(meta.usage.lock, "continuous", AMBIENT_LEVEL);
    return composed(declared.find(isWeakest) ?? UNRESTRICTED, isCrisp ? CRISPNESS : UNRESTRICTED);
  }

  placeAllIn(value: Value): void {
    const needed = new Set<Meta | Variable>();
    walk(this.checker.machine, value, (part) => {
      if (part.tag === "flex") needed.add(part.meta);
      else if (part.tag === "rigid" && part.variable.ambient) needed.add(part.variable);
      return true;
    });
    const age = (part: Meta | Variable) => (part instanceof Meta ? part.id : part.before - 0.5);
    for (const each of [...needed].sort((one, other) => age(one) - age(other))) {
      if (each instanceof Meta) this.placeMeta(each);
      else this.place(each);
    }
  }

  place(variable: Variable): void {
    const { reader } = this;
    if (reader.levelOf(variable) >= 0) return;
    if (this.started.has(variable))
      abandon(this.env, this.span, { code: "GeneralizeCyclicDependency" });
    this.started.add(variable);
    this.placeAllIn(variable.type);
    const name = this.mentions.find((each) => each.variable === variable)?.name ?? null;
    const entry = binding(variable.binder, reader.read(variable.type));
    this.generalized.push({ entry, name, staysOpen: this.placeHolders.has(variable) });
    reader.bind(variable);
  }
}
