import t from "tap";
import { parseForgetfully } from "../../src/syntax/grammar/forgetful.ts";
import { parseModule } from "../../src/syntax/grammar/parse.ts";
import { Source } from "../../src/syntax/source.ts";

t.test("what a parsed module has forgotten is made again, and only that", async (t) => {
  const source = new Source("module M where\n-- the identity\nid : Set → Set\nid A = A\n");
  const [parsed, plain] = [parseForgetfully(source), parseModule(source)];
  const { tokens, body } = parsed;
  parsed.forget("tokens");
  t.not(parsed.tokens, tokens);
  t.equal(parsed.body, body);
  parsed.forget("tree");
  t.not(parsed.body, body);
  for (const key of Object.keys(plain)) t.same(parsed[key], plain[key], key);
});
