// The container of a `.lacunai` file:
//
//     lacunai BUILD CHECKSUM      the checksum covers all that follows this line
//       [SEAL VERDICT]            on the same line: the kernel's verdict, and a checksum of both
//     HEADER                      one line of JSON: what the file was made from
//     INDEX                       one line of JSON: the names of the parts and their sizes
//     PART PART ...               JSON each, decoded only when asked for
import type { Report } from "../syntax/diagnostic.ts";
import type { OptionsPragma } from "../syntax/grammar/parse.ts";
import type { LanguageOptions } from "../syntax/language-options.ts";
import type { EncodedFacts } from "./definition-codec.ts";
import type { NameRef } from "./name-codec.ts";

export interface InterfaceHeader {
  readonly module: string;
  readonly sourceHash: string;
  readonly pragmas: readonly OptionsPragma[];
  readonly optionsKey: string;
  readonly language: LanguageOptions;
  /** Each module imported directly, with the `key` of the interface that was used. */
  readonly imports: readonly (readonly [module: string, key: string])[];
  readonly warnings: readonly Omit<Report, "file">[];
  /** Every importer needs these, so they come with names of their own and not as a part. */
  readonly facts: readonly [names: readonly NameRef[], facts: EncodedFacts];
}

/**
 * What the kernel has found about a module's definitions, by their keys. `K` is verified with the
 * axiom K. A module in which the kernel refuses something has no verdict.
 */
export type Verdict = Readonly<Record<string, "verified" | "K" | "unsupported">>;

/** What this format needs of the machine that it runs on. */
interface Storage {
  /** Names the build of Lacuna. A file of another build is never read. */
  readonly build: string;
  read(path: string): Uint8Array | undefined;
  hash(bytes: Uint8Array): string;
}

const LINE_FEED = 10;
const utf8 = { encoder: new TextEncoder(), decoder: new TextDecoder() };

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

export class InterfaceFile {
  readonly header: InterfaceHeader;
  private readonly afterHeader: number;
  private parts: Map<string, Uint8Array> | undefined;

  private constructor(
    readonly bytes: Uint8Array,
    /** The checksum. It covers the source, the options and the keys of the imports. */
    readonly key: string,
  ) {
    const start = bytes.indexOf(LINE_FEED) + 1;
    this.afterHeader = bytes.indexOf(LINE_FEED, start) + 1;
    this.header = parse(bytes.subarray(start, this.afterHeader)) as InterfaceHeader;
  }

  static encode(
    host: Storage,
    header: InterfaceHeader,
    parts: Iterable<readonly [name: string, data: unknown]>,
  ): InterfaceFile {
    const index: [string, number][] = [];
    const chunks: Uint8Array[] = [];
    for (const [name, data] of parts) {
      const chunk = utf8.encoder.encode(JSON.stringify(data));
      chunks.push(chunk);
      index.push([name, chunk.length]);
    }
    const lines = utf8.encoder.encode(`${JSON.stringify(header)}\n${JSON.stringify(index)}\n`);
    const body = concatenate([lines, ...chunks]);
    const key = host.hash(body);
    const first = utf8.encoder.encode(`lacunai ${host.build} ${key}\n`);
    return new InterfaceFile(concatenate([first, body]), key);
  }

  /** Undefined if the file is missing, damaged or another build's. */
  static read(host: Storage, path: string): InterfaceFile | undefined {
    const bytes = host.read(path);
    if (!bytes) return undefined;
    const start = bytes.indexOf(LINE_FEED) + 1;
    const [magic, build, key] = utf8.decoder.decode(bytes.subarray(0, start)).trim().split(" ", 3);
    if (magic !== "lacunai" || build !== host.build) return undefined;
    return host.hash(bytes.subarray(start)) === key ? new InterfaceFile(bytes, key) : undefined;
  }

  /** The same interface with a verdict. Its key stays, so its importers stay up to date. */
  withVerdict(host: Storage, verdict: Verdict): InterfaceFile {
    const text = JSON.stringify(verdict);
    const first = `lacunai ${host.build} ${this.key} ${sealOf(host, this.key, text)} ${text}\n`;
    const body = this.bytes.subarray(this.bytes.indexOf(LINE_FEED) + 1);
    return new InterfaceFile(concatenate([utf8.encoder.encode(first), body]), this.key);
  }

  /** Undefined if there is none, or it is damaged. */
  verdict(host: Storage): Verdict | undefined {
    const first = utf8.decoder.decode(this.bytes.subarray(0, this.bytes.indexOf(LINE_FEED)));
    const [, seal, text] = /^\S+ \S+ \S+ (\S+) (.*)$/s.exec(first) ?? [];
    return text && seal === sealOf(host, this.key, text)
      ? (JSON.parse(text) as Verdict)
      : undefined;
  }

  part(name: string): unknown {
    const bytes = (this.parts ??= this.readIndex()).get(name);
    return bytes && parse(bytes);
  }

  private readIndex(): Map<string, Uint8Array> {
    let offset = this.bytes.indexOf(LINE_FEED, this.afterHeader) + 1;
    const index = parse(this.bytes.subarray(this.afterHeader, offset)) as [string, number][];
    return new Map(
      index.map(([name, size]) => [name, this.bytes.subarray(offset, (offset += size))]),
    );
  }
}

const sealOf = (host: Storage, key: string, verdict: string) =>
  host.hash(utf8.encoder.encode(`${key} ${verdict}`));

function parse(bytes: Uint8Array): unknown {
  return JSON.parse(utf8.decoder.decode(bytes));
}
