import { Copy } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "./toasts.tsx";

export function CopyButton({ text, what }: { text: string; what: string }): ReactNode {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      toast(`Copied ${what}`);
    } catch {
      toast("The browser would not copy. Select the text instead", "danger");
    }
  };
  return (
    <button type="button" className="button quiet icon" aria-label={`Copy ${what}`} title="Copy" onClick={copy}>
      <Copy />
    </button>
  );
}

/** Code or a secret, to read and copy. */
export function Snippet({ text, what }: { text: string; what: string }): ReactNode {
  return (
    <div className="snippet">
      <pre>{text}</pre>
      <CopyButton text={text} what={what} />
    </div>
  );
}
