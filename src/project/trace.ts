// `--trace-imports`: a line for each module that is checked or loaded, in Agda's words.

export interface ImportEvent {
  readonly event: "checking" | "finished" | "loading";
  readonly module: string;
  /** The source; for `loading`, the interface file. */
  readonly path: string;
  /** How many importers wait for it. */
  readonly depth: number;
}

export type Tracer = (event: ImportEvent) => void;

const LEVELS: Readonly<Record<ImportEvent["event"], number>> = {
  checking: 1,
  finished: 2,
  loading: 3,
};

/** Passes on the events that `level` asks for. */
export function tracer(level: number, tell: Tracer): Tracer | undefined {
  return level > 0 ? (each) => LEVELS[each.event] <= level && tell(each) : undefined;
}

export function traceLine({ event, module, path, depth }: ImportEvent): string {
  const text = {
    checking: `Checking ${module} (${path})`,
    finished: `Finished ${module}`,
    loading: `Loading  ${module} (${path})`,
  }[event];
  return `${" ".repeat(depth)}${text}.\n`;
}
