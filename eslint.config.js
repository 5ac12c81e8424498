import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import typescript from "typescript-eslint";

/** A folder may import only those before it. */
const LAYERS = [
  "protocol",
  "src/syntax",
  "src/scope",
  "src/core",
  "src/unify",
  "src/totality",
  "src/elaborate",
  "src/print",
  "src/project",
  "src/session",
  "src/front",
];

/** The checker does no I/O of its own, so that it can run wherever JavaScript does. */
const MAY_USE_NODE = ["src/front/**", "protocol/client.ts"];

export default typescript.config(
  { ignores: ["dist", ".tap"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_" },
      ],
    },
  },
  {
    files: ["scripts/*.js", "examples/**/*.mjs"],
    languageOptions: { globals: { console: "readonly", process: "readonly" } },
  },
  {
    files: ["src/**/*.ts", "protocol/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver()],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": [
        "error",
        {
          zones: LAYERS.slice(0, -1).map((layer, index) => ({
            target: layer,
            from: LAYERS.slice(index + 1),
            message: "Imports point up the layer list in docs/architecture.md.",
          })),
        },
      ],
    },
  },
  {
    files: ["src/**/*.ts", "protocol/**/*.ts"],
    ignores: MAY_USE_NODE,
    rules: {
      "import-x/no-nodejs-modules": "error",
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
);
