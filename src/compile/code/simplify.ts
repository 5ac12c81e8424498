// One pass of inlining and folding, after Peyton Jones and Marlow's "Secrets of the Glasgow Haskell
// Compiler inliner". It also makes strict code as lazy as Agda programs expect: an argument of an
// inlined function, such as a branch of `if_then_else_`, is computed only where it is needed.
import type { Global } from "../../core/syntax/model.ts";
import {
  apply,
  array,
  bind,
  choose,
  type Code,
  type CodeOf,
  delay,
  ERASED,
  field,
  force,
  isAtom,
  lambda,
  Local,
  operator,
  partsOf,
  type Routine,
} from "./code.ts";
import { countUses, fitsIn, isCheap, isSuspended, surelyReads } from "./uses.ts";

/** What a pass may know of other definitions. */
export interface Surroundings {
  /** Closed code to put in the place of every mention, with its uses counted. */
  expansionOf(global: Global): Code | undefined;
  /** Undefined while the definition's arity is still being found. */
  routineOf(global: Global): Routine | undefined;
}

/** The most parts that a routine may have to be inlined. */
const SMALL = 40;
/** Inlining can go on for ever through a type that is not positive. */
const DEEPEST_INLINING = 24;

/** What the variables of one copy of some code stand for. */
interface Scope {
  readonly values: Map<Local, Closure>;
  readonly inlinings: number;
}

/** Code that is yet to be simplified in its scope, or with no scope, code that has been. */
interface Closure {
  readonly code: Code;
  readonly scope: Scope | null;
}

const finished = (code: Code): Closure => ({ code, scope: null });
const scopeAt = (inlinings: number): Scope => ({ values: new Map(), inlinings });

/** Works on the value inside a chain of `let`s. */
function underLets(code: Code, work: (value: Code) => Code): Code {
  return code.kind === "let" ? { ...code, body: underLets(code.body, work) } : work(code);
}

/**
 * `λ params → body`, or the variable that it only passes them to. The checker expands a function with
 * hidden arguments so, and a recursion that hands it on would pile up closures.
 */
function contracted(params: readonly Local[], body: Code): Code {
  if (body.kind !== "apply" || body.head.kind !== "local") return lambda(params, body);
  const passesAll =
    body.args.length === params.length && body.args.every((arg, i) => arg === params[i].code);
  return passesAll && !params.includes(body.head.local) ? body.head : lambda(params, body);
}

/** Goes on with code that computes `value` when it first runs, and may be written out at each use. */
function lazily(name: string, value: Code, rest: (forced: Code) => Code): Code {
  const thunk = new Local(name);
  return bind(thunk, delay(value), rest(force(thunk.code)));
}

