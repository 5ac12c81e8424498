// A record meta that was expanded often ends as `record { a = r .a ; b = r .b ; … }`. It is then
// solved again by `r`. Otherwise each mention of `r` in a field of another such record would hold a
// copy of the whole, and a few nested structures would make terms of millions of nodes.
import { lambdaBody } from "../../core/eval/evaluate.ts";
import type { Machine } from "../../core/eval/machine.ts";
import {
  applyToVariables,
  asEtaRecordType,
  isNeutral,
  prefixOf,
  typeOfNeutral,
} from "../../core/eval/typing.ts";
import {
  type Global,
  type Meta,
  type Term,
  type Value,
  Variable,
} from "../../core/syntax/model.ts";
import { lamOver, someSubterm, UNTYPED } from "../../core/syntax/terms.ts";
import { ANY_SORT, type Comparer } from "./comparer.ts";
import { openMeta } from "./expand.ts";
import { SolutionReader, Unreadable } from "./occurs.ts";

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
    // An undo may bring back the expansion, or take it away.
    if (meta.solution === null) continue;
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

/** The `r` of a value that reads `λ xs → r .field ys`. */
function projectedFrom(machine: Machine, value: Value, field: Global): Value | null {
  let body = machine.forceInline(value);
  while (body.tag === "lam") {
    body = machine.forceInline(lambdaBody(body, new Variable(body.binder, UNTYPED).value));
  }
  const at = isNeutral(body) ? body.args.lastIndexOf(field.field) : -1;
  return isNeutral(body) && at >= 0 ? prefixOf(body, at) : null;
}

function contract(comparer: Comparer, meta: Meta): void {
  const { machine, store } = comparer;
  const opened = openMeta(machine, meta);
  const variables = opened.context.variables(meta.context.depth);
  const built = machine.force(applyToVariables(meta.flex, variables));
  const record = asEtaRecordType(machine, machine.whnf(opened.type));
  if (!record || built.tag !== "con") return;
  const { fields } = record.definition;
  const source = fields
    .map((field, i) => projectedFrom(machine, built.args[i], field))
    .find(Boolean);
  const head = source && machine.force(source);
  if (!head || !isNeutral(head)) return;
  const reader = new SolutionReader(store, opened.context, meta, meta.usage);
  reader.position = "folded";
  try {
    const body = reader.read(head);
    const isSame =
      reader.confinements.length === 0 &&
      comparer.convertible(typeOfNeutral(machine, head), opened.type, ANY_SORT) &&
      comparer.convertible(built, head, opened.type);
    if (isSame)
      store.restate(
        meta,
        lamOver(
          variables.map(({ binder }) => binder),
          body,
        ),
      );
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
}
