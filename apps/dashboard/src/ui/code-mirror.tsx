import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { Annotation, Compartment, type Extension, StateEffect } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder as showPlaceholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { CodeEditorProps } from "./code-editor.tsx";

/** The editor's styles. The page's colour variables apply inside its shadow root, so it follows the theme. */
const CODE_THEME = [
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

const LANGUAGES: Record<CodeEditorProps["language"], () => Promise<Extension>> = {
  javascript: () => import("@codemirror/lang-javascript").then(({ javascript }) => javascript()),
  json: () => import("@codemirror/lang-json").then(({ json }) => json()),
  sql: () => import("@codemirror/lang-sql").then(({ sql, SQLite }) => sql({ dialect: SQLite })),
};

const ERROR_LINE = new Compartment();
const FROM_PROPS = Annotation.define<boolean>();

// When typing over highlighted text, Chromium keeps its colour in a style attribute, which violates the CSP.
const TYPE_OVER_SELECTION = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || data === null || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

function markLine(number: number): Extension {
  return EditorView.decorations.compute(["doc"], ({ doc }) =>
    Decoration.set(Decoration.line({ class: "cm-faulty" }).range(doc.line(Math.min(number, doc.lines)).from)),
  );
}

export default function CodeMirror(props: CodeEditorProps): ReactNode {
  const { label, language, placeholder = "", value, errorLine } = props;
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const currentValue = useEffectEvent(() => value);
  // Flushed synchronously, or a shortcut pressed right after typing would submit the previous text.
  const change = useEffectEvent((text: string) => flushSync(() => props.onChange(text)));
  const submit = useEffectEvent(() => {
    props.onSubmit?.();
    return props.onSubmit !== undefined;
  });

  useLayoutEffect(() => {
    const element = host.current as HTMLElement;
    // In a document, CodeMirror adds a <style>, which the CSP forbids. In a shadow root it adopts a style sheet.
    const root = element.shadowRoot ?? element.attachShadow({ mode: "open" });
    const editor = new EditorView({
      root,
      parent: root,
      doc: currentValue(),
      extensions: [
        [lineNumbers(), history(), indentOnInput(), bracketMatching(), EditorView.lineWrapping, CODE_THEME],
        keymap.of([...["Mod-Enter", "Mod-s"].map((key) => ({ key, run: submit })), ...defaultKeymap, ...historyKeymap]),
        placeholder ? showPlaceholder(placeholder) : [],
        ERROR_LINE.of([]),
        TYPE_OVER_SELECTION,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((step) => step.annotation(FROM_PROPS))) change(state.doc.toString());
        }),
      ],
    });
    LANGUAGES[language]().then(
      (support) => editor.dispatch({ effects: StateEffect.appendConfig.of(support) }),
      // If the language fails to load, the editor still works, without highlighting.
      () => {},
    );
    setView(editor);
    return () => editor.destroy();
  }, [label, language, placeholder]);

  useLayoutEffect(() => {
    if (!view || view.state.doc.toString() === value) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value }, annotations: FROM_PROPS.of(true) });
  }, [view, value]);

  useEffect(() => {
    if (!view) return;
    const { doc } = view.state;
    const effects = [ERROR_LINE.reconfigure(errorLine ? markLine(errorLine) : [])];
    if (errorLine) effects.push(EditorView.scrollIntoView(doc.line(Math.min(errorLine, doc.lines)).from));
    view.dispatch({ effects });
  }, [view, errorLine]);

  return <div ref={host} />;
}
