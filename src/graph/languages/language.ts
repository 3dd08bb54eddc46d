import type { FieldKind } from '../snapshot/pause-json.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';

/**
 * All that the graph, the picture and the inspector need to know about one programming language. It is used for saved
 * captures too, and in a browser, so it cannot depend on a debugger.
 */
export interface Language {
  pathSyntax: PathSyntax;
  previewSyntax: PreviewSyntax;
  /** The values that only say that a reference is absent. They are part of the graph's shape, and reveal no data. */
  nullLiterals: readonly string[];
  /** Whether "Go to source" can find a callable object of this type. If this is missing, it never can. */
  canFindSource?(type: string): boolean;
  /** Whether an object that looks complete has state that no field shows. Such an object has no duplicates. */
  hasHiddenState?(snapshot: Snapshot, object: number): boolean;
}

/** How a language writes the path from a root to an object, such as `order.lines[0]`. */
export interface PathSyntax {
  /** Matches the root names that a step can follow directly. Any other name is put in parentheses first. */
  plainOperand: RegExp;
  /** With `isThroughPointer`, the expression so far is a pointer to the field's owner, and not the owner itself. */
  step(snapshot: Snapshot, field: number, isThroughPointer?: boolean): PathStep;
}

/** Turns an expression for an object into one for a field of it, as `before + expression + after`. */
export interface PathStep {
  before?: string;
  after: string;
  /** The step is only a description, which a debugger cannot evaluate. */
  isDescriptive?: true;
}

/** A step in words, for a field that the language cannot name. It must not parse, or it could give a wrong value. */
export function descriptiveStep(words: string): PathStep {
  return { after: `.‹${words}›`, isDescriptive: true };
}

/** A step that must be applied to the object itself, so a pointer is dereferenced first: `(*p)[0]`. */
export function pointeeStep(after: string, isThroughPointer?: boolean): PathStep {
  return isThroughPointer ? { before: '(*', after: `)${after}` } : { after };
}

/** If the field is a map's value, gives the text of its key, provided that `literal` matches that text. */
export function literalKey(snapshot: Snapshot, field: number, literal: RegExp): string | undefined {
  const isPaired = snapshot.kind(field) === 'value' && field > 0 && snapshot.kind(field - 1) === 'key';
  const key = isPaired ? snapshot.value(field - 1) : undefined;
  return key !== undefined && literal.test(key) ? key : undefined;
}

/** How a language writes an object on one line, for the inspector's Preview column. */
export interface PreviewSyntax {
  /**
   * The brackets around an object's fields. `firstFieldKind` is the kind of its first field, if it has one. Where this
   * gives undefined, elements get square brackets and any other fields get curly ones.
   */
  brackets(type: string, firstFieldKind: FieldKind | undefined): Brackets | undefined;
  /** The text between the key and the value of a map entry. */
  entrySeparator: string;
  /** Properties named `0`, `1` and so on are the members of a tuple, and are shown without their names. */
  hasNumberedProperties?: true;
  /** Whether this summary belongs to an empty collection. Any other summary replaces the contents, as a date's does. */
  isEmptyCollectionSummary?(summary: string): boolean;
}

export interface Brackets {
  open: string;
  close: string;
  /** Follows a single item, as the comma does in the tuple `(1,)`. */
  afterOnlyItem?: string;
}

export const SQUARE_BRACKETS: Brackets = { open: '[', close: ']' };
export const CURLY_BRACKETS: Brackets = { open: '{', close: '}' };
export const TUPLE_BRACKETS: Brackets = { open: '(', close: ')', afterOnlyItem: ',' };
