// Responses as the S-expressions that `--interaction` sends. Editors read the titles and labels.
import {
  type ContextLine,
  type GoalInfo,
  type Info,
  type Judgement,
  mapColours,
  type Named,
  type Response,
  type Style,
} from "./responses.ts";

const quote = (text: string): string =>
  `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;

/** The client runs these after the prompt, the lowest number first. */
const last = (order: number, form: string): string => `((last . ${order}) . ${form})`;

const RULE_WIDTH = 60;
const rule = (label: string): string => (label ? `———— ${label} ` : "").padEnd(RULE_WIDTH, "—");

/** Clients take each line that is not indented for a new entry. */
const hanging = (text: string): string => text.replace(/\n(?=\S)/g, "\n  ");

function judgement(name: string, each: Judgement<unknown>): string {
  return each.kind === "OfType" ? `${name} : ${hanging(each.type)}` : `Sort ${name}`;
}

function entryText({
  originalName,
  reifiedName,
  binding,
  inScope,
  value,
  attributes = [],
}: ContextLine): string {
  const name = originalName === reifiedName ? reifiedName : `${originalName} = ${reifiedName}`;
  const notes = [...(inScope ? [] : ["not in scope"]), ...attributes].join(", ");
  const declaration = `${name} : ${hanging(binding)}${notes && `   (${notes})`}`;
  return value === undefined ? declaration : `${declaration}\n${reifiedName} = ${hanging(value)}`;
}

const namedLines = (all: readonly Named[]): string[] =>
  all.map(({ name, term }) => `  ${name} : ${term}`);

type Display = readonly [title: string, body: string];

function goalsDisplay(info: Info & { kind: "AllGoalsWarnings" }): Display {
  const goals = [
    ...info.visibleGoals.map((goal) => judgement(`?${goal.constraintObj.id}`, goal)),
    ...info.invisibleGoals.map(
      (meta) => `${judgement(meta.constraintObj.name, meta)}  [ at ${meta.constraintObj.place} ]`,
    ),
  ];
  const sections = [
    { title: "Goals", label: "", lines: goals },
    // Agda 2.8 writes "Error", in which agda-mode-vscode does not see the start of a section.
    { title: "Errors", label: "Errors", lines: info.errors.map(({ message }) => `${message}\n`) },
    {
      title: "Warnings",
      label: "Warnings",
      lines: info.warnings.map(({ message }) => `${message}\n`),
    },
  ].filter(({ lines }) => lines.length > 0);
  const body = sections.map(({ label, lines }) =>
    [...(label && sections.length > 1 ? [rule(label)] : []), ...lines, ""].join("\n"),
  );
  return [`All ${sections.map(({ title }) => title).join(", ") || "Done"}`, body.join("\n")];
}

const boundarySection = (which: string, faces: readonly string[] = []): string[] =>
  faces.length > 0 ? [rule(`Boundary (${which})`), ...faces.map(hanging)] : [];

function goalDisplay(info: GoalInfo): Display {
  switch (info.kind) {
    case "GoalType": {
      const { typeAux: aux } = info;
      const extra =
        aux.kind === "GoalAndHave"
          ? [`Have: ${aux.expr}`, ...boundarySection("actual", aux.boundary)]
          : aux.kind === "GoalAndElaboration"
            ? [`Elaborates to: ${aux.term}`]
            : [];
      const context = info.entries.toReversed().map(entryText);
      const goal = [`Goal: ${info.type}`, ...boundarySection("wanted", info.boundary)];
      return ["Goal type etc.", [...goal, ...extra, rule(""), ...context].join("\n")];
    }
    case "CurrentGoal":
      return ["Current Goal", info.type];
    case "InferredType":
      return ["Inferred Type", info.expr];
    case "NormalForm":
      return [info.computeMode === "HeadCompute" ? "Head Normal Form" : "Normal Form", info.expr];
    case "HelperFunction":
      return ["Helper function", info.signature];
  }
}

function displayOf(info: Info): Display {
  switch (info.kind) {
    case "AllGoalsWarnings":
      return goalsDisplay(info);
    case "CompilationOk": {
      const warnings = info.warnings.map(({ message }) => message);
      return [
        "Compilation result",
        [`The ${info.backend} output is written.`, ...warnings].join("\n\n"),
      ];
    }
    case "Error":
      return ["Error", info.error.message];
    case "Constraints":
      return ["Constraints", info.constraints.map(({ constraint }) => constraint).join("\n")];
    case "Context":
      return ["Context", info.context.map(entryText).join("\n")];
    case "NormalForm":
    case "InferredType":
      return goalDisplay(info);
    case "GoalSpecific":
      return goalDisplay(info.goalInfo);
    case "ModuleContents":
      return [
        "Module contents",
        [
          "Modules",
          ...info.names.map((name) => `  ${name}`),
          "Names",
          ...namedLines(info.contents),
        ].join("\n"),
      ];
    case "SearchAbout":
      return [
        "Search About",
        [
          `Definitions about ${info.search.trim().split(/\s+/).join(", ")}`,
          ...namedLines(info.results),
        ].join("\n"),
      ];
    case "WhyInScope":
      return ["Scope Info", info.message];
    case "IntroNotFound":
      return ["Intro", "No lambda, record or constructor has the goal's type."];
    case "IntroConstructorUnknown":
      return [
        "Intro",
        `Several constructors fit. Refine with one of: ${info.constructors.join(", ")}`,
      ];
    case "Auto":
      return ["Auto", info.info];
    case "Version":
      return ["Agda Version", `Agda version ${info.version}`];
  }
}

function annotation({ atoms, tokenBased, definitionSite: site }: Style): string {
  const rest = site
    ? ` nil nil (${quote(site.filepath)} . ${site.position})`
    : tokenBased === "TokenBased"
      ? " t"
      : "";
  return `(${atoms.join(" ")})${rest}`;
}

export function toLisp(response: Response): string {
  switch (response.kind) {
    case "Status": {
      const { checked, showImplicitArguments, showIrrelevantArguments } = response.status;
      const words = [
        checked && "Checked",
        showImplicitArguments && "ShowImplicit",
        showIrrelevantArguments && "ShowIrrelevant",
      ];
      return `(agda2-status-action ${quote(words.filter(Boolean).join(","))})`;
    }
    case "ClearRunningInfo":
      return '(agda2-info-action "*Type-checking*" "" nil)';
    case "RunningInfo":
      return `(agda2-info-action "*Type-checking*" ${quote(response.message)} t)`;
    case "ClearHighlighting":
      return "(agda2-highlight-clear)";
    case "HighlightingInfo": {
      const { remove, payload } = response.info;
      const all = mapColours(payload, annotation, (from, to, rest) => ` '(${from} ${to} ${rest})`);
      return `(agda2-highlight-add-annotations '${remove ? "remove" : "nil"}${all.join("")})`;
    }
    case "InteractionPoints":
      return last(
        1,
        `(agda2-goals-action '(${response.interactionPoints.map(({ id }) => id).join(" ")}))`,
      );
    case "GiveAction": {
      const { giveResult: result } = response;
      const text = "str" in result ? quote(result.str) : result.paren ? "'paren" : "'no-paren";
      return `(agda2-give-action ${response.interactionPoint.id} ${text})`;
    }
    case "MakeCase": {
      const variant = response.variant === "Function" ? "" : "-extendlam";
      return last(
        2,
        `(agda2-make-case-action${variant} '(${response.clauses.map(quote).join(" ")}))`,
      );
    }
    case "SolveAll": {
      const pairs = response.solutions.map(
        (each) => `${each.interactionPoint} ${quote(each.expression)}`,
      );
      return last(2, `(agda2-solveAll-action '(${pairs.join(" ")}))`);
    }
    case "JumpToError":
      return last(3, `(agda2-maybe-goto '(${quote(response.filepath)} . ${response.position}))`);
    case "DoneAborting":
      return "(agda2-abort-done)";
    case "DoneExiting":
      return "(agda2-exit-done)";
    case "DisplayInfo": {
      const [title, body] = displayOf(response.info);
      const copy = title === "Helper function" ? "-and-copy" : "";
      return `(agda2-info-action${copy} ${quote(`*${title}*`)} ${quote(body)} nil)`;
    }
  }
}
