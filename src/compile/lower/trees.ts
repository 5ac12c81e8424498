// Case trees to code.
import { openClause } from "../../core/eval/clause.ts";
import { constructorOf, projectionOf } from "../../core/syntax/definitions.ts";
import type {
  CaseTree,
  Global,
  Leaf,
  Literal,
  Slot,
  Value,
  Variable,
} from "../../core/syntax/model.ts";
import {
  choose,
  type Code,
  ERASED,
  fail,
  helper,
  lambda,
  Local,
  named,
  operator,
} from "../code/code.ts";
import type { Case, Data } from "./data.ts";
import { constructorsOf, isAbsent } from "./erasure.ts";
import { Block, CodeEnv, TermLowerer } from "./terms.ts";

/** The code for each slot that the nodes above have filled. A projection's position holds `ERASED`. */
interface Slots {
  readonly spine: readonly Code[];
  readonly unpacked: readonly Code[];
}

type Node<Kind> = CaseTree & { readonly kind: Kind };

const at = ({ spine, unpacked }: Slots, slot: Slot): Code =>
  slot >= 0 ? spine[slot] : unpacked[~slot];

function subtreesOf(tree: CaseTree): CaseTree[] {
  switch (tree.kind) {
    case "split":
    case "literals":
      return [
        ...tree.branches.map((branch) => branch.tree),
        ...(tree.otherwise ? [tree.otherwise] : []),
      ];
    case "copatterns":
      return tree.branches.map((branch) => branch.tree);
    case "eta":
      return [tree.next];
    case "leaf":
    case "system":
    case "absurd":
    case "missing":
      return [];
  }
}

/** How many arguments every path through the tree takes before it gives a result or needs a projection. */
function arityOf(tree: CaseTree): number {
  if (tree.kind === "leaf") return tree.clause.patterns.length;
  if (tree.kind === "copatterns") return tree.position;
  return subtreesOf(tree).reduce((least, subtree) => Math.min(least, arityOf(subtree)), Infinity);
}

const leavesOf = (tree: CaseTree): Leaf[] =>
  tree.kind === "leaf" ? [tree] : subtreesOf(tree).flatMap(leavesOf);

const isAbsurd = (code: Code): boolean => code.kind === "fail" && code.fault.kind === "absurd";

class TreeLowerer {
  private readonly terms: TermLowerer;

  constructor(
    private readonly data: Data,
    private readonly owner: Global,
  ) {
    this.terms = new TermLowerer(data, owner);
  }

  /** Takes the arguments that the tree needs next, and as many more as all its paths take. */
  lower(tree: CaseTree, slots: Slots): Code {
    const taken = slots.spine.length;
    const arity = arityOf(tree);
    const needed = Math.max(arity === Infinity ? 0 : arity, "slot" in tree ? tree.slot + 1 : 0);
    if (needed <= taken) return this.node(tree, slots);
    const leaves = leavesOf(tree);
    const params = Array.from(
      { length: needed - taken },
      (_, i) => new Local(nameAt(leaves, taken + i)),
    );
    const args = params.map(({ code }, i) => {
      const info = leaves.find(({ clause }) => taken + i < clause.infos.length)?.clause.infos[
        taken + i
      ];
      return info && isAbsent(info) ? ERASED : code;
    });
    return lambda(params, this.node(tree, { ...slots, spine: [...slots.spine, ...args] }));
  }

  private node(tree: CaseTree, slots: Slots): Code {
    switch (tree.kind) {
      case "leaf":
        return this.leaf(tree, slots);
      case "split":
        return this.split(tree, slots);
      case "literals":
        return this.literals(tree, slots);
      case "eta": {
        const record = at(slots, tree.slot);
        const fields = tree.fields.map((field) => this.data.project(record, field));
        return this.lower(tree.next, { ...slots, unpacked: [...slots.unpacked, ...fields] });
      }
      case "copatterns":
        return this.copatterns(tree, slots);
      case "system":
        return this.unsupported("compiling a partial element");
      case "absurd":
        return fail({ kind: "absurd" });
      case "missing":
        return fail({ kind: "unmatched", name: this.owner.name });
    }
  }

  /** Names the value in a slot, so that the nodes below read it once. */
  private naming(
    name: string,
    slots: Slots,
    slot: Slot,
    rest: (value: Code, slots: Slots) => Code,
  ): Code {
    return named(name, at(slots, slot), (value) =>
      rest(value, slot >= 0 ? slots : { ...slots, unpacked: slots.unpacked.with(~slot, value) }),
    );
  }

  private unsupported(feature: string): Code {
    return fail({ kind: "unsupported", name: this.owner.name, feature });
  }

