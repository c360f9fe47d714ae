import "./code-editor.css";
import { lazy, type ReactNode, Suspense } from "react";
import { Loading } from "./states.tsx";

const CodeMirror = lazy(() => import("./code-mirror.tsx"));

export interface CodeEditorProps {
  /** Its name for screen readers. */
  label: string;
  language: "javascript" | "json" | "sql";
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  /** A 1-based line number to highlight as an error and scroll to. */
  errorLine?: number;
  /** Called on Ctrl or ⌘ with Enter or S. */
  onSubmit?(): void;
  /** A CSS length. */
  height?: string;
}

/** An editor with highlighting, which loads when it is first shown. Tab leaves it, as it does any field. */
export function CodeEditor({ height = "200px", ...props }: CodeEditorProps): ReactNode {
  return (
    <div className="code-editor" style={{ height }}>
      <Suspense fallback={<Loading />}>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}
