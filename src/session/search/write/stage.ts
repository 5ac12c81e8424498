// The text around a goal: which of its variables an answer may split, and the edits that put it there.
import type { Variable } from "../../../core/syntax/model.ts";
import { namedApplication, textAt, UNDERSCORE } from "../../../print/terms/phrase.ts";
import type { LocalName } from "../../../scope/names/names.ts";
import { ARGUMENT, DEFAULT_FIXITY, TOP } from "../../../syntax/notation.ts";
import { encloses } from "../../../syntax/span.ts";
import { fill, type Filling } from "../../actions/give.ts";
import { patternEdit } from "../../actions/split/case-split.ts";
import { ClauseText } from "../../actions/split/clause-text.ts";
import { LambdaText } from "../../actions/split/lambda-text.ts";
import type { PatternText, Split } from "../../actions/split/pattern-text.ts";
import { extendedBy } from "../../actions/split/result.ts";
import { reveal } from "../../actions/split/reveal.ts";
import { columnAt, replacing, type TextEdit } from "../../document/edits.ts";
import { unlessRefused } from "../../document/refusal.ts";
import type { GoalPlace } from "../../goal/place.ts";
import { matches, type Proof } from "../facts/proof.ts";
import { type Freedom, NO_FREEDOM } from "../prove/target.ts";
import { Names, type Row, rowsOf } from "./rows.ts";
import { argumentsText, type Writer } from "./writer.ts";

/** What to put in the goal, or the clauses that take the place of the one around it. */
export type Answer = Filling | Split;

export class Stage {
  readonly freedom: Freedom = NO_FREEDOM;
  /** The variables of the left-hand side that are hidden or written `_`, which an answer can name. */
  readonly hidden: readonly Variable[] = [];
  private readonly named: readonly { variable: Variable; key: LocalName }[] = [];

  /** The clause around the goal, and then the plain lambda nearest to it, if there is one. */
  static around(place: GoalPlace): Stage[] {
    // Each case would get a copy of the other holes.
    const alone = (text: PatternText | null) =>
      text && place.document.holes.filter((hole) => encloses(text.span, hole)).length === 1
        ? text
        : null;
    const innermost = place.locals.slice(-1).map(({ key }) => key);
    const lambda =
      place.display.asAgda || innermost.length === 0
        ? null
        : alone(LambdaText.binding(place, innermost));
    const clause = new Stage(place, alone(unlessRefused(() => new ClauseText(place))));
    return lambda ? [clause, new Stage(place, lambda)] : [clause];
  }

  constructor(
    private readonly place: GoalPlace,
    private readonly text: PatternText | null,
  ) {
    if (!text) return;
    this.named = place.locals.flatMap((local) => {
      const [variable, { key }] = [place.variableOf(local), local];
      return variable && text.binds(key) && place.names.get(variable) === key.text
        ? { variable, key }
        : [];
    });
    let [takesArguments, takesWith] = [false, false];
    if (text instanceof ClauseText) {
      const { site, root, clause, inLambda } = text;
      const canReveal = (variable: Variable) =>
        !place.names.has(variable) &&
        !variable.binder.name.includes(".") &&
        unlessRefused(() => reveal(place, text, new Map([[variable, "x"]])));
      this.hidden = site.context.variables().filter(canReveal);
      const isWhole =
        clause.rhs.kind === "expr" && clause.rhs.expr === place.goal.hole && site === root;
      takesWith = isWhole && !inLambda;
      takesArguments = isWhole && place.machine.clausesOf(root.global).length <= 1;
    }
    const bound = new Set([...this.named.map(({ variable }) => variable), ...this.hidden]);
    const variables = place.env.context.variables().filter((variable) => bound.has(variable));
    this.freedom = {
      variables: new Map(variables.map((variable) => [variable, 0])),
      takesArguments,
      takesWith,
      isInWith: false,
    };
  }

  answer(proof: Proof, writer: Writer): Answer {
    const { place, text, freedom } = this;
    const movesLeft =
      freedom.takesArguments &&
      proof.kind === "lambda" &&
      matches(proof.body) &&
      !this.fitsLambda(proof);
    const [parameters, body] = movesLeft ? [proof.parameters, proof.body] : [[], proof];
    const reveals = this.hidden.some((variable) => writer.revealed.has(variable));
    if (!text || (!reveals && !matches(body)))
      return fill(place, writer.phrase(body, new Names(place.machine, place.scope, place.names)));
    return text.replacedBy(rowsOf(body).map((row) => this.edits(text, parameters, row, writer)));
  }

