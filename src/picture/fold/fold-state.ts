/** One thing that the user did to the picture. It names objects by id, so it means the same in a later capture. */
export type Opening =
  /** An object and what lies behind it. */
  | { kind: 'box'; id: number }
  /** An object and the way to it. */
  | { kind: 'way'; id: number }
  /** The reverse: an object and what lies behind it become one fold. */
  | { kind: 'shut'; id: number }
  /** An object's rows, from its field at `offset` on. */
  | { kind: 'rows'; id: number; offset: number };

export function keyOf(opening: Opening): string {
  return `${opening.kind}_${opening.id}${opening.kind === 'rows' ? `_${opening.offset}` : ''}`;
}

export function openingOf(key: string): Opening | undefined {
  const [, kind, id, offset] = /^(box|way|shut|rows)_(\d+)(?:_(\d+))?$/.exec(key) ?? [];
  if (kind === 'rows') return { kind, id: Number(id), offset: Number(offset ?? 0) };
  return kind === 'box' || kind === 'way' || kind === 'shut' ? { kind, id: Number(id) } : undefined;
}
