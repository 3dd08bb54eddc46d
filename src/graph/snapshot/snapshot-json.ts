import { FIELD_KINDS, type FieldJson, type Language, type ObjectJson, type PauseJson } from './pause-json.ts';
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

/** `pause` must be sound: ids are positive and listed once, and every `ref` is listed. */
export function snapshotFromJson(pause: PauseJson, language: Language): Snapshot {
  const roots = pause.roots.map((root): FieldJson => ({ kind: 'property', ...root }));
  const builder = new SnapshotBuilder();
  builder.add(encodeObjects([{ id: Code.ROOTS_ID, type: '', fields: roots }]));
  builder.add(encodeObjects(pause.objects));
  return builder.build({ language, location: pause.location, notes: pause.notes, complete: pause.complete });
}

export function encodeObjects(objects: Iterable<ObjectJson>): Code.Slice {
  const strings: string[] = [];
  const records: number[] = [];
  const indexes = new Map<string, number>();
  const text = (string: string | undefined): number => {
    if (string === undefined) return Code.NO_TEXT;
    if (!indexes.has(string)) indexes.set(string, strings.push(string) - 1);
    return indexes.get(string)!;
  };
  const payloadOf = ({ ref, value, digest, unreadable }: FieldJson): [tag: number, payload: number] => {
    if (ref !== undefined) return [Code.REFERENCE, ref];
    if (value === undefined)
      return unreadable === undefined ? [Code.EMPTY, 0] : [Code.UNREADABLE, text(unreadable)];
    if (digest !== undefined) return [Code.DIGESTED, strings.push(value, digest) - 2];
    return isSmallInteger(value) ? [Code.NUMBER, Number(value)] : [Code.TEXT, text(value)];
  };
  for (const object of objects) {
    const flags =
      Code.DETAILED |
      (object.unopened ? Code.UNOPENED : 0) |
      (object.callable ? Code.CALLABLE : 0) |
      (object.incomparable ? Code.INCOMPARABLE : 0);
    records.push(object.id, text(object.type), flags, object.fields.length);
    records.push(text(object.summary), text(object.digest), text(object.unreadable), object.omitted ?? 0);
    for (const field of object.fields) {
      const [tag, payload] = payloadOf(field);
      const positional = isSmallInteger(field.name);
      const marks =
        (field.weak ? Code.WEAK : 0) |
        (field.embedded ? Code.EMBEDDED : 0) |
        (field.inherited ? Code.INHERITED : 0);
      const code = FIELD_KINDS.indexOf(field.kind) | tag | marks | (positional ? Code.POSITIONAL : 0);
      records.push(code, positional ? Number(field.name) : text(field.name), payload);
    }
  }
  return { strings, records };
}

function isSmallInteger(text: string): boolean {
  return /^(0|[1-9]\d{0,8})$/.test(text);
}
