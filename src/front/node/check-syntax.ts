import { spawnSync } from "node:child_process";
import { compileFunction } from "node:vm";

/** What Node says of the text, if it is not JavaScript. Nothing is run. */
export function syntaxErrorIn(text: string, isModule: boolean): string | undefined {
  if (isModule) {
    // Node parses an ES module without linking it only from its command line.
    const options = { input: text, encoding: "utf8" } as const;
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--input-type=module", "--check"],
      options,
    );
    return status === 0 ? undefined : (/^\w*Error: .*/m.exec(stderr)?.[0] ?? stderr);
  }
  try {
    compileFunction(text);
    return undefined;
  } catch (error) {
    return String(error);
  }
}
