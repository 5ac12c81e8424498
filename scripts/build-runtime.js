// Builds the files that the compiler copies beside its output, as CommonJS and as ES modules.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";

/** The library's bindings must use the very thunks that compiled modules do. */
const sharingRuntime = (path) => ({
  name: "sharing-runtime",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/runtime\.ts$/ }, () => ({ path, external: true })),
});

export async function buildRuntime(folder) {
  const common = {
    entryPoints: {
      "agda-runtime": "src/compile/runtime/runtime.ts",
      "agda-stdlib": "src/compile/runtime/node/library.ts",
    },
    outdir: folder,
    bundle: true,
    platform: "node",
    target: "es2022",
    logLevel: "warning",
  };
  await Promise.all([
    build({ ...common, format: "cjs", plugins: [sharingRuntime("./agda-runtime")] }),
    build({
      ...common,
      format: "esm",
      outExtension: { ".js": ".mjs" },
      plugins: [sharingRuntime("./agda-runtime.mjs")],
    }),
  ]);
  const { bindings } = createRequire(import.meta.url)(resolve(folder, "agda-stdlib.js"));
  writeFileSync(`${folder}/agda-stdlib.txt`, Object.keys(bindings).join("\n"));
}
