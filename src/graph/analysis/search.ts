import * as Code from '../snapshot/slice.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { isShortened } from '../snapshot/truncation.ts';
import { caveatIfPartial, objectsWhere, type AnalysisResult } from './result.ts';

export type SearchHit = { part: 'type' | 'summary' } | { part: 'name' | 'value'; field: number };

export interface SearchResult extends AnalysisResult {
  /** Ascending. */
  objects: Uint32Array;
  /** Where in an object the text is, up to `most` places. */
  hitsIn(object: number, most?: number): SearchHit[];
}

const UNTRIED = 0;
const HOLDS = 1;
const LACKS = 2;

/** The objects whose type, summary, field name or value holds the text. Empty text finds nothing. */
export function search(snapshot: Snapshot, text: string, { matchCase = false } = {}): SearchResult {
  const { strings, types, summaries, codes, names, payloads } = snapshot.columns;
  const fold = (string: string): string => (matchCase ? string : string.toLowerCase());
  const needle = fold(text);
  // A string value is spelt with escapes, which the user should not have to type.
  const escaped = JSON.stringify(needle).slice(1, -1);
  const mayBeInNumber = /^[\d.e+-]+$/.test(needle);
  const verdicts = new Uint8Array(strings.length);
  let missedShortened = false;

  const inText = (index: number): boolean => {
    if (index === Code.NO_TEXT) return false;
    if (verdicts[index] === UNTRIED) {
      const string = fold(strings[index]!);
      const holds = string.includes(needle) || (string.startsWith('"') && string.includes(escaped));
      verdicts[index] = holds ? HOLDS : LACKS;
      missedShortened ||= !holds && string.length > 1 && isShortened(string);
    }
    return verdicts[index] === HOLDS;
  };
  const inNumber = (number: number): boolean => mayBeInNumber && String(number).includes(needle);
  const inName = (field: number): boolean =>
    (codes[field]! & Code.POSITIONAL ? inNumber : inText)(names[field]!);
  const inValue = (field: number): boolean => {
    const tag = codes[field]! & Code.TAG_MASK;
    if (tag === Code.NUMBER) return inNumber(payloads[field]!);
    return (tag === Code.TEXT || tag === Code.DIGESTED) && inText(payloads[field]!);
  };
  const hitsIn = (object: number, most = Infinity): SearchHit[] => {
    const hits: SearchHit[] = [];
    if (text === '') return hits;
    if (inText(types[object]!)) hits.push({ part: 'type' });
    if (inText(summaries[object]!)) hits.push({ part: 'summary' });
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end && hits.length < most; field++) {
      if (inName(field)) hits.push({ part: 'name', field });
      if (inValue(field)) hits.push({ part: 'value', field });
    }
    return hits.length > most ? hits.slice(0, most) : hits;
  };

  const objects = objectsWhere(snapshot, (object) => hitsIn(object, 1).length > 0);
  const shortened = missedShortened ? 'Of a shortened value, only the start was searched.' : undefined;
  return {
    objects,
    hitsIn,
    caveat: caveatIfPartial(snapshot, 'what was left out was not searched') ?? shortened,
  };
}
