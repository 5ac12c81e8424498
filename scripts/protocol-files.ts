// What protocol/openrpc.json and the table of methods in docs/protocol.md should hold.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import * as z from "zod";
import manifest from "../package.json" with { type: "json" };
import { METHODS } from "../protocol/methods.ts";
import { openRpc } from "../protocol/openrpc.ts";
import { State } from "../protocol/shapes.ts";

const pathOf = (name: string) => fileURLToPath(new URL(`../${name}`, import.meta.url));

function fields({ shape }: z.ZodObject, leftOut: (key: string, type: unknown) => boolean) {
  return Object.entries(shape)
    .filter(([key, type]) => !leftOut(key, type))
    .map(([key, type]) => `\`${key}${type instanceof z.ZodOptional ? "?" : ""}\``);
}

function resultText(result: z.ZodType): string {
  if (result instanceof z.ZodNullable)
    return `${resultText(result.unwrap() as z.ZodType)}; or \`null\``;
  const object = result as z.ZodObject;
  const isState = "state" in object.shape;
  const own = fields(object, (key) => isState && key in State.shape);
  return [...(isState ? ["State"] : []), ...own].join(", ") || "`{}`";
}

/** A list, since a change to one row of a padded table would rewrite them all. */
function methodList(): string {
  const common: Record<string, unknown> = METHODS.text.params.shape;
  const items = Object.entries(METHODS).map(([name, { summary, params, result }]) => {
    const own = fields(params, (key, type) => common[key] === type);
    return `- **\`${name}\`** (${own.join(", ")}) → ${resultText(result)}\\\n  ${summary}`;
  });
  return items.join("\n");
}

/** The text of each file, by its path. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const [schema, page] = [pathOf("protocol/openrpc.json"), pathOf("docs/protocol.md")];
  const generated = /(?<=<!-- made by `npm run protocol` -->)[^]*(?=<!-- end -->)/;
  const text = readFileSync(page, "utf8");
  if (!generated.test(text)) throw new Error(`${page} has lost the marks around its methods.`);
  const pretty = async (filepath: string, source: string) =>
    [filepath, await format(source, { ...(await resolveConfig(filepath)), filepath })] as const;
  return new Map([
    await pretty(schema, JSON.stringify(openRpc(manifest.version))),
    await pretty(
      page,
      text.replace(generated, () => `\n\n${methodList()}\n\n`),
    ),
  ]);
}
