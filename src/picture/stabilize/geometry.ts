import { elementId } from '../dot/element-ids.ts';

export const ROOTS = elementId({ kind: 'roots' });

/** Where a box stands, in points. The boxes of a column share their `x`. */
export interface BoxPosition {
  x: number;
  y: number;
  width: number;
  height: number;
  /** From 0, with none left out. */
  column: number;
  /** Set on a box that arrived held by roots alone, until an object refers to it: how many wires it has to objects. */
  adrift?: number;
}

/** By the name of each box. It is plain data, and holds nothing of the program's. */
export type BoxPositions = Record<string, BoxPosition>;

/** An edge, which leaves its box `drop` below the top. */
export interface LayoutEdge {
  from: string;
  to: string;
  drop: number;
}

export interface LayoutGeometry {
  boxes: BoxPositions;
  edges: LayoutEdge[];
}

/** The places of a layout by `dot`, which centres the boxes of each rank. */
export function assignColumns(areas: Record<string, Omit<BoxPosition, 'column'>>): BoxPositions {
  const places: BoxPositions = {};
  let column = -1;
  let left = 0;
  let right = -Infinity;
  for (const [name, area] of Object.entries(areas).sort(([, a], [, b]) => a.x - b.x)) {
    if (area.x >= right) [column, left] = [column + 1, area.x];
    right = Math.max(right, area.x + area.width);
    places[name] = { ...area, x: left, column };
  }
  return places;
}

/** The names in each column, from the top. */
export function columnsOf(places: BoxPositions): string[][] {
  const columns: string[][] = [];
  for (const [name, { column }] of Object.entries(places).sort(([, a], [, b]) => a.y - b.y))
    (columns[column] ??= []).push(name);
  return columns;
}

export function widthOf(column: string[], places: BoxPositions): number {
  return column.reduce((widest, name) => Math.max(widest, places[name]!.width), 0);
}

/** The wires that start, or end, at a box. */
export function edgesBy(end: 'from' | 'to', wires: LayoutEdge[]): (name: string) => LayoutEdge[] {
  const found = new Map<string, LayoutEdge[]>();
  for (const wire of wires) {
    if (!found.has(wire[end])) found.set(wire[end], []);
    found.get(wire[end])!.push(wire);
  }
  return (name) => found.get(name) ?? [];
}
