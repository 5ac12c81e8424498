// Makes terms. Equal terms from one table are one object, which is checked and evaluated once.
import type { Constant, Field, LevelType, Literal, Numeral, Term, Universe } from "./model.ts";

export const LEVEL_TYPE: LevelType = { tag: "level-type" };

/** Small enough to be an unboxed integer. */
function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

function mixAll(start: number, terms: readonly Term[]): number {
  let hash = start;
  for (const term of terms) hash = mix(hash, term.hash);
  return hash;
}

function scopeOf(terms: readonly Term[], least = 0): number {
  let scope = least;
  for (const term of terms) if (term.scope > scope) scope = term.scope;
  return scope;
}

function sameItems<T>(left: readonly T[], right: readonly T[]): boolean {
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}

export function sameLiteral(left: Literal, right: Literal): boolean {
  return left.kind === right.kind && Object.is(left.value, right.value);
}

/** For terms whose parts are identical. */
function sameNode(left: Term, right: Term): boolean {
  switch (left.tag) {
    case "var":
      return right.tag === "var" && left.level === right.level;
    case "constant":
      return right.tag === "constant" && left.constant === right.constant;
    case "app":
      return right.tag === "app" && left.head === right.head && sameItems(left.args, right.args);
    case "project":
      return right.tag === "project" && left.head === right.head && left.field === right.field;
    case "con":
      return (
        right.tag === "con" &&
        left.owner === right.owner &&
        left.index === right.index &&
        sameItems(left.args, right.args)
      );
    case "lam":
      return right.tag === "lam" && left.level === right.level && left.body === right.body;
    case "pi":
      return (
        right.tag === "pi" &&
        left.level === right.level &&
        left.irrelevant === right.irrelevant &&
        left.domain === right.domain &&
        left.body === right.body
      );
    case "sort":
      return right.tag === "sort" && left.universe === right.universe && left.size === right.size;
    case "level":
      return (
        right.tag === "level" &&
        left.constant === right.constant &&
        sameItems(left.atoms, right.atoms) &&
        sameItems(left.offsets, right.offsets)
      );
    case "atom": {
      if (right.tag !== "atom") return false;
      const [one, other] = [left.atom, right.atom];
      if (one.tag === "literal") return other.tag === "literal" && sameLiteral(one, other);
      if (one.tag === "numeral") return other.tag === "numeral" && one.value === other.value;
      return one === other;
    }
  }
}

/** Says that a term is used again, so that what is found out about it is worth keeping. */
export function reused(term: Term): Term {
  term.memo ??= { env: null, value: null, context: null, type: null, epoch: -1, access: 0 };
  return term;
}

const FIRST_CAPACITY = 1 << 10;

export class TermTable {
  private slots = new Array<Term | undefined>(FIRST_CAPACITY);
  private count = 0;
  private readonly variables: Term[] = [];

  private intern(term: Term): Term {
    const { slots } = this;
    const mask = slots.length - 1;
    let at = term.hash & mask;
    for (let found; (found = slots[at]) !== undefined; at = (at + 1) & mask) {
      if (found.hash === term.hash && sameNode(found, term)) return reused(found);
    }
    slots[at] = term;
    if (++this.count * 2 > mask) this.grow();
    return term;
  }

  private grow(): void {
    const slots = new Array<Term | undefined>(this.slots.length * 4);
    const mask = slots.length - 1;
    for (const term of this.slots) {
      if (term === undefined) continue;
      let at = term.hash & mask;
      while (slots[at] !== undefined) at = (at + 1) & mask;
      slots[at] = term;
    }
    this.slots = slots;
  }

  variable(level: number): Term {
    return (this.variables[level] ??= {
      tag: "var",
      scope: level + 1,
      hash: mix(1, level << 4),
      memo: null,
      visitor: null,
      level,
    });
  }

  constant(constant: Constant): Term {
    const hash = mix(2, constant.hash);
    return this.intern({ tag: "constant", scope: 0, hash, memo: null, visitor: null, constant });
  }

  app(head: Term, args: readonly Term[]): Term {
    if (args.length === 0) return head;
    const scope = scopeOf(args, head.scope);
    const hash = mixAll(mix(3, head.hash), args);
    return this.intern({ tag: "app", scope, hash, memo: null, visitor: null, head, args });
  }

  project(head: Term, field: Field): Term {
    const { scope } = head;
    const hash = mix(mix(4, head.hash), field.record.hash + field.index);
    return this.intern({ tag: "project", scope, hash, memo: null, visitor: null, head, field });
  }

  con(owner: Constant, index: number, args: readonly Term[]): Term {
    const scope = scopeOf(args);
    const hash = mixAll(mix(5, owner.hash + index), args);
    return this.intern({ tag: "con", scope, hash, memo: null, visitor: null, owner, index, args });
  }

  lam(level: number, body: Term): Term {
    const scope = Math.min(level, body.scope);
    const hash = mix(mix(6, level << 4), body.hash);
    return this.intern({ tag: "lam", scope, hash, memo: null, visitor: null, level, body });
  }

  pi(level: number, irrelevant: boolean, domain: Term, body: Term): Term {
    return this.intern({
      tag: "pi",
      scope: Math.max(domain.scope, Math.min(level, body.scope)),
      hash: mix(mix(mix(7, level << 4), domain.hash), body.hash),
      memo: null,
      visitor: null,
      level,
      irrelevant,
      domain,
      body,
    });
  }

  sort(universe: Universe, size: Term): Term {
    const { scope } = size;
    const hash = mix(8 + universe.length, size.hash);
    return this.intern({ tag: "sort", scope, hash, memo: null, visitor: null, universe, size });
  }

  level(constant: bigint, atoms: readonly Term[] = [], offsets: readonly bigint[] = []): Term {
    return this.intern({
      tag: "level",
      scope: scopeOf(atoms),
      hash: mixAll(mix(16, Number(constant) << 5), atoms),
      memo: null,
      visitor: null,
      constant,
      atoms,
      offsets,
    });
  }

  atom(atom: Numeral | Literal | LevelType): Term {
    let hash = 17;
    const text = atom.tag === "level-type" ? "" : String(atom.value);
    for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
    return this.intern({ tag: "atom", scope: 0, hash, memo: null, visitor: null, atom });
  }
}

/** Calls `visit` on each term that stands directly in `term`. */
export function forEachPart(term: Term, visit: (part: Term) => void): void {
  switch (term.tag) {
    case "app":
      visit(term.head);
      return term.args.forEach(visit);
    case "project":
      return visit(term.head);
    case "con":
      return term.args.forEach(visit);
    case "pi":
      visit(term.domain);
      return visit(term.body);
    case "lam":
      return visit(term.body);
    case "sort":
      return visit(term.size);
    case "level":
      return term.atoms.forEach(visit);
    case "var":
    case "constant":
    case "atom":
      return;
  }
}
