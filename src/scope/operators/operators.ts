// Finds the operators whose words occur in a row of atoms, and has the row parsed by them.
import { dotted, type Expr } from "../../syntax/concrete.ts";
import {
  DEFAULT_FIXITY,
  type Fixity,
  isOperatorName,
  type Notation,
  notationOfName,
  wordsOfName,
} from "../../syntax/notation.ts";
import { spanning } from "../../syntax/span.ts";
import type { QName } from "../names/names.ts";
import { append, NONE } from "../names/namespace.ts";
import type { OperatorNote } from "../names/problems.ts";
import {
  isField,
  isPatternHead,
  meaningOf,
  type NameFilter,
  type Spelling,
} from "../names/resolve.ts";
import type { Scope } from "../names/scope.ts";
import type { Scoper } from "../names/scoper.ts";
import { atomTree, type Operator, parseMixfix, type Piece, type Tree } from "./mixfix.ts";

/** In a pattern, the operators are constructors, fields and the function being defined. */
export interface PatternMode {
  readonly defining: string | null;
}

export interface Parse {
  readonly trees: readonly Tree[];
  /** Those that took part, for an error message. */
  operators(): readonly OperatorNote[];
}

/** Two readings show an ambiguity; in a pattern, most are yet to be ruled out as ill-formed. */
const EXPRESSION_READINGS = 2;
const PATTERN_READINGS = 32;

/** One meaning of a spelling. A local variable has no `name`. */
interface Candidate {
  readonly name: QName | null;
  readonly fixity: Fixity | null;
  readonly notation: Notation | undefined;
}

/**
 * The meanings of one notation, as one operator for each level. Those that declare no fixity go
 * along with the others, if these agree on a level.
 */
export function byLevel<Item extends { readonly fixity: Fixity | null }>(
  items: readonly Item[],
): { fixity: Fixity; items: readonly Item[] }[] {
  if (items.length === 1) return [{ fixity: items[0].fixity ?? DEFAULT_FIXITY, items }];
  const declared = [...new Set(items.flatMap(({ fixity }) => fixity?.level ?? []))];
  if (declared.length === 0) return [{ fixity: DEFAULT_FIXITY, items }];
  const fallback = declared.length === 1 ? declared[0] : DEFAULT_FIXITY.level;
  const groups = new Map<number, Item[]>();
  for (const item of items) append(groups, item.fixity?.level ?? fallback, item);
  return [...groups].map(([level, group]) => {
    const [side = "none", other] = new Set(
      group.flatMap(({ fixity }) => fixity?.associativity ?? []),
    );
    return { fixity: { level, associativity: other ? "none" : side }, items: group };
  });
}

function sameNotation(one: Notation | undefined, other: Notation): boolean {
  return one === other || (one !== undefined && JSON.stringify(one) === JSON.stringify(other));
}

function candidatesOf(
  scope: Scope,
  { qualifier, text }: Spelling,
  admits?: NameFilter,
): Candidate[] {
  const traits = qualifier.length === 0 ? scope.local(text)?.traits : undefined;
  if (traits)
    return admits ? [] : [{ name: null, fixity: traits.fixity ?? null, notation: traits.notation }];
  return scope
    .names(qualifier, text)
    .filter(({ name }) => admits?.(name) ?? true)
    .map(({ name, fixity }) => ({
      name,
      fixity: fixity ?? name.fixity,
      notation: name.traits.notation,
    }));
}

const isPatternOperator: NameFilter = (name) => isPatternHead(name) || isField(name);

class OperatorSearch {
  readonly operators: Operator[] = [];
  private readonly tried = new Set<string>();

  constructor(
    private readonly cx: Scoper,
    private readonly scope: Scope,
    private readonly words: ReadonlySet<string>,
    private readonly pattern: PatternMode | null,
  ) {}

