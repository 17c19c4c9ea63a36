import { typeFrom } from '../bindings/declared-type.js'
import { Refusal } from '../conversion/conversion-error.js'
import { parseValue } from '../conversion/parse-value.js'

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i
const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d{1,3})?)?(Z|[-+]\d\d:\d\d)?)?$/

/** The value that a text looks like. Where something would be lost, as with `007`, it stays text. */
export function coerce(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true'
  if (text.startsWith('[')) return parseJson(text) ?? text
  const type = NUMBER.test(text) ? Number : ISO_DATE.test(text) ? Date : undefined
  const value = type && parseValue(text, typeFrom(type), 'en-US')
  return value === undefined || value instanceof Refusal ? text : value
}

/** Gives nothing for text that is not JSON. A number that would lose digits becomes text. */
export function parseJson(text: string): unknown {
  const kept = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/gi, (token) =>
    NUMBER.test(token) && coerce(token) === token ? `"${token}"` : token,
  )
  try {
    return JSON.parse(kept)
  } catch {
    return undefined
  }
}

/** The names by which a column is known: as a property first, and then as written and without its spaces. */
export function columnNames(column: string): string[] {
  const joined = column.replace(/['’]/g, '').replace(/[^\p{L}\p{N}_$]+(.?)/gu, (_, next: string) => next.toUpperCase())
  const camel = joined.charAt(0).toLowerCase() + joined.slice(1)
  return [...new Set([joined === column ? column : camel, column, column.replace(/\s/g, ''), camel])]
}

/** An object of a row's values, in which only a column's first name is listed. */
export function rowObject(cells: readonly (readonly [column: string, value: unknown])[]): Record<string, unknown> {
  const row = Object.fromEntries(cells.map(([column, value]) => [columnNames(column)[0], value]))
  for (const [column, value] of cells)
    for (const name of columnNames(column)) if (!Object.hasOwn(row, name)) Object.defineProperty(row, name, { value })
  return row
}
