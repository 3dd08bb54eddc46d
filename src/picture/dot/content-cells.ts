import type { RootJson } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { Collapsed, ContentFlag, View } from '../fold/view.ts';
import type { Cell } from './cells.ts';
import { elementId } from './element-ids.ts';
import { fitText, fitTypeLabel } from './text.ts';

const TYPE_COLUMNS = 18;
const CUT_COLUMNS = 72;
const REASON_COLUMNS = 28;

/** The cells that show what a field or a root holds. */
export class ContentCells {
  private cuts = 0;

  constructor(private readonly view: Pick<View, 'snapshot' | 'isDrawn' | 'foldAt'>) {}

  root({ ref, value, unreadable, weak }: RootJson): Cell {
    if (unreadable !== undefined) return lapsedCell(unreadable);
    const target = this.view.snapshot.indexOf(ref);
    return target === NO_OBJECT ? valueCell(value) : this.reference(target, weak ? 'followed ' : '');
  }

  field(field: number): Cell {
    const cell = this.held(field);
    return this.view.snapshot.isInherited(field) ? { ...cell, text: `inherited ${cell.text}` } : cell;
  }

  private held(field: number): Cell {
    const { snapshot } = this.view;
    const target = snapshot.target(field);
    if (target !== NO_OBJECT) {
      return this.reference(
        target,
        snapshot.isWeak(field) ? 'weak ' : snapshot.isEmbedded(field) ? 'inline ' : '',
      );
    }
    const value = snapshot.value(field);
    if (snapshot.kind(field) !== 'accessor' || value !== undefined) return valueCell(value);
    const owner = snapshot.owner(field);
    const id = elementId({
      kind: 'getter',
      id: snapshot.id(owner),
      offset: field - snapshot.firstField(owner),
    });
    const action = { id, hint: 'A getter, which has not been run' };
    return { text: '(not run)', colour: 'muted', face: 'i', fill: 'box', action };
  }

  cut({ key, holds }: Collapsed, label: string, hint: string): Cell {
    const action = { id: elementId({ kind: 'cut', key }, this.cuts++), hint };
    const text = holds.length > 0 ? `${label}, ${holdsText(holds)}` : label;
    const vivid = holds.includes('matching');
    return { text, colour: 'cutText', fill: 'cut', maxColumns: CUT_COLUMNS, vivid, action };
  }

  private reference(target: number, prefix: string): Cell {
    const { snapshot } = this.view;
    const serial = `#${snapshot.id(target)}`;
    if (this.view.isDrawn(target) || this.view.foldAt(target))
      return { text: prefix + serial, colour: 'muted' };
    const type = fitTypeLabel(typeLabelOf(snapshot, target), TYPE_COLUMNS);
    return { text: `${prefix}${type} ${serial}`, colour: 'muted', face: 'i' };
  }
}

export function holdsText(holds: ContentFlag[]): string {
  return `holds ${holds.join(', ')}`;
}

/** A root that is out of scope, or collected, is no error. */
function lapsedCell(reason: string): Cell {
  return { text: `(${fitText(reason || 'unreadable', REASON_COLUMNS).text})`, colour: 'muted', face: 'i' };
}

/** The reason why a field is unreadable stands at the foot of its box, where there is room for it. */
function valueCell(value: string | undefined): Cell {
  if (value === undefined) return { text: 'unreadable', colour: 'error', face: 'i' };
  if (/^b?["']/.test(value)) return { text: value, colour: 'string' };
  return { text: value, colour: /^-?(\d|Infinity$|NaN$)/.test(value) ? 'number' : 'keyword' };
}
