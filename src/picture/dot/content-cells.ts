import type { RootJson } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { ContentFlag, FoldSummary, View } from '../fold/view.ts';
import type { Cell } from './cells.ts';
import { elementId } from './element-ids.ts';
import { fitText, fitTypeLabel } from './text.ts';

const TYPE_COLUMNS = 18;
const GAP_COLUMNS = 72;
const REASON_COLUMNS = 28;

/** Builds the cell for the value of a field or a root: a primitive, a reference, or a getter that was not run. */
export class ContentCells {
  private gapCount = 0;

  constructor(private readonly view: Pick<View, 'snapshot' | 'isDrawn' | 'foldAt'>) {}

  root({ ref, value, unreadable, weak }: RootJson): Cell {
    if (unreadable !== undefined) return unavailableCell(unreadable);
    const target = this.view.snapshot.indexOf(ref);
    return target === NO_OBJECT ? valueCell(value) : this.reference(target, weak ? 'followed ' : '');
  }

  field(field: number): Cell {
    const cell = this.fieldValue(field);
    return this.view.snapshot.isInherited(field) ? { ...cell, text: `inherited ${cell.text}` } : cell;
  }

  private fieldValue(field: number): Cell {
    const { snapshot } = this.view;
    const target = snapshot.target(field);
    const prefix = snapshot.isWeak(field) ? 'weak ' : snapshot.isEmbedded(field) ? 'inline ' : '';
    if (target !== NO_OBJECT) return this.reference(target, prefix);
    const value = snapshot.value(field);
    if (snapshot.kind(field) !== 'accessor' || value !== undefined) return valueCell(value);
    const owner = snapshot.owner(field);
    const offset = field - snapshot.firstField(owner);
    const id = elementId({ kind: 'getter', id: snapshot.id(owner), offset });
    const action = { id, hint: 'A getter, which has not been run' };
    return { text: '(not run)', colour: 'muted', face: 'i', background: 'box', action };
  }

  /** The clickable cell that replaces folded rows. */
  gap({ key, flags }: FoldSummary, label: string, hint: string): Cell {
    const action = { id: elementId({ kind: 'gap', key }, this.gapCount++), hint };
    const text = flags.length > 0 ? `${label}, ${contentFlagsText(flags)}` : label;
    const keepsColour = flags.includes('matching');
    return { text, colour: 'foldText', background: 'fold', maxColumns: GAP_COLUMNS, keepsColour, action };
  }

  /** A reference with no arrow also names its target's type, because there is no box to show it. */
  private reference(target: number, prefix: string): Cell {
    const { snapshot } = this.view;
    const serial = `#${snapshot.id(target)}`;
    if (this.view.isDrawn(target) || this.view.foldAt(target))
      return { text: prefix + serial, colour: 'muted' };
    const type = fitTypeLabel(typeLabelOf(snapshot, target), TYPE_COLUMNS);
    return { text: `${prefix}${type} ${serial}`, colour: 'muted', face: 'i' };
  }
}

export function contentFlagsText(flags: ContentFlag[]): string {
  return `holds ${flags.join(', ')}`;
}

/** A root that is out of scope or collected is not an error, so it is drawn in a muted style. */
function unavailableCell(reason: string): Cell {
  return { text: `(${fitText(reason || 'unreadable', REASON_COLUMNS).text})`, colour: 'muted', face: 'i' };
}

/** Colours a primitive by its kind. An unreadable field's reason is too long for a cell: see `unreadableLines`. */
function valueCell(value: string | undefined): Cell {
  if (value === undefined) return { text: 'unreadable', colour: 'error', face: 'i' };
  if (/^b?["']/.test(value)) return { text: value, colour: 'string' };
  return { text: value, colour: /^-?(\d|Infinity$|NaN$)/.test(value) ? 'number' : 'keyword' };
}
