import { create } from 'zustand';

export type Screen = 'change' | 'extract' | 'history';
export type DialogName = 'path-list' | 'save-recipe' | 'manage-recipes' | 'watches' | 'shortcuts';

interface AppState {
  screen: Screen;
  dialog: DialogName | null;
  /** The window has been told to close, and waits for a batch. */
  closing: boolean;
}

export const useApp = create<AppState>(() => ({ screen: 'change', dialog: null, closing: false }));

export const showScreen = (screen: Screen): void => useApp.setState({ screen });
export const openDialog = (dialog: DialogName): void => useApp.setState({ dialog });
export const closeDialog = (): void => useApp.setState({ dialog: null });
