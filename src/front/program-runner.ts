// The thread on which `--run` runs a compiled program. A thread can have a far deeper stack than a
// process; the rest of this file gives it the streams and the folder that a process would have.
import { createReadStream } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { isatty, ReadStream } from "node:tty";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { writeAll } from "../compile/runtime/node/streams.ts";
import type { FolderChange, ProgramJob } from "./cli/run-program.ts";

const { entry, unwritten, args } = workerData as ProgramJob;

// A thread's own streams go through the main thread, and wait for this one's event loop.
for (const [descriptor, stream] of [
  [1, process.stdout],
  [2, process.stderr],
] as const) {
  stream.isTTY = isatty(descriptor);
  stream._writev = (chunks, done) => {
    for (const { chunk, encoding } of chunks) writeAll(descriptor, Buffer.from(chunk, encoding));
    done();
  };
}

let input: NodeJS.ReadableStream | undefined;
Object.defineProperty(process, "stdin", {
  get: () => (input ??= isatty(0) ? new ReadStream(0) : createReadStream("", { fd: 0 })),
});
process.argv = [process.execPath, entry, ...args];

// Only the main thread may change the working folder.
process.chdir = (folder) => {
  const change: FolderChange = { folder, outcome: new Int32Array(new SharedArrayBuffer(4)) };
  parentPort?.postMessage(change);
  Atomics.wait(change.outcome, 0, 0);
  if (change.outcome[0] < 0) throw new Error(`${folder} cannot become the working directory.`);
};

const texts = new Map([...unwritten].map(([path, text]) => [resolve(path), text]));
const modules = new Map<string, { exports: unknown }>();

/** Loads a file as if it were on disk, so that foreign code finds the packages and files around it. */
function load(path: string, text: string): unknown {
  let module = modules.get(path);
  if (!module) {
    modules.set(path, (module = { exports: {} }));
    const fromDisk = createRequire(path);
    const require = (name: string) => {
      const other = resolve(dirname(path), name.endsWith(".js") ? name : `${name}.js`);
      const known = texts.get(other);
      return known === undefined ? fromDisk(name) : load(other, known);
    };
    const names = ["exports", "require", "module", "__filename", "__dirname"];
    compileFunction(text, names, { filename: path })(
      module.exports,
      Object.assign(require, fromDisk),
      module,
      path,
      dirname(path),
    );
  }
  return module.exports;
}

const text = texts.get(resolve(entry));
if (text === undefined) void import(pathToFileURL(entry).href);
else load(resolve(entry), text);
