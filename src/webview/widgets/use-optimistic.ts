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
  const [, setShown] = useState<{ value: Value }>();
  const wanted = useRef<{ value: Value }>();

  async function sendUntilSettled(): Promise<void> {
    try {
      let sent;
      do await send((sent = wanted.current!).value);
      while (sent !== wanted.current);
    } finally {
      setShown((wanted.current = undefined));
    }
  }

  function choose(value: Value): void {
    const idle = !wanted.current;
    setShown((wanted.current = { value }));
    if (idle) reportErrors(sendUntilSettled());
  }

  return [wanted.current ? wanted.current.value : confirmed, choose];
}
