import * as z from 'zod';

const handoverSchema = z.object({ paths: z.array(z.string()) });

/** Holds paths from the command line and from later starts until the page is there to take them. */
export class PathInbox {
  private waiting: string[] = [];
  private deliver: ((paths: string[]) => void) | null = null;

  add(handover: unknown): void {
    const paths = handoverSchema.safeParse(handover).data?.paths ?? [];
    if (this.deliver) this.deliver(paths);
    else this.waiting = this.waiting.concat(paths);
  }

  take(deliverLater: (paths: string[]) => void): string[] {
    this.deliver = deliverLater;
    return this.waiting.splice(0);
  }
}
