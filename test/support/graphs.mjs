// Builds snapshots for tests, without a debugger.
import fc from 'fast-check';
import { FIELD_KINDS } from '../../src/graph/snapshot/pause-json.ts';
import { snapshotFromJson } from '../../src/graph/snapshot/snapshot-json.ts';

/** A number is a reference to that id, a string is a primitive's text, and an object is the field's JSON. */
const toContent = (content) =>
  typeof content === 'number' ? { ref: content } : typeof content === 'string' ? { value: content } : content;

/** An object's JSON: `object(1, { next: 2, name: '"a"' }, { type: 'Node' })`. */
export function object(id, fields = {}, rest = {}) {
  const listed = Object.entries(fields).map(([name, content]) => ({
    kind: 'property',
    name,
    ...toContent(content),
  }));
  return { id, type: 'Object', fields: listed, ...rest };
}

const slot = (kind, position, content) => ({ kind, name: String(position), ...toContent(content) });

export function array(id, items, rest = {}) {
  return { id, type: 'Array', fields: items.map((content, at) => slot('element', at, content)), ...rest };
}

export function set(id, members, rest = {}) {
  return { id, type: 'Set', fields: members.map((content, at) => slot('member', at, content)), ...rest };
}

export function map(id, entries, rest = {}) {
  const fields = entries.flatMap(([key, value], at) => [slot('key', at, key), slot('value', at, value)]);
  return { id, type: 'Map', fields, ...rest };
}

/** A snapshot of these objects. By default its one root, `v`, is the first of them. */
export function graph(objects, roots = { v: objects[0].id }, { language = 'javascript', ...rest } = {}) {
  const listed = Object.entries(roots).map(([name, content]) => ({ name, ...toContent(content) }));
  return snapshotFromJson({ roots: listed, objects, complete: true, ...rest }, language);
}

/** `[make(1), make(2), ...]`. */
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

export const chain = (length) =>
  graph(times(length, (id) => object(id, { next: id < length ? id + 1 : 'null' })));

/** A binary tree in which each object also refers to `crossings` pseudo-random others, the same on every run. */
export function tangle(size, crossings = 1) {
  let seed = 1;
  const anyId = () => 1 + ((seed = (seed * 48271) % 2147483647) % size);
  const child = (id) => (id <= size ? id : 'null');
  const others = () => Object.fromEntries(times(crossings, (n) => [`other${n}`, anyId()]));
  return graph(times(size, (id) => object(id, { lo: child(2 * id), hi: child(2 * id + 1), ...others() })));
}

/** Random snapshots with every kind of field. Their ids have gaps, and some objects are unreachable. */
export function snapshots({ maxObjects = 12, maxFields = 5, text = fc.string({ maxLength: 6 }) } = {}) {
  const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 5 }, arbitrary);
  return fc.integer({ min: 1, max: maxObjects }).chain((size) => {
    const ref = fc.noBias(fc.integer({ min: 1, max: size })).map((n) => 3 * n);
    const content = fc.oneof(
      { arbitrary: fc.record({ ref, weak: sometimes(fc.constant(true)) }), weight: 6 },
      { arbitrary: fc.record({ value: text }), weight: 2 },
      fc.record({ unreadable: text }),
    );
    const row = fc.tuple(fc.constantFrom(...FIELD_KINDS), text, content, content);
    const body = fc.record({
      type: text,
      fields: fc.array(row, { maxLength: maxFields, size: 'max' }).map((rows) => rows.flatMap(fieldsOfRow)),
      summary: sometimes(text),
      omitted: sometimes(fc.nat(5000)),
      unopened: sometimes(fc.constant(true)),
      unreadable: sometimes(text),
    });
    const root = fc.oneof(
      { arbitrary: fc.record({ name: text, ref }), weight: 4 },
      fc.record({ name: text, value: text }),
    );
    return fc
      .tuple(
        fc.array(body, { minLength: size, maxLength: size }),
        fc.array(root, { minLength: 1, maxLength: 3 }),
      )
      .map(([bodies, roots]) => {
        const objects = bodies.map((rest, index) => ({ id: 3 * (index + 1), ...rest }));
        return snapshotFromJson({ roots, objects, complete: true }, 'javascript');
      });
  });
}

function fieldsOfRow([kind, name, content, other], position) {
  if (kind === 'accessor') return [{ kind, name }];
  if (kind === 'key') return [slot('key', position, content), slot('value', position, other)];
  return [
    ['element', 'value', 'member'].includes(kind)
      ? slot(kind, position, content)
      : { kind, name, ...content },
  ];
}
