// The two CodeMirror editors: the program's, and the one line for a command's input.
import { defaultKeymap, history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { StyleModule } from "style-mod";
import { marks } from "./marks.ts";
import { symbols } from "./symbols.ts";

/**
 * CodeMirror would put its rules in a `<style>` element, which a strict security policy forbids.
 * A constructed sheet is allowed.
 */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  const mounted = new Set<StyleModule>();
  document.adoptedStyleSheets = [sheet];
  StyleModule.mount = (_, modules) => {
    for (const module of [modules].flat()) mounted.add(module);
    sheet.replaceSync([...mounted].map((module) => module.getRules()).join("\n"));
  };
}

/** The checker would drop a byte-order mark, and count its offsets without it. */
export const withoutMark = (text: string): string => text.replace(/^\uFEFF+/, "");

const common = (label: string): Extension => [
  history(),
  symbols,
  keymap.of(historyKeymap),
  tooltips({ parent: document.body }),
  EditorView.clipboardInputFilter.of(withoutMark),
  EditorView.contentAttributes.of({ "aria-label": label }),
];

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export const programState = (text: string, more: Extension): EditorState =>
  EditorState.create({
    doc: text,
    extensions: [
      more,
      common("Program"),
      marks,
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorState.languageData.of(() => [{ commentTokens: { line: "--" } }]),
      keymap.of(defaultKeymap),
    ],
  });

export function inputLine(parent: HTMLElement, keys: Record<"Enter" | "Escape", () => void>) {
  const bindings = Object.entries(keys).map(([key, act]) => ({ key, run: () => (act(), true) }));
  return new EditorView({
    parent,
    extensions: [
      keymap.of([...bindings, ...standardKeymap]),
      common("Expression or variables"),
      placeholder("expression or variables"),
    ],
  });
}
