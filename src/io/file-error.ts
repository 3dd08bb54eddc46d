import { messageOf } from '../common/user-error.ts';

const REASONS = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENOSPC', 'the disk is full'],
]);

/** The cause of a file system error, in words that can follow "Cannot read FILE: ". */
export function describeFileError(error: unknown): string {
  return REASONS.get((error as NodeJS.ErrnoException).code ?? '') ?? messageOf(error);
}
