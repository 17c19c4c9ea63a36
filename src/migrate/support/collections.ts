import {
  ArgumentException,
  ArgumentOutOfRangeException,
  IndexOutOfRangeException,
  InvalidOperationException,
  KeyNotFoundException,
  raise,
} from './errors.js'

function index(items: ArrayLike<unknown>, at: number, isArray = false): number {
  if (at >= 0 && at < items.length) return at
  const message = `The index ${at} is outside the ${items.length} items there are.`
  throw isArray ? new IndexOutOfRangeException(message) : new ArgumentOutOfRangeException('index', message)
}

/** An item of an array or a string. */
export function at<T>(items: ArrayLike<T>, position: number): T {
  return items[index(items, position, true)] as T
}

export function setAt<T>(items: T[], position: number, value: T): void {
  items[index(items, position, true)] = value
}

/** An item of a list. */
export function item<T>(items: readonly T[], position: number): T {
  return items[index(items, position)] as T
}

export function setItem<T>(items: T[], position: number, value: T): void {
  items[index(items, position)] = value
}

export function removeAt(items: unknown[], position: number): void {
  items.splice(index(items, position), 1)
}

export function remove<T>(items: T[], value: T): boolean {
  return items.includes(value) && items.splice(items.indexOf(value), 1).length > 0
}

export function removeAll<T>(items: T[], test: (item: T) => boolean): number {
  const kept = items.filter((each) => !test(each))
  return items.splice(0, items.length, ...kept).length - kept.length
}

export function substring(text: string, start: number, length = text.length - start): string {
  if (start < 0 || length < 0 || start + length > text.length) throw new ArgumentOutOfRangeException('startIndex')
  return text.slice(start, start + length)
}

export function split(text: string, separators: readonly string[]): string[] {
  return separators.reduce((parts, separator) => parts.flatMap((part) => part.split(separator)), [text])
}

export function trim(text: string, characters: readonly string[], side: 'start' | 'end' | 'both' = 'both'): string {
  let [start, end] = [0, text.length]
  while (side !== 'end' && start < end && characters.includes(text.charAt(start))) start++
  while (side !== 'start' && start < end && characters.includes(text.charAt(end - 1))) end--
  return text.slice(start, end)
}

export function lookUp<K, V>(map: ReadonlyMap<K, V>, key: K): V {
  if (map.has(key)) return map.get(key) as V
  throw new KeyNotFoundException(`The given key '${key}' was not present in the dictionary.`)
}

export function addEntry<K, V>(map: Map<K, V>, key: K, value: V): void {
  if (map.has(key)) throw new ArgumentException(`An item with the same key has already been added. Key: ${key}`)
  map.set(key, value)
}

export function addNew<T>(set: Set<T>, value: T): boolean {
  return set.size < set.add(value).size
}

export function toMap<T, K, V>(items: readonly T[], keyOf: (item: T) => K, pick: (item: T) => V): Map<K, V> {
  const map = new Map<K, V>()
  for (const each of items) addEntry(map, keyOf(each), pick(each))
  return map
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): (T[] & { key: K })[] {
  const groups = new Map<K, T[] & { key: K }>()
  for (const each of items) {
    const key = keyOf(each)
    groups.set(key, groups.get(key) ?? (Object.defineProperty([], 'key', { value: key }) as never))
    groups.get(key)?.push(each)
  }
  return [...groups.values()]
}

export function nonEmpty<T extends readonly unknown[]>(items: T): T {
  return items.length > 0 ? items : raise(new InvalidOperationException('Sequence contains no matching element'))
}

export function first<T>(items: readonly T[]): T {
  return nonEmpty(items)[0] as T
}

export function last<T>(items: readonly T[]): T {
  return nonEmpty(items).at(-1) as T
}

export function singleOrNone<T>(items: readonly T[]): T | undefined {
  return items.length > 1 ? raise(new InvalidOperationException('Sequence contains more than one element')) : items[0]
}

export function single<T>(items: readonly T[]): T {
  return singleOrNone(nonEmpty(items)) as T
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function average(values: readonly number[]): number {
  return sum(nonEmpty(values)) / values.length
}

export function range(start: number, count: number): number[] {
  return count < 0
    ? raise(new ArgumentOutOfRangeException('count'))
    : Array.from({ length: count }, (_, n) => start + n)
}

export function sequenceEqual<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((each, position) => each === b[position])
}

type Sortable = string | number | boolean | Date | undefined

export function compare(a: Sortable, b: Sortable): number {
  if (a === undefined || b === undefined) return Number(b === undefined) - Number(a === undefined)
  return typeof a === 'string' ? a.localeCompare(b as string) : Number(a) - Number(b)
}

const orders = new WeakMap<object, (a: never, b: never) => number>()

/** A stable sort. With `then`, it keeps the order that `items` were last sorted in, and only breaks its ties. */
export function orderBy<T>(items: readonly T[], keyOf: (item: T) => Sortable, direction = 1, then = false): T[] {
  const earlier = then ? orders.get(items) : undefined
  const order = (a: T, b: T) => earlier?.(a as never, b as never) || direction * compare(keyOf(a), keyOf(b))
  const result = items.toSorted(order)
  orders.set(result, order)
  return result
}

export function insert<T>(items: T[], position: number, value: T): void {
  items.splice(position === items.length ? position : index(items, position), 0, value)
}

export function except<T>(items: readonly T[], others: readonly T[]): T[] {
  return [...new Set(items)].filter((each) => !others.includes(each))
}

export function intersect<T>(items: readonly T[], others: readonly T[]): T[] {
  return [...new Set(items)].filter((each) => others.includes(each))
}
