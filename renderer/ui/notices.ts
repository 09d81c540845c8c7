import { create } from 'zustand';
import { messageOf } from '#shared/user-error';
import { EngineStopped } from '../bridge/engine';

export interface Notice {
  /** A newer notice takes the place of one on the same topic. */
  topic: string;
  tone: 'info' | 'done' | 'warning' | 'error';
  text: string;
  action?: { label: string; run: () => void };
}

const MAX_NOTICES = 3;
const BRIEF_MS = 5000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

const keep = (test: (notice: Notice) => boolean): void => useNotices.setState(({ notices }) => ({ notices: notices.filter(test) }));

export const dismiss = (topic: string): void => keep((notice) => notice.topic !== topic);

export function notify(notice: Notice): void {
  dismiss(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice].slice(-MAX_NOTICES) }));
}

/** Confirms a small action, and goes by itself. */
export function notifyBriefly(text: string): void {
  const notice: Notice = { topic: 'brief', tone: 'done', text };
  notify(notice);
  setTimeout(() => keep((other) => other !== notice), BRIEF_MS);
}

/** Lets work run on, and shows its failure. */
export function attempt(work: Promise<unknown>): void {
  work.catch((error: unknown) => {
    if (!(error instanceof EngineStopped)) notify({ topic: 'error', tone: 'error', text: messageOf(error) });
  });
}
