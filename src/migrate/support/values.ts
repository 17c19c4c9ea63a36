import { DataTable, PendingStepError } from 'stepbind'
import {
  ArgumentException,
  ArgumentOutOfRangeException,
  DivideByZeroException,
  FormatException,
  OverflowException,
  raise,
} from './errors.js'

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

export function parseLong(text: string): number {
  const value = /^\s*[-+]?\d+\s*$/.test(text) ? Number(text) : badFormat(text)
  return Number.isSafeInteger(value) ? value : raise(new OverflowException(`${text} is too large for a number.`))
}

export function parseInteger(text: string): number {
  const value = parseLong(text)
  return (value | 0) === value ? value : raise(new OverflowException(`${text} is too large for an int.`))
}

export function toInteger(value: unknown): number {
  return typeof value === 'number' ? round(value) : parseInteger(textOf(value ?? 0))
}

/** The text of an `object`, where it is certain. */
export function textOf(value: unknown): string {
  if (typeof value === 'string' || Number.isInteger(value)) return String(value)
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (value === undefined) throw new TypeError('The value is undefined.')
  throw new PendingStepError(`Port the code that turns ${JSON.stringify(value)} into text.`)
}

/** A date whose clock shows the time in UTC. */
export function utcNow(): Date {
  return addSeconds(new Date(), new Date().getTimezoneOffset() * 60)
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
  return /^\s*[-+]?(\d[\d,]*\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text)
    ? Number(text.replaceAll(',', ''))
    : badFormat(text)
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

export function addMonths(from: Date, months: number): Date {
  const result = new Date(from)
  result.setMonth(from.getMonth() + months)
  // The 31st of a shorter month is its last day.
  if (result.getDate() !== from.getDate()) result.setDate(0)
  return result
}

export function date(year: number, month: number, day: number, hour = 0, minute = 0, second = 0): Date {
  const result = new Date(2000, 0, 1, hour, minute, second)
  result.setFullYear(year, month - 1, day)
  return result.getMonth() === month - 1
    ? result
    : raise(new ArgumentOutOfRangeException(undefined, 'There is no such date.'))
}

export function formatDate(value: Date, format: string): string {
  const parts: Record<string, number> = {
    yyyy: value.getFullYear(),
    MM: value.getMonth() + 1,
    dd: value.getDate(),
    HH: value.getHours(),
    mm: value.getMinutes(),
    ss: value.getSeconds(),
    fff: value.getMilliseconds(),
  }
  return format.replace(/yyyy|MM|dd|HH|mm|ss|fff/g, (part) => String(parts[part]).padStart(part.length, '0'))
}

export function tryParse<T>(text: string | undefined, parse: (text: string) => T): T | undefined {
  try {
    return parse(text ?? '')
  } catch {
    return undefined
  }
}

/** The milliseconds between two times on the clock. */
export function between(later: Date, earlier: Date): number {
  return later.getTime() - earlier.getTime() - (later.getTimezoneOffset() - earlier.getTimezoneOffset()) * 60_000
}

export function parseGuid(text: string): string {
  const parts = /^\s*[{(]?(\w{8})-?(\w{4})-?(\w{4})-?(\w{4})-?(\w{12})[)}]?\s*$/.exec(text.toLowerCase())?.slice(1)
  return parts && !/[^\da-f]/.test(parts.join('')) ? parts.join('-') : badFormat(text)
}
