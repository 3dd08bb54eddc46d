import type { DebugProtocol } from '@vscode/debugprotocol';
import { constants } from 'node:os';

type Stop = DebugProtocol.StoppedEvent['body'];

/** Going on from one of these would only crash again, or the debugger would swallow it. */
const FATAL_SIGNAL = /^SIG(SEGV|BUS|ILL|FPE|ABRT|SYS|INT)$/;

export type Meaning =
  | { kind: 'pause' }
  | { kind: 'crash'; cause: string }
  /** The program may handle it. If not, the adapter gives its number as the exit status. */
  | { kind: 'signal'; cause: string; number: number | undefined };

export function meaningOf({ reason, description, text }: Stop): Meaning {
  if (!['exception', 'signal', 'panic', 'fatal error'].includes(reason)) return { kind: 'pause' };
  const cause = [...new Set([description ?? reason, text])].filter(Boolean).join(': ');
  const signal = /^signal (SIG\w+)/.exec(cause)?.[1];
  if (signal === 'SIGTRAP') return { kind: 'pause' };
  if (!signal || FATAL_SIGNAL.test(signal)) return { kind: 'crash', cause };
  return { kind: 'signal', cause, number: constants.signals[signal as NodeJS.Signals] };
}

/** LLDB stops in each block that a line holds, and a Rust macro makes several. One run of the line is one pause. */
export class LineVisitTracker {
  /** By thread: the line of its last stop, and the instructions at which it has stopped since it came to that line. */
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
