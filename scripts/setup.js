// Makes a clone ready to run: installs the locked packages if they are missing or stale, and builds.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = modified("node_modules/.package-lock.json");

// As `prepare`, this runs after npm's own install, which a global install from git leaves out.
const isPrepare = process.env.npm_lifecycle_event === "prepare";
if (isPrepare ? installed === 0 : installed < modified("package-lock.json")) {
  const options = "--include=dev --ignore-scripts --global=false --prefix=. --no-audit --no-fund";
  const { status } = spawnSync(`npm ci ${options}`, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.js");
