import { type DeclaredType, isEnum, referenceOf } from '../bindings/declared-type.js'
import { Refusal } from '../conversion/conversion-error.js'
import { isBuiltIn } from '../conversion/parse-value.js'
import { isDate, parseCell, typeOfValue } from './cell-value.js'
import { type ValueComparer, valueComparers } from './extensions.js'
import type { Member } from './members.js'

/** A value of an actual object, ready to be held against cells. Equal values of one kind have the same key. */
export interface Comparable {
  readonly value: unknown
  /** Values of one kind read a cell in the same way. */
  readonly kind: string
  readonly type: DeclaredType | undefined
  readonly key: string
  readonly comparer?: ValueComparer
}

const CUSTOM = 'custom'

export function comparable(item: object, member: Member): Comparable {
  const own = member.name !== '__proto__' || Object.hasOwn(item, member.name)
  const value: unknown = own ? Reflect.get(item, member.name) : undefined
  for (const comparer of valueComparers) {
    if (comparer.canCompare(value)) return { value, kind: CUSTOM, type: undefined, key: CUSTOM, comparer }
  }
  const enumerated = value != null && member.type && isEnum(referenceOf(member.type.element ?? member.type))
  const type = (enumerated && member.type) || typeOfValue(value)
  const parsed = enumerated || Array.isArray(value) || (isBuiltIn(referenceOf(type)) && typeof value !== 'string')
  const kind = parsed ? `${type.name} ${type.element?.name ?? ''}` : 'text'
  if (type.element && !isBuiltIn(referenceOf(type.element))) {
    return { value, kind: 'list', type: typeOfValue([]), key: `list:${keyOf(value)}` }
  }
  return { value, kind, type: parsed ? type : undefined, key: `${kind}:${keyOf(value)}` }
}

/** The key that a value of the sample's kind would have if it equalled the cell. */
export function cellKey(cell: string, { kind, type }: Comparable, culture: string): string | undefined {
  if (kind === CUSTOM) return CUSTOM
  const value = type ? parseCell(cell, type, culture) : cell
  return value instanceof Refusal ? undefined : `${kind}:${keyOf(value)}`
}

export function equalsCell(actual: Comparable, cell: string, culture: string): boolean {
  return actual.comparer ? actual.comparer.compare(cell, actual.value) : cellKey(cell, actual, culture) === actual.key
}

function keyOf(value: unknown): string {
  if (Array.isArray(value)) return JSON.stringify(value.map(keyOf))
  return isDate(value) ? String(value.getTime()) : showValue(value)
}

export function showValue(value: unknown, type?: DeclaredType): string {
  if (value === null || value === undefined) return ''
  if (Array.isArray(value)) return value.map((item) => showValue(item, type?.element)).join(', ')
  if (isDate(value)) return showDate(value)
  const reference = type && referenceOf(type)
  if (isEnum(reference) && typeof value === 'number') return String(reference[value] ?? value)
  const plain =
    typeof value === 'object' && (typeof value.toString !== 'function' || value.toString === Object.prototype.toString)
  return plain ? JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? String(part) : part)) : String(value)
}

/** In local time, since that is how a cell without an offset is read. */
function showDate(date: Date): string {
  if (Number.isNaN(date.getTime())) return String(date)
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString()
  return local.replace('T', ' ').replace(/(?: 00:00:00)?\.000Z$|Z$/, '')
}
