// What the browser keeps for the page. It may forbid that, so every use is prepared to fail.
import type { Link } from "../links.ts";

type Store = "localStorage" | "sessionStorage";

function read(store: Store, key: string): string | null {
  try {
    return window[store].getItem(key);
  } catch {
    return null;
  }
}

/** Null removes the entry. Gives false if the store is full or forbidden. */
function keep(store: Store, key: string, value: string | null): boolean {
  try {
    if (value === null) window[store].removeItem(key);
    else window[store].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

/**
 * The reader's edits belong to the link that they began from, so opening another link loses none.
 * These keys are a stored format: a later release must still find them.
 */
const draftKey = ({ file, text }: Link): string =>
  JSON.stringify(["lacuna-draft", 1, new URL(".", location.href).pathname, file, text]);

export const readDraft = (link: Link) => read("localStorage", draftKey(link));

export const keepDraft = (link: Link, text: string | null) =>
  keep("localStorage", draftKey(link), text);

const AT_WORK = "lacuna-at-work";

/** A worker that fills the memory takes its tab with it, and then this note is left behind. */
export const noteAtWork = (isAtWork: boolean) =>
  void keep("sessionStorage", AT_WORK, isAtWork ? "yes" : null);

/** Answers yes only once for each crash. */
export function diedAtWork(): boolean {
  const died = read("sessionStorage", AT_WORK) !== null;
  noteAtWork(false);
  return died;
}
