import type { Parameter } from '../bindings/signature.js'
import type { Step } from '../gherkin/model.js'
import { capture } from './pattern.js'
import type { ScopeTarget } from './scope.js'
import { fitsCount, parameterAt, type RawArgument, stepArguments } from './step-arguments.js'
import { type StepDefinition, servesKeyword } from './step-definition.js'
import { WordIndex } from './word-index.js'

export interface Candidate {
  readonly definition: StepDefinition
  readonly args: readonly RawArgument[]
  readonly rank: number
}

export type Match =
  /** The arguments may still not fit: that is the step's failure, not a reason to call it undefined. */
  | { readonly kind: 'found'; readonly candidates: readonly [Candidate] }
  | { readonly kind: 'ambiguous'; readonly candidates: readonly Candidate[]; readonly fitting: boolean }
  | { readonly kind: 'undefined'; readonly candidates: readonly [] }

export type Accepts = (argument: RawArgument, parameter: Parameter) => boolean

const UNDEFINED: Match = { kind: 'undefined', candidates: [] }

export class Matcher {
  readonly #index: WordIndex<StepDefinition>

  constructor(readonly definitions: readonly StepDefinition[]) {
    this.#index = new WordIndex(definitions)
  }

  match(step: Step, target: ScopeTarget, accepts: Accepts): Match {
    const hits: Candidate[] = []
    for (const definition of this.#index.candidates(step.text)) {
      const captures = servesKeyword(definition, step) && capture(definition.pattern, step.text)
      if (captures) {
        hits.push({ definition, args: stepArguments(definition, captures, step), rank: definition.scopeRank(target) })
      }
    }
    const inScope = ({ rank }: Candidate) => rank >= 0
    const [only] = hits
    if (hits.length <= 1) return only && inScope(only) ? { kind: 'found', candidates: [only] } : UNDEFINED

    const fitting = hits.filter(
      ({ definition: { parameters }, args }) =>
        fitsCount(parameters, args.length) && args.every((arg, index) => accepts(arg, parameterAt(parameters, index))),
    )
    // If only a definition out of scope fits, the step is undefined, whatever else has its text.
    return fitting.length > 0 ? choose(fitting.filter(inScope), true) : choose(hits.filter(inScope), false)
  }
}

function choose(candidates: readonly Candidate[], fitting: boolean): Match {
  const top = candidates.reduce((best, { rank }) => Math.max(best, rank), 0)
  const best = candidates.filter(({ rank }) => rank === top)
  // Several patterns on one method are one candidate.
  const distinct = best.filter(
    ({ definition }, index) => best.findIndex((other) => other.definition.method === definition.method) === index,
  )
  if (distinct.length > 1) return { kind: 'ambiguous', candidates: distinct, fitting }
  return distinct[0] ? { kind: 'found', candidates: [distinct[0]] } : UNDEFINED
}
