// What Agda shows at a place and Lacuna's own clients do without. Only its protocol asks for this.
import type { Meta } from "../../core/syntax/model.ts";
import type { Environment, Local } from "../../elaborate/state/environment.ts";
import type { PrintOptions } from "../../print/terms/phrase-printer.ts";
import { LocalName, QName } from "../../scope/names/names.ts";
import type { Document } from "../document/document.ts";

/** Whether a `let`, or a record before its last field, defines the name. */
function isDefined({ tokens }: Document, { key, term }: Local, isOwn: boolean): boolean {
  if (!(key instanceof LocalName) || (term.tag === "var" && isOwn)) return false;
  const [before, after] = [tokens.before(key.site), tokens.after(key.site)];
  const [first] = tokens.within(key.site);
  const startsStatement = first?.startsLine || before?.kind === "let" || before?.kind === ";";
  return startsStatement && (after?.kind === ":" || after?.kind === "=");
}

/** `locals` are those that can be written at `env`. */
export function agdaDisplay(
  document: Document,
  env: Environment,
  locals: readonly (Local & { key: LocalName })[],
): PrintOptions {
  const { output } = document.elaboration.checked.checker;
  const variables = env.context.variables();
  const abbreviations = locals
    .filter((local) =>
      isDefined(
        document,
        local,
        variables.some(
          ({ binder, value }) => value === local.value && binder.name === local.key.text,
        ),
      ),
    )
    .map(({ key, value }) => ({ text: key.text, value }));
  let isGeneralising = false;
  for (let local = env.locals; local; local = local.next)
    isGeneralising ||= local.key instanceof QName;
  // A clause binds the variables of its signature anew, and so does generalisation. Nor does it share
  // those of another clause of its function.
  const isApart = (clause?: Environment["clause"]) =>
    clause === null || (clause?.global === env.clause?.global && clause !== env.clause);
  const showsContext = (meta: Meta) =>
    env.clause
      ? meta.kind === "goal" &&
        isApart(output.places.get(meta)?.clause) &&
        !env.context.startsWith(meta.context)
      : isGeneralising && meta.kind !== "goal";
  return { asAgda: true, abbreviations, showsContext };
}
