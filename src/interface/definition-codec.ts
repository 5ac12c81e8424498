// Entries and a module's facts as compact JSON data. Equal input gives equal output. Names are
// written as the numbers that the caller gives them, and solved metas as their solutions.
import type { Signature } from "../core/eval/signature.ts";
import { bug } from "../core/syntax/bug.ts";
import { builtinName } from "../core/syntax/builtins.ts";
import type { ModuleFacts } from "../core/syntax/facts.ts";
import type {
  Attributes,
  CaseTree,
  Clause,
  Definition,
  Entry,
  FunctionDefinition,
  FunctionOrigin,
  Global,
  SectionDefinition,
} from "../core/syntax/model.ts";
import type { QName } from "../scope/names/names.ts";
import { ARG_INFOS } from "../syntax/arg-info.ts";
import type { Packed } from "./stream.ts";
import { TermReader } from "./term-reader.ts";
import { TermWriter } from "./term-writer.ts";
import { type FunctionBody, readBody, writeBody } from "./tree-codec.ts";

/** The entry and then, for a function, its clauses and case tree. */
export type EncodedEntry = readonly Packed[];
export type EncodedFacts = Packed;

/** Gives each name a natural number. */
export type NumberOf = (name: QName) => number;
export type NameOf = (number: number) => QName;

export function encodeEntry(entry: Entry, numberOf: NumberOf): EncodedEntry {
  const { definition } = entry;
  const head = encodeHead(entry, numberOf);
  if (definition.kind !== "function") return [head];
  return [head, encodeBody(definition, numberOf)];
}

/** All of an entry but the clauses and case tree of a function. */
export function encodeHead(entry: Entry, numberOf: NumberOf): Packed {
  const { type, info, definition, attributes } = entry;
  const out = new TermWriter(numberOf);
  out.term(type);
  out.number(info.id);
  writeDefinition(out, definition);
  writeAttributes(out, attributes);
  return out.finish();
}

export function encodeBody(body: FunctionBody, numberOf: NumberOf): Packed {
  const out = new TermWriter(numberOf);
  writeBody(out, body);
  return out.finish();
}

export function decodeEntry(data: EncodedEntry, nameOf: NameOf, signature: Signature): Entry {
  const input = new TermReader(data[0], nameOf, signature);
  const decodeBody = () => readBody(new TermReader(data[1], nameOf, signature));
  return {
    type: input.term(),
    info: ARG_INFOS[input.number()],
    definition: readDefinition(input, decodeBody),
    attributes: readAttributes(input),
  };
}

/** Decodes its clauses and tree when they are first read. They are no own property, so never spread it. */
class StoredFunction implements FunctionDefinition {
  readonly kind = "function";
  private decoded: FunctionBody | null = null;

  constructor(
    readonly origin: FunctionOrigin,
    readonly complete: boolean,
    readonly reduces: boolean,
    readonly primitive: string | null,
    private readonly decode: () => FunctionBody,
  ) {}

  get clauses(): readonly Clause[] {
    return (this.decoded ??= this.decode()).clauses;
  }

  get tree(): CaseTree | null {
    return (this.decoded ??= this.decode()).tree;
  }
}

function writeGlobals(out: TermWriter, globals: readonly Global[]): void {
  out.list(globals, (global) => out.name(global.name));
}

/** Fields that hold names or terms are written in the stream, and the others as JSON. */
function writeDefinition(out: TermWriter, definition: Definition): void {
  out.text(definition.kind);
  switch (definition.kind) {
    case "function":
      writeOrigin(out, definition.origin);
      out.flag(definition.complete);
      out.flag(definition.reduces);
      return out.optional(definition.primitive, (name) => out.text(name));
    case "data": {
      const { constructors, ...plain } = definition;
      writePlain(out, plain);
      return out.optional(constructors, (globals) => writeGlobals(out, globals));
    }
    case "record": {
      const { con, fields, ...plain } = definition;
      writePlain(out, plain);
      out.optional(con, (global) => out.name(global.name));
      return writeGlobals(out, fields);
    }
    case "constructor":
      out.name(definition.owner.name);
      out.number(definition.parameterCount);
      out.infos(definition.infos);
      return out.list(definition.forced, (forced) => out.flag(forced));
    case "projection":
      out.name(definition.owner.name);
      out.number(definition.parameterCount);
      return out.number(definition.index);
    case "section":
      out.number(definition.size);
      out.flag(definition.refined);
      out.list(definition.inHeader, ({ module, after }) => {
        out.name(module);
        out.number(after);
      });
      return out.optional(definition.application, ({ telescope, target, args, infos }) => {
        out.telescope(telescope);
        out.name(target);
        out.terms(args);
        out.infos(infos);
      });
    case "alias":
      return bug("an alias is never stored");
    case "postulate":
    case "primitive":
    case "level":
    case "sort":
    case "variable":
    case "invalid":
      return writePlain(out, definition);
  }
}

