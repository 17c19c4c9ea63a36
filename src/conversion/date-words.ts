import { usableCulture } from '../gherkin/culture-name.js'

export type DateField = 'day' | 'month' | 'year'

/** How a culture writes dates. Words are keyed by {@link wordKey}. */
export interface DateWords {
  readonly order: readonly DateField[]
  /** From 1. */
  readonly months: ReadonlyMap<string, number>
  /** From 0, which is Sunday. */
  readonly weekdays: ReadonlyMap<string, number>
  /** Words that stand between the parts, such as the Spanish `de`. */
  readonly fillers: ReadonlySet<string>
  readonly example: string
}

const known = new Map<string, DateWords>()

export function wordKey(word: string): string {
  return word
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase()
}

/** English names are understood in every culture, and those of the base language in every region. */
export function dateWordsOf(culture: string): DateWords {
  const cached = known.get(culture)
  if (cached) return cached
  const locale = usableCulture(culture)
  const format = (name: string, options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(name, { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn', ...options })
  const months = new Map([['sept', 9]])
  const weekdays = new Map<string, number>()
  const fillers = new Set(['st', 'nd', 'rd', 'th', 'er', 'of', 'at', 'the'])

  for (const name of new Set(['en', locale.split('-')[0] as string, locale])) {
    for (const width of ['short', 'long'] as const) {
      // Many languages inflect the month's name when a day stands beside it.
      const alone = format(name, { month: width })
      const inDate = format(name, { weekday: width, day: 'numeric', month: width, year: 'numeric', hour: 'numeric' })
      for (let month = 1; month <= 12; month++) {
        const date = new Date(Date.UTC(2026, month - 1, 1))
        for (const { type, value } of [...alone.formatToParts(date), ...inDate.formatToParts(date)]) {
          const words = wordKey(value).match(/\p{L}+/gu) ?? []
          if (type === 'literal') for (const word of words) fillers.add(word)
          if (type === 'month' && !/\d/.test(value) && words.length > 0) months.set(words.at(-1) as string, month)
          if (type !== 'weekday' || value.includes(' ')) continue
          // The Portuguese "segunda-feira" is told by its first word.
          weekdays.set(words[0] ?? '', date.getUTCDay())
          for (const word of words.slice(1)) fillers.add(word)
        }
      }
    }
  }
  const numeric = format(locale, {}).formatToParts(new Date(Date.UTC(2026, 11, 24)))
  const order = numeric.flatMap(({ type }) => (type === 'day' || type === 'month' || type === 'year' ? type : []))
  const words = { order, months, weekdays, fillers, example: numeric.map(({ value }) => value).join('') }
  known.set(culture, words)
  return words
}
