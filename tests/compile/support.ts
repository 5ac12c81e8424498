// Compiles the Agda files of this folder in a scratch folder.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT, workspace } from "../support/lacuna.ts";

const HERE = join(ROOT, "tests/compile");

/** A workspace with those files and `files`. `load` compiles a module and gives its exports. */
export function programs(t, files = {}) {
  const sources = readdirSync(HERE).filter((name) => name.endsWith(".agda"));
  const own = Object.fromEntries(sources.map((name) => [name, readFileSync(join(HERE, name))]));
  const space = workspace(t, { ...own, ...files });
  function compile(module, ...flags) {
    const { status, output } = space.run(["--js", ...flags, `${module}.agda`]);
    if (status !== 0) throw new Error(output);
  }
  const require = (module) => createRequire(space.path("any.js"))(`./jAgda.${module}.js`);
  return { ...space, compile, require, load: (module) => (compile(module), require(module)) };
}

export const usingKit = (body) => `{-# OPTIONS --guardedness #-}\nopen import Kit\n${body}\n`;

/** The fields of a value of a type with one constructor. */
export const fieldsOf = (value) =>
  value(
    new Proxy(
      {},
      {
        get:
          () =>
          (...fields) =>
            fields,
      },
    ),
  );