  /** `word` is the one that led to the name. */
  consider(name: Spelling, word: string): void {
    const { cx, scope, pattern } = this;
    let spelled = cx.spelledNotations.get(name.text);
    if (!spelled && isOperatorName(name.text))
      cx.spelledNotations.set(name.text, (spelled = notationOfName(name.text)));
    const occurs = spelled !== undefined && this.occur(spelled.words);
    if (!occurs && spelled?.words.includes(word)) return;
    const key = dotted(name);
    if (this.tried.has(key)) return;
    this.tried.add(key);
    const admits = pattern && key !== pattern.defining ? isPatternOperator : undefined;
    const all = candidatesOf(scope, name, admits);
    if (spelled && occurs && all.length > 0) this.add(name, all, spelled, true);
    all.forEach(({ notation }, index) => {
      if (!notation || !this.occur(notation.words)) return;
      if (pattern && notation.parameters.some(({ binders }) => binders > 0)) return;
      const sharing = all.filter((other) => sameNotation(other.notation, notation));
      if (sharing[0] === all[index]) this.add(name, sharing, notation, false);
    });
  }

  private add(
    name: Spelling,
    candidates: readonly Candidate[],
    notation: Notation,
    spelled: boolean,
  ): void {
    for (const { fixity, items } of byLevel(candidates)) {
      const isMeant: NameFilter = (other) =>
        items.some((item) => item.name === other || !item.name);
      this.operators.push({
        name,
        meaning: meaningOf(this.scope, name, isMeant),
        notation,
        fixity,
        spelled,
      });
    }
  }

  private occur(words: readonly string[]): boolean {
    return words.every((word) => this.words.has(word));
  }
}

function isKnown(scope: Scope, name: Spelling, admits?: NameFilter): boolean {
  return meaningOf(scope, name, admits).kind !== "unknown";
}

/**
 * The operators that have a word in the row but lack their others. Such a word is not a variable,
 * unless it is a name in scope as well.
 */
function brokenOperators(
  scope: Scope,
  items: readonly Expr[],
  complete: readonly Operator[],
  admits?: NameFilter,
): OperatorNote[] {
  const notes: OperatorNote[] = [];
  for (const item of items) {
    if (item.kind !== "name" || item.name.qualifier.length > 0) continue;
    const word = item.name.text;
    const texts = scope.tagged(NONE, "word", word);
    if (texts.length === 0 || isKnown(scope, item.name, admits)) continue;
    if (complete.some(({ notation }) => notation.words.includes(word))) continue;
    for (const text of texts) {
      for (const candidate of candidatesOf(scope, { qualifier: NONE, text }, admits)) {
        const notation = candidate.notation ?? notationOfName(text);
        if (notation.words.includes(word))
          notes.push({ name: text, notation, fixity: candidate.fixity ?? DEFAULT_FIXITY });
      }
    }
  }
  return notes;
}

/** The words of a name that may be a section, such as `_+` or `if_then`; else null. */
function sectionWords(scope: Scope, name: Spelling): string[] | null {
  const { text } = name;
  if (!isOperatorName(text)) return null;
  return text.startsWith("_") === text.endsWith("_") && isKnown(scope, name)
    ? null
    : wordsOfName(text);
}

function piecesOf(
  scope: Scope,
  items: readonly Expr[],
  operators: readonly Operator[],
  sections: boolean,
): Piece[] {
  const reserved = new Set<string>();
  for (const { notation } of operators) for (const word of notation.words) reserved.add(word);
  const pieces: Piece[] = [];
  for (const source of items) {
    if (source.kind !== "name") {
      pieces.push({ source, width: 1, word: null, qualifier: "", placeholder: null });
      continue;
    }
    const { name } = source;
    let qualifier = name.qualifier.length === 0 ? "" : name.qualifier.join(".");
    const words = sections ? sectionWords(scope, name) : null;
    if (!words?.every((word) => reserved.has(word))) {
      const isAtom =
        !reserved.has(name.text) ||
        operators.some((operator) => operator.name.text === name.text) ||
        isKnown(scope, name, sections ? undefined : isPatternOperator);
      pieces.push({ source, width: isAtom ? 1 : 0, word: name.text, qualifier, placeholder: null });
      continue;
    }
    const parts = name.text.split(/(_)/).filter((part) => part !== "");
    parts.forEach((part, index) => {
      const width = index === 0 && isKnown(scope, name) ? parts.length : 0;
      const place = index === 0 ? "first" : index === parts.length - 1 ? "last" : "inner";
      const word = part === "_" ? null : part;
      pieces.push({ source, width, word, qualifier, placeholder: word ? null : place });
      if (word) qualifier = "";
    });
  }
  return pieces;
}

