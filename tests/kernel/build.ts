// Builds declarations of the kernel by hand, for cores that no elaborator would make. A term is a
// function of the depth at which it stands.
import { Kernel } from "../../src/kernel/kernel.ts";
import { Constant, STRICTEST } from "../../src/kernel/language/model.ts";
import { TermTable } from "../../src/kernel/language/terms.ts";

const table = new TermTable();

const termOf = (given) => (given instanceof Constant ? () => table.constant(given) : given);
const at = (depth) => (given) => termOf(given)(depth);

export const variable = (level) => () => table.variable(level);
export const app =
  (head, ...args) =>
  (depth) =>
    table.app(at(depth)(head), args.map(at(depth)));
export const con =
  (owner, index, ...args) =>
  (depth) =>
    table.con(owner, index, args.map(at(depth)));
export const project = (head, record, index) => (depth) =>
  table.project(at(depth)(head), record.field(index));
export const lam = (body) => (depth) => table.lam(depth, at(depth + 1)(body(variable(depth))));
export const pi =
  (domain, body, irrelevant = false) =>
  (depth) =>
    table.pi(depth, irrelevant, at(depth)(domain), at(depth + 1)(body(variable(depth))));
export const arrow = (...types) => types.reduceRight((body, domain) => pi(domain, () => body));
export const sort =
  (universe, size = 0n) =>
  () =>
    table.sort(universe, table.level(size));
export const SET = sort("Set");

/** Above every variable that a tree or the parameters of a type bind here. */
const FREE = 50;

export const body = (term) => ({ tag: "body", term: at(FREE)(term) });
export const intro = (count, next) => ({ tag: "intro", count, next });
export const split = (level, owner, ...branches) => ({
  ...{ tag: "split", level, owner, branches },
  otherwise: null,
});
export const ABSURD = { tag: "absurd" };

/** Makes declarations in one theory. Each may mention itself through the argument of `make`. */
export function theory(options = {}) {
  const settings = { ...STRICTEST, ...options };
  function declare(make) {
    const constant = new Constant("c", settings, 0, () => make(constant));
    return constant;
  }
  const inductive = (type, parameters, constructors, record = null) =>
    declare((self) => ({
      ...{ kind: "inductive", type: at(0)(type), parameters, record },
      constructors: constructors(self).map(([arity, each]) => ({
        ...{ name: "con", arity },
        type: at(FREE)(each),
      })),
    }));
  const define = (type, tree, more = {}) =>
    declare((self) => ({
      ...{ kind: "function", type: at(0)(type), irrelevant: false, arithmetic: null, ...more },
      tree: typeof tree === "function" ? tree(self) : tree,
    }));
  const other = (type, more) => declare(() => ({ type: at(0)(type), ...more }));
  return { inductive, define, other };
}

/** "verified", or the reason why it is not. */
export function verdictOn(constant, kernel = new Kernel()) {
  kernel.verify([constant]);
  return kernel.findingOf(constant)?.reason ?? constant.status;
}
