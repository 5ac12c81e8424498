// The tokens and the concrete tree of a file outweigh all that is made of them, and a batch run has no
// use for them once they are parsed and scoped.
import type { Source } from "../source.ts";
import { type ParsedModule, parseModule } from "./parse.ts";

/** Parses again if it is asked for what it has forgotten. */
export interface ForgetfulModule extends ParsedModule {
  forget(part: "tokens" | "tree"): void;
}

export function parseForgetfully(source: Source): ForgetfulModule {
  const { tokens, skimmed, comments, body, ...rest } = parseModule(source);
  let lexed: Pick<ParsedModule, "tokens" | "skimmed" | "comments"> | null = {
    tokens,
    skimmed,
    comments,
  };
  let tree: Pick<ParsedModule, "body"> | null = { body };
  return {
    ...rest,
    get tokens() {
      return (lexed ??= parseModule(source)).tokens;
    },
    get skimmed() {
      return (lexed ??= parseModule(source)).skimmed;
    },
    get comments() {
      return (lexed ??= parseModule(source)).comments;
    },
    get body() {
      return (tree ??= parseModule(source)).body;
    },
    forget(part) {
      if (part === "tokens") lexed = null;
      else tree = null;
    },
  };
}
