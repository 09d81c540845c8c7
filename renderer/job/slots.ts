/** The places where one feature appears inside another. `app/slots.ts` fills them. */
import { createContext, useContext, type ComponentType } from 'react';
import type { Options } from '#shared/options';
import type { PreviewStatus, Row } from '#shared/protocol/preview';
import type { Recipe } from '#shared/recipe';

export interface JobOption {
  /** The tab of the Options popover that holds it. */
  group: 'names' | 'contents' | 'batch';
  /** The options that it sets. While one differs from a new job's, it is named beside the rules and in Confirm. */
  keys: (keyof Options)[];
  /** A few words, such as "In order of size". */
  describe: (options: Options) => string;
  Field: ComponentType;
}

/** Another way to show the job than the table of files. */
export interface MainView {
  id: string;
  /** Null where the job has no use for it. With `isFirst` it is shown until the person picks a tab. */
  tab: (job: {
    recipe: Recipe;
    counts: PreviewStatus | null;
    settled: PreviewStatus | null;
  }) => { label: string; count?: number; isFirst?: boolean; alarming?: boolean } | null;
  /** With an icon it is another look of the tab Files, and has no tab of its own. */
  icon?: ComponentType;
  View: ComponentType;
}

export interface Slots {
  /** Each draws one `Offer` or nothing. The first two that draw one are shown. */
  offers: ComponentType[];
  options: JobOption[];
  views: MainView[];
  /** Each draws a line of the Confirm dialog, or nothing. */
  confirmLines: ComponentType<{ status: PreviewStatus }>[];
  /** Each draws the buttons that solve a row's problem or warning, or nothing. */
  waysOut: ComponentType<{ row: Row }>[];
}

export const SlotsContext = createContext<Slots>({ offers: [], options: [], views: [], confirmLines: [], waysOut: [] });

export const useSlots = (): Slots => useContext(SlotsContext);
