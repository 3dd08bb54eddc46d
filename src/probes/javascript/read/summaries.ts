/** Builds the one-line summaries of dates, regular expressions, errors, functions and DOM nodes. */
import { dictionary } from '../builtins/dictionary.ts';
import type { NativeName } from '../builtins/native-paths.ts';
import { apply, call } from '../builtins/natives.ts';
import { findDescriptor, isClassSource, isMissingNative, sourceOf } from '../builtins/reflect.ts';
import { nameOf } from './class-names.ts';
import type { FieldSink } from './field-sink.ts';
import { shorten } from './format.ts';
import type { ObjectInfo } from './object-info.ts';

const MAX_SUMMARY_LENGTH = 200;
const REGEXP_FLAGS = dictionary<NativeName>({
  d: 'hasIndices',
  g: 'global',
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  u: 'unicode',
  v: 'unicodeSets',
  y: 'sticky',
});

/** Sets a summary that holds the object's whole state, and a digest if the summary has to be shortened. */
export function setStateSummary(sink: FieldSink, text: string): void {
  sink.head.summary = shorten(text);
  sink.head.digest = sink.digestOf(text);
}

export function summaryOf({ object, subtype, prototype }: ObjectInfo): string | undefined {
  if (subtype === 'ordinary') return prototype === null ? 'null prototype' : undefined;
  if (subtype === 'function') return summarizeFunction(object);
  if (subtype === 'date') return summarizeDate(object);
  if (subtype === 'error') return summarizeError(object);
  return subtype === 'node' ? summarizeDomNode(object) : undefined;
}

function summarizeDate(date: object): string {
  const time = call<number>('getTime', date);
  return time === time ? call('toISOString', date) : 'Invalid Date';
}

export function formatRegExp(pattern: object): string {
  let flags = '';
  for (const flag in REGEXP_FLAGS) {
    try {
      if (call(REGEXP_FLAGS[flag]!, pattern)) flags += flag;
    } catch (error) {
      // An older engine lacks the newer flags.
      if (!isMissingNative(error)) throw error;
    }
  }
  return `/${call<string>('regExpSource', pattern)}/${flags}`;
}

function summarizeError(error: object): string | undefined {
  const message = findDescriptor(error, 'message')?.value;
  return typeof message === 'string' && message !== '' ? shorten(message, MAX_SUMMARY_LENGTH) : undefined;
}

function summarizeFunction(callable: object): string {
  const name = nameOf(callable) || '(anonymous)';
  return isClassSource(sourceOf(callable)) ? `class ${name}` : name;
}

/** Summarises an element as its opening tag, and any other DOM node as its name and text. */
function summarizeDomNode(node: object): string | undefined {
  const tag = readNativeText(node, 'localName');
  if (tag) {
    const id = readNativeText(node, 'id');
    const classes = readNativeText(node, 'className');
    const attributes = `${id ? ` id="${id}"` : ''}${classes ? ` class="${classes}"` : ''}`;
    return shorten(`<${tag}${attributes}>`, MAX_SUMMARY_LENGTH);
  }
  const name = readNativeText(node, 'nodeName');
  const text = readNativeText(node, 'nodeValue');
  return name && shorten(text ? `${name} "${text}"` : name, MAX_SUMMARY_LENGTH);
}

/** Calls a built-in getter that returns text. Returns undefined if the program has replaced the getter. */
export function readNativeText(node: object, key: string): string | undefined {
  const getter = findDescriptor(node, key)?.get;
  if (!getter || sourceOf(getter) !== `function get ${key}() { [native code] }`) return undefined;
  const value = apply(getter, node, []);
  return typeof value === 'string' ? value : undefined;
}
