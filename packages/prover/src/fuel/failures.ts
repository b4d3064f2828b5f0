/** Remembers failed searches, so that none is repeated in vain, and none is final for lack of fuel. */
import type { Fuel } from './fuel';

interface Failure {
  readonly effort: number;
  /** The fuel that was too little, or infinity if more would not have helped. */
  readonly tooLittle: number;
}

/** A search that ran short is worth repeating with this many times its fuel. */
const ENOUGH_MORE = 1.5;

export class Failures<Key> {
  private readonly known = new Map<Key, Failure[]>();

  /** The search's result, unless it has failed before with as much effort and about as much fuel. */
  attempt<A>(
    key: Key,
    effort: number,
    fuel: Fuel,
    search: (fuel: Fuel) => A | undefined,
  ): A | undefined {
    const [earlier, amount] = [this.known.get(key) ?? [], fuel.left];
    if (earlier.some((f) => f.effort >= effort && f.tooLittle === Infinity)) return undefined;
    if (earlier.some((f) => f.effort === effort && amount < ENOUGH_MORE * f.tooLittle)) {
      fuel.noteShortage();
      return undefined;
    }
    const part = fuel.share(1);
    const found = search(part);
    if (found === undefined)
      this.known.set(key, [...earlier, { effort, tooLittle: part.ranShort ? amount : Infinity }]);
    return found;
  }
}
