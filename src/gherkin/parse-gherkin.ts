import { AstBuilder, GherkinClassicTokenMatcher, GherkinInMarkdownTokenMatcher, Parser } from '@cucumber/gherkin'
import type { GherkinDocument } from '@cucumber/messages'
import type { Language } from './dialect.js'
import type { SourceText } from './source-error.js'
import { explainSyntaxError } from './syntax-errors.js'

export interface Syntax {
  readonly language: Language
  /** The line of the `# language:` header, if there is one. */
  readonly headerLine: number | undefined
  readonly markdown: boolean
}

export function parseGherkin(source: SourceText, syntax: Syntax, newId: () => string): GherkinDocument {
  const { language, headerLine, markdown } = syntax
  // Gherkin knows neither regions nor other letter cases, and in Markdown the header would be a heading.
  const lines = headerLine
    ? source.lines.with(headerLine - 1, markdown ? '' : `# language: ${language.name}`)
    : source.lines
  const matcher = markdown ? markdownMatcher(language.name) : new GherkinClassicTokenMatcher(language.name)
  try {
    return new Parser(new AstBuilder(newId), matcher).parse(lines.join('\n'))
  } catch (error) {
    throw explainSyntaxError(error, source, language)
  }
}

function markdownMatcher(dialect: string): GherkinInMarkdownTokenMatcher {
  const matcher = new GherkinInMarkdownTokenMatcher(dialect)
  // Gherkin takes a row for the line under the header if any cell is a dash, and so drops rows of data.
  const isGfmTableSeparator = (cells: readonly { text: string }[]) => cells.every(({ text }) => /^:?-+:?$/.test(text))
  return Object.assign(matcher as object, { isGfmTableSeparator }) as unknown as GherkinInMarkdownTokenMatcher
}
