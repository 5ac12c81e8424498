// Every use of a name in a project.
import { LocalName } from "../../scope/names/names.ts";
import { wordsOfName } from "../../syntax/notation.ts";
import { type Site, siteFinder } from "../queries/occurrences.ts";
import type { Survey } from "./survey.ts";
import { type FileUses, isExported, subjectAt, usesFor } from "./uses.ts";

export interface Reference extends Site {
  readonly isDeclaration: boolean;
}

/** Of the name at `offset`, under any spelling: one for each use, however many words that has. */
export function references(survey: Survey, offset: number): Reference[] {
  const subject = subjectAt(survey, offset);
  if (!subject) return [];
  const { meaning, identity } = subject;
  const home = siteFinder(survey.setup.host, subject.document)(meaning);
  const found: Reference[] = home ? [{ ...home, isDeclaration: true }] : [];
  const notation = meaning instanceof LocalName ? undefined : meaning.traits.notation;
  const words = new Set([...wordsOfName(meaning.text), ...(notation?.words ?? [])]);
  const collect = ({ document: { revision, source }, all }: FileUses): void => {
    for (const { span, spelling, word, identities } of all) {
      if (word > 0 || !identities.includes(identity)) continue;
      // What is renamed here may be exported, and used under that name by the files to come.
      for (const each of wordsOfName(spelling)) words.add(each);
      if (revision.file !== home?.file || span.from !== home.span.from)
        found.push({ file: revision.file, source, span, isDeclaration: false });
    }
  };

  const { file } = survey.start.revision;
  const isWide = !(meaning instanceof LocalName) && isExported(subject);
  const importers = isWide ? survey.importersOf(meaning.canonical.topModule) : [];
  if (!importers.some(({ path }) => path === file))
    collect(usesFor(survey, subject.document, subject));
  for (const listed of importers) {
    const isStart = listed.path === file;
    const document = isStart ? subject.document : listed.hasWord(words) && survey.member(listed);
    if (document) collect(usesFor(survey, document, subject));
  }
  return found;
}
