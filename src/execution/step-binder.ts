import { typeFrom } from '../bindings/declared-type.js'
import { Refusal } from '../conversion/conversion-error.js'
import { Converter, type Plan, refusalIn } from '../conversion/converter.js'
import { parseValue } from '../conversion/parse-value.js'
import type { Step } from '../gherkin/model.js'
import { ambiguousStep, undefinedStep, wrongParameterCount } from '../matching/match-errors.js'
import type { Accepts, Candidate, Match } from '../matching/matcher.js'
import { nearMisses } from '../matching/near-misses.js'
import type { ScopeTarget } from '../matching/scope.js'
import { type Snippet, snippetFor } from '../matching/snippet.js'
import { fitsCount, parameterAt } from '../matching/step-arguments.js'
import { DataTable } from '../tables/data-table.js'
import type { Library } from './library.js'

/** Finds the method for a step and plans its arguments, in one culture. It calls none of the user's code. */
export class StepBinder {
  readonly #converter: Converter
  readonly #accepts: Accepts = (argument, { type, name }) =>
    this.#converter.plan(argument, type, name).kind !== 'refused'

  constructor(
    private readonly library: Library,
    readonly culture: string,
    warn: (message: string) => void,
  ) {
    this.#converter = new Converter({ transformations: library.transformations, culture, table: DataTable, warn })
  }

  match(step: Step, target: ScopeTarget): Match {
    return this.library.matcher.match(step, target, this.#accepts)
  }

  /** The error for a step that matched no definition, or several. */
  mismatch(step: Step, target: ScopeTarget, match: Match): Error {
    if (match.kind === 'ambiguous') return ambiguousStep(step, match.candidates, match.fitting)
    return undefinedStep(step, nearMisses(step, target, this.library.matcher.definitions), this.snippet(step))
  }

  snippet(step: Step): Snippet {
    return snippetFor(step, (text, type) => !(parseValue(text, typeFrom(type), this.culture) instanceof Refusal))
  }

  /** Throws if the arguments do not fit the parameters. */
  plan(step: Step, candidate: Candidate): Plan[] {
    const { parameters } = candidate.definition
    if (!fitsCount(parameters, candidate.args.length)) throw wrongParameterCount(step, candidate)
    return candidate.args.map((argument, index) => {
      const { type, name } = parameterAt(parameters, index)
      const plan = this.#converter.plan(argument, type, name)
      const refusal = refusalIn(plan)
      if (refusal) throw refusal
      return plan
    })
  }
}
