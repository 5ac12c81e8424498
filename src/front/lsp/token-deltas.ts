// Sends a client only the semantic tokens that differ from those that it has.
import type { SemanticTokens, SemanticTokensDelta } from "vscode-languageserver";

/** The numbers of one token. */
const WIDTH = 5;

export class TokenDeltas {
  private readonly sent = new Map<string, Required<SemanticTokens>>();
  private last = 0;

  /** All the tokens, unless `previous` is the id of the last answer for the file. */
  answer(
    uri: string,
    { data }: SemanticTokens,
    previous?: string,
  ): SemanticTokens | SemanticTokensDelta {
    const before = this.sent.get(uri);
    const whole = { resultId: String(++this.last), data };
    this.sent.set(uri, whole);
    if (!before || before.resultId !== previous) return whole;
    const old = before.data;
    const shared = Math.min(old.length, data.length);
    let [head, tail] = [0, 0];
    while (head < shared && old[head] === data[head]) head++;
    head -= head % WIDTH;
    while (head + tail < shared && old[old.length - 1 - tail] === data[data.length - 1 - tail])
      tail++;
    tail -= tail % WIDTH;
    const edit = {
      start: head,
      deleteCount: old.length - head - tail,
      data: data.slice(head, data.length - tail),
    };
    return {
      resultId: whole.resultId,
      edits: edit.deleteCount + edit.data.length > 0 ? [edit] : [],
    };
  }

  forget(uri: string): void {
    this.sent.delete(uri);
  }
}
