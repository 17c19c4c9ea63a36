import type { Dialect } from '@cucumber/gherkin'
import type * as ast from '@cucumber/messages'
import { keywordRole } from './dialect.js'
import { MAX_SCENARIOS, tooManyScenarios } from './limits.js'
import type { Heading, Scenario, Step, StepParameter, StepType } from './model.js'
import { fillPlaceholders } from './placeholders.js'
import { SourceError, type SourceText } from './source-error.js'

/** Gherkin's step, with what only YAML can say. */
export interface SourceStep extends ast.Step {
  readonly parameters?: readonly StepParameter[]
}

export interface PlacedScenario {
  readonly scenario: ast.Scenario
  readonly backgrounds: readonly ast.Background[]
  readonly rule?: ast.Rule
}

export function scenariosOf(feature: ast.Feature): PlacedScenario[] {
  const within = (children: readonly ast.FeatureChild[], outer: readonly ast.Background[], rule?: ast.Rule) => {
    const backgrounds = [...outer, ...children.flatMap((child) => child.background ?? [])]
    return children.flatMap((child): PlacedScenario[] => {
      if (child.rule) return within(child.rule.children, backgrounds, child.rule)
      return child.scenario ? [{ scenario: child.scenario, backgrounds, rule }] : []
    })
  }
  return within(feature.children, [])
}

export function headingOf(node: ast.Feature | ast.Rule | ast.Scenario): Heading {
  return {
    keyword: node.keyword ?? '',
    title: node.name,
    description: dedent(node.description),
    tags: tagNames(node.tags),
    ...positionOf(node),
  }
}

/** One scenario for each plain scenario and each example row, in the order of the file. */
export function expandScenarios(feature: ast.Feature, dialect: Dialect, source: SourceText): Scenario[] {
  const rules = feature.children.flatMap((child) => child.rule ?? [])
  const placed = scenariosOf(feature)
  let count = 0
  for (const { scenario } of placed) {
    count += scenario.examples.reduce((rows, block) => rows + block.tableBody.length, 0) || 1
    if (count > MAX_SCENARIOS) throw tooManyScenarios(source.path, scenario.location.line)
  }

  return placed.flatMap(({ scenario, backgrounds, rule }): Scenario[] => {
    const steps = typeSteps([...backgrounds.flatMap((background) => background.steps), ...scenario.steps], dialect)
    const base = { ...headingOf(scenario), rule: rule && rules.indexOf(rule) }
    if (scenario.steps.length === 0) return [{ ...base, steps: [], empty: 'no steps' }]
    if (scenario.examples.length === 0) return [{ ...base, steps }]

    const firstOwn = steps.length - scenario.steps.length
    const rows = scenario.examples.flatMap((block) => {
      const columns = columnsOf(block, source)
      const tags = [...base.tags, ...tagNames(block.tags)]
      return block.tableBody.map((row): Scenario => {
        const values = columns.map((column, index) => [column, row.cells[index]?.value ?? ''] as const)
        const lookup = new Map(values)
        return {
          ...base,
          tags,
          row: { values, block: block.name, ...positionOf(row) },
          steps: steps.map((step, index) => (index < firstOwn ? step : fillPlaceholders(step, lookup))),
        }
      })
    })
    return rows.length > 0 ? rows : [{ ...base, steps: [], empty: 'no example rows' }]
  })
}

function typeSteps(steps: readonly SourceStep[], dialect: Dialect): Step[] {
  let type: StepType = 'Given'
  return steps.map((step) => {
    const role = keywordRole(dialect, step.keyword)
    const conjunction = role === 'And' || role === 'But' ? role : undefined
    if (role !== 'And' && role !== 'But') type = role
    return {
      keyword: step.keyword,
      type,
      conjunction,
      text: step.text,
      ...positionOf(step),
      docString: step.docString?.content,
      mediaType: step.docString?.mediaType,
      table: step.dataTable?.rows.map((row) => row.cells.map((cell) => cell.value)),
      parameters: step.parameters,
    }
  })
}

function columnsOf({ tableHeader }: ast.Examples, source: SourceText): string[] {
  const columns = tableHeader?.cells.map((cell) => cell.value) ?? []
  const repeated = columns.find((column, index) => column !== '' && columns.indexOf(column) !== index)
  if (repeated !== undefined && tableHeader) {
    const message = `The examples have two columns named "${repeated}". Rename one.`
    throw new SourceError(source, [{ ...tableHeader.location, message }])
  }
  return columns
}

function tagNames(tags: readonly ast.Tag[]): string[] {
  return tags.map((tag) => tag.name.slice(1))
}

function positionOf({ location }: { location: ast.Location }) {
  return { line: location.line, column: location.column ?? 1 }
}

export function dedent(text: string): string {
  if (!text) return ''
  const lines = text.split('\n')
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length)
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n')
}
