import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ViewState } from '../explorer/protocol/messages.ts';

/** A debugger's step usually takes less time than this. */
const STEP_MS = 700;

/** Delays the change from `current` to `stale`, so that the "old picture" banner does not flash at each step. */
export function useDebouncedStaleState(state: ViewState | undefined): ViewState | undefined {
  const [, rerender] = useState({});
  const showsAsCurrent = useRef(false);
  const isStale = state?.status.kind === 'stale';
  if (!isStale) showsAsCurrent.current = !!state?.scene && !state.stale;
  useLayoutEffect(() => {
    if (!isStale) return;
    const timer = setTimeout(() => {
      showsAsCurrent.current = false;
      rerender({});
    }, STEP_MS);
    return () => clearTimeout(timer);
  }, [isStale]);
  return isStale && showsAsCurrent.current ? { ...state, status: { kind: 'current' }, stale: false } : state;
}
