// The entry of the page's worker. The first message gives it the site.
import type { FromWorker, ToWorker } from "../messages.ts";
import { Answerer } from "./answers.ts";
import { Library } from "./library.ts";

declare const self: {
  onmessage: (event: { data: ToWorker }) => void;
  postMessage(message: FromWorker): void;
};

async function fetchBytes(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  return new Uint8Array(await response.arrayBuffer());
}

let answerer: Answerer | undefined;

self.onmessage = async ({ data }) => {
  if ("site" in data) {
    const library = new Library(
      data.site,
      (url) => fetchBytes(new URL(url, data.base)),
      (download) => self.postMessage({ download }),
    );
    answerer = new Answerer(library);
  } else if (answerer) {
    self.postMessage({ download: null });
    self.postMessage(await answerer.answer(data));
  }
};
