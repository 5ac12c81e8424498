// `IO.Primitive`: the console and text files.
import { appendFileSync, closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { type Data, delay, fail, force, NIL } from "../runtime.ts";
import { type Bindings, command, effect, query } from "./actions.ts";
import { LineReader, writeAll } from "./streams.ts";

const input = new LineReader(0);

export const FINITE: Bindings = {
  getLine: effect(() => (input.next() || fail("getLine: the input has ended.")).replace(/\n$/, "")),
  readFile: query((path: string) => readFileSync(path, "utf8")),
  writeFile: command((path: string, text: string) => writeFileSync(path, text)),
  appendFile: command((path: string, text: string) => appendFileSync(path, text)),
  putStr: command((text: string) => writeAll(1, text)),
  putStrLn: command((text: string) => writeAll(1, `${text}\n`)),
};

/** The `Costring` of all the lines, each read when its first character is needed. */
function costringOf(nextLine: () => string, line = "", at = 0): Data {
  if (at === line.length) {
    const next = nextLine();
    return next === "" ? NIL : costringOf(nextLine, next);
  }
  const char = String.fromCodePoint(line.codePointAt(at) ?? 0);
  return {
    tag: 1,
    _0: char,
    _1: { _0: delay(() => costringOf(nextLine, line, at + char.length)) },
  };
}

/** A line is written before the next is computed, which may wait for input, or never end. */
function writeCostring(descriptor: number, costring: Data): void {
  let line = "";
  for (let rest = costring; rest.tag === 1; rest = force((rest._1 as Data)._0) as Data) {
    line += rest._0 as string;
    if (rest._0 !== "\n" && line.length < 4096) continue;
    writeAll(descriptor, line);
    line = "";
  }
  writeAll(descriptor, line);
}

const intoFile = (flags: "w" | "a") =>
  command((path: string, costring: Data) => {
    const descriptor = openSync(path, flags);
    writeCostring(descriptor, costring);
    closeSync(descriptor);
  });

export const INFINITE: Bindings = {
  getContents: effect(() => costringOf(() => input.next())),
  readFile: query((path: string) => {
    const descriptor = openSync(path, "r");
    const reader = new LineReader(descriptor);
    return costringOf(() => reader.next() || (closeSync(descriptor), ""));
  }),
  writeFile: intoFile("w"),
  appendFile: intoFile("a"),
  putStr: command((costring: Data) => writeCostring(1, costring)),
  putStrLn: command((costring: Data) => {
    writeCostring(1, costring);
    writeAll(1, "\n");
  }),
};

/** Nothing is buffered, whatever the mode. */
interface Handle {
  mode: Data;
}

const unbuffered = (): Handle => ({ mode: { tag: 0 } });

export const HANDLES: Bindings = {
  stdin: unbuffered(),
  stdout: unbuffered(),
  stderr: unbuffered(),
  hSetBuffering: command((handle: Handle, mode: Data) => (handle.mode = mode)),
  hGetBuffering: query((handle: Handle) => handle.mode),
  hFlush: command(() => {}),
};
