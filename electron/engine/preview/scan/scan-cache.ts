/** What was worked out from one scan's files. It outlasts a keystroke, and goes when the scan does. */
export class ScanCache {
  private readonly values = new Map<() => unknown, unknown>();

  /** Calls `make` the first time only. The function itself is the key, so declare it once, at the top of a module. */
  get<Value>(make: () => Value): Value {
    if (!this.values.has(make)) this.values.set(make, make());
    return this.values.get(make) as Value;
  }
}
