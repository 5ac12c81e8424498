// Checks one module: the entry to the elaborator.
import { CUBICAL_PRIMITIVES } from "../core/cubical/primitives.ts";
import { CubicalReduction } from "../core/cubical/reduction.ts";
import { Machine } from "../core/eval/machine.ts";
import { quote, telescopeOf } from "../core/eval/read-back.ts";
import type { Signature } from "../core/eval/signature.ts";
import { findPrimitive } from "../core/primitives/table.ts";
import type { ImportedFacts, ModuleFacts } from "../core/syntax/facts.ts";
import { Context, type Global, type Meta, type Value } from "../core/syntax/model.ts";
import { appTerm, lastVariables, piOver } from "../core/syntax/terms.ts";
import { RUN_TIME } from "../core/syntax/usage.ts";
import { decodeName, type TopScopes } from "../interface/name-codec.ts";
import type { Declaration, ScopeView } from "../scope/names/abstract.ts";
import { QName } from "../scope/names/names.ts";
import { PLAIN } from "../scope/names/scoper.ts";
import { VISIBLE } from "../syntax/arg-info.ts";
import type { Diagnostic } from "../syntax/diagnostic.ts";
import type { LanguageOptions } from "../syntax/language-options.ts";
import { reaching, type Span } from "../syntax/span.ts";
import { PATIENT } from "../unify/metas/solver.ts";
import { importBuiltins } from "./builtins/imports.ts";
import { checkFunction } from "./clauses/clauses.ts";
import { checkDeclarations, checkTopLevel, type UnitObserver } from "./declarations.ts";
import { check, checkType, infer } from "./expression/expression.ts";
import { InstanceSearch } from "./instances/instances.ts";
import { applyReflective, runTactic } from "./reflection/entry.ts";
import { Ledger, type ReloadCache, type Surroundings } from "./reuse/ledger.ts";
import { Checker, type Rules } from "./state/checker.ts";
import type { Environment } from "./state/environment.ts";
import type { Goal, OpenConstraint } from "./state/output.ts";
import type { TypeProblem } from "./state/problems.ts";

interface ModuleInput {
  /** The top-level module, and the scope at its start. */
  readonly name: QName;
  readonly scope: ScopeView;
  readonly declarations: readonly Declaration[];
  readonly options: LanguageOptions;
  readonly signature: Signature;
  /** The facts of every module that this one imports, directly or not. */
  readonly imports: readonly ImportedFacts[];
  readonly print: (checker: Checker, env: Environment, value: Value) => string;

  /** Called between units and during long computations. It may throw to give up the whole check. */
  readonly checkpoint?: () => void;
  /** Lets it reuse what an earlier load has checked. `scopes` answers for this module too. */
  readonly reuse?: { readonly cache: ReloadCache; readonly scopes: TopScopes };
}

/** What it took to check one unit. */
interface UnitCost {
  readonly unit: Declaration;
  readonly milliseconds: number;
  readonly unfoldings: number;
  readonly metas: number;
}

export interface CheckedModule {
  /** One for each unit that was checked and not reused. */
  readonly costs: readonly UnitCost[];
  readonly diagnostics: readonly Diagnostic<TypeProblem>[];
  /** In the order of the source. Unification may have solved the meta of a goal. */
  readonly goals: readonly Goal[];
  /** The unsolved metas, other than goals, and the unsolved constraints, other than their boundaries. */
  readonly metas: readonly Meta[];
  readonly constraints: readonly OpenConstraint[];
  /** In a reload, without those of the plain functions that were replayed. */
  readonly globals: readonly Global[];
  /** `Checker.resolved`, for the replayed units too; for those that meet `around`, and have no span in `except`. */
  resolved(around?: Span, except?: ReadonlySet<Span>): ReadonlyMap<object, QName>;
  /** For each unit that a reload may replay, an object that stays the same for as long as it does. */
  readonly storedUnits: ReadonlyMap<Declaration, object>;
  /** The imported declarations among `ModuleOutput.unwritten`, for the replayed units too. */
  unwritten(): Set<QName>;
  readonly facts: ModuleFacts;
  readonly checker: Checker;
  /** The environment inside the top-level module, with the scope at its start. */
  readonly env: Environment;
}

function newChecker({ signature, options, print, checkpoint }: ModuleInput): Checker {
  const machine = new Machine(
    signature,
    options,
    (name) => findPrimitive(name) ?? CUBICAL_PRIMITIVES.get(name),
  );
  machine.checkpoint = checkpoint;
  const rules: Rules = {
    check,
    infer,
    checkType,
    checkFunction,
    checkDeclarations,
    applyReflective,
    runTactic,
    searchInstance: (_, env, meta, depth) => instances.schedule(env, meta, depth),
  };
  const checker: Checker = new Checker(machine, rules, (env, value) => print(checker, env, value));
  const instances = new InstanceSearch(checker);
  machine.convertible = (left, right, type) => {
    // An attempt may answer no too readily, and the call that asks would remember that.
    machine.giveUpAttempt();
    const outcome = checker.conversion.decide(left, right, type);
    if (typeof outcome === "boolean") return outcome;
    machine.stuck(outcome.blocker);
    return false;
  };
  return checker;
}

