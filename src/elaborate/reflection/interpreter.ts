// Runs a computation of the `TC` monad. Its effects go through the machine's trail, so failing,
// speculating and blocking all undo them in the same way.
import { apply, delay } from "../../core/eval/evaluate.ts";
import { Normalizer, OutOfScope } from "../../core/eval/read-back.ts";
import type { Trail } from "../../core/eval/trail.ts";
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { Value } from "../../core/syntax/model.ts";
import { VISIBLE } from "../../syntax/arg-info.ts";
import type { Constraint } from "../../unify/metas/store.ts";
import { inType } from "../state/environment.ts";
import { abandon, Abandon, Blocked } from "../state/recovery.ts";
import { Declarer, type Promised } from "./declare.ts";
import { formatMessage } from "./messages.ts";
import type { Mode } from "./queries.ts";
import { type Built, Decoder } from "./syntax/decode.ts";
import { Encoder, nameValue, stringValue } from "./syntax/encode.ts";
import { fail, type MacroSite } from "./syntax/macro-site.ts";
import { AS_WRITTEN, type Reflection } from "./syntax/reflect.ts";
import { Suspension, type Wait } from "./syntax/suspension.ts";
import type { Reflected, ReflectedBinding } from "./syntax/syntax.ts";
import * as queries from "./queries.ts";

export function newReflection(place: MacroSite): Reflection {
  return { encoder: new Encoder(place), standIns: new Map(), droppedCounts: new Map() };
}

/**
 * Runs the action that `start` makes. If that is blocked, undoes it back to its last `commitTC`
 * and returns what it waits for.
 */
export function execute(
  caller: MacroSite,
  promised: Promised,
  start: (mode: Mode) => Value,
): Wait | null {
  caller.checker.machine.introspections++;
  // The constraints of this run are told from others by the identity of their span.
  const place = { ...caller, span: { ...caller.span } };
  return caller.checker.machine.trail.attempt(
    () => new Interpreter(place, promised).main(start),
    () => true,
  );
}

class Interpreter {
  private readonly declarer: Declarer;
  private readonly decoder: Decoder;
  private readonly encoder: Encoder;
  private readonly initial: Mode;
  private readonly trail: Trail;
  private readonly firstConstraint: number;
  /** Where on the trail a blocked run goes back to. */
  private committed: number;
  /** How often `unquoteTC` and `solveInstanceConstraints` have run. */
  private unquotings = 0;
  private instanceSearches = 0;
  /**
   * Whether the program may hold a value that is no longer well typed: it was unquoted or computed
   * with solutions or definitions that are undone, or its variables are not those of the context.
   */
  private holdsStaleValues = false;

  constructor(place: MacroSite, promised: Promised) {
    const reflection = newReflection(place);
    this.declarer = new Declarer(place, promised);
    this.decoder = new Decoder(place);
    this.encoder = reflection.encoder;
    const reducible = { only: false, names: [] };
    this.initial = {
      ...this.declarer.place,
      ...AS_WRITTEN,
      reflection,
      expandLast: true,
      reducible,
    };
    this.trail = place.checker.machine.trail;
    this.committed = this.trail.mark;
    this.firstConstraint = place.checker.store.constraints.length;
  }

  main(start: (mode: Mode) => Value): Wait | null {
    try {
      this.run(this.initial, start(this.initial));
      this.declarer.finish();
      return null;
    } catch (error) {
      if (!(error instanceof Suspension || error instanceof Blocked)) throw error;
      this.trail.rollback(this.committed);
      if (error instanceof Suspension) return error.wait;
      return { kind: "any", parts: error.blockers.map((blocker) => ({ kind: "on", blocker })) };
    }
  }

  private undoTo(mark: number): void {
    this.trail.rollback(mark);
    this.committed = Math.min(this.committed, mark);
  }

  /** Binds and handlers are followed in a loop, so a long computation takes no stack. */
  private run(mode: Mode, action: Value): Value {
    const continuations: Value[] = [];
    for (let next = action; ;) {
      const operation = this.decoder.operation(next);
      const { builtin, args } = operation;
      const [first, second] = args.slice(-2);
      if (builtin === "AGDATCMBIND") {
        continuations.push(second);
        next = first;
        continue;
      }
      const result =
        builtin === "AGDATCMCATCHERROR" ? this.tryOut(mode, first) : this.perform(mode, operation);
      if (!result) {
        next = second;
        continue;
      }
      const continuation = continuations.pop();
      if (!continuation) return result;
      next = apply(continuation, result, VISIBLE);
    }
  }

