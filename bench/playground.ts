// `npm run bench:playground -- [OPTION... FILE...]`. docs/playground.md gives the method.
import { execFileSync } from "node:child_process";
import { CHROMIUM, launch, serve } from "../tests/support/browser.ts";
import { lacunaCommand, median, scratchFolder } from "./processes.ts";

const RUNS = 5;

/** Runs in the page. The panel has the goal at the cursor, if any, when it stops being busy. */
const STOPWATCH = `window.answered = new Promise((resolve) => {
  new MutationObserver(() => {
    if (document.querySelector('#panel[aria-busy="false"]'))
      requestAnimationFrame(() => resolve(performance.now()));
  }).observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
})`;

async function coldLoad(site) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.addInitScript(STOPWATCH);
  site.sent.length = 0;
  await page.goto(site.url);
  const milliseconds = await page.evaluate("answered");
  const [status, goal] = await page.locator("#status, #goal-type").allTextContents();
  await browser.close();
  if (/error|Stopped/.test(status)) throw new Error(`The page says: ${status}`);
  const bytes = site.sent.reduce((sum, each) => sum + each.bytes, 0);
  return { milliseconds, bytes, requests: site.sent.length, status, goal };
}

if (!CHROMIUM) throw new Error("Put `chromium` on the PATH, or set CHROMIUM.");
const folder = scratchFolder();
const [program, ...args] = lacunaCommand();
execFileSync(program, [...args, `--playground=${folder}`, ...process.argv.slice(2)], {
  stdio: "inherit",
});
const site = await serve(folder);
const loads = [];
for (let run = 0; run < RUNS; run++) loads.push(await coldLoad(site));
site.close();

const times = loads.map(({ milliseconds }) => Math.round(milliseconds));
const { bytes, requests, status, goal } = loads[0];
console.log(`shown            ${status}${goal && `; the first is ${goal}`}`);
console.log(`cold load        ${median(times)} ms, the median of ${times.join(", ")}`);
console.log(`first download   ${Math.round(bytes / 1000)} kB in ${requests} requests`);
