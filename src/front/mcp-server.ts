// `lacuna --mcp`: the Model Context Protocol, as a client of `lacuna --rpc`.
import { createRequire } from "node:module";
import { delimiter, isAbsolute, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { addGoalTools } from "./mcp/goal-tools.ts";
import { addNameTools } from "./mcp/name-tools.ts";
import { addProjectTools } from "./mcp/project-tools.ts";
import { Project } from "./mcp/project.ts";
import { Root } from "./mcp/root.ts";
import { messageOf, Toolbox } from "./mcp/toolbox.ts";
import { LineTransport } from "./mcp/transport.ts";
import manifest from "../../package.json" with { type: "json" };

const INSTRUCTIONS = `Lacuna checks Agda and fills its holes. Start with agda_load, which lists the goals.
Actions edit the server's copy of the file and keep it checked, so do not load again after one.
A refused action changes nothing, and agda_restore goes back to any earlier state.
Only agda_save, and agda_rename when told to, write to disk.`;

/** `name` is a path from the root, or a package that is installed there. */
async function extend(server: McpServer, project: Project, name: string): Promise<void> {
  const { folder } = project.root;
  const isPath = isAbsolute(name) || name.startsWith(".") || /\.[cm]?js$/.test(name);
  const file = isPath ? resolve(folder, name) : createRequire(`${folder}/`).resolve(name);
  const { register } = (await import(pathToFileURL(file).href)) as { register?: unknown };
  if (typeof register !== "function") throw new Error("it exports no function `register`.");
  await register(server, {
    lacuna: project.lacuna,
    root: folder,
    resolvePath: (path: string) => project.root.resolve(path),
  });
}

/** `command` starts Lacuna. Gives the reason if the server cannot start. */
export async function serveMcp(command: readonly string[]): Promise<string | undefined> {
  const { AGDA_MCP_ROOT, AGDA_MCP_EXTENSION_MODULES = "" } = process.env;
  const root = Root.at(AGDA_MCP_ROOT || ".");
  if (!root) return `AGDA_MCP_ROOT names no folder: ${AGDA_MCP_ROOT}`;
  const project = new Project(root, command);
  const info = { name: "lacuna", version: manifest.version };
  const server = new McpServer(info, { instructions: INSTRUCTIONS });
  const tools = new Toolbox(server);
  addProjectTools(tools, project);
  addGoalTools(tools, project);
  addNameTools(tools, project);
  try {
    for (const name of AGDA_MCP_EXTENSION_MODULES.split(delimiter).filter(Boolean)) {
      try {
        await extend(server, project, name);
      } catch (error) {
        return `Cannot use the extension ${name}: ${messageOf(error)}`;
      }
    }
    const transport = new LineTransport();
    await server.connect(transport);
    await transport.read();
    await tools.finished();
    return undefined;
  } finally {
    await project.exit();
  }
}
