// The standard streams, read and written at once: a compiled program never yields to the event loop.
import { readSync, writeSync } from "node:fs";

const codeOf = (error: unknown) =>
  error instanceof Error && "code" in error ? error.code : undefined;

/** Repeats an operation while a descriptor that does not block is not ready. */
function patiently(operation: () => number): number {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      if (codeOf(error) === "EOF") return 0;
      // When the reader goes away, as `head` does, stop with the status that SIGPIPE gives.
      if (codeOf(error) === "EPIPE") process.exit(141);
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;)
    done += patiently(() => writeSync(descriptor, bytes, done));
}

export class LineReader {
  private pending = "";
  private readonly decoder = new TextDecoder();
  private readonly buffer = new Uint8Array(65536);

  constructor(private readonly descriptor: number) {}

  /** The next line with its line feed, if it has one. Empty at the end of the input. */
  next(): string {
    let line = "";
    for (;;) {
      const end = this.pending.indexOf("\n") + 1;
      line += end > 0 ? this.pending.slice(0, end) : this.pending;
      this.pending = end > 0 ? this.pending.slice(end) : "";
      if (end > 0) return line;
      const count = patiently(() => readSync(this.descriptor, this.buffer));
      if (count === 0) return line + this.decoder.decode();
      this.pending = this.decoder.decode(this.buffer.subarray(0, count), { stream: true });
    }
  }
}
