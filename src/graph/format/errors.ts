import { UserError } from '../../common/user-error.ts';

/** A saved file that cannot be opened. Its message follows the file's name: "x.idgraph is cut short. …". */
export class BadCapture extends UserError {}

const GET_IT_AGAIN = 'Get the file again from where it came, or save a new capture.';

export const cutShort = (): BadCapture =>
  new BadCapture(`is cut short: it ends before its last bracket. ${GET_IT_AGAIN}`);

export const damaged = (detail: string): BadCapture =>
  new BadCapture(`is damaged: ${detail}. ${GET_IT_AGAIN}`);

export const notACapture = (detail: string): BadCapture =>
  new BadCapture(`is not an Identity Graph capture: ${detail}. Choose a file that Identity Graph saved.`);

export const tooNew = (version: number): BadCapture =>
  new BadCapture(`has format version ${version}, from a newer release. Update Identity Graph to open it.`);
