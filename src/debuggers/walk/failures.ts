import { UserError } from '../../common/user-error.ts';

export function cannotEvaluate(expression: string, reason: string): UserError {
  return new UserError(
    `Cannot evaluate ${expression}: ${reason.replace(/[.\s]+$/, '')}. Check the expression, and the frame that it is for.`,
  );
}
