/** The errors that every debugger reports in the same words. */
import { UserError } from '../common/user-error.ts';

export function programResumedError(): UserError {
  return new UserError(
    'The program resumed before the capture was done. Pause it and graph the value again.',
  );
}

export function programEndedError(): UserError {
  return new UserError(
    'The program ended before the capture was done. Run it again, and graph while it is paused.',
  );
}

export function sideEffectError(expression: string): UserError {
  return new UserError(
    `${expression} may have side effects, so it was not run again. Capture again to run it.`,
  );
}

export function evaluationError(expression: string, reason: string): UserError {
  return new UserError(
    `Cannot evaluate ${expression}: ${reason.replace(/[.\s]+$/, '')}. Check the expression, and the frame that it is for.`,
  );
}
