// What checking a module has produced so far.
import type { Face } from "../../core/cubical/interval.ts";
import type { Trail } from "../../core/eval/trail.ts";
import type { ModuleFacts } from "../../core/syntax/facts.ts";
import type { Global, Meta, Value } from "../../core/syntax/model.ts";
import type { Hole } from "../../scope/names/abstract.ts";
import type { QName } from "../../scope/names/names.ts";
import type { Diagnostic, Severity } from "../../syntax/diagnostic.ts";
import type { Span } from "../../syntax/span.ts";
import type { Subject } from "../../unify/metas/solver.ts";
import type { Site } from "../../unify/metas/store.ts";
import type { Environment } from "./environment.ts";
import type { Fault, TypeProblem } from "./problems.ts";

export interface Goal {
  readonly hole: Hole;
  readonly meta: Meta;
  readonly env: Environment;
}

export interface OpenConstraint {
  readonly subject: Subject;
  readonly span: Span;
  readonly env: Environment;
  /** It is shown with a goal, as a part of its boundary, and is no fault. */
  readonly isBoundary: boolean;
}

/** What a goal must be on a face. Both live in the goal's context. */
export interface BoundaryFace {
  readonly face: Face;
  readonly value: Value;
}

type Facts = { -readonly [Key in keyof ModuleFacts]: ModuleFacts[Key][number][] };

export class ModuleOutput {
  readonly diagnostics: Diagnostic<TypeProblem>[] = [];
  readonly goals: Goal[] = [];
  /** What only types tell: the choice among overloaded `names`, the field of an assignment's span. */
  readonly resolved = new Map<object, QName>();
  /** What checking took without its being written: instances, builtins, guessed record types. */
  readonly unwritten = new Set<QName>();
  /** Everything that the module defines, in order. A reload leaves out replayed plain functions. */
  readonly globals: Global[] = [];
  readonly facts: Facts = { builtins: [], rewriteRules: [], foreign: [] };
  /** The instances that metaprograms have declared under fresh names, which are in no scope. */
  readonly unquotedInstances: QName[] = [];
  /** Every meta that the blocks so far have left unsolved, and those of them worth reporting. */
  readonly open: Meta[] = [];
  readonly unsolved: Meta[] = [];
  readonly constraints: OpenConstraint[] = [];
  readonly boundaries = new WeakMap<Meta, readonly BoundaryFace[]>();
  /** The place of each meta and site, for printing what is left unsolved. */
  readonly places = new WeakMap<Meta | Site, Environment>();

  constructor(private readonly trail: Trail) {}

  /** Adds to one of these lists in a way that a speculation undoes. */
  append<T>(list: T[], item: T): void {
    list.push(item);
    if (this.trail.recording) this.trail.record(() => list.pop());
  }

  /** Reports a fault and goes on. */
  report(severity: Severity, env: Environment, span: Span, fault: Fault): void {
    this.append(this.diagnostics, { severity, span, problem: { ...fault, env } });
  }

  /** Records which of `names` was meant, for highlighting. */
  choose(names: readonly QName[], chosen: Global): Global {
    if (names.length > 1) this.resolved.set(names, chosen.name);
    return chosen;
  }
}
