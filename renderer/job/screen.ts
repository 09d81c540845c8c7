import { create } from 'zustand';

export type Screen = 'change' | 'extract' | 'history';

/** `closing`: the window has been told to close, and waits for a batch. */
export const useScreen = create<{ screen: Screen; closing: boolean }>(() => ({ screen: 'change', closing: false }));

export const showScreen = (screen: Screen): void => useScreen.setState({ screen });
