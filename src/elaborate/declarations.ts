// Checks declarations in order. One that fails is reported, and the next is checked all the same.
import { telescopeOf } from "../core/eval/read-back.ts";
import { INVALID_ENTRY } from "../core/eval/signature.ts";
import { trivialTree } from "../core/syntax/case-tree.ts";
import type { Global } from "../core/syntax/model.ts";
import { varLevel } from "../core/syntax/numbers.ts";
import { varPattern } from "../core/syntax/terms.ts";
import type { Declaration, WrittenClause } from "../scope/names/abstract.ts";
import type { QName } from "../scope/names/names.ts";
import { type Span, spanning } from "../syntax/span.ts";
import { scopeRewriteRules } from "./builtins/rewrite-rules.ts";
import { redefine } from "./clauses/completion.ts";
import { generalizeTelescope } from "./constraints/generalize.ts";
import { settle } from "./constraints/settle.ts";
import { checkBlock, hasOpenMembers, refuseSolutionsFromBody } from "./declaration/block.ts";
import { checkData } from "./declaration/data.ts";
import { checkPragma } from "./declaration/pragmas.ts";
import { checkRecord } from "./declaration/record.ts";
import { bodyVisibility, checkSignature, placeOf } from "./declaration/signatures.ts";
import { checkTypeSignature } from "./declaration/type-former.ts";
import { checkTelescope } from "./expression/binders.ts";
import { countHoles, keepingHoles } from "./expression/salvage.ts";
import { applyModule, declareSection } from "./expression/sections.ts";
import { checkMacroType, checkUnquoteDeclaration } from "./reflection/entry.ts";
import { Entrant, type Surroundings } from "./reuse/ledger.ts";
import type { Checker } from "./state/checker.ts";
import { enterModule, type Environment, inType } from "./state/environment.ts";
import { abandon, Abandon, Blocked } from "./state/recovery.ts";

/** The declarations of a module that are still to be checked, with their environment. */
interface Body {
  readonly env: Environment;
  readonly declarations: readonly Declaration[];
}

export interface UnitObserver {
  /** The checker is inside a module or record. */
  entered(env: Environment): void;
  /** Must call `check`. It is not called for a unit that is reused; the units of a body nest. */
  checking(unit: Declaration, check: () => void): void;
}

/** A type with its signature is as alone as a declaration outside any block. */
function partsOf(unit: Declaration) {
  const parts = unit.kind === "mutual" ? unit.body : [unit];
  return {
    parts,
    alone: parts.length === 1 || (parts.length === 2 && parts[0].kind === "type-signature"),
  };
}

/** The body of a unit that is a module or a record. */
function membersOf(unit: Declaration): readonly Declaration[] | null {
  if (unit.kind === "mutual" && unit.version) return null;
  const { parts, alone } = partsOf(unit);
  const last = parts[parts.length - 1];
  return alone && (last.kind === "module" || last.kind === "record") ? last.body : null;
}

/** Each declaration or mutual block is a unit of work, also inside modules and records. */
export function checkTopLevel(
  checker: Checker,
  { env, declarations }: Body,
  observer: UnitObserver,
  around: Surroundings | null,
  inRecord = false,
): void {
  observer.entered(env);
  for (let next = 0; next < declarations.length;) {
    const declaration = declarations[next++];
    const alsoFrom = next;
    let entrant = around && new Entrant(around, declaration, membersOf(declaration));
    if (entrant?.replay()) {
      if (checker.options.rewriting) scopeRewriteRules(checker, env);
      continue;
    }
    const { parts, alone } = partsOf(declaration);
    const work = () => {
      checker.block.hasSeveral = !alone;
      if (!alone) checkDeclarations(checker, env, parts);
      const [body] = alone ? parts.flatMap((part) => attempt(checker, env, part)) : [];
      if (!body) return null;
      if (!hasOpenMembers(checker)) {
        const settled = checker.store.isSettled;
        const open = checker.store.metas.filter(({ solution }) => solution === null);
        return () => {
          const inside = entrant && entrant.open(settled);
          entrant = null;
          checkTopLevel(
            checker,
            body,
            observer,
            inside,
            inRecord || parts.at(-1)?.kind === "record",
          );
          refuseSolutionsFromBody(checker.output, body.env, open);
        };
      }
      observer.entered(body.env);
      checkDeclarations(checker, body.env, body.declarations);
      return null;
    };
    // In a record, the definitions that follow may solve what one leaves open.
    const extend = () => {
      if (!inRecord || next === declarations.length) return false;
      checker.block.hasSeveral = true;
      checkDeclarations(checker, env, [declarations[next++]]);
      return true;
    };
    observer.checking(declaration, () => checkBlock(checker, env, declaration.span, work, extend));
    entrant?.finish(next > alsoFrom);
  }
}

