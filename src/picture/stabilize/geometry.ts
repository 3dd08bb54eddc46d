/** The positions of a laid-out picture as plain data, which the stable layout reads and writes. */

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A box's rectangle in points. All the boxes of a column have the same `x`. */
export interface BoxPosition extends Rectangle {
  /** Columns are numbered from 0, without gaps. */
  column: number;
  /** Set while a new box is unanchored, which means that only roots refer to it. It counts the box's outgoing edges. */
  unanchoredEdges?: number;
}

/** Keyed by node name. It contains none of the program's values, so the view may persist it. */
export type BoxPositions = Record<string, BoxPosition>;

/** An edge that starts `tailOffset` points below the top of its `from` box. */
export interface LayoutEdge {
  from: string;
  to: string;
  tailOffset: number;
}

export interface LayoutGeometry {
  boxes: BoxPositions;
  edges: LayoutEdge[];
}

/** Recovers the columns from a `dot` layout, which centres the boxes of each rank, and left-aligns each column. */
export function assignColumns(rectangles: Record<string, Rectangle>): BoxPositions {
  const positions: BoxPositions = {};
  let column = -1;
  let left = 0;
  let right = -Infinity;
  for (const [name, rectangle] of Object.entries(rectangles).sort(([, a], [, b]) => a.x - b.x)) {
    if (rectangle.x >= right) [column, left] = [column + 1, rectangle.x];
    right = Math.max(right, rectangle.x + rectangle.width);
    positions[name] = { ...rectangle, x: left, column };
  }
  return positions;
}

/** Returns the node names in each column, from top to bottom. */
export function columnsOf(positions: BoxPositions): string[][] {
  const columns: string[][] = [];
  for (const [name, { column }] of Object.entries(positions).sort(([, a], [, b]) => a.y - b.y))
    (columns[column] ??= []).push(name);
  return columns;
}

export function widthOf(column: string[], positions: BoxPositions): number {
  return column.reduce((widest, name) => Math.max(widest, positions[name]!.width), 0);
}

/** Indexes edges by one end, and returns a function that lists the edges that start, or end, at a box. */
export function edgesBy(end: 'from' | 'to', edges: LayoutEdge[]): (name: string) => LayoutEdge[] {
  const found = new Map<string, LayoutEdge[]>();
  for (const edge of edges) {
    if (!found.has(edge[end])) found.set(edge[end], []);
    found.get(edge[end])!.push(edge);
  }
  return (name) => found.get(name) ?? [];
}
