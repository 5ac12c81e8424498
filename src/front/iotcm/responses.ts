// The responses of Agda's protocol, in the shape that `--interaction-json` sends.
import type { ComputeMode, RewriteMode } from "../../../protocol/iotcm.ts";

/** `pos` counts code points from 1, and a CRLF as one. */
export interface Point {
  readonly pos: number;
  readonly line: number;
  readonly col: number;
}

export type Intervals = readonly { readonly start: Point; readonly end: Point }[];

export interface InteractionPoint {
  readonly id: number;
  readonly range: Intervals;
}

interface Message {
  readonly message: string;
}

export interface ContextLine {
  readonly originalName: string;
  readonly reifiedName: string;
  readonly binding: string;
  readonly inScope: boolean;
  readonly value?: string;
  readonly attributes?: readonly string[];
}

export interface Named {
  readonly name: string;
  readonly term: string;
}

export interface Style {
  readonly atoms: readonly string[];
  readonly tokenBased: "TokenBased" | "NotOnlyTokenBased";
  readonly note: string;
  readonly definitionSite: { readonly filepath: string; readonly position: number } | null;
}

export interface Highlight extends Style {
  readonly range: readonly [number, number];
}

/** A list of highlights, in a form that passes quickly from the checker's thread to the main one. */
export interface Colours {
  readonly styles: readonly Style[];
  /** Three numbers for each: the ends of its range, and its place in `styles`. */
  readonly ranges: Uint32Array;
}

/** Applies `write` to each highlight, with what `prepare` has made of its style. */
export function mapColours<Prepared, Result>(
  { styles, ranges }: Colours,
  prepare: (style: Style) => Prepared,
  write: (from: number, to: number, style: Prepared) => Result,
): Result[] {
  const prepared = styles.map(prepare);
  const results: Result[] = [];
  for (let i = 0; i < ranges.length; i += 3)
    results.push(write(ranges[i], ranges[i + 1], prepared[ranges[i + 2]]));
  return results;
}

export function coloursOf(highlights: readonly Highlight[]): Colours {
  return {
    styles: highlights.map(({ range: _, ...style }) => style),
    ranges: Uint32Array.from(highlights.flatMap(({ range }, i) => [...range, i])),
  };
}

export type Judgement<Subject> =
  | { readonly kind: "OfType"; readonly constraintObj: Subject; readonly type: string }
  | { readonly kind: "JustSort"; readonly constraintObj: Subject };

export type TypeAux =
  | { readonly kind: "GoalOnly" }
  | { readonly kind: "GoalAndHave"; readonly expr: string; readonly boundary?: readonly string[] }
  | { readonly kind: "GoalAndElaboration"; readonly term: string };

export type GoalInfo = Readonly<
  | {
      kind: "GoalType";
      rewrite: RewriteMode;
      type: string;
      typeAux: TypeAux;
      entries: readonly ContextLine[];
      boundary: readonly string[];
      outputForms: [];
    }
  | { kind: "CurrentGoal"; rewrite: RewriteMode; type: string }
  | { kind: "InferredType"; expr: string }
  | { kind: "NormalForm"; computeMode: ComputeMode; expr: string }
  | { kind: "HelperFunction"; signature: string }
>;

interface Timing {
  readonly time: null;
  readonly commandState: {
    readonly interactionPoints: readonly number[];
    readonly currentFile: null;
  };
}

export type Info = Readonly<
  | {
      kind: "CompilationOk";
      backend: string;
      errors: readonly Message[];
      warnings: readonly Message[];
    }
  | {
      kind: "AllGoalsWarnings";
      visibleGoals: readonly Judgement<InteractionPoint>[];
      /** `place` is the range as text. */
      invisibleGoals: readonly Judgement<{ name: string; range: Intervals; place: string }>[];
      errors: readonly Message[];
      warnings: readonly Message[];
    }
  | { kind: "Error"; error: Message; warnings: readonly Message[] }
  | { kind: "Constraints"; constraints: readonly { range: Intervals; constraint: string }[] }
  | { kind: "Context"; interactionPoint: InteractionPoint; context: readonly ContextLine[] }
  | ({ kind: "NormalForm"; expr: string; computeMode: ComputeMode } & Timing)
  | ({ kind: "InferredType"; expr: string } & Timing)
  | { kind: "ModuleContents"; names: readonly string[]; contents: readonly Named[]; telescope: [] }
  | { kind: "SearchAbout"; search: string; results: readonly Named[] }
  | { kind: "WhyInScope"; thing: string; filepath: string; message: string }
  | { kind: "IntroNotFound" }
  | { kind: "IntroConstructorUnknown"; constructors: readonly string[] }
  | { kind: "Auto"; info: string }
  | { kind: "Version"; version: string }
  | { kind: "GoalSpecific"; interactionPoint: InteractionPoint; goalInfo: GoalInfo }
