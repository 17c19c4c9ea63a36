// What the migrated code needs of .NET, where JavaScript would give another result or would not throw.
import { DataTable, PendingStepError } from 'stepbind'
import { expect } from 'vitest'

// Integer arithmetic in JavaScript can give -0, which C# does not tell from 0.
expect.addEqualityTesters([(a, b) => (a === 0 && b === 0 ? true : undefined)])

export class ArgumentException extends Error {
  constructor(
    message = 'Value does not fall within the expected range.',
    readonly paramName?: string,
  ) {
    super(paramName ? `${message} (Parameter '${paramName}')` : message)
  }
}

export class ArgumentNullException extends ArgumentException {
  constructor(paramName?: string, message = 'Value cannot be null.') {
    super(message, paramName)
  }
}

export class ArgumentOutOfRangeException extends ArgumentException {
  constructor(paramName?: string, message = 'Specified argument was out of the range of valid values.') {
    super(message, paramName)
  }
}

export class ApplicationException extends Error {}

export class DivideByZeroException extends Error {}

export class FormatException extends Error {}

export class IndexOutOfRangeException extends Error {}

export class InvalidOperationException extends Error {}

export class KeyNotFoundException extends Error {}

export class NotImplementedException extends Error {}

export class NotSupportedException extends Error {}

export class OverflowException extends Error {}

export class TimeoutException extends Error {}

export class UnauthorizedAccessException extends Error {}

/** A `throw` where an expression is needed. */
export function raise(error: Error): never {
  throw error
}

/** What a `catch` may handle. Code that is not ported yet must never count as an error that was expected. */
export function caught(error: unknown): Error {
  if (error instanceof PendingStepError || (error as Error).name === 'SkippedError') throw error
  return error as Error
}

type Class<T> = abstract new (...args: never[]) => T

export function asInstance<T>(value: unknown, type: Class<T>): T | undefined {
  return value instanceof type ? value : undefined
}

export function required<T>(value: T | undefined): T {
  return value ?? raise(new InvalidOperationException('Nullable object must have a value.'))
}

/** Asserts that the action throws this error, or one derived from it, and gives it. */
export function throws<T>(type: Class<T>, action: () => unknown): T {
  let thrown: unknown
  try {
    action()
  } catch (error) {
    thrown = caught(error)
  }
  expect(thrown, 'the error that was thrown').toBeInstanceOf(type)
  return thrown as T
}

export async function rejects<T>(type: Class<T>, action: () => Promise<unknown>): Promise<T> {
  const thrown = await (async () => void (await action()))().catch(caught)
  expect(thrown, 'the error that was thrown').toBeInstanceOf(type)
  return thrown as T
}

/** Asserts that the value is of this very class, and not of one derived from it. */
export function exactly<T>(type: Class<T>, value: unknown): T {
  expect((value as object | undefined)?.constructor).toBe(type)
  return value as T
}

/** The wildcards of FluentAssertions: `*` and `?`, in any letter case. */
export function wildcard(pattern: string, flags = 'i'): RegExp {
  const escaped = pattern.replace(/[\\^$.+()[\]{}|]/g, '\\$&')
  return new RegExp(`^${escaped.replaceAll('*', '.*').replaceAll('?', '.')}$`, `s${flags}`)
}

function divisor(value: number): number {
  return value === 0 ? raise(new DivideByZeroException('Attempted to divide by zero.')) : value
}

export function divideIntegers(a: number, b: number): number {
  return Math.trunc(a / divisor(b))
}

export function divide(a: number, b: number): number {
  return a / divisor(b)
}

export function remainder(a: number, b: number): number {
  return a % divisor(b)
}

/** Takes off the error of binary arithmetic, so that 0.1 + 0.2 is 0.3. It keeps 15 digits, and at most 10 decimals. */
export function decimal(value: number): number {
  return Number(Number(value.toPrecision(15)).toFixed(10))
}

/** Rounds a half to the even neighbour, as .NET does unless it is told otherwise. */
export function round(value: number, digits = 0, halves: 'even' | 'away' = 'even'): number {
  const scaled = Number((Math.abs(value) * 10 ** digits).toPrecision(15))
  const down = halves === 'even' && scaled % 2 === 0.5
  return (Math.sign(value) * (down ? Math.floor(scaled) : Math.round(scaled))) / 10 ** digits
}

function badFormat(text: string): never {
  throw new FormatException(`The input string '${text}' was not in a correct format.`)
}

export function parseInteger(text: string): number {
  const value = /^\s*[-+]?\d+\s*$/.test(text) ? Number(text) : badFormat(text)
  return Number.isSafeInteger(value) ? value : raise(new OverflowException(`${text} is too large for a number.`))
}

/** Reads text as a table's cell is read: in the binding culture. */
function parsed<T>(text: string, read: (table: DataTable) => T | undefined): T {
  try {
    return read(new DataTable(['text'], [[text]])) as T
  } catch {
    return badFormat(text)
  }
}

export function parseNumber(text: string): number {
  return parsed(text, (table) => table.rows[0]?.getNumber('text'))
}

export function parseInvariantNumber(text: string): number {
  return /^\s*[-+]?(\d[\d,]*\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text.replaceAll(',', '')) : badFormat(text)
}

export function parseDate(text: string): Date {
  return parsed(text, (table) => table.rows[0]?.getDate('text'))
}

export function parseBoolean(text: string): boolean {
  return /^\s*(true|false)\s*$/i.test(text) ? /true/i.test(text) : badFormat(text)
}

export function parseEnum<E extends object>(type: E, text: string, ignoreCase = false): E[keyof E] {
  const fold = (name: string) => (ignoreCase ? name.trim().toLowerCase() : name.trim())
  const name = Object.keys(type).find((key) => fold(key) === fold(text) && !/^-?\d/.test(key))
  return name ? type[name as keyof E] : raise(new ArgumentException(`Requested value '${text}' was not found.`))
}

/** `DateTime.MinValue`. */
export function minDate(): Date {
  return new Date('0001-01-01T00:00:00')
}

export function startOfDay(date: Date): Date {
  return new Date(new Date(date).setHours(0, 0, 0, 0))
}

/** Adds to the time on the clock, whether or not daylight saving begins or ends. */
export function addSeconds(date: Date, seconds: number): Date {
  return new Date(new Date(date).setMilliseconds(date.getMilliseconds() + seconds * 1000))
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds))
}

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
    groups.set(key, groups.get(key) ?? Object.defineProperty([], 'key', { value: key }) as never)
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
  return count < 0 ? raise(new ArgumentOutOfRangeException('count')) : Array.from({ length: count }, (_, n) => start + n)
}

export function sequenceEqual<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((each, position) => each === b[position])
}

type Sortable = string | number | boolean | Date | undefined

function compare(a: Sortable, b: Sortable): number {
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

export function sorted<T extends Sortable>(items: Iterable<T>): T[] {
  return [...items].sort(compare)
}
