import Ajv from 'ajv';
import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  chmodSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publishedSchema, SCHEMA_PATH } from '../../scripts/generate.mjs';
import { MAX_CAPTURE_BYTES, readCapture } from '../../src/io/read-capture.ts';
import { writeTextAtomically } from '../../src/io/write-text.ts';
import { serializeCapture } from '../../src/graph/format/serialize-capture.ts';
import { CaptureFileError } from '../../src/graph/format/errors.ts';
import { CaptureParser, parseCapture } from '../../src/graph/format/parse-capture.ts';
import { FIELD_KINDS } from '../../src/graph/snapshot/pause-json.ts';
import { snapshotFromJson, snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';

const VERSION_1 = 'test/fixtures/formats/version-1.idgraph';
const fixture = readFileSync(VERSION_1, 'utf8');
const textOf = (snapshots) => [...serializeCapture('javascript', snapshots)].join('');

const trickyText = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.constantFrom(
    '\\',
    '"',
    '\\"]}',
    '"objects":[',
    '\ud800',
    '\ufeff',
    '0',
    '007',
    '4294967296',
    '__proto__',
  ),
);

/** Pauses as the format allows them, with ids that leave gaps. */
const pauses = fc
  .uniqueArray(fc.integer({ min: 1, max: 2 ** 40 }), { minLength: 1, maxLength: 6 })
  .chain((ids) => {
    const optional = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true });
    const merged = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
    const flag = fc.constant(true);
    const reference = (marks) => merged(fc.record({ ref: fc.constantFrom(...ids) }), optional(marks));
    const others = [
      merged(fc.record({ value: trickyText }), optional({ digest: trickyText })),
      optional({ unreadable: trickyText }),
    ];
    const field = merged(
      fc.record({ kind: fc.constantFrom(...FIELD_KINDS), name: trickyText }),
      fc.oneof(reference({ weak: flag, embedded: flag }), ...others),
    );
    const details = optional({
      summary: trickyText,
      digest: trickyText,
      unreadable: trickyText,
      omitted: fc.integer({ min: 1 }),
      unopened: flag,
      callable: flag,
    });
    const object = (id) =>
      merged(
        fc.record({ id: fc.constant(id), type: trickyText, fields: fc.array(field, { maxLength: 4 }) }),
        details,
      );
    return merged(
      fc.record({
        roots: fc.array(
          merged(fc.record({ name: trickyText }), fc.oneof(reference({ weak: flag }), ...others)),
          {
            maxLength: 3,
          },
        ),
        objects: fc.tuple(...ids.toSorted((a, b) => a - b).map(object)),
        complete: fc.boolean(),
      }),
      optional({
        location: merged(fc.record({ file: trickyText, line: fc.nat() })),
        notes: fc.array(trickyText, { minLength: 1, maxLength: 2 }),
      }),
    );
  });

