// Opens the site of examples in a folder, and fails unless its first goal shows.
import { equal } from "node:assert";
import { CHROMIUM, launch, reader, serve } from "../tests/support/browser.ts";

if (CHROMIUM) {
  const [site, browser] = await Promise.all([serve(process.argv[2]), launch()]);
  const { page, settled, shown } = reader(await browser.newPage());
  await page.goto(site.url);
  await settled();
  equal(await shown("goal-type"), "ℕ");
  await browser.close();
  site.close();
} else console.log("Chromium is not installed, so the playground was written but not opened.");
