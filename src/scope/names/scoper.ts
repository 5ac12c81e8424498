import type * as C from "../../syntax/concrete.ts";
import type { Severity } from "../../syntax/diagnostic.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";
import { type Notation, type Precedence, wordsOfName } from "../../syntax/notation.ts";
import type { Span } from "../../syntax/span.ts";
import type { History } from "./history.ts";
import { type LocalName, type NameKind, QName } from "./names.ts";
import type { ModuleEntry } from "./namespace.ts";
import type { ScopeDiagnostic, ScopeProblem, SimpleCode, WarningCode } from "./problems.ts";
import type { Frame, Scope } from "./scope.ts";
import type { DisplayForm, TopScope } from "./top-scope.ts";
import type * as A from "./abstract.ts";

export interface ScopeRequest {
  /** The name of the top-level module, with dots. */
  readonly topModule: string;
  readonly options: LanguageOptions;
  /** One of Lacuna's own `Agda.*` modules, whose postulates `--safe` allows. */
  readonly builtin?: boolean;
  /** Leaves `mentions` empty, where nobody will ask which name is used at which place. */
  readonly withoutMentions?: boolean;
  /** Undefined if the import failed. The caller reports that; its consequences are not reported. */
  importModule(name: string, span: Span): TopScope | undefined;
}

/** The rules that those below them in the import order call back. */
export interface ScopeRules {
  expr(cx: Scoper, expr: C.Expr, scope: Scope, precedence?: Precedence): A.Expr;
  telescope(
    cx: Scoper,
    bindings: readonly C.Binding[],
    scope: Scope,
  ): { telescope: A.Telescope; scope: Scope };
  declarations(cx: Scoper, declarations: readonly C.Declaration[], frame: Frame): A.Declaration[];
}

/** A place where a name is written. The abstract tree has lost many: imports, pragmas, synonyms. */
export interface Mention {
  /** Several if it is overloaded. The node of the abstract tree, if any, has this very array. */
  readonly names: readonly (QName | LocalName)[];
  /** As it is called here, which may be after a renaming. An operator's span is its first word. */
  readonly written: C.Word;
  /** With its operands, among which an operator's other words stand. */
  readonly extent: Span;
  /** Where it was looked up. Null if it was not, as in an import directive or a fixity declaration. */
  readonly scope: Scope | null;
}

/** An `open` or an `import`, with the scope just before it. */
export interface Opening {
  readonly statement: C.DeclarationOf<"open" | "import">;
  readonly scope: Scope;
}

export const PLAIN: A.Modifiers = {
  abstract: false,
  private: false,
  opaque: null,
  termination: "check",
  coverageCheck: true,
  positivityCheck: true,
  universeCheck: true,
};

/** In a key, it follows that of the declaration around. It occurs in no name. */
const INSIDE = ";";

