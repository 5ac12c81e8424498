// Seeded damage to exports. The kernel must not crash, and whatever it still accepts must compute:
// a proof of the empty type could not. FUZZ_RUNS and FUZZ_SEED are as for the other fuzz tests.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { InvalidExport, verifyExport } from "../../src/interface/export/reader.ts";
import { Machine } from "../../src/kernel/compute/machine.ts";
import { typeOfConstant } from "../../src/kernel/compute/types.ts";
import { Kernel } from "../../src/kernel/kernel.ts";
import { summarize } from "../../src/kernel/summary.ts";
import { ROOT } from "../support/lacuna.ts";
import { DAMAGES } from "./damages.ts";

t.setTimeout(0);
const runs = Number(process.env.FUZZ_RUNS ?? 2000);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const FUEL = 20_000;

const linesOf = (path) =>
  readFileSync(join(ROOT, "tests", path), "utf8")
    .trimEnd()
    .split("\n");
const VALID = linesOf("interface/exports/version-1.jsonl");
// A primitive for which the kernel has no rule is stuck by right.
const FALSE = readdirSync(join(ROOT, "tests/kernel/cores"))
  .map((name) => linesOf(`kernel/cores/${name}`))
  .filter((lines) => !lines.some((line) => line.includes('"primitive"')));

/** A closed value of a data type reduces to a constructor. */
function assertComputes(constant) {
  const machine = new Machine(constant.theory, () => null);
  machine.fuel = 100 * FUEL;
  const type = machine.whnf(typeOfConstant(constant));
  const declaration = type.tag === "call" && type.constant.declaration;
  if (declaration.kind !== "inductive" || declaration.record) return;
  const value = machine.whnf(constant.call);
  assert(value.tag === "numeral" || value.owner === type.constant, `${constant.name} is stuck`);
}

/** Whether all of it is accepted. */
function accepts(lines) {
  const kernel = new Kernel(FUEL);
  let checked;
  try {
    checked = verifyExport(lines, kernel);
  } catch (error) {
    if (error instanceof InvalidExport) return false;
    throw error;
  }
  for (const constant of checked.constants) {
    const { status, declaration } = constant;
    if (status !== "verified" || declaration.kind !== "function") continue;
    if (summarize(kernel, [constant]).summary.postulates.length === 0) assertComputes(constant);
  }
  return checked.findings.length === 0;
}

/** Each step is the name of a damage, and the numbers that it makes its choices with. */
function damaged(lines, steps) {
  const [header, ...blocks] = lines.map((line) => JSON.parse(line));
  for (const [name, ...numbers] of steps) {
    let turn = 0;
    DAMAGES[name](blocks, (items) => items[numbers[turn++ % numbers.length] % items.length]);
  }
  return [{ ...header, blocks: blocks.length }, ...blocks].map((line) => JSON.stringify(line));
}

const choice = fc.noBias(fc.nat(1 << 20));
const step = (names) => fc.tuple(fc.constantFrom(...names), choice, choice, choice);
const anySteps = fc.array(step(Object.keys(DAMAGES)), { minLength: 1, maxLength: 4 });

function holds(t, inputs, numRuns, property) {
  const { failed, counterexample, errorInstance } = fc.check(
    fc.property(inputs, (input) => void property(input)),
    { numRuns: Math.ceil(numRuns), seed },
  );
  t.notOk(failed, "no damage breaks it", { counterexample, error: errorInstance?.stack });
}

t.ok(accepts(VALID), "the export is valid to begin with");

// Joining blocks does no harm by itself.
for (const name of Object.keys(DAMAGES).filter((each) => each !== "join two blocks")) {
  t.test(name, { timeout: 0 }, async (t) => {
    let refused = 0;
    holds(t, step([name]), runs / 40, (one) => accepts(damaged(VALID, [one])) || refused++);
    t.ok(refused > 0, "the kernel notices some of it");
  });
}

t.test("several damages at once", { timeout: 0 }, async (t) => {
  holds(t, anySteps, runs / 8, (steps) => accepts(damaged(VALID, steps)));
});

t.test("a false proof is no more accepted when it is damaged", { timeout: 0 }, async (t) => {
  const inputs = fc.tuple(fc.nat(FALSE.length - 1), anySteps);
  holds(t, inputs, runs, ([at, steps]) => accepts(damaged(FALSE[at], steps)));
});

t.test("any text is read or refused", { timeout: 0 }, async (t) => {
  const text = FALSE.at(-1).join("\n");
  const edit = fc.tuple(fc.nat(text.length), fc.nat(3), fc.string({ maxLength: 2 }));
  holds(t, edit, runs / 4, ([at, length, inserted]) =>
    accepts((text.slice(0, at) + inserted + text.slice(at + length)).split("\n")),
  );
});
