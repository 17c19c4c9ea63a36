import type { Dialect } from '@cucumber/gherkin'
import { distance } from 'fastest-levenshtein'
import { stepKeywords } from './dialect.js'

/** Ordinary words that are one letter away from a keyword. */
const PROSE = new Set(['the', 'they', 'them', 'than', 'ten', 'thin', 'give', 'gives', 'rules', 'role', 'denn', 'wen'])

/** The step keyword that a line seems to start with, though Gherkin would not take it for one. */
export function lookalikeStep(line: string, dialect: Dialect): string | undefined {
  const words = line.split(/[\s:\u200b]+/)
  // Then is one slip from When, so a keyword that is spelt rightly is tried first.
  const isExact = (written: string) => Number(written.trim().toLowerCase() === words[0]?.toLowerCase())
  for (const written of stepKeywords(dialect).toSorted((a, b) => isExact(b) - isExact(a))) {
    const keyword = written.trim()
    if (keyword === '*') continue
    const start = written.endsWith(' ')
      ? words.slice(0, keyword.split(' ').length).join(' ')
      : line.slice(0, keyword.length)
    const joined = keyword.length > 3 && line.startsWith(keyword) && /^\p{Lu}/u.test(line.slice(keyword.length))
    if (joined || isSlipOf(start, keyword)) return keyword
  }
  return undefined
}

/** The same for the keywords that take a colon. A line with no colon must have the keyword exactly. */
export function lookalikeHeading(line: string, dialect: Dialect): string | undefined {
  const { feature, background, rule, scenarioOutline, scenario, examples } = dialect
  const keywords = [...scenarioOutline, ...scenario, ...background, ...examples, ...rule, ...feature]
  if (keywords.some((keyword) => line.startsWith(`${keyword}:`))) return undefined
  const start = /^([^:]*):/.exec(line)?.[1]?.trim().replace(/\s+/g, ' ')
  return (
    keywords.find((keyword) => start?.toLowerCase() === keyword.toLowerCase()) ??
    keywords.find((keyword) => start !== undefined && isSlipOf(start, keyword)) ??
    keywords.find((keyword) => `${line} `.startsWith(`${keyword} `))
  )
}

function isSlipOf(written: string, keyword: string): boolean {
  const [a, b] = [written.toLowerCase().normalize(), keyword.toLowerCase()]
  if (a === b) return true
  if (b.length < 3 || PROSE.has(a)) return false
  const edits = distance(a, b)
  const swapped = edits === 2 && [...a].sort().join() === [...b].sort().join()
  return swapped || edits <= (b.length > 7 ? 2 : b.length > 3 ? 1 : 0)
}
