import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import { Loading } from "../ui/states.tsx";
import { type Login, loadLogin, saveLogin } from "./login.ts";
import { openSession, type Session, SessionContext } from "./session.ts";
import { SignIn } from "./sign-in.tsx";

interface Opened {
  login: Login;
  session?: Session;
  /** Each session has its own cache, so that one tenant's data is never shown in another. */
  queries?: QueryClient;
  error?: Error;
}

/** Shows its children to whoever is signed in, and the sign-in form to anyone else. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const [login, setLogin] = useState(loadLogin);
  const [opened, setOpened] = useState<Opened>();
  const switchTo = useCallback((next: Login | undefined) => {
    saveLogin(next);
    setLogin(next);
  }, []);

  useEffect(() => {
    const follow = (): void => {
      if (location.hash.includes("key=")) setLogin(loadLogin());
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  useEffect(() => {
    if (!login) return undefined;
    let isCurrent = true;
    const opening = openSession(login);
    opening.then(
      // The SDK already retries where that is safe.
      (session) =>
        isCurrent &&
        setOpened({ login, session, queries: new QueryClient({ defaultOptions: { queries: { retry: false } } }) }),
      (error: Error) => {
        if (!isCurrent) return;
        if (login.branch || login.tenant) switchTo({ key: login.key, tenant: login.branch && login.tenant });
        else setOpened({ login, error });
      },
    );
    return () => {
      isCurrent = false;
      opening.then(
        ({ openBranch }) => openBranch?.app.close(),
        () => {},
      );
    };
  }, [login, switchTo]);

  if (login && opened?.login !== login) return <Loading />;
  if (!login || !opened?.session || !opened.queries)
    return <SignIn error={login && opened?.error} onKey={(key) => switchTo({ key })} />;
  return (
    <SessionContext value={{ ...opened.session, switchTo }}>
      <QueryClientProvider client={opened.queries}>{children}</QueryClientProvider>
    </SessionContext>
  );
}
