// The definitions that one run of a metaprogram makes. They join the mutual block in hand, and so
// meet the same coverage, termination and positivity checks as written ones.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import { quote } from "../../core/eval/read-back.ts";
import { type Global, type Term, Variable } from "../../core/syntax/model.ts";
import { atCompileTime } from "../../core/syntax/usage.ts";
import { QName } from "../../scope/names/names.ts";
import { type ArgInfo, argInfo, VISIBLE } from "../../syntax/arg-info.ts";
import { erasureIf } from "../../syntax/modality.ts";
import { spanning } from "../../syntax/span.ts";
import { checkData } from "../declaration/data.ts";
import { declareMember, inDefinition, NO_CLAUSES_YET } from "../declaration/signatures.ts";
import { openSort } from "../declaration/type-former.ts";
import { declareSection } from "../expression/sections.ts";
import type { Checker } from "../state/checker.ts";
import {
  bindOpened,
  inType,
  withModuleFrame,
  withoutRevived,
  withUsage,
} from "../state/environment.ts";
import type { Member } from "../state/mutual-block.ts";
import { Abandon } from "../state/recovery.ts";
import { fail, type MacroSite } from "./syntax/macro-site.ts";
import { splice, Splicer } from "./syntax/splice.ts";
import type { Arg, Reflected, ReflectedClause } from "./syntax/syntax.ts";

/** The names that an `unquoteDecl` or `unquoteDef` promises to define. */
export interface Promised {
  readonly names: readonly QName[];
  /** Whether they have no signatures yet. */
  readonly declares: boolean;
  /** The module of the data type, for `unquoteDecl data`. */
  readonly module: QName | null;
}

export const NOTHING_PROMISED: Promised = { names: [], declares: false, module: null };

interface ReflectedConstructor {
  readonly name: QName;
  readonly erased: boolean;
  readonly type: Reflected;
}

/** How far the definition of a name has come. Only the names listed here can be given one. */
type Stage = "named" | "function" | "data" | "defined";

export class Declarer {
  /** Where the metaprogram was called, inside a module whose parameters are the whole context. */
  readonly place: MacroSite;
  /** The module of the fresh names. */
  private readonly home: QName;
  private readonly stages = new Map<QName, Stage>();
  private readonly checker: Checker;

  constructor(
    private readonly caller: MacroSite,
    private readonly promised: Promised,
  ) {
    const { checker, env, span } = caller;
    this.checker = checker;
    this.home = this.newModule("_", env.module);
    this.place = { checker, env: withModuleFrame(env, this.home), span };
    for (const name of promised.names)
      this.stages.set(name, promised.declares ? "named" : "function");
  }

  private newModule(text: string, parent: QName): QName {
    const { env, span } = this.caller;
    const { topModule, key } = this.checker.auxiliaryName(env, "unquoted", span);
    return new QName(topModule, `${key}.`, text, "module", parent, null, span);
  }

  freshName(text: string): QName {
    const { env, span } = this.caller;
    const { topModule, key } = this.checker.auxiliaryName(env, "fresh", span);
    const name = new QName(topModule, key, text, "function", this.home, null, span);
    this.stages.set(name, "named");
    return name;
  }

  private advance(name: QName, stage: Stage): void {
    const before = this.stages.get(name) ?? "named";
    this.stages.set(name, stage);
    this.checker.machine.trail.record(() => this.stages.set(name, before));
  }

  /** Whether anything has been declared or defined. */
  get started(): boolean {
    const { names, declares } = this.promised;
    const initial = (name: QName) => (!declares && names.includes(name) ? "function" : "named");
    return [...this.stages].some(([name, stage]) => stage !== initial(name));
  }

  /** Fails unless every promise has been kept and every declared function has its clauses. */
  finish(): void {
    const { checker, caller, promised } = this;
    for (const [name, stage] of this.stages) {
      if (stage === "function") fail(this.place, { code: "Unquote.MissingDefinition", name });
      if (stage === "named" && promised.names.includes(name)) {
        fail(this.place, { code: "Unquote.MissingDeclaration", name });
      }
    }
    // The module of a data type is in scope, whether or not the type was given constructors.
    if (promised.module && checker.global(promised.module).definition.kind === "invalid")
      declareSection(checker, caller.env, promised.module);
  }

  /** Takes a name for a new declaration. The written name of a constructor can be nothing else. */
  private claim(name: QName, stage: Stage, asConstructor = false): void {
    const { checker, caller, home } = this;
    const fresh = name.parent === home;
    const fits = fresh || (name.kind === "constructor") === asConstructor;
    if (this.stages.get(name) !== "named" || !fits) {
      fail(caller, { code: "Unquote.CannotDeclare", name });
    }
    this.advance(name, stage);
    if (fresh && checker.global(home).definition.kind === "invalid") {
      declareSection(checker, caller.env, home);
    }
  }

