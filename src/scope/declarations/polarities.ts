// `POLARITY` pragmas. Like fixities, they hold throughout the list of declarations that they stand in.
import type { Declaration, DeclarationOf } from "../../syntax/concrete.ts";
import { nameOf } from "../../syntax/grammar/token-stream.ts";
import { spanning } from "../../syntax/span.ts";
import type { Pragma } from "../names/abstract.ts";
import type { QName } from "../names/names.ts";
import type { Scoper } from "../names/scoper.ts";

const POLARITIES = ["_", "++", "+", "-", "*"];

export class PolarityPragmas {
  private readonly unclaimed = new Map<string, DeclarationOf<"pragma">>();

  constructor(
    private readonly cx: Scoper,
    declarations: readonly Declaration[],
  ) {
    this.collect(declarations);
  }

  private collect(declarations: readonly Declaration[]): void {
    const { cx, unclaimed } = this;
    for (const declaration of declarations) {
      if (declaration.kind === "block") this.collect(declaration.body);
      if (declaration.kind !== "pragma" || declaration.keyword !== "POLARITY") continue;
      const { words, span, keyword } = declaration;
      const earlier = unclaimed.get(words[0].text);
      if (earlier) cx.error("MultiplePolarityPragmas", spanning(earlier.span, span), words[0].text);
      else if (words.length === 1) cx.warn("EmptyPolarityPragma", span, keyword);
      else unclaimed.set(words[0].text, declaration);
    }
  }

  /** What is said of a postulate that is being declared. */
  claim(name: QName): Pragma | null {
    const found = this.unclaimed.get(name.text);
    if (!found) return null;
    this.unclaimed.delete(name.text);
    const [{ text, span }, ...polarities] = found.words;
    this.cx.mention(nameOf(text, span), [name]);
    for (const word of polarities)
      if (!POLARITIES.includes(word.text)) this.cx.warn("UnknownPolarity", word.span, word.text);
    return { kind: "polarity", name, polarities: polarities.map((word) => word.text) };
  }

  warnOfUnclaimed(): void {
    for (const [text, { span }] of this.unclaimed)
      this.cx.warn("PolarityPragmasButNotPostulates", span, text);
  }
}
