// `npm run bench -- [GROUP...] [--library DIR] [--alone]`. docs/performance.md gives the method.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Client } from "../protocol/client.ts";
import { agdaVersion, checkMain, editor, env, lacunaCommand } from "./processes.ts";
import { median, scratchFolder, timed } from "./processes.ts";
import { numerals, SHARING, theories, unary, winding } from "./programs.ts";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    library: { type: "string" },
    compat: { type: "string" },
    alone: { type: "boolean" },
  },
});
const agda = options.alone ? undefined : agdaVersion();
const lacuna = lacunaCommand(options.compat ?? agda);
const SIDES = agda ? [lacuna, ["agda"]] : [lacuna];
const GIVE_UP_SECONDS = 30;

const shown = (ms) => (ms === Infinity ? `over ${GIVE_UP_SECONDS} s` : `${ms.toFixed(1)} ms`);

function row(name, ours, theirs) {
  const ratio = Number.isFinite(theirs) ? `${(theirs / ours).toFixed(1)}x` : "";
  const cells = [shown(ours), theirs === undefined ? "" : shown(theirs), ratio];
  console.log(name.padEnd(28) + cells.map((cell) => cell.padStart(14)).join(""));
}

/** The sides take turns, so that a change in the machine's load hits both. */
async function compare(name, runs, measure) {
  const times = SIDES.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, side] of SIDES.entries())
      if (!times[i].includes(Infinity)) times[i].push(await measure(side));
  }
  row(name, ...times.map(median));
}

const program = (name, text) =>
  compare(name, 3, (side) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "Main.agda"), text);
    return checkMain(side, folder, GIVE_UP_SECONDS);
  });

/** The sources alone, without anyone's interface files. */
function copyOfLibrary() {
  const folder = scratchFolder();
  const filter = (path) => !/\.(agdai|lacunai)$/.test(path);
  cpSync(options.library, folder, { recursive: true, filter });
  return folder;
}

const checkedCopies = new Map();

/** A copy of the library in which `side` keeps its interface files from one use to the next. */
function libraryFor(side) {
  if (!checkedCopies.has(side)) checkedCopies.set(side, copyOfLibrary());
  return checkedCopies.get(side);
}

/** `Data.Nat.Properties` as `Main`, with `insertion` before the first lemma past `share` of it. */
function longModule(share, insertion) {
  const path = join(options.library, "Data/Nat/Properties.agda");
  const text = readFileSync(path, "utf8").replace(/^module \S+/m, "module Main");
  const at = text.indexOf("\n\n---", text.length * share);
  return `${text.slice(0, at)}\n\n${insertion}${text.slice(at)}`;
}

const withHole = (n) => `seed : ℕ\nseed = ${n}\nopen-goal : ℕ → ℕ\nopen-goal k = ?\n`;

/** Loads the texts in turn in a new server, and times the last load, or a first one's start too. */
async function lastLoad(side, texts, highlighting) {
  const path = join(libraryFor(side), "Main.agda");
  let server, time;
  for (const text of texts) {
    writeFileSync(path, text);
    time = await timed(() => (server ??= editor(side, libraryFor(side))).load(path, highlighting));
  }
  server.close();
  return time;
}

function rpcServer() {
  const command = [...lacuna, "--no-libraries", "-i", "."];
  const client = new Client(command, { cwd: libraryFor(lacuna), env });
  return { client, load: (text) => client.request("load", { file: "Main.agda", text }) };
}

function libraryImports() {
  return readdirSync(options.library, { recursive: true })
    .filter((path) => path.endsWith(".agda"))
    .filter((path) => !/DEPRECATED/.test(readFileSync(join(options.library, path), "utf8")))
    .map((path) => `import ${path.slice(0, -".agda".length).replaceAll("/", ".")}\n`)
    .sort();
}

function checkLibrary(side) {
  const folder = copyOfLibrary();
  const pragma = "{-# OPTIONS --guardedness --rewriting --sized-types #-}\n";
  writeFileSync(join(folder, "Main.agda"), pragma + libraryImports().join(""));
  return checkMain(side, folder, 3600);
}

const GROUPS = {
  async programs() {
    await program("30 lines", theories(2));
    await program("1,000 lines", theories(100));
    await program("unary 2^20", unary(20));
    await program("Church 2 * 6^7", numerals(7));
    await program("winding number 10,000", winding(10000));
  },

  async sharing() {
    await program("id applied 40 times", SHARING.identities(40));
    await program("pairs 30 deep", SHARING.pairs(30));
    await program("vector of 1,000", SHARING.vector(1000));
    await program("record modules 20 deep", SHARING.records(20));
  },

  async reload() {
    const imports = ["Nat", "List", "Vec", "Fin"].map((each) => `import Data.${each}.Properties\n`);
    for (const side of SIDES) await lastLoad(side, [imports.join("")]);
    await compare("open", 3, (side) => lastLoad(side, [imports.join("")]));
    for (const share of [0.1, 0.8]) {
      const texts = [0, 1].map((n) => longModule(share, withHole(n)));
      await compare(`reload, edit at ${share * 100}%`, 3, (side) => lastLoad(side, texts));
    }
    const texts = [0, 1].map((n) => longModule(0.1, withHole(n)));
    await compare("reload, with highlighting", 3, (side) =>
      lastLoad(side, texts, "NonInteractive"),
    );
  },

  async actions() {
    const { client, load } = rpcServer();
    const actions = {
      "goal-type": {},
      give: { expression: "k + 1" },
      refine: { expression: "suc" },
      "case-split": { variables: "k" },
    };
    for (const [method, params] of Object.entries(actions)) {
      const times = [];
      for (let run = 0; run < 11; run++) {
        const [{ id: goal }] = (await load(longModule(0.5, withHole(run)))).goals;
        times.push(await timed(() => client.request(method, { goal, ...params })));
      }
      row(method, median(times));
    }
    await client.close();
  },

  async memory() {
    const { client, load } = rpcServer();
    for (let edit = 1; edit <= 1000; edit++) {
      await load(longModule((edit % 9) / 10 + 0.1, withHole(edit)));
      if (edit % 200 !== 0) continue;
      const kilobytes = spawnSync("ps", ["-o", "rss=", "-p", client.pid]).stdout;
      console.log(`resident after ${edit} edits: ${Math.round(kilobytes / 1024)} MB`);
    }
    await client.close();
  },

  async library() {
    await compare(`library, ${libraryImports().length} modules`, 1, checkLibrary);
  },

  /** Lacuna against itself. */
  async kernel() {
    const [without, verified] = [[], []];
    for (let run = 0; run < 3; run++) {
      without.push(checkLibrary([...lacuna, "--no-verify"]));
      verified.push(checkLibrary(lacuna));
    }
    row("library, --no-verify", median(without));
    row("library, with the kernel", median(verified));
    console.log(
      `The kernel multiplies the time by ${(median(verified) / median(without)).toFixed(2)}.`,
    );
  },
};

const usable = options.library ? Object.keys(GROUPS) : ["programs", "sharing"];
const wanted =
  positionals.length > 0
    ? positionals
    : usable.filter((each) => !["library", "kernel"].includes(each));
if (!wanted.every((group) => usable.includes(group))) {
  console.error(`The groups are ${Object.keys(GROUPS).join(", ")}.`);
  console.error("All but the first two need --library DIR, the sources of a standard library.");
  process.exit(2);
}
console.log("Lacuna".padStart(42) + (agda ? `Agda ${agda}`.padStart(14) : ""));
for (const group of wanted) await GROUPS[group]();
