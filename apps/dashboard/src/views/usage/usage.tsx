import "./usage.css";
import type { ReactNode } from "react";
import { Link, useRoute } from "wouter";
import { Page } from "../../ui/page.tsx";
import { AuditLog } from "./audit-log.tsx";
import { Overview } from "./overview.tsx";

export default function Usage(): ReactNode {
  const [isAudit] = useRoute("/audit");
  return (
    <Page title="Usage" lead="What this branch has been asked to do, and who changed what.">
      <nav className="tabs" aria-label="Usage">
        <Link href="/" aria-current={isAudit ? undefined : "page"}>
          Overview
        </Link>
        <Link href="/audit" aria-current={isAudit ? "page" : undefined}>
          Audit log
        </Link>
      </nav>
      {isAudit ? <AuditLog /> : <Overview />}
    </Page>
  );
}
