import { absolutePath } from '../bindings/location.js'
import { findLanguage, type Language } from '../gherkin/dialect.js'
import { dedent, expandScenarios } from '../gherkin/expand.js'
import type { Heading, Position, Scenario, Step } from '../gherkin/model.js'
import { parseGherkin } from '../gherkin/parse-gherkin.js'
import { SourceError } from '../gherkin/source-error.js'
import { tagProblem } from '../gherkin/tags.js'

/** Where a title is written. Its first line is taken to be that of the call. */
export interface Origin extends Position {
  /** From the project root. */
  readonly path: string
}

const ENGLISH = findLanguage('en') as Language
const EXAMPLES = /^\s*(Examples|Scenarios):/
const ARGUMENT = /^\s*(\||"""|```)/

export function misuse({ path, line }: Origin, message: string): Error {
  const error = new SourceError(path, [{ line, message }])
  return Object.assign(error, { stack: `${error.name}: ${error.message}\n    at ${absolutePath(path)}:${line}:1` })
}

/** Splits a title where Gherkin takes over. */
function split(title: string, start: RegExp, origin: Origin): [own: string[], gherkin: string[]] {
  if (typeof title !== 'string') throw misuse(origin, 'The first argument must be a title.')
  const lines = title.split(/\r?\n/)
  const at = lines.findIndex((line, index) => start.test(line) && (index > 0 || start === EXAMPLES))
  return at < 0 ? [lines, []] : [lines.slice(0, at), lines.slice(at)]
}

/** Reads lines that follow a step, with the one parser of Gherkin. They keep their line numbers. */
function parse([own, lines]: [string[], string[]], origin: Origin): Scenario[] {
  const head = ['Feature:', 'Scenario:', '* step']
  const gap = Array<string>(Math.max(origin.line + own.length - 1 - head.length, 0)).fill('')
  const source = { path: origin.path, lines: [...head, ...gap, ...lines] }
  const { feature } = parseGherkin(source, { language: ENGLISH, headerLine: undefined, markdown: false }, () => '')
  const scenarios = feature ? expandScenarios(feature, ENGLISH.dialect, source) : []
  const stray = feature?.children.length !== 1 || feature.children[0]?.scenario?.steps.length !== 1
  if (stray) throw misuse(origin, 'A title cannot hold further steps or scenarios. Give each a call of its own.')
  return scenarios
}

/** The first line is the title, lines that start with `@` hold tags, and the others are the description. */
function headingFrom(lines: readonly string[], keyword: string, origin: Origin): Heading {
  const isTags = (line: string) => /^\s*(@\S+\s*)+$/.test(line)
  const prose = lines.filter((line) => !isTags(line))
  const first = Math.max(
    prose.findIndex((line) => line.trim()),
    0,
  )
  const words = (prose[first] ?? '').trim().split(/(?<=\s)(?=\S)/)
  const length = words.findLastIndex((word) => !/^@\S/.test(word)) + 1
  const tags = [...words.slice(length), ...lines.filter(isTags)].flatMap((text) => text.match(/(?<=@)[^\s@]+/g) ?? [])
  const problem = tags.map(tagProblem).find(Boolean)
  if (problem) throw misuse(origin, problem)
  const description = dedent(prose.slice(first + 1).join('\n')).replace(/^\n+|\n+$/g, '')
  return {
    keyword,
    title: words.slice(0, length).join('').trim(),
    description,
    tags,
    line: origin.line,
    column: origin.column,
  }
}

export function readHeading(title: string, keyword: string, origin: Origin): Heading {
  return headingFrom(split(title, /(?!)/, origin)[0], keyword, origin)
}

/** A scenario for each row of the title's Examples tables. */
export function readOutline(title: string, keyword: string, origin: Origin): Scenario[] {
  const parts = split(title, EXAMPLES, origin)
  const heading = headingFrom(parts[0], keyword, origin)
  const rows = parse(parts, origin).filter(({ row }) => row)
  if (rows.length === 0)
    throw misuse(
      origin,
      'The outline has no rows. End its title with a line "Examples:", and under it a table with a header and at least one row.',
    )
  return rows.map(({ row, tags }) => ({ ...heading, tags: [...heading.tags, ...tags], row, steps: [] }))
}

export type StepText = Pick<Step, 'text' | 'docString' | 'mediaType' | 'table'>

/** A step's text, with the doc string and the table under it. */
export function readStep(title: string, origin: Origin): StepText {
  const parts = split(title, ARGUMENT, origin)
  const { docString, mediaType, table } = (parts[1].length > 0 && parse(parts, origin)[0]?.steps[0]) || {}
  const text = parts[0]
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ')
  return { text, docString, mediaType, table }
}

/** A rule's title is a heading, and may end in a doc string or a table as a step's does. */
export function readRule(title: string, keyword: string, origin: Origin): { heading: Heading; step: StepText } {
  const heading = headingFrom(split(title, ARGUMENT, origin)[0], keyword, origin)
  return { heading, step: { ...readStep(title, origin), text: heading.title } }
}
