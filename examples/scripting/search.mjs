// A backtracking proof search. Each hole's draft lists, between semicolons, what it may apply.
// Usage: node search.mjs FILE [OPTION...]   It prints the finished text, and saves nothing.
import { Lacuna, LacunaError } from "lacuna/client";

const MAX_DEPTH = 4;
const [file, ...args] = process.argv.slice(2);
const lacuna = Lacuna.start({ args });

/** The state after an action, or null if Lacuna refuses it. */
const attempt = (action) =>
  action().catch((error) => {
    if (error instanceof LacunaError && error.diagnostics.length > 0) return null;
    throw error;
  });

async function movesFor({ goal, hints }) {
  const { context } = await lacuna.goalType({ goal });
  const variables = context.filter(({ inScope }) => inScope).map(({ name }) => name);
  return [
    ...variables.map((expression) => () => lacuna.give({ goal, expression })),
    ...hints.map((expression) => () => lacuna.refine({ goal, expression })),
    ...variables.map((name) => () => lacuna.caseSplit({ goal, variables: name })),
  ];
}

/** Fills the goals of `tasks`, or else leaves the server in the state `before`. */
async function prove(before, [task, ...rest]) {
  if (!task) return true;
  if (task.depth === 0) return false;
  const known = new Set(before.goals.map(({ id }) => id));
  for (const move of await movesFor(task)) {
    const after = await attempt(move);
    if (!after) continue;
    const subtasks = after.goals
      .filter(({ id }) => !known.has(id))
      .map(({ id }) => ({ goal: id, hints: task.hints, depth: task.depth - 1 }));
    if (await prove(after, [...subtasks, ...rest])) return true;
    await lacuna.restore({ state: before.state });
  }
  return false;
}

try {
  const { goals } = await lacuna.load({ file });
  for (const { id, type, content } of goals) {
    const hints = content.split(";").filter((hint) => hint.trim() !== "");
    const start = await lacuna.goals();
    let found = false;
    for (let depth = 1; depth <= MAX_DEPTH && !found; depth++)
      found = await prove(start, [{ goal: id, hints, depth }]);
    console.error(`${found ? "proved" : "gave up on"} ${type}`);
    if (!found) process.exitCode = 1;
  }
  process.stdout.write((await lacuna.text()).text);
} finally {
  await lacuna.exit();
}
