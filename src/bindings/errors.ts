/** A binding that cannot work as written, or that does not fit the step it matched. */
export class BindingError extends Error {
  override readonly name: string = 'BindingError'
}

/**
 * Thrown by a step that is not written yet. Later steps do not run, and the scenario fails
 * or is skipped as the `missingOrPendingSteps` option says.
 */
export class PendingStepError extends Error {
  override readonly name: string = 'PendingStepError'
}

export class SkippedError extends Error {
  override readonly name = 'SkippedError'
}
