// Fetches a library with the user's own `git`.
import { spawnSync } from "node:child_process";
import { renameSync, rmSync } from "node:fs";
import { resolvePath } from "../../project/paths.ts";
import { type Changes, stop } from "./changes.ts";

const REFS_SHOWN = 8;

/** Its output, or else its complaint. */
function git(...args: string[]): { output: string; complaint?: string } {
  // Hosts answer a mistyped address by asking for a password, and a hook's variables name its own repository.
  const env = {
    ...process.env,
    GIT_TERMINAL_PROMPT: "0",
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: undefined,
  };
  const { status, stdout, stderr, error } = spawnSync(
    "git",
    ["-c", "protocol.ext.allow=never", ...args],
    {
      env,
      encoding: "utf8",
      maxBuffer: Infinity,
    },
  );
  if (error)
    stop(
      `git cannot be run (${error.message}). Install it, or download the library and give its folder.`,
    );
  return status === 0 ? { output: stdout } : { output: "", complaint: stderr.trim() };
}

/** The branches and then the tags, the latest version last. */
function refsAt(url: string): string[] {
  const { output, complaint } = git(
    "ls-remote",
    "--heads",
    "--tags",
    "--refs",
    "--sort=version:refname",
    "--",
    url,
  );
  if (complaint !== undefined)
    stop(`${url} cannot be read as a git repository. git says:\n${complaint}`);
  return Array.from(output.matchAll(/\trefs\/(?:heads|tags)\/(.*)/g), ([, name]) => name);
}

function cloneInto(folder: string, url: string, ref: string | undefined): void {
  const refs = refsAt(url);
  const isCommit = ref !== undefined && !refs.includes(ref);
  const noSuchRef = () =>
    stop(
      `${url} has no branch, tag or commit ${ref}. Among those it has: ${refs.slice(-REFS_SHOWN).join(", ") || "none"}.`,
    );
  if (isCommit && !/^[0-9a-f]{4,64}$/i.test(ref)) noSuchRef();
  // A commit can be found only in the whole history.
  const extent = isCommit ? ["--no-checkout"] : ["--depth=1", ...(ref ? [`--branch=${ref}`] : [])];
  const { complaint } = git("clone", "--quiet", ...extent, "--", url, folder);
  if (complaint !== undefined) stop(`${url} cannot be cloned. git says:\n${complaint}`);
  if (isCommit && git("-C", folder, "checkout", "--quiet", "--detach", ref).complaint !== undefined)
    noSuchRef();
}

/** The folder of a clone, among the user's settings. One that was made earlier is used as it is. */
export function cloneOf(changes: Changes, url: string, ref: string | undefined): string {
  const { host } = changes;
  const repository = /([^/\\:]*?)[/\\]?(\.git)?[/\\]*$/.exec(url)?.[1];
  const label = [repository, ref, host.hash(`${url}#${ref ?? ""}`).slice(0, 8)].filter(Boolean);
  const clones = host.realPath(resolvePath(host.agdaFolder, "clones"));
  const folder = resolvePath(clones, label.join("-").replace(/[^\w.-]/g, "_"));
  if (host.kindOf(folder) === "folder") return folder;
  changes.makeFolder(clones);
  // A clone that was cut short must not pass for a whole one.
  const draft = `${folder}.${process.pid}.tmp`;
  try {
    cloneInto(draft, url, ref);
    changes.writing(folder, () => renameSync(draft, folder));
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  changes.created(folder);
  changes.notes.push(`Cloned it to ${folder}`);
  return folder;
}
