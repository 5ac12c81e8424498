import { createHash } from "node:crypto";
import fc from "fast-check";
import t from "tap";
import { Machine } from "../../src/core/eval/machine.ts";
import { fingerprint } from "../../src/core/primitives/fingerprint.ts";
import { showFloat, showString } from "../../src/core/primitives/show.ts";
import { findPrimitive } from "../../src/core/primitives/table.ts";
import { Signature } from "../../src/core/eval/signature.ts";
import { natLiteral } from "../../src/core/syntax/terms.ts";
import { con } from "../../src/core/syntax/values.ts";
import { QName } from "../../src/scope/names/names.ts";
import { DEFAULT_LANGUAGE_OPTIONS } from "../../src/syntax/language-options.ts";

const signature = new Signature(() => undefined);
const machine = new Machine(signature, DEFAULT_LANGUAGE_OPTIONS, findPrimitive);
for (const builtin of ["INTEGERPOS", "INTEGERNEGSUC"]) {
  const name = new QName("Test", builtin, builtin, "constructor", null, null, null);
  machine.bindBuiltin(builtin, signature.global(name));
}

const run = (name, ...args) => findPrimitive(name).run(machine, args).value;
const integer = (n) =>
  n >= 0n
    ? con(machine.builtins.get("INTEGERPOS"), [natLiteral(n)])
    : con(machine.builtins.get("INTEGERNEGSUC"), [natLiteral(-n - 1n)]);
const holds = (t, property) =>
  t.equal(fc.check(property, { seed: 1, numRuns: 500 }).counterexample, null);

t.test("the division helpers agree with their clauses on all arguments", async (t) => {
  const divide = (k, m, n, j) =>
    n === 0n ? k : j === 0n ? divide(k + 1n, m, n - 1n, m) : divide(k, m, n - 1n, j - 1n);
  const modulo = (k, m, n, j) =>
    n === 0n ? k : j === 0n ? modulo(0n, m, n - 1n, m) : modulo(k + 1n, m, n - 1n, j - 1n);
  const small = fc.bigInt(0n, 12n);
  holds(
    t,
    fc.property(small, small, small, small, (...args) => {
      const literals = args.map(natLiteral);
      return (
        run("NATDIVSUCAUX", ...literals) === divide(...args) &&
        run("NATMODSUCAUX", ...literals) === modulo(...args)
      );
    }),
  );
});

t.test("a ratio rounds as the division of doubles does", async (t) => {
  const exact = fc.bigInt(-(2n ** 53n), 2n ** 53n).filter((n) => n !== 0n);
  holds(
    t,
    fc.property(exact, exact, (top, bottom) => {
      const quotient = run("primRatioToFloat", integer(top), integer(bottom));
      return quotient === Number(top) / Number(bottom);
    }),
  );
  t.equal(run("primRatioToFloat", integer(1n), integer(2n ** 1074n)), Number.MIN_VALUE);
  t.equal(run("primRatioToFloat", integer(1n), integer(2n ** 1075n)), 0);
  t.equal(run("primRatioToFloat", integer(2n ** 1024n), integer(1n)), Infinity);
});

t.test("floats and strings are shown in Agda's format", async (t) => {
  const floats = [1, -0, 0.1, 0.05, 9999999.5, 1e7, 1.5e300, NaN, -Infinity];
  const shown = "1.0 -0.0 0.1 5.0e-2 9999999.5 1.0e7 1.5e300 NaN -Infinity";
  t.equal(floats.map(showFloat).join(" "), shown);
  t.equal(showString("é\u{80}1\u{e}H\t"), String.raw`"é\128\&1\SO\&H\t"`);
});

t.test("a name's fingerprint is the start of its SHA-256", async (t) => {
  holds(
    t,
    fc.property(fc.string({ unit: "binary", maxLength: 80 }), (text) => {
      const digest = createHash("sha256").update(Buffer.from(text, "utf16le").swap16()).digest();
      const [first, second] = fingerprint(text);
      return first === digest.readBigUInt64BE(0) && second === digest.readBigUInt64BE(8);
    }),
  );
});
