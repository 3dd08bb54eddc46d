/**
 * Runs the probe's walk from outside the program. In a browser, the probe cannot reach the inspector, which alone
 * sees private fields, closures and internal slots. So the walk stops now and then with a batch of objects, and this
 * module inspects them and sends the results back.
 */
import { randomUUID } from 'node:crypto';
import { UserError } from '../../common/user-error.ts';
import { forEachHiddenProperty } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { InspectionHeader, RemoteWalk, WalkStep } from '../../probes/javascript/remote-walk.ts';
import { capturedNames } from '../../probes/javascript/source/source-analysis.ts';
import { CallArgument, type Handle } from './handle.ts';

/** Steps a walk until it is done. `onStep` may throw to stop it. */
export async function driveWalk(walk: Handle<RemoteWalk>, onStep: (step: WalkStep) => void): Promise<void> {
  const namesBySource = new Map<string, string[] | null>();
  const capturedNamesOf = (source: string): string[] | null => {
    if (!namesBySource.has(source)) namesBySource.set(source, capturedNames(source) ?? null);
    return namesBySource.get(source)!;
  };
  for (let step: WalkStep | undefined; step?.state !== 'done';) {
    const json =
      step?.state === 'needsInspection' ? inspectBatch(walk, capturedNamesOf) : walk.call('step', []);
    step = JSON.parse(await json) as WalkStep;
    if (step.state === 'noProxyTest') {
      throw new UserError(
        'The program has frozen Error with its stack traces turned off or rewritten, so a proxy cannot be told ' +
          'from another object without running its traps. Pause before Error is frozen.',
      );
    }
    onStep(step);
  }
}

/** Inspects, in parallel, all the objects that the walk is waiting for. Returns the walk's next step as JSON. */
async function inspectBatch(
  walk: Handle<RemoteWalk>,
  capturedNamesOf: (source: string) => string[] | null,
): Promise<string> {
  const { inspector } = walk;
  const group = randomUUID();
  const inspect = (objectId: string) => inspector.getHiddenProperties(objectId).catch(() => undefined);
  try {
    const { objectId } = await walk.call('objectsToInspect', [], group);
    const { result } = await inspector.send('Runtime.getProperties', { objectId, ownProperties: true });
    const objects = result.flatMap(({ name, value }) => (name === 'length' ? [] : [value!]));
    const responses = await Promise.all(objects.map((object) => inspect(object.objectId!)));
    const values: CallArgument[] = [];
    const headers = objects.map(({ type, subtype, description = '' }, index): InspectionHeader => {
      const response = responses[index];
      if (!response) return null;
      const names: string[] = [];
      forEachHiddenProperty(response, (name, argument) => {
        names.push(name);
        values.push(new CallArgument(argument));
      });
      const hasSource = type === 'function' && subtype !== 'proxy';
      const captured = hasSource ? capturedNamesOf(description) : null;
      return { subtype: subtype ?? null, names, capturedNames: captured };
    });
    return await walk.call('submitInspections', [headers, ...values]);
  } finally {
    void inspector.releaseGroup(group);
  }
}
