// What passes between the main thread, which owns standard input and output, and the checker's.
import type { Method } from "../../../protocol/methods.ts";
import type { Diagnostic } from "../../../protocol/shapes.ts";
import type { Executable } from "../../compile/output.ts";
import { internalError, wordProjectProblem } from "../../print/wording/project-problems.ts";
import type { Plan, RunProgress } from "../../project/build/plan.ts";
import type { RunOptions } from "../../project/options/run-options.ts";
import type { ImportEvent } from "../../project/trace.ts";
import type { JournalEntry } from "../../session/document/revision.ts";

export const ExitStatus = {
  Checked: 0,
  Errors: 42,
  BadCommandLine: 71,
  BadRequest: 113,
  Bug: 154,
} as const;

export interface Terminal {
  readonly isTerminal: boolean;
  readonly columns: number;
  readonly colour: boolean;
}

export type Server = "rpc" | "iotcm" | "lsp";

/** A checker's thread asks for others to work on a plan with it, under the options `run`. */
export interface Sharing {
  readonly plan: Plan;
  readonly run: RunOptions;
}

export interface Traced {
  readonly trace: ImportEvent;
}

/** What a checker thread is started to do. `args` is the command line. */
export type Job = { readonly args: readonly string[] } & (
  | { readonly kind: "batch"; readonly terminal: Terminal }
  /** Shares in the plan of another thread. */
  | ({ readonly kind: "share"; readonly thread: number } & Sharing)
  /** `journal` is what an earlier thread of the same server had recorded. */
  | { readonly kind: Server; readonly journal: readonly JournalEntry[] }
  /** Checks the builtin modules while the package is built. */
  | { readonly kind: "prebuild" }
);

export type BatchMessage =
  | { readonly output: string }
  | { readonly status: number }
  | { readonly executable: Executable }
  | Sharing
  | Traced
  | { readonly progress: RunProgress };

/** A server's thread gives one for each request. */
export interface Reply {
  readonly answer: unknown;
  readonly journal: readonly JournalEntry[];
}

/** Sent before a reply, as the checker starts on a module. */
export interface Progress {
  readonly module: string;
}

export interface RpcRequest {
  readonly method: Method;
  readonly params: unknown;
}

export type RpcAnswer = { readonly result: unknown } | { readonly refused: readonly Diagnostic[] };

export const describeBug = (error: unknown): string => wordProjectProblem(internalError(error));
