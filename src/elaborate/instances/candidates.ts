// Finds the instances that could have a given type, by its head alone.
import { mentions } from "../../core/analysis/free-variables.ts";
import { delay } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import { quote } from "../../core/eval/read-back.ts";
import {
  asRecordType,
  FIELD_INFO,
  fieldType,
  namedField,
  openPis,
} from "../../core/eval/typing.ts";
import {
  type Attributes,
  type Call,
  type Entry,
  Global,
  type Head,
  type Term,
  type Value,
  type Variable,
} from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import { appTerm, varAt } from "../../core/syntax/terms.ts";
import { variableFault } from "../../core/syntax/usage.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import { IRRELEVANCE, modalityFault, RELEVANT } from "../../syntax/modality.ts";
import {
  Application,
  globalHead,
  hiddenParameter,
  isProjection,
  localFault,
  localTerm,
} from "../application/heads.ts";
import type { Checker } from "../state/checker.ts";
import type { Environment } from "../state/environment.ts";
import { isConfined, sharedArguments } from "../state/unscoped-names.ts";
import { type Formers, InstanceIndex, type InstanceKey } from "./instance-index.ts";

export interface Candidate {
  /** A new application with no arguments of the instance's own yet. */
  readonly start: () => Application;
  readonly overlap: Attributes["overlap"];
  /** Of one that is a definition. */
  readonly name?: QName;
  /**
   * It only counts if no other candidate fits: an argument that its clause has matched, or a
   * definition whose type is still being inferred.
   */
  readonly fallback?: boolean;
}

/** The class of an instance or of a goal. `open` may still turn into any class. */
type ClassHead = Global | Variable | "open" | null;

/** Of a type in weak head normal form. Null if it is no class at all. */
export function classOf(machine: Machine, type: Head): ClassHead {
  if (machine.blockerOf(type)) return "open";
  return type.tag === "call" ? type.global : type.tag === "rigid" ? type.variable : null;
}

/** Null for a type with a visible argument, which search cannot fill. */
function classOfInstance(machine: Machine, type: Value): ClassHead {
  const { variables, result } = openPis(machine, type);
  if (variables.some(({ binder }) => binder.info.hiding === "visible")) return null;
  const target = machine.whnf(result);
  const head = classOf(machine, target);
  // The instance's own arguments may be the class, or make a stuck function compute to one.
  const computes =
    head instanceof Global && head.definition.kind === "function" && machine.sees(head);
  const isOpen = (variable: Variable) =>
    variable === head || (computes && mentions(machine, target, variable));
  return variables.some(isOpen) ? "open" : head;
}

/** What is known of the result of an instance before it is applied. */
interface Target {
  readonly head: ClassHead;
  readonly formers: Formers;
}

function isFixed(value: Head): value is Call {
  const kind = value.tag === "call" ? value.global.definition.kind : null;
  return kind === "data" || kind === "record" || kind === "postulate";
}

/** For each argument of a class that is a type or a family of them, the head that it will always have. */
function typeFormersIn(machine: Machine, type: Head): Formers {
  const { rewriting, sizedTypes, polarity } = machine.options;
  // Under these, types with different heads can be equal, or an argument can be ignored.
  if (rewriting || sizedTypes || polarity || !isFixed(type)) return [];
  return type.args.map((arg, i) => {
    const head = type.infos[i].relevance === RELEVANT ? machine.forceInline(arg) : null;
    if (!head || !isFixed(head)) return null;
    return machine.whnf(openPis(machine, head.global.type).result).tag === "sort"
      ? head.global
      : null;
  });
}

function clash(mine: Formers, theirs: Formers): boolean {
  return mine.some((former, i) => former && theirs[i] && former !== theirs[i]);
}

export class CandidateFinder {
  private readonly targets = new WeakMap<Entry, Target>();
  private readonly holdsInstances = new WeakMap<Entry, boolean>();
  private indexes = new WeakMap<readonly QName[], InstanceIndex>();
  /** The signature's `watchedChanges`, for as long as which the indexes hold. */
  private indexedAt = 0;

  constructor(private readonly checker: Checker) {}

