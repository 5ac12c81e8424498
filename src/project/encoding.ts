// Bytes on disk to text and back.

/** UTF-8, or with a byte-order mark UTF-8 or UTF-16. */
export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

export interface DecodedText {
  /** Without the byte-order mark. Invalid bytes have become U+FFFD. */
  readonly text: string;
  readonly encoding: Encoding;
  /** False if there were invalid bytes, which writing `text` back would lose. */
  readonly exact: boolean;
}

function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8-bom";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return "utf-8";
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = encodingOf(bytes);
  const label = encoding === "utf-8-bom" ? "utf-8" : encoding;
  try {
    return { text: new TextDecoder(label, { fatal: true }).decode(bytes), encoding, exact: true };
  } catch {
    return { text: new TextDecoder(label).decode(bytes), encoding, exact: false };
  }
}

export function encodeText(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding === "utf-8" ? text : `\uFEFF${text}`;
  if (encoding === "utf-8" || encoding === "utf-8-bom") return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  for (let index = 0; index < marked.length; index++) {
    view.setUint16(2 * index, marked.charCodeAt(index), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}
