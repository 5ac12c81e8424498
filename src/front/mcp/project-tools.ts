// The MCP tools about whole files and the folder that holds them.
import { existsSync, readFileSync } from "node:fs";
import * as z from "zod";
import { METHODS } from "../../../protocol/methods.ts";
import { State } from "../../../protocol/shapes.ts";
import { decodeText } from "../../project/encoding.ts";
import { lex } from "../../syntax/lexer/lexer.ts";
import type { Token } from "../../syntax/lexer/token.ts";
import { formatOf } from "../../syntax/literate.ts";
import { Source } from "../../syntax/source.ts";
import type { Project } from "./project.ts";
import type { Toolbox } from "./toolbox.ts";
import { diagnosticText, isComplete, openText, stateText } from "./wording.ts";

const file = z.string().describe("An Agda file, from the root.");
const loadedFile = file.optional().describe("From the root. By default, the file loaded last.");
const folder = z.string().optional().describe("From the root. By default, the root itself.");

const readSource = (path: string) =>
  new Source(decodeText(readFileSync(path)).text, formatOf(path));

/** The names that a file gives a signature or declares as a type, by its tokens alone. */
function declaredNames(source: Source): Token[] {
  const { tokens } = lex(source);
  const written = tokens.filter(({ from, to }) => from < to);
  const opensBlock = /^(postulate|field|primitive|private|instance|abstract|variable|macro|where)$/;
  return written.flatMap((token, index) => {
    const before = written[index - 1]?.kind ?? "";
    if (token.kind !== "name") return [];
    if (/^(data|record|pattern|constructor-keyword)$/.test(before)) return [token];
    if (index > 0 && !token.startsLine && !opensBlock.test(before)) return [];
    let end = index + 1;
    while (written[end]?.kind === "name" && !written[end].startsLine) end++;
    return written[end]?.kind === ":" ? written.slice(index, end) : [];
  });
}

function addSessionTools(tools: Toolbox, project: Project): void {
  const { lacuna, root } = project;
  tools.add("load", {
    description:
      "Check a file and list its goals. This replaces edits that have not been saved; agda_restore brings them back.",
    input: { file, text: METHODS.load.params.shape.text },
    output: State,
    changes: "state",
    run: (input, options) => project.load(project.path(input.file), input.text, options),
    show: stateText,
  });
  tools.add("typecheck", {
    description: "Check a file as it is on disk, and leave what is loaded alone.",
    input: { file },
    output: State.extend({
      complete: z.boolean().describe("It has no error, goal or unsolved meta."),
    }),
    run: (input, options) =>
      project.fromDisk(project.path(input.file), options, (state) => ({
        ...state,
        complete: isComplete(state),
      })),
    show: openText,
  });
  tools.add("session_status", {
    description:
      "List the loaded files, the latest last, with their goals and whether they are saved.",
    input: {},
    output: z.object({
      root: z.string(),
      files: z.array(
        z.object({
          file: z.string(),
          state: z.number(),
          goalIds: z.array(z.number()),
          saved: z.boolean(),
        }),
      ),
    }),
    async run(_, options) {
      const files = [];
      for (const path of project.loaded) {
        const { state, goals } = await lacuna.goals({ file: path }, options);
        const { text } = await lacuna.text({ file: path }, options);
        const saved = existsSync(path) && readSource(project.path(path)).text === text;
        files.push({ file: root.show(path), state, goalIds: goals.map(({ id }) => id), saved });
      }
      return { root: root.folder, files };
    },
    show: ({ files }) =>
      files
        .map(
          ({ file, state, goalIds, saved }) =>
            `${file}: state ${state}, ${saved ? "saved" : "not saved"}, goals: ${goalIds.join(", ") || "none"}`,
        )
        .join("\n") || "No file is loaded.",
  });
  tools.add("save", {
    description: "Write the server's copy of a loaded file to disk.",
    input: { file: loadedFile, force: METHODS.save.params.shape.force },
    output: z.object({ file: z.string() }),
    changes: "file",
    async run(input, options) {
      const path = project.path(input.file);
      await lacuna.save({ file: path, force: input.force }, options);
      return { file: root.show(path) };
    },
    show: ({ file }) => `Saved ${file}.`,
  });
  tools.add("check_postulates", {
    description:
      "List what each definition of a file rests on, through its imports too: postulates, unsafe pragmas and open holes.",
    input: { file: loadedFile },
    output: METHODS.postulates.result,
    async run(input, options) {
      const params = { file: project.path(input.file) };
      return project.loaded.has(params.file)
        ? lacuna.postulates(params, options)
        : project.fromDisk(params.file, options, (_, server) => server.postulates(params, options));
    },
    show: ({ definitions }) =>
      definitions
        .filter(({ assumptions }) => assumptions.length > 0)
        .map(
          ({ name, assumptions }) =>
            `${name}: ${assumptions.map((each) => each.description).join("; ")}`,
        )
        .join("\n") || "Nothing is assumed.",
  });
  tools.add("verify", {
    description:
      "Recheck a file and all that it reaches with the independent kernel, which ignores " +
      "TERMINATING and every other waiver, and list the postulates that it rests on. " +
      "Use it to know that a finished proof does not cheat.",
    input: { file: loadedFile },
    output: METHODS.verify.result,
    async run(input, options) {
      const params = { file: project.path(input.file) };
      return project.loaded.has(params.file)
        ? lacuna.verify(params, options)
        : project.fromDisk(params.file, options, (_, server) => server.verify(params, options));
    },
    show: ({ diagnostics, summary }) => [...diagnostics.map(diagnosticText), summary].join("\n"),
  });
}

