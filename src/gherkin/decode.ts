import { lineAt, SourceError } from './source-error.js'

/** The code page that Windows saves "ANSI" text in, for the languages where that is not Windows-1252. */
const CODE_PAGES: readonly (readonly [encoding: string, languages: RegExp])[] = [
  ['windows-1250', /^(pl|cs|sk|hu|sl|hr|bs|ro|sr-latn)\b/i],
  ['windows-1251', /^(ru|uk|be|bg|mk|sr|tt|mn)\b/i],
  ['windows-1253', /^el\b/i],
  ['windows-1254', /^(tr|az)\b/i],
  ['windows-1255', /^he\b/i],
  ['windows-1256', /^(ar|fa|ur)\b/i],
  ['windows-1257', /^(et|lv|lt)\b/i],
  ['windows-874', /^th\b/i],
  ['shift_jis', /^ja\b/i],
  ['euc-kr', /^ko\b/i],
  ['big5', /^zh-tw\b/i],
  ['gbk', /^zh\b/i],
]

// Bytes 0x80 to 0x9F of Windows-1252. Several Node releases decode that label as Latin-1, which lacks them.
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ'

// What other code pages look like when read as Windows-1252: undefined bytes, words with no plain letter,
// and symbols or capitals where a small letter belongs.
const NOT_WESTERN = /\ufffd|[À-ÿ]{4}|\p{L}[‚ƒ„†‡ˆ‰‹˜›¡-¦¨©¬¯±³¶¸¹¼-¿]\p{L}|\p{Ll}[ŠŒŽŸ]|[ƒˆ˜]/u
const UTF8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}|^\xef\xbb\xbf/

/**
 * Turns a file's bytes into text with `\n` line ends and no byte-order mark.
 * `languageOf` picks the legacy code page, given the bytes read as Latin-1.
 */
export function decodeText(bytes: Uint8Array, path: string, languageOf: (raw: string) => string): string {
  const text = decodeBytes(bytes, path, languageOf)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r\n|\r\n?/g, '\n')
  const nul = text.indexOf('\0')
  if (nul >= 0) throw undecodable(path, text, nul, 'it holds NUL bytes, so it is not text')
  // MS-DOS tools end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text
}

function decodeBytes(bytes: Uint8Array, path: string, languageOf: (raw: string) => string): string {
  const wide = wideEncoding(bytes)
  if (wide === 'utf-32') throw undecodable(path, '', 0, 'it is UTF-32')
  const text = tryDecode(bytes, wide ?? 'utf-8')
  if (text !== undefined) return text
  if (wide) throw undecodable(path, '', 0, 'it starts as UTF-16 but is cut short or damaged')

  const raw = Buffer.from(bytes).toString('latin1')
  const language = languageOf(raw)
  const encoding = CODE_PAGES.find(([, languages]) => languages.test(language))?.[0]
  const lossy = new TextDecoder().decode(bytes)
  const mixed = encoding ? raw.startsWith('\xef\xbb\xbf') : UTF8_SEQUENCE.test(raw)
  if (mixed) throw undecodable(path, lossy, lossy.indexOf('\ufffd'), 'it mixes UTF-8 with another encoding')

  const legacy = encoding
    ? (tryDecode(bytes, encoding) ?? lossy)
    : raw.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80))
  const doubt = legacy.search(encoding ? /[\ufffd\x80-\x9f]/ : NOT_WESTERN)
  if (doubt >= 0) throw undecodable(path, legacy, doubt, `it is neither UTF-8 nor ${encoding ?? 'windows-1252'}`)
  return legacy
}

function wideEncoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | 'utf-32' | undefined {
  const [a, b, c, d] = bytes
  if ((a === 0 && b === 0 && d) || (a && c === 0 && d === 0)) return 'utf-32'
  if (a === 0xff && b === 0xfe) return 'utf-16le'
  if (a === 0xfe && b === 0xff) return 'utf-16be'
  if (a && b === 0 && c && d === 0) return 'utf-16le'
  if (a === 0 && b && c === 0 && d) return 'utf-16be'
  return undefined
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

function undecodable(path: string, text: string, offset: number, cause: string): SourceError {
  const line = lineAt(text.replace(/\r(?!\n)/g, '\n'), Math.max(offset, 0))
  return new SourceError(path, [{ line, message: `The file's encoding cannot be read: ${cause}. Save it as UTF-8.` }])
}
