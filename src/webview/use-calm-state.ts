import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ViewState } from '../explorer/protocol/messages.ts';

/** A step resumes the program for less than this. */
const STEP_MS = 700;

/** The state, except that a current picture is called old only once it has been so for longer than a step takes. */
export function useCalmState(state: ViewState | undefined): ViewState | undefined {
  const [, wake] = useState({});
  const isFresh = useRef(false);
  const isOld = state?.status.kind === 'old';
  if (!isOld) isFresh.current = !!state?.scene && !state.old;
  useLayoutEffect(() => {
    if (!isOld) return;
    const timer = setTimeout(() => {
      isFresh.current = false;
      wake({});
    }, STEP_MS);
    return () => clearTimeout(timer);
  }, [isOld]);
  return isOld && isFresh.current ? { ...state, status: { kind: 'current' }, old: false } : state;
}
