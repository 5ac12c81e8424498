/**
 * The one undo log. Every change to metas, constraints, pattern variables and the signature is
 * recorded here while a speculation is open.
 */
export class Trail {
  private readonly undos: (() => void)[] = [];
  private open = 0;

  /** `onRollback` runs after changes were undone, to drop what was computed from them. */
  constructor(private readonly onRollback: () => void) {}

  get recording(): boolean {
    return this.open > 0;
  }

  get mark(): number {
    return this.undos.length;
  }

  record(undo: () => void): void {
    if (this.open > 0) this.undos.push(undo);
  }

  /** Runs `work` and keeps its changes only if `keep` says so. A throw undoes them. */
  attempt<T>(work: () => T, keep: (result: T) => boolean): T {
    const mark = this.undos.length;
    let kept = false;
    this.open++;
    try {
      const result = work();
      kept = keep(result);
      return result;
    } finally {
      this.open--;
      if (!kept) this.rollback(mark);
      else if (this.open === 0) this.undos.length = 0;
    }
  }

  /** Runs `work` and undoes all its changes. */
  speculate<T>(work: () => T): T {
    return this.attempt(work, () => false);
  }

  /** Undoes the changes since `mark`, which was taken inside the speculation that is open. */
  rollback(mark: number): void {
    if (this.undos.length <= mark) return;
    while (this.undos.length > mark) this.undos.pop()?.();
    this.onRollback();
  }
}
