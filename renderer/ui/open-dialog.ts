import type { ComponentType } from 'react';
import { create } from 'zustand';

export const useOpenDialog = create<{ Shown: ComponentType | null }>(() => ({ Shown: null }));

/** Shows a component that draws a `Dialog`, in place of any that is open. */
export const openDialog = (Shown: ComponentType): void => useOpenDialog.setState({ Shown });
export const closeDialog = (): void => useOpenDialog.setState({ Shown: null });
