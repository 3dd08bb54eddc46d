#!/usr/bin/env node
import { CommanderError } from 'commander';
import { constants } from 'node:os';
import { messageOf } from '../common/user-error.ts';
import { readCapture } from '../io/read-capture.ts';
import { writeText, writeTextAtomically } from '../io/write-text.ts';
import { checkOut } from './check-out.ts';
import { isSavedCapture, parseOptions } from './options.ts';
import { Renderer } from './render.ts';
import { runProgram } from './run-program.ts';

const FAILED = 1;
const WRONG_CALL = 2;

function say(message: string): void {
  process.stderr.write(`identity-graph: ${message}\n`);
}

/** Runs `work` with a signal that Ctrl+C aborts. Once `work` has cleaned up, the process ends as a shell expects. */
async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const abort = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const interrupt = (name: NodeJS.Signals): void => abort.abort(name);
  for (const name of signals) process.on(name, interrupt);
  try {
    return await work(abort.signal);
  } finally {
    for (const name of signals) process.off(name, interrupt);
    if (abort.signal.aborted) process.exit(128 + constants.signals[abort.signal.reason as NodeJS.Signals]);
  }
}

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (options.out !== undefined) await checkOut(options.out, options.program);
  const renderer = new Renderer(options);
  let failures = new Set<string>();
  if (isSavedCapture(options.program)) {
    for (const { snapshot, annotations } of await readCapture(options.program))
      renderer.add(snapshot, annotations);
  } else {
    failures = await interruptibly((signal) =>
      runProgram(options, signal, (snapshot) => renderer.add(snapshot)),
    );
  }
  failures.forEach(say);
  // What was captured before a failure is still written.
  if (failures.size === 0 || renderer.hasContent) {
    const text = await renderer.render(say);
    await (options.out === undefined
      ? writeText(process.stdout, text)
      : writeTextAtomically(options.out, text));
  }
  return failures.size > 0 ? FAILED : 0;
}

function statusAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  // The reader of our output, such as `head`, has had enough.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return 0;
  say(messageOf(error));
  return FAILED;
}

void main()
  .catch(statusAfter)
  .then((status) => (process.exitCode = status));
