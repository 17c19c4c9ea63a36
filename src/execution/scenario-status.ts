import { BindingError } from '../bindings/errors.js'
import type { ScenarioExecutionStatus } from '../context/contexts.js'
import type { Failure } from './results.js'

const RANKS: readonly ScenarioExecutionStatus[] = [
  'OK',
  'Skipped',
  'StepDefinitionPending',
  'UndefinedStep',
  'BindingError',
  'TestError',
]

export function executionStatusOf({ status, error }: Failure): ScenarioExecutionStatus {
  if (status === 'skipped') return 'Skipped'
  if (status === 'pending') return 'StepDefinitionPending'
  if (status === 'undefined') return 'UndefinedStep'
  return error instanceof BindingError ? 'BindingError' : 'TestError'
}

/** A scenario's status and error, which a later failure replaces only if it is of a graver kind. */
export class ScenarioStatus {
  status: ScenarioExecutionStatus = 'OK'
  error: Error | undefined

  note(failure: Failure): void {
    const status = executionStatusOf(failure)
    if (RANKS.indexOf(status) <= RANKS.indexOf(this.status)) return
    // A hook that fails after a step has failed leaves the step's error in place.
    const keepsError = status === 'UndefinedStep' || this.status === 'BindingError'
    this.status = status
    if (!keepsError) this.error = failure.error
  }
}
