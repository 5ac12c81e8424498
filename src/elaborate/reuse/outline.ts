// A declaration's abstract tree as a text without positions. Names are resolved and operators are
// parsed in that tree, so a changed fixity, import or shadowing shows here exactly where it matters.
import type { Declaration, ScopeView } from "../../scope/names/abstract.ts";
import { LocalName, QName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { ARG_INFOS, type ArgInfo } from "../../syntax/arg-info.ts";
import { unsliced } from "../../syntax/generations.ts";
import type { Names } from "./versions.ts";

/** The first character of each item. All but the first three are followed by a number. */
const Mark = {
  list: 0,
  record: 1,
  end: 2,
  text: 3,
  other: 4,
  name: 5,
  local: 6,
  scope: 7,
  info: 8,
};

/** A number is written in this base from its low end, with `BASE` added to all but the last digit. */
const BASE = 0x8000;
/** How many arguments one call may safely have. */
const CHUNK = 8192;

/** How many texts edits may add to those of the first load. */
const ATOM_SLACK = 100_000;

/** Numbers the texts in outlines. It does not forget by loads, as not every load makes them all. */
export class Atoms {
  private readonly numbers = new Map<string, number>();
  private last = 0;
  private limit = 0;

  /** Between loads. A number is never used again, so old outlines just cease to match. */
  tidy(): void {
    const { size } = this.numbers;
    if (this.limit === 0 && size > 0) this.limit = size + ATOM_SLACK;
    else if (size > this.limit) {
      this.numbers.clear();
      this.limit = 0;
    }
  }

  of(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(unsliced(text), (number = ++this.last));
    return number;
  }
}

/** Walks every field, so that a new one cannot be overlooked. */
export class Outline {
  readonly text: string = "";
  readonly mentioned = new Set<QName>();
  /** In the order in which they are met. */
  readonly scopes: ScopeView[] = [];
  /** Its keys for `Checker.resolved`, in the order in which they are met. */
  readonly choices: object[] = [];
  /** False if the tree holds a function, whose answers no text can show. */
  isComplete = true;
  private readonly codes: number[] = [];
  private readonly locals = new Map<LocalName, number>();

  /** `omitted` is a list inside the declaration to leave out. */
  constructor(
    declaration: Declaration,
    private readonly omitted: readonly Declaration[] | null,
    private readonly names: Names,
    private readonly atoms: Atoms,
  ) {
    this.node(declaration);
    for (let at = 0; at < this.codes.length; at += CHUNK)
      this.text += String.fromCharCode.apply(null, this.codes.slice(at, at + CHUNK));
  }

  private write(mark: number, value: number): void {
    const { codes } = this;
    codes.push(mark);
    for (; value >= BASE; value = Math.floor(value / BASE)) codes.push(BASE + (value % BASE));
    codes.push(value);
  }

  private value(value: unknown): void {
    if (typeof value === "string") this.write(Mark.text, this.atoms.of(value));
    else if (typeof value === "object" && value !== null) this.node(value);
    else if (typeof value === "function") this.isComplete = false;
    else this.write(Mark.other, this.atoms.of(Object.is(value, -0) ? "-0" : String(value)));
  }

  private node(node: object): void {
    const { codes, atoms, locals, scopes } = this;
    if (Array.isArray(node)) {
      codes.push(Mark.list);
      if (node !== this.omitted) for (let i = 0; i < node.length; i++) this.value(node[i]);
      codes.push(Mark.end);
    } else if (node instanceof QName) {
      this.mentioned.add(node);
      this.write(Mark.name, atoms.of(this.names.label(node)));
    } else if (node instanceof LocalName) {
      const known = locals.get(node);
      this.write(Mark.local, known ?? locals.size);
      if (known === undefined) {
        locals.set(node, locals.size);
        this.value(node.text);
      }
    } else if (node instanceof Scope) {
      if (!scopes.includes(node)) scopes.push(node);
      this.write(Mark.scope, scopes.indexOf(node));
    } else if (ARG_INFOS[(node as ArgInfo).id ?? 0] === node) {
      this.write(Mark.info, (node as ArgInfo).id);
    } else {
      codes.push(Mark.record);
      for (const field in node) {
        if (field === "span" || field === "lhsSpan" || field === "version") continue;
        if (field === "field" && "span" in node) this.choices.push(node.span as object);
        if (field === "names") this.choices.push((node as { names: object }).names);
        this.write(Mark.text, atoms.of(field));
        this.value((node as Record<string, unknown>)[field]);
      }
      codes.push(Mark.end);
    }
  }
}
