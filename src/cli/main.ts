#!/usr/bin/env node
/** The `identity-graph` command: runs a program or reads a saved capture, and writes its pauses. */
import { CommanderError } from 'commander';
import { constants } from 'node:os';
import { messageOf } from '../common/user-error.ts';
import { readCapture } from '../io/read-capture.ts';
import { writeText, writeTextAtomically } from '../io/write-text.ts';
import { checkOutputPath } from './check-output.ts';
import { isSavedCapture, parseOptions } from './options.ts';
import { Renderer } from './render.ts';
import { runProgram } from './run-program.ts';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

function printMessage(message: string): void {
  process.stderr.write(`identity-graph: ${message}\n`);
}

/** Runs a task with a signal that Ctrl+C aborts. Once the task has cleaned up, exits as a shell expects. */
async function runInterruptibly<Result>(task: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const abort = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const interrupt = (name: NodeJS.Signals): void => abort.abort(name);
  for (const name of signals) process.on(name, interrupt);
  try {
    return await task(abort.signal);
  } finally {
    for (const name of signals) process.off(name, interrupt);
    if (abort.signal.aborted) process.exit(128 + constants.signals[abort.signal.reason as NodeJS.Signals]);
  }
}

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (options.out !== undefined) await checkOutputPath(options.out, options.program);
  const renderer = new Renderer(options);
  let failures = new Set<string>();
  if (isSavedCapture(options.program)) {
    for (const { snapshot, annotations } of await readCapture(options.program))
      renderer.add(snapshot, annotations);
  } else {
    failures = await runInterruptibly((signal) =>
      runProgram(options, signal, (snapshot) => renderer.add(snapshot)),
    );
  }
  failures.forEach(printMessage);
  // The pauses that were captured before a failure are still written.
  if (failures.size === 0 || renderer.hasContent) {
    const text = await renderer.render(printMessage);
    await (options.out === undefined
      ? writeText(process.stdout, text)
      : writeTextAtomically(options.out, text));
  }
  return failures.size > 0 ? EXIT_FAILURE : 0;
}

/** Returns the exit code. Commander has already printed its own errors. */
function handleError(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  // The process that reads our output, such as `head`, has closed the pipe. That is not a failure.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return 0;
  printMessage(messageOf(error));
  return EXIT_FAILURE;
}

void main()
  .catch(handleError)
  .then((status) => (process.exitCode = status));
