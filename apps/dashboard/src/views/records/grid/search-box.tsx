import { Search } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";

const DEBOUNCE_MS = 200;

interface SearchBoxProps {
  name: string;
  words: string;
  /** Called once typing pauses. */
  onChange(words: string): void;
}

export function SearchBox({ name, words, onChange }: SearchBoxProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const send = useEffectEvent((text: string) => {
    onChange(text);
    setTyped(undefined);
  });
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => send(typed), DEBOUNCE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <div className="records-search">
      <Search />
      <input
        type="search"
        aria-label={`Search ${name}`}
        placeholder={`Search ${name}`}
        maxLength={1000}
        value={typed ?? words}
        onChange={(event) => setTyped(event.target.value)}
      />
    </div>
  );
}
