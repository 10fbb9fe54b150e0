// What both editors have. Their colours are in styles/editor.css. Tab is not bound, so it leaves an editor.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, tooltips } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";

/** The classes are named after the protocol's kinds of tokens, which colour the input. */
const highlighter = tagHighlighter([
  { tag: tags.keyword, class: "colour-keyword" },
  { tag: tags.comment, class: "colour-comment" },
  { tag: tags.string, class: "colour-string" },
  { tag: tags.regexp, class: "colour-regexp" },
  { tag: [tags.number, tags.atom], class: "colour-number" },
  { tag: tags.typeName, class: "colour-type" },
  { tag: tags.propertyName, class: "colour-property" },
  { tag: tags.function(tags.variableName), class: "colour-function" },
  { tag: tags.operator, class: "colour-operator" },
]);

export function editorBasics(label: string): Extension {
  return [
    history(),
    highlightSpecialChars(),
    bracketMatching(),
    syntaxHighlighting(highlighter),
    tooltips({ position: "fixed" }),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
  ];
}
