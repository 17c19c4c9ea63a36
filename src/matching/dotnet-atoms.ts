export interface Scanner {
  /** Moves past what a sticky regex matches here, if it does. */
  take(sticky: RegExp): RegExpExecArray | undefined
  next(): string
  done(): boolean
}

/** One character, or a set of them. */
interface Atom {
  readonly alone: string
  /** How to write it inside `[...]`. A negated set of several ranges cannot be. */
  readonly inClass?: string
  readonly isSet?: true
}

export const WORD = '\\p{L}\\p{Mn}\\p{Nd}\\p{Pc}'
const SETS: Readonly<Record<string, string>> = { w: WORD, d: '\\p{Nd}', s: '\\t-\\r\\x85\\p{Z}' }
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }

/** The Unicode blocks in common use. JavaScript knows scripts, but no blocks. */
const BLOCKS = new Map(
  Object.entries({
    BasicLatin: '\\u0000-\\u007f',
    'Latin-1Supplement': '\\u0080-\\u00ff',
    'LatinExtended-A': '\\u0100-\\u017f',
    'LatinExtended-B': '\\u0180-\\u024f',
    Greek: '\\u0370-\\u03ff',
    GreekandCoptic: '\\u0370-\\u03ff',
    Cyrillic: '\\u0400-\\u04ff',
    Hebrew: '\\u0590-\\u05ff',
    Arabic: '\\u0600-\\u06ff',
    Thai: '\\u0e00-\\u0e7f',
    CurrencySymbols: '\\u20a0-\\u20cf',
    Hiragana: '\\u3040-\\u309f',
    Katakana: '\\u30a0-\\u30ff',
    CJKUnifiedIdeographs: '\\u4e00-\\u9fff',
    HangulSyllables: '\\uac00-\\ud7af',
  }),
)

export function unsupported(construct: string): SyntaxError {
  return new SyntaxError(`it uses ${construct}, which JavaScript cannot express. Rewrite it without that`)
}

export function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}

/** Reads what follows a backslash. */
export function readEscape(scanner: Scanner): Atom {
  const letter = scanner.take(/[wdsWDS]/y)?.[0]
  if (letter) return set(SETS[letter.toLowerCase()] as string, letter < 'a')
  const [, p, property = ''] = scanner.take(/([pP])\{([^}]*)\}/y) ?? []
  if (p) {
    const ranges = property.startsWith('Is') ? BLOCKS.get(property.slice(2)) : `\\p{${property}}`
    if (!ranges) throw unsupported(`the Unicode block \\p{${property}}`)
    return set(ranges, p === 'P')
  }
  const [coded, hex, wide, control, octal] =
    scanner.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|c([a-zA-Z])|([0-7]{1,3})/y) ?? []
  if (control) return character(control.charCodeAt(0) % 32)
  if (coded) return character(octal ? Number.parseInt(octal, 8) : Number.parseInt(hex ?? wide ?? '', 16))
  if (scanner.done()) throw new SyntaxError('it ends with a backslash')
  const char = scanner.next()
  const code = CONTROLS[char]
  if (code) return character(code)
  if (/[\p{L}\p{N}]/u.test(char)) throw new SyntaxError(`\\${char} is not an escape`)
  return literal(char)
}

/** Reads what follows `[`. */
export function readClass(scanner: Scanner): string {
  const negated = scanner.take(/\^/y) !== undefined
  const member = () => {
    if (scanner.done()) throw new SyntaxError('it has a "[" that is never closed')
    return scanner.take(/\\/y) ? readEscape(scanner) : literal(scanner.next())
  }
  const apart: string[] = []
  let members = ''
  let subtracted = ''
  // A `]` in first place is a member.
  do {
    if ((members || apart.length > 0) && scanner.take(/-\[/y)) {
      subtracted = readClass(scanner)
      continue
    }
    const first = member()
    if (first.inClass === undefined) apart.push(first.alone)
    else members += first.inClass
    if (first.isSet || !scanner.take(/-(?![\][])/y)) continue
    const last = member()
    if (last.isSet) throw new SyntaxError('a range in [...] cannot end with a set')
    members += `-${last.inClass}`
  } while (!scanner.take(/\]/y))

  const union = `(?:${[`[${members}]`, ...apart].join('|')})`
  const plain = `[${negated ? '^' : ''}${members}]`
  const whole = apart.length === 0 ? plain : negated ? `(?:(?!${union})[^])` : union
  return subtracted ? `(?:(?!${subtracted})${whole})` : whole
}

function set(ranges: string, negated: boolean): Atom {
  return negated ? { alone: `[^${ranges}]`, isSet: true } : { alone: `[${ranges}]`, inClass: ranges, isSet: true }
}

function literal(char: string): Atom {
  return { alone: escapeLiteral(char), inClass: char === '-' ? '\\-' : escapeLiteral(char) }
}

function character(code: number): Atom {
  const escaped = `\\u${code.toString(16).padStart(4, '0')}`
  return { alone: escaped, inClass: escaped }
}
