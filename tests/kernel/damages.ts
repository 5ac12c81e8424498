// Ways to damage the blocks of an export in place. `pick` chooses one of a list, or nothing of none.

const termsOf = (blocks) => blocks.flatMap(({ terms }) => terms);
const declarationsOf = (blocks) => blocks.flatMap(({ declarations }) => declarations);

/** Every object in the data that passes `test`. */
function objectsIn(data, test, found = []) {
  if (typeof data !== "object" || data === null) return found;
  if (test(data)) found.push(data);
  for (const part of Object.values(data)) objectsIn(part, test, found);
  return found;
}

/** Changes one of the objects that pass `test`. */
const onOne = (test, change) => (blocks, pick) => {
  const object = pick(objectsIn(blocks, test));
  if (object) change(object, pick, blocks);
};

const flipOne = (keys) =>
  onOne(
    (object) => keys.some((key) => key in object),
    (object, pick) => {
      const key = pick(keys.filter((each) => each in object));
      object[key] = !object[key];
    },
  );

const below = (count) => Array.from({ length: count }, (_, i) => i);

function swapTwo(items, pick) {
  const [i, j] = [pick(below(items.length)), pick(below(items.length))];
  [items[i], items[j]] = [items[j], items[i]];
}

export const DAMAGES = {
  "swap two arguments": onOne(
    ({ args }) => args?.length > 1,
    ({ args }, pick) => swapTwo(args, pick),
  ),
  "drop an argument": onOne(
    ({ args }) => args?.length > 0,
    ({ args }) => args.pop(),
  ),
  "drop a branch": onOne(
    ({ tag, branches }) => tag === "split" && branches.length > 0,
    ({ branches }, pick) =>
      (branches[pick(below(branches.length))] = pick([null, { tag: "absurd" }])),
  ),
  "swap two branches": onOne(
    ({ branches }) => branches?.length > 1,
    ({ branches }, pick) => swapTwo(branches, pick),
  ),
  "lower a level": onOne(
    ({ tag, constant, atoms }) => tag === "level" && (constant !== "0" || atoms.length > 0),
    (level, pick) => {
      level.constant = "0";
      level.atoms = pick([[], level.atoms.map(([atom]) => [atom, "0"])]);
    },
  ),
  "change a universe": onOne(
    ({ tag }) => tag === "sort",
    (sort, pick) => (sort.universe = pick(["Set", "Prop", "Setω", "Propω"])),
  ),
  "flip a relevance": flipOne(["irrelevant"]),
  "flip an option or a hint": flipOne([
    ...["withK", "guardedness", "largeIndices", "prop"],
    ...["eta", "coinductive", "recursive"],
  ]),
  "change a number": onOne(
    (object) => Object.values(object).some(Number.isInteger),
    (object, pick) => {
      const key = pick(Object.keys(object).filter((each) => Number.isInteger(object[each])));
      object[key] = Math.max(0, object[key] + pick([-2, -1, 1, 2]));
    },
  ),
  "put another term in a leaf": onOne(
    ({ tag }) => tag === "body",
    (leaf, pick) => (leaf.term = pick(below(leaf.term + 1))),
  ),
  "join two blocks"(blocks, pick) {
    const at = pick(below(blocks.length - 1));
    if (at === undefined) return;
    const [{ terms, declarations }] = blocks.splice(at, 1);
    blocks[at].terms.unshift(...terms);
    blocks[at].declarations.unshift(...declarations);
  },
  /** The leaf calls its own function on the first variables, which are what it was given. */
  "make a call that does not decrease"(blocks, pick) {
    const declarations = declarationsOf(blocks);
    const block = pick(
      blocks.filter((each) => objectsIn(each, ({ tag }) => tag === "body").length),
    );
    if (!block) return;
    const owner = pick(block.declarations.filter(({ tree }) => tree));
    const leaf = pick(objectsIn(owner.tree, ({ tag }) => tag === "body"));
    if (!leaf) return;
    const count = owner.tree.tag === "intro" ? owner.tree.count : 0;
    const first = termsOf(blocks.slice(0, blocks.indexOf(block) + 1)).length;
    shiftTerms(blocks, first, count + 2);
    block.terms.push(
      { tag: "constant", constant: declarations.indexOf(owner) },
      ...below(count).map((level) => ({ tag: "var", level })),
      { tag: "app", head: first, args: below(count).map((i) => first + 1 + i) },
    );
    leaf.term = first + count + 1;
  },
};

/** Makes room for `count` terms with the numbers from `first` on. */
function shiftTerms(blocks, first, count) {
  const moved = (number) => (number >= first ? number + count : number);
  for (const object of objectsIn(blocks, () => true)) {
    for (const key of ["head", "body", "domain", "size", "type", "term"]) {
      if (key in object) object[key] = moved(object[key]);
    }
    if (object.args) object.args = object.args.map(moved);
    if (object.atoms) object.atoms = object.atoms.map(([atom, offset]) => [moved(atom), offset]);
  }
}
