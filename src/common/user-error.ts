/** An expected failure, as opposed to a bug. Its message names the cause and the next step, and is shown to the user unchanged. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