  /** The instances of the class `wanted`, but for some that plainly do not fit its instance `goal`. */
  find(env: Environment, wanted: Global | Variable, goal: Head): Candidate[] {
    const { checker } = this;
    const { machine } = checker;
    const formers = typeFormersIn(machine, goal);
    const found: Candidate[] = [];
    const offer = (term: Term, type: Value, overlap?: Attributes["overlap"], fallback = false) => {
      const head = classOfInstance(machine, type);
      if (head !== wanted && head !== "open") return;
      found.push({ start: () => new Application(term, type), overlap, fallback });
    };

    env.context.variables().forEach(({ binder: { info }, type }, position) => {
      const level = varLevel(position);
      if (variableFault(env.usage, info, level)) return;
      const term = varAt(env.context.depth, level);
      if (info.hiding === "instance") offer(term, type);
      const seesIrrelevant =
        machine.options.irrelevantProjections || !variableFault(env.usage, IRRELEVANCE, level);
      this.offerFields(env, term, type, seesIrrelevant, offer, []);
    });
    for (let local = env.locals; local; local = local.next) {
      if (!local.isInstance || localFault(env, local)) continue;
      const isMatched = local.key instanceof LocalName && local.info.hiding === "instance";
      offer(localTerm(env, local), local.type, undefined, isMatched);
    }
    const inScope = checker.dependencies
      .askInstances(env)
      .flatMap(({ names, count }) => this.indexOf(names).lookUp(count, wanted, formers));
    const unquoted = checker.output.unquotedInstances.filter((name) => {
      const global = checker.global(name);
      return sharedArguments(checker, env, global) && !isConfined(checker, env, global);
    });
    for (const name of [...inScope, ...unquoted]) {
      const global = checker.global(name);
      const known = this.targetOf(global);
      if (known === null) continue;
      if (known.head !== "open" && (known.head !== wanted || clash(known.formers, formers)))
        continue;
      if (modalityFault(checker.machine.modalityOf(global), env.usage)) continue;
      const { definition } = checker.global(name.canonical);
      if ("owner" in definition && !machine.sees(definition.owner)) continue;
      if (env.usage.lock && hiddenParameter(checker, env, global)) continue;
      // A `{{field}}` is found through its record, or after `open R r`, and never as a projection.
      const isInstanceField =
        name.kind === "field" && checker.global(name.canonical).entry.info.hiding === "instance";
      if (isInstanceField && isProjection(machine, global)) continue;
      const start = () => globalHead(checker, env, global);
      const here = classOfInstance(machine, start().type);
      if (here !== wanted && here !== "open") continue;
      found.push({
        start,
        name,
        overlap: global.entry.attributes.overlap,

        fallback: machine.whnf(start().type).tag === "flex",
      });
    }
    return found;
  }

  private indexOf(names: readonly QName[]): InstanceIndex {
    const { watchedChanges } = this.checker.machine.signature;
    if (watchedChanges !== this.indexedAt) this.indexes = new WeakMap();
    this.indexedAt = watchedChanges;
    let index = this.indexes.get(names);
    if (!index) this.indexes.set(names, (index = new InstanceIndex(names, this.keyOf)));
    return index;
  }

  private readonly keyOf = (name: QName): InstanceKey => {
    const { checker } = this;
    const global = checker.global(name);
    if (checker.block.members.has(global)) return "later";
    const target = this.targetOf(global);
    if (!(target?.head instanceof Global)) return "any";
    checker.machine.signature.watch(global);
    return { head: target.head, formers: target.formers };
  };

  /** The head of a definition's result, which the parameters of its module may yet decide. */
  private targetOf(global: Global): Target | null {
    const { entry } = global;
    if (entry.definition.kind === "invalid") return null;
    if (this.checker.global(global.name.canonical).entry.attributes.notInstance) return null;
    let target = this.targets.get(entry);
    if (target === undefined) {
      const { machine } = this.checker;
      const result = machine.whnf(openPis(machine, global.type).result);
      const head = isFixed(result) ? classOf(machine, result) : "open";
      this.targets.set(entry, (target = { head, formers: typeFormersIn(machine, result) }));
    }
    return target;
  }

  /**
   * Offers the instance fields of a record, and those of the records inside it. An irrelevant field is
   * like an irrelevant variable bound with the record: `seesIrrelevant` says whether that is usable.
   */
  private offerFields(
    env: Environment,
    record: Term,
    type: Value,
    seesIrrelevant: boolean,
    offer: (term: Term, type: Value, overlap: Attributes["overlap"], fallback: boolean) => void,
    seen: readonly Global[],
    lacksEta = false,
  ): void {
    const { machine } = this.checker;
    const found = asRecordType(machine, machine.whnf(type));
    if (!found || (!found.definition.eta && seen.length > 0)) return;
    const owner = found.type.global;
    if ((found.definition.recursive && seen.includes(owner)) || !this.mayHoldInstances(owner))
      return;
    const isOwn = found.definition.fields.some(
      ({ name }) => name.parent && env.module.isWithin(name.parent),
    );
    const fallback = lacksEta || (!found.definition.eta && !isOwn);
    for (const field of found.definition.fields) {
      const { info, attributes } = field.entry;
      if (modalityFault(info, env.usage)) continue;
      if (info.relevance !== RELEVANT && !seesIrrelevant) continue;
      const value = delay(env.context.env, record);
      const term =
        info.relevance === RELEVANT
          ? appTerm(record, [field.field], [FIELD_INFO])
          : quote(env.context, namedField(value, found.type, field));
      const inner = fieldType(machine, field, value, found.type);
      if (info.hiding === "instance") offer(term, inner, attributes.overlap, fallback);
      this.offerFields(env, term, inner, seesIrrelevant, offer, [...seen, owner], fallback);
    }
  }

  /** False if no instance of the record type has an instance field, however deep. */
  private mayHoldInstances(record: Global): boolean {
    const { machine } = this.checker;
    const { entry } = record;
    let holds = this.holdsInstances.get(entry);
    if (holds !== undefined) return holds;
    this.holdsInstances.set(entry, true);
    const con = entry.definition.kind === "record" ? entry.definition.con : null;
    const fields = con ? openPis(machine, con.type).variables : [];
    const count = entry.definition.kind === "record" ? entry.definition.parameterCount : 0;
    holds = fields.slice(count).some(({ binder, type }) => {
      const head = machine.whnf(type);
      if (binder.info.hiding === "instance" || head.tag === "rigid") return true;
      return (
        !!asRecordType(machine, head) && head.tag === "call" && this.mayHoldInstances(head.global)
      );
    });
    this.holdsInstances.set(entry, holds);
    return holds;
  }
}
