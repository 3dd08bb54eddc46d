import type { NativeName } from '../builtins/native-paths.ts';
import { apply, call } from '../builtins/natives.ts';
import { findDescriptor, isClassSource, isMissingNative, sourceOf } from '../builtins/reflect.ts';
import { nameOf } from './class-names.ts';
import type { FieldSink } from './field-sink.ts';
import { shorten } from './format.ts';

const MAX_SUMMARY_LENGTH = 200;
const FLAG_LETTERS = 'dgimsuvy';
const FLAG_GETTERS: NativeName[] = [
  'hasIndices',
  'global',
  'ignoreCase',
  'multiline',
  'dotAll',
  'unicode',
  'unicodeSets',
  'sticky',
];

/** Gives the object a summary that stands for its state, with a digest where the summary has to be shortened. */
export function setStateSummary(sink: FieldSink, text: string): void {
  sink.head.summary = shorten(text);
  sink.head.digest = sink.digestOf(text);
}

export function summarizeDate(date: object): string {
  const time = call<number>('getTime', date);
  return time === time ? call('toISOString', date) : 'Invalid Date';
}

export function formatRegExp(pattern: object): string {
  let flags = '';
  for (let index = 0; index < FLAG_GETTERS.length; index++) {
    try {
      if (call(FLAG_GETTERS[index]!, pattern)) flags += FLAG_LETTERS[index];
    } catch (error) {
      // An older engine lacks the newer flags.
      if (!isMissingNative(error)) throw error;
    }
  }
  return `/${call<string>('regExpSource', pattern)}/${flags}`;
}

export function summarizeError(error: object): string | undefined {
  const message = findDescriptor(error, 'message')?.value;
  return typeof message === 'string' && message !== '' ? shorten(message, MAX_SUMMARY_LENGTH) : undefined;
}

export function summarizeFunction(callable: object): string {
  const name = nameOf(callable) || '(anonymous)';
  return isClassSource(sourceOf(callable)) ? `class ${name}` : name;
}

/** An element as its opening tag; any other DOM node as its name and text. */
export function summarizeDomNode(node: object): string | undefined {
  const tag = readNativeText(node, 'localName');
  if (tag) {
    const id = readNativeText(node, 'id');
    const classes = readNativeText(node, 'className');
    return shorten(
      `<${tag}${id ? ` id="${id}"` : ''}${classes ? ` class="${classes}"` : ''}>`,
      MAX_SUMMARY_LENGTH,
    );
  }
  const name = readNativeText(node, 'nodeName');
  const text = readNativeText(node, 'nodeValue');
  return name && shorten(text ? `${name} "${text}"` : name, MAX_SUMMARY_LENGTH);
}

/** Reads a DOM attribute, unless the program has put a getter of its own in its place. */
export function readNativeText(node: object, key: string): string | undefined {
  const getter = findDescriptor(node, key)?.get;
  if (!getter || sourceOf(getter) !== `function get ${key}() { [native code] }`) return undefined;
  const value = apply(getter, node, []);
  return typeof value === 'string' ? value : undefined;
}
