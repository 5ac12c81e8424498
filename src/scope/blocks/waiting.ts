// The signatures of a list of declarations that may yet be given a definition.
import { wordsOfName } from "../../syntax/notation.ts";
import type { Fixities } from "../names/fixities.ts";
import type { SignatureItem, TypeSignatureItem } from "./items.ts";

export type AnySignature = SignatureItem | TypeSignatureItem;

function isSubsequence(words: readonly string[], within: readonly string[]): boolean {
  let matched = 0;
  for (const word of within) if (word === words[matched]) matched++;
  return words.length > 0 && matched >= words.length;
}

export class WaitingSignatures {
  /** Mostly just one signature waits. It joins the tables if another comes. */
  private sole: AnySignature | null = null;
  /** Each with its place in the order of writing. */
  private readonly places = new Map<AnySignature, number>();
  /** By their names, and by the first word of each way to write those. */
  private readonly byWord = new Map<string, Set<AnySignature>>();
  private added = 0;

  constructor(private readonly fixities: Fixities) {}

  get all(): AnySignature[] {
    return this.sole ? [this.sole] : [...this.places.keys()];
  }

  add(signature: AnySignature): void {
    if (this.sole) this.index(this.sole);
    this.sole = this.places.size === 0 ? signature : null;
    if (!this.sole) this.index(signature);
  }

  private index(signature: AnySignature): void {
    this.places.set(signature, this.added++);
    for (const word of this.keysOf(signature))
      this.byWord.set(word, (this.byWord.get(word) ?? new Set()).add(signature));
  }

  delete(signature: AnySignature): void {
    if (signature === this.sole) this.sole = null;
    if (!this.places.delete(signature)) return;
    for (const word of this.keysOf(signature)) this.byWord.get(word)?.delete(signature);
  }

  named(text: string): AnySignature[] {
    const candidates = this.sole ? [this.sole] : [...(this.byWord.get(text) ?? [])];
    return candidates.filter(({ declaration }) => declaration.name.text === text);
  }

  /** Those that a left-hand side with these names may define, in order. */
  definedBy(names: readonly string[]): AnySignature[] {
    const { sole } = this;
    if (sole) return this.mayDefine(sole.declaration.name.text, names) ? [sole] : [];
    const found = new Set<AnySignature>();
    for (const word of [...names.slice(0, 1), ...names.flatMap(wordsOfName)]) {
      for (const each of this.byWord.get(word) ?? [])
        if (this.mayDefine(each.declaration.name.text, names)) found.add(each);
    }
    const placeOf = (each: AnySignature) => this.places.get(each) ?? 0;
    return [...found].sort((one, other) => placeOf(one) - placeOf(other));
  }

  /** Whether a left-hand side with these names could be one of `name`; operators are not parsed yet. */
  mayDefine(name: string, names: readonly string[]): boolean {
    if (names[0] === name) return true;
    const words = names.flatMap(wordsOfName);
    return this.spellingsOf(name).some((spelling) => isSubsequence(spelling, words));
  }

  private spellingsOf(name: string): (readonly string[])[] {
    const { notation } = this.fixities.claim(name);
    return notation ? [wordsOfName(name), notation.words] : [wordsOfName(name)];
  }

  private keysOf({ declaration: { name } }: AnySignature): string[] {
    return [name.text, ...this.spellingsOf(name.text).flatMap((words) => words.slice(0, 1))];
  }
}
