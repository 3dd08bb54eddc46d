/**
 * The marks: every style that has a meaning in the picture. Each is described once, here. The DOT takes its classes,
 * colours and captions from this table, the legend its entries, and the inspector its signs and labels for changes.
 */
import type { ChangeKind } from '../../graph/history/changes.ts';
import type { HighlightColour } from '../fold/view.ts';
import type { ColourRole } from './palette.ts';

export interface Mark {
  label: string;
  /** The label for a field, if it differs from the label for an object. */
  fieldLabel?: string;
  /** The legend's tooltip. */
  description: string;
  /** The SVG class of the marked node or edge. It appears in exported files, so it must not be renamed. */
  className?: string;
  /** The CSS selector that finds the mark in the SVG. */
  selector: string;
  /** The legend's sample: a shape (`box`, `line` or `text`), then any modifiers that legend.css defines. */
  sample: string;
  colour: ColourRole;
  background?: ColourRole;
  /** The text of a `text` sample. For a change, it is also the sign that the inspector shows. */
  sign?: string;
  /** The marked boxes may be off screen, so the legend's entry is a button that scrolls to the next one. */
  isNavigable?: boolean;
  /** A query supplies the label, such as "only a". `label` is then used only for a mix of several labels. */
  isHighlight?: boolean;
}

const onNode = (className: string) => ({ className, selector: `.node.${className}` });
const onEdge = (className: string) => ({ className, selector: `.edge.${className}` });
/** Graphviz puts `a_` before the id of a clickable cell. */
const onCell = (kind: string) => ({ selector: `[id^="a_${kind}_"]` });

const highlight = (colour: HighlightColour): Mark => ({
  ...onNode(colour),
  label: 'result',
  description: 'Part of the result. Everything else is faded',
  sample: 'box',
  colour,
  background: `${colour}Background`,
  isNavigable: true,
  isHighlight: true,
});

