/** Previews let the view draw the objects nearest to the roots while a long capture is still running. */
import type { Capture, CaptureOptions } from './debuggee.ts';

/** This many objects are enough to fill a picture. */
const FIRST_PREVIEW_SIZE = 200;
/** Each preview is this many times larger than the last, so all previews cost only a fraction of the capture. */
const GROWTH_FACTOR = 8;
const TRIAL_BUDGET = 1000;
/** The size of the first preview after `captureWithTrialRun` has shown its trial. */
export const PREVIEW_SIZE_AFTER_TRIAL = TRIAL_BUDGET * GROWTH_FACTOR;

/** Returns a function that sends a preview if one is due. Call it whenever an unfinished capture has progressed. */
export function createPreviewer(
  { onPreview }: CaptureOptions,
  captureSoFar: () => Capture,
  nextSize = FIRST_PREVIEW_SIZE,
): (objectsRead: number) => void {
  return (objectsRead) => {
    if (!onPreview || objectsRead < nextSize) return;
    const capture = captureSoFar();
    nextSize = capture.snapshot.size * GROWTH_FACTOR;
    onPreview(capture);
  };
}

/**
 * Captures with a small budget first, and shows the result as a preview. A probe's first slice would come too late
 * for that, because a slice ends only between objects and one array can have a million elements. If the trial run
 * is complete, no second run is needed.
 */
export async function captureWithTrialRun(
  options: CaptureOptions,
  capture: (options: CaptureOptions) => Promise<Capture>,
): Promise<Capture> {
  if (options.onPreview && options.maxObjects > TRIAL_BUDGET) {
    const trial = await capture({ ...options, maxObjects: TRIAL_BUDGET });
    if (trial.snapshot.head.complete) return trial;
    options.onPreview(trial);
  }
  return capture(options);
}
