/** Remembers what searches found, unless their fuel ran short. */
import type { Fuel } from './fuel';

export class Results<A> {
  private readonly known = new Map<string, A>();

  /** The search's result, or nothing if that is not known and the fuel is spent. */
  of(key: string, fuel: Fuel, search: (fuel: Fuel) => A): A | undefined {
    if (this.known.has(key) || fuel.isSpent) return this.known.get(key);
    const own = fuel.share(1);
    const result = search(own);
    if (!own.ranShort) this.known.set(key, result);
    return result;
  }
}
