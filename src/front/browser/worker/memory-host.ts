// The project's view of a machine that has nothing but memory.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import type { Host } from "../../../project/host.ts";
import { baseName, parentOf } from "../../../project/paths.ts";

export class MemoryHost implements Host {
  readonly workingFolder = "/";
  readonly builtinFolder = "/builtin";
  readonly assetFolder = "/assets";
  readonly cacheFolder = "/cache";
  readonly agdaFolder = "/settings";
  private readonly files = new Map<string, { bytes: Uint8Array; stamp: string }>();
  private readonly folders = new Map<string, Set<string>>();
  private writes = 0;

  constructor(readonly build: string) {}

  kindOf(path: string): "file" | "folder" | undefined {
    return this.files.has(path) ? "file" : this.folders.has(path) ? "folder" : undefined;
  }

  stampOf(path: string): string | undefined {
    return this.files.get(path)?.stamp;
  }

  list(folder: string): readonly string[] {
    return [...(this.folders.get(folder) ?? [])].sort();
  }

  realPath(path: string): string {
    return path;
  }

  read(path: string): Uint8Array | undefined {
    return this.files.get(path)?.bytes;
  }

  write(path: string, bytes: Uint8Array): void {
    this.files.set(path, { bytes, stamp: String(this.writes++) });
    for (let child = path; child !== "/"; child = parentOf(child)) {
      const names = this.folders.get(parentOf(child)) ?? new Set();
      this.folders.set(parentOf(child), names.add(baseName(child)));
    }
  }

  remove(path: string): void {
    this.files.delete(path);
    this.folders.get(parentOf(path))?.delete(baseName(path));
  }

  /** The browser's own digests answer only later, and only on a secure origin. */
  hash(data: string | Uint8Array): string {
    return bytesToHex(sha256(data));
  }

  environment(): undefined {
    return undefined;
  }
}
