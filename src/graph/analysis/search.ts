import * as Code from '../snapshot/slice.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { isShortened } from '../snapshot/truncation.ts';
import { caveatIfPartial, objectsWhere, type AnalysisResult } from './result.ts';

export type SearchHit = { part: 'type' | 'summary' } | { part: 'name' | 'value'; field: number };

export interface SearchResult extends AnalysisResult {
  /** The matching objects, in ascending order. */
  objects: Uint32Array;
  /** The parts of an object that contain the text, up to `limit` of them. */
  hitsIn(object: number, limit?: number): SearchHit[];
}

const UNTESTED = 0;
const MATCH = 1;
const NO_MATCH = 2;

/** Finds the objects whose type, summary, field name or value contains the text. Empty text matches nothing. */
export function search(snapshot: Snapshot, text: string, { matchCase = false } = {}): SearchResult {
  const { strings, types, summaries, codes, names, payloads } = snapshot.columns;
  const normalizeCase = (string: string): string => (matchCase ? string : string.toLowerCase());
  const needle = normalizeCase(text);
  // A string value is stored with its escapes, which the user should not have to type.
  const escaped = JSON.stringify(needle).slice(1, -1);
  const canMatchNumber = /^[\d.e+-]+$/.test(needle);
  const matchCache = new Uint8Array(strings.length);
  let hasMissedShortenedText = false;

  const matchesText = (index: number): boolean => {
    if (index === Code.NO_TEXT) return false;
    if (matchCache[index] === UNTESTED) {
      const string = normalizeCase(strings[index]!);
      const isMatch = string.includes(needle) || (string.startsWith('"') && string.includes(escaped));
      matchCache[index] = isMatch ? MATCH : NO_MATCH;
      hasMissedShortenedText ||= !isMatch && string.length > 1 && isShortened(string);
    }
    return matchCache[index] === MATCH;
  };
  const matchesNumber = (number: number): boolean => canMatchNumber && String(number).includes(needle);
  const matchesName = (field: number): boolean =>
    (codes[field]! & Code.POSITIONAL ? matchesNumber : matchesText)(names[field]!);
  const matchesValue = (field: number): boolean => {
    const tag = codes[field]! & Code.TAG_MASK;
    if (tag === Code.NUMBER) return matchesNumber(payloads[field]!);
    return (tag === Code.TEXT || tag === Code.DIGESTED) && matchesText(payloads[field]!);
  };
  const hitsIn = (object: number, limit = Infinity): SearchHit[] => {
    const hits: SearchHit[] = [];
    if (text === '') return hits;
    if (matchesText(types[object]!)) hits.push({ part: 'type' });
    if (matchesText(summaries[object]!)) hits.push({ part: 'summary' });
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end && hits.length < limit; field++) {
      if (matchesName(field)) hits.push({ part: 'name', field });
      if (matchesValue(field)) hits.push({ part: 'value', field });
    }
    return hits.length > limit ? hits.slice(0, limit) : hits;
  };

  const objects = objectsWhere(snapshot, (object) => hitsIn(object, 1).length > 0);
  let caveat = caveatIfPartial(snapshot, 'what was left out was not searched');
  if (hasMissedShortenedText)
    caveat ??= 'Some values were shortened, and only the start of each was searched.';
  return { objects, hitsIn, caveat };
}
