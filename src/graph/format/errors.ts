import { UserError } from '../../common/user-error.ts';

/** A saved file cannot be opened. The message is written to follow the file's name: "x.idgraph is cut short. …". */
export class CaptureFileError extends UserError {}

const ADVICE = 'Get the file again from where it came, or save a new capture.';

export const truncatedError = (): CaptureFileError =>
  new CaptureFileError(`is cut short: it ends before its last bracket. ${ADVICE}`);

export const damagedError = (detail: string): CaptureFileError =>
  new CaptureFileError(`is damaged: ${detail}. ${ADVICE}`);

export const notACaptureError = (detail: string): CaptureFileError =>
  new CaptureFileError(
    `is not an Identity Graph capture: ${detail}. Choose a file that Identity Graph saved.`,
  );

export const tooNewError = (version: number): CaptureFileError =>
  new CaptureFileError(
    `has format version ${version}, from a newer release. Update Identity Graph to open it.`,
  );
