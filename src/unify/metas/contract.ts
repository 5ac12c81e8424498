// A record meta that was expanded often ends as `record { a = r .a ; b = r .b ; … }`. It is then
// solved again by `r`. Otherwise each mention of `r` in a field of another such record would hold a
// copy of the whole, and a few nested structures would make terms of millions of nodes.
import { identical } from "../../core/analysis/identical.ts";
import { lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import {
  applyToVariables,
  asEtaRecordType,
  isNeutral,
  type Neutral,
  prefixOf,
  typeOfNeutral,
} from "../../core/eval/typing.ts";
import {
  type Con,
  type Global,
  type Head,
  type Meta,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { lamOver, someSubterm, UNTYPED } from "../../core/syntax/terms.ts";
import { ANY_SORT, type Comparer } from "./comparer.ts";
import { openMeta, type OpenMeta } from "./expand.ts";
import { SolutionReader, Unreadable } from "./occurs.ts";
import type { Solver } from "./solver.ts";

/** The later fields are mostly proofs, which are dear to reduce. */
const FIELDS_TRIED = 3;

/** Contracts the expanded metas whose fields have all been solved. */
export function contractExpanded(comparer: Comparer): void {
  const { expansions } = comparer.store;
  // The later ones are parts of the earlier.
  for (let i = expansions.length - 1; i >= 0; i--) {
    const expansion = expansions[i];
    const { meta, awaited } = expansion;
    if (awaited !== null && awaited.solution === null) continue;
    expansion.awaited = meta.solution && openPart(meta.solution);
    if (expansion.awaited !== null) continue;
    expansions.splice(i, 1);

    comparer.machine.trail.record(() => expansions.push(expansion));
    contract(comparer, meta);
  }
}

function openPart(solution: Term): Meta | null {
  let open: Meta | null = null;
  someSubterm(
    solution,
    (part) => part.tag === "meta" && part.meta.solution === null && !!(open = part.meta),
  );
  return open;
}

/** The `r` of a value that `reduce` turns into `λ xs → r .field ys`. */
function projectedFrom(
  reduce: (value: Value) => Head,
  value: Value,
  field: Global,
): Neutral | null {
  let body = reduce(value);
  while (body.tag === "lam")
    body = reduce(lambdaBody(body, new Variable(body.binder, UNTYPED).value));
  const at = isNeutral(body) ? body.args.lastIndexOf(field.field) : -1;
  const source = isNeutral(body) && at >= 0 && prefixOf(body, at);
  return source && isNeutral(source) ? source : null;
}

/** The records of which `built` may be a copy. Its fields may have been found through `op (op r)`. */
function* sourcesOf(machine: Machine, built: Con, fields: readonly Global[]): Generator<Neutral> {
  const seen: Neutral[] = [];
  for (const reduce of [
    (part: Value) => machine.forceInline(part),
    (part: Value) => machine.whnf(part),
  ]) {
    for (const [i, field] of fields.slice(0, FIELDS_TRIED).entries()) {
      const source = projectedFrom(reduce, built.args[i], field);
      if (!source || seen.some((each) => identical(machine, each, source))) continue;
      seen.push(source);
      yield source;
    }
  }
}

function contract(comparer: Comparer, meta: Meta): void {
  const { machine, store } = comparer;
  const opened = openMeta(machine, meta);
  const variables = opened.context.variables(meta.context.depth);
  const built = machine.force(applyToVariables(meta.flex, variables));
  const record = asEtaRecordType(machine, machine.whnf(opened.type));
  if (!record || built.tag !== "con") return;
  for (const source of sourcesOf(machine, built, record.definition.fields)) {
    const body = readExactly(store, opened, source);
    // Equal fields do not make equal types, where a parameter is in no field's type.
    const isCopy = () =>
      comparer.convertible(typeOfNeutral(machine, source), opened.type, ANY_SORT) &&
      comparer.convertible(built, source, opened.type);
    if (!body || !comparer.soon(isCopy)) continue;
    return store.restate(
      meta,
      lamOver(
        variables.map(({ binder }) => binder),
        body,
      ),
    );
  }
}

/** `value` as a solution of the opened meta, if it is one with no other meta changed. */
function readExactly(store: Solver, { meta, context }: OpenMeta, value: Value): Term | null {
  const reader = new SolutionReader(store, context, meta, meta.usage);
  reader.position = "folded";
  try {
    const term = reader.read(value);
    return reader.confinements.length === 0 ? term : null;
  } catch (error) {
    if (error instanceof Unreadable) return null;
    throw error;
  }
}
