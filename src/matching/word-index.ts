import type { Pattern } from './pattern.js'

/** A run of ASCII letters and digits, or any one character beyond ASCII: not all scripts put spaces between words. */
const WORDS = /[a-zA-Z0-9]+|[^\0-\x7f]/g

/** These two match `s` and `k` when case is ignored, which would join words that the index keeps apart. */
const FOLDS_TO_ASCII = /[\u017f\u212a]/

const TOKENS =
  /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|.)|\[(?:\\.|[^\]])*\]|\{\d+(?:,\d*)?\}|./gsu

/** Marks a place in a pattern where the text is not known. */
const GAP = '\0'

interface Branch<T> {
  readonly entries: { readonly order: number; readonly value: T }[]
  readonly next: Map<string, Branch<T>>
}

/**
 * Finds the few patterns that could match a text. Each pattern is filed in a trie under the whole words that
 * any match must hold, in order, so a look-up costs the same however many patterns there are. It never leaves
 * out a pattern that matches.
 */
export class WordIndex<T extends { readonly pattern: Pattern }> {
  readonly #root: Branch<T> = { entries: [], next: new Map() }

  constructor(private readonly values: readonly T[]) {
    for (const [order, value] of values.entries()) {
      let branch = this.#root
      for (const word of requiredWords(value.pattern)) {
        const next = branch.next.get(word) ?? { entries: [], next: new Map() }
        branch.next.set(word, next)
        branch = next
      }
      branch.entries.push({ order, value })
    }
  }

  candidates(text: string): readonly T[] {
    const ascii = !/[^\0-\x7f]/.test(text)
    if (!ascii && FOLDS_TO_ASCII.test(text)) return this.values
    const words: string[] =
      (ascii ? text.toLowerCase().match(WORDS) : text.match(WORDS)?.map((word) => word.toLowerCase())) ?? []
    const found: Branch<T>['entries'] = []
    const descend = (branch: Branch<T>, from: number) => {
      for (const entry of branch.entries) found.push(entry)
      for (let index = from; index < words.length && branch.next.size > 0; index++) {
        const word = words[index] as string
        const next = branch.next.get(word)
        // A word's first occurrence reaches all that a later one would.
        if (next && words.indexOf(word, from) === index) descend(next, index + 1)
      }
    }
    descend(this.#root, 0)
    return found.sort((a, b) => a.order - b.order).map(({ value }) => value)
  }
}

function requiredWords({ body, regex }: Pattern): string[] {
  if (regex.flags.includes('v')) return []
  const outline = literalOutline(body, regex.ignoreCase)
  return [...outline.matchAll(WORDS)].flatMap(({ 0: word, index }) => {
    const touchesGap = outline[index - 1] === GAP || outline[index + word.length] === GAP
    return touchesGap && word.charCodeAt(0) < 0x80 ? [] : word.toLowerCase()
  })
}

/** The literal text at the top level of a regex, with a gap for everything else. */
function literalOutline(body: string, ignoreCase: boolean): string {
  const outline: string[] = []
  let depth = 0
  for (const token of body.match(TOKENS) ?? []) {
    if (token === '(') depth++
    if (depth > 0) {
      if (token === ')' && --depth === 0) outline.push(GAP)
    } else if (token === '|') return ''
    else if (/^(?:[*+?]|\{\d+(?:,\d*)?\})$/.test(token)) outline.splice(-1, 1, GAP)
    else if (token === '^' || token === '$') continue
    else if (/^\\[^a-zA-Z0-9]$/.test(token) && token.charCodeAt(1) < 0x80) outline.push(token.charAt(1))
    else if (/^[\\[.]/.test(token) || (ignoreCase && token.charCodeAt(0) >= 0x80)) outline.push(GAP)
    else outline.push(token)
  }
  return outline.join('')
}
