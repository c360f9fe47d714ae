import { type ReactNode, useState } from "react";
import { Logo } from "../shell/logo.tsx";
import { Field } from "../ui/field.tsx";

export function SignIn({ error, onKey }: { error: Error | undefined; onKey(key: string): void }): ReactNode {
  const [key, setKey] = useState("");
  return (
    <main className="sign-in">
      <title>Sign in · Quarters</title>
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          onKey(key.trim());
        }}
      >
        <h1 className="brand">
          <Logo /> Quarters
        </h1>
        <Field
          label="Key"
          hint="A tenant's secret key, or the system key. It is kept until you close this tab."
          error={error?.message}
        >
          {(props) => (
            <input
              {...props}
              type="password"
              required
              autoComplete="off"
              value={key}
              onChange={(event) => setKey(event.target.value)}
            />
          )}
        </Field>
        <button type="submit" className="button primary">
          Sign in
        </button>
      </form>
    </main>
  );
}