  /** A definition is no more erased than the declaration around it, even if it is made in a type. */
  private placeFor(name: QName, info: ArgInfo): MacroSite {
    const { env } = this.place;
    const { unfolds, ...transparent } = env.owner.attributes;
    const attributes = {
      ...(unfolds?.includes(name) ? env.owner.attributes : transparent),
      ...(name.isInstance && info.hiding !== "instance" && { notInstance: true }),
    };
    const outer = withUsage(env, atCompileTime(env.usage, env.hardErased));
    const owner = { ...env.owner, attributes };
    return {
      ...this.place,
      env: inDefinition(this.checker.options, { ...outer, owner, clause: null }, info),
    };
  }

  private checkType(place: MacroSite, type: Reflected): Term {
    // As in a written signature, declaring a name irrelevant revives no variable for its type.
    const outer = this.checker.options.irrelevantProjections ? place.env : this.place.env;
    const { env, expr } = splice({ ...place, env: withoutRevived(place.env, outer.usage) }, type);
    return this.checker.checkType(inType(env), expr);
  }

  declare({ info, body: name }: Arg<QName>, type: Reflected, kind: "function" | "postulate"): void {
    const { checker, caller } = this;
    if (kind === "postulate" && checker.options.safe) {
      fail(caller, { code: "SafeFlagPostulate", name });
    }
    if (info.hiding === "hidden")
      fail(caller, { code: "Unquote.CannotDeclareHiddenFunction", name });
    this.claim(name, kind === "function" ? "function" : "defined");
    const place = this.placeFor(name, info);
    const signature = {
      name,
      info: argInfo("visible", info),
      span: place.span,
    };
    const definition = kind === "function" ? NO_CLAUSES_YET : { kind };
    declareMember(checker, place.env, signature, this.checkType(place, type), definition);
    if (info.hiding === "instance" && !name.isInstance)
      checker.output.append(checker.output.unquotedInstances, name);
  }

  private memberOf(global: Global): Member {
    const member = this.checker.block.members.get(global);
    if (!member) throw new Abandon(null);
    return member;
  }

  private amend(member: Member, changes: Partial<Member>): void {
    const { block, machine } = this.checker;
    block.members.set(member.global, { ...member, ...changes });
    machine.trail.record(() => block.members.set(member.global, member));
  }

  defineFunction(name: QName, reflected: readonly ReflectedClause[]): void {
    const { checker, caller } = this;
    const { span } = caller;
    if (this.stages.get(name) !== "function") fail(caller, { code: "Unquote.CannotDefine", name });
    this.advance(name, "defined");
    const global = checker.global(name);
    const member = this.memberOf(global);
    let { env } = member;
    if (!this.promised.declares && this.promised.names.includes(name)) {
      // As with written clauses, the blocks and pragmas around the definition count.
      const { scope, owner } = caller.env;
      env = withModuleFrame({ ...env, scope, owner }, this.home);
      this.amend(member, { modifiers: owner.modifiers, span: spanning(member.span, span) });
      checker.update(global, { attributes: { ...global.entry.attributes, ...owner.attributes } });
    }
    const splicer = new Splicer({ checker, env, span });
    const clauses = splicer.clauses(reflected);
    checker.rules.checkFunction(checker, splicer.env, global, member.type, clauses, span);
  }

  declareData(name: QName, count: number, reflected: Reflected): void {
    const { checker } = this;
    this.claim(name, "data");
    const place = this.placeFor(name, VISIBLE);
    let { env } = place;
    const whole = delay(env.context.env, this.checkType(place, reflected));
    let type = whole;
    for (let i = 0; i < count; i++) {
      const pi = checker.machine.whnf(type);
      if (pi.tag !== "pi") fail(place, { code: "Unquote.TooManyParameters", count, type: whole });
      const variable = new Variable(pi.binder, pi.domain);
      env = bindOpened(env, null, variable);
      type = codomain(pi, variable.value);
    }
    const shape = { kind: "data", parameterCount: env.context.depth, constructors: null } as const;
    const signature = { name, info: VISIBLE, span: place.span };
    const term = quote(env.context, type);
    const global = declareMember(checker, env, signature, term, { ...shape, indexCount: 0 });
    // It may never be given constructors, so its sort is checked now.
    const { indices } = openSort(checker, this.memberOf(global), place.span);
    checker.update(global, { definition: { ...shape, indexCount: indices.length } });
  }

  /** The types of the constructors are in the scope of the parameters. */
  defineData(name: QName, reflected: readonly ReflectedConstructor[]): void {
    const { checker, promised } = this;
    const { env, span } = this.placeFor(name, VISIBLE);
    if (this.stages.get(name) !== "data")
      fail(this.place, { code: "Unquote.DefineDataNotData", name });
    this.advance(name, "defined");
    const member = this.memberOf(checker.global(name));
    const splicer = new Splicer({ checker, env: member.env, span });
    const constructors = reflected.map((each) => {
      this.claim(each.name, "defined", true);
      const info = argInfo("visible", erasureIf(each.erased));
      return { name: each.name, info, variables: [], type: splicer.expr(each.type), span };
    });
    this.amend(member, { env: splicer.env });
    const module =
      (name === promised.names[0] && promised.module) || this.newModule(name.text, this.home);
    const { scope, owner } = env;
    const body = { kind: "data", name, module, parameters: null, constructors } as const;
    checkData(checker, env, { ...body, modifiers: owner.modifiers, scope, span });
  }
}
