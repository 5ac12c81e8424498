import { gzipSync } from "node:zlib";
import fc from "fast-check";
import t from "tap";
import { BadLink, fragmentOf, readFragment } from "../../../src/front/browser/links.ts";

t.test("links of version 1 keep their meaning", async (t) => {
  const links = {
    "code=x%20%3D%20a+b%0A%E2%86%92": { file: null, text: "x = a+b\n→" },
    "code=a%20&&%20b&file=c": { file: null, text: "a && b&file=c" },
    "code=": { file: null, text: "" },
    "v=1&file=A.B.lagda.md": { file: "A.B.lagda.md", text: null },
    "v=1&file=A.agda&code=a%2eb": { file: "A.agda", text: "a.b" },
    "v=1&gzip=H4sIAAAAAAAAA8tMUbBSeNTRoFDtqGClEJxaUqvwqG2SgiOE5AIA9oVYuR8AAAA": {
      file: null,
      text: "id : ∀ {A : Set} → A → A\n",
    },
    "": { file: null, text: null },
    heading: { file: null, text: null },
  };
  for (const [fragment, link] of Object.entries(links))
    t.same(await readFragment(fragment), link, fragment);
});

t.test("any program comes back from its link, through a URL", async (t) => {
  const text = fc.string({ unit: "binary", size: "medium" }).filter((s) => s[0] !== "\uFEFF");
  const long = text.map((each) => each.repeat(50));
  const link = fc.record({ file: fc.option(text), text: fc.option(fc.oneof(text, long)) });
  const comesBack = fc.asyncProperty(link, async (sent) => {
    const { hash } = new URL(`#${await fragmentOf(sent)}`, "http://localhost/");
    return JSON.stringify(await readFragment(hash.slice(1))) === JSON.stringify(sent);
  });
  await t.resolves(fc.assert(comesBack, { seed: 1 }));
  t.equal(await fragmentOf({ file: null, text: "f (x)" }), "v=1&code=f%20%28x%29");
  t.match(await fragmentOf({ file: null, text: "x = 1\n".repeat(999) }), /^v=1&gzip=[\w-]{9,99}$/);
});

t.test("a link that cannot be read is refused with its cause", async (t) => {
  const refused = (fragment, why) => t.rejects(readFragment(fragment), new BadLink(why));
  const damaged = "The program in this link cannot be read: it is damaged or cut short.";
  await refused("v=2&code=x", "This link has version 2, and this site reads version 1.");
  await refused("code=%E2%86", damaged);
  await refused("v=1&gzip=!", damaged);
  await refused((await fragmentOf({ file: null, text: "ab ".repeat(999) })).slice(0, -9), damaged);
  await refused(
    `gzip=${gzipSync(Buffer.alloc(5 * 2 ** 20)).toString("base64url")}`,
    "The program in this link cannot be read: it is over 4194304 bytes long.",
  );
  await t.rejects(fragmentOf({ file: null, text: "x".repeat(5 * 2 ** 20) }), /too long/);
});
