// Checks blocks of mutual declarations. This file is the kernel's entry.
import { Conversion } from "./compute/conversion.ts";
import { delay } from "./compute/evaluate.ts";
import { Machine } from "./compute/machine.ts";
import { Dependencies, leavesOf } from "./language/dependencies.ts";
import { Fault, isRefusal, refuse } from "./language/fault.ts";
import {
  type Constant,
  type FaultKind,
  type FunctionDeclaration,
  type Inductive,
  type Leaf,
  type Native,
  STRICTEST,
} from "./language/model.ts";
import { findArithmetic } from "./primitives/arithmetic.ts";
import { findPrimitive } from "./primitives/table.ts";
import { type Place, TreeWalk } from "./rules/case-tree.ts";
import { checkConstructor, checkFamily, Constructors } from "./rules/inductive.ts";
import { Positivity } from "./rules/positivity.ts";
import { findNonTerminating } from "./rules/termination.ts";
import { RELEVANT, SET_ZERO, Typing } from "./rules/typing.ts";

/** The steps that one block may take. A step can keep a few hundred bytes alive. */
const FUEL = 10_000_000;

/** Why a block is not verified. `constant` is the member at fault. */
export interface Finding {
  readonly kind: FaultKind;
  readonly constant: Constant;
  readonly reason: string;
}

export class Kernel {
  readonly dependencies = new Dependencies();
  private readonly machine = new Machine(STRICTEST, (constant) => this.findNative(constant));
  private readonly conversion = new Conversion(this.machine);
  private readonly typing = new Typing(this.conversion);
  private readonly constructors = new Constructors(this.typing);
  private readonly positivity = new Positivity(this.machine);
  private readonly findings = new WeakMap<Constant, Finding>();
  /** The member that is being checked, and how many parts of its block have passed. */
  private current: Constant | null = null;
  private passed = 0;

  constructor(private readonly fuel = FUEL) {}

  /** Why a constant has failed: for a fault in its own block, or in one that it rests on. */
  findingOf(constant: Constant): Finding | undefined {
    return this.findings.get(constant);
  }

  /** Takes over what an earlier run of the kernel has found about a constant. */
  adopt(constant: Constant, finding: Finding | null, usesK: boolean): void {
    constant.status = finding ? "failed" : "verified";
    constant.usesK = usesK;
    if (finding) this.findings.set(constant, finding);
  }

  /** Checks `roots` and all that they reach, as far as that has not been done. */
  verify(roots: Iterable<Constant>): void {
    const isSettled = ({ status }: Constant) => status !== "new";
    for (const block of this.dependencies.blocks(roots, isSettled)) this.checkBlock(block);
  }

  /** A block may mention itself and verified constants. Afterwards it is verified or has failed. */
  checkBlock(block: readonly Constant[]): Finding | null {
    const { machine } = this;
    if (block.length === 0) return null;
    machine.theory = block[0].theory;
    machine.fuel = this.fuel;
    machine.missingRule = null;
    machine.usedK = false;
    let finding: Finding | null;
    try {
      finding = this.inheritedFinding(block);
      if (!finding) this.checkMembers(block);
    } catch (error) {
      finding = this.findingFrom(error, this.current ?? block[0]);
    }
    machine.undo(0);
    machine.epoch++;
    for (const member of block) {
      member.checkedConstructors = null;
      if (!finding) member.checkedLeaves = null;
      this.adopt(member, finding, machine.usedK);
    }
    return finding;
  }

  private findingFrom(error: unknown, constant: Constant): Finding {
    if (error instanceof RangeError) {
      return { kind: "unsupported", constant, reason: "it is larger than the kernel allows" };
    }
    if (!(error instanceof Fault)) throw error;
    return { kind: error.kind, constant, reason: error.reason };
  }

  private inheritedFinding(block: readonly Constant[]): Finding | null {
    const { machine } = this;
    const members = new Set(block);
    let inherited: Finding | null = null;
    for (const member of block) {
      this.current = member;
      const { declaration, status, theory } = member;
      if (declaration.kind === "omitted") throw new Fault(declaration.fault, declaration.reason);
      if (status !== "new" || theory !== machine.theory) refuse("its block is malformed");
      for (const mention of this.dependencies.of(member)) {
        if (members.has(mention)) continue;
        const finding = this.findings.get(mention);
        if (finding && inherited?.kind !== "refused") inherited = finding;
        if (!finding && mention.status !== "verified") {
          refuse(`it mentions ${mention.name}, which comes later`);
        }
        if (mention.usesK && !theory.withK)
          refuse(`it does without K, but ${mention.name} needs K`);
        machine.usedK ||= mention.usesK;
      }
    }
    return inherited;
  }

