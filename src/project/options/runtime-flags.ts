// `+RTS … -RTS`: what scripts written for Agda pass to Haskell's runtime.

/**
 * The command line without those sections. Of what is in them only the heap limit means anything
 * here, and it becomes `--memory-limit`. A section that is not closed runs to the end.
 */
export function withoutRuntimeFlags(words: readonly string[]): string[] {
  const [limits, own]: string[][] = [[], []];
  let inSection = false;
  for (const [index, word] of words.entries()) {
    if (word === "--" || word === "--RTS") {
      own.push(...words.slice(word === "--" ? index : index + 1));
      break;
    }
    if (word === "+RTS" || word === "-RTS") inSection = word === "+RTS";
    else if (!inSection) own.push(word);
    else if (/^-M(?!grace)/.test(word)) limits.push(`--memory-limit=${word.slice("-M".length)}`);
  }
  // In front, since a section may stand between an option and its value.
  return [...limits, ...own];
}

const UNITS: Readonly<Record<string, number>> = {
  "": 1,
  w: 8,
  k: 2 ** 10,
  m: 2 ** 20,
  g: 2 ** 30,
  t: 2 ** 40,
};

/** The bytes in a size such as `4.0G` or `512m`; undefined if it is none. */
export function bytesIn(size: string): number | undefined {
  const match = /^(\d+(?:\.\d*)?)([wkmgt]?)(?:i?b)?$/i.exec(size);
  return match ? Number(match[1]) * UNITS[match[2].toLowerCase()] : undefined;
}
