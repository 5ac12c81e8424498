// The grammar of requests in Agda's own interaction protocol.
import P from "parsimmon";

export type RewriteMode = "AsIs" | "Instantiated" | "HeadNormal" | "Simplified" | "Normalised";
export type ComputeMode = "DefaultCompute" | "HeadCompute" | "IgnoreAbstract" | "UseShowInstance";

/** The arguments of a command. Each command sets those that `COMMANDS` lists for it. */
interface Arguments {
  readonly goal: number;
  /** The position in the client's text at which the goal's input starts, if the client says. */
  readonly start: number | null;
  readonly text: string;
  readonly path: string;
  readonly flags: readonly string[];
  readonly rewrite: RewriteMode;
  readonly compute: ComputeMode;
  readonly on: boolean;
  /** A back end, `WithForce` or `Keep`, and their kin. */
  readonly word: string;
}

const GOAL = ["goal", "start", "text"] as const;

const COMMANDS = {
  Cmd_load: ["path", "flags"],
  Cmd_load_no_metas: ["path"],
  Cmd_compile: ["word", "path", "flags"],
  Cmd_backend_top: ["word", "text"],
  Cmd_backend_hole: [...GOAL, "word", "text"],
  Cmd_metas: ["rewrite"],
  Cmd_constraints: ["rewrite"],
  Cmd_give: ["word", ...GOAL],
  Cmd_refine: GOAL,
  Cmd_elaborate_give: ["rewrite", ...GOAL],
  Cmd_intro: ["on", ...GOAL],
  Cmd_refine_or_intro: ["on", ...GOAL],
  Cmd_make_case: GOAL,
  Cmd_solveAll: ["rewrite"],
  Cmd_solveOne: ["rewrite", ...GOAL],
  Cmd_autoOne: ["rewrite", ...GOAL],
  Cmd_autoAll: ["rewrite"],
  Cmd_goal_type: ["rewrite", ...GOAL],
  Cmd_context: ["rewrite", ...GOAL],
  Cmd_goal_type_context: ["rewrite", ...GOAL],
  Cmd_goal_type_context_infer: ["rewrite", ...GOAL],
  Cmd_goal_type_context_check: ["rewrite", ...GOAL],
  Cmd_infer: ["rewrite", ...GOAL],
  Cmd_infer_toplevel: ["rewrite", "text"],
  Cmd_compute: ["compute", ...GOAL],
  Cmd_compute_toplevel: ["compute", "text"],
  Cmd_helper_function: ["rewrite", ...GOAL],
  Cmd_show_module_contents: ["rewrite", ...GOAL],
  Cmd_show_module_contents_toplevel: ["rewrite", "text"],
  Cmd_search_about_toplevel: ["rewrite", "text"],
  Cmd_why_in_scope: GOAL,
  Cmd_why_in_scope_toplevel: ["text"],
  Cmd_load_highlighting_info: ["path"],
  Cmd_tokenHighlighting: ["path", "word"],
  Cmd_highlight: GOAL,
  ShowImplicitArgs: ["on"],
  ToggleImplicitArgs: [],
  ShowIrrelevantArgs: ["on"],
  ToggleIrrelevantArgs: [],
  Cmd_show_version: [],
  Cmd_abort: [],
  Cmd_exit: [],
} as const satisfies Record<string, readonly (keyof Arguments)[]>;

export type CommandName = keyof typeof COMMANDS;
export type ArgumentsOf<Name extends CommandName> = Pick<
  Arguments,
  (typeof COMMANDS)[Name][number]
>;

export interface IotcmRequest {
  readonly file: string;
  readonly highlights: boolean;
  readonly name: CommandName;
  readonly args: Partial<Arguments>;
}

const CONTROL_NAMES = `NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4
  NAK SYN ETB CAN EM SUB ESC FS GS RS US SP`.split(/\s+/);
const LETTER_ESCAPES = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

