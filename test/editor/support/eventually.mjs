import { setTimeout as sleep } from 'node:timers/promises';

/** Retries `attempt` until it stops throwing and returns its result. On timeout, throws its last error. */
export async function eventually(attempt, timeoutMs = 45_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
