import { Refusal } from './conversion-error.js'
import { type DateField, dateWordsOf, wordKey } from './date-words.js'

type Day = Record<DateField, number> & { readonly weekday?: number }

const TIME =
  /(?:(?<=\d)T|(?<![\d:]))(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?=\s*[ap]\.?\s?m\b))(?:\s*([ap])\.?\s?m\b\.?)?(?:\s*(Z|UTC|GMT|(?:UTC|GMT)?[-+]\d\d(?::?\d\d)?)\s*$)?/i

/** ISO 8601 in every culture; otherwise the culture's order and month names. With no offset, the time is local. */
export function parseDate(text: string, culture: string): Date | Refusal {
  const time = TIME.exec(text)
  const day = readDay(text.replace(TIME, ' ').trim(), culture)
  if (day instanceof Refusal) return day

  const [, hours = '0', minutes = '0', seconds = '0', fraction = '', half, zone] = time ?? []
  const [minute, second] = [Number(minutes), Number(seconds)]
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours)
  if (Number(hours) > (half ? 12 : 23) || minute > 59 || second > 59) return new Refusal('there is no such time of day')
  if (/[1-9]/.test(fraction.slice(3))) return new Refusal('a Date holds nothing finer than milliseconds')
  const millisecond = Number(fraction.slice(0, 3).padEnd(3, '0'))

  const utc = new Date(0)
  utc.setUTCFullYear(day.year, day.month - 1, day.day)
  if (utc.getUTCMonth() !== day.month - 1 || utc.getUTCDate() !== day.day) {
    return new Refusal(
      `there is no day ${day.day} in month ${day.month}. Dates are written as in ${dateWordsOf(culture).example}`,
    )
  }
  if (day.weekday !== undefined && day.weekday !== utc.getUTCDay())
    return new Refusal('that date is on another weekday')

  if (zone) {
    const [, sign, zoneHours = '0', zoneMinutes = '0'] = /([-+])(\d\d):?(\d\d)?/.exec(zone) ?? []
    if (Number(zoneHours) > 14 || Number(zoneMinutes) > 59) return new Refusal('there is no such offset')
    const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1)
    utc.setUTCHours(hour, minute - offset, second, millisecond)
    return utc
  }
  const local = new Date(2000, 0, 1, 12)
  local.setFullYear(day.year, day.month - 1, day.day)
  local.setHours(hour, minute, second, millisecond)
  return time && local.getHours() !== hour ? new Refusal('the clocks skip that time here. Give an offset') : local
}

function readDay(text: string, culture: string): Day | Refusal {
  const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)
  if (iso) return { year: Number(iso[1]), month: Number(iso[2]), day: Number(iso[3]) }

  const { order, months, weekdays, fillers, example } = dateWordsOf(culture)
  const refusal = new Refusal(`write a date as in ${example} or 2026-12-24`)
  if (/[^\p{L}\p{M}\d\s.,/'’\u200e\u200f-]/u.test(text)) return refusal
  const numbers: string[] = text.match(/\d+/g) ?? []
  const words = wordKey(text.replaceAll('.', ' ')).match(/\p{L}+/gu) ?? []
  // A word can be both, as the Spanish "mar" is. The month comes after the weekday.
  const monthAt = numbers.length < 3 ? words.findLastIndex((word) => months.has(word)) : -1
  const others = words.filter((word, index) => index !== monthAt && !fillers.has(word))
  const weekday = weekdays.get(others[0] ?? '')
  if (others.length > (weekday === undefined ? 0 : 1)) return refusal

  const month = months.get(words[monthAt] ?? '')
  const yearFirst = (numbers[0]?.length ?? 0) > 2
  let fields: readonly DateField[] = yearFirst ? ['year', 'month', 'day'] : order
  if (month) fields = yearFirst ? ['year', 'day'] : ['day', 'year']
  if (numbers.length !== fields.length) return refusal
  const digits = (field: DateField) => numbers[fields.indexOf(field)] ?? ''
  if (!/^(\d\d){1,2}$/.test(digits('year')) || digits('day').length > 2) return refusal
  const year = Number(digits('year'))
  // As in .NET, a year of two digits falls between 1950 and 2049.
  const century = digits('year').length > 2 ? 0 : year < 50 ? 2000 : 1900
  return { year: century + year, month: month ?? Number(digits('month')), day: Number(digits('day')), weekday }
}