function haskellString(): P.Parser<string> {
  const numeric = (digits: RegExp, base: number) =>
    P.regexp(digits, 1)
      .map((text) => parseInt(text, base))
      .assert((code) => code <= 0x10ffff, "a code point")
      .map((code) => String.fromCodePoint(code));
  const escape = P.alt(
    P.oneOf("\\\"'"),
    P.regexp(/&|\s+\\/).result(""),
    numeric(/(\d+)/, 10),
    numeric(/x([\da-fA-F]+)/, 16),
    numeric(/o([0-7]+)/, 8),
    P.regexp(/\^([@-_])/, 1).map((letter) => String.fromCharCode(letter.charCodeAt(0) - 64)),
    P.string("DEL").result("\x7f"),
    // `SOH` comes before `SO` in the list, as the longest match demands.
    ...CONTROL_NAMES.map((name, code) => P.string(name).result(String.fromCharCode(code))),
    ...Object.entries(LETTER_ESCAPES).map(([letter, meaning]) => P.string(letter).result(meaning)),
  );
  const piece = P.regexp(/[^"\\]+/).or(P.string("\\").then(escape));
  return piece.many().tie().trim(P.string('"'));
}

function requestGrammar(): P.Parser<IotcmRequest> {
  const token = <T>(parser: P.Parser<T>) => parser.skip(P.optWhitespace);
  const symbol = (text: string) => token(P.string(text));
  /** Any value may stand in parentheses. */
  const value = <T>(parser: P.Parser<T>): P.Parser<T> => {
    const wrapped: P.Parser<T> = P.lazy(() => parser.or(wrapped.wrap(symbol("("), symbol(")"))));
    return wrapped;
  };
  const word = token(P.regexp(/[A-Za-z]\w*/));
  const oneOf = <T extends string>(...words: T[]) =>
    value(
      word.assert((found) => words.some((each) => each === found), words.join(" or ")),
    ) as P.Parser<T>;
  const list = <T>(item: P.Parser<T>) =>
    value(item.sepBy(symbol(",")).wrap(symbol("["), symbol("]")));
  const string = value(token(haskellString()));
  const number = value(token(P.regexp(/-?\d+/)).map(Number));
  const unit = symbol("(").then(symbol(")"));

  // Clients disagree on how to count, so a range is never held against the file.
  const position = value(oneOf("Pn").then(unit).then(number).skip(number.times(2)));
  const interval = value(oneOf("Interval").then(unit.atMost(1)).then(position).skip(position));
  const rangeFile = value(
    oneOf("Nothing").or(oneOf("Just").then(value(oneOf("mkAbsolute").then(string)))),
  );
  const intervals = oneOf("intervalsToRange").then(rangeFile).then(list(interval));

  const parsers: { [Key in keyof Arguments]: P.Parser<Arguments[Key]> } = {
    goal: number,
    start: value(
      oneOf("noRange")
        .result(null)
        .or(intervals.map((starts) => starts.at(0) ?? null)),
    ),
    text: string,
    path: string,
    flags: list(string),
    // Which commands take one differs between versions, so it may always be left out.
    rewrite: oneOf<RewriteMode>(
      "AsIs",
      "Instantiated",
      "HeadNormal",
      "Simplified",
      "Normalised",
    ).fallback("AsIs"),
    compute: oneOf("DefaultCompute", "HeadCompute", "IgnoreAbstract", "UseShowInstance"),
    on: oneOf("True", "False").map((found) => found === "True"),
    word: value(word),
  };
  const command = word
    .assert((name) => Object.hasOwn(COMMANDS, name), "a command")
    .chain((found) => {
      const name = found as CommandName;
      const fields = COMMANDS[name].map((key) =>
        (parsers[key] as P.Parser<unknown>).map((given) => [key, given]),
      );
      return P.seq(P.of([]), ...fields).map(([, ...entries]) => ({
        name,
        args: Object.fromEntries(entries),
      }));
    });
  const level = oneOf("None", "NonInteractive", "Interactive").skip(oneOf("Direct", "Indirect"));
  const request = P.seq(oneOf("IOTCM").then(string), level, value(command));
  return P.optWhitespace
    .then(value(request))
    .map(([file, highlighting, rest]) => ({ file, highlights: highlighting !== "None", ...rest }));
}

const grammar = requestGrammar();

/** Null if the line is no request. */
export function parseIotcm(line: string): IotcmRequest | null {
  const parsed = grammar.parse(line);
  return parsed.status ? parsed.value : null;
}