type Plain<Kind, Without extends string = never> = Omit<Definition & { kind: Kind }, Without>;

function readDefinition(input: TermReader, decodeBody: () => FunctionBody): Definition {
  const kind = input.text();
  const readGlobals = () => input.list(() => input.global());
  switch (kind) {
    case "function": {
      const origin = readOrigin(input);
      const [complete, reduces] = [input.flag(), input.flag()];
      const primitive = input.optional(() => input.text());
      return new StoredFunction(origin, complete, reduces, primitive, decodeBody);
    }
    case "data":
      return {
        ...readPlain<Plain<"data", "constructors">>(input),
        constructors: input.optional(readGlobals),
      };
    case "record":
      return {
        ...readPlain<Plain<"record", "con" | "fields">>(input),
        con: input.optional(() => input.global()),
        fields: readGlobals(),
      };
    case "constructor":
      return {
        kind,
        owner: input.global(),
        parameterCount: input.number(),
        infos: input.infos(),
        forced: input.list(() => input.flag()),
      };
    case "projection":
      return { kind, owner: input.global(), parameterCount: input.number(), index: input.number() };
    case "section":
      return readSection(input);
    default:
      return readPlain<Definition>(input);
  }
}

function readSection(input: TermReader): SectionDefinition {
  return {
    kind: "section",
    size: input.number(),
    refined: input.flag(),
    inHeader: input.list(() => ({ module: input.name(), after: input.number() })),
    application: input.optional(() => ({
      telescope: input.telescope(),
      target: input.name(),
      args: input.terms(),
      infos: input.infos(),
    })),
  };
}

type PlainValue = string | number | boolean | null | undefined | readonly (string | number)[];

/** Its type refuses a field that holds a name or a term, so a new one cannot be lost unseen. */
function writePlain(out: TermWriter, fields: Readonly<Record<string, PlainValue>>): void {
  const keys = Object.keys(fields).sort();
  out.text(keys.length === 0 ? "{}" : JSON.stringify(fields, keys));
}

function readPlain<T>(input: TermReader): T {
  return JSON.parse(input.text()) as T;
}

function writeOrigin(out: TermWriter, origin: FunctionOrigin): void {
  out.text(origin.kind);
  if (origin.kind === "with") {
    out.term(origin.call);
    for (const count of [origin.arity, origin.first, origin.count]) out.number(count);
  } else if (origin.kind !== "declared") out.number(origin.captured);
}

function readOrigin(input: TermReader): FunctionOrigin {
  const kind = input.text();
  switch (kind) {
    case "with": {
      const call = input.term();
      return { kind, call, arity: input.number(), first: input.number(), count: input.number() };
    }
    case "lambda":
    case "absurd-lambda":
    case "sharp":
      return { kind, captured: input.number() };
    default:
      return { kind: "declared" };
  }
}

function writeAttributes(out: TermWriter, { abstractIn, unfolds, ...plain }: Attributes): void {
  writePlain(out, plain);
  out.optional(abstractIn, (name) => out.name(name));
  out.optional(unfolds, (names) => out.list(names, (name) => out.name(name)));
}

function readAttributes(input: TermReader): Attributes {
  const plain = readPlain<Attributes>(input);
  const abstractIn = input.optional(() => input.name());
  const unfolds = input.optional(() => input.list(() => input.name()));
  return { ...plain, ...(abstractIn && { abstractIn }), ...(unfolds && { unfolds }) };
}

export function encodeFacts(facts: ModuleFacts, numberOf: NumberOf): EncodedFacts {
  const out = new TermWriter(numberOf);
  out.list(facts.builtins, ({ builtin, name }) => {
    out.text(builtin);
    out.name(name);
  });
  out.list(facts.rewriteRules, ({ head, rule }) => {
    out.name(head);
    out.name(rule);
  });
  out.list(facts.foreign, ({ backend, name, text }) => {
    out.text(backend);
    out.optional(name, (each) => out.name(each));
    out.text(text);
  });
  return out.finish();
}

export function decodeFacts(data: EncodedFacts, nameOf: NameOf, signature: Signature): ModuleFacts {
  const input = new TermReader(data, nameOf, signature);
  return {
    builtins: input.list(() => ({ builtin: builtinName(input.text()), name: input.name() })),
    rewriteRules: input.list(() => ({ head: input.name(), rule: input.name() })),

    foreign: input.list(() => ({
      backend: input.text(),
      name: input.optional(() => input.name()),
      text: input.text(),
    })),
  };
}
