import js from "@eslint/js";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

const SOURCE = ["src/**/*.ts", "protocol/**/*.ts"];

/** The checker does no I/O of its own, so that it can run wherever JavaScript does. */
const MAY_USE_NODE = ["src/front/**", "src/compile/runtime/node/**", "protocol/client.ts"];

/** Here every switch over a union names each variant, whatever the union. */
const CORE_FOLDERS = ["src/{kernel,core,interface,unify,patterns,totality}/**/*.ts"];

const EXHAUSTIVE = "@typescript-eslint/switch-exhaustiveness-check";

/** Terms, values and patterns are told apart by `tag`, and definitions by `definition.kind`. */
const OVER_CORE_TYPE =
  'SwitchStatement:matches([discriminant.property.name="tag"], [discriminant.object.name="definition"], [discriminant.object.property.name="definition"])';

// tests/layers.test.ts checks which folder may import which.
export default typescript.config(
  { ignores: ["dist", ".tap", "coverage"] },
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
    files: SOURCE,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      [EXHAUSTIVE]: ["error", { considerDefaultExhaustiveForUnions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: `${OVER_CORE_TYPE} > SwitchCase[test=null]`,
          message: "Name each variant of a core type, so that a new one cannot be overlooked.",
        },
      ],
    },
  },
  {
    files: CORE_FOLDERS,
    rules: { [EXHAUSTIVE]: ["error", { considerDefaultExhaustiveForUnions: false }] },
  },
  {
    files: SOURCE,
    ignores: MAY_USE_NODE,
    rules: {
      "no-restricted-imports": ["error", { paths: builtinModules, patterns: ["node:*"] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
);
