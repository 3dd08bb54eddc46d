/** Converts between a snapshot and the JSON form of a pause. JSON is read by encoding it as slices first. */
import { FIELD_KINDS, type FieldJson, type ObjectJson, type PauseJson, type RootJson } from './pause-json.ts';
import * as Code from './slice.ts';
import { SnapshotBuilder } from './snapshot-builder.ts';
import { NO_OBJECT, type Snapshot } from './snapshot.ts';

export function fieldToJson(snapshot: Snapshot, field: number): FieldJson {
  const json = nameAndContentToJson(snapshot, field);
  if (snapshot.isInherited(field)) json.inherited = true;
  return json;
}

function nameAndContentToJson(snapshot: Snapshot, field: number): FieldJson {
  const kind = snapshot.kind(field);
  const name = snapshot.name(field);
  const target = snapshot.target(field);
  if (target !== NO_OBJECT) {
    const json: FieldJson = { kind, name, ref: snapshot.id(target) };
    if (snapshot.isWeak(field)) json.weak = true;
    if (snapshot.isEmbedded(field)) json.embedded = true;
    return json;
  }
  const value = snapshot.value(field);
  if (value !== undefined) {
    const digest = snapshot.valueDigest(field);
    return digest === undefined ? { kind, name, value } : { kind, name, value, digest };
  }
  const unreadable = snapshot.fieldUnreadable(field);
  return unreadable === undefined ? { kind, name } : { kind, name, unreadable };
}

export function objectToJson(snapshot: Snapshot, object: number): ObjectJson {
  const first = snapshot.firstField(object);
  const fields = new Array<FieldJson>(snapshot.endField(object) - first);
  for (let index = 0; index < fields.length; index++) fields[index] = fieldToJson(snapshot, first + index);
  const json: ObjectJson = { id: snapshot.id(object), type: snapshot.type(object), fields };
  const summary = snapshot.summary(object);
  const digest = snapshot.summaryDigest(object);
  const unreadable = snapshot.unreadable(object);
  if (summary !== undefined) json.summary = summary;
  if (digest !== undefined) json.digest = digest;
  if (snapshot.omitted(object) > 0) json.omitted = snapshot.omitted(object);
  if (snapshot.isUnopened(object)) json.unopened = true;
  if (snapshot.isCallable(object)) json.callable = true;
  if (snapshot.isIncomparable(object)) json.incomparable = true;
  if (unreadable !== undefined) json.unreadable = unreadable;
  return json;
}

export function snapshotToJson(snapshot: Snapshot): PauseJson {
  const { location, roots, complete, notes } = snapshot.head;
  const objects = new Array<ObjectJson>(snapshot.size);
  for (let object = 0; object < objects.length; object++) objects[object] = objectToJson(snapshot, object);
  return {
    ...(location && { location }),
    roots: roots.map((root) => ({ ...root })),
    objects,
    complete,
    ...(notes.length > 0 && { notes: [...notes] }),
  };
}

/** `pause` must be valid: its ids are positive and listed once, and every `ref` is listed. */
export function snapshotFromJson(pause: PauseJson, language: string): Snapshot {
  const builder = new SnapshotBuilder();
  builder.add(encodeRoots(pause.roots));
  builder.add(encodeObjects(pause.objects));
  return builder.build({ language, location: pause.location, notes: pause.notes, complete: pause.complete });
}

export function encodeRoots(roots: readonly RootJson[]): Code.Slice {
  const fields = roots.map((root): FieldJson => ({ kind: 'property', ...root }));
  return encodeObjects([{ id: Code.ROOTS_ID, type: '', fields }]);
}

export function encodeObjects(objects: Iterable<ObjectJson>): Code.Slice {
  const encoder = new Code.SliceEncoder();
  for (const object of objects) {
    const { id, type, fields, summary, digest, unreadable, omitted } = object;
    const flags =
      (object.unopened ? Code.UNOPENED : 0) |
      (object.callable ? Code.CALLABLE : 0) |
      (object.incomparable ? Code.INCOMPARABLE : 0);
    encoder.writeHead({ id, type, flags, fieldCount: fields.length, summary, digest, unreadable, omitted });
    for (const field of fields) encodeField(encoder, field);
  }
  return { strings: encoder.strings, records: encoder.records };
}

function encodeField(encoder: Code.SliceEncoder, field: FieldJson): void {
  const [tag, payload] = payloadOf(encoder, field);
  const isPositional = isSmallInteger(field.name);
  const flags =
    (field.weak ? Code.WEAK : 0) |
    (field.embedded ? Code.EMBEDDED : 0) |
    (field.inherited ? Code.INHERITED : 0) |
    (isPositional ? Code.POSITIONAL : 0);
  const name = isPositional ? Number(field.name) : encoder.intern(field.name);
  encoder.writeField(FIELD_KINDS.indexOf(field.kind) | tag | flags, name, payload);
}

function payloadOf(encoder: Code.SliceEncoder, field: FieldJson): [tag: number, payload: number] {
  const { ref, value, digest, unreadable } = field;
  if (ref !== undefined) return [Code.REFERENCE, ref];
  if (value === undefined)
    return unreadable === undefined ? [Code.EMPTY, 0] : [Code.UNREADABLE, encoder.intern(unreadable)];
  if (digest !== undefined) return [Code.DIGESTED, encoder.addDigested(value, digest)];
  return isSmallInteger(value) ? [Code.NUMBER, Number(value)] : [Code.TEXT, encoder.intern(value)];
}

function isSmallInteger(text: string): boolean {
  return /^(0|[1-9]\d{0,8})$/.test(text);
}
