import type { UsageReport } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useSearchParams } from "wouter";
import { useApp } from "../../session/session.ts";
import { pluralize } from "../../ui/format.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Totals } from "../admin-parts/totals.tsx";
import { Breakdowns } from "./breakdowns.tsx";
import { Chart } from "./chart.tsx";

const HOURS = ["6", "24", "48"];

function Report({ report }: { report: UsageReport }): ReactNode {
  const { api, ai, integrations, changes, series } = report;
  if (series.length === 0)
    return <Empty title="Nothing was used in this time">Calls of the API are counted here.</Empty>;
  const totals = [
    { title: "Requests", count: api.requests, note: `${Math.round(api.meanMs)} ms on average` },
    { title: "Errors", count: api.errors, note: "With a status from 400" },
    { title: "Record changes", count: changes.total, note: "Made, edited or deleted" },
    { title: "Model tokens", count: ai.promptTokens + ai.completionTokens, note: `In ${pluralize(ai.calls, "call")}` },
    { title: "Outbound calls", count: integrations.calls, note: `${integrations.errors.toLocaleString()} failed` },
  ];
  return (
    <>
      <Totals totals={totals} />
      <div className="usage-charts">
        <Chart title="Requests" report={report} count={(hour) => hour.requests} />
        <Chart title="Errors" report={report} count={(hour) => hour.errors} danger />
        <Chart title="Record changes" report={report} count={(hour) => hour.changes} />
        <Chart title="Model tokens" report={report} count={(hour) => hour.promptTokens + hour.completionTokens} />
      </div>
      <Breakdowns {...report} />
    </>
  );
}

export function Overview(): ReactNode {
  const { usage } = useApp().admin;
  const [params, setParams] = useSearchParams();
  const period = params.get("period") ?? "24";
  const days = useQuery({ queryKey: ["usage", "days"], queryFn: () => usage.archives({ limit: 90 }) });
  const report = useQuery({
    queryKey: ["usage", "report", period],
    queryFn: () => (HOURS.includes(period) ? usage.get({ hours: Number(period) }) : usage.archive(period)),
  });
  return (
    <>
      <div className="row">
        <select aria-label="Period" value={period} onChange={(event) => setParams({ period: event.target.value })}>
          {HOURS.map((hours) => (
            <option key={hours} value={hours}>
              The last {hours} hours
            </option>
          ))}
          {days.data?.data.map(({ name, from }) => (
            <option key={name} value={name}>
              {from.slice(0, 10)} (UTC)
            </option>
          ))}
        </select>
      </div>
      <Loaded query={report}>{(data) => <Report report={data} />}</Loaded>
    </>
  );
}
