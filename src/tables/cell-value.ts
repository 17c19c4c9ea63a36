import { type DeclaredType, referenceOf, typeFrom, UNKNOWN_TYPE } from '../bindings/declared-type.js'
import { Refusal } from '../conversion/conversion-error.js'
import { parseNumber } from '../conversion/numbers.js'
import { parseValue } from '../conversion/parse-value.js'
import { splitList } from './grid.js'

const PRIMITIVES: Readonly<Record<string, DeclaredType>> = {
  string: typeFrom(String),
  number: typeFrom(Number),
  bigint: typeFrom(BigInt),
  boolean: typeFrom(Boolean),
}
const DATE = typeFrom(Date)

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]'
}

export function typeOfValue(value: unknown): DeclaredType {
  if (Array.isArray(value)) return { ...typeFrom(Array), element: typeOfValue(value[0]) }
  if (isDate(value)) return DATE
  return PRIMITIVES[typeof value] ?? (value ? typeFrom(Object.getPrototypeOf(value)?.constructor) : UNKNOWN_TYPE)
}

/** As `parseValue`, and a cell may also hold a list. */
export function parseCell(text: string, type: DeclaredType, culture: string): unknown {
  if (referenceOf(type) !== Array) return parseValue(text, type, culture)
  const element = type.element ?? UNKNOWN_TYPE
  const decimalCommas = referenceOf(element) === Number && parseNumber('0,5', culture) === 0.5
  const items = splitList(text, decimalCommas).map((item) => parseValue(item, element, culture))
  return items.find((item) => item instanceof Refusal) ?? items
}