>;

export type Response = Readonly<
  | {
      kind: "Status";
      status: {
        checked: boolean;
        showImplicitArguments: boolean;
        showIrrelevantArguments: boolean;
      };
    }
  | { kind: "ClearRunningInfo" | "DoneAborting" | "DoneExiting" }
  | { kind: "RunningInfo"; debugLevel: 1; message: string }
  | { kind: "ClearHighlighting"; tokenBased: "NotOnlyTokenBased" }
  | {
      kind: "HighlightingInfo";
      direct: true;
      info: { remove: boolean; payload: Colours };
    }
  | { kind: "InteractionPoints"; interactionPoints: readonly InteractionPoint[] }
  | {
      kind: "GiveAction";
      interactionPoint: InteractionPoint;
      giveResult: { str: string } | { paren: boolean };
    }
  | {
      kind: "MakeCase";
      interactionPoint: InteractionPoint;
      variant: "Function" | "ExtendedLambda";
      clauses: readonly string[];
    }
  | { kind: "SolveAll"; solutions: readonly { interactionPoint: number; expression: string }[] }
  | { kind: "JumpToError"; filepath: string; position: number }
  | { kind: "DisplayInfo"; info: Info }
>;

/** What the client has set up. The main thread keeps it, so that it outlives a checker's thread. */
export interface ClientState {
  /** The file that commands refer to, unless its load failed. */
  readonly loaded: string | null;
  /** The file has no holes, errors or warnings. */
  readonly checked: boolean;
  /** Where in the server's text each goal stood that has been filled since the load. */
  readonly given?: readonly { readonly goal: number; readonly offset: number }[];
  /** Undefined leaves the choice to the file's options. */
  readonly showImplicit?: boolean;
  readonly showIrrelevant?: boolean;
  /** Agda's clients get terms as Agda prints them. */
  readonly asAgda: true;
}

export interface Answer {
  readonly responses: readonly Response[];
  readonly state: ClientState;
}

export function statusOf({
  checked,
  showImplicit = false,
  showIrrelevant = false,
}: ClientState): Response {
  const status = {
    checked,
    showImplicitArguments: showImplicit,
    showIrrelevantArguments: showIrrelevant,
  };
  return { kind: "Status", status };
}

/** How every load begins. */
export function loadOpening(state: ClientState): Response[] {
  const clear = { kind: "ClearHighlighting", tokenBased: "NotOnlyTokenBased" } as const;
  return [statusOf({ ...state, checked: false }), { kind: "ClearRunningInfo" }, clear];
}

export function highlighting(payload: Colours, remove = false): Response {
  return { kind: "HighlightingInfo", direct: true, info: { remove, payload } };
}

/** How every failed command ends. */
export function errorTail(
  state: ClientState,
  message: string,
  at?: { file: string; from: number; to: number },
): Response[] {
  const mark =
    at &&
    ({
      range: [at.from, at.to],
      atoms: ["error"],
      tokenBased: "NotOnlyTokenBased",
      note: "",
      definitionSite: null,
    } as const);
  return [
    { kind: "DisplayInfo", info: { kind: "Error", error: { message }, warnings: [] } },
    ...(at ? [{ kind: "JumpToError", filepath: at.file, position: at.from } as const] : []),
    highlighting(coloursOf(mark ? [mark] : [])),
    statusOf({ ...state, checked: false }),
  ];
}

export function toJson(response: Response): string {
  if (response.kind !== "HighlightingInfo") return JSON.stringify(response);
  const { remove, payload } = response.info;
  const highlights = mapColours(
    payload,
    (style) => JSON.stringify(style).slice(1),
    (from, to, rest) => `{"range":[${from},${to}],${rest}`,
  );
  const info = `{"remove":${remove},"payload":[${highlights.join()}]}`;
  return `{"kind":"HighlightingInfo","direct":true,"info":${info}}`;
}
