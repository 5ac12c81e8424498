// The page's end of the worker. Work that must stop is abandoned with its worker.
import type { Answer, Download, FromWorker, Kind, Request, ToWorker } from "../messages.ts";
import type { Site } from "../site.ts";
import { noteAtWork } from "./storage.ts";

/** Work on a text that has since been edited gets at least this long, in milliseconds. */
const LEAST_PATIENCE = 2000;

declare const trustedTypes:
  | {
      createPolicy(
        name: string,
        rules: { createScriptURL(): string },
      ): { createScriptURL(url: string): string };
    }
  | undefined;

/** The page's security policy lets no plain string name a script. This names the worker alone. */
function trusted(url: string): string {
  if (typeof trustedTypes === "undefined") return url;
  return trustedTypes.createPolicy("worker", { createScriptURL: () => url }).createScriptURL(url);
}

const failure = (code: string, message: string) => ({
  refused: [{ severity: "error" as const, code, message, extent: null }],
});

export const STOPPED = "Stopped";

export const stopped = (why: string) => failure(STOPPED, why);

interface Work {
  finish(answer: Answer): void;
  /** In milliseconds of checking. */
  limit: number;
  /** When checking began. Null while it waits for the network. */
  since: number | null;
}

export class Checker {
  private readonly script: string;
  private worker: Worker | null = null;
  private work: Work | null = null;
  private timer: number | undefined;
  private longest = 0;

  /** `onDownload` hears null when checking begins. */
  constructor(
    private readonly site: Site,
    private readonly onDownload: (download: Download | null) => void,
  ) {
    this.script = trusted(site.worker);
    addEventListener("pagehide", () => noteAtWork(false));
    if (location.protocol !== "file:") this.start();
  }

  private start(): Worker {
    const worker = (this.worker = new Worker(this.script));
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = () =>
      this.abandon(failure("CannotReadFile", "The checker could not be started. Reload the page."));
    worker.postMessage({ site: this.site, base: document.baseURI } satisfies ToWorker);
    return worker;
  }

  private receive(message: FromWorker): void {
    const { work } = this;
    if (!work) return;
    if ("download" in message) {
      work.since = message.download ? null : performance.now();
      noteAtWork(!message.download);
      this.onDownload(message.download);
      this.watch();
    } else if ("refused" in message && message.crashed) this.abandon(message);
    else {
      this.longest = Math.max(this.longest, performance.now() - (work.since ?? Infinity));
      this.finish(message);
    }
  }

  private watch(): void {
    clearTimeout(this.timer);
    if (!this.work || this.work.since === null || this.work.limit === Infinity) return;
    const { since, limit } = this.work;
    const why = `Stopped after ${Math.round(limit / 1000)} s. Press Check to go on for longer.`;
    this.timer = setTimeout(() => this.stop(why), since + limit - performance.now());
  }

  private finish(answer: Answer): void {
    const { work } = this;
    this.work = null;
    noteAtWork(false);
    this.watch();
    work?.finish(answer);
  }

  private abandon(answer: Answer): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = null;
    this.finish(answer);
  }

  /** One request at a time. */
  async ask<K extends Kind>(request: Request<K>, limit = Infinity): Promise<Answer<K>> {
    if (location.protocol === "file:") {
      const why = "A browser starts no checker from a file. Serve this folder over HTTP.";
      return failure("CannotReadFile", why);
    }
    return new Promise<Answer>((finish) => {
      this.work = { finish, limit, since: null };
      (this.worker ?? this.start()).postMessage(request satisfies ToWorker);
    });
  }

  stop(why: string): void {
    if (this.work) this.abandon(stopped(why));
  }

  /** The answer is no longer wanted. Still, to finish soon is cheaper than to start afresh. */
  outdate(): void {
    if (!this.work) return;
    this.work.limit = Math.min(this.work.limit, Math.max(LEAST_PATIENCE, 2 * this.longest));
    this.watch();
  }
}
