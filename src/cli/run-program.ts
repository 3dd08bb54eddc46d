import { realpath } from 'node:fs/promises';
import { isAbsolute, relative } from 'node:path';
import { UserError } from '../common/user-error.ts';
import type { RootRequest } from '../debuggers/debuggee.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import { Snapshot } from '../graph/snapshot/snapshot.ts';
import { chooseDebugger } from './choose-debugger.ts';
import type { CliOptions } from './options.ts';
import { Progress } from './progress.ts';

/** What went wrong in a run that may still have captured something. */
export type Failures = Set<string>;

/** Runs the program to its end, and hands over each pause. */
export async function runProgram(
  options: CliOptions,
  signal: AbortSignal,
  onPause: (snapshot: Snapshot) => void,
): Promise<Failures> {
  const program = await existing(options.program, 'the program');
  const given = await Promise.all(
    options.break.map(async ({ file, line }) => ({
      file: await existing(file, 'the file of --break'),
      line,
    })),
  );
  const breakpoints = [...new Map(given.map((place) => [`${place.file}:${place.line}`, place])).values()];
  const failures: Failures = new Set();
  let pauses = 0;
  const { launch, pauseStatement } = await chooseDebugger(options);
  if (!pauseStatement && breakpoints.length === 0)
    throw new UserError('A compiled program pauses only at a breakpoint. Give --break FILE:LINE.');
  const { args, python } = options;
  const exit = await launch({ program, args, breakpoints, python, signal }, async (capture) => {
    const progress = new Progress(++pauses);
    const expressions = options.expr.map((expression): RootRequest => ({ kind: 'expression', expression }));
    const { snapshot } = await capture(expressions.length > 0 ? expressions : [{ kind: 'locals' }], {
      maxObjects: options.maxObjects,
      signal,
      onProgress: progress.update,
      onFailedRoot: ({ message }, request) =>
        failures.add(options.values ? message : failureWithoutValues(request)),
    }).finally(() => progress.clear());
    onPause(new Snapshot({ ...snapshot.head, location: nearby(snapshot.head.location) }, snapshot.columns));
  });
  if (exit !== 0) {
    failures.add(
      `The program ${typeof exit === 'number' ? `failed with exit status ${exit}` : `was ended by ${exit}`}.`,
    );
  } else if (pauses === 0) {
    failures.add(
      breakpoints.length > 0
        ? `The program never paused. Check that it runs the line given to --break${pauseStatement ? '' : ', and was built from that file with debug information'}.`
        : `The program never paused. Put \`${pauseStatement}\` where it should, or give --break FILE:LINE.`,
    );
  }
  return failures;
}

/** A debugger's message may quote a value, as in `KeyError: 'secret'`, and no rule can tell which part does. */
function failureWithoutValues(request: RootRequest): string {
  const subject = request.kind === 'expression' ? request.expression : 'the local variables';
  return `Cannot evaluate ${subject}. The reason may quote a value: run without --no-values to see it.`;
}

async function existing(path: string, role: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    throw new UserError(`Cannot find ${role}, ${path}. Check its path.`);
  }
}

/** A file under the current folder is named from there, so that a shared capture does not tell where that was. */
function nearby(location: SourceLocation | undefined): SourceLocation | undefined {
  if (!location || !isAbsolute(location.file)) return location;
  const file = relative(process.cwd(), location.file);
  return file.startsWith('..') ? location : { ...location, file };
}