describe('a saved capture', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'identity-graph-file-'))));
  after(() => rmSync(folder, { recursive: true }));

  function reopen(bytes) {
    writeFileSync(join(folder, 'a.idgraph'), bytes);
    return readCapture(join(folder, 'a.idgraph')).then((saved) =>
      saved.map(({ snapshot }) => snapshotToJson(snapshot)),
    );
  }

  it('opens in format version 1', async () => {
    assert.deepEqual(await reopen(fixture), JSON.parse(fixture).pauses);
  });

  it('survives a round trip in chunks of any size, and matches the published schema', () => {
    const fits = new Ajv().compile(JSON.parse(readFileSync(SCHEMA_PATH, 'utf8')));
    const property = (saved, chunkLength) => {
      const text = textOf(saved.map((pause) => snapshotFromJson(pause, 'javascript')));
      assert.ok(fits(JSON.parse(text)), JSON.stringify(fits.errors));
      const parser = new CaptureParser();
      for (let at = 0; at < text.length; at += chunkLength) parser.write(text.slice(at, at + chunkLength));
      assert.deepEqual(
        parser.end().map(({ snapshot }) => snapshotToJson(snapshot)),
        saved,
      );
    };
    fc.assert(
      fc.property(
        fc.array(pauses, { minLength: 1, maxLength: 3 }),
        fc.integer({ min: 1, max: 40 }),
        property,
      ),
      { seed: 11 },
    );
    assert.equal(fits({ ...JSON.parse(fixture), pauses: [{}] }), false);
  });

  it('has its published schema up to date', () => {
    assert.deepEqual(
      JSON.parse(readFileSync(SCHEMA_PATH, 'utf8')),
      JSON.parse(JSON.stringify(publishedSchema)),
    );
  });

  it('is either refused with a cause or read like JSON.parse after a random edit', () => {
    const edits = fc.tuple(
      fc.nat(fixture.length - 1),
      fc.nat(3),
      fc.constantFrom('', '"', ',', '9', '-', '[', '}', '\\', 'null'),
    );
    const property = ([at, removed, inserted]) => {
      const text = fixture.slice(0, at) + inserted + fixture.slice(at + removed);
      let snapshots;
      try {
        snapshots = parseCapture(text);
      } catch (error) {
        return assert.ok(error instanceof CaptureFileError, error.stack);
      }
      assert.deepEqual(
        snapshots.map(({ size }) => size),
        JSON.parse(text).pauses.map(({ objects }) => objects.length),
      );
    };
    fc.assert(fc.property(edits, property), { seed: 12, numRuns: 400 });
  });

  it('opens the same in other encodings, layouts and orders of keys', async () => {
    const { pauses, ...head } = JSON.parse(fixture);
    const windows = JSON.stringify({ pauses, ...head }, null, '\t').replaceAll('\n', '\r\n');
    const utf16 = (text) => Buffer.from(text, 'utf16le');
    const variants = [
      `\ufeff${windows}`,
      windows.replaceAll('\n', ''),
      utf16(windows),
      utf16(`\ufeff${windows}`),
      utf16(windows).swap16(),
      utf16(`\ufeff${windows}`).swap16(),
    ];
    for (const bytes of variants) assert.deepEqual(await reopen(bytes), pauses);
  });

  it('opens when it is larger than a batch, and is refused early if it is truncated', async () => {
    const objects = Array.from({ length: 30_000 }, (_, index) => ({
      id: index + 1,
      type: 'É',
      fields: [{ kind: 'property', name: 'first', ref: 1 }],
    }));
    const pause = { roots: [{ name: 'v', ref: 1 }], objects, complete: true };
    const text = textOf([snapshotFromJson(pause, 'javascript')]);
    assert.deepEqual(await reopen(text), [pause]);
    await assert.rejects(reopen(text.slice(0, -30)), /cut short/);
  });

  it('is refused with a message that names the problem', async () => {
    const edited = (edit) => {
      const json = JSON.parse(fixture);
      edit(json, json.pauses[0].objects);
      return JSON.stringify(json);
    };
    const causes = [
      ['', /is empty/],
      ['digraph {}', /not a JSON object/],
      ['{"name": "a package"}', /not an Identity Graph capture/],
      [fixture.slice(0, 500), /cut short/],
      [Buffer.from(fixture, 'latin1'), /not valid UTF-8/],
      [edited((json, objects) => ((json.version = 2), (objects[0].id = 'new'))), /version 2.*Update/],
      [edited((_, objects) => objects.push(objects[0])), /object 1 is listed twice/],
      [edited((_, objects) => objects.splice(1, 1)), /object 2 is referred to but not listed/],
      [edited((_, objects) => (objects[1].id = 1.5)), /objects\.1\.id should be a whole number/],
      [edited((json) => delete json.pauses[1].roots), /pauses\.1\.roots is missing/],
    ];
    for (const [bytes, cause] of causes) await assert.rejects(reopen(bytes), cause);
    truncateSync(join(folder, 'a.idgraph'), MAX_CAPTURE_BYTES + 1);
    await assert.rejects(readCapture(join(folder, 'a.idgraph')), /over 2 GiB/);
    await assert.rejects(readCapture(join(folder, 'none.idgraph')), /none\.idgraph: there is no such file/);
  });

  it('is saved atomically', async () => {
    const path = join(folder, 'a.idgraph');
    writeFileSync(path, 'old');
    chmodSync(path, 0o600);
    const { mode } = statSync(path);
    function* failing() {
      yield 'x'.repeat(200_000);
      throw new Error('the disk went away');
    }
    await assert.rejects(writeTextAtomically(path, failing()), /Cannot write .*the disk went away/);
    assert.deepEqual([readFileSync(path, 'utf8'), readdirSync(folder)], ['old', ['a.idgraph']]);
    await writeTextAtomically(path, ['n', 'ew']);
    assert.deepEqual([readFileSync(path, 'utf8'), statSync(path).mode], ['new', mode]);
  });
});
