import * as vscode from 'vscode';
import { UserError } from '../../common/user-error.ts';
import { showLine } from '../panel/show-line.ts';
import type { FrameReference, SessionTracker } from '../session/session-tracker.ts';

/** Shows a function of the capture made at `place`. There is no place once the program has left that pause. */
export async function goToSource(
  sessions: SessionTracker,
  place: FrameReference | undefined,
  id: number,
): Promise<void> {
  if (!place)
    throw new UserError("Only the paused program knows a function's source. Pause it and capture again.");
  const found = await sessions.debuggee(place.session).findSource?.(place.frame, id);
  if (!found) throw new UserError("A function's source can be found in JavaScript and Python only.");
  const { source, line, column } = found;
  if (!(await showLine(vscode.debug.asDebugSourceUri(source, place.session), line, column)))
    throw new UserError(
      `This function is at line ${line} of ${source.path ?? source.name}, which cannot be opened.`,
    );
}
