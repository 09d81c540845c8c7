import { isMac } from '../bridge/desktop';

type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/** Whether a key press is an accelerator such as `CmdOrCtrl+Shift+O`. */
export function isPressed(press: Press, keys: string): boolean {
  const parts = keys.split('+');
  const wanted = parts.at(-1)?.toLowerCase();
  // Where a layout has other signs on its digits, or no Latin letters, the key's place stands in.
  const place = /^Digit/.test(press.code) || press.key > '\x7f' ? press.code.replace(/^(Key|Digit)/, '') : press.key;
  return (
    place.toLowerCase() === wanted &&
    (isMac ? press.metaKey : press.ctrlKey) === parts.includes('CmdOrCtrl') &&
    press.shiftKey === parts.includes('Shift') &&
    press.altKey === parts.includes('Alt')
  );
}

export const keyLabel = (keys: string): string => keys.replace('CmdOrCtrl', isMac ? '⌘' : 'Ctrl').replace('Alt', isMac ? '⌥' : 'Alt');

export const isTextBox = (target: EventTarget | null): boolean =>
  target instanceof HTMLElement && (target.isContentEditable || target.matches('textarea, input:not([type=checkbox])'));
