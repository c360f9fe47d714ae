import { LogOut, Monitor, Moon, Sun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, useLocation } from "wouter";
import { useSession } from "../session/session.ts";
import { applyTheme, storedTheme, THEMES, type Theme } from "./theme.ts";
import type { Section } from "./view.ts";

const THEME_ICONS = { system: Monitor, light: Sun, dark: Moon };

function ThemeButton(): ReactNode {
  const [theme, setTheme] = useState(storedTheme);
  const next = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length] as Theme;
  const Icon = THEME_ICONS[theme];
  const change = (): void => {
    applyTheme(next);
    setTheme(next);
  };
  return (
    <button
      type="button"
      className="button quiet icon"
      aria-label={`Theme: ${theme}. Switch to ${next}`}
      title={`Theme: ${theme}`}
      onClick={change}
    >
      <Icon />
    </button>
  );
}

export function Sidebar({ sections, onNavigate }: { sections: Section[]; onNavigate(): void }): ReactNode {
  const { openBranch, switchTo } = useSession();
  const [location] = useLocation();
  return (
    <nav className="sidebar" aria-label="Main">
      <p className="place">
        <strong>{openBranch?.tenantId ?? "No tenant open"}</strong>
        {openBranch && (
          <span className={openBranch.branch === "main" ? "badge" : "badge warning"}>{openBranch.branch}</span>
        )}
      </p>
      <div className="sections">
        {sections.map(({ title, views }) => (
          <div key={title}>
            <p className="section-title">{title}</p>
            <ul aria-label={title}>
              {views.map(({ path, title, icon: Icon }) => (
                <li key={path}>
                  <Link
                    href={path}
                    aria-current={`${location}/`.startsWith(`${path}/`) ? "page" : undefined}
                    onClick={onNavigate}
                  >
                    <Icon /> {title}
                  </Link>
                </li>
              ))}
            </ul>
          </div>
        ))}
      </div>
      <div className="row spread">
        <button type="button" className="button quiet" onClick={() => switchTo(undefined)}>
          <LogOut /> Sign out
        </button>
        <ThemeButton />
      </div>
    </nav>
  );
}
