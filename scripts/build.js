// Builds dist/: the bundles, the builtin modules with their interfaces, and the protocol's schema.
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import { buildRuntime } from "./build-runtime.js";
import { clientDeclarations } from "./client-declarations.js";

/** Stands in the checker for the hash of its own code. */
const BUILD_PLACEHOLDER = "0000build0000000";

/** The servers and `--init` are bundles of their own, so that a batch run does not even parse them. */
const separateServers = {
  name: "separate-servers",
  setup(bundler) {
    bundler.onResolve({ filter: /(-server|starter)\.ts$/ }, ({ kind, path }) =>
      kind === "dynamic-import" ? { path: path.replace(/ts$/, "js"), external: true } : undefined,
    );
  },
};

/**
 * Each run reads the checker's bundle, which takes a twentieth of a short run if it must be decoded.
 * esbuild escapes strings and names, but not comments and regular expressions.
 */
const inAscii = (code) =>
  code.replace(
    /[\x80-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

const bundle = (options) =>
  build({
    outdir: "dist",
    bundle: true,
    platform: "node",
    target: "node20",
    // CommonJS starts faster than modules, and its compiled code can be cached.
    format: "cjs",
    sourcemap: true,
    sourcesContent: false,
    write: false,
    metafile: true,
    logLevel: "warning",
    ...options,
  }).catch(() => process.exit(1));

const BROWSER = "src/front/browser";

const forBrowser = bundle({
  entryPoints: [
    `${BROWSER}/page/page.ts`,
    `${BROWSER}/page/page.css`,
    `${BROWSER}/worker/worker.ts`,
  ],
  outdir: "dist/playground",
  entryNames: "[name]",
  platform: "browser",
  target: "es2023",
  format: "iife",
  minify: true,
  sourcemap: false,
  legalComments: "none",
});

const bundles = await Promise.all([
  forBrowser,
  bundle({
    entryPoints: {
      cli: "src/front/cli.ts",
      "rpc-server": "src/front/rpc-server.ts",
      "iotcm-server": "src/front/iotcm-server.ts",
      starter: "src/front/starter.ts",
      "lsp-server": "src/front/lsp-server.ts",
      worker: "src/front/worker.ts",
      checker: "src/front/checker.ts",
      "export-checker": "src/front/export-checker.ts",
      "export-schema": "src/interface/export/schema.ts",
      methods: "protocol/methods.ts",
    },
    supported: { "dynamic-import": false },
    define: { LACUNA_BUILD: JSON.stringify(BUILD_PLACEHOLDER) },
    plugins: [separateServers],
  }),
  // It keeps `import()` for its extensions, and names the executable to its client itself.
  bundle({
    entryPoints: { "mcp-server": "src/front/mcp-server.ts" },
    define: { "import.meta.url": "undefined" },
  }),
  bundle({ entryPoints: ["src/front/program-runner.ts"] }),
  bundle({ entryPoints: ["protocol/client.ts"], format: "esm", outExtension: { ".js": ".mjs" } }),
]);
const outputFiles = bundles.flatMap((each) => each.outputFiles);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/playground/examples", { recursive: true });
for (const { path, text } of outputFiles) {
  const hash = createHash("sha256").update(text).digest("hex").slice(0, BUILD_PLACEHOLDER.length);
  const code = basename(path) === "checker.js" ? inAscii(text) : text;
  writeFileSync(path, code.replaceAll(BUILD_PLACEHOLDER, hash));
}
chmodSync("dist/cli.js", 0o755);
writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
writeFileSync("dist/client.d.mts", clientDeclarations());
cpSync("src/builtin", "dist/builtin", { recursive: true });
cpSync("src/publish/assets", "dist/assets", { recursive: true });
await buildRuntime("dist/assets");
for (const name of ["index.html", "icon.svg"])
  cpSync(`${BROWSER}/page/${name}`, `dist/playground/${name}`);
for (const name of readdirSync("examples").filter((each) => /\.l?agda(?!i)/.test(each)))
  cpSync(`examples/${name}`, `dist/playground/examples/${name}`);

// The bundles hold other people's code, whose licences must travel with it.
function noticesOf(results) {
  const bundled = results
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(bundled)].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
  });
  return notices.join("\n\n");
}
writeFileSync("dist/THIRD-PARTY-LICENSES", noticesOf(bundles));
const ownNotice = `Lacuna\n\n${readFileSync("LICENSE", "utf8")}`;
writeFileSync("dist/playground/licenses.txt", `${ownNotice}\n\n${noticesOf([await forBrowser])}`);

const { jsonSchema } = createRequire(import.meta.url)("../dist/methods.js");
writeFileSync("dist/protocol.schema.json", `${JSON.stringify(jsonSchema(), null, 2)}\n`);
const { exportJsonSchema } = createRequire(import.meta.url)("../dist/export-schema.js");
writeFileSync("dist/export.schema.json", `${JSON.stringify(exportJsonSchema(), null, 2)}\n`);
for (const scaffold of ["methods", "export-schema"]) {
  for (const ending of [".js", ".js.map"]) rmSync(`dist/${scaffold}${ending}`);
}

let status;
let log = "";
const checker = new Worker(resolve("dist/worker.js"), {
  workerData: { kind: "prebuild", args: ["--no-libraries", "--ignore-all-interfaces"] },
  resourceLimits: { stackSizeMb: 64 },
}).on("message", (message) => {
  if ("output" in message) log += message.output;
  else status = message.status;
});
await once(checker, "exit");
if (status !== 0) {
  console.error(`${log}The builtin modules do not check.`);
  process.exit(1);
}
