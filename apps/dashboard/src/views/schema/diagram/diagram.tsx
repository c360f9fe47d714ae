import "./diagram.css";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { Empty } from "../../../ui/states.tsx";
import { useBuilder } from "../builder.ts";
import { type Box, layOut, SIZE } from "./layout.ts";

/** SVG text does not wrap or clip by itself. */
const truncate = (text: string, maxSize: number): string =>
  text.length > maxSize ? `${text.slice(0, maxSize - 1)}…` : text;

function EntityBox({ entity, x, y, height }: Box): ReactNode {
  return (
    <Link href={`/entities/${entity.name}/fields`}>
      <g transform={`translate(${x} ${y})`}>
        <rect width={SIZE.width} height={height} rx={9} />
        <path className="schema-rule-line" d={`M0 ${SIZE.head - 2}h${SIZE.width}`} />
        <text className="schema-box-title" x={12} y={22}>
          {truncate(entity.name, 22)}
        </text>
        {Object.entries(entity.fields).map(([name, field], row) => (
          <g key={name} transform={`translate(0 ${SIZE.head + row * SIZE.row + 16})`}>
            <text x={12}>{truncate(name, 15)}</text>
            <text className={field.entity ? "schema-target" : "schema-type"} x={SIZE.width - 12} textAnchor="end">
              {truncate(field.entity ?? field.type, 11)}
            </text>
          </g>
        ))}
      </g>
    </Link>
  );
}

export function Diagram(): ReactNode {
  const { boxes, edges, width, height } = layOut(useBuilder().draft.document);
  if (boxes.length === 0) return <Empty title="Nothing to draw yet">Entities and their relations appear here.</Empty>;
  return (
    <figure className="stack schema-whole">
      <div className="schema-diagram">
        <svg width={width} height={height} aria-label="Entities and their relations">
          <marker id="schema-arrow" viewBox="0 0 8 8" refX={8} refY={4} markerWidth={6} markerHeight={6} orient="auto">
            <path d="M0 0 8 4 0 8Z" />
          </marker>
          {edges.map(({ label, path, isMany }) => (
            <path
              key={label}
              className="schema-edge"
              d={path}
              strokeDasharray={isMany ? "5 4" : undefined}
              markerEnd="url(#schema-arrow)"
            >
              <title>{label}</title>
            </path>
          ))}
          {boxes.map((box) => (
            <EntityBox key={box.entity.name} {...box} />
          ))}
        </svg>
      </div>
      <figcaption className="hint">
        A solid arrow is a relation to one record, and a dashed one to many. Choose an entity to edit it.
      </figcaption>
    </figure>
  );
}
