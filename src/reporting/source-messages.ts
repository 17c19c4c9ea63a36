import { compile } from '@cucumber/gherkin'
import type * as ast from '@cucumber/messages'
import { scenariosOf } from '../gherkin/expand.js'
import type { Heading, Step } from '../gherkin/model.js'
import type { FeatureResult, ScenarioResult } from './run-results.js'

export interface DescribedFeature {
  readonly envelopes: readonly ast.Envelope[]
  /** The pickle of each scenario. An outline with no rows has none. */
  readonly pickles: ReadonlyMap<ScenarioResult, ast.Pickle>
}

/** The source, document and pickles of a feature. */
export function describeFeature(feature: FeatureResult, uri: string, newId: () => string): DescribedFeature {
  const { source, scenarios } = feature
  const document = { ...(source?.document ?? documentOf(feature, newId)), uri }
  const all = compile(document, uri, newId)
  const byScenario = new Map<string | undefined, ast.Pickle[]>()
  for (const pickle of all) {
    const siblings = byScenario.get(pickle.astNodeIds[0])
    if (siblings) siblings.push(pickle)
    else byScenario.set(pickle.astNodeIds[0], [pickle])
  }
  const nodes = document.feature ? scenariosOf(document.feature).map(({ scenario }) => scenario) : []
  const atPosition = new Map(nodes.map((node) => [`${node.location.line}:${node.location.column}`, node]))

  const pickles = new Map<ScenarioResult, ast.Pickle>()
  for (const [index, result] of scenarios.entries()) {
    const { line, column } = result.scenario
    const node = source ? atPosition.get(`${line}:${column}`) : nodes[index]
    const pickle = byScenario.get(node?.id)?.[source ? result.ordinal : 0]
    if (!pickle) continue
    // Placeholders are filled as they were for the run.
    for (const [position, { text }] of stepsOf(result).entries()) Object.assign(pickle.steps[position] ?? {}, { text })
    pickles.set(result, pickle)
  }
  const mediaType = `text/x.cucumber.gherkin+${/\.md$/i.test(uri) ? 'markdown' : 'plain'}` as ast.SourceMediaType
  const envelopes = [
    ...(source ? [{ source: { uri, data: source.text, mediaType } }] : []),
    { gherkinDocument: document },
    ...all.map((pickle) => ({ pickle })),
  ]
  return { envelopes, pickles }
}

function stepsOf({ attempts, scenario }: ScenarioResult): readonly Step[] {
  const lists = attempts.map(({ outcomes }) => outcomes.flatMap(({ step }) => step ?? []))
  return lists.reduce((longest, list) => (list.length > longest.length ? list : longest), [...scenario.steps])
}

const KEYWORD_TYPES = { Given: 'Context', When: 'Action', Then: 'Outcome' }

/** The document that Gherkin would have built, had the feature been a file. Each example row is a scenario of its own. */
function documentOf({ heading, scenarios }: FeatureResult, newId: () => string): ast.GherkinDocument {
  const node = ({ keyword, title, description, tags, line, column }: Heading) => {
    const location = { line, column }
    return {
      location,
      keyword,
      name: title,
      description,
      tags: tags.map((tag) => ({ id: newId(), location, name: `@${tag}` })),
    }
  }
  const stepNode = ({ keyword, type, text, line, column, docString, mediaType, table }: Step): ast.Step => {
    const location = { line, column }
    const rows = table?.map((cells) => ({ id: newId(), location, cells: cells.map((value) => ({ location, value })) }))
    return {
      id: newId(),
      location,
      keyword,
      keywordType: KEYWORD_TYPES[type] as ast.StepKeywordType,
      text,
      docString: docString === undefined ? undefined : { location, content: docString, delimiter: '"""', mediaType },
      dataTable: rows && { location, rows },
    }
  }
  const children = scenarios.map((result) => ({
    scenario: {
      ...node(result.scenario),
      id: newId(),
      name: result.name,
      steps: stepsOf(result).map(stepNode),
      examples: [],
    },
  }))
  return { feature: { ...node(heading), language: 'en', children }, comments: [] }
}
