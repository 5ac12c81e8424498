import P from "parsimmon";
import { barred, itemsOf, namesIn } from "../concrete.ts";
import type { Token, TokenKind } from "../lexer/token.ts";
import { isUnrestricted } from "../modality.ts";
import { parseError, ParseFailure } from "../problems.ts";
import { type Span, spanning } from "../span.ts";
import { anonymousName, peel, splitBinding, unqualified } from "./binders.ts";
import { expressionGrammar } from "./expression.ts";
import { moduleGrammar, type ModuleRules } from "./module.ts";
import { readPragma } from "./read-pragma.ts";
import { readNotation } from "./syntax-declaration.ts";
import { type Parser, spanOf, type TokenStream } from "./token-stream.ts";
import type * as C from "../concrete.ts";

interface Grammar {
  readonly declarations: Parser<C.Declaration[]>;
  readonly expression: Parser<C.Expr>;
}

const ENDS_LHS: readonly TokenKind[] = ["=", ":", "→", "with", "where"];

function unparsed(span: Span, tokens: readonly Token[]): C.Declaration[] {
  const stop = tokens.findIndex(({ kind }) => ENDS_LHS.includes(kind));
  const first = tokens[0]?.kind;
  const isClause = ["name", "_", "(", "..."].includes(first) && tokens[stop]?.kind !== ":";
  const words = (isClause && stop >= 0 ? tokens.slice(0, stop) : tokens)
    .filter(({ kind }) => kind === "name" || kind === "..." || kind === "_")
    .map(({ kind, text }) => (kind === "..." ? kind : text));
  const opens = first === "open" || tokens.some(({ kind }) => kind === "import");
  const guess = opens ? "open" : isClause ? "clause" : "other";
  return [{ kind: "unparsed", guess, words, span }];
}

/** The names before the colon, each with the dots and braces around it. */
function signaturesOf(
  lhs: C.Expr,
  outer: C.Attributes,
  type: C.Expr,
  overlap: boolean,
): C.Declaration[] {
  return itemsOf(lhs).flatMap((item): C.Declaration[] => {
    const { inner, attributes } = peel(item, outer);
    if (inner.kind === "sequence") return signaturesOf(inner, attributes, type, overlap);
    if (inner.kind !== "name" && inner.kind !== "underscore") {
      throw new ParseFailure("not-a-signature-name", item.span);
    }
    if (overlap && attributes.info.hiding !== "instance") {
      throw new ParseFailure("overlap-without-instance", item.span);
    }
    const name = inner.kind === "name" ? unqualified(inner.name) : anonymousName(inner.span);
    return [
      { kind: "signature", name, attributes, overlap, type, span: spanning(item.span, type.span) },
    ];
  });
}

function isDirective(declaration: C.Declaration): boolean {
  if (declaration.kind === "block" && declaration.keyword === "instance") {
    return declaration.body.length > 0 && declaration.body.every(isDirective);
  }
  return declaration.kind === "directive" || declaration.kind === "constructor";
}

function synonymParameters(bindings: readonly C.Binding[]): C.Binder[] {
  return bindings.flatMap((binding) => {
    const binders = binding.kind === "binders" && !binding.type ? binding.binders : [];
    const plain = ({ info, pattern, tactic, label, name }: C.Binder) =>
      isUnrestricted(info) && !pattern && !tactic && (label ?? name.text) === name.text;
    if (binders.length > 0 && binders.every(plain)) return binders;
    throw new ParseFailure("bad-synonym-parameter", binding.span);
  });
}

type Statement = Parser<C.Declaration[]>;

