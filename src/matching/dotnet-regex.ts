import { escapeLiteral, readClass, readEscape, type Scanner, unsupported, WORD } from './dotnet-atoms.js'

export interface TranslatedRegex {
  /** For the `u` flag, without anchors. */
  readonly source: string
  /** For each argument in .NET's order, the JavaScript groups that may hold it. */
  readonly groups: readonly (readonly number[])[]
  readonly ignoreCase: boolean
}

type Options = Readonly<Record<'i' | 'm' | 'n' | 's' | 'x', boolean>>

/** A piece of the result. Letter case and back-references are settled once the whole pattern is read. */
type Piece = string | { atom: string; fold: boolean } | { reference: string }

const BOUNDARIES: Readonly<Record<string, string>> = {
  A: '^',
  G: '^',
  z: '$',
  Z: '(?=\\n?$)',
  b: `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`,
  B: `(?:(?<=[${WORD}])(?=[${WORD}])|(?<![${WORD}])(?![${WORD}]))`,
}

/** Rewrites a .NET regex as a JavaScript one with the same meaning, or throws naming what has none. */
export function translateDotNetRegex(pattern: string): TranslatedRegex {
  const scanner = scan(pattern)
  const pieces: Piece[] = []
  const unnamed: number[][] = []
  const named = new Map<string, number[]>()
  const open: { options: Options; close: string }[] = []
  let options: Options = { i: false, m: false, n: false, s: false, x: false }
  let groupCount = 0

  const atom = (text: string) => pieces.push({ atom: text, fold: options.i })
  const enter = (opening: string, close = ')') => {
    pieces.push(opening)
    open.push({ options, close })
  }

  const readGroupStart = () => {
    if (scanner.take(/\?#[^)]*\)/y)) return
    const switched = scanner.take(/\?([imnsx]*)(?:-([imnsx]*))?([:)])/y)
    if (switched) {
      if (switched[3] === ':') enter('(?:')
      const set = (letters = '', value: boolean) => Object.fromEntries([...letters].map((letter) => [letter, value]))
      options = { ...options, ...set(switched[1], true), ...set(switched[2], false) }
      return
    }
    const lookaround = scanner.take(/\?<?[=!]/y)
    if (lookaround) return enter(`(?:(${lookaround[0]}`, '))')
    // A look-ahead never gives back what it matched, which is what makes a group atomic.
    if (scanner.take(/\?>/y)) return enter('(?:(?=(', `))\\${++groupCount})`)
    if (scanner.take(/\?\(/y)) throw unsupported('a conditional, (?(...)...)')
    const name = scanner.take(/\?[<']([^>']*)[>']/y)?.[1]
    if (name?.includes('-')) throw unsupported(`a balancing group, (?<${name}>...)`)
    if (name !== undefined && !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) throw unsupported(`the group name "${name}"`)
    if (name) named.set(name, [...(named.get(name) ?? []), ++groupCount])
    else if (scanner.take(/\?/y)) throw new SyntaxError('"(?" starts no known kind of group')
    else if (options.n) return enter('(?:')
    else unnamed.push([++groupCount])
    enter('(')
  }

  while (!scanner.done()) {
    if (options.x && scanner.take(/\s+|#.*/y)) continue
    const operator = scanner.take(/(?:[*+?]|\{\d+(?:,\d*)?\})\??|\|/y)
    if (operator) {
      pieces.push(operator[0])
      continue
    }
    const char = scanner.next()
    if (char === '(') readGroupStart()
    else if (char === ')') {
      const group = open.pop()
      if (!group) throw new SyntaxError('it has a ")" that closes nothing')
      pieces.push(group.close)
      options = group.options
    } else if (char === '[') atom(readClass(scanner))
    else if (char === '.') pieces.push(options.s ? '[^]' : '[^\\n]')
    else if (char === '^') pieces.push(options.m ? '(?<![^\\n])' : '^')
    else if (char === '$') pieces.push(options.m ? '(?![^\\n])' : scanner.done() ? '$' : '(?=\\n?$)')
    else if (char !== '\\') atom(escapeLiteral(char))
    else {
      const boundary = scanner.take(/[AGzZbB]/y)?.[0]
      const reference = boundary ? undefined : scanner.take(/k[<']([^>']+)[>']|([1-9]\d*)/y)
      if (boundary) pieces.push(BOUNDARIES[boundary] as string)
      else if (reference) pieces.push({ reference: (reference[1] ?? reference[2]) as string })
      else atom(readEscape(scanner).alone)
    }
  }
  if (open.length > 0) throw new SyntaxError('it has a "(" that is never closed')

  const groups = [...unnamed, ...named.values()]
  const atoms = pieces.filter((piece) => typeof piece === 'object' && 'atom' in piece)
  const ignoreCase = atoms.some(({ fold }) => fold) && atoms.every(({ atom, fold }) => fold || !/\p{L}/u.test(atom))
  const source = pieces.map((piece) => {
    if (typeof piece === 'string') return piece
    if ('atom' in piece) return piece.fold && !ignoreCase ? inBothCases(piece.atom) : piece.atom
    const [index, ...others] = named.get(piece.reference) ?? groups[Number(piece.reference) - 1] ?? []
    if (index === undefined) throw new SyntaxError(`it refers to a group "${piece.reference}" that it does not have`)
    if (others.length > 0) throw unsupported(`a back-reference to the repeated name "${piece.reference}"`)
    // JavaScript would match nothing for a group that took no part, where .NET fails.
    if (/\||\)(?:[?*]|\{0)/.test(pattern)) throw unsupported('a back-reference beside alternatives or optional groups')
    return `(?:\\${index})`
  })
  return { source: source.join(''), groups, ignoreCase }
}

/** JavaScript cannot ignore case for part of a pattern, so the other case of each letter is spelt out. */
function inBothCases(atom: string): string {
  if (/^\p{L}$/u.test(atom)) {
    const forms = [atom, atom.toLowerCase(), atom.toUpperCase()].filter((form) => [...form].length === 1)
    return `[${[...new Set(forms)].join('')}]`
  }
  if (!/^(\[|\(|\\[pPu])/.test(atom)) return atom
  const [exact, folded] = [new RegExp(atom, 'u'), new RegExp(atom, 'iu')]
  const letters = Array.from({ length: 0x2000 }, (_, code) => String.fromCodePoint(code))
  const gained = letters.filter((letter) => folded.test(letter) && !exact.test(letter)).join('')
  const lost = letters.filter((letter) => exact.test(letter) && !folded.test(letter)).join('')
  return `(?:[${gained}]|(?![${lost}])${atom})`
}

function scan(text: string): Scanner {
  let position = 0
  const take = (sticky: RegExp) => {
    sticky.lastIndex = position
    const match = sticky.exec(text) ?? undefined
    if (match) position = sticky.lastIndex
    return match
  }
  return { take, next: () => take(/./suy)?.[0] ?? '', done: () => position >= text.length }
}
