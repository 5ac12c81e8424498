// Values as short texts, for the reasons of refusals.
import type { Elimination, Head, Value } from "../language/model.ts";
import { open } from "./evaluate.ts";
import { inductiveOf, type Machine } from "./machine.ts";
import { untyped } from "./occurrence.ts";

const MOST_PARTS = 80;

const lastPart = (name: string) => name.slice(name.lastIndexOf(".", name.length - 2) + 1);

/** Gives a printer that numbers variables in the order in which it meets them. */
export function printer(machine: Machine): (value: Value) => string {
  const numbers = new Map<object, number>();
  let parts = 0;

  function nameOf(variable: object): string {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    return `x${numbers.get(variable)}`;
  }

  function operand(part: Elimination): string {
    if (part.tag === "field") {
      return `.${lastPart(inductiveOf(part.record).record?.fields[part.index]?.name ?? "?")}`;
    }
    const text = show(part);
    return text.includes(" ") ? `(${text})` : text;
  }

  const applied = (head: string, spine: readonly Elimination[]) =>
    [head, ...spine.map(operand)].join(" ");

  function show(given: Value): string {
    if (++parts > MOST_PARTS) return "…";
    const value: Head = machine.force(given);
    switch (value.tag) {
      case "rigid":
        return applied(nameOf(value.variable), value.spine);
      case "call":
        return applied(lastPart(value.constant.name), value.spine);
      case "con": {
        const { name } = inductiveOf(value.owner).constructors[value.index];
        return applied(lastPart(name), value.args);
      }
      case "lam":
      case "pi": {
        const variable = untyped(machine);
        const name = nameOf(variable);
        const binder =
          value.tag === "lam"
            ? `λ ${name}`
            : `${value.term.irrelevant ? "." : ""}(${name} : ${show(value.domain)})`;
        return `${binder} → ${show(open(value, variable.value))}`;
      }
      case "sort":
        return applied(value.universe, [value.size]);
      case "level": {
        const atoms: string[] = [];
        let constant = 0n;
        const add = (part: Value, offset: bigint): void => {
          const head = machine.force(part);
          if (head.tag !== "level")
            return void atoms.push(operand(head) + (offset ? `+${offset}` : ""));
          if (head.constant + offset > constant && (head.constant > 0n || head.atoms.length === 0))
            constant = head.constant + offset;
          head.atoms.forEach((atom, i) => add(atom, head.offsets[i] + offset));
        };
        add(value, 0n);
        if (constant > 0n || atoms.length === 0) atoms.push(String(constant));
        return atoms.join(" ⊔ ");
      }
      case "numeral":
        return String(value.value);
      case "literal":
        if (value.kind === "name") return `quote ${String(value.value).split(" ")[0]}`;
        return typeof value.value === "string" ? JSON.stringify(value.value) : String(value.value);
      case "level-type":
        return "Level";
    }
  }

  return (value) => {
    parts = 0;
    return show(value);
  };
}
