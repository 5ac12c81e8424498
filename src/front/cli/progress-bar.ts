// The line at the bottom of a terminal during a batch run. The main thread draws it, since the
// checker's may be deep in one module for a long time.
import { type Plan, progressOf, type RunProgress } from "../../project/build/plan.ts";

const CLEAR_LINE = "\r\x1b[K";
const CELLS = 20;
const MILLISECONDS_PER_FRAME = 200;

/** At most `columns - 1` characters, so that the cursor never wraps. */
export function progressLine(
  { done, total, inHand }: RunProgress,
  seconds: number,
  columns: number,
): string {
  const filled = Math.floor((CELLS * done) / total);
  const bar = total > 1 ? `[${"#".repeat(filled).padEnd(CELLS, "-")}] ${done}/${total} ` : "";
  const time = `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
  return [...`${bar}${time} ${inHand.join(", ")}`].slice(0, columns - 1).join("");
}

/** Owns standard output, and keeps the bar below what has been written. */
export class ProgressBar {
  /** While threads share out a plan, its board tells more than the checker's messages. */
  plan: Plan | null = null;
  private latest: RunProgress | null = null;
  private isDrawn = false;
  private readonly started = performance.now();
  private readonly timer = setInterval(() => this.draw(), MILLISECONDS_PER_FRAME).unref();

  /** All that is written goes through `spell`. */
  constructor(private readonly spell = (text: string) => text) {}

  write(text: string): void {
    process.stdout.write((this.isDrawn ? CLEAR_LINE : "") + this.spell(text));
    this.isDrawn = false;
  }

  show(progress: RunProgress): void {
    this.latest = progress;
    this.draw();
  }

  end(): void {
    clearInterval(this.timer);
    if (this.isDrawn) this.write("");
  }

  private draw(): void {
    // The checker sends no progress where there is to be no bar.
    if (!this.latest) return;
    const shared = this.plan && progressOf(this.plan);
    const progress = shared && shared.done < shared.total ? shared : this.latest;
    const seconds = (performance.now() - this.started) / 1000;
    this.write(progressLine(progress, seconds, process.stdout.columns || 80));
    this.isDrawn = true;
  }
}
