// The fragment of a playground's address. People keep these links, so a later release must read
// every version that an earlier one wrote. docs/playground.md has the format.
import { gunzip, gzip } from "./gzip.ts";

export interface Link {
  /** The name of an entry of the menu. */
  readonly file: string | null;
  /** Null stands for that file as it was published. */
  readonly text: string | null;
}

const VERSION = "1";

/** A program this short stays legible in its link. */
const LONGEST_PLAIN = 1500;

/** A short link must not unpack to a text that the page cannot hold. */
const MOST_BYTES = 4 * 2 ** 20;

/** Its message is for the reader of the page. */
export class BadLink extends Error {}

const toBase64Url = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/=+$/, "");

const fromBase64Url = (text: string) =>
  Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
    char.charCodeAt(0),
  );

/** Markdown and chat programs would end a link at these, or before them. */
const escaped = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*.]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);

/** Without the `#`. */
export async function fragmentOf({ file, text }: Link): Promise<string> {
  const fields = [`v=${VERSION}`];
  if (file !== null) fields.push(`file=${encodeURIComponent(file)}`);
  if (text === null) return fields.join("&");
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MOST_BYTES) throw new BadLink("This program is too long for a link.");
  // Decoding again mends a lone surrogate, which has no percent-encoding.
  const plain = escaped(new TextDecoder().decode(bytes));
  const last =
    plain.length <= LONGEST_PLAIN ? `code=${plain}` : `gzip=${toBase64Url(await gzip(bytes))}`;
  return [...fields, last].join("&");
}

/** `code` comes last and takes all the rest, so a link made by hand may leave `&` as it is. */
function fieldsOf(fragment: string): Map<string, string> {
  const fields = fragment.matchAll(/(?:^|&)(?:(code)=(.*)|(\w+)=([^&]*))/gs);
  return new Map([...fields].map((field) => [field[1] ?? field[3], field[2] ?? field[4]]));
}

/** Rejects with a `BadLink`. A fragment that names nothing gives neither a file nor a text. */
export async function readFragment(fragment: string): Promise<Link> {
  const fields = fieldsOf(fragment);
  const [version = VERSION, file, code, packed] = ["v", "file", "code", "gzip"].map((name) =>
    fields.get(name),
  );
  if (version !== VERSION) {
    throw new BadLink(`This link has version ${version}, and this site reads version ${VERSION}.`);
  }
  try {
    const decoded = (field?: string) => (field === undefined ? null : decodeURIComponent(field));
    const bytes = packed === undefined ? null : await gunzip(fromBase64Url(packed), MOST_BYTES);
    const text = bytes ? new TextDecoder("utf-8", { fatal: true }).decode(bytes) : decoded(code);
    return { file: decoded(file), text };
  } catch (error) {
    const why = error instanceof RangeError ? error.message : "it is damaged or cut short";
    throw new BadLink(`The program in this link cannot be read: ${why}.`);
  }
}
