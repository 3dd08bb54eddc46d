/** An expected failure, not a bug. Its message names the cause and the next step, and is shown unchanged. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
