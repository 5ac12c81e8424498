// The reply to `highlight-changes`. A client's colours move with its text, so it needs only the
// stretch outside which the new ones are the old ones, moved.
import type { Params, Result } from "../../../protocol/methods.ts";
import type { Span } from "../../syntax/span.ts";

type Highlighting = Result<"highlight">;
type Change = Result<"highlight-changes">;
type Base = NonNullable<Params<"highlight-changes">["base"]>;
type Name = Change["names"][number];

/** `style` is a kind of token, the id of a name that is used, or `~id` of one that is declared. */
interface Mark extends Span {
  readonly style: string | number;
}

/** What a client has after applying a reply. All offsets count code points. */
interface Painted {
  readonly id: string;
  readonly length: number;
  readonly marks: readonly Mark[];
  readonly names: readonly Name[];
  readonly nextName: number;
}

/** An earlier state, whose text from `from` to `to` has been replaced by one `shift` longer. */
interface Edited extends Span {
  readonly painted: Painted;
  readonly shift: number;
}

function editedSince(painted: Painted, { before, after }: Base, length: number): Edited {
  const shorter = Math.min(painted.length, length);
  const from = Math.min(before, shorter);
  const to = painted.length - Math.min(after, shorter - from);
  return { painted, from, to, shift: length - painted.length };
}

const identityOf = ({ name, kind, imported }: Omit<Name, "id">, declared: number | undefined) =>
  `${name} ${kind} ${declared} ${imported && JSON.stringify(imported)}`;

/** A name keeps its id if it is described as before, and its declaration has only moved. */
function numbered(names: Highlighting["names"], edited: Edited | undefined) {
  const earlier = new Map<string, number[]>();
  for (const name of edited?.painted.names ?? []) {
    let { declared } = name;
    if (edited && declared !== undefined && declared >= edited.from) {
      if (declared < edited.to) continue;
      declared += edited.shift;
    }
    const identity = identityOf(name, declared);
    earlier.set(identity, [...(earlier.get(identity) ?? []), name.id]);
  }
  let nextName = edited?.painted.nextName ?? 0;
  const idOf = (name: Omit<Name, "id">) =>
    earlier.get(identityOf(name, name.declared))?.shift() ?? nextName++;
  return { names: names.map((name): Name => ({ ...name, id: idOf(name) })), nextName };
}

function marksOf(tokens: Highlighting["tokens"], names: readonly Name[]): Mark[] {
  const marks: Mark[] = [];
  const add = (ends: readonly number[], style: Mark["style"]) => {
    for (let i = 0; i < ends.length; i += 2) marks.push({ from: ends[i], to: ends[i + 1], style });
  };
  for (const [kind, ends] of Object.entries(tokens)) add(ends, kind);
  for (const { id, uses, declared } of names) {
    add(uses, id);
    if (declared !== undefined) add([declared, declared + 1], ~id);
  }
  return marks.sort((one, other) => one.from - other.from);
}

/** In the new text, a stretch around the edit and around each mark that has come or gone. */
function difference(marks: readonly Mark[], { painted, from, to, shift }: Edited): Span {
  const old = painted.marks;
  const isMoved = (before: Mark, now: Mark, by: number) =>
    before.style === now.style && before.from + by === now.from && before.to + by === now.to;
  const shared = Math.min(old.length, marks.length);
  let head = 0;
  while (head < shared && old[head].from < from && isMoved(old[head], marks[head], 0)) head++;
  let tail = 0;
  for (; head + tail < shared; tail++) {
    const before = old[old.length - 1 - tail];
    if (before.from < to || !isMoved(before, marks[marks.length - 1 - tail], shift)) break;
  }
  const changed = { from, to: to + shift };
  const cover = (start: number, end: number) => {
    changed.from = Math.min(changed.from, start);
    changed.to = Math.max(changed.to, end);
  };
  for (const mark of marks.slice(head, marks.length - tail)) cover(mark.from, mark.to);
  for (const mark of old.slice(head, old.length - tail))
    cover(mark.from, mark.to > to ? mark.to + shift : from);
  // One that is the same but reaches over the edit has had its end moved in the client.
  for (const mark of old.slice(0, head))
    if (mark.to > from) cover(from, Math.max(mark.to, mark.to + shift));
  return changed;
}

function cut(ends: readonly number[], { from, to }: Span): number[] {
  const inside: number[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const [start, end] = [Math.max(ends[i], from), Math.min(ends[i + 1], to)];
    if (start < end) inside.push(start, end);
  }
  return inside;
}

/** The replies that the client of one file may build on. */
export class HighlightChanges {
  private kept: readonly Painted[] = [];

  /** From the reply to `highlight` for a text of `length` code points. */
  reply({ tokens, names: described }: Highlighting, length: number, base?: Base): Change {
    const earlier = this.kept.find(({ id }) => id === base?.id);
    const edited = earlier && base && editedSince(earlier, base, length);
    const { names, nextName } = numbered(described, edited);
    const marks = marksOf(tokens, names);
    const found = edited ? difference(marks, edited) : { from: 0, to: length };
    const span = { from: found.from, to: Math.min(found.to, length) };
    // A thread that replaces this one must not take an id of this one's for its own.
    const id = crypto.randomUUID();
    // A reply that comes too late is dropped, and its base is used again.
    this.kept = [{ id, length, marks, names, nextName }, ...(earlier ? [earlier] : [])];

    const within = ({ declared, ...name }: Name): Name[] => {
      const uses = cut(name.uses, span);
      if (declared !== undefined && span.from <= declared && declared < span.to)
        return [{ ...name, uses, declared }];
      return uses.length > 0 ? [{ ...name, uses }] : [];
    };
    const kinds = Object.entries(tokens).map(([kind, ends]) => [kind, cut(ends, span)] as const);
    return {
      id,
      ...span,
      tokens: { ...tokens, ...Object.fromEntries(kinds) },
      names: names.flatMap(within),
    };
  }
}