type Found = Spelling & { readonly word: string };

/** The words of the row, and the names that may be operators with one of them. */
function candidatesIn(
  scope: Scope,
  items: readonly Expr[],
  pattern: PatternMode | null,
): { words: Set<string>; names: Found[] } | null {
  const words: string[] = [];
  let candidates: Found[] | null = null;
  for (const item of items) {
    if (item.kind !== "name") continue;
    const { qualifier, text: whole } = item.name;
    const parts = (pattern ? null : sectionWords(scope, item.name)) ?? [whole];
    for (let index = 0; index < parts.length; index++) {
      words.push(parts[index]);
      const path = index === 0 ? qualifier : NONE;
      for (const text of scope.tagged(path, "word", parts[index])) {
        (candidates ??= []).push({ qualifier: path, text, word: parts[index] });
      }
    }
  }
  return candidates && { words: new Set(words), names: candidates };
}

/** Every way to read `items`, which is not empty, as one application. */
export function parseRow(
  cx: Scoper,
  scope: Scope,
  items: readonly Expr[],
  pattern: PatternMode | null,
): Parse {
  const candidates = candidatesIn(scope, items, pattern);
  if (candidates) {
    const search = new OperatorSearch(cx, scope, candidates.words, pattern);
    for (const name of candidates.names) search.consider(name, name.word);
    const { operators } = search;
    // An unknown name in an expression may be bound by a notation, and else is reported later.
    const checks = items.length > 1 && (pattern || operators.length === 0);
    const broken = checks
      ? brokenOperators(scope, items, operators, pattern ? isPatternOperator : undefined)
      : NONE;
    const notes = () => [
      ...operators.map(({ name, notation, fixity }) => ({ name: dotted(name), notation, fixity })),
      ...broken,
    ];
    if (broken.length > 0) return { trees: NONE, operators: notes };
    if (operators.length > 0) {
      const pieces = piecesOf(scope, items, operators, !pattern);
      return {
        trees: parseMixfix(pieces, operators, pattern ? PATTERN_READINGS : EXPRESSION_READINGS),
        operators: notes,
      };
    }
  }
  const head = atomTree(items[0]);
  if (items.length === 1) return { trees: [head], operators: noOperators };
  const span = spanning(head.span, items[items.length - 1].span);
  return {
    trees: [{ kind: "apply", head, args: items.slice(1).map(atomTree), span }],
    operators: noOperators,
  };
}

function noOperators(): readonly OperatorNote[] {
  return NONE;
}

/** A short likeness of an expression, for an error message. */
export function sketch(expr: Expr): string {
  switch (expr.kind) {
    case "name":
      return dotted(expr.name);
    case "sequence":
      return expr.items.map(sketch).join(" ");
    case "parens":
      return `(${sketch(expr.inner)})`;
    case "braces": {
      const inner = `${expr.label ? `${expr.label} = ` : ""}${expr.inner ? sketch(expr.inner) : ""}`;
      return expr.hiding === "hidden" ? `{${inner}}` : `⦃ ${inner} ⦄`;
    }
    case "bars":
      return [expr.head, ...expr.rest].map(sketch).join(" | ");
    case "dot":
      return `.${sketch(expr.inner)}`;
    case "as":
      return `${expr.name.text}@${sketch(expr.inner)}`;
    case "literal":
      return typeof expr.literal.value === "string"
        ? JSON.stringify(expr.literal.value)
        : String(expr.literal.value);
    case "underscore":
      return "_";
    case "hole":
      return "?";
    case "absurd":
      return "()";
    default:
      return "...";
  }
}

/** A reading with every application in brackets. */
export function sketchTree(tree: Tree, nested = false): string {
  if (tree.kind === "atom") return sketch(tree.expr);
  if (tree.kind === "placeholder") return "_";
  let parts: string[];
  if (tree.kind === "apply") {
    parts = [tree.head, ...tree.args].map((part) => sketchTree(part, true));
  } else {
    const operands = tree.operands.map((operand) => sketchTree(operand, true));
    parts = tree.operator.notation.parts.map((part) =>
      part.kind === "word" ? part.text : (operands.shift() ?? ""),
    );
  }
  return nested ? `(${parts.join(" ")})` : parts.join(" ");
}
