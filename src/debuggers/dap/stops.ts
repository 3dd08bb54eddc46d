/** Decides which of an adapter's `stopped` events the command treats as pauses. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { constants } from 'node:os';

/** Continuing after one of these signals would only crash again, or the debugger would swallow the signal. */
const FATAL_SIGNAL = /^SIG(SEGV|BUS|ILL|FPE|ABRT|SYS|INT)$/;

export type StopKind =
  | { kind: 'pause' }
  | { kind: 'crash'; cause: string }
  /** The program may handle this signal. If it does not, the adapter reports the signal's number as the exit code. */
  | { kind: 'signal'; cause: string; number: number | undefined };

export function classifyStop({ reason, description, text }: DebugProtocol.StoppedEvent['body']): StopKind {
  if (!['exception', 'signal', 'panic', 'fatal error'].includes(reason)) return { kind: 'pause' };
  const cause = [...new Set([description ?? reason, text])].filter(Boolean).join(': ');
  const signal = /^signal (SIG\w+)/.exec(cause)?.[1];
  if (signal === 'SIGTRAP') return { kind: 'pause' };
  if (!signal || FATAL_SIGNAL.test(signal)) return { kind: 'crash', cause };
  return { kind: 'signal', cause, number: constants.signals[signal as NodeJS.Signals] };
}

/**
 * Counts each execution of a line as one pause. LLDB stops in every block of code on a breakpoint's line, and a Rust
 * macro expands to several blocks. A line is executed anew when one of its instructions is reached a second time.
 */
export class LineVisitTracker {
  /** For each thread, the line of its last stop and the instructions at which it has stopped during that visit. */
  private readonly visits = new Map<number, { line: string; instructions: Set<string> }>();

  isNewVisit(threadId: number, frame: DebugProtocol.StackFrame): boolean {
    const { name, source, instructionPointerReference: instruction } = frame;
    if (instruction === undefined) return true;
    const line = `${source?.path}:${frame.line} ${name}`;
    const visit = this.visits.get(threadId);
    const isNew = visit?.line !== line || visit.instructions.has(instruction);
    if (isNew) this.visits.set(threadId, { line, instructions: new Set([instruction]) });
    else visit.instructions.add(instruction);
    return isNew;
  }
}
