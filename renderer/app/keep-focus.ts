/** Long enough for a menu, a dialog or a new rule to place the focus where it belongs. */
const GRACE_MS = 80;
const FALLBACKS = ['main :is([role=grid], [role=listbox], .cause-file)', 'main :is(input, textarea, button:enabled)'];

/** When the control that has the keyboard goes, such as an offer's button, the list takes the keyboard and not the page. */
export function keepFocus(): void {
  let focused: EventTarget | null = null;
  addEventListener('focusin', ({ target }) => (focused = target));
  const catchFocus = (): void => {
    if (document.activeElement !== document.body || document.querySelector('.dialog')) return;
    FALLBACKS.map((selector) => document.querySelector<HTMLElement>(selector))
      .find(Boolean)
      ?.focus({ preventScroll: true });
  };
  new MutationObserver(() => {
    if (!(focused instanceof Element) || focused.isConnected) return;
    focused = null;
    setTimeout(catchFocus, GRACE_MS);
  }).observe(document.body, { childList: true, subtree: true });
}
