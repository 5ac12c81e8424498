// A user's program, compiled and run against the installed package.
import { Lacuna, LacunaError, type Result } from "lacuna/client";

const lacuna: Lacuna = Lacuna.start({ args: ["--no-libraries"] });
const text = "module Typed where\nopen import Agda.Builtin.Nat\nn : Nat\nn = ?\n";
const state: Result<"load"> = await lacuna.load(
  { file: "Typed.agda", text },
  { signal: new AbortController().signal },
);
const goal: number = state.goals[0].id;
console.log((await lacuna.goalType({ goal, rewrite: "normalized" })).type);

await lacuna.give({ goal, expression: "Set" }).catch((error: unknown) => {
  if (error instanceof LacunaError && error.diagnostics[0].severity === "error")
    console.log("refused");
});
await lacuna.exit();

export async function mistakes() {
  // @ts-expect-error A parameter is missing.
  await lacuna.give({ goal });
  // @ts-expect-error There is no such level.
  await lacuna.goalType({ goal, rewrite: "fully" });
  // @ts-expect-error The result has no such field.
  return (await lacuna.text()).goals;
}
