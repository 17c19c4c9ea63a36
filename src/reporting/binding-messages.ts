import type * as ast from '@cucumber/messages'
import type { HookEvent } from '../bindings/declarations.js'
import type { Catalog, CatalogEntry, OutcomeRecord } from './records.js'

/** The protocol has no feature or block hooks, so each goes under the nearest kind it has. */
const HOOK_TYPES: Readonly<Record<string, string>> = {
  TestRun: 'TEST_RUN',
  Feature: 'TEST_RUN',
  Scenario: 'TEST_CASE',
  ScenarioBlock: 'TEST_STEP',
  Step: 'TEST_STEP',
}

export interface DescribedBindings {
  readonly envelopes: readonly ast.Envelope[]
  /** The id of each key of the catalogs, and of each `during`. */
  readonly ids: ReadonlyMap<string, string>
}

/** Definitions, hooks and parameter types, each once. Disposals and the like among `outcomes` become hooks too. */
export function describeBindings(
  catalogs: readonly Catalog[],
  outcomes: Iterable<OutcomeRecord>,
  newId: () => string,
): DescribedBindings {
  const entries = [
    ...new Map(catalogs.flatMap((catalog) => catalog.entries).map((entry) => [entry.key, entry])).values(),
  ]
  entries.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1))
  const ids = new Map(entries.map(({ key }) => [key, newId()]))
  const envelopes = entries.map((entry) => envelopeOf(entry, ids.get(entry.key) as string))

  const missing = new Map(
    catalogs.flatMap((catalog) => catalog.undefinedPlaceholders).map((each) => [each.name + each.expression, each]),
  )
  for (const undefinedParameterType of missing.values()) envelopes.push({ undefinedParameterType })
  for (const outcome of outcomes) {
    const name = hookKeyOf(outcome)
    if (outcome.step || ids.has(name)) continue
    const id = newId()
    ids.set(name, id)
    envelopes.push({ hook: { id, name, sourceReference: {}, type: 'AFTER_TEST_CASE' as ast.HookType } })
  }
  return { envelopes, ids }
}

export function hookKeyOf({ hook, during }: OutcomeRecord): string {
  return hook ?? during ?? ''
}

function envelopeOf(entry: CatalogEntry, id: string): ast.Envelope {
  const sourceReference = { uri: entry.file, location: { line: entry.line } }
  if (entry.kind === 'step') {
    const type = (entry.regex ? 'REGULAR_EXPRESSION' : 'CUCUMBER_EXPRESSION') as ast.StepDefinitionPatternType
    return { stepDefinition: { id, pattern: { type, source: entry.pattern }, sourceReference } }
  }
  if (entry.kind === 'hook') {
    const name = entry.name ?? (/Feature|Block/.test(entry.event) ? `${entry.event}: ${entry.method}` : undefined)
    return { hook: { id, type: hookType(entry.event), name, tagExpression: entry.tags, sourceReference } }
  }
  const { name, pattern } = entry
  return {
    parameterType: {
      id,
      name,
      regularExpressions: [pattern],
      preferForRegularExpressionMatch: false,
      useForSnippets: true,
      sourceReference,
    },
  }
}

function hookType(event: HookEvent): ast.HookType {
  const [, side = '', subject = ''] = /(Before|After)(.*)/.exec(event) ?? []
  return `${side.toUpperCase()}_${HOOK_TYPES[subject]}` as ast.HookType
}
