// The protocol as an OpenRPC document, made from the zod schemas.
import * as z from "zod";
import { CANCEL, ERRORS, PROGRESS } from "./control.ts";
import { METHODS } from "./methods.ts";
import * as SHAPES from "./shapes.ts";

type Schema = z.core.JSONSchema.JSONSchema;

function schemaOf(type: z.ZodType, io: "input" | "output"): Schema {
  const { $schema: _dialect, ...schema } = z.toJSONSchema(type, {
    io,
    target: "draft-7",
    override({ jsonSchema }) {
      // A later release may add fields to a result, and the largest safe integer says nothing.
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return schema;
}

/** What a schema accepts, whatever it is said to mean in one place. */
const keyOf = ({ description: _, ...schema }: Schema): string => JSON.stringify(schema);

export function openRpc(version: string) {
  const shapes = Object.entries(SHAPES).map(
    ([name, type]) => [name, schemaOf(type, "output")] as const,
  );
  const names = new Map(shapes.map(([name, schema]) => [keyOf(schema), name]));

  /** Replaces each named shape in a part of a schema by a reference. */
  function shared(part: unknown): unknown {
    if (Array.isArray(part)) return part.map(shared);
    if (!(part instanceof Object)) return part;
    const name = names.get(keyOf(part as Schema));
    return name ? { $ref: `#/components/schemas/${name}` } : sharedWithin(part);
  }
  const sharedWithin = (part: object) =>
    Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, shared(inner)]));

  function describe(name: string, { summary, params }: { summary: string; params: z.ZodType }) {
    const { properties = {}, required = [] } = schemaOf(params, "input");
    const all = Object.entries(properties).map(([key, schema]) => ({
      name: key,
      required: required.includes(key),
      schema: shared(schema),
    }));
    // OpenRPC wants the required parameters first.
    all.sort((one, other) => Number(other.required) - Number(one.required));
    return { name, summary, paramStructure: "by-name", params: all };
  }
  const outcome = (result: z.ZodType, errors: readonly (keyof typeof ERRORS)[]) => ({
    result: { name: "result", schema: shared(schemaOf(result, "output")) },
    errors: errors.map((name) => ({ $ref: `#/components/errors/${name}` })),
  });

  const tags = [{ name: "control", description: "About the connection, and not about a file." }];
  const methods = [
    ...Object.entries(METHODS).map(([name, method]) => ({
      ...describe(name, method),
      ...outcome(method.result, [
        "Refused",
        "TimedOut",
        "Cancelled",
        "InvalidParams",
        "InternalError",
      ]),
    })),
    { ...describe("cancel", CANCEL), ...outcome(CANCEL.result, ["InvalidParams"]), tags },
    {
      ...describe("rpc.discover", { summary: "Gives this document.", params: z.object({}) }),
      result: { name: "result", schema: { type: "object" } },
      tags,
    },
  ];
  const schemas = Object.fromEntries(shapes.map(([name, schema]) => [name, sharedWithin(schema)]));
  return {
    openrpc: "1.3.2",
    info: { title: "Lacuna", version },
    methods,
    // OpenRPC itself has no place for what a server sends unasked.
    "x-notifications": [describe("progress", PROGRESS)],
    components: { schemas, errors: ERRORS },
  };
}