/** Checks declarations as a part of the block in hand. */
export function checkDeclarations(
  checker: Checker,
  env: Environment,
  declarations: readonly Declaration[],
): void {
  for (const declaration of declarations) {
    for (const body of attempt(checker, env, declaration))
      checkDeclarations(checker, body.env, body.declarations);
  }
}

function attempt(checker: Checker, env: Environment, declaration: Declaration): Body[] {
  let body: Body | null = null;
  checker.recovery.place = { env, span: declaration.span };
  const ok = checker.recovery.attempt(() => {
    try {
      body = checkDeclaration(checker, env, declaration);
    } catch (error) {
      if (!(error instanceof Blocked)) throw error;
      const subject = { kind: "check", type: error.type } as const;
      abandon({ ...env, scope: declaration.scope }, declaration.span, {
        code: "UnsolvedConstraints",
        subject,
      });
    }
  });
  if (!ok && declaration.kind === "signature")
    checker.recovery.brokenSignatures.set(declaration.signature.name, declaration.signature);
  if (!ok && "name" in declaration) checker.recovery.fail(checker.global(declaration.name));
  return body ? [body] : [];
}

function erasedIf(erased: boolean, env: Environment): Environment {
  return erased ? { ...inType(env), hardErased: true } : env;
}

function checkDeclaration(
  checker: Checker,
  outer: Environment,
  declaration: Declaration,
): Body | null {
  const { machine } = checker;
  const { span } = declaration;
  const place = (name: QName) => placeOf(checker, outer, declaration, name);
  const seeing = <T>(env: Environment, work: () => T) =>
    machine.withVisibility(bodyVisibility(checker.machine, env), work);
  if (checker.options.rewriting) scopeRewriteRules(checker, outer);
  switch (declaration.kind) {
    case "mutual":
      return { env: outer, declarations: declaration.body };
    case "module": {
      const { name, variables, telescope } = declaration;
      const start = erasedIf(declaration.erased, place(name));
      const env = generalizeTelescope(checker, start, variables, span, (inner) =>
        checkTelescope(checker, inner, telescope),
      );
      declareSection(checker, env, name);
      return { env: enterModule(env, name), declarations: declaration.body };
    }
    case "record": {
      const env = place(declaration.name);
      return {
        env: seeing(env, () => checkRecord(checker, env, declaration)),
        declarations: declaration.body,
      };
    }
    case "signature": {
      const { signature } = declaration;
      try {
        keepingHoles(checker.recovery, signature, () =>
          checkSignature(checker, place(signature.name), signature),
        );
      } catch (error) {
        // A type with a stand-in in it must not be seen by later declarations.
        if (error instanceof Abandon) withdraw(checker, checker.global(signature.name));
        throw error;
      }
      break;
    }
    case "type-signature":
      checkTypeSignature(
        checker,
        place(declaration.signature.name),
        declaration.signature,
        declaration.parameters,
      );
      break;
    case "function":
      checkDefinition(checker, place(declaration.name), declaration);
      break;
    case "data": {
      const env = place(declaration.name);
      seeing(env, () => checkData(checker, env, declaration));
      break;
    }
    case "application": {
      const { application } = declaration;
      const start = erasedIf(application.erased, place(application.name));
      const check = (inner: Environment) => checkTelescope(checker, inner, application.telescope);
      seeing(start, () =>
        applyModule(
          checker,
          generalizeTelescope(checker, start, application.variables, span, check),
          application,
        ),
      );
      break;
    }
    case "unquote": {
      const env = place(declaration.names[0] ?? outer.module);
      seeing(env, () => checkUnquoteDeclaration(checker, env, declaration));
      break;
    }
    case "pragma":
      checkPragma(checker, place(outer.module), declaration.pragma, span);
      break;
    case "invalid":
      for (const name of declaration.names) {
        const global = checker.global(name);
        checker.recovery.fail(global);
        if (!checker.block.members.has(global)) machine.define(global, INVALID_ENTRY);
      }
      throw new Abandon(null);
  }
  return null;
}

