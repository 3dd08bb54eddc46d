const TAB_STOP = '[tabindex="0"], button:not([tabindex="-1"], :disabled)';

/** Keeps the keyboard focus when the focused control is removed, by moving it to the nearest remaining tab stop. */
export function keepFocus(page: HTMLElement): void {
  let focusPath: EventTarget[] = [];
  page.addEventListener('focusin', (event) => (focusPath = event.composedPath()));
  // After a context menu closes, VS Code focuses the page but not the element that had the focus.
  window.addEventListener('focus', () => {
    const [focused] = focusPath;
    if (document.activeElement === document.body && focused instanceof HTMLElement)
      focused.focus({ preventScroll: true });
  });
  new MutationObserver(() => {
    const [focused, ...ancestors] = focusPath.filter((element) => element instanceof HTMLElement);
    if (!focused || focused.isConnected) return;
    focusPath = [];
    if (!document.hasFocus() || document.activeElement !== document.body) return;
    const container = ancestors.find(
      (element) => element.isConnected && (element.matches(TAB_STOP) || element.querySelector(TAB_STOP)),
    );
    const tabStop = container?.matches(TAB_STOP)
      ? container
      : container?.querySelector<HTMLElement>(TAB_STOP);
    tabStop?.focus({ preventScroll: true });
  }).observe(page, { childList: true, subtree: true });
}
