// `npm run bench:lsp -- --library DIR [GROUP...]`: the language server on a copy of a standard
// library's sources. docs/lsp.md gives the method.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { CAPABLE, editsIn, startLsp, withEdits } from "../tests/support/lsp.ts";
import { env, lacunaCommand, median, scratchFolder, timed } from "./processes.ts";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { library: { type: "string" }, compat: { type: "string" } },
});
const command = [...lacunaCommand(options.compat), "--no-libraries", "-i", "."];
const RUNS = 21;

/** Longer than the server waits before it looks for unused imports, and than that takes. */
const PAUSE_MILLISECONDS = 1000;

/** A server on a fresh copy of the sources. */
async function start() {
  const folder = scratchFolder();
  const filter = (path) => !/\.(agdai|lacunai)$/.test(path);
  cpSync(options.library, folder, { recursive: true, filter });
  const lsp = await startLsp(command, { cwd: folder, env }, { capabilities: CAPABLE });
  async function open(name) {
    const uri = pathToFileURL(join(folder, name)).href;
    await lsp.write(uri, readFileSync(join(folder, name), "utf8"));
    return { uri, diagnostics: await lsp.diagnostics(uri) };
  }
  return { lsp, folder, open };
}

/** Makes the edits on disk, and checks every module in a batch run. */
function checkAfter(folder, edits) {
  for (const [uri, each] of Object.entries(edits)) {
    const path = fileURLToPath(uri);
    writeFileSync(path, withEdits(readFileSync(path, "utf8"), each));
  }
  const [program, ...args] = command;
  const run = spawnSync(program, [...args, "--no-verify", "."], {
    cwd: folder,
    env,
    maxBuffer: Infinity,
  });
  const count = Object.values(edits).flat().length;
  console.log(`${count} edits in ${Object.keys(edits).length} files.`);
  console.log(run.status === 0 ? "Every module checks." : `${run.stdout}${run.stderr}`);
  if (run.status !== 0) process.exitCode = 1;
}

const GROUPS = {
  async typing() {
    const { lsp, open } = await start();
    const { uri } = await open("Data/Nat/Properties.agda");
    const text = lsp.text(uri);
    const middle = text.indexOf("\n\n---", text.length / 2);
    const times = new Map();
    async function measure(name, work, isRight) {
      let answer;
      const time = await timed(async () => (answer = await work()));
      if (!isRight(answer)) throw new Error(`${name}: ${JSON.stringify(answer)}`);
      times.set(name, [...(times.get(name) ?? []), time]);
    }
    for (let run = 0; run < RUNS; run++) {
      const lemma = `\n\ntyped : ∀ k → k + ${run} ≡ ${run} + k → ℕ\ntyped k _ = let _ = (+-comm k) in (k ∸ ${run}) + ?`;
      const edit = async () => {
        await lsp.write(uri, text.slice(0, middle) + lemma + text.slice(middle));
        return lsp.diagnostics(uri);
      };
      const hover = (marked) => () => lsp.at("hover", uri, marked);
      const completion = (marked) => () => lsp.at("completion", uri, marked);
      const says = (pattern) => (answer) => pattern.test(answer?.contents.value);
      const isTyped = ({ items }) => items.some(({ detail }) => detail);
      await measure("diagnostics after an edit", edit, (all) =>
        all.every(({ severity }) => severity > 2),
      );
      await measure("hover on a lemma", hover("(|+-comm k) in"), says(/\+-comm : /));
      await measure("hover on an import's name", hover("in (k |∸"), says(/_∸_ : /));
      await measure("hover on a hole", hover(") + |?"), says(/k : ℕ/));
      await measure("completion of +-", completion("(+-|comm k) in"), isTyped);
      await measure("completion of nothing", completion("(|+-comm k) in"), isTyped);
      await measure("hover on a variable", hover("(+-comm |k) in"), says(/k : ℕ/));
      // Every other edit comes while the server is idle, and the rest come as it works on hints.
      await setTimeout(run % 2 === 0 ? PAUSE_MILLISECONDS : 0);
    }
    console.log("median".padStart(38) + "slowest".padStart(12));
    for (const [name, all] of times) {
      const cells = [median(all), Math.max(...all)].map((ms) => `${ms.toFixed(1)} ms`.padStart(12));
      console.log(name.padEnd(26) + cells.join(""));
    }
    await lsp.exit();
  },

  async rename() {
    const { lsp, folder, open } = await start();
    const { uri } = await open("Data/Nat/Base.agda");
    let edit;
    const time = await timed(async () => {
      edit = await lsp.at("rename", uri, "data |_≤_", { newName: "_⩽ⁿ_" });
    });
    console.log(`Renaming _≤_ of Data.Nat.Base took ${(time / 1000).toFixed(1)} s.`);
    await lsp.exit();
    checkAfter(folder, editsIn(edit));
  },

  async imports() {
    const { lsp, folder, open } = await start();
    const edits = {};
    const context = { diagnostics: [], only: ["source.organizeImports"] };
    for (const name of readdirSync(folder, { recursive: true }).filter((each) =>
      /\.l?agda(\.\w+)?$/.test(each),
    )) {
      const { uri } = await open(name);
      for (const { edit } of await lsp.at("codeAction", uri, "", { context }))
        Object.assign(edits, editsIn(edit));
      await lsp.close(uri);
    }
    await lsp.exit();
    checkAfter(folder, edits);
  },
};

const wanted = positionals.length > 0 ? positionals : ["typing"];
if (!options.library || !wanted.every((group) => Object.hasOwn(GROUPS, group))) {
  console.error(`The groups are ${Object.keys(GROUPS).join(", ")}.`);
  console.error("They need --library DIR, the sources of a standard library.");
  process.exit(2);
}
for (const group of wanted) await GROUPS[group]();
