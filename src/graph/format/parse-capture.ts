import * as v from 'valibot';
import type { Content, FieldJson, ObjectJson } from '../snapshot/pause-json.ts';
import { ROOTS_ID } from '../snapshot/slice.ts';
import { SnapshotBuilder } from '../snapshot/snapshot-builder.ts';
import { encodeObjects } from '../snapshot/snapshot-json.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { FORMAT, FORMAT_VERSION, objectSchema, skeletonSchema } from './capture-schema.ts';
import type { PauseAnnotations } from './serialize-capture.ts';
import { damaged, notACapture, tooNew } from './errors.ts';
import { ObjectSplitter } from './object-splitter.ts';

export interface SavedPause {
  snapshot: Snapshot;
  annotations: PauseAnnotations;
}

/** Reads a saved capture's text, in chunks. Throws a BadCapture that names the cause. */
export class CaptureParser {
  private readonly builders: SnapshotBuilder[] = [];
  private hasBegun = false;
  private readonly splitter = new ObjectSplitter(
    (skeleton) => this.beginPause(skeleton),
    (objects) => this.addObjects(objects),
  );

  write(chunk: string): void {
    if (!this.hasBegun && chunk.trim() !== '') {
      if (!chunk.trimStart().startsWith('{')) throw notACapture('it is not a JSON object');
      this.hasBegun = true;
    }
    this.splitter.write(chunk);
  }

  end(): SavedPause[] {
    if (!this.hasBegun) throw notACapture('it is empty');
    const skeleton = this.splitter.end() as { format?: unknown; version?: unknown };
    if (skeleton.format !== FORMAT) throw notACapture(`its "format" is not "${FORMAT}"`);
    checkVersion(skeleton.version);
    const { language, pauses } = validated(skeletonSchema, skeleton, '');
    return pauses.map(({ objects, roots, analysis, matches, ...head }, index) => {
      const where = `pause ${index + 1}`;
      const builder = this.builders[objects[0] as number];
      if (!builder || pauses.length !== this.builders.length)
        throw damaged(`${where} has no list of objects`);
      const fields = roots.map((root) => ({ kind: 'property', ...root }) as FieldJson);
      checkContents(fields, where);
      builder.add(encodeObjects([{ id: ROOTS_ID, type: '', fields }]));
      const snapshot = builder.build({ language, ...head });
      const problem = builder.inconsistency(snapshot);
      if (problem) throw damaged(`in ${where}, ${problem}`);
      return { snapshot, annotations: { analysis, matches } };
    });
  }

  private beginPause(skeleton: string): void {
    // A newer file may hold what this release would take for damage, and is better refused before it is read.
    if (this.builders.length === 0) checkVersion(Number(/"version"\s*:\s*(\d+)/.exec(skeleton)?.[1]));
    this.builders.push(new SnapshotBuilder());
  }

  private addObjects(items: unknown[]): void {
    const builder = this.builders.at(-1)!;
    const objects = items.map((item, index) => {
      const where = `pauses.${this.builders.length - 1}.objects.${builder.recordCount + index}`;
      const object = validated(objectSchema, item, `${where}.`) as ObjectJson;
      checkContents(object.fields, where);
      return object;
    });
    builder.add(encodeObjects(objects));
  }
}

export function parseCapture(text: string): Snapshot[] {
  const parser = new CaptureParser();
  parser.write(text);
  return parser.end().map(({ snapshot }) => snapshot);
}

function checkVersion(version: unknown): void {
  if (typeof version === 'number' && version > FORMAT_VERSION) throw tooNew(version);
}

function validated<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  prefix: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = `${prefix}${v.getDotPath(issue) ?? ''}`.replace(/\.$/, '');
  throw damaged(
    issue.input === undefined
      ? `${path} is missing`
      : `${path} should be ${issue.expected ?? 'a whole number'}`,
  );
}

function checkContents(contents: readonly (Content & { name: string })[], where: string): void {
  const both = contents.find(({ ref, value }) => ref !== undefined && value !== undefined);
  if (both) throw damaged(`in ${where}, "${both.name.slice(0, 40)}" has both a ref and a value`);
}
