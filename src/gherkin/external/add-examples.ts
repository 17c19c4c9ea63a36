import { existsSync, statSync } from 'node:fs'
import { dirname, posix, resolve } from 'node:path'
import type * as ast from '@cucumber/messages'
import type { Language } from '../dialect.js'
import { scenariosOf } from '../expand.js'
import { MAX_SCENARIOS, readWithinLimit, tooManyScenarios } from '../limits.js'
import type { SourceText } from '../source-error.js'
import { type DataFile, type DataSet, sameName } from './data-set.js'
import { type DataFormat, type DataRequest, readDataTags, tagError } from './data-tags.js'

interface Context {
  readonly file: string
  readonly source: SourceText
  readonly language: Language
  readonly culture: string
  readonly newId: () => string
  readonly onDataFile?: (file: string) => void
}

const READERS: Record<DataFormat, (file: DataFile) => Promise<DataSet>> = {
  csv: async (file) => (await import('./csv.js')).readCsv(file),
  json: async (file) => (await import('./json.js')).readJson(file),
  excel: async (file) => (await import('./xlsx.js')).readXlsx(file),
}

/** Gives each scenario under a `@DataSource` tag one more Examples block, holding the source's rows. */
export async function addExternalExamples(feature: ast.Feature, context: Context): Promise<void> {
  let total = 0
  for (const { scenario, rule } of scenariosOf(feature)) {
    const tags = [feature, rule, scenario, ...scenario.examples].flatMap((node) => node?.tags ?? [])
    const request = readDataTags(tags, context.source)
    if (!request) continue
    const own = scenario.examples[0]?.tableHeader?.cells.map((cell) => cell.value)
    const used = own ?? placeholdersOf(scenario)
    const sourceColumn = (name: string) => [...request.fields].find(([key]) => sameName(key, name))?.[1] ?? name
    const data = await load(request, used.map(sourceColumn), context)
    total += data.rows.length
    if (total > MAX_SCENARIOS) throw tooManyScenarios(context.source.path, request.tag.location.line)

    const spelt = (name: string) => used.find((placeholder) => sameName(placeholder, name)) ?? name
    const columns = own ?? [...new Set([...data.columns, ...request.fields.keys()].map(spelt))]
    const indexes = columns.map((name) => {
      const index = data.columns.findIndex((column) => sameName(column, sourceColumn(name)))
      if (index >= 0 || data.rows.length === 0) return index
      throw missingColumn(sourceColumn(name), data, request, context.source)
    })
    const misspelt = used.find((name) => !columns.includes(name) && data.columns.some((c) => loose(c) === loose(name)))
    if (misspelt) throw missingColumn(misspelt, data, request, context.source)

    const { location } = scenario
    const row = (values: readonly string[]): ast.TableRow => ({
      id: context.newId(),
      location,
      cells: values.map((value) => ({ location, value })),
    })
    const block: ast.Examples = {
      id: context.newId(),
      location,
      keyword: context.language.dialect.examples[0] ?? '',
      name: '',
      description: '',
      tags: [],
      tableHeader: row(columns),
      tableBody: data.rows.map((cells) => row(indexes.map((index) => cells[index] ?? ''))),
    }
    scenario.examples = [...scenario.examples, block]
  }
}

function load(request: DataRequest, wanted: readonly string[], context: Context): Promise<DataSet> {
  const file = resolve(dirname(context.file), request.path)
  const path = posix.join(posix.dirname(context.source.path), request.path)
  context.onDataFile?.(file)
  if (!existsSync(file) || !statSync(file).isFile()) {
    const message = `The data file ${path} does not exist. Its path starts at the feature file's folder.`
    throw tagError(context.source, request.tag, message)
  }
  const { culture, language } = context
  const bytes = readWithinLimit(file, path)
  return READERS[request.format]({ bytes, path, dataSet: request.dataSet, wanted, culture, language: language.tag })
}

function missingColumn(name: string, data: DataSet, request: DataRequest, source: SourceText): Error {
  const advice = 'Rename one, or map them with @DataField:placeholder=column.'
  return tagError(
    source,
    request.tag,
    `${request.path} has no column "${name}". It has: ${data.columns.join(', ')}. ${advice}`,
  )
}

function placeholdersOf(scenario: ast.Scenario): string[] {
  const texts = scenario.steps.flatMap(({ text, docString, dataTable }) => [
    text,
    docString?.content ?? '',
    ...(dataTable?.rows.flatMap((row) => row.cells.map((cell) => cell.value)) ?? []),
  ])
  return [...new Set(texts.flatMap((text) => [...text.matchAll(/<([^<>]+)>/g)].map(([, name = '']) => name.trim())))]
}

function loose(name: string): string {
  return name
    .normalize()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
}
