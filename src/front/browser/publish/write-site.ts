// `lacuna --playground=DIR [FILE...]`, on the checker's thread.
import { rmSync } from "node:fs";
import { checkFiles } from "../../../project/build/batch.ts";
import { orReport } from "../../../project/build/loader.ts";
import type { Host } from "../../../project/host.ts";
import { sourcesBelow } from "../../../project/libraries/include-path.ts";
import { ProjectError } from "../../../project/libraries/libraries.ts";
import { type Setup, setupFor } from "../../../project/libraries/module-file.ts";
import { resolvePath } from "../../../project/paths.ts";
import { isError } from "../../../project/reports.ts";
import type { Report } from "../../../syntax/diagnostic.ts";
import type { BatchRequest } from "../../cli/batch.ts";
import { ASSET_NAME, ASSETS, Contents } from "./contents.ts";

/** The example that a site of examples opens with. */
const FIRST_EXAMPLE = "/Tutorial.agda";

/** It is in every page that was written here, and so may be replaced. */
const SIGNATURE = '<meta name="generator" content="Lacuna" />';

/** Where the build puts the page, its scripts and the examples. */
const templatesOf = (host: Host): string => resolvePath(host.assetFolder, "../playground");

/**
 * Checks files, and adds all that checks to the site. Gives the reports that matter: in a named
 * file, open holes and the other faults that an editor loads it with are the reader's exercise.
 */
function check(
  contents: Contents,
  setup: Setup,
  paths: readonly string[],
  request: BatchRequest,
): Report[] {
  const reports: Report[] = [];
  const progress = request.terminal.isTerminal && !request.json ? request.progress : undefined;
  const listener = { progress, report: (each: Report) => void reports.push(each) };
  const tally = checkFiles(setup, paths, listener, request.threads);
  if (tally.heldUp > 0 || reports.some(({ severity }) => severity === "error")) return reports;
  const isExercise = ({ severity, file }: Report) =>
    severity === "deferred" && paths.includes(file);
  for (const world of tally.modules.keys()) contents.addWorld(world);
  return reports.filter((each) => !isExercise(each));
}

function pageOf(contents: Contents, templates: string): Uint8Array {
  const copy = (stem: string, extension: string) =>
    contents.asset(stem, extension, contents.read(`${templates}/${stem}.${extension}`));
  const blanks: Record<string, string> = {
    style: copy("page", "css"),
    script: copy("page", "js"),
    icon: copy("icon", "svg"),
    licenses: copy("licenses", "txt"),
    // No name can then end the element that holds it.
    site: JSON.stringify(contents.site(copy("worker", "js"))).replaceAll("<", "\\u003c"),
  };
  const template = new TextDecoder().decode(contents.read(`${templates}/index.html`));
  return new TextEncoder().encode(template.replace(/%(\w+)%/g, (_, name: string) => blanks[name]));
}

/** The page comes last, so at every moment the folder holds a whole site, old or new. */
function write(host: Host, folder: string, contents: Contents, page: Uint8Array): void {
  for (const [name, bytes] of [...contents.assets, ["index.html", page] as const]) {
    const path = `${folder}/${name}`;
    try {
      host.write(path, bytes);
    } catch (error) {
      const why = error instanceof Error ? error.message : String(error);
      throw new ProjectError({ code: "CannotWriteFile", path, why });
    }
  }
  for (const name of host.list(`${folder}/${ASSETS}`)) {
    const path = `${folder}/${ASSETS}/${name}`;
    const isStale = ASSET_NAME.test(name) && !contents.assets.has(`${ASSETS}/${name}`);
    if (isStale && host.kindOf(path) === "file") rmSync(path, { force: true });
  }
}

function publish(
  setup: Setup,
  folder: string,
  paths: readonly string[],
  request: BatchRequest,
): Report[] {
  const { host } = setup;
  const path = `${folder}/index.html`;
  const earlier = host.read(path);
  if (earlier && !new TextDecoder().decode(earlier).includes(SIGNATURE)) {
    const why = "it is no playground, and would be lost. Name another folder.";
    throw new ProjectError({ code: "CannotWriteFile", path, why });
  }
  const contents = new Contents(setup);
  // What comes with Lacuna belongs to no project around it, and uses no library.
  const own = setupFor(host, { ...setup.run, useLibraries: false, libraries: [], includes: [] });
  const reports = check(contents, own, sourcesBelow(host, host.builtinFolder), {
    ...request,
    threads: undefined,
  });
  reports.push(...check(contents, setup, paths, request));
  if (reports.some(isError)) return reports;

  const templates = templatesOf(host);
  const isFirst = (example: string) => Number(example.endsWith(FIRST_EXAMPLE));
  const examples = paths.length > 0 ? [] : sourcesBelow(host, `${templates}/examples`);
  examples.sort((one, other) => isFirst(other) - isFirst(one));
  for (const each of examples) contents.addFile(own, each);
  for (const each of paths) contents.addFile(setup, each);
  write(host, folder, contents, pageOf(contents, templates));
  return reports;
}

/** Writes the site into the folder `target`, unless it gives an error. */
export function writeSite(
  setup: Setup,
  target: string,
  paths: readonly string[],
  request: BatchRequest,
): Report[] {
  const folder = resolvePath(setup.host.workingFolder, target);
  const work = () => publish(setup, folder, paths, request);
  return orReport(`${folder}/index.html`, work, (report) => [report]);
}
