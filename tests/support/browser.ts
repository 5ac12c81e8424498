// A file server on the loopback address, and Chromium to visit it.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, normalize } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

/** `CHROMIUM` names the program, or else it is sought on the `PATH`. */
export const CHROMIUM =
  process.env.CHROMIUM ??
  ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((at) => join(at, name)))
    .find(existsSync);

export const launch = () =>
  chromium.launch({
    executablePath: CHROMIUM,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });

const TEXT_TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** As strict as a host could be while it lets a page have its own files. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'";

const PATH = "/some/course/";

/**
 * Serves `folder` below a path, and gzips text as hosts do. `sent` lists each response with its
 * size. A path that `withheld` matches is not found.
 */
export async function serve(folder) {
  const zipped = new Map();
  const server = createServer(async ({ url }, response) => {
    const path = normalize(url.endsWith("/") ? `${url}index.html` : url);
    const isServed = path.startsWith(PATH) && !site.withheld?.test(path);
    const bytes =
      isServed && (await readFile(join(folder, path.slice(PATH.length))).catch(() => null));
    if (!bytes) return response.writeHead(404).end();
    const type = TEXT_TYPES[extname(path)];
    if (type && !zipped.has(path)) zipped.set(path, gzipSync(bytes));
    const body = type ? zipped.get(path) : bytes;
    site.sent.push({ path, bytes: body.length });
    const headers = type ? { "content-type": type, "content-encoding": "gzip" } : {};
    response.writeHead(200, { ...headers, "content-security-policy": POLICY }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = {
    url: `http://127.0.0.1:${server.address().port}${PATH}`,
    sent: [],
    withheld: null,
    close: () => server.close().closeAllConnections(),
  };
  return site;
}

/** What a reader does on the page. Each step waits until the checker has answered. */
export function reader(page) {
  const settled = () => page.waitForSelector('#panel[aria-busy="false"]');
  const editor = page.getByRole("textbox", { name: "Program" });
  return {
    page,
    editor,
    settled,
    shown: (id) => page.locator(`#${id}`).innerText(),
    /** Only for a program short enough to be drawn whole. */
    text: async () => (await editor.locator(".cm-line").allTextContents()).join("\n"),
    async type(text) {
      await page.keyboard.type(text);
      await settled();
    },
    async press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
      await settled();
    },
    async click(name) {
      await page.getByRole("button", { name, exact: true }).click();
      await settled();
    },
  };
}