  private checkMembers(block: readonly Constant[]): void {
    this.checkTypes(block);
    const isMember = ({ status }: Constant) => status !== "verified";
    if (!block.some((member) => this.dependencies.of(member).some(isMember))) return;
    this.current = findNonTerminating(this.typing, this.constructors, block);
    if (this.current) refuse("its recursion is not seen to end");
    for (const member of block) {
      this.current = member;
      if (member.declaration.kind === "inductive") this.positivity.check(member);
      if (member.declaration.kind === "primitive") refuse("a primitive is part of a recursion");
    }
  }

  /**
   * A signature, constructor or leaf may only rely on those that have passed before it. The order
   * is found by trying again what was refused, for as long as something else has passed since.
   */
  private checkTypes(block: readonly Constant[]): void {
    for (const member of block) {
      const { declaration } = member;
      if (declaration.kind === "function") member.checkedLeaves = new Set();
      if (declaration.kind === "inductive") member.checkedConstructors = new Set();
    }
    for (;;) {
      const before = this.passed;
      const faults: { member: Constant; fault: Fault }[] = [];
      for (const stage of ["new", "declared"] as const) {
        for (const member of block.filter(({ status }) => status === stage)) {
          this.current = member;
          const found = stage === "new" ? this.declare(member) : this.define(member);
          faults.push(...found.map((fault) => ({ member, fault })));
        }
      }
      if (faults.length === 0) return;
      if (this.passed > before) continue;
      const { member, fault } = faults.find((each) => !each.fault.secondary) ?? faults[0];
      this.current = member;
      const excuse = this.machine.missingRule ?? member.theory.beyond;
      throw excuse ? new Fault("unsupported", `${excuse}. As it stands:\n${fault.reason}`) : fault;
    }
  }

  /** Gives the refusal, if there is one. */
  private attempt(work: () => void): Fault[] {
    try {
      work();
      return [];
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return [error];
    }
  }

  private notePassed(): void {
    this.passed++;
    this.machine.epoch++;
  }

  private declare(constant: Constant): readonly Fault[] {
    const { declaration } = constant;
    return this.attempt(() => {
      if (declaration.kind === "omitted") return;
      const irrelevant = "irrelevant" in declaration && declaration.irrelevant;
      this.typing.checkType(null, declaration.type, this.typing.under(irrelevant, RELEVANT));
      constant.status = "declared";
      this.notePassed();
    });
  }

  private define(constant: Constant): readonly Fault[] {
    const { declaration } = constant;
    let faults: readonly Fault[] = [];
    if (declaration.kind === "function") faults = this.defineFunction(constant, declaration);
    else if (declaration.kind === "inductive") faults = this.defineInductive(constant, declaration);
    else if (declaration.kind === "primitive") this.machine.nativeOf(constant);
    else if (declaration.kind === "literal-type") {
      const isSet = this.conversion.equalTypes(delay(null, declaration.type), SET_ZERO);
      if (!isSet) refuse("a type of literals must be in Set");
    }
    if (faults.length > 0) return faults;
    constant.status = "defined";
    this.notePassed();
    return faults;
  }

  private defineFunction(constant: Constant, declaration: FunctionDeclaration): readonly Fault[] {
    const leaves = leavesOf(declaration.tree);
    if (new Set(leaves).size < leaves.length) refuse("its case tree is not a tree");
    const checkLeaf = (leaf: Leaf, { context, target, access }: Place) => {
      if (constant.checkedLeaves?.has(leaf)) return;
      this.typing.check(context, leaf.term, target, access);
      constant.checkedLeaves?.add(leaf);
      this.notePassed();
    };
    const faults = new TreeWalk(this.typing, this.constructors, constant, checkLeaf).run(
      declaration,
    );
    if (faults.length > 0 || constant.checkedLeaves?.size === leaves.length) return faults;
    return [new Fault("refused", "its case tree has a leaf that no case reaches")];
  }

  private defineInductive(constant: Constant, { constructors }: Inductive): readonly Fault[] {
    const faults = this.attempt(() => checkFamily(this.typing, constant));
    if (faults.length > 0) return faults;
    return constructors.flatMap((_, index) =>
      this.attempt(() => {
        if (constant.checkedConstructors?.has(index)) return;
        checkConstructor(this.typing, constant, index);
        constant.checkedConstructors?.add(index);
        this.notePassed();
      }),
    );
  }

  private findNative(constant: Constant): Native | null {
    const { conversion, machine } = this;
    const { declaration } = constant;
    if (declaration.kind === "primitive") {
      return findPrimitive({ conversion, machine, declaration }, constant);
    }
    return findArithmetic(conversion, constant, () => this.dependencies.of(constant));
  }
}
