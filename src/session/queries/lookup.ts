// Questions about the names in scope.
import { DeepReader } from "../../core/eval/read-back.ts";
import { asRecordType, constructorType, extendAll, openPis } from "../../core/eval/typing.ts";
import type { Value } from "../../core/syntax/model.ts";
import { someSubterm } from "../../core/syntax/terms.ts";
import { globalHead } from "../../elaborate/application/heads.ts";
import { LocalName, type QName } from "../../scope/names/names.ts";
import { readInput } from "../goal/input.ts";
import type { Place } from "../goal/place.ts";
import { type Rewrite, rewritten } from "../goal/rewrite.ts";
import type { Meaning } from "./occurrences.ts";

export interface Typed {
  readonly name: string;
  readonly type: string;
}

interface ModuleContents {
  readonly modules: string[];
  readonly names: Typed[];
}

const HAS_NO_TYPE: readonly QName["kind"][] = ["pattern-synonym", "variable", "module"];

/** The type of a name as seen from here; null if it has none. */
function typeOf(place: Place, name: QName): Value | null {
  const global = place.checker.global(name);
  if (HAS_NO_TYPE.includes(name.kind) || ["invalid", "sort"].includes(global.definition.kind))
    return null;
  return globalHead(place.checker, place.env, global).type;
}

function listed(place: Place, names: readonly (readonly [string, QName])[], how: Rewrite): Typed[] {
  return names.flatMap(([text, name]) => {
    const type = typeOf(place, name);
    return type ? { name: text, type: place.showType(type, how) } : [];
  });
}

function unqualified({ scope }: Place): (readonly [string, QName])[] {
  return scope
    .spellings("names")
    .sort()
    .flatMap((text) => scope.names([], text).map(({ name }) => [text, name] as const));
}

function fieldsOf(place: Place, expression: string, how: Rewrite): Typed[] {
  const { machine } = place;
  const { type } = place.elaborate(readInput(place, expression).expr);
  const shape = machine.whnf(type);
  const record =
    asRecordType(machine, shape) ??
    place.refuse("NoSuchModule", `${expression} is neither a module nor a record.`);
  const { fields } = record.definition;
  const { variables } = openPis(
    machine,
    constructorType(machine, record.con, record.type),
    fields.length,
  );
  // A field's type shows the fields before it as variables.
  const printer = place.printer({ namedFirst: variables });
  const context = extendAll(place.env.context, variables);
  return fields.map(({ name }, i) => ({
    name: name.text,
    type: printer.lines(rewritten(machine, context, variables[i].type, how)),
  }));
}

/** `subject` is a module, a value of a record type, or empty for all that is in scope. */
export function moduleContents(place: Place, subject: string, how: Rewrite): ModuleContents {
  const path = subject.trim();
  return place.speculate(() => {
    if (path === "")
      return {
        modules: place.scope.spellings("modules").sort(),
        names: listed(place, unqualified(place), how),
      };
    const [module] = place.scope.modules(path.split("."));
    if (!module) return { modules: [], names: fieldsOf(place, path, how) };
    const { contents } = module;
    const names = [...contents.nameKeys]
      .sort()
      .flatMap((text) => contents.names(text).map(({ name }) => [text, name] as const));
    return { modules: [...contents.moduleKeys].sort(), names: listed(place, names, how) };
  });
}

function meaningsOf({ scope }: Place, dotted: string): QName[] {
  const path = dotted.split(".");
  return scope.names(path.slice(0, -1), path[path.length - 1]).map(({ name }) => name);
}

/** The definitions in scope whose types mention each word, and whose names hold each `"string"`. */
export function searchAbout(place: Place, query: string, how: Rewrite): Typed[] {
  const words = query.match(/\S+/g) ?? [];
  const parts = words.flatMap((word) => /^"(.*)"$/.exec(word)?.[1] ?? []);
  const topics = words
    .filter((word) => !word.startsWith('"'))
    .map((word) => {
      const meanings = meaningsOf(place, word).map(({ canonical }) => canonical);
      return meanings.length > 0
        ? meanings
        : place.refuse("NotInScope", `${word} is not in scope.`);
    });
  const isAbout = ([text, name]: readonly [string, QName]): boolean => {
    const type = parts.every((part) => text.includes(part)) && typeOf(place, name);
    if (!type) return false;
    const term = new DeepReader(place.machine, place.env.context).read(place.rewritten(type, how));
    return topics.every((topic) =>
      someSubterm(term, (part) => "global" in part && topic.includes(part.global.name.canonical)),
    );
  };
  return place.speculate(() => listed(place, unqualified(place).filter(isAbout), how));
}

interface Hover {
  readonly name: string;
  readonly kind: QName["kind"] | "bound";
  /** Of a definition, as seen from the top-level module. A bound variable has none. */
  readonly type?: string;
}

export function hoverOver(place: Place, meaning: Meaning): Hover {
  if (meaning instanceof LocalName) return { name: meaning.text, kind: "bound" };
  const [typed] = place.speculate(() => listed(place, [[meaning.text, meaning]], "as-is"));
  return { name: meaning.qualified, kind: meaning.kind, ...(typed && { type: typed.type }) };
}
