import { type EntityDocument, entitiesOf, entityOf, type SchemaDocument } from "../draft/document.ts";

export const SIZE = { width: 220, head: 36, row: 24, gapX: 90, gapY: 28, margin: 40 };
/** Entities without relations fill columns of about this height. */
const COLUMN_HEIGHT = 480;

export interface Box {
  entity: EntityDocument;
  x: number;
  y: number;
  height: number;
}

export interface Edge {
  label: string;
  path: string;
  isMany: boolean;
}

/** An entity is placed one column to the right of all that it references. The edge that closes a cycle is ignored. */
function depthsOf(document: SchemaDocument): Map<EntityDocument, number> {
  const depths = new Map<EntityDocument, number>();
  const visit = (entity: EntityDocument): number => {
    if (!depths.has(entity)) {
      depths.set(entity, -1);
      const targets = Object.values(entity.fields).flatMap((field) => entityOf(document, field.entity) ?? []);
      depths.set(entity, Math.max(-1, ...targets.map(visit)) + 1);
    }
    return depths.get(entity) as number;
  };
  entitiesOf(document).forEach(visit);
  return depths;
}

function curve(from: Box, row: number, to: Box): string {
  const [y1, y2] = [from.y + SIZE.head + (row + 0.5) * SIZE.row, to.y + SIZE.head / 2];
  const [leavesLeft, entersLeft] = [to.x < from.x, to.x > from.x];
  const [x1, x2] = [from.x + (leavesLeft ? 0 : SIZE.width), to.x + (entersLeft ? 0 : SIZE.width)];
  const reach = SIZE.gapX / 2;
  return `M${x1} ${y1}C${x1 + (leavesLeft ? -reach : reach)} ${y1} ${x2 + (entersLeft ? -reach : reach)} ${y2} ${x2} ${y2}`;
}

export function layOut(document: SchemaDocument): { boxes: Box[]; edges: Edge[]; width: number; height: number } {
  const depths = depthsOf(document);
  const targets = new Set(
    entitiesOf(document).flatMap(({ fields }) => Object.values(fields).map(({ entity }) => entity)),
  );
  const isIsolated = (entity: EntityDocument): boolean => depths.get(entity) === 0 && !targets.has(entity.name);
  const bottoms: number[] = [];
  const boxes = entitiesOf(document)
    .sort((left, right) => Number(isIsolated(left)) - Number(isIsolated(right)))
    .map((entity): Box => {
      let column = depths.get(entity) ?? 0;
      if (isIsolated(entity))
        while (column < 2 && (bottoms[column] ?? 0) > Math.max(COLUMN_HEIGHT, bottoms[column + 1] ?? 0)) column++;
      const y = bottoms[column] ?? SIZE.margin;
      const height = SIZE.head + Object.keys(entity.fields).length * SIZE.row + 6;
      bottoms[column] = y + height + SIZE.gapY;
      return { entity, x: SIZE.margin + column * (SIZE.width + SIZE.gapX), y, height };
    });
  const byName = new Map<string | undefined, Box>(boxes.map((box) => [box.entity.name, box]));
  const edges = boxes.flatMap((box) =>
    Object.entries(box.entity.fields).flatMap(([name, field], row) => {
      const target = byName.get(field.entity);
      const label = `${box.entity.name}.${name} points at ${field.entity}`;
      return target ? [{ label, path: curve(box, row, target), isMany: field.type === "references" }] : [];
    }),
  );
  const width = Math.max(...boxes.map(({ x }) => x)) + SIZE.width + SIZE.margin;
  return { boxes, edges, width, height: Math.max(...boxes.map(({ y, height }) => y + height)) + SIZE.margin };
}
