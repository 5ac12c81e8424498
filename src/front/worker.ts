// The entry of a checker thread. It runs the checker's bundle from the compiled code that the
// build cached, which V8 ignores if it is another version's.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { workerData } from "node:worker_threads";
import type { Job } from "./node/messages.ts";

const bundle = join(__dirname, "checker.js");
const cache = join(__dirname, "checker.cache");
const load = createRequire(bundle);

if (process.env.LACUNA_DEBUG || process.env.NODE_V8_COVERAGE) {
  // Stack traces, profiles and coverage name the source files only if Node's own loader runs the bundle.
  process.setSourceMapsEnabled(true);
  Error.stackTraceLimit = 50;
  load(bundle);
} else {
  const prebuilding = (workerData as Job).kind === "prebuild";
  // The build has left only ASCII in it, which needs no decoding.
  const code = readFileSync(bundle, "latin1");
  const script = new Script(`(function (require, __dirname) {${code}\n})`, {
    filename: bundle,
    cachedData: !prebuilding && existsSync(cache) ? readFileSync(cache) : undefined,
  });
  script.runInThisContext()(load, __dirname);
  // Checking the builtin modules has compiled most of the checker.
  if (prebuilding) writeFileSync(cache, script.createCachedData());
}
