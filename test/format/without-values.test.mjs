import assert from 'node:assert/strict';
import { serializeCapture } from '../../src/graph/format/serialize-capture.ts';
import { parseCapture } from '../../src/graph/format/parse-capture.ts';
import { Redactor } from '../../src/graph/format/redactor.ts';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { analysisOf } from '../../src/graph/format/analysis-json.ts';
import { typeLabelOf } from '../../src/graph/snapshot/type-labels.ts';
import { graph, map, object } from '../support/graphs.mjs';
import { checkProperty, toSnapshot, randomRuns } from '../support/small-pauses.mjs';

function save(pauses) {
  const redactor = new Redactor();
  return [
    ...serializeCapture(
      'javascript',
      pauses.map((pause) => redactor.redact(pause)),
    ),
  ].join('');
}

const resultsOf = (pauses) =>
  pauses.map((pause, index) => {
    const previous = pauses[index - 1];
    const roots = previous && changesBetween(previous, pause).ofRoots();
    return { ...analysisOf(pause, previous), roots: roots?.map(({ name, change }) => [name, change]) };
  });

describe('a capture without its values', () => {
  it('gives the same analysis as with them, even after being redacted twice', () => {
    checkProperty(randomRuns({ maxPauses: 4 }), (run) => {
      const pauses = run.map(toSnapshot);
      const reopened = parseCapture(save(pauses));
      assert.deepEqual(resultsOf(reopened), resultsOf(pauses));
      assert.deepEqual(resultsOf(parseCapture(save(reopened))), resultsOf(pauses));
    });
  });

  it('is the same file whatever the values were', () => {
    const pause = (secret) =>
      graph(
        [
          object(1, {
            short: `"${secret}"`,
            long: { value: `"${secret}"…`, digest: secret },
            bad: { unreadable: secret },
          }),
          map(2, [[`"${secret}"`, `${secret.length}`]]),
          object(3, {}, { summary: secret, digest: `class-2 ${secret}`, unreadable: secret }),
          object(4, {}, { digest: secret }),
        ],
        { v: 1, text: `"${secret}"`, failed: { unreadable: secret } },
      );
    assert.equal(save([pause('hunter2'), pause('a')]), save([pause('swordfish'), pause('bb')]));
  });

  it('distinguishes classes with the same name, and does not report pending promises as duplicates', () => {
    const promise = (id) => object(id, { tag: '1' }, { type: 'Promise', summary: 'pending' });
    const date = (id, digest) => object(id, {}, { type: 'Day', summary: 'Monday', digest });
    const [saved] = parseCapture(
      save([graph([promise(1), promise(2), date(3), date(4, 'class-2'), date(5)])]),
    );
    assert.deepEqual(analysisOf(saved).twins, [[3, 5]]);
    assert.deepEqual([typeLabelOf(saved, 2), typeLabelOf(saved, 3)], ['Day (1)', 'Day (2)']);
  });

  it('gets no tokens if an earlier release saved it without them, so its values stay incomparable', () => {
    const old = graph([object(1, { n: '…' }), object(2, { n: '…' })]);
    assert.deepEqual(analysisOf(parseCapture(save([old]))[0]).twins, []);
  });
});
