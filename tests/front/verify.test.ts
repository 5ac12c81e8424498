// The kernel as users meet it: on the command line, by default, and over JSON-RPC.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { nodeHost } from "../../src/front/node/node-host.ts";
import { ROOT, workspace } from "../support/lacuna.ts";

const CHEAT = `module Cheat where
data Void : Set where
postulate Oracle : Set
{-# TERMINATING #-}
loop : Void
loop = loop
Honest : Set
Honest = Oracle → Void
`;

const FILES = {
  "Cheat.agda": CHEAT,
  "Uses.agda": "module Uses where\nopen import Cheat\nboom : Void\nboom = loop\n",
  "Avoids.agda": "module Avoids where\nopen import Cheat\nSame : Set\nSame = Honest\n",
};

t.test("--verify checks all that the definitions reach, and no more", async (t) => {
  const { run, check, path } = workspace(t, FILES);
  t.equal(check("Uses.agda").status, 0);
  t.match(check("--verify", "Uses.agda"), {
    status: 42,
    diagnostics: [
      {
        code: "KernelRefused",
        file: path("Cheat.agda"),
        range: { start: { line: 5 } },
        message: /Uses.boom rests on it/,
      },
      { verified: 0, unverified: 1 },
    ],
  });
  t.match(run(["--verify", "Avoids.agda"]), {
    status: 0,
    output: "Verified: 1 definition, and 3 more that they reach.\nThey rest on:\n  Cheat.Oracle\n",
  });
  t.equal(run(["--verify", "--postulates", "Avoids.agda"]).status, 71);
});

t.test("an unsolved meta is refused where it is used, and sizes are unsupported", async (t) => {
  const { check } = workspace(t, {
    "Open.agda": "{-# OPTIONS --allow-unsolved-metas #-}\nmodule Open where\nA : Set\nA = _\n",
    "Sized.agda": "{-# OPTIONS --sized-types #-}\nopen import Agda.Builtin.Size\nS = Size\n",
  });
  t.match(check("--verify", "Open.agda").diagnostics[0], {
    code: "KernelRefused",
    range: { start: { line: 3 } },
    message: /Open.A: it has an unsolved/,
  });
  t.match(check("--verify", "Sized.agda"), { status: 42, codes: ["KernelUnsupported"] });
});

t.test("a refusal in a --safe module is an error, unless --no-verify", async (t) => {
  const { check, write, path } = workspace(t, {
    "Client.agda": "{-# OPTIONS --safe #-}\nmodule Client where\nimport Faulty\n",
  });
  const linesOfInterface = (option, body) => {
    write("Faulty.agda", `{-# OPTIONS ${option} #-}\nmodule Faulty where\nA : Set₁\nA = ${body}\n`);
    check("--no-verify", "Faulty.agda");
    return readFileSync(path("Faulty.lacunai"), "utf8").split("\n");
  };
  // What a faulty elaborator would store: a safe module's header on definitions that are ill typed.
  const definitions = linesOfInterface("--type-in-type", "Set₁").slice(2);
  const [first, header] = linesOfInterface("--safe", "Set");
  const forged = [header, ...definitions].join("\n");
  write("Faulty.lacunai", `${first.replace(/\S+$/, nodeHost("", "").hash(forged))}\n${forged}`);

  t.match(check("Client.agda"), { status: 42, codes: ["KernelRefused"] });
  t.match(check("--no-verify", "Client.agda"), { status: 0, codes: [] });
  t.match(check("Client.agda"), { status: 42 }, "an interface without a verdict is not trusted");
});