function surroundingsOf(checker: Checker, input: ModuleInput): Surroundings | null {
  const { reuse, name, options, imports } = input;
  if (!reuse) return null;
  const facts = imports.flatMap(({ builtins, rewriteRules }) => [
    ...builtins.map(({ builtin, name }) => `${builtin} ${name.topModule} ${name.key}`),
    ...rewriteRules.map(({ rule }) => `${rule.topModule} ${rule.key}`),
  ]);
  const setting = JSON.stringify([options, facts]);
  return {
    ledger: new Ledger(checker, reuse.cache, reuse.scopes, name.topModule, setting),
    version: 0,
  };
}

export function elaborateModule(input: ModuleInput): CheckedModule {
  const { name, scope, declarations } = input;
  const checker = newChecker(input);
  const start: Environment = {
    context: Context.EMPTY,
    locals: null,
    modules: null,
    usage: RUN_TIME,
    hardErased: false,
    mode: PATIENT,
    scope,
    module: name,
    owner: { name, modifiers: PLAIN, attributes: {} },
    clause: null,
  };
  importBuiltins(checker, start, input.imports);
  if (input.options.cubical || checker.machine.builtins.has("INTERVAL"))
    checker.machine.cubical = new CubicalReduction(checker.machine);
  let env = start;
  const { machine, store } = checker;
  const costs: UnitCost[] = [];
  const observer: UnitObserver = {
    entered(inside) {
      if (inside.module === name) env = inside;
    },
    checking(unit, check) {
      input.checkpoint?.();
      const [started, { unfoldings }, metas] = [performance.now(), machine, store.nextId];
      const first = costs.length;
      check();
      // The units of a body are accounted for on their own.
      const own = (key: "milliseconds" | "unfoldings" | "metas", total: number) =>
        costs.slice(first).reduce((rest, inner) => rest - inner[key], total);
      costs.push({
        unit,
        milliseconds: own("milliseconds", performance.now() - started),
        unfoldings: own("unfoldings", machine.unfoldings - unfoldings),
        metas: own("metas", store.nextId - metas),
      });
    },
  };
  const around = surroundingsOf(checker, input);
  checkTopLevel(checker, { env, declarations }, observer, around);
  const resolved = (wanted?: Span, except?: ReadonlySet<Span>) => {
    const all = around?.ledger.resolutions ?? [];
    const due = wanted ? reaching(all, wanted) : except ? all : all.splice(0);
    for (const { span, resolve } of due) if (!except?.has(span)) resolve();
    return checker.output.resolved;
  };
  const unwritten = () => {
    const earlier = around?.ledger.unwritten.map((ref) => decodeName(ref, around.ledger.scopes));
    const names = [...checker.output.unwritten, ...(earlier ?? [])].map((each) => each.canonical);
    return new Set(names.filter(({ topModule }) => topModule !== name.topModule));
  };

  // A hole before the last field of a record is checked twice. The first time, fields are variables.
  const goals = [
    ...new Map(
      checker.output.goals.toReversed().map((goal) => [goal.hole.span.from, goal]),
    ).values(),
  ];
  goals.sort((one, other) => one.hole.span.from - other.hole.span.from);
  const { diagnostics, unsolved: metas, globals, facts } = checker.output;
  const constraints = checker.output.constraints.filter(({ isBoundary }) => !isBoundary);
  return {
    costs,
    diagnostics,
    goals,
    metas,
    constraints,
    globals,
    resolved,
    storedUnits: around?.ledger.storedUnits ?? new Map(),
    unwritten,
    facts,
    checker,
    env,
  };
}

/** What the key of a postulate that stands for an unsolved meta starts with. */
export const UNSOLVED_KEY = "@unsolved";

/** Turns the unsolved metas into postulates, so that `--allow-unsolved-metas` can export them. */
export function postulateOpenMetas({ checker, env: { module } }: CheckedModule): void {
  checker.output.open.forEach((meta, i) => {
    if (meta.solution !== null) return;
    const { context } = meta;
    const name = new QName(
      module.topModule,
      `${UNSOLVED_KEY}${i}`,
      `unsolved-${i}`,
      "postulate",
      null,
      null,
      meta.span,
    );
    const global = checker.declare(name, {
      type: piOver(telescopeOf(context), quote(context, meta.type)),
      info: VISIBLE,
      definition: { kind: "postulate" },
      attributes: {},
    });
    const infos = context.variables().map(({ binder }) => binder.info);
    checker.store.solve(meta, appTerm(global.term, lastVariables(context.depth), infos));
  });
}