/** The state of scoping one top-level module, or one expression typed into it. */
export class Scoper {
  readonly diagnostics: ScopeDiagnostic[] = [];
  readonly declared = new Map<string, QName>();
  readonly mentions: Mention[] = [];
  readonly openings: Opening[] = [];
  readonly displayForms: DisplayForm[] = [];
  readonly imports = new Set<TopScope>();
  /** For each imported module, the names that it has been given, and what each import shows of it. */
  readonly importStatements = new Map<
    QName,
    { readonly frame: Frame; readonly path: string | null; readonly entry: ModuleEntry }[]
  >();
  /** `WARNING_ON_USAGE` for names of other top-level modules, whose traits are not ours to change. */
  readonly foreignWarnings = new Map<QName, string>();
  /** The members of each opaque block, which grow as they are declared. */
  readonly opaqueMembers = new Map<A.OpaqueBlock, QName[]>();
  /** The notations that operators spell, by name. */
  readonly spelledNotations = new Map<string, Notation>();
  importWarning: string | null = null;
  /** Those of the declaration being scoped, which nested declarations inherit. */
  modifiers = PLAIN;
  /** The key of the declaration being scoped, which prefixes those of its nameless modules. */
  owner = "";
  /** What an erased module exports must be erased, which a name that it merely opens is not. */
  inErasedModule = false;
  /** Collects the generalisable variables of the signature being scoped, if any. */
  mentioned: A.VariableMention[] | null = null;
  /** Whether an error has been reported, here or by another layer. Until then none is held back. */
  hasFailed = false;
  /** Whether an import has failed. It may succeed in a later load of the same text. */
  lacksImport = false;
  /** Set where a module's own declarations are scoped for a reload. */
  history: History | null = null;
  /**
   * Counts what rules out putting a function off: reports, made or held back, imports and postfix
   * fields, which are left beside the tree, and re-exports, which look at names that are not written.
   */
  asides = 0;
  /** Counts the pragmas, which may change what is known of any name. */
  pragmas = 0;
  /** The scoping that has been put off, by the key of its function. */
  private readonly postponed = new Map<string, () => unknown>();
  private readonly reported = new Set<string>();
  private collected: QName[] | null = null;
  private readonly keyCounts = new Map<string, number>();
  /** What the keys of a module's members start with. */
  private readonly prefixes = new Map<QName, string>();
  /** Words of names that a failed declaration may have been meant to bring into scope. */
  private readonly suspects = new Set<string>();

  constructor(
    readonly request: ScopeRequest,
    readonly rules: ScopeRules,
  ) {}

  get options(): LanguageOptions {
    return this.request.options;
  }

  /** Undefined if the import failed. */
  importUnit(name: string, span: Span): TopScope | undefined {
    const topScope = this.request.importModule(name, span);
    this.asides++;
    if (topScope) this.imports.add(topScope);
    else this.hasFailed = this.lacksImport = true;
    return topScope;
  }

  /** Records a use of `meanings`, and gives them in an array that no other overloaded use shares. */
  mention<Name extends QName | LocalName>(
    written: C.Word,
    meanings: readonly Name[],
    scope: Scope | null = null,
    extent = written.span,
  ): readonly Name[] {
    const names = meanings.length > 1 ? [...meanings] : meanings;
    if (names.length > 0 && !this.request.withoutMentions)
      this.mentions.push({ names, written, extent, scope });
    return names;
  }

  /** Text that is scoped twice, such as the type in `a b : A`, reports each fault once. */
  report(problem: ScopeProblem, span: Span, severity: Severity = "error"): void {
    const key = `${problem.code} ${span.from} ${span.to}`;
    this.asides++;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    if (severity !== "warning") this.hasFailed = true;
    this.diagnostics.push({ severity, span, problem });
  }

  error(code: SimpleCode, span: Span, subject = ""): void {
    this.report({ code, subject }, span);
  }

  warn(code: WarningCode, span: Span, subject = ""): void {
    this.report({ code, subject }, span, "warning");
  }

  /** Reports an error, and gives the expression or pattern that stands for the faulty one. */
  invalid(code: SimpleCode, span: Span, subject = ""): { kind: "invalid"; span: Span } {
    this.error(code, span, subject);
    return { kind: "invalid", span };
  }

  refuseIfSafe(code: SimpleCode, span: Span, subject = ""): void {
    // Agda stops at an unsafe pragma, and goes on after a postulate.
    const severity = code === "SafeFlagPostulate" ? "deferred" : "error";
    if (this.options.safe && !this.request.builtin) this.report({ code, subject }, span, severity);
  }

  /** Notes names whose absence an error that has been reported would explain. */
  suspect(names: Iterable<string>): void {
    for (const name of names) for (const word of wordsOfName(name)) this.suspects.add(word);
  }

  isSuspect(names: readonly string[]): boolean {
    if (!this.hasFailed || this.suspects.size === 0) return false;
    const is = names.some((name) => wordsOfName(name).some((word) => this.suspects.has(word)));
    // The caller holds a report back.
    if (is) this.asides++;
    return is;
  }

