import type { Entity } from "@quarters/schema/core";
import type { ReactNode } from "react";
import { Link, useSearchParams } from "wouter";
import { Snippet } from "../../ui/copy.tsx";
import { Grants } from "../logic/grants.tsx";
import { callsOf, type Language, setupOf } from "./calls.ts";
import { FieldTable } from "./field-table.tsx";
import { sampleOf } from "./sample.ts";

const LANGUAGES: Record<Language, string> = { curl: "curl", sdk: "SDK" };

export function CollectionDocs({ entity }: { entity: Entity }): ReactNode {
  const [search, setSearch] = useSearchParams();
  const language: Language = search.get("in") === "sdk" ? "sdk" : "curl";
  const sample = sampleOf(entity);
  return (
    <>
      {entity.description && <p>{entity.description}</p>}
      <h2>Fields</h2>
      <FieldTable entity={entity} />
      <h2>Calls</h2>
      <div className="tabs">
        {Object.entries(LANGUAGES).map(([name, title]) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === language}
            onClick={() => setSearch({ in: name }, { replace: true })}
          >
            {title}
          </button>
        ))}
      </div>
      <p className="muted">
        Start with one of your <Link href="~/dashboard/keys">keys</Link>. A secret key can make every call, and a
        publishable one those that are open to <code>public</code>.
        {language === "curl" && " Set ID to a record's id for the calls that name one."}
      </p>
      <Snippet text={setupOf(location.origin)[language]} what="the setup" />
      {callsOf(entity, sample).map((call) => (
        <section key={call.kind} className="card stack" aria-label={call.title}>
          <div className="row spread">
            <div className="row">
              <h3>{call.title}</h3>
              <code className="muted">{call.route}</code>
            </div>
            <div className="row">
              <span className="hint">Who may:</span> <Grants grants={entity.permissions[call.action]} />
            </div>
          </div>
          <Snippet text={call[language]} what={`the lines to ${call.title.toLowerCase()}`} />
          {call.kind === "create" && sample.toFill.length > 0 && (
            <p className="hint">Fill in {sample.toFill.join(", ")} first.</p>
          )}
        </section>
      ))}
    </>
  );
}
