// The signature of a function that would solve a goal when applied to given arguments.
import type { Value } from "../../core/syntax/model.ts";
import type { QName } from "../../scope/names/names.ts";
import { Scope } from "../../scope/names/scope.ts";
import { itemsOf } from "../../syntax/concrete.ts";
import { parseExpression } from "../../syntax/grammar/parse.ts";
import { Refusal } from "../document/refusal.ts";
import { readInput } from "../goal/input.ts";
import { type GoalPlace, Place } from "../goal/place.ts";
import type { Rewrite } from "../goal/rewrite.ts";
import { type Given, HelperType } from "../helper/helper-type.ts";
import { homeOf } from "../helper/home.ts";

/** A type as text, and how many metas reading it leaves unsolved: `Infinity` if it is refused. */
interface Attempt {
  readonly text: string;
  readonly unsolved: number;
}

function attemptOf(place: Place, text: string): Attempt {
  const { metas } = place.checker.store;
  const known = metas.length;
  const unsolved = place.attempt(() => {
    place.elaborate(readInput(place, text).expr);
    return metas.slice(known).filter(({ solution }) => !solution).length;
  });
  return { text, unsolved: unsolved instanceof Refusal ? Infinity : unsolved };
}

/** Shows as few hidden arguments as leave the fewest metas. `print` asks which to show. */
function withNeededArguments(
  place: Place,
  print: (reveals: (name: QName, label: string) => boolean) => string,
): Attempt {
  const [met, shown] = [new Set<string>(), new Set<string>()];
  const attempt = () =>
    attemptOf(
      place,
      print((name, label) => {
        const key = `${name.qualified} ${label}`;
        met.add(key);
        return shown.has(key);
      }),
    );
  let best = attempt();
  for (const key of met) {
    if (best.unsolved === 0) break;
    shown.add(key);
    const next = attempt();
    if (next.unsolved < best.unsolved) best = next;
    else shown.delete(key);
  }
  // A later one may have made an earlier one needless, as a type does its level.
  for (const key of [...shown]) {
    shown.delete(key);
    const next = attempt();
    if (next.unsolved <= best.unsolved) best = next;
    else shown.add(key);
  }
  return best;
}

function typeText(
  place: GoalPlace,
  how: Rewrite,
  args: readonly Given[],
  abstracts: (arg: Given) => boolean,
): Attempt {
  const closed = new HelperType(place, how, new Set(), args, abstracts).valueIn(place.scope, []);
  const { scope, shared } = homeOf(place, closed);
  const names = new Map([...place.names].filter(([variable]) => shared.has(variable)));
  // The helper's binders may hide the parameters that it takes anew.
  const bare = new Scope(scope.frame, scope.time, null);
  const type: Value = new HelperType(place, how, shared, args, abstracts).valueIn(
    bare,
    names.values(),
  );
  const home = new Place(place.document, { ...place.goal, env: { ...place.env, scope } });
  return withNeededArguments(home, (reveals) => {
    const options = { names, namedFirst: [], context: undefined, forSource: true, reveals };
    return place.printer(options, { ...place.env, scope: bare }).print(type);
  });
}

/**
 * `application` is `name e₁ … eₙ`. The type abstracts over each `eᵢ` that leaves it well typed, and
 * takes the other variables that it needs as hidden arguments. It is read back to see that it checks.
 */
export function helperSignature(place: GoalPlace, application: string, how: Rewrite): string {
  const { source, expr, diagnostics } = parseExpression(application.trim());
  const [head, ...written] = itemsOf(expr);
  if (diagnostics.length > 0 || head.kind !== "name") {
    place.refuse(
      "Interaction.ExpectedApplication",
      "Write the helper's name and then its arguments.",
    );
  }
  return place.speculate(() => {
    const args = written.map((arg): Given => {
      const { hiding, label, inner } =
        arg.kind === "braces" ? arg : { hiding: "visible" as const, label: null, inner: arg };
      const { expr: given } = readInput(place, source.slice((inner ?? arg).span));
      const name = label ?? (given.kind === "local" ? given.name.text : null);
      const local = given.kind === "local" && place.locals.find(({ key }) => key === given.name);
      const { value, type } = local || place.elaborate(given);
      return { hiding, name, value, type };
    });
    const bestFor = (rewrite: Rewrite): Attempt => {
      const whole = typeText(place, rewrite, args, () => true);
      if (whole.unsolved === 0) return whole;
      const abstracted = new Set<Given>();
      const attempt = () => typeText(place, rewrite, args, (arg) => abstracted.has(arg));
      let best = attempt();
      for (const arg of args) {
        abstracted.add(arg);
        const next = attempt();
        if (next.unsolved <= best.unsolved) best = next;
        else abstracted.delete(arg);
      }
      return best;
    };
    const asked = bestFor(how);
    // Evaluation can expose what has no name here, such as the function that a `with` makes.
    const folded = asked.unsolved > 0 && how !== "as-is" ? bestFor("as-is") : asked;
    return `${head.name.text} : ${(folded.unsolved < asked.unsolved ? folded : asked).text}`;
  });
}
