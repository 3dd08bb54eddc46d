import { randomUUID } from 'node:crypto';
import { UserError } from '../../common/user-error.ts';
import { forEachHidden, hiddenPropertiesOf } from '../../probes/javascript/engine/answer.ts';
import { capturedNames } from '../../probes/javascript/engine/source-analysis.ts';
import type { AnswerOutline, RemoteWalk, Step } from '../../probes/javascript/remote-walk.ts';
import { Argument, type Handle } from './handle.ts';

/** Takes a walk to its end. `onStep` may throw to stop it. */
export async function driveWalk(walk: Handle<RemoteWalk>, onStep: (step: Step) => void): Promise<void> {
  const usesBySource = new Map<string, string[] | null>();
  const usesOf = (source: string): string[] | null => {
    if (!usesBySource.has(source)) usesBySource.set(source, capturedNames(source) ?? null);
    return usesBySource.get(source)!;
  };
  for (let step: Step | undefined; step?.state !== 'done';) {
    step = JSON.parse(
      await (step?.state === 'asking' ? answer(walk, usesOf) : walk.call('step', [])),
    ) as Step;
    if (step.state === 'blind') {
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
    const { objectId } = await walk.call('questions', [], group);
    const { result } = await inspector.send('Runtime.getProperties', { objectId, ownProperties: true });
    const objects = result.flatMap(({ name, value }) => (name === 'length' ? [] : [value!]));
    const replies = await Promise.all(
      objects.map((object) =>
        inspector.send('Runtime.getProperties', hiddenPropertiesOf(object.objectId!)).catch(() => undefined),
      ),
    );
    const values: Argument[] = [];
    const outlines = objects.map(({ type, subtype, description = '' }, index): AnswerOutline => {
      const reply = replies[index];
      if (!reply) return null;
      const names: string[] = [];
      forEachHidden(reply, (name, argument) => {
        names.push(name);
        values.push(new Argument(argument));
      });
      const hasSource = type === 'function' && subtype !== 'proxy';
      return { subtype: subtype ?? null, names, uses: hasSource ? usesOf(description) : null };
    });
    return await walk.call('answer', [outlines, ...values]);
  } finally {
    void inspector.releaseGroup(group);
  }
}
