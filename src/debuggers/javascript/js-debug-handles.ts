import { randomUUID } from 'node:crypto';
import type { RemoteProbe, ValueBox } from '../../probes/javascript/remote-probe.ts';
import type { AdapterSession } from '../debuggee.ts';
import { contextOf, Handle } from './handle.ts';

/** The editor may be listing other rows meanwhile, and each makes handles. */
const MAX_CANDIDATES = 5000;

/**
 * The very object behind one of js-debug's rows, or undefined if it cannot be had. No name or path is involved,
 * so it is right for every kind of row.
 *
 * js-debug has no request that tells a row's handle. But for `setVariable` it calls
 * `function(a) { return this[a] = VALUE; }` on the row's object. The value sent here closes that function, which
 * the comma then discards uncalled, and opens one that only returns `this` with a mark. Should js-debug ever word
 * it otherwise, the text does not parse and nothing runs. We share js-debug's inspector session, whose handles are
 * numbered in order, so the result lies between two handles of ours.
 */
export async function objectOfRow(
  session: AdapterSession,
  variablesReference: number,
  probe: Handle<RemoteProbe>,
): Promise<Handle<ValueBox> | undefined> {
  const mark = randomUUID();
  const value = `0 }, function () { 'use strict'; return { __proto__: null, mark: '${mark}', box: [this] }`;
  const [isMarked, candidates] = await withHandlesMade(probe, () =>
    session.request('setVariable', { variablesReference, name: '', value }).then(
      () => true,
      () => false,
    ),
  );
  if (!isMarked) return undefined;
  const boxes = candidates.map((candidate) =>
    probe.call('unwrapMarked', [mark, candidate]).catch(() => undefined),
  );
  return (await Promise.all(boxes)).find((box) => box !== undefined);
}

/** The work's result, and the handles that js-debug made meanwhile, unless they are too many. */
export async function withHandlesMade<Result>(
  probe: Handle<RemoteProbe>,
  work: () => Promise<Result>,
): Promise<[Result, Handle<unknown>[]]> {
  const nextNumber = async (): Promise<number> =>
    Number((await probe.call('emptyBox', [])).objectId.split('.').pop());
  const before = await nextNumber();
  const result = await work();
  const count = (await nextNumber()) - before - 1;
  const handles = Array.from(
    { length: count < MAX_CANDIDATES ? count : 0 },
    (_, offset) => new Handle(probe.inspector, `${contextOf(probe.objectId)}.${before + 1 + offset}`),
  );
  return [result, handles];
}
