// Sessions in the test's own process, where the checker's counters can be read.
import { join } from "node:path";
import { nodeHost } from "../../src/front/node/node-host.ts";
import { Session } from "../../src/session/session.ts";
import { ROOT, workspace } from "./lacuna.ts";

/** A scratch folder, and a function that starts a session and gives its way to load a text. */
export function sessions(t, files = {}) {
  const space = workspace(t, files);
  const host = { ...nodeHost(join(ROOT, "src/builtin"), "test"), cacheFolder: space.path("cache") };
  const start = () => {
    const session = new Session(host, ["--no-libraries"], []);
    return (text) => session.load(space.path("Test.agda"), text, []);
  };
  return { ...space, host, start };
}
