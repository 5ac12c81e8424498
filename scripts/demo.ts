// `npm start`: finishes examples/Reverse.agda over JSON-RPC and shows each step. Nothing is saved.
import { JSONRPCErrorException } from "json-rpc-2.0";
import { Client } from "../protocol/client.ts";
import type { Result } from "../protocol/methods.ts";

const lacuna = new Client([process.execPath, "dist/cli.js", "--no-libraries"], {});
const say = (text: string) => console.log(text.replace(/^/gm, "    "));
let goals: Result<"load">["goals"] = [];

function showGoals(state: Result<"load">): void {
  goals = state.goals;
  say(goals.map(({ id, type }) => `?${id} : ${type}`).join("\n") || "All done.");
}

/** Acts on the first open goal. */
async function act(method: "give" | "refine" | "case-split", input: string): Promise<void> {
  const goal = goals[0].id;
  console.log(`${method} ?${goal}  ${input}`);
  const params = { goal, expression: input, variables: input };
  showGoals(await lacuna.request(method, params));
}

console.log("load examples/Reverse.agda");
showGoals(await lacuna.request("load", { file: "examples/Reverse.agda" }));

await act("case-split", "xs");
await act("give", "[]");
await act("give", "reverse xs ∷ʳ x");

const expression = "reverse (1 ∷ 2 ∷ 3 ∷ [])";
console.log(`normalize ${expression}`);
say((await lacuna.request("normalize", { expression })).expression);

await act("give", "length-reverse xs").catch((error) => {
  if (!(error instanceof JSONRPCErrorException)) throw error;
  say(`refused [${error.data.diagnostics[0].code}]\n${error.message}`);
});
await act("case-split", "xs");
await act("refine", "");
await act("refine", "trans (length-∷ʳ (reverse xs) x)");
await act("refine", "cong suc");
await act("give", "length-reverse xs");

const { text } = await lacuna.request("text", {});
console.log(`\nThe finished text:\n\n${text.slice(text.indexOf("\nreverse :") + 1)}`);
await lacuna.close();
