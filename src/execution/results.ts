import type { BoundMethod } from '../bindings/bound-method.js'
import { PendingStepError, SkippedError } from '../bindings/errors.js'
import type { Step } from '../gherkin/model.js'
import type { Candidate } from '../matching/matcher.js'
import type { Snippet } from '../matching/snippet.js'
import type { Hook } from './hooks.js'

export type Status = 'passed' | 'skipped' | 'pending' | 'undefined' | 'ambiguous' | 'failed'

/** An attachment as the host has stored it: in a file, or in place as text or Base64. */
export interface Attachment {
  readonly mediaType: string
  readonly fileName?: string
  readonly binary: boolean
  readonly time: number
  body?: string
  path?: string
}

export interface Failure {
  readonly status: Exclude<Status, 'passed'>
  readonly error: Error
  readonly step?: Step
  /** The step's method, if that is where it went wrong. */
  readonly method?: BoundMethod
  readonly hook?: Hook
  /** Set when it is neither a step nor a hook: a disposal, say. */
  readonly during?: string
}

/** What became of one step, hook or disposal. Step and block hooks count towards their step. */
export interface Outcome {
  readonly step?: Step
  readonly hook?: Hook
  readonly during?: string
  status: Status
  /** Milliseconds since 1970. */
  readonly start: number
  duration: number
  readonly failures: Failure[]
  readonly attachments: Attachment[]
  candidates?: readonly Candidate[]
  snippet?: Snippet
}

export function statusOf(error: Error): Failure['status'] {
  return error instanceof PendingStepError ? 'pending' : error instanceof SkippedError ? 'skipped' : 'failed'
}

const SEVERITY: readonly Status[] = ['passed', 'skipped', 'pending', 'undefined', 'ambiguous', 'failed']

export function worse(a: Status, b: Status): Status {
  return SEVERITY.indexOf(b) > SEVERITY.indexOf(a) ? b : a
}

export function record(outcome: Outcome, failure: Failure): void {
  outcome.failures.push(failure)
  outcome.status = worse(outcome.status, failure.status)
}

export function asError(thrown: unknown): Error {
  // Errors of another realm, such as a DOMException under jsdom, are no instances of this one's Error.
  const { message, stack } = Object(thrown)
  if (thrown instanceof Error || (typeof message === 'string' && typeof stack === 'string')) return thrown as Error
  let shown = typeof thrown === 'object' ? Object.prototype.toString.call(thrown) : String(thrown)
  try {
    if (typeof thrown === 'object') shown = JSON.stringify(thrown)
  } catch {
    // It refers to itself; its tag will do.
  }
  return new Error(`Something that is not an Error was thrown: ${shown}`)
}
