// The reader's edits, kept by the browser. Each belongs to the link that it began from, so opening
// another link loses none. These keys are a stored format.
import type { Link } from "../links.ts";

const keyOf = ({ file, text }: Link): string =>
  JSON.stringify(["lacuna-draft", 1, new URL(".", location.href).pathname, file, text]);

export function readDraft(link: Link): string | null {
  try {
    return localStorage.getItem(keyOf(link));
  } catch {
    return null;
  }
}

/** Null forgets it. Gives false if the browser's storage is full or forbidden. */
export function keepDraft(link: Link, text: string | null): boolean {
  try {
    if (text === null) localStorage.removeItem(keyOf(link));
    else localStorage.setItem(keyOf(link), text);
    return true;
  } catch {
    return false;
  }
}
