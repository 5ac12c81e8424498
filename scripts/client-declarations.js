// The declarations of `lacuna/client`. Its parameter and result types are written out from the
// OpenRPC document, so that a user needs neither zod nor Node's types to compile against them.
import { readFileSync } from "node:fs";

const comment = (text) => (text ? `/** ${text} */\n` : "");

function objectType(fields) {
  const members = fields.map(
    ({ name, required, schema }) =>
      `${comment(schema.description)}${JSON.stringify(name)}${required ? "" : "?"}: ${typeOf(schema)};`,
  );
  return members.length === 0 ? "object" : `{\n${members.join("\n").replace(/^/gm, "  ")}\n}`;
}

function typeOf(schema) {
  if (schema.$ref) return `Shapes["${schema.$ref.split("/").at(-1)}"]`;
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(" | ");
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if ("const" in schema) return JSON.stringify(schema.const);
  if (schema.type === "array") return `Array<${typeOf(schema.items)}>`;
  if (schema.type === "integer") return "number";
  if (["string", "number", "boolean", "null"].includes(schema.type)) return schema.type;
  if (!schema.properties) throw new Error(`No type is known for ${JSON.stringify(schema)}.`);
  return objectType(
    Object.entries(schema.properties).map(([name, field]) => ({
      name,
      required: schema.required?.includes(name),
      schema: field,
    })),
  );
}

export function clientDeclarations() {
  const { methods: all, components } = JSON.parse(readFileSync("protocol/openrpc.json", "utf8"));
  // The client has no function for these: it cancels through an `AbortSignal`.
  const methods = all.filter(({ tags = [] }) => !tags.some(({ name }) => name === "control"));
  const table = (entries) => `{\n${entries.map(([key, type]) => `"${key}": ${type};\n`).join("")}}`;
  const shapes = Object.entries(components.schemas).map(([name, shape]) => [name, typeOf(shape)]);
  const own = readFileSync("protocol/client-types.ts", "utf8").replace(/^[^]*?^import .*\n/m, "");
  return `export interface Shapes ${table(shapes)}
interface Parameters ${table(methods.map(({ name, params }) => [name, objectType(params)]))}
interface Results ${table(methods.map(({ name, result }) => [name, typeOf(result.schema)]))}
export type Method = keyof Parameters;
export type Params<M extends Method> = Parameters[M];
export type Result<M extends Method> = Results[M];
${own}
export type Lacuna = Server;
export declare const Lacuna: Starter;
export type LacunaError = Failure;
export declare const LacunaError: abstract new (...args: never) => Failure;
`;
}