/** `recall` may spare the parsing of signatures and clauses. */
export function grammar(s: TokenStream, recall = (statement: Statement) => statement): Grammar {
  const declarations: Parser<C.Declaration[]> = P.lazy(() =>
    s.block(s.recovering(statement, unparsed)).map((statements) => statements.flat()),
  );
  const rules = expressionGrammar(s, {
    declarations,
    open: P.lazy(() => modules.open),
    directive: P.lazy(() => modules.directive),
  });
  const modules: ModuleRules = moduleGrammar(s, rules, declarations);
  const { expr, application, atoms, attributes, telescope, name } = rules;
  const plainName = name.map(unqualified);
  const plainNames = s.repeat(["name"], plainName);
  const declare = <T>(parser: Parser<T>, build: (value: T) => C.DeclarationBody) =>
    s.located(parser, (value, span): C.Declaration[] => [{ ...build(value), span }]);
  /** An error in the last expression of a statement spares what comes before it. */
  const lastExpr = (...followers: TokenKind[]) =>
    s.recovering(expr, (span): C.Expr => ({ kind: "invalid", span }), followers);

  // Signatures and clauses

  const lhs = s.separated(application, "|").map(barred);
  const steps = (keyword: C.ClauseStep["keyword"]) =>
    s.any.then(s.separated(P.seq(expr, s.after("in", plainName)), "|")).map((items) =>
      items.map(([whole, equation], index): C.ClauseStep => {
        const split = keyword === "rewrite" ? { pattern: null, expr: whole } : splitBinding(whole);
        if (keyword === "using" && !split.pattern) {
          throw new ParseFailure("incomplete-binding", whole.span);
        }
        if (keyword !== "with" && equation)
          throw new ParseFailure("unexpected", equation.span, "in");
        return { keyword, ...split, equation, first: index === 0 };
      }),
    );
  const step = s.dispatch({ with: steps("with"), rewrite: steps("rewrite") }, steps("using"));
  const whereHeader = s.when("module", P.seq(s.any.then(attributes), modules.declaredName));
  const whereBlock = s.located(
    P.seq(whereHeader.skip(s.token("where")), declarations),
    ([header, body], span): C.WhereBlock => ({
      name: header && unqualified(header[1]),
      erased: header?.[0].info.erased ?? false,
      body,
      span,
    }),
  );
  type Rest = (lhs: C.Expr, attributes: C.Attributes, span: Span) => C.Declaration[];
  const clauseRest = P.seqMap(
    s.repeat(["with", "rewrite", "using"], step),
    s.after("=", lastExpr("where", "module")),
    s.dispatch<C.WhereBlock | null>({ where: whereBlock, module: whereBlock }, P.succeed(null)),
    (steps, rhs, where): Rest =>
      (lhs, attributes, span) => [
        {
          kind: "clause",
          attributes,
          lhs,
          lhsNames: namesIn(lhs),
          steps: steps.flat(),
          rhs,
          where,
          span,
        },
      ],
  );
  const signatureRest = (overlap: boolean) =>
    s
      .token(":")
      .then(lastExpr())
      .map(
        (type): Rest =>
          (lhs, attributes) =>
            signaturesOf(lhs, attributes, type, overlap),
      );
  const mistakenArrow = s.any.map((token): Rest => {
    throw new ParseFailure("arrow-for-equals", token, token.text);
  });
  const headed = (rest: Parser<Rest>) =>
    s.located(P.seq(attributes, lhs, rest), ([attributes, lhs, build], span) =>
      build(lhs, attributes, span),
    );
  const signatureOrClause = recall(
    headed(s.dispatch({ ":": signatureRest(false), "→": mistakenArrow }, clauseRest)),
  );

  // Data and record types

  const typeDeclaration = (kind: "data" | "record") =>
    s.located(
      P.seq(
        s.any.then(attributes),
        kind === "data" ? modules.declaredName : name,
        telescope,
        s.after(":", expr),
        s.after("where", declarations),
      ),
      ([{ info }, name, parameters, type, body], span): C.Declaration[] => {
        if (!type && !body) throw new ParseFailure("unexpected-end", span);
        if (type && name.text === "_") throw new ParseFailure("unexpected", name.span, "_");
        const late =
          kind === "record" &&
          body?.find(
            (member, index) => index > 0 && isDirective(member) && !isDirective(body[index - 1]),
          );
        if (late) s.diagnostics.push(parseError("late-directive", late.span));
        return [
          { kind, name: unqualified(name), erased: info.erased, parameters, type, body, span },
        ];
      },
    );
  const recordType = typeDeclaration("record");
  const directive = (word: C.DeclarationOf<"directive">["word"]) =>
    declare(s.any, () => ({ kind: "directive", word }));
  const patternDirective = directive("pattern");
  const synonym = declare(
    P.seq(s.any.then(plainName), telescope.skip(s.token("=")), expr),
    ([name, bindings, pattern]) => ({
      kind: "synonym",
      name,
      parameters: synonymParameters(bindings),
      pattern,
    }),
  );

  // Blocks, notation, reflection and pragmas

  const block = (keyword: C.BlockKeyword, opening: Parser<unknown> = s.any) =>
    declare(
      P.seq(
        s.located(opening, (_, span) => span),
        declarations,
      ),
      ([keywordSpan, body]) => ({ kind: "block", keyword, keywordSpan, body }),
    );
  const fixity = declare(P.seq(modules.fixity, plainName, plainNames), ([fixity, first, rest]) => ({
    kind: "fixity",
    fixity,
    names: [first, ...rest],
  }));
  const syntax = s.located(
    P.seq(s.any.then(plainName), atoms.skip(s.token("=")), plainNames),
    ([name, parameters, words], span): C.Declaration[] => [
      { kind: "syntax", name, notation: readNotation(name, parameters, words, span), span },
    ],
  );
  const unquote = (form: "declare" | "define" | "data", names: Parser<C.Name[]>) =>
    declare(P.seq(s.any.then(names).skip(s.token("=")), expr), ([names, expr]) => ({
      kind: "unquote",
      form,
      names,
      expr,
    }));
  const unquoteFunctions = unquote("declare", plainNames);
  const unquoteData = unquote(
    "data",
    P.seqMap(
      s.any.then(plainName),
      s.after("constructor-keyword", plainNames),
      (type, constructors) => [type, ...(constructors ?? [])],
    ),
  );
  const closePragma = s.token("#-}");
  const display = declare(
    P.seq(s.any.then(lhs).skip(s.token("=")), s.separated(expr, "|").map(barred).skip(closePragma)),
    ([lhs, rhs]) => ({ kind: "display", lhs, rhs }),
  );
  const message = s.token("literal").map((token) => {
    if (token.literal?.kind !== "string")
      throw new ParseFailure("unexpected", spanOf(token), token.text);
    return token.literal.value;
  });
  const warning = (subject: Parser<C.Name | null>) =>
    declare(P.seq(s.any.then(subject), message.skip(closePragma)), ([name, message]) => ({
      kind: "warning",
      name,
      message,
    }));
  const [usageWarning, importWarning] = [warning(name), warning(P.succeed(null))];

  const statement: Parser<C.Declaration[]> = s.dispatch(
    {
      data: typeDeclaration("data"),
      record: s.choose((index) =>
        s.tokens[index + 1].kind === "{" ? signatureOrClause : recordType,
      ),
      "constructor-keyword": declare(s.any.then(plainName), (name) => ({
        kind: "constructor",
        name,
      })),
      inductive: directive("inductive"),
      coinductive: directive("coinductive"),
      "eta-equality": directive("eta-equality"),
      "no-eta-equality": directive("no-eta-equality"),
      pattern: s.choose((index) =>
        s.tokens[index + 1].kind === "name" ? synonym : patternDirective,
      ),
      overlap: s.any.then(headed(signatureRest(true))),
      abstract: block("abstract"),
      field: block("field"),
      instance: block("instance"),
      interleaved: block("interleaved", s.any.then(s.token("mutual"))),
      macro: block("macro"),
      mutual: block("mutual"),
      opaque: block("opaque"),
      postulate: block("postulate"),
      primitive: block("primitive"),
      private: block("private"),
      variable: block("variable"),
      unfolding: declare(s.any.then(s.repeat(["name"], name)), (names) => ({
        kind: "unfolding",
        names,
      })),
      infix: fixity,
      infixl: fixity,
      infixr: fixity,
      syntax,
      module: P.seq(modules.module),
      open: P.seq(modules.open),
      import: P.seq(modules.import),
      unquoteDecl: s.choose((index) =>
        s.tokens[index + 1].kind === "data" ? unquoteData : unquoteFunctions,
      ),
      unquoteDef: unquote("define", plainNames),
      pragma: s.any.map((token) => [readPragma(token)]),
      "{-#": s.choose((index) => {
        const { text } = s.tokens[index];
        if (text === "DISPLAY") return display;
        return text === "WARNING_ON_USAGE" ? usageWarning : importWarning;
      }),
    },
    signatureOrClause,
  );

  return { declarations, expression: lastExpr() };
}
