const nothing = (): void => undefined;

/** Settles when `work` does, however it does, and keeps neither its result nor its error alive. */
export function settled(work: Promise<unknown>): Promise<void> {
  return work.then(nothing, nothing);
}
