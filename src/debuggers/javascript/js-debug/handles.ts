/** Obtains inspector handles to the objects behind js-debug's rows, which DAP itself does not expose. */
import { randomUUID } from 'node:crypto';
import type { RemoteProbe, ValueBox } from '../../../probes/javascript/remote-probe.ts';
import type { AdapterSession } from '../../debuggee.ts';
import { contextIdOf, Handle } from '../handle.ts';

/** The editor may be listing other rows at the same time, and each of those creates handles too. */
const MAX_CANDIDATES = 5000;

/**
 * Returns the object behind a row, or undefined. No name or path is used, so this works for any kind of row.
 *
 * js-debug has no request for a row's handle. But to serve `setVariable`, it calls
 * `function(a) { return this[a] = VALUE; }` on the row's object. Our VALUE closes that function, which the comma
 * operator discards uncalled, and opens another that only returns `this` with a marker. If js-debug ever changes its
 * template, the text will not parse and nothing will run. We share js-debug's inspector session, which numbers handles
 * consecutively, so the result is among the handles created during the request.
 */
export async function objectOfRow(
  session: AdapterSession,
  variablesReference: number,
  probe: Handle<RemoteProbe>,
): Promise<Handle<ValueBox> | undefined> {
  const mark = randomUUID();
  const value = `0 }, function () { 'use strict'; return { __proto__: null, mark: '${mark}', box: [this] }`;
  const [isMarked, candidates] = await trackNewHandles(probe, () =>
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

/** Returns a task's result, with the handles that js-debug created meanwhile (none if there are too many). */
export async function trackNewHandles<Result>(
  probe: Handle<RemoteProbe>,
  task: () => Promise<Result>,
): Promise<[Result, Handle<unknown>[]]> {
  const nextHandleNumber = async (): Promise<number> =>
    Number((await probe.call('emptyBox', [])).objectId.split('.').pop());
  const before = await nextHandleNumber();
  const result = await task();
  const count = (await nextHandleNumber()) - before - 1;
  const handles = Array.from(
    { length: count < MAX_CANDIDATES ? count : 0 },
    (_, offset) => new Handle(probe.inspector, `${contextIdOf(probe.objectId)}.${before + 1 + offset}`),
  );
  return [result, handles];
}
