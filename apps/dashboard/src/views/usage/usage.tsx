import "./usage.css";
import type { ReactNode } from "react";
import { useRoute } from "wouter";
import { Page } from "../../ui/page.tsx";
import { Tabs } from "../../ui/tabs.tsx";
import { AuditLog } from "./audit-log.tsx";
import { Overview } from "./overview.tsx";

export default function Usage(): ReactNode {
  const [isAudit] = useRoute("/audit");
  return (
    <Page title="Usage" lead="What this branch has been asked to do, and who changed what.">
      <Tabs label="Usage" tabs={{ "/": "Overview", "/audit": "Audit log" }} current={isAudit ? "/audit" : "/"} />
      {isAudit ? <AuditLog /> : <Overview />}
    </Page>
  );
}
