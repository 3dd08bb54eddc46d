import { randomUUID } from 'node:crypto';
import { UserError } from '../../common/user-error.ts';
import {
  forEachHiddenProperty,
  hiddenPropertiesRequest,
} from '../../probes/javascript/inspector/hidden-properties.ts';
import type { InspectionHeader, RemoteWalk, WalkStep } from '../../probes/javascript/remote-walk.ts';
import { capturedNames } from '../../probes/javascript/source/source-analysis.ts';
import { Argument, type Handle } from './handle.ts';

/** Takes a walk to its end. `onStep` may throw to stop it. */
export async function driveWalk(walk: Handle<RemoteWalk>, onStep: (step: WalkStep) => void): Promise<void> {
  const usesBySource = new Map<string, string[] | null>();
  const usesOf = (source: string): string[] | null => {
    if (!usesBySource.has(source)) usesBySource.set(source, capturedNames(source) ?? null);
    return usesBySource.get(source)!;
  };
  for (let step: WalkStep | undefined; step?.state !== 'done';) {
    step = JSON.parse(
      await (step?.state === 'needsInspection' ? answer(walk, usesOf) : walk.call('step', [])),
    ) as WalkStep;
    if (step.state === 'noProxyTest') {
      throw new UserError(
        'The program has frozen Error with its stack traces turned off or rewritten, so a proxy cannot be told ' +
          'from another object without running its traps. Pause before Error is frozen.',
      );
    }
    onStep(step);
  }
}

/** Asks the inspector, all at once, what each of the walk's questions hides. Gives the walk's next step. */
async function answer(
  walk: Handle<RemoteWalk>,
  usesOf: (source: string) => string[] | null,
): Promise<string> {
  const { inspector } = walk;
  const group = randomUUID();
  try {
    const { objectId } = await walk.call('objectsToInspect', [], group);
    const { result } = await inspector.send('Runtime.getProperties', { objectId, ownProperties: true });
    const objects = result.flatMap(({ name, value }) => (name === 'length' ? [] : [value!]));
    const replies = await Promise.all(
      objects.map((object) =>
        inspector
          .send('Runtime.getProperties', hiddenPropertiesRequest(object.objectId!))
          .catch(() => undefined),
      ),
    );
    const values: Argument[] = [];
    const outlines = objects.map(({ type, subtype, description = '' }, index): InspectionHeader => {
      const reply = replies[index];
      if (!reply) return null;
      const names: string[] = [];
      forEachHiddenProperty(reply, (name, argument) => {
        names.push(name);
        values.push(new Argument(argument));
      });
      const hasSource = type === 'function' && subtype !== 'proxy';
      return { subtype: subtype ?? null, names, capturedNames: hasSource ? usesOf(description) : null };
    });
    return await walk.call('submitInspections', [outlines, ...values]);
  } finally {
    void inspector.releaseGroup(group);
  }
}
