import { Menu } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { Redirect, Route, Switch } from "wouter";
import { useSession } from "../session/session.ts";
import { Page } from "../ui/page.tsx";
import { Empty, Loading } from "../ui/states.tsx";
import { SECTIONS } from "../views/index.ts";
import { ErrorBoundary } from "./error-boundary.tsx";
import { Logo } from "./logo.tsx";
import { Sidebar } from "./sidebar.tsx";

export function Shell(): ReactNode {
  const { place, operator } = useSession();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const sections = SECTIONS.filter(({ needs }) => (needs === "tenant" ? place : operator));
  const views = sections.flatMap((section) => section.views);
  return (
    <div className="shell" data-menu={isMenuOpen ? "open" : "closed"}>
      <a className="skip-link" href="#content">
        Skip to the content
      </a>
      <header className="top-bar">
        <span className="brand">
          <Logo /> Quarters
        </span>
        <button
          type="button"
          className="button quiet icon menu-button"
          aria-label="Menu"
          aria-expanded={isMenuOpen}
          onClick={() => setMenuOpen(!isMenuOpen)}
        >
          <Menu />
        </button>
      </header>
      <Sidebar sections={sections} onNavigate={() => setMenuOpen(false)} />
      <main id="content" tabIndex={-1}>
        <Switch>
          {views.map(({ path, component: Component }) => (
            <Route key={path} path={path} nest>
              <ErrorBoundary key={path}>
                <Suspense fallback={<Loading />}>
                  <Component />
                </Suspense>
              </ErrorBoundary>
            </Route>
          ))}
          <Route path="/">{views[0] && <Redirect to={views[0].path} replace />}</Route>
          <Route>
            <Page title="Not found">
              <Empty title="There is no such page">{place ? "Pick one from the menu." : "Open a tenant first."}</Empty>
            </Page>
          </Route>
        </Switch>
      </main>
    </div>
  );
}