  /** Null, with everything undone, if the action fails. The echo of an earlier error passes. */
  private tryOut(mode: Mode, action: Value): Value | null {
    const { mark } = this.trail;
    try {
      return this.run(mode, action);
    } catch (error) {
      if (!(error instanceof Abandon) || !error.diagnostic) throw error;
      this.undoTo(mark);
      return null;
    }
  }

  /** Arguments are counted from the end, since the hidden ones come first. */
  private perform(mode: Mode, { builtin, args }: Built): Value {
    const { decoder, encoder } = this;
    const [third, second, last] = [3, 2, 1].map((back) => args[args.length - back]);
    switch (builtin.slice("AGDATCM".length)) {
      case "RETURN":
        return last;
      case "TYPEERROR":
        return fail(mode, {
          code: "GenericDocError",
          reason: "message",
          text: this.message(mode, last),
        });
      case "FORMATERRORPARTS":
        return stringValue(this.message(mode, last));
      case "BLOCK":
        throw new Suspension(decoder.wait(last));
      case "RUNSPECULATIVE":
        return this.speculate(mode, last);
      case "NOCONSTRAINTS":
        return this.withoutConstraints(mode, last);

      case "INFERTYPE":
        return queries.inferType(mode, decoder.term(last));
      case "CHECKTYPE":
        return queries.checkType(mode, decoder.term(second), decoder.term(last));
      case "CHECKFROMSTRING":
        return queries.checkFromString(mode, decoder.string(second), decoder.term(last));
      case "NORMALISE":
        return queries.normalise(mode, decoder.term(last));
      case "REDUCE":
        return queries.reduce(mode, decoder.term(last));
      case "QUOTETERM":
      case "QUOTEOMEGATERM":
        return queries.reflect(mode, last, second);
      case "UNQUOTETERM":
        return this.unquote(mode, decoder.term(last), second);
      case "GETCONTEXT":
        return queries.getContext(mode);
      case "GETTYPE":
        return queries.getType(mode, decoder.name(last));
      case "GETDEFINITION":
        return queries.getDefinition(mode, decoder.name(last));
      case "GETINSTANCES":
        return queries.getInstances(mode, decoder.meta(last));
      case "ISMACRO":
        return encoder.bool(decoder.name(last).kind === "macro");
      case "FRESHNAME":
        return nameValue(this.declarer.freshName(decoder.string(last)));

      case "EXTENDCONTEXT":
        return this.inContext(mode, mode, [decoder.entry(third, second)], last);
      case "INCONTEXT": {
        const base = { ...mode, env: this.initial.env };
        this.holdsStaleValues ||= this.unquotings > 0 && mode.env.context !== base.env.context;
        return this.inContext(mode, base, decoder.telescope(second).reverse(), last);
      }
      case "WORKONTYPES":
        return this.run({ ...mode, env: inType(mode.env) }, last);
      case "WITHNORMALISATION":
        return this.run({ ...mode, normalise: decoder.bool(second) }, last);
      case "WITHRECONSTRUCTED":
        return this.run({ ...mode, reconstruct: decoder.bool(second) }, last);
      case "WITHEXPANDLAST":
        return this.run({ ...mode, expandLast: decoder.bool(second) }, last);
      case "WITHREDUCEDEFS": {
        const [only, listed] = decoder.pair(second);
        const names = decoder.list(listed, (name) => decoder.name(name));
        return this.run({ ...mode, reducible: { only: decoder.bool(only), names } }, last);
      }
      case "ASKNORMALISATION":
        return encoder.bool(mode.normalise);
      case "ASKRECONSTRUCTED":
        return encoder.bool(mode.reconstruct);
      case "ASKEXPANDLAST":
        return encoder.bool(mode.expandLast);
      case "ASKREDUCEDEFS": {
        const { only, names } = mode.reducible;
        return encoder.pair(encoder.bool(only), encoder.list(names.map(nameValue)));
      }
      case "EXEC":
        return abandon(mode.env, mode.span, { code: "NeedOptionAllowExec" });
      default:
        this.effect(mode, builtin, [third, second, last]);
        return encoder.unit();
    }
  }

