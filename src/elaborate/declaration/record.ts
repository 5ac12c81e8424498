// Record types: the constructor, the projections and the record's module.
import { freeVariables } from "../../core/analysis/free-variables.ts";
import { someReferredSubterm } from "../../core/analysis/referents.ts";
import { delay } from "../../core/eval/evaluate.ts";
import { enterAll, Reader, telescopeOf } from "../../core/eval/read-back.ts";
import { FIELD_INFO } from "../../core/eval/typing.ts";
import {
  type Binding,
  Context,
  type Global,
  type RecordDefinition,
  type Term,
  type Variable,
} from "../../core/syntax/model.ts";
import {
  appTerm,
  binder,
  binding,
  hidden,
  LAST_VARIABLE,
  lastVariables,
  piOver,
  piTerm,
  shiftTerm,
  withInfo,
} from "../../core/syntax/terms.ts";
import { sort as sortValue } from "../../core/syntax/values.ts";
import type { Declaration, TelescopeItem } from "../../scope/names/abstract.ts";
import { argInfo, infoWithin, VISIBLE } from "../../syntax/arg-info.ts";
import { erasureIf, IRRELEVANCE, IRRELEVANT } from "../../syntax/modality.ts";
import { isProp, isProposition } from "../../unify/sorts/sorts.ts";
import { generalizeType } from "../constraints/generalize.ts";
import { checkTelescopeItem } from "../expression/binders.ts";
import { declareSection } from "../expression/sections.ts";
import type { Checker } from "../state/checker.ts";
import {
  bindVariable,
  enterModule,
  type Environment,
  inType,
  refine,
} from "../state/environment.ts";
import { abandon } from "../state/recovery.ts";
import { declaredInfo } from "./signatures.ts";
import {
  openSort,
  overParameters,
  requireAtRunTime,
  requireFits,
  resumeSignature,
} from "./type-former.ts";

type RecordDeclaration = Declaration & { readonly kind: "record" };

function checkFields(
  checker: Checker,
  outer: Environment,
  declaration: RecordDeclaration,
): Environment {
  const checkItem = (env: Environment, item: TelescopeItem): Environment => {
    const variables = declaration.fieldVariables[env.context.depth - outer.context.depth] ?? [];
    if (item.kind === "let" || !item.type || variables.length === 0) {
      return checkTelescopeItem(checker, env, item, inType);
    }
    const { type } = item;
    const check = (inner: Environment) => checker.checkType(inType(inner), type);
    return checkTelescopeItem(
      checker,
      env,
      item,
      inType,
      () => generalizeType(checker, env, variables, type.span, check).term,
    );
  };
  return declaration.telescope.reduce(checkItem, outer);
}

