import P from "parsimmon";
import type { Hiding } from "../arg-info.ts";
import { barred, itemsOf, sequenceOf } from "../concrete.ts";
import type { TokenKind } from "../lexer/token.ts";
import { ParseFailure } from "../problems.ts";
import { type Span, spanning } from "../span.ts";
import {
  type Attribute,
  bindersOf,
  hidden,
  NO_ATTRIBUTES,
  peel,
  readAttributes,
  splitBinding,
  unqualified,
} from "./binders.ts";
import { nameOf, type Parser, spanOf, type TokenStream } from "./token-stream.ts";
import type * as C from "../concrete.ts";

/** The rules of the declaration grammar that expressions contain. */
interface DeclarationRules {
  readonly declarations: Parser<C.Declaration[]>;
  readonly open: Parser<C.Declaration>;
  readonly directive: Parser<C.ImportDirective>;
}

export interface ExpressionRules {
  readonly expr: Parser<C.Expr>;
  /** Atoms side by side, perhaps ending in a lambda or the like. */
  readonly application: Parser<C.Expr>;
  readonly atom: Parser<C.Expr>;
  readonly atoms: Parser<C.Expr[]>;
  readonly attributes: Parser<C.Attributes>;
  readonly telescope: Parser<C.Binding[]>;
  readonly name: Parser<C.Name>;
}

const ATOM_STARTS: readonly TokenKind[] = [
  ...(["name", "literal", "hole", "_", "(", "{", "⦃", "⦇", "⦇⦈", ".", "..", "..."] as const),
  ...(["record", "quote", "quoteTerm", "unquote"] as const),
];
const APPLICATION_STARTS = [...ATOM_STARTS, "λ", "∀", "let", "do", "tactic"] as const;
const BINDING_STARTS = ["name", "_", "(", "{", "⦃", ".", ".."] as const;

const BRACKETS = [
  ["(", ")", "visible"],
  ["{", "}", "hidden"],
  ["⦃", "⦄", "instance"],
] as const;

/** Decisions that need more than the next token. The layout pass has paired the brackets. */
class Lookahead {
  constructor(private readonly stream: TokenStream) {}

  kind(index: number): TokenKind {
    return this.stream.tokens[index]?.kind ?? "eof";
  }

  /** `(let ...)` without `in`, or `(open ...)`. */
  isLetBinding(index: number): boolean {
    if (this.kind(index) !== "(") return false;
    if (this.kind(index + 1) === "open") return true;
    return (
      this.kind(index + 1) === "let" && this.kind(this.stream.tokens[index + 2].partner + 1) === ")"
    );
  }

  isTypedBinding(index: number): boolean {
    const kind = this.kind(index);
    if (kind === "." || kind === "..") return this.stream.tokens[index + 1].holdsColon;
    return this.stream.tokens[index].holdsColon || this.isLetBinding(index);
  }

  isEmptyBracket(index: number): boolean {
    return this.stream.tokens[index].partner === index + 1;
  }

  /** After `λ`, whether a brace holds clauses and not binders. */
  holdsClauses(index: number): boolean {
    const { holdsColon, holdsClause, partner } = this.stream.tokens[index];
    if (holdsColon) return false;
    if (holdsClause) return true;
    for (let inner = index + 1; inner < partner; inner++)
      if (this.isEmptyBracket(inner)) return true;
    return false;
  }

  isLabelled(index: number): boolean {
    return (
      (this.kind(index) === "name" || this.kind(index) === "_") && this.kind(index + 1) === "="
    );
  }
}