/** The clauses of a function whose signature failed are checked for their goals, and for nothing else. */
function reachHolesWithoutType(
  checker: Checker,
  env: Environment,
  name: QName,
  clauses: readonly WrittenClause[],
  span: Span,
): void {
  const signature = checker.recovery.brokenSignatures.get(name);
  if (
    !signature ||
    checker.machine.trail.recording ||
    countHoles(checker.output, clauses).lost === 0
  )
    return;
  const global = checker.global(name);
  const reported = checker.output.diagnostics.length;
  checker.recovery.fail(global);
  try {
    keepingHoles(checker.recovery, clauses, () => {
      checkSignature(checker, env, signature);
      const member = checker.block.members.get(global);
      if (member)
        checker.rules.checkFunction(checker, member.env, global, member.type, clauses, span);
    });
  } catch (error) {
    if (!(error instanceof Abandon || error instanceof Blocked)) throw error;
  }
  checker.output.diagnostics.length = reported;
  withdraw(checker, global);
}

function withdraw(checker: Checker, global: Global): void {
  if (checker.block.members.delete(global)) checker.machine.define(global, INVALID_ENTRY);
}

function checkDefinition(
  checker: Checker,
  place: Environment,
  { name, clauses, span }: Declaration & { kind: "function" },
): void {
  const global = checker.global(name);
  const member = checker.block.members.get(global);
  if (!member) {
    reachHolesWithoutType(checker, place, name, clauses, span);
    throw new Abandon(null);
  }
  const env = { ...member.env, scope: place.scope, owner: place.owner };
  const { modifiers, attributes } = place.owner;
  checker.block.members.set(global, {
    ...member,
    env,
    modifiers,
    span: spanning(member.span, span),
  });
  checker.update(global, { attributes: { ...global.entry.attributes, ...attributes } });
  if (modifiers.termination === "non-terminating") redefine(checker, global, { reduces: false });
  const checkBody = () => {
    const [{ items, rhs }] = clauses;
    const unknown = checker.machine.whnf(member.type).tag === "flex";
    // Without a signature, `x = e` is an alias for `e`, hidden arguments and all.
    if (!unknown || items.length > 0 || rhs.kind !== "expr" || clauses.length > 1) {
      return checker.rules.checkFunction(checker, env, global, member.type, clauses, span);
    }
    const body = checker.coerce(env, span, checker.infer(env, rhs.expr), member.type);
    const telescope = telescopeOf(env.context);
    const patterns = telescope.map((_, level) => varPattern(varLevel(level)));
    const infos = telescope.map(({ binder }) => binder.info);
    const clause = { telescope, patterns, infos, body, span };
    redefine(checker, global, { clauses: [clause], tree: trivialTree(clause), complete: true });
  };
  checker.machine.withVisibility(bodyVisibility(checker.machine, env), () => {
    checkBody();
    // Some types may be singletons only here.
    if (attributes.abstractIn ?? attributes.unfolds) settle(checker, env.mode);
  });
  if (name.kind === "macro") checkMacroType(checker, { ...member, span });
}
