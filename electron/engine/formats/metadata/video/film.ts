import type { Stamp } from '#shared/media/taken';
import type { Picture } from '../image/picture';

/** What the readers of video formats have found. `stamp` is the camera's own date. */
export interface Film extends Picture {
  /** The container's date, mostly in UTC. */
  created?: Stamp;
  seconds?: number;
  position?: { latitude: number; longitude: number };
}
