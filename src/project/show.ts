// Values as text, in prefix form.
import type { Term, Value } from "../core/model.ts";
import { DeepReader } from "../core/read-back.ts";
import type { Checker } from "../elaborate/checker.ts";
import type { Environment } from "../elaborate/environment.ts";
import type { Variable } from "../core/model.ts";

class Lenient extends DeepReader {
  protected override readVariable(variable: Variable): Term {
    return { tag: "ambient", variable };
  }
}

function show(term: Term): string {
  const applied = (head: string, args: readonly string[]) =>
    args.length > 0 ? `(${head} ${args.join(" ")})` : head;
  switch (term.tag) {
    case "ambient":
      return term.variable.binder.name;
    case "global":
      return term.global.name.text;
    case "field":
      return `.${term.global.name.text}`;
    case "con":
      return applied(term.global.name.text, term.args.map(show));
    case "app":
      return applied(
        show(term.head),
        term.args.map((arg, i) =>
          term.infos[i].hiding === "visible" ? show(arg) : `{${show(arg)}}`,
        ),
      );
    case "lam":
      return `(λ ${term.binder.name} → ${show(term.body)})`;
    case "pi": {
      const [open, close] = term.binder.info.hiding === "visible" ? "()" : "{}";
      return `(${open}${term.binder.name} : ${show(term.domain)}${close} → ${show(term.body)})`;
    }
    case "sort":
      return applied(term.kind, [show(term.level)]);
    case "level":
      return [
        term.constant,
        ...term.atoms.map((atom, i) => `${show(atom)}+${term.offsets[i]}`),
      ].join("⊔");
    case "meta":
      return `_${term.meta.hint}_${term.meta.id}`;
    case "shift":
    case "shared":
      return show(term.body);
    case "nat":
    case "literal":
      return String(term.value);
    default:
      return "_";
  }
}

export function showValue(checker: Checker, env: Environment, value: Value): string {
  return show(new Lenient(checker.machine, env.context).read(value));
}
