// A bound variable, a generalisable one or a field gives its name to an argument, which callers may
// then write as `{x = e}`. This finds those labels by what is applied, without types.
import type {
  Argument,
  Expr,
  Telescope,
  TypeSignature,
  VariableMention,
  WrittenClause,
} from "../../scope/names/abstract.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import { forEachNode, type Node } from "../../scope/names/tree.ts";
import type { Span } from "../../syntax/span.ts";
import type { Document } from "../document/document.ts";
import { isLabel, type Meaning } from "../queries/occurrences.ts";
import { identityOf, type Subject } from "./uses.ts";

function argumentsOf(clauses: readonly WrittenClause[]): Argument<unknown>[] {
  return clauses.flatMap(({ items, rhs }) => {
    let last = rhs;
    while ("next" in last) last = last.next;
    const own = items.flatMap((item) => (item.kind === "argument" ? item.argument : []));
    return last.kind === "with" ? [...own, ...argumentsOf(last.clauses)] : own;
  });
}

/** What a node applies, and to what. */
function applicationAt(node: Node): [readonly Meaning[], readonly Argument<unknown>[]] | null {
  if (node.kind === "function") return [[node.name], argumentsOf(node.clauses)];
  if (node.kind === "application") return [[node.application.target], node.application.args];
  if (node.kind === "constructor" && "args" in node) return [node.names, node.args];
  if (node.kind !== "apply") return null;
  const { head, args } = node;
  return "names" in head ? [head.names, args] : "name" in head ? [[head.name], args] : null;
}

export class Labels {
  /** The definitions and modules that have an argument with the subject's name. */
  private readonly takers = new Set<string>();

  constructor(private readonly subject: Subject) {}

  /** Whether the subject is the name of some argument in the files seen so far. */
  get exist(): boolean {
    return this.takers.size > 0;
  }

  /** The labels that follow the subject. Each file must come after its imports. */
  spansIn(document: Document): Span[] {
    const declarations = document.analysis.scoped?.declarations;
    forEachNode(declarations, (node) => {
      for (const name of this.takersAt(node, document)) this.takers.add(identityOf(name, document));
    });
    const takes = (name: Meaning | null): boolean =>
      name !== null &&
      (this.takers.has(identityOf(name, document)) ||
        (!(name instanceof LocalName) && takes(name.canonical.parent)));
    const spans = new Set<Span>();
    forEachNode(this.exist && declarations, (node) => {
      const [heads, args] = applicationAt(node) ?? [[], []];
      for (const { label, span } of args) {
        if (label !== this.subject.use.spelling || !heads.some(takes)) continue;
        const token = document.tokens.within(span).find(({ kind }) => kind === "name");
        if (token?.text === label && isLabel(document.tokens, token)) spans.add(token);
      }
    });
    return [...spans];
  }

  private takersAt(node: Node, document: Document): Meaning[] {
    const { identity, use } = this.subject;
    const isSubject = (name: Meaning) => identityOf(name, document) === identity;
    const generalises = (variables: readonly VariableMention[] = []) =>
      variables.some(({ name, text }) => text === use.spelling && isSubject(name));
    const binds = (telescope: Telescope) =>
      telescope.some(
        (item) =>
          item.kind === "binders" &&
          item.binders.some(({ name, label }) => label === null && isSubject(name)),
      );
    const abstracts = (type: Expr | null): boolean =>
      type?.kind === "pi" && (binds(type.telescope) || abstracts(type.body));
    const takers = (signatures: readonly TypeSignature[]): QName[] =>
      signatures.flatMap(({ name, variables, type }) =>
        generalises(variables) || abstracts(type) ? name : [],
      );

    if (node.kind === "signature") return takers([node.signature]);
    if (node.kind === "data") return takers(node.constructors);
    if (node.kind === "type-signature")
      return binds(node.parameters) ? [node.signature.name] : takers([node.signature]);
    if (node.kind === "module")
      return binds(node.telescope) || generalises(node.variables) ? [node.name] : [];
    if (node.kind === "let" && "body" in node) {
      return node.bindings.flatMap((binding) =>
        binding.kind === "define" && abstracts(binding.type) ? binding.name : [],
      );
    }
    if (!("constructorName" in node)) return [];
    const types = node.telescope.flatMap((item) => (item.kind === "binders" ? [item.type] : []));
    const fields = node.fields.filter(
      (_, at) => generalises(node.fieldVariables[at]) || abstracts(types[at]),
    );
    const hasParameter = this.takers.has(identityOf(node.name, document));
    return hasParameter || binds(node.telescope) ? [...fields, node.constructorName] : fields;
  }
}
