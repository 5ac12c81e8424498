// The layout rule: turns indentation into `begin`, `next` and `end` tokens, and pairs brackets.
import { parseError, type SyntaxDiagnostic } from "../problems.ts";
import { Token, type TokenKind } from "./token.ts";

export const LAYOUT_KEYWORDS: ReadonlySet<TokenKind> = new Set<TokenKind>([
  ...(["abstract", "do", "field", "instance", "let", "macro", "mutual", "opaque"] as const),
  ...(["postulate", "primitive", "private", "variable", "where"] as const),
]);

/** An open block or bracket. */
interface OpenBlock {
  /** Where its opening token is in the output. */
  readonly index: number;
  /** The column of a block's statements; 0 for a bracket. */
  readonly column: number;
  /** The bracket or layout keyword; `λ` for the `where` of a pattern lambda. */
  readonly opener: TokenKind;
  /** Until its line ends, a block does not bound the indentation of those opened inside it. */
  tentative: boolean;
}

const isInExpression = ({ column, opener }: OpenBlock): boolean =>
  column === 0 || opener === "let" || opener === "do" || opener === "λ";

/** Indents the statements that stand level with a stray `where` and define what its clause uses. */
function withBodyIndented(tokens: readonly Token[], where: Token): readonly Token[] {
  const at = tokens.indexOf(where);
  const isLevel = ({ startsLine, column }: Token) => startsLine && column <= where.column;
  if (!tokens[at + 1] || !isLevel(tokens[at + 1])) return tokens;
  const start = tokens.findLastIndex((token, index) => index < at && isLevel(token));
  const used = new Set(tokens.slice(start + 1, at).map(({ text }) => text));
  const result = [...tokens];
  for (let index = at + 1; index < tokens.length; index++) {
    const { kind, from, to, text, column, startsLine, literal } = tokens[index];
    if (isLevel(tokens[index]) && (!used.has(text) || text === tokens[start]?.text)) break;
    used.add(text);
    result[index] = new Token(kind, from, to, text, column + 1, startsLine, literal);
  }
  return result;
}

class Layout {
  readonly output: Token[] = [];
  private readonly stack: OpenBlock[] = [];
  /** The layout keyword whose block the next token opens. */
  private pending: TokenKind | null;

  constructor(
    private input: readonly Token[],
    asBlock: boolean,
    private readonly diagnostics: SyntaxDiagnostic[],
  ) {
    this.pending = asBlock ? "module" : null;
  }

  run(): void {
    for (let index = 0; index < this.input.length; index++) {
      let token = this.input[index];
      const closedLet = this.place(token);
      const { input } = this;
      if (token.kind === "}" && this.closesDoubleBrace(token, input[index + 1])) {
        token = new Token("⦄", token.from, input[++index].to, "}}", token.column, false, null);
      }
      const opener = token.kind === "where" && this.followsLambda(index) ? "λ" : token.kind;
      if (opener === "where") this.closeLambdas();
      this.take(token, closedLet);
      if (LAYOUT_KEYWORDS.has(token.kind)) this.pending = opener;
    }
    if (this.pending) this.emptyBlock();
    this.closeAbove(-1);
    this.virtual("eof");
  }

  private followsLambda(index: number): boolean {
    const { input } = this;
    if (input[index - 2]?.kind === "@") index -= 2;
    return input[index - 1]?.kind === "λ";
  }

  /** Opens and closes blocks as the token's column demands. True if a `let` closed last. */
  private place(token: Token): boolean {
    const opener = this.pending;
    if (opener) {
      const bound = this.stack.findLast((context) => context.column > 0 && !context.tentative);
      if (token.column > (bound?.column ?? 0)) {
        this.pending = null;
        if (token.startsLine) this.confirm(token.column);
        const { column, startsLine } = token;
        this.stack.push({ index: this.output.length, column, opener, tentative: !startsLine });
        this.statementStart("begin", column);
        return false;
      }
      this.emptyBlock();
    }
    return token.startsLine ? this.offside(token, opener === "let") : false;
  }

  private offside(token: Token, closedLet: boolean): boolean {
    const { stack } = this;
    this.confirm(Infinity);
    if (this.isStrayWhere(token)) return false;
    for (;;) {
      let depth = stack.length - 1;
      while (depth >= 0 && stack[depth].column === 0) depth--;
      if (depth < 0 || token.column > stack[depth].column) return closedLet;
      const block = stack[depth];
      // No statement begins with `where`, so in an expression's block it belongs to the clause.
      const leaves = token.kind === "where" && (block.opener === "do" || block.opener === "λ");
      if (token.column === block.column && !leaves) {
        this.closeAbove(depth);
        this.statementStart("next", token.column);
        return false;
      }
      this.closeAbove(depth - 1);
      closedLet = block.opener === "let";
    }
  }

