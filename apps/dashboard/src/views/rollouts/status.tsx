import type { RolloutSummary } from "@quarters/sdk";
import type { ReactNode } from "react";

export function Status({ status, failedCount }: RolloutSummary): ReactNode {
  if (status === "running") return <span className="badge warning">Running</span>;
  return failedCount > 0 ? (
    <span className="badge danger">Done, with failures</span>
  ) : (
    <span className="badge success">Done</span>
  );
}
