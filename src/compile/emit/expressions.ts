// Code as JavaScript expressions and statements, within one function at the top of a module.
import { bug } from "../../core/syntax/bug.ts";
import type { Global } from "../../core/syntax/model.ts";
import {
  type Branch,
  type Code,
  type CodeOf,
  delay,
  type Fault,
  type Local,
  type Routine,
  type Table,
  type Variant,
} from "../code/code.ts";
import { isCheap } from "../code/uses.ts";
import { comment, constantText, NameSupply, quoted } from "./text.ts";

/** The names at the top of a module. Asking for one has it declared or imported. */
export interface Linker {
  routineOf(global: Global): Routine;
  nameOf(global: Global): string;
  native(table: Table, name: string): string;
  /** The one object for a constructor without fields. */
  nullary(variant: Variant): string;
  /** A function that evaluates the text of a pragma. */
  foreign(text: string): string;
  fresh(name: string): string;
}

/** Writes the statements that hand on a result, after which control leaves their block or `goesOn`. */
export interface Destination {
  readonly goesOn: boolean;
  deliver(result: Code, lines: string[]): void;
}

/** JavaScript's parsers recurse, so a part that is nested deeper gets a statement of its own. */
const DEEPEST_NESTING = 40;

function wordFault(fault: Fault): string {
  switch (fault.kind) {
    case "unbound":
      return `${fault.name.qualified} has no binding for JavaScript.`;
    case "unsupported":
      return `${fault.name.qualified} cannot run: Lacuna does not support ${fault.feature}.`;
    case "unmatched":
      return `No clause of ${fault.name.qualified} matches.`;
    case "absurd":
      return "An absurd case was reached, so a postulate or a binding is false.";
  }
}

export const tagText = ({ tag, label }: Variant): string => `${tag} ${comment(label)}`;

export class Writer {
  readonly supply = new NameSupply();
  private readonly names = new Map<Local, string>();
  private nesting = 0;

  readonly returning: Destination = {
    goesOn: false,
    deliver: (result, lines) => lines.push(`return ${this.expression(result, lines)};`),
  };

  constructor(readonly linker: Linker) {}

  name(local: Local): string {
    let name = this.names.get(local);
    if (!name) this.names.set(local, (name = this.supply.fresh(local.name)));
    return name;
  }

  /** Adds to `lines` the statements that compute the code and deliver it. */
  statements(code: Code, to: Destination, lines: string[]): void {
    for (; code.kind === "let"; code = code.body) this.declare(code, lines);
    if (code.kind === "if")
      this.either(this.expression(code.test, lines), code.yes, code.no, to, lines);
    else if (code.kind !== "match") to.deliver(code, lines);
    else {
      const subject = `${this.operand(code.subject, lines)}.tag`;
      const [first, second] = code.branches;
      if (code.branches.length > 2) this.cases(subject, code.branches, to, lines);
      else
        this.either(`${subject} === ${tagText(first.variant)}`, first.body, second.body, to, lines);
    }
  }

  private declare({ local, value, isForced }: CodeOf<"let">, lines: string[]): void {
    if (local.uses === 0 && !isForced) return;
    const text = this.expression(value, lines);
    lines.push(`const ${this.name(local)} = ${text};`);
  }

  private either(test: string, yes: Code, no: Code, to: Destination, lines: string[]): void {
    lines.push(`if (${test}) {`);
    this.statements(yes, to, lines);
    lines.push(to.goesOn ? "} else {" : "}");
    this.statements(no, to, lines);
    if (to.goesOn) lines.push("}");
  }

  private cases(
    subject: string,
    branches: readonly Branch[],
    to: Destination,
    lines: string[],
  ): void {
    lines.push(`switch (${subject}) {`);
    branches.forEach(({ variant, body }, i) => {
      lines.push(
        i < branches.length - 1
          ? `case ${tagText(variant)}: {`
          : `default ${comment(variant.label)}: {`,
      );
      this.statements(body, to, lines);
      if (to.goesOn) lines.push("break;");
      lines.push("}");
    });
    lines.push("}");
  }

  /** The code as an expression. What must be a statement is added to `lines`, which run before it. */
  expression(code: Code, lines: string[]): string {
    const depth = ++this.nesting;
    const text = this.write(code, lines);
    this.nesting--;
    return depth % DEEPEST_NESTING === 0 ? this.temporary("part", text, lines) : text;
  }

  temporary(name: string, text: string, lines: string[]): string {
    const temporary = this.supply.fresh(name);
    lines.push(`const ${temporary} = ${text};`);
    return temporary;
  }

