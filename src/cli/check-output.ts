import { access, constants, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { UserError } from '../common/user-error.ts';
import { describeFileError } from '../io/file-error.ts';

/** Rejects an unusable `--out` before the program runs, since a run may be long or hard to repeat. */
export async function checkOutputPath(out: string, program: string): Promise<void> {
  const fail = (reason: string): never => {
    throw new UserError(`Cannot write ${out}: ${reason}. Give --out another file.`);
  };
  const existing = await stat(out).catch(() => undefined);
  if (existing?.isDirectory()) fail('it is a folder');
  if (existing && (await realpath(out).catch(() => out)) === (await realpath(program).catch(() => ''))) {
    fail('it is the input itself');
  }
  await access(existing ? out : dirname(out), constants.W_OK).catch((error) =>
    fail(describeFileError(error)),
  );
}
