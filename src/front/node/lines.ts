import type { Readable } from "node:stream";
import { LIMITS } from "../../project/limits.ts";

/**
 * The lines of a client's input, split at line feeds alone. One that is longer than the limit is
 * dropped as it arrives, and comes as null.
 */
export async function* linesOf(input: Readable): AsyncGenerator<string | null> {
  let pieces: Buffer[] = [];
  let size = 0;
  const add = (piece: Buffer) => {
    size += piece.length;
    pieces = size > LIMITS.requestBytes ? [] : [...pieces, piece];
  };
  const take = () => {
    const line = size > LIMITS.requestBytes ? null : Buffer.concat(pieces).toString();
    [pieces, size] = [[], 0];
    return line?.replace(/^\uFEFF|\r$/g, "") ?? null;
  };
  for await (const chunk of input as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end; (end = chunk.indexOf(10, start)) >= 0; start = end + 1) {
      add(chunk.subarray(start, end));
      yield take();
    }
    add(chunk.subarray(start));
  }
  if (size > 0) yield take();
}

export const TOO_LONG = `A request may have at most ${LIMITS.requestBytes} bytes.`;
