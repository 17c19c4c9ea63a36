import type { Class } from '../bindings/declared-type.js'

/** A name that carries the type of its value. */
export interface ContextKey<T> {
  readonly name: string
  /** Never set: it only holds the type. */
  readonly type?: (value: T) => T
}

/**
 * Makes a typed key. It reaches the same entry as the string `name` does.
 *
 * @example
 * ```ts
 * const total = contextKey<number>('total')
 * scenario.get(total) // a number
 * ```
 */
export function contextKey<T>(name: string): ContextKey<T> {
  return { name }
}

export type Key<T> = string | Class<T> | ContextKey<T>

type Slot = string | Class

class Factory {
  constructor(readonly create: () => unknown) {}
}

/** Values shared between steps, under a string, a class or a {@link contextKey}. */
export class ContextDictionary implements Iterable<[string | Class, unknown]> {
  readonly #entries = new Map<Slot, unknown>()

  get size(): number {
    return this.#entries.size
  }

  /** Stores a value, over any that is there. */
  set<T>(key: Key<T>, value: NoInfer<T>): this {
    this.#entries.set(slotOf(key), value)
    return this
  }

  /** Stores a value, and throws if the key is in use. */
  add<T>(key: Key<T>, value: NoInfer<T>): this {
    if (!this.has(key)) return this.set(key, value)
    throw new Error(`${this.constructor.name} already holds ${show(slotOf(key))}. Use set to overwrite it.`)
  }

  /** Stores a function that is called on each read. */
  setFactory<T>(key: Key<T>, create: () => NoInfer<T>): this {
    this.#entries.set(slotOf(key), new Factory(create))
    return this
  }

  /** Throws, listing the keys present, if there is no such entry. */
  get<T>(key: Class<T>): T
  get<T = unknown>(key: Key<T>): T
  get<T>(key: Key<T>): T {
    if (this.has(key)) return this.tryGet(key) as T
    const present = [...this.keys()].map(show).join(', ') || 'none'
    throw new Error(
      `${this.constructor.name} holds nothing under ${show(slotOf(key))}. Its keys are: ${present}. Set it earlier, or use tryGet.`,
    )
  }

  tryGet<T>(key: Class<T>): T | undefined
  tryGet<T = unknown>(key: Key<T>): T | undefined
  tryGet<T>(key: Key<T>): T | undefined {
    const stored = this.#entries.get(slotOf(key))
    return (stored instanceof Factory ? stored.create() : stored) as T | undefined
  }

  has<T>(key: Key<T>): boolean {
    return this.#entries.has(slotOf(key))
  }

  delete<T>(key: Key<T>): boolean {
    return this.#entries.delete(slotOf(key))
  }

  clear(): void {
    this.#entries.clear()
  }

  keys(): IterableIterator<string | Class> {
    return this.#entries.keys()
  }

  *values(): IterableIterator<unknown> {
    for (const [, value] of this) yield value
  }

  *entries(): IterableIterator<[string | Class, unknown]> {
    for (const key of this.keys()) yield [key, this.tryGet(key)]
  }

  [Symbol.iterator](): IterableIterator<[string | Class, unknown]> {
    return this.entries()
  }
}

function slotOf<T>(key: Key<T>): Slot {
  if (typeof key === 'string' || typeof key === 'function') return key
  if (typeof key?.name === 'string' && Object.keys(key).length === 1) return key.name
  throw new TypeError('A key is a string, a class or a contextKey(). The key comes first, as in set(key, value).')
}

function show(slot: Slot): string {
  return typeof slot === 'string' ? `'${slot}'` : slot.name
}
