// What each `BUILTIN` pragma demands of the name that it binds. Types are in the notation of
// `describe.ts`.
import type { BuiltinName } from "../../core/syntax/builtins.ts";
import type { LanguageOptions } from "../../syntax/language-options.ts";

/** Equations between terms over the variables `k m n j`, where `f` is the function in question. */
type Equations = readonly (readonly [left: string, right: string])[];

export interface Typing {
  readonly type: string;
  /** The type that will do instead when the data type has one parameter and no level. */
  readonly monomorphic?: string;
}

export type Builtin =
  | { readonly kind: "postulate"; readonly type: string }
  /** Its constructors are bound by pragmas of their own. */
  | ({ readonly kind: "data"; readonly size: number } & Typing)
  | ({ readonly kind: "constructor"; readonly owner: BuiltinName } & Typing)
  /** Binding the type binds its constructors, listed by their numbers of arguments. */
  | {
      readonly kind: "container";
      readonly constructors: readonly (readonly [builtin: BuiltinName, type: string])[];
      readonly parameterised: boolean;
    }
  /** One of the `definitions` must hold, so that the primitive computes the same function. */
  | { readonly kind: "arithmetic"; readonly type: string; readonly definitions: Equations[] };

const postulate = (type: string): Builtin => ({ kind: "postulate", type });

type Entries = (readonly [string, Builtin])[];

/** A data type in `Set`, with the types of the arguments of each constructor. */
function data(
  name: BuiltinName,
  constructors: Readonly<Record<string, readonly string[]>>,
): Entries {
  const entries = Object.entries(constructors);
  return [
    [name, { kind: "data", type: "Set", size: entries.length }],
    ...entries.map(([con, args]): Entries[number] => [
      con,
      { kind: "constructor", owner: name, type: [...args, name].join(" → ") },
    ]),
  ];
}

export const POLYMORPHIC = "{a : LEVEL} → Set a → Set a";
const ANY = "{a : LEVEL} {A : Set a} →";

function wrapper(name: BuiltinName, con: string, tag: string): Entries {
  return [
    [name, { kind: "data", type: POLYMORPHIC, monomorphic: "Set → Set", size: 1 }],
    [
      con,
      {
        kind: "constructor",
        owner: name,
        type: `${ANY} ${tag} → A → ${name} {a} A`,
        monomorphic: `{A : Set} → ${tag} → A → ${name} A`,
      },
    ],
  ];
}

const arithmetic = (result: string, arity: number, ...definitions: Equations[]): Builtin => ({
  kind: "arithmetic",
  type: `${"NATURAL → ".repeat(arity)}${result}`,
  definitions,
});

