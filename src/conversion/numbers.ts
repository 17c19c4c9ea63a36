import { usableCulture } from '../gherkin/culture-name.js'
import { Refusal } from './conversion-error.js'

interface NumberSyntax {
  readonly regex: RegExp
  readonly example: string
}

const syntaxes = new Map<string, NumberSyntax>()

export function parseNumber(text: string, culture: string): number | Refusal {
  if (/^-?\d{1,15}$/.test(text)) return Number(text) || 0
  if (culture === 'en-US' && /^-?\d{1,9}\.\d{1,6}$/.test(text)) return Number(text) || 0
  const plain = toPlainNumber(text, culture)
  if (plain instanceof Refusal) return plain
  const value = Number(plain)
  const exact = plain.includes('x') ? Number.isSafeInteger(value) : significant(String(value)) === significant(plain)
  if (exact && Number.isFinite(value)) return value || 0
  return new Refusal('a number cannot hold all its digits. Declare a bigint or a string')
}

export function parseBigInt(text: string, culture: string): bigint | Refusal {
  const plain = toPlainNumber(text, culture)
  if (plain instanceof Refusal) return plain
  const whole = /^([-+]?\d+|0x.+?)(?:\.0+)?$/.exec(plain)?.[1]
  return whole === undefined ? new Refusal('it is not a whole number') : BigInt(whole)
}

/** The same number as JavaScript writes it. */
function toPlainNumber(text: string, culture: string): string | Refusal {
  const trimmed = text
    .trim()
    .replace(/[\u200e\u200f\u061c]/g, '')
    .replace('\u2212', '-')
  if (/^0x[\da-f]+$/i.test(trimmed)) return trimmed.toLowerCase()
  const { regex, example } = syntaxOf(culture)
  const [, sign = '', whole = '', fraction, exponent = ''] = regex.exec(trimmed) ?? []
  if (!whole && !fraction)
    return new Refusal(`write a number as in ${example}, or set the culture with the language option`)
  return `${sign}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`
}

/** The digits that matter and the power of ten: the same for `1.50` and `15e-1`. */
function significant(plain: string): string {
  const [, whole = '', fraction = '', exponent = '0'] = /(\d*)\.?(\d*)(?:e(.+))?$/i.exec(plain) ?? []
  const digits = (whole + fraction).replace(/^0+/, '')
  return digits && `${digits.replace(/0+$/, '')}e${digits.length - fraction.length + Number(exponent)}`
}

/** Group marks must stand where they belong: `1,5` in en-US is a mistake, not fifteen. */
function syntaxOf(culture: string): NumberSyntax {
  let syntax = syntaxes.get(culture)
  if (syntax) return syntax
  const locale = usableCulture(culture)
  const format = (options?: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(locale, { numberingSystem: 'latn', ...options })
  const parts = format().formatToParts(1234567.5)
  // Some cultures, de-AT among them, group money with one mark and other numbers with another.
  const money = format({ style: 'currency', currency: 'EUR' }).formatToParts(1234567.5)
  const decimal = parts.find(({ type }) => type === 'decimal')?.value ?? '.'
  const used = [...parts, ...money].filter(({ type, value }) => type === 'group' && value !== decimal)
  const marks = new Set([' \u00a0\u202f', ...used.map(({ value }) => (/['’]/.test(value) ? "'’" : value))])
  const lakhs = parts.filter(({ type }) => type === 'integer').at(-2)?.value.length === 2
  const grouped = [...marks].map((mark) => `[1-9]\\d{0,2}(?:[${mark}]\\d{${lakhs ? '2,3' : 3}})*[${mark}]\\d{3}`)
  syntax = {
    regex: new RegExp(`^([-+]?)(\\d*|${grouped.join('|')})(?:[${decimal}](\\d+))?([eE][-+]?\\d+)?$`),
    example: `1234${decimal}5`,
  }
  syntaxes.set(culture, syntax)
  return syntax
}
