// How the values of each data and record type are made and taken apart.
import { constructorOf, projectionOf } from "../../core/syntax/definitions.ts";
import type { Global } from "../../core/syntax/model.ts";
import {
  apply,
  choose,
  type Code,
  delay,
  ERASED,
  fail,
  field,
  force,
  helper,
  literal,
  offset,
  operator,
  reference,
  type Variant,
} from "../code/code.ts";
import { constructorsOf, Erasure, memoized } from "./erasure.ts";
import type { Program } from "./program.ts";

/**
 * An `object` has a `tag` and the fields `_0`, `_1`, ... In `codata` each field may be a thunk, and
 * `evidence` may be one as a whole. A `foreign` value is viewed as an object to be taken apart.
 */
export type Representation =
  "erased" | "natural" | "integer" | "boolean" | "object" | "codata" | "evidence" | "foreign";

/** A branch of a split, or with no constructor, the one for all the others. */
export interface Case {
  readonly con: Global | null;
  readonly body: Code;
}

/** The runtime builds these itself, so their tags are fixed, whatever the order of their declaration. */
const FIXED_TAGS = [
  ["NIL", 0],
  ["CONS", 1],
  ["NOTHING", 0],
  ["JUST", 1],
] as const;

export class Data {
  readonly erasure: Erasure;

  constructor(readonly program: Program) {
    this.erasure = new Erasure(program);
  }

  readonly representationOf = memoized((type: Global): Representation => {
    const { program, erasure } = this;
    const { definition } = type;
    if (program.is(type, "NATURAL")) return "natural";
    if (program.is(type, "INTEGER")) return "integer";
    if (program.is(type, "BOOL")) return "boolean";
    if (program.is(type, "LIST") || program.is(type, "MAYBE")) return "object";
    if (erasure.isForeign(type)) return "foreign";
    if (erasure.isErasable(type)) return "erased";
    if (definition.kind === "record" && definition.coinductive) return "codata";
    return erasure.isEvidence(type) ? "evidence" : "object";
  });

  readonly variantOf = memoized((con: Global): Variant => {
    const { owner } = constructorOf(con);
    const all = constructorsOf(owner) ?? [];
    const fixed = FIXED_TAGS.find(([builtin]) => this.program.is(con, builtin));
    const isAnonymous = owner.definition.kind === "record" && !owner.definition.namedConstructor;
    return {
      tag: all.length > 1 ? (fixed?.[1] ?? all.indexOf(con)) : null,
      label: isAnonymous ? "record" : con.name.text,
    };
  });

  /** The type tells what a forced argument is, so it is seldom read, and not computed until it is. */
  isLazy(con: Global, index: number): boolean {
    const { owner, forced } = constructorOf(con);
    const representation = this.representationOf(owner);
    return representation === "codata" || (forced[index] && representation !== "foreign");
  }

  /** `con` applied to all its arguments. Only those that are stored are asked for. */
  build(con: Global, argument: (index: number) => Code, onDemand = false): Code {
    const { program } = this;
    if (con.entry.info.erased) return ERASED;
    if (this.erasure.isPathConstructor(con))
      return fail({ kind: "unsupported", name: con.name, feature: "compiling a path constructor" });
    const stored = () => this.erasure.storedBy(con).map((is, i) => (is ? argument(i) : null));
    const variant = this.variantOf(con);
    switch (this.representationOf(constructorOf(con).owner)) {
      case "erased":
        return ERASED;
      case "natural":
        return program.is(con, "ZERO") ? literal(0n) : offset(argument(0), 1n);
      case "integer":
        return program.is(con, "INTEGERPOS")
          ? argument(0)
          : operator("-", literal(-1n), argument(0));
      case "boolean":
        return literal(program.is(con, "TRUE"));
      case "foreign":
        return apply(
          reference(con),
          stored().filter((each) => each !== null),
        );
      case "codata":
      case "object":
      case "evidence": {
        const fields = stored().map((each, i) =>
          each && this.isLazy(con, i) ? delay(each) : each,
        );
        return { kind: "build", variant, fields, onDemand };
      }
    }
  }

  /** The value in the form that `argumentOf` and `split` take. */
  open(type: Global, value: Code): Code {
    const representation = this.representationOf(type);
    if (value.kind === "erased" || representation === "erased") return ERASED;
    if (representation === "evidence") return helper("force", [value]);
    return representation === "foreign" ? apply(reference(type), [value]) : value;
  }

  /** An argument of the opened value, which `con` has built. */
  argumentOf(con: Global, opened: Code, index: number): Code {
    if (opened.kind === "erased" || !this.erasure.storedBy(con)[index]) return ERASED;
    const representation = this.representationOf(constructorOf(con).owner);
    if (representation === "natural") return offset(opened, -1n);
    if (representation === "integer")
      return this.program.is(con, "INTEGERPOS") ? opened : operator("-", literal(-1n), opened);
    return this.isLazy(con, index) ? force(field(opened, index)) : field(opened, index);
  }

  project(record: Code, projection: Global): Code {
    const { owner, index } = projectionOf(projection);
    const [con] = constructorsOf(owner) ?? [];
    if (!con || record.kind === "erased") return ERASED;
    if (
      this.representationOf(owner) === "foreign" &&
      this.program.bindingOf(projection) !== undefined
    )
      return apply(reference(projection), [record]);
    return this.argumentOf(con, this.open(owner, record), index);
  }

  /** Chooses by the constructor of the opened value. Only the last case may lack a constructor. */
  split(type: Global, opened: Code, cases: readonly Case[]): Code {
    const [first, second] = cases;
    if (!first) return fail({ kind: "absurd" });
    if (!second || !first.con) return first.body;
    const { con } = first;
    const by = (test: Code, passes: boolean) =>
      passes ? choose(test, first.body, second.body) : choose(test, second.body, first.body);
    switch (this.representationOf(type)) {
      case "natural":
        return by(operator("===", opened, literal(0n)), this.program.is(con, "ZERO"));
      case "integer":
        return by(operator(">=", opened, literal(0n)), this.program.is(con, "INTEGERPOS"));
      case "boolean":
        return by(opened, this.program.is(con, "TRUE"));
      default: {
        const branches = cases.map(({ con, body }) => ({
          variant: con ? this.variantOf(con) : { tag: null, label: "_" },
          body,
        }));
        return { kind: "match", subject: opened, branches };
      }
    }
  }
}