  /** The operations whose result is `tt`. */
  private effect(mode: Mode, builtin: BuiltinName, [third, second, last]: readonly Value[]): void {
    const { decoder, declarer } = this;
    const { checker } = mode;
    const declared = () => decoder.arg(second, (name) => decoder.name(name));
    switch (builtin.slice("AGDATCM".length)) {
      case "UNIFY":
        return queries.unify(mode, decoder.term(second), decoder.term(last));
      case "COMMIT":
        if (declarer.started) fail(mode, { code: "Unquote.CommitAfterDef" });
        this.committed = this.trail.mark;
        return;
      case "SOLVEINSTANCES":
        return this.solveInstances(mode);
      case "DECLAREDEF":
        return declarer.declare(declared(), decoder.term(last), "function");
      case "DECLAREPOSTULATE":
        return declarer.declare(declared(), decoder.term(last), "postulate");
      case "DEFINEFUN":
        return declarer.defineFunction(decoder.name(second), decoder.clauses(last));
      case "DECLAREDATA":
        return declarer.declareData(
          decoder.name(third),
          decoder.number(second),
          decoder.term(last),
        );
      case "DEFINEDATA": {
        const constructors = decoder.list(last, (each) => {
          const [name, rest] = decoder.pair(each);
          const [quantity, type] = decoder.pair(rest);
          return {
            name: decoder.name(name),
            erased: decoder.isErased(quantity),
            type: decoder.term(type),
          };
        });
        return declarer.defineData(decoder.name(second), constructors);
      }
      case "PRAGMAFOREIGN": {
        const pragma = { backend: decoder.string(second), name: null, text: decoder.string(last) };
        return checker.output.append(checker.output.facts.foreign, pragma);
      }
      case "PRAGMACOMPILE": {
        if (checker.options.safe) fail(mode, { code: "PragmaCompiled" });
        const [backend, text] = [decoder.string(third), decoder.string(last)];
        return checker.output.append(checker.output.facts.foreign, {
          backend,
          name: decoder.name(second),
          text,
        });
      }
      // Lacuna has no verbosity levels, so no message is ever asked for.
      case "DEBUGPRINT":
        return;
      default:
        fail(mode, { code: "Unsupported", feature: `the builtin ${builtin}` });
    }
  }

  private message(mode: Mode, parts: Value): string {
    return formatMessage(mode, this.decoder.errorParts(parts));
  }

  /**
   * The type of `unquoteTC` is the one value that passes from the program to the checker without
   * being reflected. Unification could copy a stale part of it into a meta, and so into a proof; it
   * is then reflected and checked like any other term.
   */
  private unquote(mode: Mode, term: Reflected, type: Value): Value {
    this.unquotings++;
    if (!this.holdsStaleValues) return queries.checked(mode, term, type);
    const reflected = this.decoder.term(queries.reflect({ ...mode, ...AS_WRITTEN }, type));
    return queries.checked(mode, term, queries.checkedType(mode, reflected));
  }

  private speculate(mode: Mode, action: Value): Value {
    const { mark } = this.trail;
    const [result, keep] = this.decoder.pair(this.run(mode, action));
    if (this.decoder.bool(keep)) return result;
    this.holdsStaleValues = true;
    this.undoTo(mark);
    return result;
  }

  /** Only `unquoteTC` can put a new variable into the result, where it must not be left. */
  private inContext(
    outer: Mode,
    base: Mode,
    entries: readonly ReflectedBinding[],
    action: Value,
  ): Value {
    const before = this.unquotings;
    const result = this.run(entries.reduce(queries.extendContext, base), action);
    if (this.unquotings === before) return result;
    const { context } = outer.env;
    try {
      return delay(context.env, new Normalizer(outer.checker.machine, context).read(result));
    } catch (error) {
      if (!(error instanceof OutOfScope)) throw error;
      return fail(outer, {
        code: "GenericDocError",
        reason: "escapes",
        text: error.variable.binder.name,
      });
    }
  }

  private solveInstances({ checker: { store }, env }: Mode): void {
    const held = store.instancesHeld;
    this.instanceSearches++;
    store.instancesHeld = 0;
    try {
      store.drain(env.mode);
    } finally {
      store.instancesHeld = held;
    }
  }

  private withoutConstraints(mode: Mode, action: Value): Value {
    const { store } = mode.checker;
    const [first, searches] = [store.constraints.length, this.instanceSearches];
    const result = this.run(mode, action);
    const own = (from: number) =>
      store.openConstraints(from).filter(({ site }) => site.span === mode.span);
    const searched = this.instanceSearches > searches ? own(this.firstConstraint) : [];
    const open =
      own(first).find(isBlocking) ?? searched.find(({ effort }) => effort === "instance");
    return open ? fail(mode, { code: "UnsolvedConstraints", subject: open.subject }) : result;
  }
}

/** Instance search and constraints on universes keep no term from being used. */
function isBlocking({ subject }: Constraint): boolean {
  if (subject.kind === "instance" || subject.kind === "has-sort") return false;
  const universal = ({ tag }: Value) => tag === "level" || tag === "sort";
  return !("left" in subject && (universal(subject.left) || universal(subject.right)));
}
