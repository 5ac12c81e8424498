// What passes between the two threads of the language server.
import type { Encoding } from "./positions.ts";
import type { Parameters } from "./requests.ts";

export interface OpenFile {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

/** What the client has said that it can do. */
export interface Client {
  readonly encoding: Encoding;
  readonly markdown: boolean;
  readonly versionedEdits: boolean;
  readonly nestedSymbols: boolean;
  /** How it gets the edits of a code action: by resolving it, by a command, or along with it. */
  readonly actions: "resolve" | "command" | "edit";
  /** The URIs of its workspace. */
  readonly folders: readonly string[];
}

/** All that the editor has. Each request carries it, so a new thread needs no history. */
export interface View {
  readonly client: Client;
  readonly files: readonly OpenFile[];
  /** Grows whenever the client says that something has changed on disk. */
  readonly diskChanges: number;
}

export interface LspRequest<Method extends keyof Parameters = keyof Parameters> {
  readonly method: Method;
  readonly params: Parameters[Method];
  readonly view: View;
  /** In shared memory. The main thread sets its one cell to have the work given up. */
  readonly interrupt: Int32Array;
}

export type LspAnswer =
  { readonly result: unknown } | { readonly refused: string } | { readonly interrupted: true };

export const COMMAND = "lacuna.edit";

export const TOKEN_TYPES = [
  ...(["namespace", "type", "enumMember", "property", "function", "macro", "variable"] as const),
  ...(["typeParameter", "keyword", "operator", "number", "string", "comment"] as const),
];
