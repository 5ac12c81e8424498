// The types of `lacuna/client`. The build copies this file into the package's declarations, so it
// holds only types, and imports only those that the build makes from the schemas.
import type { Method, Params, Result } from "./methods.ts";

export interface StartOptions {
  /** Options of the command line, such as `["-i", "src"]`. */
  readonly args?: readonly string[];
  /** The program that runs Lacuna, with its first arguments. By default, this package's own. */
  readonly command?: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export interface RequestOptions {
  /**
   * Stops the request, which then rejects with the signal's reason and has changed nothing. One
   * that the server has already finished resolves as usual.
   */
  readonly signal?: AbortSignal;
  /** Hears the name of each imported module that the request has to check. */
  readonly onProgress?: (module: string) => void;
}

type CamelCase<Name extends string> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<CamelCase<Rest>>}`
  : Name;

type Call<M extends Method> =
  Record<never, never> extends Params<M>
    ? (params?: Params<M>, options?: RequestOptions) => Promise<Result<M>>
    : (params: Params<M>, options?: RequestOptions) => Promise<Result<M>>;

/** A running server. It has a function for each method: `caseSplit` for `case-split`. */
export type Server = { readonly [M in Method as CamelCase<M>]: Call<M> } & {
  /** Lets the server answer what is queued, and gives its exit status. */
  exit(): Promise<number | null>;
};

export interface Starter {
  /** Starts a server as a child process. It keeps the program alive until `exit`. */
  start(options?: StartOptions): Server;
}

export type Diagnostic = Result<"load">["diagnostics"][number];

/** What a request rejects with. It has changed nothing. */
export interface Failure extends Error {
  /** 1 if it was refused, 2 if its `timeout` passed, 0 if there is no server; else JSON-RPC's. */
  readonly code: number;
  /** Why it was refused. */
  readonly diagnostics: readonly Diagnostic[];
}
