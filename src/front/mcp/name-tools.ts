// The MCP tools about the name at a place, and about imports.
import { readFileSync } from "node:fs";
import type { RequestOptions } from "../../../protocol/client-types.ts";
import { METHODS, type Result } from "../../../protocol/methods.ts";
import { Hover, Position, State } from "../../../protocol/shapes.ts";
import { decodeText, encodeText } from "../../project/encoding.ts";
import { applyEdits } from "../../session/document/edits.ts";
import { Source } from "../../syntax/source.ts";
import { writeWhole } from "../node/node-host.ts";
import type { Project } from "./project.ts";
import type { Toolbox } from "./toolbox.ts";
import { at, goalText, stateText } from "./wording.ts";
import * as z from "zod";

type Edits = Result<"give">["edits"];

const file = z
  .string()
  .optional()
  .describe("A loaded file, from the root. By default, the latest.");
const place = { file, ...Position.shape };

function edited(text: string, edits: Edits): string {
  const source = new Source(text);
  const spans = edits.map(({ range, text }) => ({
    from: source.offset(range.start),
    to: source.offset(range.end),
    text,
  }));
  return applyEdits(source.text, spans);
}

/** Writes every file or none, and loads again those that are loaded. */
async function writeRenaming(
  project: Project,
  { files }: Result<"rename">,
  options: RequestOptions,
) {
  const { lacuna, root, loaded } = project;
  const plans = [];
  for (const { file, edits } of files) {
    const path = project.path(file);
    const old = readFileSync(path);
    const { text, encoding, exact } = decodeText(old);
    if (!exact)
      throw new Error(
        `${root.show(path)} has bytes that are not valid text, and they would be lost.`,
      );
    if (loaded.has(path) && (await lacuna.text({ file: path }, options)).text !== text)
      throw new Error(`${root.show(path)} has changes that are not saved. Call agda_save first.`);
    plans.push({ path, old, bytes: encodeText(edited(text, edits), encoding) });
  }
  const written = [];
  try {
    for (const plan of plans) {
      writeWhole(plan.path, plan.bytes);
      written.push(plan);
    }
  } catch (error) {
    for (const { path, old } of written) writeWhole(path, old);
    throw error;
  }
  // In their order, so that the latest stays the latest. What is written cannot be cancelled.
  for (const path of [...loaded])
    if (plans.some((plan) => plan.path === path)) await lacuna.load({ file: path });
}

export function addNameTools(tools: Toolbox, project: Project): void {
  const { lacuna, root } = project;
  const params = ({ file, line, column }: z.infer<z.ZodObject<typeof place>>) => ({
    file: project.path(file),
    position: { line, column },
  });
  const apply = async (path: string, edits: Edits, options: RequestOptions) =>
    project.load(path, edited((await lacuna.text({ file: path }, options)).text, edits), options);
  const after = State.optional().describe("After the edits, if they were asked for.");

  tools.add("hover", {
    description: "Give the type and the comment of the name at a place, or a hole's goal.",
    input: place,
    output: z.object({ hover: Hover.nullable() }),
    run: async (input, options) => ({ hover: await lacuna.hover(params(input), options) }),
    show({ hover }) {
      if (!hover) return "There is no name here.";
      const { name, type, boundary, context, declaration = name, comment } = hover;
      if (type && context) return goalText({ type, boundary, context });
      return [type ? `${name} : ${type}` : declaration, comment].filter(Boolean).join("\n");
    },
  });
  tools.add("references", {
    description: "List the declaration of the name at a place, and its uses in the whole project.",
    input: place,
    output: METHODS.references.result,
    run: (input, options) => lacuna.references(params(input), options),
    show: ({ references }) =>
      references
        .map(({ file, range, line }) => `${root.show(file)}:${at(range)}: ${line.trim()}`)
        .join("\n") || "There is no name here.",
  });
  tools.add("rename", {
    description:
      "Rename the name at a place in the whole project. It is refused if it would capture a name or change a parse.",
    input: {
      ...place,
      name: METHODS.rename.params.shape.name,
      write: z
        .boolean()
        .default(false)
        .describe("Write the files to disk. By default the edits are only listed."),
    },
    output: METHODS.rename.result.extend({ written: z.boolean() }),
    changes: "file",
    async run({ name, write, ...input }, options) {
      const result = await lacuna.rename({ ...params(input), name }, options);
      if (write) await writeRenaming(project, result, options);
      return { ...result, written: write };
    },
    show: ({ files, written }) =>
      [
        ...files.map(
          ({ file, edits }) =>
            `${root.show(file)}: ${edits.map(({ range }) => at(range)).join(", ")}`,
        ),
        written
          ? "The files are written."
          : "Nothing is written. Call again with `write` for that.",
      ].join("\n"),
  });
  tools.add("import_suggestions", {
    description: "List the imports that would supply the unknown name at a place.",
    input: {
      ...place,
      name: METHODS["import-suggestions"].params.shape.name,
      add: z.string().optional().describe("The module whose import to add to the server's copy."),
    },
    output: METHODS["import-suggestions"].result.extend({ after }),
    changes: "state",
    async run({ name, add, ...input }, options) {
      const result = await lacuna.importSuggestions({ ...params(input), name }, options);
      if (add === undefined) return result;
      const chosen = result.suggestions.find(({ module }) => module === add);
      if (!chosen) throw new Error(`${add} is not among the modules that are suggested.`);
      return { ...result, after: await apply(project.path(input.file), chosen.edits, options) };
    },
    show: ({ suggestions, after }) =>
      after
        ? stateText(after)
        : suggestions.map(({ statement }) => statement).join("\n") || "No module supplies it.",
  });
  tools.add("unused_imports", {
    description: "List a file's unused imports, and the unused names in its `using` lists.",
    input: {
      file,
      remove: z.boolean().default(false).describe("Remove them from the server's copy."),
    },
    output: METHODS["unused-imports"].result.extend({ after }),
    changes: "state",
    async run(input, options) {
      const path = project.path(input.file);
      const result = await lacuna.unusedImports({ file: path }, options);
      return input.remove ? { ...result, after: await apply(path, result.edits, options) } : result;
    },
    show: ({ unused, after }) =>
      [
        ...unused.map(({ range, message }) => `${at(range)}: ${message}`),
        ...(after ? [stateText(after)] : []),
      ].join("\n") || "Every import is used.",
  });
  tools.add("complete", {
    description:
      "List the names in scope that could complete the text before a place, with their types.",
    input: { ...place, limit: METHODS.complete.params.shape.limit },
    output: METHODS.complete.result,
    run: ({ limit, ...input }, options) => lacuna.complete({ ...params(input), limit }, options),
    show: ({ candidates, total }) =>
      [
        ...candidates.map(({ text, type }) => (type ? `${text} : ${type}` : text)),
        `${candidates.length} of ${total} shown.`,
      ].join("\n"),
  });
}
