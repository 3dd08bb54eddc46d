const ignore = (): void => undefined;

/** Runs asynchronous tasks one at a time, in the order in which they were added. */
export class TaskQueue {
  private tail: Promise<void> = Promise.resolve();

  /** A task that fails does not stop later ones. The queue does not keep a task's result or error alive. */
  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.tail.then(task);
    this.tail = result.then(ignore, ignore);
    return result;
  }
}
