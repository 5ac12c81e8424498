// The kernel believes nothing in its input. Each core that it refuses here has an accepted twin.
import t from "tap";
import { Kernel } from "../../src/kernel/kernel.ts";
import {
  ABSURD,
  app,
  arrow,
  body,
  con,
  intro,
  pi,
  project,
  SET,
  sort,
  split,
  theory,
  variable,
  verdictOn,
} from "./build.ts";

const [x0, x1, x2] = [0, 1, 2].map(variable);

function prelude(options = {}) {
  const make = theory(options);
  const { inductive } = make;
  const Void = inductive(SET, 0, () => []);
  const Bool = inductive(SET, 0, (self) => [
    [0, self],
    [0, self],
  ]);
  const Nat = inductive(SET, 0, (self) => [
    [0, self],
    [1, arrow(self, self)],
  ]);
  const Eq = inductive(
    pi(SET, (A) => arrow(A, A, SET)),
    2,
    (self) => [[0, app(self, x0, x1, x1)]],
  );
  const record = (type, irrelevant, more = {}) =>
    inductive(SET, 0, (self) => [[1, pi(type, () => self, irrelevant)]], {
      ...{ fields: [{ name: "field", irrelevant }], eta: true, coinductive: false },
      ...{ recursive: false, ...more },
    });
  const [yes, no, zero, refl] = [con(Bool, 0), con(Bool, 1), con(Nat, 0), con(Eq, 0)];
  const suc = (n) => con(Nat, 1, n);
  return { ...make, Void, Bool, Nat, Eq, record, yes, no, zero, suc, refl };
}

function judge(t, accepted, refused, reason) {
  const kernel = new Kernel();
  t.equal(verdictOn(accepted, kernel), "verified");
  t.match(verdictOn(refused, kernel), reason);
}

t.test("an irrelevant field does not compute, by projection or by copattern", async (t) => {
  const { define, record, Bool, Eq, yes, refl } = prelude();
  const reveals = (irrelevant, byCopattern) => {
    const Sealed = record(Bool, irrelevant);
    const tree = { tag: "fields", record: Sealed, branches: [body(yes)] };
    const sealed = define(Sealed, byCopattern ? tree : body(con(Sealed, 0, yes)));
    return define(app(Eq, Bool, project(sealed, Sealed, 0), yes), body(refl), { irrelevant: true });
  };
  judge(t, reveals(false, false), reveals(true, false), /has the type/);
  judge(t, reveals(false, true), reveals(true, true), /has the type/);
});

t.test("a record cannot lie about the relevance of a field", async (t) => {
  const { record, Bool } = prelude();
  const fields = [{ name: "field", irrelevant: false }];
  judge(t, record(Bool, false, { fields }), record(Bool, true, { fields }), /another relevance/);
});

t.test("a proof is not taken apart for a value, whatever the hint says", async (t) => {
  const { define, inductive, Bool, yes, no } = prelude({ prop: false });
  const tell = (universe) => {
    const Coin = inductive(sort(universe), 0, (self) => [
      [0, self],
      [0, self],
    ]);
    return define(arrow(Coin, Bool), intro(1, split(0, Coin, body(yes), body(no))));
  };
  judge(t, tell("Set"), tell("Prop"), /a proof in Prop/);
});

t.test("an irrelevant argument may be refuted, and not matched on", async (t) => {
  const { define, Void, Bool, yes, no } = prelude();
  const refute = define(
    pi(Void, () => Bool, true),
    intro(1, split(0, Void)),
  );
  const leak = define(
    pi(Bool, () => Bool, true),
    intro(1, split(0, Bool, body(yes), body(no))),
  );
  judge(t, refute, leak, /an irrelevant argument/);
});

t.test("every leaf must be checked, also in a branch that is impossible", async (t) => {
  const { define, Void, Bool, Eq, yes, no } = prelude();
  const clash = (branch) =>
    define(arrow(app(Eq, Bool, yes, no), Void), intro(1, split(0, Eq, branch)));
  judge(t, clash(null), clash(body(SET)), /no case reaches/);
});

t.test("a second split on a variable follows the first", async (t) => {
  const { define, Nat, zero } = prelude();
  const again = (inner) => define(arrow(Nat, Nat), intro(1, split(0, Nat, body(zero), inner)));
  judge(t, again(split(0, Nat, null, body(x2))), again(split(0, Nat, ABSURD, null)), /missing/);
});