  /** `λ ()` needs no clause. */
  private fitsLambda({ parameters, body }: Proof & { kind: "lambda" }): boolean {
    return body.kind === "absurd" && parameters.at(-1) === body.variable;
  }

  private edits(
    text: PatternText,
    parameters: readonly Variable[],
    row: Row,
    writer: Writer,
  ): TextEdit[] {
    const { place } = this;
    const { shapes, body } = row;
    const isMatched = (variable: Variable) =>
      shapes.has(variable) || (body.kind === "absurd" && body.variable === variable);
    const matched = this.named.filter(({ variable }) => isMatched(variable));
    const freed = new Set(matched.filter(({ key }) => !text.uses(key)).map(({ key }) => key.text));
    const avoided = text.words().filter((word) => !freed.has(word));
    const roots = [...matched.map(({ variable }) => variable), ...parameters, ...this.hidden];
    const names = new Names(place.machine, place.scope, place.names, avoided, freed).binding(
      roots,
      row,
      writer.revealed,
    );

    // The right-hand side comes first, for it tells which variables need patterns.
    writer.used.clear();
    const right = this.rightSide(text, body, names, writer);
    const pattern = (variable: Variable) =>
      writer.pattern(variable, row, names, isMatched(variable));
    const inPlace = matched.flatMap(({ variable, key }) => {
      const phrase = pattern(variable);
      return phrase
        ? patternEdit(place, text, key, phrase, !freed.has(key.text) && body.kind !== "absurd")
        : [];
    });
    if (!(text instanceof ClauseText)) return [...inPlace, ...right];
    const revealed = new Map(
      this.hidden.flatMap((variable) => {
        const phrase = pattern(variable);
        const at = variable.binder.info.hiding === "visible" ? ARGUMENT : TOP;
        return phrase && phrase.text !== "_" ? [[variable, textAt(phrase, at)] as const] : [];
      }),
    );
    const left = reveal(place, text, revealed, inPlace);
    const added = writer.patterns(parameters, row, names, true);
    if (added.length === 0) return [...left, ...right];
    const { lhsSpan } = text.clause;
    if (left.length === 0 && !text.inLambda && place.document.tokens.within(lhsSpan).length === 1) {
      const own = { qualifier: [], text: text.head.text, fixity: DEFAULT_FIXITY };
      return [replacing(lhsSpan, namedApplication(own, added).text), ...right];
    }
    return [
      ...left,
      ...extendedBy(place, text, argumentsText(added, place.machine.options.unicode)),
      ...right,
    ];
  }

  private rightSide(text: PatternText, body: Proof, names: Names, writer: Writer): TextEdit[] {
    const { place } = this;
    if (body.kind === "absurd") return [text.withoutBody()];
    if (!matches(body)) return [...fill(place, writer.phrase(body, names)).edits];
    const { source } = place.document;
    const newLine = source.lineEnd + " ".repeat(columnAt(source.text, text.span.from) - 1);
    const lines = this.continuation(body, names, writer);
    return [replacing({ from: text.clause.lhsSpan.to, to: text.span.to }, lines.join(newLine))];
  }

  /** What follows the patterns of a clause: the rest of its line, and the clauses of its `with`. */
  private continuation(proof: Proof, names: Names, writer: Writer, keyword = "rewrite"): string[] {
    const before = (start: string, [first, ...rest]: readonly string[]) => [start + first, ...rest];
    if (proof.kind === "absurd") return [""];
    if (proof.kind === "rewrite") {
      const { text } = writer.phrase(proof.equation, names);
      return before(` ${keyword} ${text}`, this.continuation(proof.body, names, writer, "|"));
    }
    if (proof.kind !== "with") return [` = ${writer.phrase(proof, names).text}`];
    const { variable } = proof;
    const scrutinee = writer.phrase(proof.scrutinee, names).text;
    const clauses = rowsOf(proof.body).map((row) => {
      const inner = names.binding([variable], row, writer.revealed);
      const rest = this.continuation(row.body, inner, writer);
      return { pattern: (writer.pattern(variable, row, inner, false) ?? UNDERSCORE).text, rest };
    });
    if (clauses.length === 1) {
      const arrow = this.place.machine.options.unicode ? "←" : "<-";
      return before(` with ${clauses[0].pattern} ${arrow} ${scrutinee}`, clauses[0].rest);
    }
    return [
      ` with ${scrutinee}`,
      ...clauses.flatMap(({ pattern, rest }) => before(`... | ${pattern}`, rest)),
    ];
  }
}
