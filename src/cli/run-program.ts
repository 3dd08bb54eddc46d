import { realpath } from 'node:fs/promises';
import { isAbsolute, relative } from 'node:path';
import { UserError } from '../common/user-error.ts';
import type { RootRequest } from '../debuggers/debuggee.ts';
import type { SourceLocation } from '../graph/snapshot/pause-json.ts';
import { Snapshot } from '../graph/snapshot/snapshot.ts';
import { chooseDebugger } from './choose-debugger.ts';
import type { CliOptions } from './options.ts';
import { ProgressLine } from './progress.ts';

/** Runs the program to its end, and passes each pause to `onPause`. Returns the messages of any failures on the way. */
export async function runProgram(
  options: CliOptions,
  signal: AbortSignal,
  onPause: (snapshot: Snapshot) => void,
): Promise<Set<string>> {
  const program = await resolveExistingPath(options.program, 'the program');
  const requested = await Promise.all(
    options.break.map(async ({ file, line }) => ({
      file: await resolveExistingPath(file, 'the file of --break'),
      line,
    })),
  );
  const breakpoints = [...new Map(requested.map((at) => [`${at.file}:${at.line}`, at])).values()];
  const failures = new Set<string>();
  let pauseCount = 0;
  const { launch, pauseStatement } = await chooseDebugger(options);
  if (!pauseStatement && breakpoints.length === 0)
    throw new UserError('A compiled program pauses only at a breakpoint. Give --break FILE:LINE.');
  const { args, python } = options;
  const exit = await launch({ program, args, breakpoints, python, signal }, async (capture) => {
    const progress = new ProgressLine(++pauseCount);
    const expressions = options.expr.map((expression): RootRequest => ({ kind: 'expression', expression }));
    const { snapshot } = await capture(expressions.length > 0 ? expressions : [{ kind: 'locals' }], {
      maxObjects: options.maxObjects,
      signal,
      onProgress: progress.update,
      onFailedRoot: ({ message }, request) =>
        failures.add(options.values ? message : redactedFailureOf(request)),
    }).finally(() => progress.clear());
    const location = toRelativeLocation(snapshot.head.location);
    onPause(new Snapshot({ ...snapshot.head, location }, snapshot.columns));
  });
  if (exit !== 0) {
    const outcome = typeof exit === 'number' ? `failed with exit status ${exit}` : `was ended by ${exit}`;
    failures.add(`The program ${outcome}.`);
  } else if (pauseCount === 0) {
    failures.add(
      breakpoints.length > 0
        ? `The program never paused. Check that it runs the line given to --break${pauseStatement ? '' : ', and was built from that file with debug information'}.`
        : `The program never paused. Put \`${pauseStatement}\` where it should, or give --break FILE:LINE.`,
    );
  }
  return failures;
}

/** A debugger's message may quote a value, as in `KeyError: 'secret'`, and that part cannot be reliably removed. */
function redactedFailureOf(request: RootRequest): string {
  const name = request.kind === 'expression' ? request.expression : 'the local variables';
  return `Cannot evaluate ${name}. The reason may quote a value: run without --no-values to see it.`;
}

async function resolveExistingPath(path: string, role: string): Promise<string> {
  try {
    return await realpath(path);
  } catch {
    throw new UserError(`Cannot find ${role}, ${path}. Check its path.`);
  }
}

/** Makes a path under the current folder relative, so that a shared capture does not reveal that folder. */
function toRelativeLocation(location: SourceLocation | undefined): SourceLocation | undefined {
  if (!location || !isAbsolute(location.file)) return location;
  const file = relative(process.cwd(), location.file);
  return file.startsWith('..') ? location : { ...location, file };
}
