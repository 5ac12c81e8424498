// A declaration's abstract tree as a text without positions. Names are resolved and operators are
// parsed in that tree, so a changed fixity, import or shadowing shows here exactly where it matters.
import type { Declaration, ScopeView } from "../../scope/abstract.ts";
import { LocalName, QName } from "../../scope/names.ts";
import { Scope } from "../../scope/scope.ts";
import type { Names } from "./versions.ts";

/** Walks every field, so that a new one cannot be overlooked. */
export class Outline {
  readonly text: string;
  readonly mentioned = new Set<QName>();
  /** In the order in which they are met. */
  readonly scopes: ScopeView[] = [];
  /** Its keys for `Checker.resolved`, in the order in which they are met. */
  readonly choices: object[] = [];
  /** False if the tree holds a function, whose answers no text can show. */
  isComplete = true;
  private readonly parts: (string | number)[] = [];
  private readonly locals = new Map<LocalName, number>();

  /** `omitted` is a list inside the declaration to leave out. */
  constructor(
    declaration: Declaration,
    private readonly omitted: readonly Declaration[] | null,
    private readonly names: Names,
  ) {
    this.node(declaration);
    this.text = this.parts.join(" ");
  }

  private value(value: unknown): void {
    const { parts } = this;
    if (typeof value === "string") parts.push(value.length, value);
    else if (typeof value === "object" && value !== null) this.node(value);
    else if (typeof value === "function") this.isComplete = false;
    else parts.push(Object.is(value, -0) ? "-0" : String(value));
  }

  private node(node: object): void {
    const { parts } = this;
    if (Array.isArray(node)) {
      parts.push("[");
      if (node !== this.omitted) for (let i = 0; i < node.length; i++) this.value(node[i]);
      parts.push("]");
    } else if (node instanceof QName) {
      this.mentioned.add(node);
      parts.push(this.names.label(node));
    } else if (node instanceof LocalName) {
      if (!this.locals.has(node)) this.locals.set(node, this.locals.size);
      parts.push(`$${this.locals.get(node)}`, node.text);
    } else if (node instanceof Scope) {
      if (!this.scopes.includes(node)) this.scopes.push(node);
      parts.push(`@${this.scopes.indexOf(node)}`);
    } else {
      parts.push("{");
      if ("field" in node && "span" in node) this.choices.push(node.span as object);
      else if ("names" in node) this.choices.push(node.names as object);
      for (const field in node) {
        if (field === "span" || field === "lhsSpan") continue;
        parts.push(field);
        this.value((node as Record<string, unknown>)[field]);
      }
      parts.push("}");
    }
  }
}
