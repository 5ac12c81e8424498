// The grammar of `module`, `open` and `import`, with their directives, and of fixities.
import P from "parsimmon";
import type { Associativity, Fixity } from "../notation.ts";
import { ParseFailure } from "../problems.ts";
import type { Span } from "../span.ts";
import { anonymousName, unqualified } from "./binders.ts";
import type { ExpressionRules } from "./expression.ts";
import { type Parser, spanOf, type TokenStream } from "./token-stream.ts";
import type * as C from "../concrete.ts";

export interface ModuleRules {
  readonly module: Parser<C.Declaration>;
  readonly open: Parser<C.Declaration>;
  readonly import: Parser<C.Declaration>;
  readonly directive: Parser<C.ImportDirective>;
  readonly fixity: Parser<Fixity>;
  /** A name or `_`. */
  readonly declaredName: Parser<C.Name>;
}

const FIXITY_KEYWORDS = ["infix", "infixl", "infixr"] as const;

function mergeDirectives(pieces: readonly Partial<C.ImportDirective>[]): C.ImportDirective {
  const [isPublic = null] = pieces.flatMap((piece) => piece.isPublic ?? []);
  const restricts = pieces.some((piece) => piece.using);
  return {
    using: restricts ? pieces.flatMap((piece) => piece.using ?? []) : null,
    hiding: pieces.flatMap((piece) => piece.hiding ?? []),
    renaming: pieces.flatMap((piece) => piece.renaming ?? []),
    isPublic,
  };
}

function moduleExpr(name: C.Name, args: readonly C.Expr[]): C.ModuleExpr {
  const [only] = args;
  const byInstance =
    args.length === 1 &&
    only.kind === "braces" &&
    only.hiding === "instance" &&
    only.inner?.kind === "ellipsis";
  return { name, args: byInstance ? [] : args, byInstance };
}

/** `as` is no keyword: it is the last argument but one. */
function importOf(
  { name, args, byInstance }: C.ModuleExpr,
  directive: C.ImportDirective,
  opens: boolean,
  span: Span,
): C.Declaration {
  const [word, last] = args.slice(-2);
  let alias: C.Name | null = null;
  if (last && word.kind === "name" && word.name.text === "as") {
    alias =
      last.kind === "name" && last.name.qualifier.length === 0
        ? last.name
        : anonymousName(last.span);
  }
  const module = alias ? moduleExpr(name, args.slice(0, -2)) : { name, args, byInstance };
  if (!opens && !alias && args.length > 0) throw new ParseFailure("useless-import-arguments", span);
  return { kind: "import", module, alias, opens, directive, span };
}

export function moduleGrammar(
  s: TokenStream,
  { name, atoms, attributes, telescope }: ExpressionRules,
  declarations: Parser<C.Declaration[]>,
): ModuleRules {
  const plainName = name.map(unqualified);
  const declaredName = s.dispatch({ _: s.any.map((token) => anonymousName(spanOf(token))) }, name);

  const fixity = P.seqMap(s.any, s.token("literal"), ({ kind }, number): Fixity => {
    const { literal } = number;
    if (literal?.kind !== "integer" && literal?.kind !== "float") {
      throw new ParseFailure("unexpected", number, number.text);
    }
    const associativity: Associativity =
      kind === "infixl" ? "left" : kind === "infixr" ? "right" : "none";
    // An interface file keeps neither an infinity nor `-0`, and `primQNameFixity` would tell.
    const level = Math.max(-Number.MAX_VALUE, Math.min(Number(literal.value), Number.MAX_VALUE));
    return { level: level === 0 ? 0 : level, associativity };
  });

  const importedName = P.seqMap(
    s.when("module", s.any),
    plainName,
    (keyword, name): C.ImportedName => ({ isModule: keyword !== null, name }),
  );
  const renaming = P.seqMap(
    importedName.skip(s.word("to")),
    s.repeat(FIXITY_KEYWORDS, fixity),
    plainName,
    (from, [fixity = null], to): C.Renaming => ({ ...from, to, fixity }),
  );
  const list = <T>(entry: Parser<T>): Parser<T[]> =>
    s.any
      .then(s.token("("))
      .then(s.separated(s.dispatch<T[]>({ ")": P.succeed([]) }, P.seq(entry)), ";"))
      .skip(s.token(")"))
      .map((entries) => entries.flat());
  const piece = s.dispatch<Partial<C.ImportDirective>>(
    {
      using: list(importedName).map((using) => ({ using })),
      hiding: list(importedName).map((hiding) => ({ hiding })),
      renaming: list(renaming).map((renaming) => ({ renaming })),
    },
    s.any.map((token) => ({ isPublic: spanOf(token) })),
  );
  const directive = s.repeat(["using", "hiding", "renaming", "public"], piece).map(mergeDirectives);

  const target = P.seq(P.seqMap(name, atoms, moduleExpr), directive);
  const imported = (keywords: Parser<unknown>, opens: boolean) =>
    s.located(keywords.then(target), (parts, span) => importOf(...parts, opens, span));

  const header = P.seqMap(
    s.any.then(attributes),
    declaredName,
    telescope,
    ({ info }, name, parameters) => ({
      name,
      erased: info.erased,
      parameters,
    }),
  );
  type Header = { name: C.Name; erased: boolean; parameters: C.Binding[] };
  type Rest = (header: Header, span: Span) => C.Declaration;
  const application = (opens: boolean) =>
    s
      .token("=")
      .then(target)
      .map(([module, directive]): Rest => (header, span) => {
        unqualified(header.name);
        return { kind: "application", ...header, module, opens, directive, span };
      });
  const definition = s
    .token("where")
    .then(declarations)
    .map((body): Rest => (header, span) => ({ kind: "module", ...header, body, span }));
  const headed = (head: Parser<Header>, rest: Parser<Rest>) =>
    s.located(P.seq(head, rest), ([header, build], span) => build(header, span));

  const openImport = imported(s.any.then(s.any), true);
  const openModule = headed(s.any.then(header), application(true));
  const plainOpen = s.located(s.any.then(target), ([module, directive], span): C.Declaration => ({
    kind: "open",
    module,
    directive,
    span,
  }));
  return {
    module: headed(header, s.dispatch({ "=": application(false) }, definition)),
    open: s.choose((index) => {
      const { kind } = s.tokens[index + 1];
      return kind === "import" ? openImport : kind === "module" ? openModule : plainOpen;
    }),
    import: imported(s.any, false),
    directive,
    fixity,
    declaredName,
  };
}