function addSourceTools(tools: Toolbox, project: Project): void {
  const { lacuna, root } = project;
  const sourceOf = async (path: string) =>
    project.loaded.has(path)
      ? new Source((await lacuna.text({ file: path })).text, formatOf(path))
      : readSource(path);
  tools.add("read_module", {
    description: "Show a file: the server's copy if it is loaded, and else the disk's.",
    input: { file: loadedFile },
    output: z.object({ text: z.string() }),
    run: async (input) => ({ text: (await sourceOf(project.path(input.file))).text }),
    show: ({ text }) =>
      text
        .split(/\r?\n/)
        .map((line, index) => `${index + 1}\t${line}`)
        .join("\n"),
  });
  tools.add("list_modules", {
    description: "List the Agda files below a folder.",
    input: { folder },
    output: z.object({ files: z.array(z.string()) }),
    run: async (input) => ({
      files: root.sourcesIn(root.resolve(input.folder ?? ".")).map((path) => root.show(path)),
    }),
    show: ({ files }) => files.join("\n") || "There is no Agda file.",
  });
  tools.add("search_definitions", {
    description:
      "Find the declarations below a folder whose names contain `query`. Nothing needs to be loaded.",
    input: { query: z.string().min(1), folder, limit: z.number().int().positive().default(100) },
    output: z.object({
      matches: z.array(
        z.object({ name: z.string(), file: z.string(), line: z.number(), text: z.string() }),
      ),
      total: z.number().describe("With those beyond `limit`."),
    }),
    async run({ query, folder = ".", limit }) {
      const matches = [];
      for (const path of root.sourcesIn(root.resolve(folder))) {
        const source = await sourceOf(path);
        if (!source.code.includes(query)) continue;
        for (const { text: name, from } of declaredNames(source)) {
          if (!name.includes(query)) continue;
          const { line } = source.position(from);
          matches.push({
            name,
            file: root.show(path),
            line,
            text: source.slice(source.lineSpan(line)).trim(),
          });
        }
      }
      return { matches: matches.slice(0, limit), total: matches.length };
    },
    show: ({ matches, total }) =>
      [
        ...matches.map(({ file, line, text }) => `${file}:${line}: ${text}`),
        `${matches.length} of ${total} shown.`,
      ].join("\n"),
  });
}

export function addProjectTools(tools: Toolbox, project: Project): void {
  addSessionTools(tools, project);
  addSourceTools(tools, project);
}
