// Gzip by the platform's own streams.

type Bytes = Uint8Array<ArrayBuffer>;

/** Throws if the result is longer than `limit` bytes, before much more than that has been made. */
async function through(bytes: Bytes, stream: CompressionStream, limit: number): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const chunks: Bytes[] = [];
  for (let size = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    if ((size += value.length) > limit) throw new RangeError(`it is over ${limit} bytes long`);
    chunks.push(value);
  }
}

export const gzip = (bytes: Bytes) => through(bytes, new CompressionStream("gzip"), Infinity);

export const gunzip = (bytes: Bytes, limit = Infinity) =>
  through(bytes, new DecompressionStream("gzip"), limit);
