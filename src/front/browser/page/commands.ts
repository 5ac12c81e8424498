// The commands, and Agda's keys for them.

/** `keys` follow Ctrl+C. */
export const COMMANDS = {
  check: { keys: "l", label: "Check", help: "Check now, and turn each ? into {!  !}" },
  next: { keys: "f", label: "Next", help: "Go to the next goal" },
  previous: { keys: "b", label: "Previous", help: "Go to the previous goal" },
  give: { keys: " ", label: "Give", help: "Give: fill the goal with an expression" },
  refine: { keys: "r", label: "Refine", help: "Refine: apply an expression to new goals" },
  split: { keys: "c", label: "Split", help: "Split on variables, or on the result" },
  auto: { keys: "a", label: "Auto", help: "Search for a proof; outside a goal, in all" },
  solve: { keys: "s", label: "Solve", help: "Fill in what unification has found" },
  normalize: { keys: "n", label: "Normalize", help: "Evaluate an expression" },
  infer: { keys: "d", label: "Type", help: "Infer the type of an expression" },
  goal: { keys: ",", label: "Goal", help: "Show the goal's type and context" },
  stop: { keys: "xa", label: "Stop", help: "Stop the checker" },
} as const;

export type Command = keyof typeof COMMANDS;

export const COMMAND_NAMES = Object.keys(COMMANDS) as Command[];

/** As Emacs writes them. */
export const keysOf = (command: Command): string =>
  ["c", ...COMMANDS[command].keys].map((key) => `C-${key === " " ? "SPC" : key}`).join(" ");

const MODIFIERS = ["Control", "Shift", "Alt", "Meta"];

/** With a layout that is not Latin, a letter is known by its place on the keyboard. */
const letterOf = ({ key, code }: KeyboardEvent): string =>
  (/^[^ -~]$/.test(key) && code.startsWith("Key") ? code.slice(3) : key).toLowerCase();

/**
 * Ctrl+C copies if there is a selection, and else begins a command. The keys after it count with
 * or without Ctrl, since browsers keep some, such as Ctrl+N, for themselves.
 */
export function listenForKeys(run: (command: Command) => void, tell: (begun: boolean) => void) {
  let typed: string | null = null;
  const become = (next: string | null) => tell((typed = next) !== null);

  /** Whether the key was a part of a command. */
  function take(event: KeyboardEvent): boolean {
    const key = letterOf(event);
    if (typed === null) {
      if (key === "enter" && (event.ctrlKey || event.metaKey)) return (run("check"), true);
      const isPrefix = key === "c" && event.ctrlKey && !event.shiftKey && !event.altKey;
      if (!isPrefix || getSelection()?.toString()) return false;
      return (become(""), true);
    }
    const keys = typed + key;
    const command = COMMAND_NAMES.find((name) => COMMANDS[name].keys.startsWith(keys));
    const isWhole = command && COMMANDS[command].keys === keys;
    become(command && !isWhole ? keys : null);
    if (isWhole) run(command);
    return command !== undefined;
  }

  const onKey = (event: KeyboardEvent) => {
    if (MODIFIERS.includes(event.key) || document.querySelector("dialog[open]")) return;
    if (!take(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("keydown", onKey, { capture: true });
  for (const name of ["pointerdown", "blur"]) addEventListener(name, () => become(null));
}
