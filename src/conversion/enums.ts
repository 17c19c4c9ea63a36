import type { EnumObject } from '../bindings/declared-type.js'
import { Refusal } from './conversion-error.js'

/** By member name or value. Letter case, spaces, `_` and `-` are ignored if that leaves one member. */
export function parseEnum(text: string, type: EnumObject): string | number | Refusal {
  // A numeric enum also maps each value back to its name.
  const members = Object.entries(type).filter(
    ([name, value]) => typeof value === 'number' || String(type[value]) !== name || name === value,
  )
  const loose = (name: string) => name.replace(/[\s_]|(?<=.)-/g, '').toLowerCase()
  const readings: ((name: string, value: string) => boolean)[] = [
    (name) => name === text.trim(),
    (_, value) => value === text.trim(),
    (name, value) => loose(name) === loose(text) || loose(value) === loose(text),
  ]
  for (const reads of readings) {
    const [value, ...others] = new Set(members.filter(([name, v]) => reads(name, String(v))).map(([, v]) => v))
    if (value !== undefined && others.length === 0) return value
  }
  return new Refusal(`it must be one of ${members.map(([name]) => name).join(', ')}`)
}
