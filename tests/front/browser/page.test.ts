// The playground in real Chromium, served below a path and under a strict security policy.
import { readFileSync } from "node:fs";
import t from "tap";
import { CHROMIUM, launch, reader, serve } from "../../support/browser.ts";
import { COURSE, COURSE_FILES } from "../../support/course.ts";
import { workspace } from "../../support/lacuna.ts";

const NATURALS = "open import Agda.Builtin.Nat\nopen import Agda.Builtin.Equality\n";
const STATEMENT = "open import Base.Nat\nlemma : (n : Nat) → n + 0 ≡ n\n";
const EXERCISE = `${STATEMENT}lemma n = ?`;
const SOLUTION = `${STATEMENT}lemma zero = refl\nlemma (suc n) = cong suc (lemma n)`;

const RUNAWAY = `${NATURALS}
{-# TERMINATING #-}
loop : Nat → Nat
loop 0 = loop 1
loop (suc n) = loop 0
`;
const NEVER = "never : loop 0 ≡ 0\nnever = refl";

const linkTo = (text) => `index.html#code=${encodeURIComponent(text)}`;

const skip = !CHROMIUM && "Chromium is not installed: put `chromium` on the PATH, or set CHROMIUM";

t.test("the playground in Chromium", { skip }, async (t) => {
  const space = workspace(t, COURSE);
  t.equal(space.run(["--playground=site", ...COURSE_FILES]).status, 0);
  const [site, browser] = await Promise.all([serve(space.path("site")), launch()]);
  t.teardown(() => (site.close(), browser.close()));

  /** In a fresh profile. An uncaught error, a breach of the policy or a stray request fails `t`. */
  async function visit(t, address, { options = {}, waits = true } = {}) {
    const context = await browser.newContext(options);
    t.teardown(() => context.close());
    const page = await context.newPage();
    page.on("pageerror", (error) => t.fail(error.stack));
    page.on(
      "console",
      (line) => /Security Policy|Trusted/.test(line.text()) && t.fail(line.text()),
    );
    context.on("request", (request) => request.url().startsWith(site.url) || t.fail(request.url()));
    await page.goto(site.url + address);
    const user = reader(page);
    if (waits) await user.settled();
    return user;
  }

  t.test("a proof by keys", async (t) => {
    const { page, press, type, shown, text } = await visit(t, linkTo(EXERCISE));
    t.equal(await shown("goal-type"), "n + 0 ≡ n");
    t.match(await shown("context"), /n\s+Nat/);
    await press("Control+c", "Control+l");
    await type("n");
    await press("Control+c", "Control+c");
    t.equal(await text(), `${STATEMENT}lemma zero = {!  !}\nlemma (suc n) = {!  !}`);
    t.equal(await page.locator(".goal-number").last().getAttribute("data-goal"), "1");
    await press("Control+z");
    t.equal(await text(), `${STATEMENT}lemma n = {! n !}`, "an action is one step of undo");
    await press("Control+y", "Control+c", "Control+f");
    await press("Control+c", "Control+a");
    await press("Control+c", "Control+f");
    await type("cong suc");
    await press("Control+c", "Control+r");
    t.equal(await shown("goal-type"), "n + 0 ≡ n");
    await press("Control+c", "Control+Space");
    await type("lemma n");
    await press("Enter");
    t.same([await text(), await shown("status")], [SOLUTION, "All done"]);
    await press("Control+c", "n");
    await type("(\\Gl x \\to x + x) 21");
    await press("Enter");
    t.equal(await shown("output"), "(λ x → x + x) 21 ⇝ 42");
  });

  t.test("a proof by buttons, on a phone", async (t) => {
    const options = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true };
    const { page, click, shown, text } = await visit(t, linkTo(EXERCISE), { options });
    async function run(command, input) {
      await page.getByRole("textbox", { name: "Expression or variables" }).fill(input);
      await click(command);
    }
    await run("Normalize", "1 + n");
    t.equal(await shown("output"), "1 + n ⇝ suc n");
    await run("Split", "n");
    await click("Auto");
    await click("Next goal");
    const before = await text();
    await run("Give", "zero");
    t.match(await shown("output"), /Nat/);
    t.equal(await text(), before, "a refused action changes nothing");
    await run("Refine", "cong suc");
    await run("Give", "lemma n");
    t.same([await text(), await shown("status")], [SOLUTION, "All done"]);
    t.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
  });

  t.test("errors are underlined as you type, and the text is kept", async (t) => {
    const { page, editor, click, press, type, shown, text, settled } = await visit(t, "");
    const original = COURSE["course/Plain.agda"];
    t.same(await page.locator(".agda-constructor").allTextContents(), ["one"]);
    await editor.focus();
    await press("Control+End");
    await type("f : One \\to \\MiA");
    t.equal(await page.locator(".under-error").last().textContent(), "𝐴");
    t.match(await shown("problems"), /NotInScope\s+line 5/);
    await page.reload();
    await settled();
    t.equal(await text(), `${original}f : One → 𝐴`);
    const [download] = await Promise.all([page.waitForEvent("download"), click("Download")]);
    t.equal(download.suggestedFilename(), "Plain.agda");
    t.equal(readFileSync(await download.path(), "utf8"), await text());
    await click("Reset");
    t.same([await text(), await shown("status")], [original, "All done"]);
  });

  t.test("a chapter fetches its library when it is opened, and can be shared", async (t) => {
    site.sent.length = 0;
    const fetched = () => site.sent.flatMap(({ path }) => /Base\.\w+/.exec(path) ?? []).sort();
    const { page, click, press, type, shown, text } = await visit(t, "");
    t.same(fetched(), []);
    site.withheld = /Base.Cong/;
    await page.getByLabel("File").selectOption("Week.One.lagda.md");
    await page.getByText("The module Base.Cong could not be fetched.").waitFor();
    site.withheld = null;
    await click("Check");
    t.same(fetched(), ["Base.Cong", "Base.Nat"]);
    await click("Next goal");
    await type("cong suc (plus-zero n)");
    await click("Share");
    const link = await page.getByLabel("Link").inputValue();
    await click("Close");
    await press("Control+c", "Control+Space");
    t.equal(await shown("status"), "All done");

    const other = await visit(t, link.slice(site.url.length));
    t.equal(await other.shown("goal-type"), "suc (n + 0) ≡ suc n");
    await other.click("Give");
    t.equal(await other.text(), await text());
  });

  t.test("a link is checked, and nothing in it is run or taken for HTML", async (t) => {
    const markup = "<img/src=x/onerror=alert`1`>";
    const program = `${NATURALS}postulate ${markup} : Set
{-# COMPILE JS ${markup} = (() => { throw "run"; })() #-}
x : ${markup}
x = ?
y : ${markup}
y = "<b>"`;
    const { page, shown, text } = await visit(t, linkTo(program));
    t.equal(await text(), program);
    t.equal(await shown("goal-type"), markup);
    t.match(await shown("status"), "1 error");
    await page.goto(`${site.url}index.html#v=1&file=${encodeURIComponent(markup)}`);
    await page.getByText(`This site has no file ${markup}.`).waitFor();
    t.equal(await page.locator("img[src=x], b").count(), 0);
  });

  t.test("a runaway check can be stopped", async (t) => {
    const user = await visit(t, linkTo(RUNAWAY + NEVER), { waits: false });
    const { page, editor, click, press, shown, settled } = user;
    const running = () => page.waitForFunction(() => sessionStorage.length > 0);
    await running();
    await click("Stop");
    t.equal(await shown("status"), "Stopped");

    await page.getByRole("button", { name: "Check", exact: true }).click();
    await running();
    await editor.press("Control+End");
    await press("Shift+Home", "?");
    t.match(await shown("status"), /error/, "an edit ends it too, and the page has not frozen");

    await page.keyboard.press("Control+z");
    await running();
    // A tab that crashes gets no notice.
    await page.evaluate(() => (Storage.prototype.removeItem = () => {}));
    await page.reload();
    await settled();
    t.match(await shown("problems"), /The page crashed while it checked this/);
  });

  t.test("a stack overflow is an ordinary error", async (t) => {
    const program = `${NATURALS}depth : Nat → Nat
depth zero = 0
depth (suc n) = depth n * 1
deep : depth 1000000 ≡ 0
deep = refl
next : Nat
next = ?`;
    const { shown } = await visit(t, linkTo(program));
    t.match(await shown("problems"), /StackLimitExceeded\s+line 7/);
    t.equal(await shown("goal-type"), "Nat");
  });
});
