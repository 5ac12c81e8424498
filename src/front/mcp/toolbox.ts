// Registers tools whose results are both data and text, and runs them one at a time.
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { RequestHandlerExtra } from "@modelcontextprotocol/sdk/shared/protocol.js";
import type {
  CallToolResult,
  ServerNotification,
  ServerRequest,
} from "@modelcontextprotocol/sdk/types.js";
import * as z from "zod";
import type { RequestOptions } from "../../../protocol/client-types.ts";
import { LacunaError } from "../../../protocol/client.ts";
import { diagnosticText } from "./wording.ts";

interface Tool<Input extends z.ZodRawShape, Output extends z.ZodObject> {
  readonly description: string;
  readonly input: Input;
  readonly output: Output;
  /** What it may change: the server's state, or a file. By default, nothing. */
  readonly changes?: "state" | "file";
  run(input: z.infer<z.ZodObject<Input>>, options: RequestOptions): Promise<z.infer<Output>>;
  show(output: z.infer<Output>): string;
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Clients check `structuredContent` against the output schema, so the data goes in `_meta`. */
function failure(error: unknown): CallToolResult {
  const diagnostics = error instanceof LacunaError ? error.diagnostics : [];
  const text = diagnostics.map(diagnosticText).join("\n\n") || messageOf(error);
  return { isError: true, content: [{ type: "text", text }], _meta: { diagnostics } };
}

type Extra = RequestHandlerExtra<ServerRequest, ServerNotification>;

/** A client that asks for progress hears of each import, and so need not give up on a long load. */
function optionsOf({ signal, _meta, sendNotification }: Extra): RequestOptions {
  const progressToken = _meta?.progressToken;
  if (progressToken === undefined) return { signal };
  let progress = 0;
  const onProgress = (module: string) => {
    const params = { progressToken, progress: ++progress, message: `Checking ${module}` };
    // If the client has gone, the end of its input stops the server.
    sendNotification({ method: "notifications/progress", params }).catch(() => {});
  };
  return { signal, onProgress };
}

export class Toolbox {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly server: McpServer) {}

  add<Input extends z.ZodRawShape, Output extends z.ZodObject>(
    name: string,
    tool: Tool<Input, Output>,
  ): void {
    const { description, changes } = tool;
    const inputSchema: z.ZodObject = z.object(tool.input);
    const outputSchema: z.ZodObject = tool.output;
    const annotations = {
      readOnlyHint: !changes,
      destructiveHint: changes === "file",
      openWorldHint: false,
    };
    const answer = async (input: unknown, options: RequestOptions): Promise<CallToolResult> => {
      // The SDK has checked the input against the tool's schema.
      const output = await tool.run(input as z.infer<z.ZodObject<Input>>, options);
      return { content: [{ type: "text", text: tool.show(output) }], structuredContent: output };
    };
    this.server.registerTool(
      `agda_${name}`,
      { description, inputSchema, outputSchema, annotations },
      (input, extra) => {
        const result = this.queue.then(() => answer(input, optionsOf(extra))).catch(failure);
        this.queue = result;
        return result;
      },
    );
  }

  /** Waits for the calls that have been read. The SDK takes a moment to hand one over. */
  async finished(): Promise<void> {
    await new Promise(setImmediate);
    await this.queue;
  }
}
