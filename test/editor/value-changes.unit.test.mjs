import assert from 'node:assert/strict';
import { ValueChangeDetector } from '../../src/extension/session/dap-messages.ts';

describe("an adapter's invalidated event", () => {
  const invalidated = (areas) => ({ type: 'event', event: 'invalidated', body: { areas } });

  it('counts as a value change, unless it names only stacks and threads', () => {
    const areas = [undefined, [], ['all'], ['stacks', 'variables'], ['stacks', 'threads']];
    assert.deepEqual(
      areas.map((each) => new ValueChangeDetector().isChange(invalidated(each))),
      [true, true, true, true, false],
    );
  });

  it("is ignored while a capture's own console request is pending", async () => {
    const changes = new ValueChangeDetector();
    const isChange = async () => changes.isChange(invalidated(['all']));
    assert.equal(
      await changes.sendOwnRequest('evaluate', { expression: 'ours', context: 'repl' }, isChange),
      false,
    );
    assert.equal(await isChange(), true);
  });
});
