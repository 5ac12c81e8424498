// Writes the patterns of a split with the pattern synonyms in scope.
import { headOf, type NamedSynonym, synonymsByHead } from "../../../print/terms/forms.ts";
import { namedApplication, type Phrase, UNDERSCORE, visible } from "../../../print/terms/phrase.ts";
import type { QName, Synonym, Template } from "../../../scope/names/names.ts";
import type { GoalPlace } from "../../goal/place.ts";

/** A pattern that is about to be written, as far as a synonym can see into it. */
export interface Draft {
  /** The constructors that its head may be, if it has one, and its visible arguments. */
  readonly names: readonly QName[];
  readonly args: readonly Draft[];
  /** The split has made it. What the user wrote is left alone unless a synonym takes in such a part. */
  readonly isNew: boolean;
  /** Its text without a synonym at the head. */
  write(args: readonly Phrase[]): Phrase;
}

export const leaf = (phrase: Phrase): Draft => ({
  names: [],
  args: [],
  isNew: false,
  write: () => phrase,
});

export type Candidate = NamedSynonym & Synonym;

/** The hidden arguments of the constructors in a template. */
function hiddenParts(template: Template): Template[] {
  if (template.kind !== "apply") return [];
  return template.args.flatMap(({ hiding, body }) =>
    hiding === "visible" ? hiddenParts(body) : [body],
  );
}

export class Synonyms {
  private readonly byHead: ReadonlyMap<QName, readonly NamedSynonym[]>;

  constructor(private readonly place: GoalPlace) {
    const { machine, scope } = place;
    this.byHead = machine.options.printPatternSynonyms ? synonymsByHead(machine, scope) : new Map();
  }

  /**
   * Those that could stand for a pattern of `con`, the largest first. One that names hidden
   * arguments is there to give access to them, and does not displace a constructor in scope.
   */
  candidates(con: QName): Candidate[] {
    const isInScope = this.place.scope.hasUnqualified(con);
    return (this.byHead.get(con.canonical) ?? []).flatMap(({ name, written }) => {
      const { synonym } = name.traits;
      const isHarmless = ({ kind }: Template) =>
        kind === "wildcard" || (kind === "variable" && !isInScope);
      return synonym && hiddenParts(synonym.body).every(isHarmless)
        ? { ...synonym, name, written }
        : [];
    });
  }

  /** `draft` under the largest synonym that fits it and takes in a new constructor. */
  folded(draft: Draft): Phrase | null {
    for (const { parameters, body, written } of draft.names.flatMap((con) =>
      this.candidates(con),
    )) {
      const bound = new Map<number, Draft>();
      let takesNew = false;
      const matches = (template: Template, part: Draft): boolean => {
        if (template.kind === "variable") {
          bound.set(template.index, part);
          return parameters[template.index].hiding === "visible";
        }
        const head = headOf(this.place.machine, template);
        takesNew ||= part.isNew;
        return (
          head?.args.length === part.args.length &&
          part.names.some(({ canonical }) => head.names.includes(canonical)) &&
          head.args.every((arg, index) => matches(arg, part.args[index]))
        );
      };
      if (!matches(body, draft) || !takesNew) continue;
      const args = parameters.flatMap(({ hiding }, index) => {
        const part = bound.get(index);
        return hiding === "visible" ? visible(part ? this.phrase(part) : UNDERSCORE) : [];
      });
      return namedApplication(written, args);
    }
    return null;
  }

  phrase(draft: Draft): Phrase {
    return this.folded(draft) ?? draft.write(draft.args.map((arg) => this.phrase(arg)));
  }
}