class Simplifier {
  /** The variables of the output that are bound to a constructor of atoms and of forced thunks. */
  private readonly shapes = new Map<Local, CodeOf<"build">>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly isLastPass: boolean,
  ) {}

  private readonly enter = ({ code, scope }: Closure, args: readonly Closure[] = []): Code =>
    scope ? this.applied(code, scope, args) : this.applyFinished(code, args);

  private applyFinished(head: Code, args: readonly Closure[]): Code {
    if (args.length === 0 || head.kind === "erased") return head;
    return underLets(head, (value) =>
      apply(
        value,
        args.map((arg) => this.enter(arg)),
      ),
    );
  }

  /** `code` applied to `args`. Every variable of the result is new. */
  applied(code: Code, scope: Scope, args: readonly Closure[]): Code {
    const close = (part: Code): Closure => ({ code: part, scope });
    const visit = (part: Code) => this.applied(part, scope, []);
    const done = (result: Code) => this.applyFinished(result, args);
    switch (code.kind) {
      case "local":
        return this.enter(scope.values.get(code.local) ?? finished(code), args);
      case "global":
        return this.mention(code.global, scope, args);
      case "call":
        return this.mention(code.global, scope, [...code.args.map(close), ...args]);
      case "apply":
        return this.applied(code.head, scope, [...code.args.map(close), ...args]);
      case "lambda":
        return this.reduce(code.params, code.body, scope, args);
      case "let": {
        const rest = () => this.applied(code.body, scope, args);
        if (!code.isForced) return this.bind(code.local, close(code.value), code.body, scope, rest);
        const local = this.rename(code.local, scope);
        return bind(local, visit(code.value), rest(), true);
      }
      case "field":
        return underLets(visit(code.subject), (subject) =>
          this.select(subject, code.index, scope, args),
        );
      case "match":
        return underLets(visit(code.subject), (subject) => {
          const { branches } = code;
          const shape = this.shapeOf(subject);
          if (!shape)
            return done({
              ...code,
              subject,
              branches: branches.map((each) => ({ ...each, body: visit(each.body) })),
            });
          const taken = branches.find(({ variant }) => variant.tag === shape.variant.tag);
          return this.applied((taken ?? branches[branches.length - 1]).body, scope, args);
        });
      case "if":
        return underLets(visit(code.test), (test) =>
          test.kind === "literal"
            ? this.applied(test.value ? code.yes : code.no, scope, args)
            : done(choose(test, visit(code.yes), visit(code.no))),
        );
      case "force": {
        const body = visit(code.body);
        return done(
          underLets(body, (value) =>
            value.kind === "delay" ? value.body : isValue(value) ? value : force(value),
          ),
        );
      }
      case "delay": {
        const body = visit(code.body);
        return isCheap(body) ? body : delay(body);
      }
      case "build": {
        const fields = code.fields.map((each) => each && visit(each));
        return {
          ...code,
          fields,
          onDemand: code.onDemand && !fields.every((each) => !each || isCheap(each)),
        };
      }
      case "operator":
        return operator(code.operator, visit(code.left), visit(code.right));
      case "native":
        return done({ ...code, args: code.args && code.args.map(visit) });
      case "array":
        return array(code.items.map(visit));
      case "erased":
      case "literal":
      case "foreign":
      case "fail":
        return done(code);
    }
  }

  private rename(local: Local, scope: Scope): Local {
    const renamed = new Local(local.name);
    scope.values.set(local, finished(renamed.code));
    return renamed;
  }

  /** `λ params → body` applied to `args`, of which there may be too few or too many. */
  private reduce(
    params: readonly Local[],
    body: Code,
    scope: Scope,
    args: readonly Closure[],
  ): Code {
    const isPartial = args.length < params.length;
    const from = (i: number): Code => {
      if (i === params.length) return this.applied(body, scope, args.slice(i));
      if (i < args.length)
        return this.bind(params[i], args[i], isPartial ? null : body, scope, () => from(i + 1));
      const rest = params.slice(i).map((param) => this.rename(param, scope));
      return contracted(rest, this.applied(body, scope, []));
    };
    return from(0);
  }

  /** `let local = value in rest()`. `body` is what `rest` simplifies, or null if that is under a new lambda. */
  private bind(
    local: Local,
    value: Closure,
    body: Code | null,
    scope: Scope,
    rest: () => Code,
  ): Code {
    const standFor = (closure: Closure) => {
      scope.values.set(local, closure);
      return rest();
    };
    if (local.uses === 0) return standFor(finished(ERASED));
    const runsOnce = body !== null && !local.isCaptured;
    if (local.uses === 1 && (runsOnce || value.code.kind === "lambda")) return standFor(value);
    const code = this.enter(value);
    if (isCheap(code) || (body !== null && surelyReads(body, local)))
      return this.share(local.name, code, (atom) => standFor(finished(atom)));
    return lazily(local.name, code, (forced) => standFor(finished(forced)));
  }

  /** Computes `code` now, and goes on with an atom for it. A constructor's fields get names too. */
  private share(name: string, code: Code, rest: (atom: Code) => Code): Code {
    return underLets(code, (value) => {
      if (isAtom(value)) return rest(value);
      const local = new Local(name);
      if (value.kind !== "build" || this.isLastPass) return bind(local, value, rest(local.code));
      const fields = [...value.fields];
      const from = (i: number): Code => {
        if (i === fields.length) {
          const shape = { ...value, fields };
          this.shapes.set(local, shape);
          return bind(local, shape, rest(local.code));
        }
        const next = (atom: Code | null) => {
          fields[i] = atom;
          return from(i + 1);
        };
        const part = fields[i];
        if (!part) return next(null);
        return value.onDemand && !isCheap(part)
          ? lazily(name, part, next)
          : this.share(name, part, next);
      };
      return from(0);
    });
  }

  private shapeOf(code: Code): CodeOf<"build"> | undefined {
    if (code.kind === "local") return this.shapes.get(code.local);
    return code.kind === "build" ? code : undefined;
  }

  private select(subject: Code, index: number, scope: Scope, args: readonly Closure[]): Code {
    const known = this.shapeOf(subject)?.fields[index];
    if (known) return this.applyFinished(known, args);
    const routine =
      subject.kind === "call" ? this.surroundings.routineOf(subject.global) : undefined;
    const part = routine?.body.kind === "build" && routine.body.fields[index];
    if (subject.kind === "call" && routine && part) {
      // A method of an instance that is a constant, or a field that the function has at hand.
      const isMethod =
        routine.params.length === 0 && this.mayInline(routine, part, scope) && isDuplicable(part);
      const isAtHand = isCheap(part) && !partsOf(part).some(isSuspended) && fitsIn(SMALL, part);
      if (isMethod || isAtHand)
        return this.reduce(routine.params, part, scopeAt(scope.inlinings + 1), [
          ...subject.args.map(finished),
          ...args,
        ]);
    }
    return this.applyFinished(field(subject, index), args);
  }

  private mayInline({ isRecursive }: Routine, body: Code, { inlinings }: Scope): boolean {
    return !isRecursive && !this.isLastPass && inlinings < DEEPEST_INLINING && fitsIn(SMALL, body);
  }

  private mention(global: Global, scope: Scope, args: readonly Closure[]): Code {
    const expansion = this.surroundings.expansionOf(global);
    if (expansion) return this.applied(expansion, scopeAt(scope.inlinings), args);
    const routine = this.surroundings.routineOf(global);
    if (!routine) return this.applyFinished({ kind: "global", global }, args);
    const { params, takes, body } = routine;
    const inner = scopeAt(scope.inlinings + 1);
    if (args.length < params.length) {
      const call = (given: readonly Code[]): Code => ({ kind: "call", global, args: given });
      const fresh = params.map(({ name }) => new Local(name));
      const partial = lambda(
        fresh,
        call(fresh.map((param, i) => (takes[i] ? param.code : ERASED))),
      );
      countUses(partial);
      return this.applied(partial, scopeAt(scope.inlinings), args);
    }
    if (this.mayInline(routine, body, scope) && (params.length > 0 || isDuplicable(body)))
      return this.reduce(params, body, inner, args);
    const given = params.map((_, i) => (takes[i] ? this.enter(args[i]) : ERASED));
    return this.applyFinished({ kind: "call", global, args: given }, args.slice(params.length));
  }
}

/** Whether the code is surely no thunk. */
const isValue = ({ kind }: Code) =>
  kind === "lambda" || kind === "build" || kind === "literal" || kind === "erased";

/** Whether a constant loses no work by being written out at each use. */
function isDuplicable(code: Code): boolean {
  return isAtom(code) || code.kind === "lambda";
}

/**
 * Closed code with the same value, and with its uses counted. The last pass only tidies up: it
 * inlines no routine and takes no constructor apart.
 */
export function simplify(code: Code, surroundings: Surroundings, isLastPass: boolean): Code {
  countUses(code);
  const result = new Simplifier(surroundings, isLastPass).applied(code, scopeAt(0), []);
  countUses(result);
  return result;
}
