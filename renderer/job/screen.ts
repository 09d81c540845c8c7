import { create } from 'zustand';

export type Screen = 'change' | 'extract' | 'watches' | 'history';

interface ScreenState {
  screen: Screen;
  /** Extract has a button in the top bar only once it has been used. */
  hasExtracted: boolean;
  /** The filters are open, with the keyboard in the field of this label. '' is the first. */
  filterField: string | null;
  /** The window has been told to close, and waits for a batch. */
  closing: boolean;
}

export const useScreen = create<ScreenState>(() => ({ screen: 'change', hasExtracted: false, filterField: null, closing: false }));

export const showScreen = (screen: Screen): void =>
  useScreen.setState(({ hasExtracted }) => ({ screen, hasExtracted: hasExtracted || screen === 'extract' }));

export const showFilters = (filterField: string | null): void => useScreen.setState({ filterField });
