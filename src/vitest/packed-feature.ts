// Vite and the worker each keep a feature's module for the whole run, and most of it is steps. So these go as lists.
import type { Feature, Scenario, Step, StepType } from '../gherkin/model.js'

type Extras = Omit<Step, 'keyword' | 'type' | 'text' | 'line' | 'column'>

/** `kind` is an index into the feature's `kinds`. */
type PackedStep = readonly [kind: number, text: string, line: number, extras?: Extras]

export interface PackedFeature extends Omit<Feature, 'scenarios'> {
  readonly kinds: readonly (readonly [
    keyword: string,
    type: StepType,
    column: number,
    conjunction?: Step['conjunction'],
  ])[]
  readonly scenarios: readonly (Omit<Scenario, 'steps'> & { readonly steps: readonly PackedStep[] })[]
}

export function packFeature(feature: Feature): PackedFeature {
  const kinds = new Map<string, number>()
  const pack = ({ keyword, type, column, conjunction, text, line, ...extras }: Step): PackedStep => {
    const key = JSON.stringify(conjunction ? [keyword, type, column, conjunction] : [keyword, type, column])
    const kind = kinds.get(key) ?? kinds.size
    kinds.set(key, kind)
    return Object.values(extras).some((value) => value !== undefined) ? [kind, text, line, extras] : [kind, text, line]
  }
  const scenarios = feature.scenarios.map((scenario) => ({ ...scenario, steps: scenario.steps.map(pack) }))
  return { ...feature, scenarios, kinds: [...kinds.keys()].map((key) => JSON.parse(key)) }
}

export function unpackFeature({ kinds, scenarios, ...feature }: PackedFeature): Feature {
  const unpack = ([kind, text, line, extras]: PackedStep): Step => {
    const [keyword, type, column, conjunction] = kinds[kind] as PackedFeature['kinds'][number]
    const step = { keyword, type, conjunction, text, line, column }
    return extras ? { ...step, ...extras } : step
  }
  return { ...feature, scenarios: scenarios.map((scenario) => ({ ...scenario, steps: scenario.steps.map(unpack) })) }
}
