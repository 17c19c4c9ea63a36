import { type BoundMethod, methodName } from '../bindings/bound-method.js'
import { relativePath } from '../bindings/location.js'
import { combinedTags, type Feature, type Step } from '../gherkin/model.js'
import { meaningFor } from '../gherkin/tags.js'
import { stepLine } from '../matching/match-errors.js'
import type { Match } from '../matching/matcher.js'
import { type ScopeTarget, scopeTargetOf } from '../matching/scope.js'
import type { Library } from './library.js'
import { StepBinder } from './step-binder.js'

type StepState = 'bound' | 'undefined' | 'ambiguous' | 'invalid'

export interface Problem {
  readonly kind: Exclude<StepState, 'bound'> | 'binding' | 'parse'
  /** From the project root. */
  readonly file: string
  readonly line: number
  readonly message: string
}

export interface DefinitionUse {
  readonly keyword: string
  readonly pattern: string
  readonly method: string
  readonly file: string
  readonly line: number
  /** How many steps it serves, counted for each scenario and example row. */
  uses: number
}

/** How some features and a library fit each other. */
export interface Inspection {
  readonly steps: Record<StepState | 'total', number>
  readonly definitions: readonly DefinitionUse[]
  readonly problems: readonly Problem[]
}

export interface InspectionOptions {
  readonly bindingCulture?: string
  /** The steps of a scenario that would not run are counted, and are no problem. */
  readonly selects: (tags: readonly string[]) => boolean
}

export function noSteps(): Inspection['steps'] {
  return { total: 0, bound: 0, undefined: 0, ambiguous: 0, invalid: 0 }
}

/** Matches every step as a run would, and calls none of the user's code. */
export function inspect(library: Library, features: readonly Feature[], options: InspectionOptions): Inspection {
  const place = ({ location }: Pick<BoundMethod, 'location'>) => ({ ...location, file: relativePath(location.file) })
  const definitions = new Map(
    library.matcher.definitions.map((definition) => {
      const { keyword, pattern, method } = definition
      return [definition, { keyword, pattern: pattern.source, method: methodName(method), ...place(method), uses: 0 }]
    }),
  )
  const steps = noSteps()
  const problems = new Map<string, Problem>()
  const binders = new Map<string, StepBinder>()

  for (const feature of features) {
    const culture = options.bindingCulture ?? feature.language
    const binder = binders.get(culture) ?? new StepBinder(library, culture, () => {})
    binders.set(culture, binder)
    for (const scenario of feature.scenarios) {
      const target = scopeTargetOf(feature, scenario)
      const runs = !meaningFor(feature, scenario).ignore && options.selects(combinedTags(feature, scenario))
      const report = (kind: Problem['kind'], line: number, subject: string, message: () => string) => {
        const key = `${kind} ${feature.path}:${line} ${subject}`
        if (runs && !problems.has(key)) problems.set(key, { kind, file: feature.path, line, message: message() })
      }
      if (scenario.problem)
        report('parse', scenario.line, '', () =>
          String(scenario.problem).replace(`${feature.path}:${scenario.line}: `, ''),
        )
      for (const step of scenario.steps) {
        const match = binder.match(step, target)
        for (const { definition } of match.candidates) (definitions.get(definition) as DefinitionUse).uses++
        const fault = faultOf(binder, step, target, match)
        steps.total++
        steps[fault?.kind ?? 'bound']++
        if (fault) report(fault.kind, step.line, step.text, fault.message)
      }
    }
  }
  const ofBindings = library.problems.map(
    (problem): Problem => ({ kind: 'binding', ...place(problem), message: problem.message }),
  )
  return { steps, definitions: [...definitions.values()], problems: [...ofBindings, ...problems.values()] }
}

function faultOf(binder: StepBinder, step: Step, target: ScopeTarget, match: Match) {
  if (match.kind !== 'found') return { kind: match.kind, message: () => binder.mismatch(step, target, match).message }
  try {
    binder.plan(step, match.candidates[0])
    return undefined
  } catch (error) {
    const { message } = error as Error
    const named = message.includes(stepLine(step)) ? message : `${message}\nin the step: ${stepLine(step)}`
    return { kind: 'invalid' as const, message: () => named }
  }
}
