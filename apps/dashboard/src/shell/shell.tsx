import { Menu } from "lucide-react";
import { Component, type ReactNode, Suspense, useState } from "react";
import { Redirect, Route, Switch } from "wouter";
import { useSession } from "../session/session.ts";
import { Page } from "../ui/page.tsx";
import { Empty, ErrorNotice, Loading } from "../ui/states.tsx";
import { SECTIONS } from "../views/index.ts";
import { Logo } from "./logo.tsx";
import { Sidebar } from "./sidebar.tsx";

/** Keeps the navigation working when a view fails, such as when a new release has removed its code chunk. */
class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Page title="This page failed">
        <ErrorNotice error={this.state.error} onRetry={() => location.reload()} />
      </Page>
    );
  }
}

export function Shell(): ReactNode {
  const { openBranch, operator } = useSession();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const sections = SECTIONS.filter(({ needs }) => (needs === "tenant" ? openBranch : operator));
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
              <Empty title="There is no such page">
                {openBranch ? "Pick one from the menu." : "Open a tenant first."}
              </Empty>
            </Page>
          </Route>
        </Switch>
      </main>
    </div>
  );
}
