import { type Language, stepKeywords } from './dialect.js'
import { lookalikeHeading, lookalikeStep } from './lookalikes.js'
import { SourceError, type SourceProblem, type SourceText } from './source-error.js'

interface GherkinError extends Error {
  readonly errors?: readonly GherkinError[]
  readonly location?: { readonly line: number; readonly column?: number }
}

/** Restates Gherkin's first complaint, which lists token names, as what to change. Later ones follow from it. */
export function explainSyntaxError(thrown: unknown, source: SourceText, language: Language): unknown {
  const error = (thrown as GherkinError).errors?.[0] ?? (thrown as GherkinError)
  if (!error.location) return thrown
  return new SourceError(source, [explain(error.message, error.location, source.lines, language)])
}

function explain(
  complaint: string,
  at: { line: number; column?: number },
  lines: readonly string[],
  { dialect, tag }: Language,
): SourceProblem {
  const text = lines[at.line - 1]?.trim() ?? ''
  const problem = (message: string, line = at.line): SourceProblem => ({
    line,
    column: line === at.line && at.column ? at.column : (lines[line - 1] ?? '').search(/\S/) + 1,
    message,
  })
  const before = lines.findLastIndex((line, index) => index < at.line - 1 && !/^\s*(#|$)/.test(line))
  const afterTag = lines[before]?.trim().startsWith('@') === true
  const isStep = stepKeywords(dialect).some((keyword) => text.startsWith(keyword))
  const atEnd = complaint.includes('unexpected end of file')

  if (complaint.includes('inconsistent cell count')) {
    return problem(
      'This row has a different number of cells than the first row of its table. Add or remove cells, end the row with |, and write a | inside a cell as \\|.',
    )
  }
  if (complaint.includes('may not contain whitespace')) {
    return problem('A tag cannot hold white space. Join the words with - or _, or start each with @.')
  }
  if (atEnd && complaint.includes('#DocStringSeparator, #Other')) {
    const opening = lines.findLastIndex((line) => /^\s*("""|```)/.test(line)) + 1
    return problem('This doc string is never closed. End it with the same three marks on a line of their own.', opening)
  }
  if (atEnd && afterTag) {
    return problem('Nothing follows this tag. Remove it, or put it above a scenario.', before + 1)
  }
  if (afterTag && isStep) {
    return problem('A step cannot have a tag. Move the tag above the scenario, or remove it.', before + 1)
  }
  const heading = lookalikeHeading(text, dialect)
  if (heading) return problem(`This line is not understood. Did you mean "${heading}:"?`)
  if (complaint.includes('#FeatureLine')) {
    return problem(
      `The file must start with "${dialect.feature[0]}:" (its language is ${tag}). For another language, add a first line such as "# language: de", or set the language.feature option.`,
    )
  }
  if (afterTag) {
    return problem('A tag must stand above a feature, rule, scenario or examples. Move or remove it.', before + 1)
  }
  const keyword = isStep ? undefined : lookalikeStep(text, dialect)
  if (keyword) return problem(`This line is not a step. Did you mean "${keyword}" and a plain space?`)
  const expected = complaint.match(/#\w+/g)?.flatMap((token) => TOKENS[token] ?? []) ?? []
  return problem(`This line cannot stand here. Expected ${expected.join(', ')}, or a comment starting with #.`)
}

const TOKENS: Readonly<Record<string, string>> = {
  '#StepLine': 'a step',
  '#TableRow': 'a table row',
  '#DocStringSeparator': 'a doc string',
  '#ExamplesLine': 'examples',
  '#ScenarioLine': 'a scenario',
  '#BackgroundLine': 'a background',
  '#RuleLine': 'a rule',
  '#TagLine': 'a tag',
}
