import { UserError } from '../../common/user-error.ts';

/** A saved file that cannot be opened. Its message follows the file's name: "x.idgraph is cut short. …". */
export class CaptureFileError extends UserError {}

const GET_IT_AGAIN = 'Get the file again from where it came, or save a new capture.';

export const cutShort = (): CaptureFileError =>
  new CaptureFileError(`is cut short: it ends before its last bracket. ${GET_IT_AGAIN}`);

export const damaged = (detail: string): CaptureFileError =>
  new CaptureFileError(`is damaged: ${detail}. ${GET_IT_AGAIN}`);

export const notACapture = (detail: string): CaptureFileError =>
  new CaptureFileError(
    `is not an Identity Graph capture: ${detail}. Choose a file that Identity Graph saved.`,
  );

export const tooNew = (version: number): CaptureFileError =>
  new CaptureFileError(
    `has format version ${version}, from a newer release. Update Identity Graph to open it.`,
  );