const NATURALS: Entries = [
  [
    "NATURAL",
    {
      kind: "container",
      parameterised: false,
      constructors: [
        ["ZERO", "NATURAL"],
        ["SUC", "NATURAL → NATURAL"],
      ],
    },
  ],
  [
    "NATPLUS",
    arithmetic(
      "NATURAL",
      2,
      [
        ["f ZERO m", "m"],
        ["f (SUC n) m", "SUC (f n m)"],
      ],
      [
        ["f n ZERO", "n"],
        ["f n (SUC m)", "SUC (f n m)"],
      ],
    ),
  ],
  [
    "NATMINUS",
    arithmetic("NATURAL", 2, [
      ["f ZERO ZERO", "ZERO"],
      ["f ZERO (SUC m)", "ZERO"],
      ["f (SUC n) ZERO", "SUC n"],
      ["f (SUC n) (SUC m)", "f n m"],
    ]),
  ],
  [
    "NATTIMES",
    arithmetic(
      "NATURAL",
      2,
      [
        ["f ZERO m", "ZERO"],
        ["f (SUC n) m", "NATPLUS m (f n m)"],
      ],
      [
        ["f ZERO m", "ZERO"],
        ["f (SUC n) m", "NATPLUS (f n m) m"],
      ],
      [
        ["f n ZERO", "ZERO"],
        ["f n (SUC m)", "NATPLUS n (f n m)"],
      ],
      [
        ["f n ZERO", "ZERO"],
        ["f n (SUC m)", "NATPLUS (f n m) n"],
      ],
    ),
  ],
  [
    "NATEQUALS",
    arithmetic("BOOL", 2, [
      ["f ZERO ZERO", "TRUE"],
      ["f ZERO (SUC m)", "FALSE"],
      ["f (SUC n) ZERO", "FALSE"],
      ["f (SUC n) (SUC m)", "f n m"],
    ]),
  ],
  [
    "NATLESS",
    arithmetic("BOOL", 2, [
      ["f n ZERO", "FALSE"],
      ["f ZERO (SUC m)", "TRUE"],
      ["f (SUC n) (SUC m)", "f n m"],
    ]),
  ],
  [
    "NATDIVSUCAUX",
    arithmetic("NATURAL", 4, [
      ["f k m ZERO j", "k"],
      ["f k m (SUC n) ZERO", "f (SUC k) m n m"],
      ["f k m (SUC n) (SUC j)", "f k m n j"],
    ]),
  ],
  [
    "NATMODSUCAUX",
    arithmetic("NATURAL", 4, [
      ["f k m ZERO j", "k"],
      ["f k m (SUC n) ZERO", "f ZERO m n m"],
      ["f k m (SUC n) (SUC j)", "f (SUC k) m n j"],
    ]),
  ],
];

const BASICS: Entries = [
  ...["CHAR", "STRING", "FLOAT", "WORD64", "QNAME", "AGDAMETA"].map(
    (name) => [name, postulate("Set")] as const,
  ),
  ["LEVELZERO", postulate("LEVEL")],
  ["LEVELSUC", postulate("LEVEL → LEVEL")],
  ["LEVELMAX", postulate("LEVEL → LEVEL → LEVEL")],
  ["INFINITY", postulate(POLYMORPHIC)],
  ["SHARP", postulate(`${ANY} A → INFINITY {a} A`)],
  ["FLAT", postulate(`${ANY} INFINITY {a} A → A`)],
  ...data("BOOL", { FALSE: [], TRUE: [] }),
  ...data("INTEGER", { INTEGERPOS: ["NATURAL"], INTEGERNEGSUC: ["NATURAL"] }),
  [
    "LIST",
    {
      kind: "container",
      parameterised: true,
      constructors: [
        ["NIL", "LIST {a} A"],
        ["CONS", "A → LIST {a} A → LIST {a} A"],
      ],
    },
  ],
  [
    "MAYBE",
    {
      kind: "container",
      parameterised: true,
      constructors: [
        ["NOTHING", "MAYBE {a} A"],
        ["JUST", "A → MAYBE {a} A"],
      ],
    },
  ],
];

const TERM = "AGDATERM";
const ARGS = `LIST (ARG ${TERM})`;
const PATTERNS = "LIST (ARG AGDAPATTERN)";
const TELESCOPE = `LIST (STRING × ARG ${TERM})`;
const MESSAGE = "LIST AGDAERRORPART";

