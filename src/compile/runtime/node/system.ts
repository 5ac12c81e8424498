// `System`: the environment, exiting, other processes, clocks and random numbers.
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { basename } from "node:path";
import { type Data, fail, itemsOf, listOf, maybeOf, pairOf } from "../runtime.ts";
import { type Action, type Bindings, bracket, command, effect, query } from "./actions.ts";

const invocation = {
  args: process.argv.slice(2),
  /** The name of the main module, as an executable of it would have. */
  name: basename(process.argv[1] ?? "").replace(/^jAgda\.(.*)\.m?js$/, "$1"),
};

function invokedAs(change: Partial<typeof invocation>, action: Action): Action {
  return bracket(() => {
    const before = { ...invocation };
    Object.assign(invocation, change);
    return () => Object.assign(invocation, before);
  }, action);
}

const unsetEnv = (name: string) => delete process.env[name];

export const ENVIRONMENT: Bindings = {
  getArgs: effect(() => listOf(invocation.args)),
  getProgName: effect(() => invocation.name),
  lookupEnv: query((name: string) =>
    maybeOf(Object.hasOwn(process.env, name) ? process.env[name] : null),
  ),
  // In Haskell, an empty value removes the variable.
  setEnv: command((name: string, value: string) =>
    value === "" ? unsetEnv(name) : (process.env[name] = value),
  ),
  unsetEnv: command(unsetEnv),
  withArgs: (args: Data, action: Action) => invokedAs({ args: itemsOf(args) }, action),
  withProgName: (name: string, action: Action) => invokedAs({ name }, action),
  getEnvironment: effect(() => listOf(Object.entries(process.env).map(pairOf))),
};

const exitCodeOf = (status: number): Data =>
  status === 0 ? { tag: 0 } : { tag: 1, _0: BigInt(status) };

export const EXIT: Bindings = {
  // A failure must not look like a success, whatever its number.
  exitWith: command((code: Data) =>
    process.exit(code.tag === 0 ? 0 : Number(BigInt.asUintN(8, code._0 as bigint)) || 1),
  ),
};

/** With no `args` the program is a command for the shell. With no `input` it has this process's streams. */
function spawn(program: string, args: Data | null, input?: string) {
  const stdio = input === undefined ? "inherit" : "pipe";
  const options = { shell: !args, stdio, input, encoding: "utf8", maxBuffer: Infinity } as const;
  const { error, status, stdout, stderr } = spawnSync(program, args ? itemsOf(args) : [], options);
  // A process need not read all its input.
  if (error && status === null) throw error;
  return { status: status ?? 1, stdout, stderr };
}

function spawnOrFail(program: string, args: Data | null, input?: string): string {
  const { status, stdout, stderr } = spawn(program, args, input);
  if (stderr) process.stderr.write(stderr);
  return status === 0 ? stdout : fail(`${program} failed with the status ${status}.`);
}

export const PROCESS: Bindings = {
  callCommand: command((line: string) => spawnOrFail(line, null)),
  system: query((line: string) => exitCodeOf(spawn(line, null).status)),
  callProcess: command((program: string, args: Data) => spawnOrFail(program, args)),
  readProcess: query(spawnOrFail),
  readProcessWithExitCode: query((program: string, args: Data, input: string) => {
    const { status, stdout, stderr } = spawn(program, args, input);
    return pairOf([exitCodeOf(status), pairOf([stdout, stderr])]);
  }),
};

const monotonic = () => process.hrtime.bigint();
const realTime = () => BigInt(Date.now()) * 1_000_000n;
const cpuTime = () => BigInt(process.cpuUsage().user + process.cpuUsage().system) * 1000n;

/** In nanoseconds, in the order of the constructors of `Clock`. */
const CLOCKS = [monotonic, realTime, cpuTime, cpuTime, monotonic, monotonic, monotonic, realTime];

export const CLOCK: Bindings = {
  getTime: query((clock: Data) => {
    const now = CLOCKS[clock.tag ?? 0]();
    return pairOf([now / 1_000_000_000n, now % 1_000_000_000n]);
  }),
};

/** The bounds are included. Eight spare bytes make the bias of the remainder negligible. */
function between(one: bigint, other: bigint): bigint {
  const [low, high] = one < other ? [one, other] : [other, one];
  const bytes = randomBytes((high - low).toString(16).length + 8);
  return low + (BigInt(`0x${bytes.toString("hex")}`) % (high - low + 1n));
}

function charBetween(one: string, other: string): string {
  const [low, high] = [one, other].map((char) => BigInt(char.codePointAt(0) ?? 0));
  for (;;) {
    const code = Number(between(low, high));
    if (code < 0xd800 || code > 0xdfff) return String.fromCodePoint(code);
  }
}

const floatBetween = (low: number, high: number) => low + Math.random() * (high - low);

function randomOf<T>(type: string, draw: (low: T, high: T) => T, least: T, most: T): Bindings {
  return {
    [`randomIO-${type}`]: effect(() => draw(least, most)),
    [`randomRIO-${type}`]: query((bounds: Data) => draw(bounds._0 as T, bounds._1 as T)),
  };
}

export const RANDOM: Bindings = {
  ...randomOf("Char", charBetween, "\0", "\u{10ffff}"),
  ...randomOf("Int", between, -(2n ** 63n), 2n ** 63n - 1n),
  ...randomOf("Nat", between, 0n, 2n ** 63n - 1n),
  ...randomOf("Word64", between, 0n, 2n ** 64n - 1n),
  ...randomOf("Float", floatBetween, 0, 1),
};
