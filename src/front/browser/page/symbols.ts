// Typing symbols in an editor.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, showTooltip, type Tooltip } from "@codemirror/view";
import { element } from "./dom.ts";
import { choicesOf, shown, typeKey } from "./sequences.ts";

/** The sequence that ends at the cursor. */
interface Pending {
  readonly from: number;
  readonly keys: string;
}

const goesOn = StateEffect.define<Pending | null>();

function choiceList(pending: Pending | null): Tooltip | null {
  const choices = choicesOf(pending?.keys ?? "");
  if (!pending || choices.length === 0) return null;
  const items = choices.map((each, i) => element("span", "", element("kbd", "", `${i + 1}`), each));
  return { pos: pending.from, create: () => ({ dom: element("div", "choices", ...items) }) };
}

const pendingField = StateField.define<Pending | null>({
  create: () => null,
  update(pending, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(goesOn)) return effect.value;
    return docChanged || selection ? null : pending;
  },
  provide: (field) => showTooltip.from(field, choiceList),
});

function handleInput(view: EditorView, from: number, to: number, text: string): boolean {
  const last = view.state.field(pendingField);
  const pending = last && from === to && from === last.from + shown(last.keys).length ? last : null;
  if (!pending && !text.includes("\\")) return false;
  const { done, keys } = [...text].reduce(typeKey, { done: "", keys: pending?.keys ?? null });
  const start = pending?.from ?? from;
  const insert = done + (keys === null ? "" : shown(keys));
  view.dispatch({
    changes: { from: start, to, insert },
    selection: { anchor: start + insert.length },
    effects: goesOn.of(keys === null ? null : { from: start + done.length, keys }),
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

export const symbols: Extension = [pendingField, EditorView.inputHandler.of(handleInput)];
