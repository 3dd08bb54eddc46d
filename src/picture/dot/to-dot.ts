import { UserError } from '../../common/user-error.ts';
import { countOf } from '../../graph/snapshot/labels.ts';
import type { View } from '../fold/view.ts';
import type { DotOptions } from './blank-graph.ts';
import { DotBuilder } from './dot-builder.ts';
import { edgesOf } from './edges.ts';

export type { DotOptions };

/** Headers included. Near this, or sooner with long texts, the DOT outgrows the longest string that V8 can make. */
const MAX_ROWS = 1_500_000;

/** The same view always gives the same text. marks.ts says what its SVG carries. */
export function viewToDot(view: View, options: DotOptions = {}): string {
  const pieces = viewToDotPieces(view, options);
  try {
    return pieces.join('');
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(view) : error;
  }
}

/** The same text in pieces, which are quicker to write out than one string. */
export function viewToDotPieces(view: View, options: DotOptions = {}): string[] {
  if (countRows(view) > MAX_ROWS) throw tooLarge(view);
  const drawing = new DotBuilder(view, options);
  const links = edgesOf(view);
  for (const box of view.boxes) drawing.addBox(box);
  for (const fold of view.folds) drawing.addFold(fold);
  drawing.addRoots();
  for (const [object, leaving] of links) for (const link of leaving) drawing.addLink(object, link);
  drawing.addRemovedObjects();
  return drawing.graph.toPieces();
}

function countRows(view: View): number {
  return view.boxes.reduce((count, box) => count + 1 + box.rows.length, 0);
}

function tooLarge(view: View): UserError {
  return new UserError(
    `This graph, with ${countOf(countRows(view), 'row')}, is too large for DOT. Capture fewer objects, or ask for JSON.`,
  );
}
