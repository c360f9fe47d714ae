import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";

interface TabsProps {
  label: string;
  /** Titles by path. */
  tabs: Record<string, string>;
  /** The path of the tab to mark, where that is not simply the location. */
  current?: string;
}

/** Links to a view's pages, by their paths below it. */
export function Tabs({ label, tabs, current }: TabsProps): ReactNode {
  const [location] = useLocation();
  return (
    <nav className="tabs" aria-label={label}>
      {Object.entries(tabs).map(([path, title]) => (
        <Link key={path} href={path} aria-current={(current ?? location) === path ? "page" : undefined}>
          {title}
        </Link>
      ))}
    </nav>
  );
}
