// Times the programs of compiled/, as Lacuna and as Agda compile them. Both outputs run under the same
// `node`, in turn, and must print the same. A time is the CPU time of the whole process.
import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { agdaVersion, env, lacunaCommand, median, scratchFolder } from "./processes.ts";

const PROGRAMS = ["Sorting", "SearchTree", "Interpreter", "BigNumbers", "Streams"];
const RUNS = 5;
/** The least geometric mean of the speed-ups. None may be below 1. */
const TARGET = 2;

const REPORT_TIME = `process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  process.stderr.write(String((user + system) / 1000));
});`;

function execute([program, ...args], cwd) {
  const run = spawnSync(program, args, { cwd, env: { ...env, NODE_PATH: cwd }, encoding: "utf8" });
  if (run.status !== 0) throw new Error(`${program} failed:\n${run.stdout}${run.stderr}`);
  return run;
}

/** Compiles the programs, and gives the function that runs one. */
function compiledBy(command) {
  const folder = scratchFolder();
  cpSync(fileURLToPath(new URL("compiled", import.meta.url)), folder, { recursive: true });
  writeFileSync(join(folder, "time.js"), REPORT_TIME);
  for (const name of PROGRAMS)
    execute(
      [...command, "--no-libraries", "-i", ".", "--js", "--js-optimize", `${name}.agda`],
      folder,
    );
  return (name) => {
    const { stdout, stderr } = execute(
      [process.execPath, "-r", "./time.js", `jAgda.${name}.js`],
      folder,
    );
    return { printed: stdout, milliseconds: Number(stderr) };
  };
}

const version = agdaVersion();
if (!version) throw new Error("This benchmark needs `agda`.");
const compilers = [compiledBy(lacunaCommand()), compiledBy(["agda"])];

console.log(`| Program | Lacuna, ms | Agda ${version}, ms | Speed-up |\n| --- | --: | --: | --: |`);
const ratios = PROGRAMS.map((name) => {
  const rounds = Array.from({ length: RUNS }, () => compilers.map((run) => run(name)));
  const outputs = new Set(rounds.flat().map(({ printed }) => printed));
  if (outputs.size > 1)
    throw new Error(`${name} prints different results:\n${[...outputs].join("")}`);
  const [ours, theirs] = compilers.map((_, i) =>
    median(rounds.map((round) => round[i].milliseconds)),
  );
  console.log(
    `| ${name} | ${ours.toFixed(0)} | ${theirs.toFixed(0)} | ${(theirs / ours).toFixed(1)} |`,
  );
  return theirs / ours;
});
const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
console.log(`\nGeometric mean ${mean.toFixed(1)}, least ${Math.min(...ratios).toFixed(1)}`);
if (mean < TARGET || Math.min(...ratios) < 1) process.exitCode = 1;