const REFLECTED_SYNTAX: Entries = [
  ...data("ASSOC", { ASSOCLEFT: [], ASSOCRIGHT: [], ASSOCNON: [] }),
  ...data("PRECEDENCE", { PRECRELATED: ["FLOAT"], PRECUNRELATED: [] }),
  ...data("FIXITY", { FIXITYFIXITY: ["ASSOC", "PRECEDENCE"] }),
  ...data("HIDING", { VISIBLE: [], HIDDEN: [], INSTANCE: [] }),
  ...data("RELEVANCE", { RELEVANT: [], IRRELEVANT: [] }),
  ...data("QUANTITY", { "QUANTITY-0": [], "QUANTITY-ω": [] }),
  ...data("MODALITY", { "MODALITY-CONSTRUCTOR": ["RELEVANCE", "QUANTITY"] }),
  ...data("ARGINFO", { ARGARGINFO: ["HIDING", "MODALITY"] }),
  ...wrapper("ARG", "ARGARG", "ARGINFO"),
  ...wrapper("ABS", "ABSABS", "STRING"),
  ...data("AGDABLOCKER", {
    AGDABLOCKERANY: ["LIST AGDABLOCKER"],
    AGDABLOCKERALL: ["LIST AGDABLOCKER"],
    AGDABLOCKERMETA: ["AGDAMETA"],
  }),
  ...data("AGDALITERAL", {
    AGDALITNAT: ["NATURAL"],
    AGDALITWORD64: ["WORD64"],
    AGDALITFLOAT: ["FLOAT"],
    AGDALITCHAR: ["CHAR"],
    AGDALITSTRING: ["STRING"],
    AGDALITQNAME: ["QNAME"],
    AGDALITMETA: ["AGDAMETA"],
  }),
  ...data(TERM, {
    AGDATERMVAR: ["NATURAL", ARGS],
    AGDATERMCON: ["QNAME", ARGS],
    AGDATERMDEF: ["QNAME", ARGS],
    AGDATERMLAM: ["HIDING", `ABS ${TERM}`],
    AGDATERMEXTLAM: ["LIST AGDACLAUSE", ARGS],
    AGDATERMPI: [`ARG ${TERM}`, `ABS ${TERM}`],
    AGDATERMSORT: ["AGDASORT"],
    AGDATERMLIT: ["AGDALITERAL"],
    AGDATERMMETA: ["AGDAMETA", ARGS],
    AGDATERMUNSUPPORTED: [],
  }),
  ...data("AGDASORT", {
    AGDASORTSET: [TERM],
    AGDASORTLIT: ["NATURAL"],
    AGDASORTPROP: [TERM],
    AGDASORTPROPLIT: ["NATURAL"],
    AGDASORTINF: ["NATURAL"],
    AGDASORTUNSUPPORTED: [],
  }),
  ...data("AGDAPATTERN", {
    AGDAPATCON: ["QNAME", PATTERNS],
    AGDAPATDOT: [TERM],
    AGDAPATVAR: ["NATURAL"],
    AGDAPATLIT: ["AGDALITERAL"],
    AGDAPATPROJ: ["QNAME"],
    AGDAPATABSURD: ["NATURAL"],
  }),
  ...data("AGDACLAUSE", {
    AGDACLAUSECLAUSE: [TELESCOPE, PATTERNS, TERM],
    AGDACLAUSEABSURD: [TELESCOPE, PATTERNS],
  }),
  ...data("AGDADEFINITION", {
    AGDADEFINITIONFUNDEF: ["LIST AGDACLAUSE"],
    AGDADEFINITIONDATADEF: ["NATURAL", "LIST QNAME"],
    AGDADEFINITIONRECORDDEF: ["QNAME", "LIST (ARG QNAME)"],
    AGDADEFINITIONDATACONSTRUCTOR: ["QNAME", "QUANTITY"],
    AGDADEFINITIONPOSTULATE: [],
    AGDADEFINITIONPRIMITIVE: [],
  }),
  ...data("AGDAERRORPART", {
    AGDAERRORPARTSTRING: ["STRING"],
    AGDAERRORPARTTERM: [TERM],
    AGDAERRORPARTPATT: ["AGDAPATTERN"],
    AGDAERRORPARTNAME: ["QNAME"],
  }),
];

const RESULT = "AGDATCM {a} A";
const DONE = "AGDATCM UNIT";
const around = (...args: string[]) => `${ANY} ${[...args, RESULT, RESULT].join(" → ")}`;