/** Checks all but the record's own declarations, and gives the environment for those. */
export function checkRecord(
  checker: Checker,
  outer: Environment,
  declaration: RecordDeclaration,
): Environment {
  const { machine, options } = checker;
  const { name, induction, span } = declaration;
  const member = resumeSignature(checker, outer, declaration);
  const { global: owner, env } = member;
  const { indices, sort } = openSort(checker, member, span);
  if (indices.length > 0) abandon(env, member.span, { code: "ShouldBeASort", type: member.type });

  const parameterCount = env.context.depth;
  const inner = checkFields(checker, env, declaration).context;
  const telescope = telescopeOf(inner, parameterCount);
  // Whether the record is a proposition must be known now, for that restricts its fields.
  if (options.prop && machine.blockerOf(machine.whnf(sort))) {
    const level = checker.newMeta(env, "plain", checker.builtin(env, span, "LEVEL").call, span);
    checker.requireSubtype(env, span, sort, sortValue("Set", level.flex));
  }
  const shape = machine.whnf(sort);
  for (const { type, binder } of inner.variables(parameterCount)) {
    requireFits(
      checker,
      env,
      owner,
      type,
      sort,
      (declaration.namedConstructor && declaration.constructorName.site) || span,
    );
    const proof = binder.info.relevance === IRRELEVANT || isProposition(checker.conversion, type);
    if (shape.tag === "sort" && isProp(shape) && !proof) {
      abandon(env, span, { code: "ConstructorDoesNotFitInData", name, type, sort });
    }
  }

  const parameterInfos = env.context.variables().map((variable) => variable.binder.info);
  const selfType = (under: number) =>
    appTerm(owner.term, lastVariables(parameterCount, under), parameterInfos);
  const infos = telescope.map((entry) => entry.binder.info);
  const con = checker.declare(declaration.constructorName, {
    type: overParameters(env, piOver(telescope, selfType(telescope.length))),
    info: declaredInfo(env, VISIBLE),
    definition: {
      kind: "constructor",
      owner,
      parameterCount,
      infos,
      forced: infos.map(() => false),
    },
    attributes: {},
  });
  requireAtRunTime(checker, env, con, name.site ?? span);
  const self = binding(binder("r", VISIBLE), selfType(0));
  const fields = declareProjections(checker, env, declaration, owner, self, inner);

  const coinductive = induction === "coinductive";
  if (coinductive && declaration.eta)
    checker.output.report("warning", env, span, { code: "CoinductiveEtaRecord", name });
  if (declaration.patternDirective && (coinductive || declaration.eta))
    checker.output.report("warning", env, span, {
      code: "UselessPatternDeclarationForRecord",
      name,
    });
  if (coinductive && !options.guardedness && !options.sizedTypes) {
    checker.output.report("warning", env, span, { code: "NoGuardednessFlag", name });
  }
  // Until the block is complete, a record that mentions an unfinished part of it may be recursive.
  const unfinished = (global: Global) =>
    checker.block.members.has(global) && mayLeadBack(checker, global, owner);
  const recursive = someReferredSubterm(
    telescope.map(({ type }) => type),
    name.topModule,
    (part) => part.tag === "global" && unfinished(part.global),
  );
  const undecided = recursive || (checker.block.hasSeveral && !env.clause);
  const declaredEta = coinductive ? false : declaration.eta;
  const eta = declaredEta ?? (options.etaEquality && !undecided);
  const definition: RecordDefinition = {
    kind: "record",
    parameterCount,
    con,
    fields,
    namedConstructor: declaration.namedConstructor,
    eta,
    coinductive,
    recursive,
    matchable:
      eta ||
      (!coinductive &&
        (declaration.patternDirective || (declaration.eta === null && options.etaEquality))),
  };
  checker.update(owner, { definition, attributes: env.owner.attributes });
  checker.block.records.set(owner, { ...declaration, eta: declaredEta });

  const parameters = hidden(telescopeOf(env.context)).map((entry, i) => {
    if (i < outer.context.depth) return entry;
    // What the module defines may use a parameter in any way, whatever the fields do.
    const { info } = entry.binder;
    const erased = info.erased || options.eraseRecordParameters;
    const inside = argInfo(info.hiding, { ...info, erased, polarity: "mixed" });
    return binding(withInfo(entry.binder, inside), entry.type, entry.tactic);
  });
  const context = enterAll(Context.EMPTY, parameters);
  const moved = refine(env, {
    context,
    prefix: Context.EMPTY,
    images: context.env,
    originals: context.env,
  });
  // All values of a record with eta and only irrelevant fields are equal, so its module ignores them.
  const isIgnored =
    eta && infos.length > 0 && infos.every(({ relevance }) => relevance === IRRELEVANT);
  const inside = bindVariable(
    { ...moved, usage: env.usage },
    null,
    isIgnored ? binding(withInfo(self.binder, argInfo("visible", IRRELEVANCE)), self.type) : self,
    delay(context.env, self.type),
  );
  declareSection(checker, inside, declaration.module);
  return enterModule(inside, declaration.module);
}

function mayLeadBack(checker: Checker, global: Global, owner: Global): boolean {
  const { definition } = global;
  if (global === owner) return true;
  if (definition.kind === "function")
    return definition.origin.kind === "declared" && checker.block.members.size > 1;
  return definition.kind === "data" || definition.kind === "record";
}

/** The type of a later field is given only the fields that it mentions, or a record would be quadratic. */
const MANY_FIELDS = 32;

function declareProjections(
  checker: Checker,
  env: Environment,
  declaration: RecordDeclaration,
  owner: Global,
  self: Binding,
  inner: Context,
): Global[] {
  const fields = declaration.fields.map((name) => checker.global(name));
  const projected = fields.map((field) => appTerm(LAST_VARIABLE, [field.field], [FIELD_INFO]));
  const written = declaration.telescope.flatMap((item) =>
    item.kind === "let" ? [] : item.binders,
  );
  const parameterCount = env.context.depth;
  const variables = inner.variables(parameterCount);
  const projectionOf = new Map(variables.map((variable, index) => [variable, projected[index]]));
  const withMentioned = ({ type }: Variable): Term => {
    const reader = new Reader(checker.machine, env.context);
    const mentioned = [...freeVariables(checker.machine, type)].flatMap((variable) => {
      const projection = projectionOf.get(variable);
      if (projection) reader.bind(variable);
      return projection ?? [];
    });
    return shiftTerm(1, mentioned, reader.read(type));
  };
  telescopeOf(inner, parameterCount).forEach(({ binder: { info }, type }, index) => {
    const result =
      index < MANY_FIELDS
        ? shiftTerm(1, projected.slice(0, index), type)
        : withMentioned(variables[index]);
    checker.declare(fields[index].name, {
      type: overParameters(env, piTerm(self.binder, self.type, result)),
      info: infoWithin(erasureIf(env.hardErased), info),
      definition: { kind: "projection", owner, parameterCount, index },
      attributes: written[index].overlap ? { overlap: "FIELD" } : {},
    });
  });
  return fields;
}
