// Projects of a few files, asked about in the test's own process.
import { join } from "node:path";
import { nodeHost } from "../../src/front/node/node-host.ts";
import { isError } from "../../src/project/reports.ts";
import { Survey } from "../../src/session/project/survey.ts";
import { Session } from "../../src/session/session.ts";
import { ROOT, workspace } from "./lacuna.ts";

/** Gives a function that makes a project of `files`, and loads the one that has a `▶`, or else the last. */
export function projects(t) {
  const space = workspace(t);
  const host = {
    ...nodeHost(join(ROOT, "src/builtin"), "test"),
    cacheFolder: space.path("cache"),
    agdaFolder: space.path("agda-dir"),
  };
  let count = 0;
  return (files) => {
    const folder = space.path(`project-${count++}`);
    const path = (name) => join(folder, /\.|^libraries$/.test(name) ? name : `${name}.agda`);
    const write = (name, text) => host.write(path(name), Buffer.from(text));
    for (const [name, text] of Object.entries(files)) write(name, text.replace("▶", ""));
    const args = "libraries" in files ? [`--library-file=${path("libraries")}`] : [];
    const session = new Session({ ...host, workingFolder: folder }, args, []);
    const names = Object.keys(files);
    const start = names.find((name) => files[name].includes("▶")) ?? names.at(-1);
    const load = (name, text) => session.load(path(name), text, []);
    const document = load(start);
    return {
      session,
      document,
      path,
      write,
      load,
      offset: files[start].indexOf("▶"),
      survey: () => new Survey(session, document, session.texts()),
      errors: (name, text) =>
        load(name, text)
          .reports.filter(isError)
          .map(({ message }) => message),
    };
  };
}
