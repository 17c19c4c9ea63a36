/** A cell on its way into an object. */
export interface Cell {
  readonly column: string
  readonly value: string
  readonly culture: string
}

/** Turns cells into values, ahead of the built-in conversions. */
export interface ValueRetriever {
  /** `owner` is the class being filled, and `type` the constructor or enum of the member, where they are known. */
  canRetrieve(cell: Cell, owner: unknown, type: unknown): boolean
  retrieve(cell: Cell, owner: unknown, type: unknown): unknown
}

/** Compares cells with values, ahead of the built-in comparison. */
export interface ValueComparer {
  canCompare(actual: unknown): boolean
  compare(expected: string, actual: unknown): boolean
}

/** A list that holds for the whole worker. The entry registered last is asked first. */
export interface ExtensionList<T> extends Iterable<T> {
  register(entry: T): void
  unregister(entry: T): void
  clear(): void
}

function extensionList<T>(): ExtensionList<T> {
  let entries: readonly T[] = []
  const without = (entry: T) => entries.filter((other) => other !== entry)
  return {
    register(entry) {
      entries = [entry, ...without(entry)]
    },
    unregister(entry) {
      entries = without(entry)
    },
    clear() {
      entries = []
    },
    [Symbol.iterator]: () => entries[Symbol.iterator](),
  }
}

/** Your own conversions for `createInstance`, `createSet` and `fillInstance`. */
export const valueRetrievers: ExtensionList<ValueRetriever> = extensionList()

/** Your own comparisons for `compareToInstance`, `compareToSet` and `findInSet`. */
export const valueComparers: ExtensionList<ValueComparer> = extensionList()