// The legend lists the marks in this order. Each takes three lines: where it is, what it says, and how it looks.
// prettier-ignore
const TABLE = {
  first: highlight('first'),
  second: highlight('second'),
  both: highlight('both'),
  match: highlight('match'),
  roots: { ...onNode('roots'), label: 'roots',
    description: 'The values that you asked for',
    sample: 'box rounded', colour: 'rootBorder', background: 'roots' },
  followed: { ...onNode('followed'), label: 'followed',
    description: 'An object that you follow. Following does not keep it alive',
    sample: 'line dashed', colour: 'rootEdge' },
  unavailable: { ...onNode('lapsed'), label: 'root unavailable',
    description: 'The root is out of scope, or its object was collected',
    sample: 'text small', colour: 'muted', sign: '(…)' },
  added: { ...onNode('added'), label: 'new', fieldLabel: 'added',
    description: 'The object was not in the earlier pause',
    sample: 'box', colour: 'added', background: 'addedBackground', sign: '+', isNavigable: true },
  changed: { ...onNode('changed'), label: 'changed',
    description: 'The same object, with different contents',
    sample: 'box', colour: 'changed', background: 'changedBackground', sign: 'Δ', isNavigable: true },
  lookAlike: { ...onNode('look-alike'), label: 'look-alike',
    description: 'A different object with the same contents as the one that it replaced',
    sample: 'text', colour: 'added', sign: '≈' },
  removed: { ...onNode('ghost'), label: 'no longer reachable', fieldLabel: 'removed',
    description: 'The roots reached this object at the earlier pause, and no longer do',
    sample: 'box dashed', colour: 'removed', background: 'removedBackground', sign: '−', isNavigable: true },
  oldValue: { selector: '.node:not(.ghost) [text-decoration]', label: 'old value',
    description: 'The value at the earlier pause',
    sample: 'text struck', colour: 'removed', sign: '12' },
  redirected: { ...onEdge('changed'), label: 'redirected',
    description: 'A reference that now points to another object',
    sample: 'line thick', colour: 'changed', sign: '↪' },
  shared: { ...onNode('shared'), label: 'shared',
    description: 'Two or more references point to this object. In a large value, back pointers alone do not colour it',
    sample: 'box thick', colour: 'sharedBorder', background: 'sharedHeader' },
  unopened: { ...onNode('unopened'), label: 'not opened',
    description: 'The capture reached this object, but did not read its fields',
    sample: 'box dashed', colour: 'edge' },
  unreadable: { ...onNode('unreadable'), label: 'unreadable',
    description: 'The object may hold more than is shown. The bottom of its box says why that could not be read',
    sample: 'text', colour: 'error', background: 'errorBackground', sign: '?' },
  fold: { className: 'fold', selector: `.node.fold, ${onCell('cut').selector}`, label: 'folded',
    description: 'Captured, but not drawn. Click to draw it',
    sample: 'box dashed', colour: 'foldText', background: 'fold' },
  notLoaded: { ...onCell('more'), label: 'not loaded',
    description: 'Not captured. Click to read it from the program',
    sample: 'text', colour: 'moreText', background: 'more', sign: '+' },
  hiddenField: { ...onNode('hidden-field'), label: 'hidden field',
    description: 'A private field, a symbol key, a captured variable or an engine slot',
    sample: 'text', colour: 'hiddenName', sign: '#x' },
  inherited: { ...onNode('inherited'), label: 'inherited',
    description: 'Defined on the class or prototype, so every instance without its own field of that name shares it',
    sample: 'text', colour: 'inheritedName', sign: 'x' },
  getter: { ...onCell('getter'), label: 'getter',
    description: 'A getter that has not been run. Click to run it',
    sample: 'text', colour: 'muted', sign: '()' },
  weak: { ...onEdge('weak'), label: 'weak',
    description: 'A reference that does not keep its target alive',
    sample: 'line dashed', colour: 'edge' },
  mapKey: { ...onEdge('key'), label: 'map key',
    description: 'The target is the key of this entry',
    sample: 'line diamond', colour: 'edge' },
  indirect: { ...onEdge('trail'), label: 'from inside a fold',
    description: 'References from objects that are not drawn',
    sample: 'line dotted', colour: 'edge' },
  backEdge: { ...onEdge('back'), label: 'points back',
    description: 'A reference that points back, for example to a parent',
    sample: 'line', colour: 'backEdge' },
  incoming: { ...onEdge('incoming'), label: 'referrers',
    description: 'References to the selected object',
    sample: 'line thick', colour: 'incoming' },
  outgoing: { ...onEdge('outgoing'), label: 'references',
    description: 'References from the selected object',
    sample: 'line thick', colour: 'outgoing' },
} satisfies Record<ChangeKind | HighlightColour, Mark> & Record<string, Mark>;

type MarkName = keyof typeof TABLE;
export const MARKS: Record<MarkName, Mark> = TABLE;

/** The SVG classes that only say what an element is, and have no entry in the legend. */
export const CLASSES = {
  box: 'box',
  typeBox: 'type',
  rootEdge: 'root',
  /** An edge that represents the references in folded rows. */
  bundle: 'bundle',
  focus: 'focus',
  /** While a query is open, the boxes and edges of its result are `highlighted`, and the others are `faded`. */
  highlighted: 'lit',
  faded: 'faded',
} as const;

export type ClassFlags = Partial<Record<MarkName | keyof typeof CLASSES, boolean>>;

/** Builds the `class` attribute of a node or an edge from the flags that are set. */
export function classList(flags: ClassFlags): string | undefined {
  const classOf = (name: string) =>
    MARKS[name as MarkName]?.className ?? CLASSES[name as keyof typeof CLASSES];
  const classes = Object.entries(flags).flatMap(([name, isSet]) => (isSet ? classOf(name) : []));
  return classes.join(' ') || undefined;
}
