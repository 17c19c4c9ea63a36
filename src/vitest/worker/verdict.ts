import type { RunnerTestCase, TestContext } from 'vitest'
import type { Failure } from '../../execution/results.js'
import { type Place, presentFailure } from '../../reporting/present-failure.js'
import type { Settings } from '../settings.js'

/** Ends a test as its scenario ended. The first error is thrown first. */
export function conclude(test: TestContext, failures: readonly Failure[], place: Place, settings: Settings): void {
  const [first] = failures
  if (!first) return
  const excused = ({ status }: Failure) =>
    status === 'skipped' ||
    (settings.missingOrPendingSteps === 'skip' && (status === 'undefined' || status === 'pending'))
  // Skipping would wipe out a failure that Vitest has already recorded.
  if (failures.every(excused) && test.task.result?.state !== 'fail') {
    const [reason] = first.error.message.split('\n')
    test.skip(first.status === 'pending' ? `Pending${reason && `: ${reason}`}` : reason || undefined)
  }
  // Another try cannot write a missing step.
  if (failures.every(({ status }) => status !== 'failed')) {
    Object.assign(test.task, { retry: { count: 0, condition: /(?!)/ } })
  }
  throwAll(failures.filter(({ status }) => status !== 'skipped').map((failure) => presentFailure(failure, place)))
}

/** Whether one of Vitest's own time limits has aborted the test, and not the cancelling of the run. */
export function timedOut({ signal }: TestContext): boolean {
  return signal.aborted && signal.reason?.name !== 'TestRunAbortError'
}

/** Vitest reports each error of an AggregateError by itself. */
export function throwAll(errors: readonly Error[]): void {
  if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors)
}

/** Gives a function that takes over the failures which `expect.soft` has put on the test since it was last called. */
export function softErrorsOf(task: RunnerTestCase): () => readonly Error[] {
  const earlier = task.result?.errors?.length ?? 0
  return () => {
    const { result } = task
    if (!result?.errors || result.errors.length === earlier) return []
    result.state = 'run'
    // The diff is already made, and the values have become text.
    return result.errors.splice(earlier).map((error) => Object.assign(new Error(), error, { showDiff: false }))
  }
}