export function expressionGrammar(s: TokenStream, outer: DeclarationRules): ExpressionRules {
  const ahead = new Lookahead(s);
  const expr: Parser<C.Expr> = P.lazy(() =>
    s.choose((index) => (ahead.isTypedBinding(index) ? pi : arrowOrApplication)),
  );
  const atom: Parser<C.Expr> = P.lazy(() => anyAtom);
  const atoms = s.repeat(ATOM_STARTS, atom);
  const name = s.token("name").map((token) => nameOf(token.text, spanOf(token)));
  const leaf = (kind: "hole" | "underscore" | "ellipsis" | "quote" | "quoteTerm" | "unquote") =>
    s.single((_, span): C.Expr => ({ kind, span }));
  const prefixed = (kind: "dot" | "double-dot" | "tactic", operand: Parser<C.Expr>) =>
    s.located(s.any.then(operand), (inner, span): C.Expr => ({ kind, inner, span }));

  // Attributes

  const attributeWord = s.any.map(({ text }) => ({ word: text, tactic: null }));
  const attributeBody = s.dispatch<Omit<Attribute, "span">>(
    {
      name: attributeWord,
      literal: attributeWord,
      "(": s
        .choose<Omit<Attribute, "span">>((index) =>
          ahead.kind(index + 1) === "tactic"
            ? P.seqMap(s.any, s.any, expr, (_, __, tactic) => ({ word: "tactic", tactic }))
            : s.any.then(attributeWord),
        )
        .skip(s.token(")")),
    },
    P.fail("attribute"),
  );
  const attribute = s.located(s.any.then(attributeBody), (body, span) => ({ ...body, span }));
  const attributeList = s.repeat(["@"], attribute);
  const attributes = attributeList.map((written) => readAttributes(written, s.diagnostics));

  // Binders

  const label = s.choose<string | null>((index) =>
    ahead.isLabelled(index) ? labelText : P.succeed(null),
  );
  const labelText = s.any
    .skip(s.any)
    .map((token) => unqualified(nameOf(token.text, spanOf(token))).text);
  const dots = s.repeat(
    [".", ".."],
    s.single(({ text }, span): Attribute => ({ word: text, tactic: null, span })),
  );
  type Group = (dotted: Attribute[], span: Span) => C.Binding;
  const group = (close: TokenKind, hiding: Hiding): Parser<Group> =>
    P.seqMap(
      s.any.then(attributeList),
      s.separated(P.seq(label, P.seq(atom, atoms)), "="),
      s.after(":", expr).skip(s.token(close)),
      (written, lists, type) => (dotted, span) => {
        const all = hidden(readAttributes([...dotted, ...written], s.diagnostics), hiding);
        const binders = labelledBinders(lists, all);
        return { kind: "binders", binders, type, span };
      },
    );
  const loneBinder: Parser<Group> = atom.map((item) => (dotted, span) => {
    const binders = bindersOf(item, readAttributes(dotted, s.diagnostics), null);
    return { kind: "binders", binders, type: null, span };
  });
  const [parenthesised, braced, doublyBraced] = BRACKETS.map(([, close, hiding]) =>
    group(close, hiding),
  );
  const binderGroup = s.dispatch(
    {
      "(": s.choose((index) =>
        s.tokens[index].holdsColon || ahead.kind(index + 1) === "@" ? parenthesised : loneBinder,
      ),
      "{": braced,
      "⦃": doublyBraced,
    },
    loneBinder,
  );
  const binders = s.located(P.seq(dots, binderGroup), ([dotted, build], span) =>
    build(dotted, span),
  );
  const letBinding = s.located(
    s.any
      .then(s.dispatch({ let: s.any.then(outer.declarations) }, P.seq(outer.open)))
      .skip(s.token(")")),
    (declarations, span): C.Binding => ({ kind: "let", declarations, span }),
  );
  const binding = s.choose((index) => (ahead.isLetBinding(index) ? letBinding : binders));
  const telescope = s.repeat(BINDING_STARTS, binding);

  // Functions

  const arrow = s.token("→");
  const typedBinding = s.choose((index) => (ahead.isTypedBinding(index) ? binding : P.fail("→")));
  const quantified = (bindings: Parser<C.Binding[]>) =>
    s.located(P.seq(bindings.skip(arrow), expr), ([telescope, body], span): C.Expr => ({
      kind: "pi",
      telescope,
      body,
      span,
    }));
  const pi = quantified(s.repeat(BINDING_STARTS, typedBinding));
  const forall = quantified(
    s.any.then(P.seqMap(binding, telescope, (first, rest) => [first, ...rest])),
  );

  const catchAll = s.choose<unknown>((index) =>
    /^\{-#\s*CATCHALL\s*#-\}$/.test(s.tokens[index].text)
      ? s.any.skip(s.repeat(["next"], s.any))
      : P.succeed(null),
  );
  const lambdaClause = P.seqMap(
    catchAll,
    s.located(P.seq(atoms, s.after("→", expr)), ([patterns, body], span) => ({
      patterns,
      body,
      span,
    })),
    (pragma, clause): C.LambdaClause => {
      if (!clause.body && clause.patterns.length === 0) {
        throw new ParseFailure("unexpected-end", clause.span);
      }
      return { ...clause, catchAll: pragma !== null };
    },
  );
  const lambdaClauses = s.dispatch(
    { where: s.any.then(s.block(lambdaClause)) },
    s.token("{").then(s.separated(lambdaClause, ";")).skip(s.token("}")),
  );
  const patternLambda = s.located(
    P.seq(s.any.then(attributes), lambdaClauses),
    ([{ info }, clauses], span): C.Expr => {
      if (clauses.length === 0) throw new ParseFailure("unexpected-end", span);
      return { kind: "pattern-lambda", clauses, erased: info.erased, span };
    },
  );
  const absurdBinder = s.located(s.any.skip(s.any), ({ kind }, span): C.Expr => {
    const hiding = kind === "(" ? "visible" : kind === "{" ? "hidden" : "instance";
    return { kind: "absurd-lambda", hiding, span };
  });
  type LambdaTail = { telescope: C.Binding[]; body: C.Expr };
  const lambdaEnd = (body: Parser<C.Expr>) => body.map((body) => ({ telescope: [], body }));
  const [absurdEnd, arrowEnd] = [lambdaEnd(absurdBinder), lambdaEnd(arrow.then(expr))];
  const lambdaTail: Parser<LambdaTail> = s.choose((index) => {
    if (ahead.isEmptyBracket(index)) return absurdEnd;
    return ahead.kind(index) === "→" ? arrowEnd : moreBinders;
  });
  const moreBinders = P.seqMap(binding, lambdaTail, (first, { telescope, body }) => ({
    telescope: [first, ...telescope],
    body,
  }));
  const plainLambda = s.located(s.any.then(lambdaTail), ({ telescope, body }, span): C.Expr => {
    if (telescope.length > 0) return { kind: "lambda", telescope, body, span };
    if (body.kind !== "absurd-lambda") throw new ParseFailure("not-a-binder", span);
    return { ...body, span };
  });
  const lambda = s.choose((index) => {
    const next = ahead.kind(index + 1);
    const clauses =
      next === "where" || next === "@" || (next === "{" && ahead.holdsClauses(index + 1));
    return clauses ? patternLambda : plainLambda;
  });

  // Blocks

  const letIn = s.located(
    P.seq(s.any.then(outer.declarations), s.after("in", expr)),
    ([declarations, body], span): C.Expr => ({ kind: "let", declarations, body, span }),
  );
  const doStatement = s.located(
    P.seq(expr, s.when("where", lambdaClauses)),
    ([whole, alternatives], span): C.DoStatement => {
      const { pattern, expr } = splitBinding(whole);
      if (alternatives && !pattern) throw new ParseFailure("unexpected", span, "where");
      return { pattern, expr, alternatives: alternatives ?? [], span };
    },
  );
  const doBlock = s.located(s.any.then(s.block(doStatement)), (statements, span): C.Expr => {
    if (statements.length === 0) throw new ParseFailure("unexpected-end", span);
    return { kind: "do", statements, span };
  });

  // Applications

  const item = s.dispatch(
    { λ: lambda, "∀": forall, let: letIn, do: doBlock, tactic: prefixed("tactic", expr) },
    atom,
  );
  const items = s.repeat(APPLICATION_STARTS, item).map(sequenceOf);
  const application = s.dispatch<C.Expr>(
    Object.fromEntries(APPLICATION_STARTS.map((kind) => [kind, items])),
    P.fail("expression"),
  );
  const functionType = (written: C.Attributes, from: C.Expr, body: C.Expr, span: Span): C.Expr => {
    const { inner: domain, attributes } = peel(from, written);
    return { kind: "arrow", attributes, domain, body, span };
  };
  const arrowOrApplication = s.dispatch(
    {
      "@": s.located(P.seq(attributes, application.skip(arrow), expr), (parts, span) =>
        functionType(...parts, span),
      ),
    },
    P.seqMap(application, s.after("→", expr), (left, body) =>
      body ? functionType(NO_ATTRIBUTES, left, body, spanning(left.span, body.span)) : left,
    ),
  );

  // Atoms

  const enclosed = P.seqMap(
    s.separated(expr, "|").map(barred),
    s.after("=", expr),
    (left, right): C.Expr =>
      right ? { kind: "equals", left, right, span: spanning(left.span, right.span) } : left,
  );
  const parens = s.located(
    s.any.then(s.dispatch<C.Expr | null>({ ")": P.succeed(null) }, enclosed)).skip(s.token(")")),
    (inner, span): C.Expr => (inner ? { kind: "parens", inner, span } : { kind: "absurd", span }),
  );
  const braces = (close: TokenKind, hiding: Hiding) =>
    s.located(
      P.seq(s.any.then(label), s.dispatch<C.Expr | null>({ [close]: P.succeed(null) }, expr)).skip(
        s.token(close),
      ),
      ([label, inner], span): C.Expr => {
        if (label === "_") throw new ParseFailure("unexpected", span, "_ =");
        return { kind: "braces", hiding, label, inner, span };
      },
    );
  const idiom = (alternatives: Parser<C.Expr[]>) =>
    s.located(alternatives, (alternatives, span): C.Expr => ({
      kind: "idiom",
      alternatives,
      span,
    }));
  const fieldAssignment = s.located(
    P.seq(name.skip(s.any), expr),
    ([name, value], span): C.RecordItem => ({
      kind: "field",
      name: unqualified(name),
      value,
      span,
    }),
  );
  const moduleAssignment = s.located(
    P.seq(name, atoms, outer.directive),
    ([name, args, directive], span): C.RecordItem => ({
      kind: "module",
      name,
      args,
      directive,
      span,
    }),
  );
  const recordItem = s.choose((index) =>
    ahead.isLabelled(index) ? fieldAssignment : moduleAssignment,
  );
  const record = s.located(
    P.seq(
      s.any.then(s.dispatch<C.Expr | null>({ "{": P.succeed(null) }, atom)).skip(s.token("{")),
      s.dispatch({ "}": P.succeed([]) }, s.separated(recordItem, ";")).skip(s.token("}")),
    ),
    ([base, items], span): C.Expr => ({ kind: "record", base, items, span }),
  );
  const identifier = s.single(({ text }, span): C.Expr => ({
    kind: "name",
    name: nameOf(text, span),
    span,
  }));
  const asPattern = s.located(P.seq(name.skip(s.any), atom), ([name, inner], span): C.Expr => ({
    kind: "as",
    name: unqualified(name),
    inner,
    span,
  }));
  const anyAtom: Parser<C.Expr> = s.dispatch(
    {
      name: s.choose((index) => (ahead.kind(index + 1) === "@" ? asPattern : identifier)),
      literal: s.single(({ literal }, span): C.Expr => {
        return literal ? { kind: "literal", literal, span } : { kind: "invalid", span };
      }),
      hole: leaf("hole"),
      _: leaf("underscore"),
      "...": leaf("ellipsis"),
      quote: leaf("quote"),
      quoteTerm: leaf("quoteTerm"),
      unquote: leaf("unquote"),
      "(": parens,
      "{": braces("}", "hidden"),
      "⦃": braces("⦄", "instance"),
      "⦇": idiom(s.any.then(s.separated(expr, "|")).skip(s.token("⦈"))),
      "⦇⦈": idiom(s.any.result([])),
      ".": prefixed("dot", atom),
      "..": prefixed("double-dot", atom),
      record,
    },
    P.fail("expression"),
  );

  return { expr, application, atom, atoms, attributes, telescope, name };
}

/** In `{a = x b = y}` each `=` makes the name before it the label of the binder after it. */
function labelledBinders(
  lists: readonly [string | null, [C.Expr, C.Expr[]]][],
  attributes: C.Attributes,
): C.Binder[] {
  let carried: string | null = null;
  return lists.flatMap(([written, [first, rest]], index) => {
    const label = written ?? carried;
    const items = [...itemsOf(first), ...rest];
    if (label !== null && attributes.info.hiding === "visible") {
      throw new ParseFailure("not-a-binder", first.span);
    }
    if (index < lists.length - 1) {
      const last = items.pop();
      if (last?.kind !== "name") throw new ParseFailure("not-a-binder", first.span);
      carried = last.name.text;
    }
    return items.flatMap((item, position) =>
      bindersOf(item, attributes, position === 0 ? label : null),
    );
  });
}
