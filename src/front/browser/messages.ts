// What passes between the page and its worker. Offsets count UTF-16 units, as the editor does.
import type { Site } from "./site.ts";

export interface Extent {
  readonly from: number;
  readonly to: number;
}

export interface Program {
  /** The name of the `SiteFile` that it began as, which gives its format and its options. */
  readonly file: string | null;
  readonly text: string;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  /** Null if it is about no part of the program. */
  readonly extent: Extent | null;
}

export interface Edit extends Extent {
  readonly insert: string;
}

export interface Goal extends Extent {
  readonly id: number;
  readonly type: string;
}

export interface Checked {
  /** What the program's file must be called. */
  readonly fileName: string;
  readonly goals: readonly Goal[];
  readonly metas: readonly (Extent & { readonly name: string; readonly type: string })[];
  readonly problems: readonly Problem[];
  /** For each kind of token or name, the start and the end of each in turn. */
  readonly colours: ReadonlyMap<string, readonly number[]>;
}

export interface GoalDetail extends Goal {
  readonly boundary?: readonly { readonly face: string; readonly value: string }[];
  readonly context: readonly {
    readonly name: string;
    readonly type: string;
    readonly inScope: boolean;
    readonly value?: string;
  }[];
}

export type Action = "give" | "refine" | "split" | "auto" | "solve";
export type Question = "normalize" | "infer";

/** Each request is about the goal that holds `cursor`, if there is one. */
export interface Requests {
  check: { params: object; result: Checked };
  goal: { params: { normalized: boolean }; result: GoalDetail | null };
  hover: { params: object; result: (Extent & { readonly text: string }) | null };
  /** The edits that turn each `?` into a hole with room for a draft. */
  open: { params: object; result: readonly Edit[] };
  /** Each list of edits refers to the text that the one before it leaves. */
  act: { params: { action: Action; input: string }; result: readonly (readonly Edit[])[] };
  ask: { params: { question: Question; input: string }; result: string };
}

export const OUTSIDE_GOALS = "Put the cursor in a numbered hole first.";

export type Kind = keyof Requests;

/** It carries the whole program, so a worker that has been stopped takes no state with it. */
export interface Request<K extends Kind = Kind> {
  readonly kind: K;
  readonly params: Requests[K]["params"];
  readonly program: Program;
  readonly cursor: number;
}

export type Answer<K extends Kind = Kind> =
  | { readonly result: Requests[K]["result"] }
  /** `crashed` says that the worker is no longer to be trusted. */
  | { readonly refused: readonly Problem[]; readonly crashed?: boolean };

/** Modules that have arrived, of those that the request is waiting for. */
export interface Download {
  readonly done: number;
  readonly total: number;
}

/** `base` is the address of the page. */
export type ToWorker = { readonly site: Site; readonly base: string } | Request;

/** A `download` of null says that checking begins. */
export type FromWorker = Answer | { readonly download: Download | null };
