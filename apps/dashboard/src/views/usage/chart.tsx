import type { UsageReport } from "@quarters/sdk";
import type { ReactNode } from "react";

const HOUR = 3_600_000;
const HEIGHT = 100;
const WHEN = new Intl.DateTimeFormat(undefined, { weekday: "short", hour: "numeric", minute: "2-digit" });

interface ChartProps {
  title: string;
  report: UsageReport;
  count(hour: UsageReport["series"][number]): number;
  danger?: boolean;
}

/** Every hour of a report, with zero for those that it leaves out. */
function barsOf({ report, count }: ChartProps): { at: number; value: number }[] {
  const counts = new Map(report.series.map((hour) => [Date.parse(hour.at), count(hour)]));
  const bars = [];
  for (let at = Math.floor(Date.parse(report.from) / HOUR) * HOUR; at < Date.parse(report.to); at += HOUR) {
    bars.push({ at, value: counts.get(at) ?? 0 });
  }
  return bars;
}

/** A bar for each hour. A screen reader gets the same numbers as a table. */
export function Chart(props: ChartProps): ReactNode {
  const { title, report, danger } = props;
  const bars = barsOf(props);
  const peak = Math.max(0, ...bars.map(({ value }) => value));
  return (
    <figure className={danger ? "card usage-chart danger" : "card usage-chart"}>
      <figcaption className="row spread">
        {title} <span className="hint">{peak > 0 ? `Peak: ${peak.toLocaleString()} an hour` : "None"}</span>
      </figcaption>
      <svg viewBox={`0 0 ${bars.length} ${HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
        {bars.map(({ at, value }, x) => {
          const height = value > 0 ? Math.max(1.5, (value / peak) * HEIGHT) : 0;
          return (
            <g key={at}>
              <title>{`${WHEN.format(at)}: ${value.toLocaleString()}`}</title>
              <rect className="usage-slot" x={x} width={1} height={HEIGHT} />
              <rect className="usage-bar" x={x + 0.12} width={0.76} y={HEIGHT - height} height={height} />
            </g>
          );
        })}
      </svg>
      <p className="row spread hint" aria-hidden="true">
        <span>{WHEN.format(Date.parse(report.from))}</span>
        <span>{WHEN.format(Date.parse(report.to))}</span>
      </p>
      <div className="unseen">
        <table>
          <caption>{title} by the hour, without hours that had none</caption>
          <thead>
            <tr>
              <th scope="col">Hour</th>
              <th scope="col">{title}</th>
            </tr>
          </thead>
          <tbody>
            {bars
              .filter(({ value }) => value > 0)
              .map(({ at, value }) => (
                <tr key={at}>
                  <th scope="row">{WHEN.format(at)}</th>
                  <td>{value.toLocaleString()}</td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}
