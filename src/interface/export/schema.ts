// The export format, version 1: JSON Lines, a header and then one block a line. Files of this
// version are kept by users, so it never changes; docs/kernel.md describes it.
import { z } from "zod";
import { EXPORT_FORMAT, EXPORT_VERSION } from "./version.ts";

/** Levels and counts. The bound keeps a damaged file from asking for a huge array. */
const Small = z.int().min(0).max(1_000_000);
const TermNumber = z.int().min(0).describe("Counts the terms of the whole file from 0.");
const ConstantNumber = z.int().min(0).describe("Counts the declarations of the whole file from 0.");
const Natural = z.string().regex(/^(0|[1-9]\d*)$/);
const LiteralKind = z.enum(["char", "string", "float", "word", "name", "meta"]);
const Literal = z.strictObject({ kind: LiteralKind, value: z.string() });

const tagged = <Tag extends string, Shape extends z.ZodRawShape>(tag: Tag, shape: Shape) =>
  z.strictObject({ tag: z.literal(tag), ...shape });

const Term = z.discriminatedUnion("tag", [
  tagged("var", { level: Small }),
  tagged("constant", { constant: ConstantNumber }),
  tagged("app", { head: TermNumber, args: z.array(TermNumber) }),
  tagged("project", { head: TermNumber, record: ConstantNumber, index: Small }),
  tagged("con", { owner: ConstantNumber, index: Small, args: z.array(TermNumber) }),
  tagged("lam", { level: Small, body: TermNumber }),
  tagged("pi", { level: Small, irrelevant: z.boolean(), domain: TermNumber, body: TermNumber }),
  tagged("sort", { universe: z.enum(["Set", "Prop", "Setω", "Propω"]), size: TermNumber }),
  tagged("level", { constant: Natural, atoms: z.array(z.tuple([TermNumber, Natural])) }),
  tagged("level-type", {}),
  tagged("numeral", { value: Natural }),
  tagged("literal", Literal.shape),
]);

export type StoredTree =
  | { tag: "intro"; count: number; next: StoredTree }
  | {
      tag: "split";
      level: number;
      owner: number;
      branches: (StoredTree | null)[];
      otherwise: StoredTree | null;
    }
  | {
      tag: "literals";
      level: number;
      cases: { literal: StoredLiteral; next: StoredTree }[];
      otherwise: StoredTree;
    }
  | { tag: "fields"; record: number; branches: StoredTree[] }
  | { tag: "absurd" }
  | { tag: "body"; term: number };

const Tree: z.ZodType<StoredTree> = z.lazy(() => TreeNode);
const TreeNode = z.discriminatedUnion("tag", [
  tagged("intro", { count: Small, next: Tree }),
  tagged("split", {
    level: Small,
    owner: ConstantNumber,
    branches: z.array(Tree.nullable()),
    otherwise: Tree.nullable(),
  }),
  tagged("literals", {
    level: Small,
    cases: z.array(z.strictObject({ literal: Literal, next: Tree })),
    otherwise: Tree,
  }),
  tagged("fields", { record: ConstantNumber, branches: z.array(Tree) }),
  tagged("absurd", {}),
  tagged("body", { term: TermNumber }),
]);

const declared = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), name: z.string(), rank: z.number(), ...shape });

const Declaration = z.discriminatedUnion("kind", [
  declared("function", {
    type: TermNumber,
    irrelevant: z.boolean(),
    arithmetic: z.string().nullable(),
    tree: Tree,
  }),
  declared("inductive", {
    type: TermNumber,
    parameters: Small,
    constructors: z.array(z.strictObject({ name: z.string(), arity: Small, type: TermNumber })),
    record: z
      .strictObject({
        fields: z.array(z.strictObject({ name: z.string(), irrelevant: z.boolean() })),
        eta: z.boolean(),
        coinductive: z.boolean(),
        recursive: z.boolean(),
      })
      .nullable(),
  }),
  declared("postulate", { type: TermNumber, irrelevant: z.boolean() }),
  declared("literal-type", { type: TermNumber, literals: LiteralKind }),
  declared("primitive", {
    type: TermNumber,
    primitive: z.string(),
    trueIndex: Small,
    positiveIndex: Small,
  }),
  declared("omitted", { fault: z.enum(["refused", "unsupported"]), reason: z.string() }),
]);

export const Block = z.strictObject({
  theory: z.strictObject({
    withK: z.boolean(),
    guardedness: z.boolean(),
    largeIndices: z.boolean(),
    prop: z.boolean(),
    terminationDepth: z.int().min(1),
    beyond: z.string().nullable(),
  }),
  terms: z.array(Term).describe("Each may mention earlier terms, and this block's declarations."),
  declarations: z.array(Declaration).min(1),
});

export const Header = z.strictObject({
  format: z.literal(EXPORT_FORMAT),
  version: z.literal(EXPORT_VERSION),
  blocks: z.int().min(0).describe("How many lines follow."),
  roots: z.array(ConstantNumber).describe("The declarations that the export was asked for."),
});

export type StoredBlock = z.infer<typeof Block>;
export type StoredHeader = z.infer<typeof Header>;
export type StoredTerm = z.infer<typeof Term>;
export type StoredLiteral = z.infer<typeof Literal>;
export type StoredDeclaration = z.infer<typeof Declaration>;

/** The JSON Schema of one line. */
export const exportJsonSchema = (): object => z.toJSONSchema(z.union([Header, Block]));
