import { create } from 'zustand';
import { settingsSchema, type Settings } from '#shared/protocol/library';
import { engine } from '../bridge/engine';
import { attempt, notify } from './notices';

/** Saving flushes a file, so it waits for a pause in the typing. */
const SAVE_DELAY_MS = 2000;

export const useSettings = create<Settings>(() => settingsSchema.parse({}));

let timer: number | undefined;

export async function loadSettings(): Promise<void> {
  const { settings, unreadable } = await engine.settings({});
  useSettings.setState(settings);
  if (unreadable) {
    notify({ topic: 'settings', tone: 'warning', text: `Settings are not saved while ${unreadable.file} is there. ${unreadable.reason}` });
  }
}

export async function saveSettings(): Promise<void> {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  await engine.saveSettings(useSettings.getState());
}

export function changeSettings(change: Partial<Settings>): void {
  useSettings.setState(change);
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(saveSettings()), SAVE_DELAY_MS);
}

export const rememberLayout = (group: string, layout: Record<string, number>): void =>
  changeSettings({ layouts: { ...useSettings.getState().layouts, [group]: layout } });
