import type * as ast from '@cucumber/messages'
import { decodeText } from './decode.js'
import { findLanguage, findLanguageHeader, type Language } from './dialect.js'
import { expandScenarios, headingOf, scenariosOf } from './expand.js'
import { readWithinLimit } from './limits.js'
import { findLostLines, type LostLine } from './lost-lines.js'
import type { Feature, Scenario } from './model.js'
import { parseGherkin } from './parse-gherkin.js'
import { describeProblem, SourceError, type SourceText } from './source-error.js'
import { findStrayPlaceholders } from './stray-placeholders.js'
import { tagProblem } from './tags.js'

export interface ReadOptions {
  /** The file's path from the project root. */
  readonly path: string
  readonly language: { readonly feature: string; readonly binding?: string }
  /** Told of each data file before it is read, so that it can be watched even if it is missing or broken. */
  readonly onDataFile?: (file: string) => void
}

export interface FeatureSource {
  readonly feature: Feature
  readonly document: ast.GherkinDocument
  readonly text: string
}

/** Reads a Gherkin, Markdown or YAML feature file, with the external examples it names. */
export async function readFeature(file: string, options: ReadOptions): Promise<FeatureSource> {
  const { path } = options
  const text = decodeText(
    readWithinLimit(file, path),
    path,
    (raw) => findLanguageHeader(raw.split(/[\r\n]/))?.given ?? options.language.feature,
  )
  const source = { path, lines: text.split('\n') }
  const header = findLanguageHeader(source.lines)
  const language = languageOf(header ?? { line: 1, given: options.language.feature }, source, text)

  let id = 0
  const newId = () => `${path}#${id++}`
  const yaml = /\.ya?ml$/i.test(path)
  const markdown = /\.md$/i.test(path)
  const document = yaml
    ? (await import('./parse-yaml.js')).parseYaml(source, language, newId)
    : parseGherkin(source, { language, headerLine: header?.line, markdown }, newId)
  if (!document.feature) return { feature: emptyFeature(path, language), document, text }

  checkTags(document.feature, source)
  if (/@?Data(Source|Format|Set|Field)/i.test(text)) {
    const { addExternalExamples } = await import('./external/add-examples.js')
    const culture = options.language.binding ?? language.tag
    await addExternalExamples(document.feature, { ...options, file, source, language, culture, newId })
  }
  const lost = yaml ? [] : findLostLines(document.feature, source.lines, language.dialect, markdown)
  const feature: Feature = {
    ...headingOf(document.feature),
    path,
    language: language.tag,
    rules: document.feature.children.flatMap((child) => (child.rule ? headingOf(child.rule) : [])),
    scenarios: failLostScenarios(expandScenarios(document.feature, language.dialect, source), lost, source),
    warnings: [...lost, ...findStrayPlaceholders(document.feature, language.dialect.scenarioOutline)].map((problem) =>
      describeProblem(source, problem),
    ),
  }
  return { feature, document, text }
}

function languageOf({ line, given }: { line: number; given: string }, source: SourceText, text: string): Language {
  const language = findLanguage(given, text)
  if (language) return language
  const message = `Gherkin has no language "${given}". Give a code such as en, de-AT or pt-BR.`
  throw new SourceError(source, [{ line, column: 1, message }])
}

function checkTags(feature: ast.Feature, source: SourceText): void {
  const tagged = scenariosOf(feature).flatMap(({ scenario, rule }) => [rule, scenario, ...scenario.examples])
  for (const { name, location } of [feature, ...tagged].flatMap((node) => node?.tags ?? [])) {
    const message = tagProblem(name.slice(1))
    if (message) throw new SourceError(source, [{ ...location, message }])
  }
}

/** A slip that leaves nothing to run must not pass for an empty scenario, nor hide a whole one. */
function failLostScenarios(scenarios: Scenario[], lost: readonly LostLine[], source: SourceText): Scenario[] {
  if (lost.length === 0) return scenarios
  const failed = scenarios.map((scenario) => {
    const own = scenario.empty === 'no steps' ? lost.filter(({ owner }) => owner === scenario.line) : []
    if (own.length === 0) return scenario
    const causes = own.map((line) => describeProblem(source, line))
    return { ...scenario, problem: ['The scenario has no steps.', ...causes].join('\n') }
  })
  const swallowed = lost.flatMap((line): Scenario[] => {
    if (line.swallowedTitle === undefined) return []
    const heading = { keyword: '', title: line.swallowedTitle, description: '', tags: [], line: line.line, column: 1 }
    return [{ ...heading, steps: [], empty: 'no steps', problem: describeProblem(source, line) }]
  })
  return [...swallowed, ...failed]
}

function emptyFeature(path: string, { tag }: Language): Feature {
  const heading = { keyword: '', title: '', description: '', tags: [], line: 1, column: 1 }
  return { ...heading, path, language: tag, rules: [], scenarios: [], warnings: [] }
}
