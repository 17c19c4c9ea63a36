import { type DeclaredType, isEnum, referenceOf } from '../bindings/declared-type.js'
import { Refusal } from './conversion-error.js'
import { parseDate } from './dates.js'
import { parseEnum } from './enums.js'
import { parseBigInt, parseNumber } from './numbers.js'

function parseBoolean(text: string): boolean | Refusal {
  if (/^\s*(true|yes|1)\s*$/i.test(text)) return true
  return /^\s*(false|no|0)\s*$/i.test(text) ? false : new Refusal('write true or false, yes or no, 1 or 0')
}

function parseUrl(text: string): URL | Refusal {
  return URL.canParse(text) ? new URL(text) : new Refusal('write a whole URL, as in https://example.com/')
}

const PARSERS = new Map<unknown, (text: string, culture: string) => unknown>([
  [String, (text) => text],
  [Number, parseNumber],
  [BigInt, parseBigInt],
  [Boolean, parseBoolean],
  [Date, parseDate],
  [URL, parseUrl],
])

function parserOf(reference: unknown) {
  // Fake timers and jsdom put their own Date and URL in place of the global ones.
  return PARSERS.get(reference) ?? (reference === Date ? parseDate : reference === URL ? parseUrl : undefined)
}

export function isBuiltIn(reference: unknown): boolean {
  return parserOf(reference) !== undefined || isEnum(reference)
}

/** The built-in conversions. Gives the value or a {@link Refusal}; with no type to go by, the text. */
export function parseValue(text: string, type: DeclaredType, culture: string): unknown {
  const reference = referenceOf(type)
  if (type.nullable && text === '' && (reference !== String || type.literals)) {
    return type.nullable === 'null' ? null : undefined
  }
  if (type.literals) return parseEnum(text, Object.fromEntries(type.literals.map((literal) => [literal, literal])))
  const parse = parserOf(reference)
  if (parse) return parse(text, culture)
  if (isEnum(reference)) return parseEnum(text, reference)
  if (reference === undefined && !type.structural) return text
  return new Refusal(`no conversion is built in. Write a @StepArgumentTransformation that returns ${type.name}`)
}

/** As {@link parseValue}, but throws. `place` says where the text stood. */
export function convertText(text: string, type: DeclaredType, culture: string, place?: string): unknown {
  const value = parseValue(text, type, culture)
  if (value instanceof Refusal) throw value.toError(text, type.name, culture, place)
  return value
}
