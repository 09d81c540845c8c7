/** Long work that pauses now and then, so that whoever runs it can answer a keystroke or drop it. */
export type Steps<Result> = Generator<void, Result>;

const ITEMS_PER_STEP = 1024;

export function* inSteps<Item>(items: readonly Item[], visit: (item: Item, index: number) => unknown): Steps<void> {
  const visitFrom = (start: number): void => {
    const end = Math.min(items.length, start + ITEMS_PER_STEP);
    for (let index = start; index < end; index++) visit(items[index] as Item, index);
  };
  for (let start = 0; start < items.length; start += ITEMS_PER_STEP) {
    visitFrom(start);
    yield;
  }
}
