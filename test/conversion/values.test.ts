import fc from 'fast-check'
import { expect, test } from 'vitest'
import { typeFrom } from '../../src/bindings/declared-type.js'
import { convertText } from '../../src/conversion/parse-value.js'

enum Colour {
  DarkRed = 0,
  Blue = 5,
}
const convert = (text, type, culture = 'en-US') => convertText(text, typeFrom(type), culture)
const CULTURES = [
  'en-US',
  'en-GB',
  'de-DE',
  'de-AT',
  'de-CH',
  'fr-FR',
  'pt-BR',
  'es-ES',
  'sv-SE',
  'en-IN',
  'pl-PL',
  'ru-RU',
]

test.for([
  ['1.234,5', Number, 'de-AT', 1234.5],
  ['1,234.5', Number, 'en-US', 1234.5],
  ['-.5e1', Number, 'en-US', -5],
  ['9007199254740993', BigInt, 'en-US', 9007199254740993n],
  ['007', String, 'en-US', '007'],
  ['Yes', Boolean, 'en-US', true],
  ['0', Boolean, 'en-US', false],
  ['dark red', Colour, 'en-US', Colour.DarkRed],
  ['5', Colour, 'en-US', Colour.Blue],
  ['24.12.2026', Date, 'de-AT', new Date(2026, 11, 24)],
  ['3. Jänner 2026 14:30', Date, 'de-AT', new Date(2026, 0, 3, 14, 30)],
  ['03/04/2026', Date, 'en-US', new Date(2026, 2, 4)],
  ['03/04/2026', Date, 'en-GB', new Date(2026, 3, 3)],
  ['March 4th, 2026 2:05 PM', Date, 'en-US', new Date(2026, 2, 4, 14, 5)],
  ['2026-03-04', Date, 'de-DE', new Date(2026, 2, 4)],
  ['2026-03-04T10:00+02:00', Date, 'en-US', new Date('2026-03-04T08:00Z')],
  ['https://example.com/a', URL, 'en-US', new URL('https://example.com/a')],
])('%s converts', ([text, type, culture, value]) => {
  expect(convert(text, type, culture)).toEqual(value)
})

test.for([
  ['1,5', Number],
  ['', Number],
  ['12abc', Number],
  ['9007199254740993', Number],
  ['1e999', Number],
  ['1.5', BigInt],
  ['maybe', Boolean],
  ['24/12/2026', Date],
  ['2026-02-30', Date],
  ['', Date],
  ['Monday, March 4, 2026', Date],
  ['3', Colour],
  ['/relative', URL],
])('"%s" is refused, with the text and the culture', ([text, type]) => {
  expect(() => convert(text, type)).toThrow(new RegExp(`^Cannot convert "${text}" to \\w+ \\(culture en-US\\): `))
})

test('a number written as its culture writes it reads back the same', () => {
  const roundTrip = (culture, cents, useGrouping) => {
    const text = new Intl.NumberFormat(culture, { useGrouping }).format(cents / 100)
    expect(convert(text, Number, culture), text).toBe(cents / 100)
  }
  fc.assert(fc.property(fc.constantFrom(...CULTURES), fc.integer(), fc.boolean(), roundTrip), { seed: 3, numRuns: 500 })
})

test('a date written as its culture writes it reads back the same', () => {
  const roundTrip = (culture, days, dateStyle) => {
    const date = new Date(1990, 0, days)
    const text = new Intl.DateTimeFormat(culture, { dateStyle }).format(date)
    expect(convert(text, Date, culture), `${culture} ${text}`).toEqual(date)
  }
  fc.assert(
    fc.property(
      fc.constantFrom(...CULTURES),
      fc.nat(20_000),
      fc.constantFrom('short', 'medium', 'long', 'full'),
      roundTrip,
    ),
    { seed: 4, numRuns: 500 },
  )
})

test('no text gives NaN or an invalid date', () => {
  const sound = (text, type) => {
    let value = 0
    try {
      value = convert(text, type)
    } catch (error) {
      expect(error.name).toBe('ConversionError')
    }
    expect(Number(value)).not.toBeNaN()
  }
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'0123.,-/: eTxZ') }),
      fc.constantFrom(Number, BigInt, Date),
      sound,
    ),
    { seed: 5, numRuns: 1000 },
  )
})
