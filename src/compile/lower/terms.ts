// Terms to code. Nothing is evaluated: what a term shares, its code shares.
import { ASSOCIATIVITIES } from "../../core/primitives/names.ts";
import { bug } from "../../core/syntax/bug.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import { constructorOf } from "../../core/syntax/definitions.ts";
import type { Global, Literal, Term } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import type { ArgInfo } from "../../syntax/arg-info.ts";
import {
  apply,
  bind,
  type Code,
  ERASED,
  fail,
  helper,
  isAtom,
  lambda,
  literal,
  Local,
  over,
  reference,
} from "../code/code.ts";
import type { Data } from "./data.ts";
import { isAbsent } from "./erasure.ts";

/** The `let`s at the top of one body, each after those that it mentions. */
export class Block {
  private readonly lets: (readonly [Local, Code])[] = [];

  name(name: string, value: Code): Code {
    if (isAtom(value)) return value;
    const local = new Local(name);
    this.lets.push([local, value]);
    return local.code;
  }

  around(body: Code): Code {
    return this.lets.reduceRight((inner, [local, value]) => bind(local, value, inner), body);
  }
}

/** The code of each variable in scope, made when it is first needed. */
export class CodeEnv {
  private code: Code | undefined;
  private readonly shared = new Map<Term, Code>();

  /** Whatever is shared in this environment is named in `block`. */
  constructor(
    readonly block: Block,
    private readonly outer: CodeEnv | null = null,
    private readonly last: (() => Code) | null = null,
  ) {}

  /** One more variable. Its value may mention only what is bound around `block`. */
  with(name: string, value: () => Code, block = this.block): CodeEnv {
    return new CodeEnv(block, this, () => block.name(name, value()));
  }

  without(count: number): CodeEnv {
    return count === 0
      ? this
      : (this.outer?.without(count - 1) ?? bug("a variable is bound in its environment"));
  }

  get lastVariable(): Code {
    return (this.code ??= this.last?.() ?? bug("a variable is bound in its environment"));
  }

  share(term: Term, make: () => Code): Code {
    let code = this.shared.get(term);
    if (!code) this.shared.set(term, (code = this.block.name("shared", make())));
    return code;
  }
}

const NOT_KNOWN = "running a term that is not known";

/** Lowers the terms of the definition `owner`. */
export class TermLowerer {
  constructor(
    private readonly data: Data,
    private readonly owner: Global,
  ) {}

  closed(term: Term): Code {
    const block = new Block();
    return block.around(this.lower(new CodeEnv(block), term));
  }

  /** `Γ ⊢ term`, where `env` has the code of each variable of `Γ`. */
  lower(env: CodeEnv, term: Term): Code {
    switch (term.tag) {
      case "var":
        return env.without(term.index).lastVariable;
      case "global":
        return this.definition(term.global);
      case "con":
        return this.construct(
          term.global,
          term.args.map((arg) => () => this.lower(env, arg)),
        );
      case "app":
        return this.spine(env, term.head, term.args, term.infos);
      case "lam": {
        const param = new Local(term.binder.name);
        const block = new Block();
        const inner = env.with(
          param.name,
          () => (isAbsent(term.binder.info) ? ERASED : param.code),
          block,
        );
        const body = block.around(this.lower(inner, term.body));
        // `λ {n} → f {suc n}` is `f`. A recursion that passed it on would otherwise pile up closures.
        const isEta =
          isAbsent(term.binder.info) &&
          body.kind === "apply" &&
          body.head.kind === "local" &&
          body.args.length === 1 &&
          body.args[0] === ERASED;
        return isEta ? body.head : lambda([param], body);
      }
      case "shift": {
        const extend = (inner: CodeEnv, arg: Term) =>
          inner.with("shared", () => this.lower(env, arg), env.block);
        return this.lower(term.args.reduce(extend, env.without(term.drop)), term.body);
      }
      case "shared":
        return env.share(term, () => this.lower(env, term.body));
      case "nat":
        return literal(term.value);
      case "literal":
        return this.literal(term);
      case "pi":
      case "sort":
      case "level":
      case "type-of":
      case "untyped":
        return ERASED;
      case "meta":
      case "ambient":
      case "field":
      case "unknown":
        return fail({ kind: "unsupported", name: this.owner.name, feature: NOT_KNOWN });
    }
  }

  /** A definition as a function of all its arguments, the parameters of its module included. */
  definition(global: Global): Code {
    const { definition } = global;
    if (definition.kind !== "constructor" && definition.kind !== "projection")
      return this.data.erasure.isErasedDefinition(global) ? ERASED : reference(global);
    const parameters = Array.from({ length: definition.parameterCount }, () => new Local("_"));
    return lambda(
      parameters,
      definition.kind === "constructor"
        ? this.construct(global, [])
        : over(["record"], ([record]) => this.data.project(record, global)),
    );
  }

  private construct(con: Global, args: readonly (() => Code)[]): Code {
    const arity = constructorOf(con).infos.length;
    if (args.length >= arity) return this.data.build(con, (i) => args[i]());
    const stored = this.data.erasure.storedBy(con);
    const whole = over(new Array<string>(arity).fill("x"), (all) =>
      this.data.build(con, (i) => all[i]),
    );
    return apply(
      whole,
      args.map((arg, i) => (stored[i] ? arg() : ERASED)),
    );
  }

  private spine(env: CodeEnv, head: Term, args: readonly Term[], infos: readonly ArgInfo[]): Code {
    let code = this.lower(env, head);
    let erased = code.kind === "global" ? this.data.erasure.erasedArguments(code.global) : [];
    for (const [i, arg] of args.entries()) {
      if (code.kind === "erased") break;
      if (arg.tag === "field") {
        code = this.data.project(code, arg.global);
        erased = [];
      } else code = apply(code, [isAbsent(infos[i]) || erased[i] ? ERASED : this.lower(env, arg)]);
    }
    return code;
  }

  literal(term: Literal): Code {
    if (term.kind === "name") return this.quotedName(term.value);
    return literal(term.kind === "meta" ? BigInt(term.value.id) : term.value);
  }

  private quotedName({ topModule, key, qualified, isGenerated, site, canonical }: QName): Code {
    const { builtins } = this.data.program.machine;
    const built = (builtin: BuiltinName, ...args: Code[]) => {
      const con = builtins.get(builtin);
      return con ? this.data.build(con, (i) => args[i]) : ERASED;
    };
    const level = canonical.fixity?.level ?? null;
    const fixity = built(
      "FIXITYFIXITY",
      built(ASSOCIATIVITIES[canonical.fixity?.associativity ?? "none"]),
      level === null ? built("PRECUNRELATED") : built("PRECRELATED", literal(level)),
    );
    const identity = [qualified, topModule, key, isGenerated, site?.from ?? 0].map(literal);
    return helper("quotedName", [...identity, fixity]);
  }
}
