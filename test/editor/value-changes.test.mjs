import assert from 'node:assert/strict';
import { ValueChanges } from '../../src/extension/session/value-changes.ts';

describe("an adapter's invalidated event", () => {
  const invalidated = (areas) => ({ type: 'event', event: 'invalidated', body: { areas } });

  it('is a change of values, unless it names only stacks and threads', () => {
    const areas = [undefined, [], ['all'], ['stacks', 'variables'], ['stacks', 'threads']];
    assert.deepEqual(
      areas.map((each) => new ValueChanges().isChange(invalidated(each))),
      [true, true, true, true, false],
    );
  });

  it("is no change when it answers a capture's own console command", async () => {
    const changes = new ValueChanges();
    const isChange = async () => changes.isChange(invalidated(['all']));
    assert.equal(
      await changes.ignoring('evaluate', { expression: 'ours', context: 'repl' }, isChange),
      false,
    );
    assert.equal(await isChange(), true);
  });
});