t.test("K is needed for a loop, and what needs it is of no use without it", async (t) => {
  const { define, Bool, Eq, yes, refl } = prelude();
  const withK = theory({ withK: true });
  const type = pi(Bool, (b) =>
    pi(app(Eq, Bool, b, b), (p) => app(Eq, app(Eq, Bool, b, b), p, refl)),
  );
  const tree = () => intro(2, split(1, Eq, body(refl)));
  const unique = withK.define(type, tree);
  judge(t, unique, define(type, tree), /indices cannot be unified/);
  const use = (make) =>
    make(app(Eq, app(Eq, Bool, yes, yes), refl, refl), body(app(unique, yes, refl)));
  judge(t, use(withK.define), use(define), /needs K/);
});

t.test("a constructor keeps to the parameters of its type, and builds it", async (t) => {
  const { inductive, Bool, Nat } = prelude();
  const family = (result) => inductive(arrow(SET, SET), 1, (self) => [[0, result(self)]]);
  const good = family((self) => app(self, x0));
  judge(
    t,
    good,
    family((self) => app(self, Nat)),
    /changes a parameter/,
  );
  judge(
    t,
    good,
    family(() => Bool),
    /does not build/,
  );
});

t.test("a large field must be forced, and the theory must allow it", async (t) => {
  const holder = (largeIndices, index) => {
    const { inductive, Bool } = prelude({ withK: true, largeIndices });
    return inductive(arrow(SET, SET), 0, (self) => [
      [1, pi(SET, (A) => app(self, index ? A : Bool))],
    ]);
  };
  judge(t, holder(true, true), holder(true, false), /too large/);
  judge(t, holder(true, true), holder(false, true), /too large/);
});

t.test(
  "a function is computed as the operation it names only if it has its equations",
  async (t) => {
    const { define, Nat, Eq, zero, suc, refl } = prelude();
    const two = suc(suc(zero));
    const sumIs = (step, result) => {
      const tree = (self) => intro(2, split(0, Nat, body(x1), body(step(app(self, x2, x1)))));
      const plus = define(arrow(Nat, Nat, Nat), tree, { arithmetic: "plus" });
      return define(app(Eq, Nat, app(plus, two, zero), result), body(refl));
    };
    judge(
      t,
      sumIs(suc, two),
      sumIs((n) => n, two),
      /has the type/,
    );
    judge(
      t,
      sumIs((n) => n, zero),
      sumIs(suc, zero),
      /has the type/,
    );
  },
);

t.test("a primitive must have its own type", async (t) => {
  const { other, Void, Nat, Eq } = prelude({ withK: true });
  const Text = other(SET, { kind: "literal-type", literals: "string" });
  const primitive = (name, type) =>
    other(type, { kind: "primitive", primitive: name, trueIndex: 0, positiveIndex: 0 });
  const show = primitive("primShowNat", arrow(Nat, Text));
  judge(t, show, primitive("primShowNat", arrow(Nat, Void)), /another type/);
  judge(t, show, primitive("primAnything", Void), /no primitive/);
  const erase = (flip) =>
    primitive(
      "primEraseEquality",
      pi(Nat, (a) => pi(Nat, (b) => arrow(app(Eq, Nat, a, flip ? a : b), app(Eq, Nat, a, b)))),
    );
  judge(t, erase(false), erase(true), /another type/);
});

t.test("running out of fuel accepts nothing", async (t) => {
  const slow = () => {
    const { define, Nat, Eq, zero, suc, refl } = prelude();
    const drain = define(arrow(Nat, Nat), (self) =>
      intro(1, split(0, Nat, body(zero), body(app(self, x1)))),
    );
    const many = Array.from({ length: 500 }).reduce(suc, zero);
    return define(app(Eq, Nat, app(drain, many), zero), body(refl));
  };
  t.equal(verdictOn(slow()), "verified");
  t.match(verdictOn(slow(), new Kernel(400)), /more steps/);
});

t.test("a loop cannot hide in a block behind a member that nothing mentions", async (t) => {
  const { define, Void, Bool, yes } = prelude();
  const kernel = new Kernel();
  kernel.verify([Void, Bool]);
  t.equal(kernel.checkBlock([define(Bool, body(yes)), define(Bool, body(yes))]), null);
  const block = [define(Bool, body(yes)), define(Void, (self) => body(self))];
  t.match(kernel.checkBlock(block), { kind: "refused", reason: /recursion/ });
});
