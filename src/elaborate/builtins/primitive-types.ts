// The type of each primitive, in the notation of `describe.ts`.

const FORCE = "{a b : LEVEL} {A : Set a} {B : A → Set b} (x : A) (f : (y : A) → B y)";

const injective = (name: string, from: string, to: string) =>
  `(x y : ${from}) → EQUALITY (${to}) (${name} x) (${name} y) → EQUALITY (${from}) x y`;

const prefixed = (prefix: string, names: string) =>
  names.split(" ").map((name) => `prim${prefix}${name}`);

function typesFor(floatBits: string): readonly (readonly [readonly string[], string])[] {
  return [
    [["primShowNat"], "NATURAL → STRING"],
    [["primShowInteger"], "INTEGER → STRING"],
    [["primWord64ToNat"], "WORD64 → NATURAL"],
    [["primWord64FromNat"], "NATURAL → WORD64"],
    [["primWord64ToNatInjective"], injective("primWord64ToNat", "WORD64", "NATURAL")],

    [prefixed("Is", "Lower Digit Alpha Space Ascii Latin1 Print HexDigit"), "CHAR → BOOL"],
    [["primToUpper", "primToLower"], "CHAR → CHAR"],
    [["primCharToNat"], "CHAR → NATURAL"],
    [["primNatToChar"], "NATURAL → CHAR"],
    [["primCharEquality"], "CHAR → CHAR → BOOL"],
    [["primShowChar"], "CHAR → STRING"],
    [["primCharToNatInjective"], injective("primCharToNat", "CHAR", "NATURAL")],

    [["primStringUncons"], "STRING → MAYBE (CHAR × STRING)"],
    [["primStringToList"], "STRING → LIST CHAR"],
    [["primStringFromList"], "LIST CHAR → STRING"],
    [["primStringAppend"], "STRING → STRING → STRING"],
    [["primStringEquality"], "STRING → STRING → BOOL"],
    [["primShowString"], "STRING → STRING"],
    [["primStringToListInjective"], injective("primStringToList", "STRING", "LIST CHAR")],
    [["primStringFromListInjective"], injective("primStringFromList", "LIST CHAR", "STRING")],

    [prefixed("Float", "Equality Inequality Less"), "FLOAT → FLOAT → BOOL"],
    [prefixed("FloatIs", "Infinite NaN Denormalized NegativeZero SafeInteger"), "FLOAT → BOOL"],
    [prefixed("Float", "Plus Minus Times Div Pow ATan2"), "FLOAT → FLOAT → FLOAT"],
    [prefixed("Float", "Negate Sqrt Exp Log Sin Cos Tan ASin ACos ATan"), "FLOAT → FLOAT"],
    [prefixed("Float", "Sinh Cosh Tanh ASinh ACosh ATanh"), "FLOAT → FLOAT"],
    [prefixed("Float", "Round Floor Ceiling"), "FLOAT → MAYBE INTEGER"],
    [["primNatToFloat"], "NATURAL → FLOAT"],
    [["primIntToFloat"], "INTEGER → FLOAT"],
    [["primFloatToRatio"], "FLOAT → INTEGER × INTEGER"],
    [["primRatioToFloat"], "INTEGER → INTEGER → FLOAT"],
    [["primFloatDecode"], "FLOAT → MAYBE (INTEGER × INTEGER)"],
    [["primFloatEncode"], "INTEGER → INTEGER → MAYBE FLOAT"],
    [["primShowFloat"], "FLOAT → STRING"],
    [["primFloatToWord64"], `FLOAT → ${floatBits}`],
    [["primFloatToWord64Injective"], injective("primFloatToWord64", "FLOAT", floatBits)],

    [["primQNameEquality", "primQNameLess"], "QNAME → QNAME → BOOL"],
    [["primShowQName"], "QNAME → STRING"],
    [["primQNameFixity"], "QNAME → FIXITY"],
    [["primQNameToWord64s"], "QNAME → WORD64 × WORD64"],
    [["primQNameToWord64sInjective"], injective("primQNameToWord64s", "QNAME", "WORD64 × WORD64")],
    [["primMetaEquality", "primMetaLess"], "AGDAMETA → AGDAMETA → BOOL"],
    [["primShowMeta"], "AGDAMETA → STRING"],
    [["primMetaToNat"], "AGDAMETA → NATURAL"],
    [["primMetaToNatInjective"], injective("primMetaToNat", "AGDAMETA", "NATURAL")],

    [["primForce"], `${FORCE} → B x`],
    [["primForceLemma"], `${FORCE} → EQUALITY {b} (B x) (primForce {a} {b} A B x f) (f x)`],
  ];
}

/** `primEraseEquality` is not here: its type follows that of the equality. */
export function primitiveType(name: string, totalFloatToWord: boolean): string | undefined {
  const types = typesFor(totalFloatToWord ? "WORD64" : "MAYBE WORD64");
  return types.find(([names]) => names.includes(name))?.[1];
}