  /** Reports a fault that an earlier error may explain, unless one does. */
  reportMissing(problem: ScopeProblem, span: Span, scope: Scope, names: readonly string[]): void {
    this.asides++;
    if (!(this.hasFailed && scope.isIncomplete) && !this.isSuspect(names))
      this.report(problem, span);
  }

  /** Runs `scoping`, and says whether it met errors. Only those of unknown names are reported. */
  quietly<T>(scoping: () => T): [T, boolean] {
    const { hasFailed } = this;
    const before = this.diagnostics.length;
    const result = scoping();
    const met = this.diagnostics.splice(before).filter(({ severity }) => severity !== "warning");
    const kept = met.filter(({ problem }) => problem.code === "NotInScope");
    this.diagnostics.push(...kept);
    this.hasFailed = hasFailed || kept.length > 0;
    return [result, met.length > 0];
  }

  /** Runs `scoping`, and lists the generalisable variables that it meets. */
  generalising<T>(scoping: () => T): [T, A.VariableMention[]] {
    const outer = this.mentioned;
    const variables: A.VariableMention[] = (this.mentioned = []);
    const result = scoping();
    this.mentioned = outer;
    return [result, variables];
  }

  /** Runs `scoping`, and lists the names that it makes. */
  collectingNames<T>(scoping: () => T): [T, QName[]] {
    const names: QName[] = (this.collected = []);
    const result = scoping();
    this.collected = null;
    return [result, names];
  }

  /** Records that the text projects these fields with a dot. */
  notePostfix({ frame }: Scope, fields: readonly QName[]): void {
    this.asides++;
    for (const field of fields) frame.topScope.postfixFields.add(field.canonical);
  }

  /** Gives a function that scopes the inside of `owner` when first called, after the whole file. */
  putOff<T>(owner: QName, scoping: () => T): () => T {
    let result: T | undefined;
    const run = () => (result ??= scoping());
    this.postponed.set(owner.key, run);
    return run;
  }

  /** Does all the scoping that has been put off. */
  catchUp(): void {
    for (const run of this.postponed.values()) run();
    this.postponed.clear();
  }

  /** The name with this key, also if it is inside a function that has been put off. */
  find(key: string): QName | undefined {
    for (let at = key.indexOf(INSIDE); at >= 0; at = key.indexOf(INSIDE, at + 1))
      this.postponed.get(key.slice(0, at))?.();
    return this.declared.get(key);
  }

  /** How the key of a module inside the declaration in hand begins. */
  innerKey(part: "where" | "let"): string {
    return `${this.owner}${INSIDE}${part}`;
  }

  newName(text: string, kind: NameKind, parent: QName, site: Span): QName {
    return this.register(`${this.prefixes.get(parent) ?? ""}${text}`, text, kind, parent, site);
  }

  /**
   * `hint` tells a nameless module from its siblings, so that its key survives edits to them. Its
   * members are keyed as those of its parent, unless it is `sealed`, as a `where` block is.
   */
  newModule(
    text: string,
    parent: QName | null,
    site: Span | null,
    hint = "",
    sealed = false,
  ): QName {
    const prefix = (parent && this.prefixes.get(parent)) ?? "";
    const path = sealed ? hint : `${prefix}${text === "_" ? `_${hint}` : text}`;
    const module = this.register(parent ? `${path}.` : ".", text, "module", parent, site);
    this.prefixes.set(module, parent && (sealed || text !== "_") ? module.key : prefix);
    return module;
  }

  /** `@` occurs in no name, so a numbered key is nobody's plain one. */
  private register(
    base: string,
    text: string,
    kind: NameKind,
    parent: QName | null,
    site: Span | null,
  ): QName {
    const count = this.keyCounts.get(base) ?? 0;
    this.keyCounts.set(base, count + 1);
    const key = count === 0 ? base : `${base}@${count};`;
    const name = new QName(this.request.topModule, key, text, kind, parent, null, site);
    this.declared.set(key, name);
    this.collected?.push(name);
    return name;
  }
}