  /** A `where` in the column of a statement is reported, and then read as if it were indented. */
  private isStrayWhere(token: Token): boolean {
    if (token.kind !== "where") return false;
    const isExpression = ({ opener }: OpenBlock) => opener === "do" || opener === "λ";
    const block = this.stack.findLast(({ column }) => column > 0 && column <= token.column);
    if (block?.column !== token.column || isExpression(block)) return false;
    this.diagnostics.push(parseError("stray-where", token, token.text));
    const holdsClauses = (open: OpenBlock) =>
      open.column > 0 && !isExpression(open) && open.opener !== "let";
    this.input = withBodyIndented(this.input, token);
    this.closeAbove(Math.max(this.stack.findLastIndex(holdsClauses), this.stack.indexOf(block)));
    return true;
  }

  /** Confirms the tentative blocks, but for those indented beyond a block inside them. */
  private confirm(limit: number): void {
    for (let depth = this.stack.length - 1; depth >= 0; depth--) {
      const context = this.stack[depth];
      if (context.column === 0 || context.column >= limit) continue;
      context.tentative = false;
      limit = context.column;
    }
  }

  private take(token: Token, closedLet: boolean): void {
    const top = this.stack.at(-1);
    switch (token.kind) {
      case "(":
      case "{":
      case "⦃":
      case "⦇":
        this.stack.push({
          index: this.output.length,
          column: 0,
          opener: token.kind,
          tentative: false,
        });
        break;
      case ")":
      case "}":
      case "⦄":
      case "⦈":
        this.closeBracket();
        break;
      case "in":
        if (!closedLet) this.closeLet();
        break;
      case ";":
        if (top && top.column > 0) {
          this.output.push(new Token("next", token.from, token.to, ";", 0, false, null));
          return;
        }
        if (top) this.output[top.index].holdsClause = true;
        break;
      case "→":
        if (top) this.output[top.index].holdsClause = true;
        break;
      case ":":
        if (top && !this.output[top.index].holdsClause) this.output[top.index].holdsColon = true;
        break;
      default:
    }
    this.output.push(token);
  }

  private innermostBracket(): number {
    return this.stack.findLastIndex((context) => context.column === 0);
  }

  private closesDoubleBrace(token: Token, next: Token | undefined): boolean {
    if (next?.kind !== "}" || next.from !== token.to) return false;
    const depth = this.innermostBracket();
    return depth >= 0 && this.stack[depth].opener === "⦃";
  }

  private closeBracket(): void {
    const depth = this.innermostBracket();
    if (depth < 0) return;
    this.closeAbove(depth);
    this.output[this.stack[depth].index].partner = this.output.length;
    this.stack.pop();
  }

  /** The cases of a pattern lambda have no `where`, so one after them ends their block. */
  private closeLambdas(): void {
    this.closeAbove(this.stack.findLastIndex(({ opener }) => opener !== "λ"));
  }

  private closeLet(): void {
    const depth = this.stack.findLastIndex(
      ({ column, opener }) => column === 0 || opener === "let",
    );
    if (depth >= 0 && this.stack[depth].opener === "let") this.closeAbove(depth - 1);
  }

  /** Ends the blocks above `depth`. A bracket among them stays without a partner. */
  private closeAbove(depth: number): void {
    for (let top = this.stack.length - 1; top > depth; top--) {
      const { index, column } = this.stack[top];
      this.stack.pop();
      if (column === 0) continue;
      this.output[index].partner = this.output.length;
      this.virtual("end");
    }
  }

  private emptyBlock(): void {
    this.pending = null;
    this.virtual("begin").partner = this.output.length;
    this.virtual("end");
  }

  /**
   * The token before a statement has the block's column, which lets a reload skip the statement. In an
   * expression it has none, as an `in` or a bracket inside the statement may bear on the blocks around.
   */
  private statementStart(kind: "begin" | "next", column: number): void {
    this.virtual(kind, this.stack.some(isInExpression) ? 0 : column);
  }

  /** A virtual token is empty and sits at the end of the token before, so spans stay tight. */
  private virtual(kind: TokenKind, column = 0): Token {
    const at = this.output.at(-1)?.to ?? 0;
    const token = new Token(kind, at, at, "", column, false, null);
    this.output.push(token);
    return token;
  }
}

/** A file is one block; a lone expression is not. The result ends in `eof`. */
export function layOut(
  tokens: readonly Token[],
  asBlock: boolean,
  diagnostics: SyntaxDiagnostic[] = [],
): readonly Token[] {
  const layout = new Layout(tokens, asBlock, diagnostics);
  layout.run();
  return layout.output;
}
