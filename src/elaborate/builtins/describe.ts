// A small notation for the types and equations that builtins must have.
//
//   type ::= ( "(" names ":" type ")" | "{" names ":" type "}" )+ "→" type
//          | "λ" name "→" type  |  product [ "→" type ]
//   product ::= application [ "×" product ]
//   application ::= name ( "{" atom "}" )* atom*
//
// A name is a bound variable, `Set`, `Setω`, `0` for the lowest level, or a builtin. Braces hold the
// levels of a builtin, which takes as many as its declaration has: the last is repeated, and the
// default is `0`. So `LIST CHAR` fits whether or not lists are universe polymorphic.
import type { Machine } from "../../core/eval/machine.ts";
import { openPis } from "../../core/eval/typing.ts";
import { bug } from "../../core/syntax/bug.ts";
import type { Binding, Global, Term } from "../../core/syntax/model.ts";
import { varLevel } from "../../core/syntax/numbers.ts";
import {
  appTerm,
  binder,
  binding,
  conTerm,
  lamTerm,
  LEVEL_ZERO,
  piOver,
  piTerm,
  sortTerm,
  varAt,
  weaken,
} from "../../core/syntax/terms.ts";
import { HIDDEN, VISIBLE } from "../../syntax/arg-info.ts";

const ANONYMOUS = binder("_", VISIBLE);
const ENDS_APPLICATION = [")", "}", "→", "×", undefined];

class Description {
  private readonly tokens: readonly string[];
  private position = 0;

  constructor(
    private readonly machine: Machine,
    private readonly resolve: (builtin: string) => Global,
    text: string,
  ) {
    this.tokens = text.match(/[(){}]|[^\s(){}]+/g) ?? [];
  }

  private peek(): string | undefined {
    return this.tokens[this.position];
  }

  private accept(token: string): boolean {
    const found = this.peek() === token;
    if (found) this.position++;
    return found;
  }

  private closed<T>(result: T, token: string): T {
    return this.accept(token) ? result : bug(`a builtin's description has its ${token}`);
  }

  /** The names of the group of binders that starts here, if one does. */
  private binderNames(): string[] | null {
    if (this.peek() !== "(" && this.peek() !== "{") return null;
    const rest = this.tokens.slice(this.position + 1);
    const end = rest.findIndex((token) => ":(){}→".includes(token));
    return rest[end] === ":" ? rest.slice(0, end) : null;
  }

  type(outer: readonly string[]): Term {
    if (this.accept("λ")) {
      const name = this.closed(this.tokens[this.position++], "→");
      return lamTerm(binder(name, VISIBLE), this.type([...outer, name]));
    }
    const scope = [...outer];
    const telescope: Binding[] = [];
    for (let names = this.binderNames(); names; names = this.binderNames()) {
      const info = this.peek() === "{" ? HIDDEN : VISIBLE;
      this.position += names.length + 2;
      const type = this.closed(this.type(scope), info === HIDDEN ? "}" : ")");
      telescope.push(...names.map((name, i) => binding(binder(name, info), weaken(i, type))));
      scope.push(...names);
    }
    if (telescope.length > 0) return piOver(this.closed(telescope, "→"), this.type(scope));
    const domain = this.product(scope);
    return this.accept("→") ? piTerm(ANONYMOUS, domain, this.type([...scope, "_"])) : domain;
  }

  private product(scope: readonly string[]): Term {
    const first = this.application(scope);
    if (!this.accept("×")) return first;
    const second = lamTerm(ANONYMOUS, this.product([...scope, "_"]));
    return this.applied("SIGMA", [], [first, second], scope);
  }

  private application(scope: readonly string[]): Term {
    if (this.peek() === "(") return this.atom(scope);
    const name = this.tokens[this.position++];
    const levels: Term[] = [];
    const args: Term[] = [];
    while (this.accept("{")) levels.push(this.closed(this.atom(scope), "}"));
    while (!ENDS_APPLICATION.includes(this.peek())) args.push(this.atom(scope));
    return this.applied(name, levels, args, scope);
  }

  private atom(scope: readonly string[]): Term {
    if (this.accept("(")) return this.closed(this.type(scope), ")");
    return this.applied(this.tokens[this.position++], [], [], scope);
  }

  private applied(name: string, levels: Term[], args: Term[], scope: readonly string[]): Term {
    if (scope.includes(name)) {
      const head = varAt(scope.length, varLevel(scope.lastIndexOf(name)));
      return appTerm(
        head,
        args,
        args.map(() => VISIBLE),
      );
    }
    if (name === "0") return LEVEL_ZERO;
    if (name === "Set" || name === "Setω") return sortTerm(name, args[0] ?? LEVEL_ZERO);
    const { machine } = this;
    const global = this.resolve(name);
    if (global.definition.kind === "constructor") return conTerm(global, args);
    const parameters = openPis(machine, global.type).variables;
    const all: Term[] = [];
    for (const { type, binder } of args.length > 0 ? parameters : []) {
      if (binder.info.hiding === "visible") break;
      const head = machine.whnf(type);
      if (head.tag !== "call" || head.global !== machine.builtins.get("LEVEL")) break;
      all.push(levels[all.length] ?? levels.at(-1) ?? LEVEL_ZERO);
    }
    all.push(...args);
    return appTerm(
      global.term,
      all,
      all.map((_, i) => parameters[i]?.binder.info ?? VISIBLE),
    );
  }
}

/** The term that `text` describes, under the variables `scope`. */
export function described(
  machine: Machine,
  resolve: (builtin: string) => Global,
  text: string,
  scope: readonly string[] = [],
): Term {
  return new Description(machine, resolve, text).type(scope);
}
