// Converts between the values of compiled programs and those that foreign code expects.
import { type Curried, type Data, delay, erased, fail, force, itemsOf, listOf } from "./values.ts";

export interface Codec {
  /** To foreign code. */
  out(value: unknown): unknown;
  /** From it. */
  in(value: unknown): unknown;
}

type Convert = (value: unknown) => unknown;

export const toForeign = (codec: Codec, value: unknown): unknown => codec.out(value);
export const fromForeign = (codec: Codec, value: unknown): unknown => codec.in(value);

export const same: Codec = { out: (value) => value, in: (value) => value };
export const absent: Codec = { out: () => null, in: () => erased };

/** Makes the codec of a container once for each codec of its contents, so that equal types have the same. */
function container(make: (held: Codec) => Codec): (held: Codec) => Codec {
  const made = new WeakMap<Codec, Codec>();
  return (held) => {
    let codec = made.get(held);
    if (!codec) made.set(held, (codec = make(held)));
    return codec;
  };
}

/** The codec of a container that is converted in the same way in both directions. */
const symmetric = (map: (value: unknown, convert: Convert) => unknown) =>
  container((held) =>
    held === same
      ? same
      : { out: (value) => map(value, held.out), in: (value) => map(value, held.in) },
  );

export function fn(argument: Codec, result: Codec): Codec {
  return {
    out: (f) => (x: unknown) => result.out((f as Curried)(argument.in(x))),
    in: (f) => (x: unknown) => result.in((f as Curried)(argument.out(x))),
  };
}

export const list = container((item) => ({
  out: (value) => itemsOf(value as Data).map((each) => item.out(each)),
  in: (value) =>
    Array.isArray(value)
      ? listOf(value.map((each) => item.in(each)))
      : fail(`A list must be an array, and this is ${typeof value}.`),
}));

/** `∞ A` is an object with the method `flat`. */
export const delayed = container((held) => ({
  out: (value) => ({ flat: () => held.out(force((value as Data)._0)) }),
  in: (value) => ({ _0: delay(() => held.in((value as { flat(): unknown }).flat())) }),
}));

/** A field that may be a thunk. */
export const lazily = (held: Codec): Codec => ({
  out: (value) => held.out(force(value)),
  in: (value) => delay(() => held.in(value)),
});

export const promised = symmetric((value, convert) =>
  value instanceof Promise ? value.then(convert) : value,
);

/** Libraries differ on what an action is: it passes its result to a callback, returns it, or promises it. */
export const action = symmetric((value, convert) => {
  const eventually = (result: unknown) =>
    result instanceof Promise ? result.then(convert) : convert(result);
  if (typeof value !== "function") return eventually(value);
  if (value.length === 0) return (done?: Convert) => eventually(value(done));
  return (done: Convert) => value((result: unknown) => done(convert(result)));
});

type Constructor = readonly [
  name: string,
  tag: number | null,
  fields: readonly (readonly [key: string, codec: Codec])[],
];
type Visitor = Readonly<Record<string, (...args: unknown[]) => unknown>>;
type Visit = (value: unknown, visitor: Visitor) => unknown;

/** A foreign value calls the member of the visitor that is named after its constructor. */
export const visit: Visit = (value, visitor) => {
  if (typeof value === "function") return value(visitor);
  // A record may be an object that holds that function under the name of its constructor.
  const names = Object.keys(visitor);
  const held = (value as Data | null)?.[names[0]];
  return typeof held === "function"
    ? held(visitor)
    : fail(
        `A value made by ${names.join(" or ")} was expected, and this is ${value === null ? "null" : typeof value}.`,
      );
};

/** Shows the values that `visit` takes apart as compiled programs have them. */
export function view(visit: Visit, constructors: readonly Constructor[]): Convert {
  const builder =
    ([, tag, fields]: Constructor) =>
    (...args: unknown[]) => {
      const data: Record<string, unknown> = tag === null ? {} : { tag };
      fields.forEach(([key, codec], i) => (data[key] = codec.in(args[i])));
      return data;
    };
  const visitor = Object.fromEntries(constructors.map((each) => [each[0], builder(each)]));
  return (value) => visit(value, visitor);
}

function dataCodec(isRecord: boolean, describe: () => readonly Constructor[]): Codec {
  // A type's constructors mention the type, so they are described on first use.
  let constructors: readonly Constructor[] | undefined;
  let read: Convert | undefined;
  /** A value that comes back as it went out is not converted again. */
  const originals = new WeakMap<object, Data>();
  return {
    out(value) {
      const data = force(value) as Data;
      constructors ??= describe();
      const [name, , fields] = constructors.find(([, tag]) => tag === data.tag) ?? constructors[0];
      const foreign = (visitor: Visitor) =>
        visitor[name](...fields.map(([key, codec]) => codec.out(data[key])));
      originals.set(foreign, data);
      return isRecord ? Object.defineProperty(foreign, name, { value: foreign }) : foreign;
    },
    in: (value) =>
      originals.get(value as object) ??
      (read ??= view(visit, (constructors ??= describe())))(value),
  };
}

type Family = (parameters: readonly Codec[]) => Codec;

/** `describe` is curried: it takes a dummy, and then a codec for each parameter that is a type. */
export function family(isRecord: boolean, describe: Curried): Family {
  interface Made {
    readonly next: WeakMap<Codec, Made>;
    codec?: Codec;
  }
  const root: Made = { next: new WeakMap() };
  return (parameters) => {
    let made = root;
    for (const parameter of parameters) {
      const next = made.next.get(parameter) ?? { next: new WeakMap() };
      made.next.set(parameter, next);
      made = next;
    }
    const described = () =>
      parameters.reduce((f, each) => (f as Curried)(each), describe(null)) as Constructor[];
    return (made.codec ??= dataCodec(isRecord, described));
  };
}

export const instance = (family: Family, ...parameters: Codec[]): Codec => family(parameters);
