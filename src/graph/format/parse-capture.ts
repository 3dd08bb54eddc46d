import * as v from 'valibot';
import type { Content, ObjectJson, RootJson } from '../snapshot/pause-json.ts';
import { SnapshotBuilder } from '../snapshot/snapshot-builder.ts';
import { encodeObjects, encodeRoots } from '../snapshot/snapshot-json.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { FORMAT, FORMAT_VERSION, objectSchema, skeletonSchema } from './capture-schema.ts';
import type { PauseAnnotations } from './serialize-capture.ts';
import { damagedError, notACaptureError, tooNewError } from './errors.ts';
import { ObjectSplitter } from './object-splitter.ts';

export interface SavedPause {
  snapshot: Snapshot;
  annotations: PauseAnnotations;
}

/** Parses and validates a saved capture's text, in chunks. It throws a CaptureFileError that names the cause. */
export class CaptureParser {
  private readonly builders: SnapshotBuilder[] = [];
  private hasBegun = false;
  private readonly splitter = new ObjectSplitter(
    (skeleton) => this.beginPause(skeleton),
    (objects) => this.addObjects(objects),
  );

  write(chunk: string): void {
    if (!this.hasBegun && chunk.trim() !== '') {
      if (!chunk.trimStart().startsWith('{')) throw notACaptureError('it is not a JSON object');
      this.hasBegun = true;
    }
    this.splitter.write(chunk);
  }

  end(): SavedPause[] {
    if (!this.hasBegun) throw notACaptureError('it is empty');
    const skeleton = this.splitter.end() as { format?: unknown; version?: unknown };
    if (skeleton.format !== FORMAT) throw notACaptureError(`its "format" is not "${FORMAT}"`);
    checkVersion(skeleton.version);
    const { language, pauses } = validate(skeletonSchema, skeleton, '');
    return pauses.map(({ objects, roots, analysis, matches, ...head }, index) => {
      const context = `pause ${index + 1}`;
      const builder = this.builders[objects[0] as number];
      if (!builder || pauses.length !== this.builders.length)
        throw damagedError(`${context} has no list of objects`);
      checkContents(roots, context);
      builder.add(encodeRoots(roots as RootJson[]));
      const snapshot = builder.build({ language, ...head });
      const problem = builder.findInconsistency(snapshot);
      if (problem) throw damagedError(`in ${context}, ${problem}`);
      return { snapshot, annotations: { analysis, matches } };
    });
  }

  private beginPause(skeleton: string): void {
    // Check the version before any object, since valid content of a newer version could be reported as damage.
    if (this.builders.length === 0) checkVersion(Number(/"version"\s*:\s*(\d+)/.exec(skeleton)?.[1]));
    this.builders.push(new SnapshotBuilder());
  }

  private addObjects(items: unknown[]): void {
    const builder = this.builders.at(-1)!;
    const objects = items.map((item, index) => {
      const context = `pauses.${this.builders.length - 1}.objects.${builder.recordCount + index}`;
      const object = validate(objectSchema, item, `${context}.`) as ObjectJson;
      checkContents(object.fields, context);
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
  if (typeof version === 'number' && version > FORMAT_VERSION) throw tooNewError(version);
}

function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  prefix: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = `${prefix}${v.getDotPath(issue) ?? ''}`.replace(/\.$/, '');
  const problem =
    issue.input === undefined ? 'is missing' : `should be ${issue.expected ?? 'a whole number'}`;
  throw damagedError(`${path} ${problem}`);
}

function checkContents(contents: readonly (Content & { name: string })[], context: string): void {
  const invalid = contents.find(({ ref, value }) => ref !== undefined && value !== undefined);
  if (invalid) throw damagedError(`in ${context}, "${invalid.name.slice(0, 40)}" has both a ref and a value`);
}
