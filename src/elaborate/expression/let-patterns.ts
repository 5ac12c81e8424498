// Binds the variables of a record pattern to projections, for `let` and for binders.
import { codomain, delay } from "../../core/eval/evaluate.ts";
import { quote } from "../../core/eval/read-back.ts";
import {
  asRecordType,
  constructorType,
  FIELD_INFO,
  namedField,
  openPis,
} from "../../core/eval/typing.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Global, Value } from "../../core/syntax/model.ts";
import { appTerm, sharedTerm } from "../../core/syntax/terms.ts";
import type { WrittenPattern } from "../../scope/names/abstract.ts";
import { type ArgInfo, infoWithin } from "../../syntax/arg-info.ts";
import { IRRELEVANT } from "../../syntax/modality.ts";
import type { Span } from "../../syntax/span.ts";
import { isSingleton, unblocked } from "../../unify/metas/expand.ts";
import type { Checker, Typed } from "../state/checker.ts";
import { define, type Environment } from "../state/environment.ts";
import { abandon, Abandon, Blocked } from "../state/recovery.ts";
import { arrangeArguments } from "./pattern-arguments.ts";

/**
 * Binds the names of `pattern` to the parts of `subject`, which is passed as `info`. Nothing is
 * matched: the names stand for projections, so only a record can be taken apart.
 */
export function bindPattern(
  checker: Checker,
  env: Environment,
  pattern: WrittenPattern,
  subject: Typed,
  info: ArgInfo,
): Environment {
  const { machine } = checker;
  const { term, type } = subject;
  const { span } = pattern;
  switch (pattern.kind) {
    case "wildcard":
      return env;
    case "variable":
    case "as": {
      const isInstance = info.hiding === "instance" && term.tag !== "var";
      const value = delay(env.context.env, term);
      const named = define(env, pattern.name, term, value, type, info, isInstance);
      return pattern.kind === "as"
        ? bindPattern(checker, named, pattern.pattern, subject, info)
        : named;
    }
    case "constructor":
    case "record":
      break;
    case "invalid":
      throw new Abandon(null);
    default:
      return abandon(env, span, { code: "ShouldBeRecordPattern" });
  }

  let shape = unblocked(checker.store, type);
  if (shape.tag === "flex" && env.mode.isLastResort && pattern.kind === "constructor") {
    const { owner } = constructorOf(checker.global(pattern.names[0].canonical));
    if (pattern.names.length === 1) guessRecordType(checker, env, span, owner, type);
    shape = machine.whnf(type);
  }
  const blocker = machine.blockerOf(shape);
  if (blocker) throw new Blocked([blocker], type);
  const record = asRecordType(machine, shape);
  if (!record) return abandon(env, span, { code: "ShouldBeRecordPattern" });
  if (
    pattern.kind === "constructor" &&
    !pattern.names.some((name) => name.canonical === record.con.name)
  ) {
    abandon(env, span, {
      code: "ConstructorPatternInWrongDatatype",
      names: pattern.names,
      type,
    });
  }

  const { fields, coinductive, eta, matchable } = record.definition;
  if (!eta && coinductive) abandon(env, span, { code: "SplitOnCoinductive", type });
  if (!eta && !matchable) abandon(env, span, { code: "SplitOnNonEtaRecord", type });
  let rest = constructorType(machine, record.con, record.type);
  const binders = openPis(machine, rest, fields.length).variables.map(({ binder }) => binder);
  const parts = arrangeArguments(checker.output, env, pattern, record.con, binders);
  return fields.reduce((inner, field: Global, i) => {
    const pi = machine.whnf(rest);
    if (pi.tag !== "pi") return inner;
    const projected = sharedTerm(
      field.entry.info.relevance === IRRELEVANT
        ? quote(env.context, namedField(delay(env.context.env, term), record.type, field))
        : appTerm(term, [field.field], [FIELD_INFO]),
    );
    rest = codomain(pi, delay(env.context.env, projected));
    const part = parts[i];
    if (!part) return inner;
    if (pi.binder.info.relevance === IRRELEVANT && takesApart(part)) {
      const projects =
        checker.options.irrelevantProjections || isSingleton(machine, pi.domain, false);
      if (!projects) abandon(env, part.span, { code: "SplitOnIrrelevant", type: pi.domain });
    }
    const typed = { term: projected, type: pi.domain };
    return bindPattern(checker, inner, part, typed, infoWithin(info, pi.binder.info));
  }, env);
}

function takesApart(pattern: WrittenPattern): boolean {
  if (pattern.kind === "as") return takesApart(pattern.pattern);
  return pattern.kind === "constructor" || pattern.kind === "record";
}

/** Solves an unknown type with the record type `owner`, at unknown parameters. */
export function guessRecordType(
  checker: Checker,
  env: Environment,
  span: Span,
  owner: Global,
  type: Value,
): void {
  const args = [];
  const infos: ArgInfo[] = [];
  for (let pi = checker.machine.whnf(owner.type); pi.tag === "pi";) {
    const meta = checker.newMeta(env, "plain", pi.domain, span);
    args.push(meta.term);
    infos.push(pi.binder.info);
    pi = checker.machine.whnf(codomain(pi, meta.flex));
  }
  checker.requireSubtype(env, span, type, delay(env.context.env, appTerm(owner.term, args, infos)));
}
