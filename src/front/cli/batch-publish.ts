// The part of a batch run that `--html`, `--latex` and `--only-scope-checking` ask for.
import type { Setup } from "../../project/libraries/module-file.ts";
import { bySeverity } from "../../project/reports.ts";
import { Refusal } from "../../session/document/refusal.ts";
import { inspect, openModule, Publisher } from "../../session/publish/publisher.ts";
import type { Report } from "../../syntax/diagnostic.ts";

function orRefusal(work: () => readonly Report[]): readonly Report[] {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error.reports;
    throw error;
  }
}

/** Each fault once, however many of the files import it. */
export function scopeCheckFiles(setup: Setup, paths: readonly string[]): Report[] {
  const all = paths.flatMap((path) =>
    orRefusal(() => {
      const { causes, reports } = inspect(setup, openModule(setup, path));
      return [...causes, ...reports];
    }),
  );
  return bySeverity([...new Map(all.map((each) => [JSON.stringify(each), each])).values()]);
}

/** For files that have just been checked. Returns what kept them from being written, if anything. */
export function publishFiles(checked: Setup, paths: readonly string[]): readonly Report[] {
  // Under `--ignore-interfaces`, that check has renewed them all.
  const setup: Setup = {
    ...checked,
    trace: undefined,
    run: { ...checked.run, ignoreInterfaces: "none" },
  };
  return orRefusal(() => {
    const publisher = new Publisher(setup, setup.host.workingFolder);
    for (const backend of setup.run.publish.backends)
      for (const path of paths) publisher.add(backend, openModule(setup, path));
    publisher.write();
    return [];
  });
}
