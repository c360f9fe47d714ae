import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** The editor's look. The page's colour variables reach into its shadow root, so it follows the theme. */
export const CODE_THEME = [
  EditorView.theme({
    "&": { height: "100%", fontSize: "13px" },
    "&.cm-focused": { outline: "none" },
    ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
    ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
    ".cm-line": { padding: "0 12px" },
    ".cm-gutters": { border: "0", background: "var(--page)", color: "var(--muted)" },
    ".cm-lineNumbers .cm-gutterElement": { minWidth: "36px", padding: "0 8px" },
    ".cm-placeholder": { color: "var(--muted)" },
    ".cm-faulty": { background: "var(--danger-soft)", boxShadow: "inset 3px 0 var(--danger)" },
    "&.cm-focused .cm-matchingBracket": { background: "var(--accent-soft)" },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, color: "light-dark(#7b32b0, #d0a6f7)" },
      { tag: [tags.string, tags.regexp], color: "var(--accent)" },
      { tag: [tags.number, tags.bool, tags.null], color: "var(--warning)" },
      { tag: [tags.function(tags.variableName), tags.propertyName], color: "light-dark(#1a56b0, #8fbcff)" },
      { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
    ]),
  ),
];