/** By the part of the name after `AGDATCM`. */
const MONAD: Readonly<Record<string, string>> = {
  "": POLYMORPHIC,
  RETURN: `${ANY} A → ${RESULT}`,
  BIND: `{a b : LEVEL} {A : Set a} {B : Set b} → ${RESULT} → (A → AGDATCM {b} B) → AGDATCM {b} B`,
  TYPEERROR: `${ANY} ${MESSAGE} → ${RESULT}`,
  CATCHERROR: around(RESULT),
  BLOCK: `${ANY} AGDABLOCKER → ${RESULT}`,
  COMMIT: DONE,
  RUNSPECULATIVE: `${ANY} AGDATCM {a} (SIGMA {a} {0} A (λ _ → BOOL)) → ${RESULT}`,
  NOCONSTRAINTS: around(),
  WORKONTYPES: around(),
  UNIFY: `${TERM} → ${TERM} → ${DONE}`,
  INFERTYPE: `${TERM} → AGDATCM ${TERM}`,
  CHECKTYPE: `${TERM} → ${TERM} → AGDATCM ${TERM}`,
  CHECKFROMSTRING: `STRING → ${TERM} → AGDATCM ${TERM}`,
  NORMALISE: `${TERM} → AGDATCM ${TERM}`,
  REDUCE: `${TERM} → AGDATCM ${TERM}`,
  QUOTETERM: `${ANY} A → AGDATCM ${TERM}`,
  QUOTEOMEGATERM: `{A : Setω} → A → AGDATCM ${TERM}`,
  UNQUOTETERM: `${ANY} ${TERM} → ${RESULT}`,
  GETCONTEXT: `AGDATCM (${TELESCOPE})`,
  EXTENDCONTEXT: around("STRING", `ARG ${TERM}`),
  INCONTEXT: around(TELESCOPE),
  FRESHNAME: "STRING → AGDATCM QNAME",
  DECLAREDEF: `ARG QNAME → ${TERM} → ${DONE}`,
  DECLAREPOSTULATE: `ARG QNAME → ${TERM} → ${DONE}`,
  DECLAREDATA: `QNAME → NATURAL → ${TERM} → ${DONE}`,
  DEFINEDATA: `QNAME → LIST (QNAME × QUANTITY × ${TERM}) → ${DONE}`,
  DEFINEFUN: `QNAME → LIST AGDACLAUSE → ${DONE}`,
  GETTYPE: `QNAME → AGDATCM ${TERM}`,
  GETDEFINITION: "QNAME → AGDATCM AGDADEFINITION",
  ISMACRO: "QNAME → AGDATCM BOOL",
  GETINSTANCES: `AGDAMETA → AGDATCM (LIST ${TERM})`,
  SOLVEINSTANCES: DONE,
  PRAGMAFOREIGN: `STRING → STRING → ${DONE}`,
  PRAGMACOMPILE: `STRING → QNAME → STRING → ${DONE}`,
  DEBUGPRINT: `STRING → NATURAL → ${MESSAGE} → ${DONE}`,
  FORMATERRORPARTS: `${MESSAGE} → AGDATCM STRING`,
  WITHNORMALISATION: around("BOOL"),
  ASKNORMALISATION: "AGDATCM BOOL",
  WITHRECONSTRUCTED: around("BOOL"),
  ASKRECONSTRUCTED: "AGDATCM BOOL",
  WITHEXPANDLAST: around("BOOL"),
  ASKEXPANDLAST: "AGDATCM BOOL",
  WITHREDUCEDEFS: around("BOOL × LIST QNAME"),
  ASKREDUCEDEFS: "AGDATCM (BOOL × LIST QNAME)",
  EXEC: "STRING → LIST STRING → STRING → AGDATCM (NATURAL × STRING × STRING)",
};

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map([
  ...NATURALS,
  ...BASICS,
  ...REFLECTED_SYNTAX,
  ...Object.entries(MONAD).map(([name, type]) => [`AGDATCM${name}`, postulate(type)] as const),
]);

/** What `builtin` must be under these options, if it is in the catalogue. */
export function catalogued(builtin: string, options: LanguageOptions): Builtin | undefined {
  if (builtin === "AGDADEFINITIONDATACONSTRUCTOR" && !options.reflectedConstructorQuantity) {
    return { kind: "constructor", owner: "AGDADEFINITION", type: "QNAME → AGDADEFINITION" };
  }
  return BUILTINS.get(builtin);
}
