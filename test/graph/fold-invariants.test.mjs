import fc from 'fast-check';
import assert from 'node:assert/strict';
import { viewToDot } from '../../src/picture/dot/to-dot.ts';
import { selectDrawn } from '../../src/picture/fold/budget.ts';
import { initialFoldState, collapse, unfold } from '../../src/picture/fold/fold-state.ts';
import { foldedView, reveal } from '../../src/picture/fold/fold.ts';
import { NO_PART, Partition } from '../../src/picture/fold/partition.ts';
import { backPointersOf } from '../../src/graph/analysis/back-pointers.ts';
import { drawnSharingOf } from '../../src/graph/analysis/sharing.ts';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { snapshotFromJson, snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { spanningTreeOf } from '../../src/graph/analysis/spanning-tree.ts';
import { wholeView } from '../../src/picture/fold/view.ts';
import { snapshots, tangle, times } from '../support/graphs.mjs';
import { accounts, doublyLinked, binaryTree } from './support/values.mjs';

const fieldsOf = (row) =>
  row.kind === 'gap' ? [] : row.kind === 'entry' ? [row.field, row.field + 1] : [row.field];
const allFields = (snapshot, object) =>
  times(snapshot.endField(object) - snapshot.firstField(object), (n) => snapshot.firstField(object) + n - 1);
const gapsOf = ({ rows }) => rows.filter(({ kind }) => kind === 'gap');
const partsOf = (view) => [...view.folds, ...view.boxes.flatMap(gapsOf)];
const isVisible = (view, object) => object >= 0 && (view.isDrawn(object) || !!view.foldAt(object));
const targetsOf = (bundles) => bundles.flatMap(({ target, count }) => times(count, () => target)).sort();

/** Every row is drawn or counted, and every reference to something in the picture has an edge. */
function assertRowsKept(view) {
  const { snapshot } = view;
  const whole = wholeView(snapshot);
  for (const box of view.boxes) {
    const shown = box.rows.flatMap(fieldsOf);
    assert.equal(
      box.rows.reduce((count, row) => count + (row.collapsed?.count ?? 1), 0),
      whole.boxes[box.object].rows.length,
    );
    for (const field of shown)
      assert.ok(snapshot.target(field) < 0 || isVisible(view, snapshot.target(field)));
    const hidden = allFields(snapshot, box.object).filter((field) => !shown.includes(field));
    assert.deepEqual(
      targetsOf(gapsOf(box).flatMap(({ bundles }) => bundles.filter(({ indirect }) => !indirect))),
      hidden
        .map((field) => snapshot.target(field))
        .filter((target) => isVisible(view, target))
        .sort(),
    );
  }
}

/** Every undrawn object is counted in one fold or gap, which carries the object's flags and edges. */
function assertObjectsKept(view, folds) {
  const { snapshot, changes, highlight } = view;
  const { parts, partOf } = new Partition(selectDrawn(snapshot, folds, view));
  const sharing = drawnSharingOf(snapshot);
  const backPointers = backPointersOf(snapshot);
  const keyOf = (part) =>
    part.kind === 'fold'
      ? `box_${snapshot.id(part.object)}`
      : `rows_${snapshot.id(part.object)}_${part.field - snapshot.firstField(part.object)}`;
  const byKey = new Map(partsOf(view).map((shown) => [shown.collapsed.key, shown]));
  const counts = new Map();
  for (const object of spanningTreeOf(snapshot).order)
    assert.notEqual(view.isDrawn(object), partOf[object] !== NO_PART);
  partOf.forEach((partIndex, object) => {
    if (partIndex === NO_PART) return;
    const shown = byKey.get(keyOf(parts[partIndex]));
    counts.set(shown, (counts.get(shown) ?? 0) + 1);
    const expectedFlags = {
      shared: sharing.isShared(object),
      changed: changes.statusOf(snapshot.id(object)) === 'changed',
      matching: highlight.groups[0].objects.includes(object),
    };
    for (const flag in expectedFlags)
      assert.ok(!expectedFlags[flag] || shown.collapsed.flags.includes(flag), flag);
    for (const field of allFields(snapshot, object)) {
      const target = snapshot.target(field);
      if (isVisible(view, target) && partOf[target] !== partIndex && !backPointers.has(field))
        assert.ok(shown.bundles.some((bundle) => bundle.target === target));
    }
  });
  for (const shown of byKey.values())
    assert.equal(counts.get(shown) ?? 0, shown.objects ?? shown.collapsed.count);
}

function assertEdgesEndAtBoxes(view) {
  const dot = viewToDot(view);
  const vertices = new Set(Array.from(dot.matchAll(/^\s*"(\w+)" \[.*label = </gm), ([, name]) => name));
  for (const [, from, to] of dot.matchAll(/"(\w+)" -> "(\w+)"/g))
    assert.ok(vertices.has(from) && vertices.has(to));
}

/** Every 23rd object changed since the previous pause, and every 31st matches. */
function emphasisFor(snapshot) {
  const pause = snapshotToJson(snapshot);
  const objects = pause.objects.map((each, index) =>
    index % 23 === 22 ? { ...each, summary: 'once' } : each,
  );
  const matches = times(Math.floor(snapshot.size / 31), (n) => 31 * n - 1);
  return {
    changes: changesBetween(snapshotFromJson({ ...pause, objects }, 'javascript'), snapshot),
    highlight: { groups: [{ label: 'hit', colour: 'match', objects: matches }] },
  };
}

describe('any folded view', () => {
  it('hides no row, object or sharing without a mark, after any sequence of user actions', () => {
    const check = (snapshot, choices) => {
      const emphasis = emphasisFor(snapshot);
      let folds = initialFoldState;
      let view = foldedView(snapshot, folds, emphasis);
      for (const [action, choice] of choices) {
        const before = view;
        const object = choice % snapshot.size;
        const collapsed =
          action === 'unfold' ? partsOf(view)[choice % partsOf(view).length]?.collapsed : undefined;
        if (collapsed) folds = unfold(folds, collapsed.key);
        else if (action === 'collapse')
          folds = collapse(folds, snapshot.id(view.boxes[choice % view.boxes.length]?.object ?? 0));
        else if (action === 'focus') folds = { ...initialFoldState, focus: snapshot.id(object) };
        else folds = reveal(snapshot, folds, snapshot.id(object), emphasis);
        view = foldedView(snapshot, folds, emphasis);
        assertRowsKept(view);
        assertObjectsKept(view, folds);
        assertEdgesEndAtBoxes(view);
        if (collapsed) assert.ok(partsOf(view).every((part) => part.collapsed.key !== collapsed.key));
        else if (action !== 'collapse') assert.ok(view.isDrawn(object));
        if (collapsed || action === 'reveal')
          assert.ok(before.boxes.every((box) => view.isDrawn(box.object)));
      }
    };
    const size = fc.integer({ min: 70, max: 1200 });
    const values = fc.oneof(
      snapshots({ maxFields: 40 }),
      snapshots({ maxObjects: 200, maxFields: 9 }),
      ...[tangle, doublyLinked, binaryTree].map((make) => size.map((count) => make(count))),
      size.map((count) => accounts(700 + count)),
    );
    const actions = fc.tuple(
      fc.constantFrom('unfold', 'unfold', 'reveal', 'collapse', 'focus'),
      fc.noBias(fc.nat(9999)),
    );
    fc.assert(fc.property(fc.noBias(values), fc.array(actions, { minLength: 1, maxLength: 4 }), check), {
      seed: 1,
      numRuns: 30,
      endOnFailure: true,
    });
  });
});
