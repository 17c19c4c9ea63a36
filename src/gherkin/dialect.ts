import { type Dialect, dialects } from '@cucumber/gherkin'
import type { Conjunction, StepType } from './model.js'

export interface Language {
  /** As the user gave it, in the usual letter case: `de-AT`. */
  readonly tag: string
  /** Gherkin's name for the keywords: `de`. */
  readonly name: string
  readonly dialect: Dialect
}

const NAMES = new Map(Object.keys(dialects).map((name) => [name.toLowerCase(), name]))

/** Culture names of .NET that Gherkin files under another name. */
const ALIASES = new Map(
  Object.entries({
    nb: 'no',
    nn: 'no',
    lb: 'lu',
    zh: 'zh-cn',
    'zh-hant': 'zh-tw',
    'zh-hk': 'zh-tw',
    sr: 'sr-cyrl',
    mk: 'mk-cyrl',
    cy: 'cy-gb',
  }),
)

// Gherkin's en-au is a joke dialect. A suite that says en-AU means English keywords with Australian formats.
const JOKES = new Set(['en-au'])

/** The exact dialect if Gherkin has it, else that of the base language. `text` settles `en-AU`. */
export function findLanguage(given: string, text = ''): Language | undefined {
  const parts = given.toLowerCase().split(/[-_]/)
  for (let length = parts.length; length > 0; length--) {
    const key = parts.slice(0, length).join('-')
    const name = NAMES.get(key) ?? NAMES.get(ALIASES.get(key) ?? '')
    const dialect = name === undefined ? undefined : dialects[name]
    if (!name || !dialect) continue
    if (JOKES.has(key) && !dialect.feature.some((keyword) => text.includes(`${keyword}:`))) continue
    return { tag: parts.map(inUsualCase).join('-'), name, dialect }
  }
  return undefined
}

function inUsualCase(part: string, index: number): string {
  if (index > 0 && part.length === 2) return part.toUpperCase()
  return /^(latn|cyrl|han[st])$/.test(part) ? part.charAt(0).toUpperCase() + part.slice(1) : part
}

/** The `# language:` line among the comments that open a file. */
export function findLanguageHeader(lines: readonly string[]): { line: number; given: string } | undefined {
  for (const [index, text] of lines.entries()) {
    const given = /^\s*#\s*language\s*:\s*(\S*)\s*$/i.exec(text)?.[1]
    if (given !== undefined) return { line: index + 1, given }
    if (!/^\s*(#|$)/.test(text)) break
  }
  return undefined
}

export function stepKeywords({ given, when, then, and, but }: Dialect): string[] {
  return [...new Set([...given, ...when, ...then, ...and, ...but])]
}

/** Looks in And first, as Reqnroll does, so that `*` and keywords of several types act as And. */
export function keywordRole(dialect: Dialect, keyword: string): StepType | Conjunction {
  if (dialect.and.includes(keyword)) return 'And'
  if (dialect.given.includes(keyword)) return 'Given'
  if (dialect.when.includes(keyword)) return 'When'
  return dialect.then.includes(keyword) ? 'Then' : 'But'
}