  /** An expression that can stand before a dot, a bracket or an operator. */
  private operand(code: Code, lines: string[]): string {
    const text = this.expression(code, lines);
    let { kind } = code;
    for (let inner = code; inner.kind === "let"; inner = inner.body) kind = inner.body.kind;
    const isLoose = ["operator", "if", "lambda"].includes(kind) || /^[-{]/.test(text);
    return isLoose ? `(${text})` : text;
  }

  /** The arguments that the callee takes. */
  argumentsOf({ global, args }: CodeOf<"call">, lines: string[]): string[] {
    const { takes } = this.linker.routineOf(global);
    return args.filter((_, i) => takes[i]).map((arg) => this.expression(arg, lines));
  }

  private write(code: Code, lines: string[]): string {
    const { linker } = this;
    const list = (items: readonly Code[]) =>
      items.map((item) => this.expression(item, lines)).join(", ");
    const help = (name: string, args: string) => `${linker.native("helpers", name)}(${args})`;
    switch (code.kind) {
      case "local":
        return this.name(code.local);
      case "erased":
        return linker.native("helpers", "erased");
      case "literal":
        return constantText(code.value);
      case "global":
        return bug(`the mention of ${code.global.name.text} has become a call`);
      case "call":
        return `${linker.nameOf(code.global)}(${this.argumentsOf(code, lines).join(", ")})`;
      case "apply":
        return (
          this.operand(code.head, lines) +
          code.args.map((arg) => `(${this.expression(arg, lines)})`).join("")
        );
      case "lambda":
        return (
          code.params.map((param) => `(${param.uses > 0 ? this.name(param) : ""}) => `).join("") +
          this.arrowBody(code.body)
        );
      case "let":
        this.declare(code, lines);
        return this.write(code.body, lines);
      case "build":
        return this.object(code, lines);
      case "field":
        return `${this.operand(code.subject, lines)}._${code.index}`;
      case "if":
        return this.conditional(code, lines);
      case "match": {
        const result = this.supply.fresh("result");
        lines.push(`let ${result};`);
        const deliver = (value: Code, inner: string[]) =>
          inner.push(`${result} = ${this.expression(value, inner)};`);
        this.statements(code, { goesOn: true, deliver }, lines);
        return result;
      }
      case "operator": {
        const [left, right] = [this.operand(code.left, lines), this.operand(code.right, lines)];
        const subtracted = code.operator === "+" && /^\(-(\d+n)\)$/.exec(right);
        return subtracted
          ? `${left} - ${subtracted[1]}`
          : `${left} ${code.operator === "++" ? "+" : code.operator} ${right}`;
      }
      case "native":
        return linker.native(code.table, code.name) + (code.args ? `(${list(code.args)})` : "");
      case "array":
        return `[${list(code.items)}]`;
      case "delay":
        return help("delay", `() => ${this.arrowBody(code.body)}`);
      case "force":
        return help("force", this.expression(code.body, lines));
      case "foreign":
        return `${linker.foreign(code.text)}()`;
      case "fail":
        return help("fail", quoted(wordFault(code.fault)));
    }
  }

  arrowBody(body: Code): string {
    const lines: string[] = [];
    this.statements(body, this.returning, lines);
    if (lines.length > 1) return `{\n${lines.join("\n")}\n}`;
    const result = lines[0].slice("return ".length, -1);
    return result.startsWith("{") ? `(${result})` : result;
  }

  private object({ variant, fields, onDemand }: CodeOf<"build">, lines: string[]): string {
    const members = fields.flatMap((each, i) =>
      each
        ? `_${i}: ${this.expression(onDemand && !isCheap(each) ? delay(each) : each, lines)}`
        : [],
    );
    if (members.length === 0) return this.linker.nullary(variant);
    const text = `{ ${[...(variant.tag === null ? [] : [`tag: ${tagText(variant)}`]), ...members].join(", ")} }`;
    return onDemand ? `${this.linker.native("helpers", "onDemand")}(${text})` : text;
  }

  private conditional({ test, yes, no }: CodeOf<"if">, lines: string[]): string {
    const condition = this.operand(test, lines);
    const [first, second]: string[][] = [[], []];
    const [one, other] = [this.expression(yes, first), this.expression(no, second)];
    if (first.length + second.length === 0) return `${condition} ? ${one} : ${other}`;
    const result = this.supply.fresh("result");
    const branch = (before: readonly string[], value: string) =>
      [...before, `${result} = ${value};`].join("\n");
    lines.push(
      `let ${result};`,
      `if (${condition}) {`,
      branch(first, one),
      "} else {",
      branch(second, other),
      "}",
    );
    return result;
  }
}