  private split({ slot, branches, otherwise }: Node<"split">, outer: Slots): Code {
    const { data } = this;
    if (branches.length === 0)
      return otherwise ? this.lower(otherwise, outer) : fail({ kind: "absurd" });
    const { owner: type } = constructorOf(branches[0].head);
    const possible = constructorsOf(type) ?? [];
    // An erased value may have an erased constructor.
    const isErased = at(outer, slot).kind === "erased";
    const live = branches.filter(({ head }) => isErased || possible.includes(head));
    return this.naming(nameFor(type), outer, slot, (value, slots) =>
      named(nameFor(type), data.open(type, value), (opened) => {
        const all: Case[] = live.map(({ head, arity, tree }) => {
          const args = Array.from({ length: arity }, (_, i) => data.argumentOf(head, opened, i));
          return {
            con: head,
            body: this.lower(tree, { ...slots, unpacked: [...slots.unpacked, ...args] }),
          };
        });
        if (otherwise && live.length < possible.length)
          all.push({ con: null, body: this.lower(otherwise, slots) });
        const cases = all.filter(({ body }) => !isAbsurd(body));
        if (opened.kind === "erased" && cases.length > 1)
          return this.unsupported("compiling a match on an erased value");
        return data.split(type, opened, cases);
      }),
    );
  }

  private literals({ slot, branches, otherwise }: Node<"literals">, outer: Slots): Code {
    return this.naming("x", outer, slot, (value, slots) => {
      if (value.kind === "erased") return this.unsupported("compiling a match on an erased value");
      return branches.reduceRight(
        (rest, { literal, tree }) =>
          choose(this.equals(value, literal), this.lower(tree, slots), rest),
        this.lower(otherwise, slots),
      );
    });
  }

  private equals(value: Code, literal: Literal): Code {
    const wanted = this.terms.literal(literal);
    if (literal.kind === "name") return helper("sameName", [value, wanted]);
    return literal.kind === "float"
      ? helper("sameFloat", [value, wanted])
      : operator("===", value, wanted);
  }

  private copatterns({ branches }: Node<"copatterns">, slots: Slots): Code {
    if (branches.length === 0) return ERASED;
    const [con] = constructorsOf(projectionOf(branches[0].head).owner) ?? [];
    if (!con) return ERASED;
    const inner = { ...slots, spine: [...slots.spine, ERASED] };
    const fieldAt = (index: number) => {
      const branch = branches.find(({ head }) => projectionOf(head).index === index);
      return this.lower(branch?.tree ?? { kind: "missing" }, inner);
    };
    return this.data.build(con, fieldAt, true);
  }

  private leaf({ clause, slots: places }: Leaf, slots: Slots): Code {
    if (clause.body === null) return fail({ kind: "absurd" });
    const { context, args } = openClause(clause);
    const block = new Block();
    const valueOf = (variable: Variable, place: Slot): Code => {
      if (this.data.erasure.isErasedVariable(variable)) return ERASED;
      const code = at(slots, place);
      if (code.kind !== "erased") return code;
      // Unification has made it equal to a part of an argument that is present.
      const found = args.flatMap((arg, i) => this.find(variable, arg, slots.spine[i]));
      return (
        found[0] ??
        this.unsupported(
          `compiling a use of ${variable.binder.name}, which only an erased argument holds`,
        )
      );
    };
    const env = context
      .variables()
      .reduce(
        (outer, variable, i) =>
          outer.with(variable.binder.name, () => valueOf(variable, places[i])),
        new CodeEnv(block),
      );
    return block.around(this.terms.lower(env, clause.body));
  }

  /** The ways to read `variable` out of `holder`, whose value is `pattern`. */
  private find(variable: Variable, pattern: Value, holder: Code): Code[] {
    const { data } = this;
    if (holder.kind === "erased") return [];
    const value = data.program.machine.whnf(pattern);
    if (value.tag === "rigid")
      return value.variable === variable && value.args.length === 0 ? [holder] : [];
    if (value.tag !== "con") return [];
    const opened = data.open(constructorOf(value.global).owner, holder);
    return value.args.flatMap((arg, i) =>
      this.find(variable, arg, data.argumentOf(value.global, opened, i)),
    );
  }
}

/** What some clause calls the argument at this position. */
function nameAt(leaves: readonly Leaf[], position: number): string {
  for (const { clause, slots } of leaves) {
    const name = clause.telescope[slots.indexOf(position)]?.binder.name;
    if (name && name !== "_") return name;
  }
  const pattern = leaves.at(0)?.clause.patterns.at(position);
  return pattern?.tag === "con" ? nameFor(constructorOf(pattern.global).owner) : "x";
}

const nameFor = ({ name }: Global): string => name.text.normalize("NFKC").toLowerCase();

/** The function `owner`, curried. */
export function lowerTree(data: Data, owner: Global, tree: CaseTree): Code {
  return new TreeLowerer(data, owner).lower(tree, { spine: [], unpacked: [] });
}
