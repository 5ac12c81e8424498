// Seeded fuzzing. FUZZ_RUNS sets the number of inputs for each target, and FUZZ_SEED the
// seed. Whole loads are slower, and get a tenth as many.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { parseIotcm } from "../../protocol/iotcm.ts";
import { nodeHost } from "../../src/front/node/node-host.ts";
import { InterfaceFile } from "../../src/interface/interface-file.ts";
import { parseLibraryFile, pathsIn } from "../../src/project/libraries/library-files.ts";
import { goalSummaries, metaSummaries } from "../../src/session/queries/queries.ts";
import { parseModule } from "../../src/syntax/grammar/parse.ts";
import { Source } from "../../src/syntax/source.ts";
import { TOKEN_KINDS } from "../../src/syntax/lexer/token.ts";
import { sessions } from "../support/in-process.ts";
import { ROOT } from "../support/lacuna.ts";

t.setTimeout(0);
const options = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 2000),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

/** The property fails by throwing. */
function fuzz(name, inputs, property, share = 1) {
  t.test(name, { timeout: 0 }, async (t) => {
    const { failed, counterexample, errorInstance } = fc.check(
      fc.property(inputs, (input) => void property(input)),
      { ...options, numRuns: options.numRuns * share },
    );
    t.notOk(failed, "no input makes it throw", { counterexample, error: errorInstance?.stack });
  });
}

const PIECES = [
  ...TOKEN_KINDS,
  "x",
  "A.b",
  "_+_",
  "1",
  "0x",
  "1.5e",
  "'",
  '"',
  "\\",
  "{!",
  "!}",
  "{-",
  "-}",
  "--",
  "?",
  "{{",
  "}}",
  "OPTIONS",
  "\n",
  "\n  ",
  "\r",
  "\t",
  "\ud835",
  "𝔸",
];
const piece = fc.constantFrom(...PIECES);
const soup = fc
  .array(fc.tuple(piece, fc.constantFrom("", " ", " ")), { maxLength: 40, size: "max" })
  .map((pairs) => pairs.flat().join(""));

/** One of `texts` with a few words dropped, doubled, exchanged or replaced, or cut short. */
function mutants(texts) {
  const change = fc.record({ kind: fc.nat(8), at: fc.nat(), other: fc.nat(), piece });
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(change, { minLength: 1, maxLength: 3 }))
    .map(([text, changes]) => {
      const words = text.split(/(?<=\S)(?=[\s)])|(?<=\()/);
      for (const { kind, at, other, piece } of changes) {
        const [i, word] = [at % words.length, words[other % words.length].trim()];
        if (kind === 0) words.length = i + 1;
        else if (kind === 1) words[i] = "";
        else if (kind === 2) words[i] += ` ${word}`;
        else
          words[i] = words[i].replace(/\S+/, () =>
            kind === 3 ? piece : kind === 4 ? "?" : kind === 5 ? "_" : word,
          );
      }
      return words.join("");
    });
}

const EXAMPLES = readdirSync(join(ROOT, "examples"))
  .filter((name) => name.endsWith(".agda"))
  .map((name) =>
    readFileSync(join(ROOT, "examples", name), "utf8").replace(/^module \S+/m, "module Test"),
  );

fuzz("the lexer and the grammar place every fault inside the text", soup, (text) => {
  const { source, diagnostics } = parseModule(new Source(text));
  for (const { span } of diagnostics)
    assert(0 <= span.from && span.from <= span.to && span.to <= source.text.length);
});

const OTHER_GRAMMARS = [
  'IOTCM "F" None Direct (Cmd_give WithForce 0 (intervalsToRange Nothing [Interval () (Pn () 1 2 3) (Pn () 1 2 3)]) "\\955\\&x")',
  "name: a-1.0\n-- note\ndepend: b, c\ninclude: my\\ src\n  ${HOME}/more\nflags: --safe\n",
];
fuzz("the grammars of requests and library files", mutants(OTHER_GRAMMARS), (text) => {
  parseIotcm(text);
  parseLibraryFile("/a.agda-lib", text);
  pathsIn(text, () => undefined);
});

const stored = readFileSync(join(ROOT, "dist/builtin/Agda/Builtin/Nat.lacunai"));
const host = nodeHost(ROOT, stored.toString().split(" ")[1]);
const decode = (bytes) => InterfaceFile.read({ ...host, read: () => bytes }, "/Nat.lacunai");
t.ok(decode(stored), "an intact interface is read");
fuzz(
  "a damaged interface is never read",
  fc.tuple(fc.nat(stored.length - 1), fc.nat(255)),
  ([at, mask]) => {
    const damaged =
      mask === 0
        ? stored.subarray(0, at)
        : stored.map((byte, i) => (i === at ? byte ^ mask : byte));
    // The kernel's verdict has a checksum of its own, and its loss costs only a new verdict.
    const inVerdict = mask !== 0 && at < stored.indexOf("\n");
    const file = decode(damaged);
    assert.equal(inVerdict ? file?.verdict(host) : file, undefined);
  },
);

const load = sessions(t).start();
fuzz(
  "a mutated example loads, to goals and diagnostics that can be shown",
  mutants(EXAMPLES),
  (text) => {
    const document = load(text);
    assert(
      document.reports.every(({ code, message }) => code !== "InternalError" && message !== ""),
    );
    goalSummaries(document, "simplified");
    metaSummaries(document);
  },
  0.1,
);
