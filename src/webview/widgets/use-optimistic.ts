import { useRef, useState } from 'preact/hooks';
import { usePage } from '../page.ts';

/**
 * Optimistic state for a value that the explorer owns, such as the search text. The user's choice is shown at once.
 * Only one request is in flight at a time, and of the changes made meanwhile only the last is sent.
 */
export function useOptimistic<Value>(
  confirmed: Value,
  send: (value: Value) => Promise<void>,
): [Value, (value: Value) => void] {
  const { reportErrors } = usePage();
  // The ref holds the value, and the state only forces a render.
  const [, setShown] = useState<{ value: Value }>();
  const pending = useRef<{ value: Value }>();

  async function sendUntilSettled(): Promise<void> {
    try {
      let sent;
      do await send((sent = pending.current!).value);
      while (sent !== pending.current);
    } finally {
      setShown((pending.current = undefined));
    }
  }

  function choose(value: Value): void {
    const isIdle = !pending.current;
    setShown((pending.current = { value }));
    if (isIdle) reportErrors(sendUntilSettled());
  }

  return [pending.current ? pending.current.value : confirmed, choose];
}
