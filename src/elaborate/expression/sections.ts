// Modules with their telescopes, and module applications.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import { telescopeOf } from "../../core/eval/read-back.ts";
import { openPis } from "../../core/eval/typing.ts";
import { sectionOf } from "../../core/syntax/definitions.ts";
import { type SectionDefinition, Variable } from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import { binder as newBinder, piOver, UNTYPED, varAt, weaken } from "../../core/syntax/terms.ts";
import type { ModuleApplication } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import { argInfo } from "../../syntax/arg-info.ts";
import { breachIn, type Part } from "../../totality/annotations.ts";
import { conditionOf } from "../../unify/cubical/conditions.ts";
import { applyTo, holdingInstances } from "../application/arguments.ts";
import { globalHead, requireParametersUsable } from "../application/heads.ts";
import type { Checker } from "../state/checker.ts";
import { bindOpened, type Environment, frameFor } from "../state/environment.ts";
import { requirePromise } from "../state/promises.ts";
import { abandon, Abandon } from "../state/recovery.ts";

/** Declares a module whose telescope is the context. */
export function declareSection(
  checker: Checker,
  env: Environment,
  name: QName,
  application: SectionDefinition["application"] = null,
): void {
  const frame = frameFor(env, name);
  const variables = env.context.variables();
  const refined = !!frame?.args.some((arg, i) => arg !== variables[i]?.value);
  const inHeader = [];
  for (let each = env.modules; !application && each?.module.traits.inLet; each = each.next)
    inHeader.push({ module: each.module, after: each.args.length });
  checker.declare(name, {
    type: piOver(telescopeOf(env.context), UNTYPED),
    info: argInfo("visible", { relevance: env.usage.relevance, erased: env.hardErased }),
    definition: { kind: "section", size: env.context.depth, refined, inHeader, application },
    attributes: {},
  });
}

/** Declares `module name = target args`, in an environment that binds its telescope. */
export function applyModule(checker: Checker, outer: Environment, source: ModuleApplication): void {
  const { machine } = checker;
  const { name, target, span } = source;
  const section = checker.global(target);
  if (section.definition.kind === "invalid") throw new Abandon(null);
  if (sectionOf(section).refined && !outer.module.isWithin(target)) {
    abandon(outer, span, { code: "Unsupported", feature: "applying this where module" });
  }
  for (const global of machine.cubical ? machine.builtins.values() : []) {
    if (global.name.parent === target && conditionOf(global))
      abandon(outer, span, { code: "TriedToCopyConstrainedPrim", name: global.name });
  }
  requireParametersUsable(checker, outer, section, span);
  const head = globalHead(checker, outer, section);
  const visible = (each: { hiding: string }) => each.hiding === "visible";
  const parameters = openPis(machine, head.type).variables.map(({ binder }) => binder.info);
  const tooMany =
    source.args.length > parameters.length ||
    source.args.filter(visible).length > parameters.filter(visible).length;
  if (tooMany || (source.byInstance && parameters.length === 0)) {
    abandon(outer, span, { code: "ModuleArityMismatch", name: target });
  }
  holdingInstances(checker, outer, () =>
    applyTo(checker, outer, head, source.args, { expected: null, saturated: false, span }),
  );

  // The parameters that are not given become parameters of the new module.
  let env = outer;
  let rest = machine.force(head.type);
  const { args, infos } = head;
  const given = args.length;
  while (rest.tag === "pi") {
    const { binder, domain } = rest;
    const last = infos.length + 1 === sectionOf(section).size;
    const asInstance = () =>
      newBinder(binder.name, argInfo("instance", binder.info), binder.label ?? binder.name);
    const variable = new Variable(source.byInstance && last ? asInstance() : binder, domain);
    env = bindOpened(env, null, variable);
    infos.push(binder.info);
    rest = machine.force(codomain(rest, variable.value));
  }
  const added = infos.length - given;
  const all = infos.map((_, i) =>
    i < given ? weaken(added, args[i]) : varAt(infos.length, varLevel(i)),
  );
  if (checker.options.polarity) {
    // Each copy is a function of the new module's parameters, with their annotations.
    const parts = all.map((arg, i): Part => [delay(env.context.env, arg), infos[i].polarity]);
    const parameters = env.context.variables();
    requirePromise(checker, env, span, () => breachIn(machine, parameters, parts));
  }
  declareSection(checker, env, name, {
    telescope: telescopeOf(env.context),
    target,
    args: all,
    infos,
  });
}