t.test("the verdict is kept, and what has no rule is only counted", async (t) => {
  const { run, path, write } = workspace(t, {
    "Names.agda": `{-# OPTIONS --safe #-}
module Names where
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Reflection
ordered : primQNameLess (quote Bool) (quote Bool) ≡ false
ordered = refl
`,
    "Client.agda": "{-# OPTIONS --safe #-}\nopen import Names\nagain = ordered\nfine = Set\n",
  });
  const counted = {
    status: 0,
    output: "The kernel cannot check 2 definitions; --verify says why.\n",
  };
  const stored = () => readFileSync(path("Names.lacunai"), "utf8");
  t.match(run(["--no-verify", "Names.agda"]), { status: 0, output: /^$/ });
  t.notMatch(stored(), /"unsupported"/);
  t.match(run(["Client.agda"]), counted);
  t.match(stored(), /"ordered":"unsupported"/);

  const written = statSync(path("Names.lacunai")).ino;
  t.match(run(["Client.agda"]), counted);
  t.equal(statSync(path("Names.lacunai")).ino, written, "it is not verified and stored again");
  write("Names.lacunai", stored().replace('"unsupported"', '"verified"'));
  t.match(run(["Client.agda"]), counted, "a damaged verdict is made again");
});

t.test("--export writes what --verify-export reads", async (t) => {
  const { run, check, path, write } = workspace(t, { ...FILES, "Bad.agda": "A : Set\nA = Set\n" });
  t.equal(run(["--export=good.jsonl", "Avoids.agda"]).status, 0);
  t.same(run(["--verify-export=good.jsonl"]), run(["--verify", "Avoids.agda"]));
  t.equal(run(["--export=cheat.jsonl", "Uses.agda"]).status, 0);
  t.match(check("--verify-export=cheat.jsonl"), { status: 42, codes: ["KernelRefused"] });

  t.equal(run(["--export=bad.jsonl", "Avoids.agda", "Bad.agda"]).status, 42);
  t.notOk(existsSync(path("bad.jsonl")), "an export is of all the files or of none");
  t.same(check("--export=Avoids.agda/x", "Avoids.agda").codes, ["CannotWriteFile"]);
  t.same(check("--verify-export=missing.jsonl").codes, ["CannotReadFile"]);
  t.equal(run(["--verify-export=good.jsonl", "Avoids.agda"]).status, 71);
  write("cut.jsonl", readFileSync(path("good.jsonl"), "utf8").replace(/.*\n$/, ""));
  t.match(check("--verify-export=cut.jsonl"), { status: 42, codes: ["InvalidExport"] });
});

t.test("an export is checked without the elaborator", async (t) => {
  const { sources } = JSON.parse(readFileSync(join(ROOT, "dist/export-checker.js.map"), "utf8"));
  const own = sources.filter((path) => path.startsWith("../src/"));
  t.ok(own.includes("../src/kernel/kernel.ts"));
  t.same(
    own.filter((path) => !/src\/(kernel|interface\/export|front\/export-checker)/.test(path)),
    [],
  );
});

t.test("the verify method works on the server's text, holes and all", async (t) => {
  const server = workspace(t, FILES).serve();
  const text = `module Test where
open import Cheat
module Twice (A : Set) where
  twice : (A → A) → A → A
  twice f x = f (f x)
open Twice Oracle
same : Oracle → Oracle
same = twice ?
`;
  await server.request("load", { file: "Test.agda", text });
  t.match(await server.request("verify", {}), {
    complete: false,
    verified: 1,
    diagnostics: [{ code: "KernelRefused", message: /open hole/, range: { start: { line: 7 } } }],
  });
  await server.request("give", { goal: 0, expression: "λ x → x" });
  t.match(await server.request("verify", {}), {
    complete: true,
    verified: 2,
    postulates: ["Cheat.Oracle"],
  });

  await server.request("load", { file: "Uses.agda" });
  t.match(await server.request("verify", {}), {
    complete: false,
    summary: /^Not verified: 1 of 1/,
  });
  await server.request("load", { file: "Test.agda", text: "A : Set\nA = Set\n" });
  await t.rejects(
    server.request("verify", {}),
    { code: 1 },
    "a file with an error gets no verdict",
  );
});
