import { usableCulture } from '../culture-name.js'

/** Writes the typed values of JSON and spreadsheets as a person of the culture would type them. */
export function cellWriter(culture: string) {
  const locale = usableCulture(culture)
  const mark = new Intl.NumberFormat(locale).formatToParts(1.5).find((part) => part.type === 'decimal')?.value
  const day = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' })
  return {
    /** Takes the digits as the file has them, so that none is lost. */
    number: (digits: string) => (mark === ',' ? digits.replace('.', ',') : digits),
    date(value: Date): string {
      const rounded = new Date(Math.round(value.getTime() / 1000) * 1000)
      const time = rounded.toISOString().slice(11, 19)
      // A spreadsheet keeps a time of day as a date before its epoch.
      if (rounded.getUTCFullYear() < 1900) return time
      return time === '00:00:00' ? day.format(rounded) : `${day.format(rounded)} ${time}`
    },
  }
}
