// The promises that polarity annotations make, and that are checked when their block ends.
import type { Span } from "../../syntax/span.ts";
import type { Breach } from "../../totality/annotations.ts";
import type { Checker } from "./checker.ts";
import type { Environment } from "./environment.ts";
import { abandon } from "./recovery.ts";

/**
 * Requires `breach` to find nothing, now and once the metas are solved. A term that is stored
 * nowhere, such as the parameter of a constructor, must keep its promises too.
 */
export function requirePromise(
  checker: Checker,
  env: Environment,
  span: Span,
  breach: () => Breach | null,
): void {
  const check = () => {
    const found = breach();
    if (found) abandon(env, span, { code: "VariableIsOfUnusablePolarity", ...found });
  };
  check();
  checker.output.append(checker.block.promises, check);
}
