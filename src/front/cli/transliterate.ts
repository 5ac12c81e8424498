// `--transliterate`: output for a terminal that cannot show Unicode.

const SPELLINGS: Readonly<Partial<Record<string, string>>> = {
  "→": "->",
  "←": "<-",
  λ: "\\",
  "∀": "forall",
  "⦃": "{{",
  "⦄": "}}",
  "≡": "==",
  "≤": "<=",
  "≥": ">=",
  "∷": "::",
  "′": "'",
  "—": "-",
};

const NOT_ASCII = /[^\0-\x7f]/gu;

/** Agda's own ASCII spelling, or else the plain letter, as `N` for `ℕ` and `e` for `é`, or else `?`. */
function approximate(character: string): string {
  const plain = character.normalize("NFKD").replace(/(?<=\p{L})\p{M}+/gu, "");
  return SPELLINGS[character] ?? (plain.search(NOT_ASCII) < 0 ? plain : "?");
}

/** JSON has escapes, which lose nothing. */
const escape = (character: string): string =>
  character
    .split("")
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .join("");

export function transliterate(text: string, isJson: boolean): string {
  return text.replace(NOT_ASCII, isJson ? escape : approximate);
}

/** Node writes Unicode to a Windows console whatever its code page. */
export function localeHasUnicode({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv): boolean {
  return process.platform === "win32" || /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || "");
}
