import { abandon } from '../context/ambient.js'
import { after, now } from './clock.js'

/** A step, hook or disposal that took longer than its time-out. */
export class StepTimeoutError extends Error {
  override readonly name = 'StepTimeoutError'
}

export interface TimeLimit {
  /** 0 for none. */
  readonly milliseconds: number
  /** As in `The step "When I pay"`. */
  readonly subject: () => string
  readonly onTimeout?: (error: Error) => void
  /** Ends the wait early. */
  readonly cancel?: AbortSignal
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** Goes on at once if there is nothing to wait for. */
export function andThen<T>(value: T | PromiseLike<T>, next: (value: T) => unknown): unknown {
  return isPromise(value) ? Promise.resolve(value as PromiseLike<T>).then(next) : next(value as T)
}

/** Calls `work`. The result is a promise only if that of `work` is, so a synchronous step sets no timer. */
export function withinLimit(limit: TimeLimit, work: () => unknown): unknown {
  const { milliseconds, cancel } = limit
  const start = now()
  const timedOut = () => {
    const advice = 'If it needs longer, raise its timeout option, a @timeout:MS tag or stepTimeout.'
    const error = new StepTimeoutError(`${limit.subject()} timed out after ${milliseconds} ms. ${advice}`)
    limit.onTimeout?.(error)
    return error
  }
  // Code that blocks the thread keeps the timer from firing.
  const checked = (value: unknown) => {
    if (milliseconds > 0 && now() - start > milliseconds) throw timedOut()
    return value
  }
  const result = work()
  if (!isPromise(result)) return checked(result)

  const call = Promise.resolve(result)
  let stopTimer: (() => void) | undefined
  let onCancel = () => {}
  return new Promise((resolve, reject) => {
    const giveUp = (reason: unknown) => {
      abandon(call)
      reject(reason)
    }
    onCancel = () => giveUp(cancel?.reason)
    cancel?.addEventListener('abort', onCancel)
    if (milliseconds > 0) stopTimer = after(milliseconds - (now() - start), () => giveUp(timedOut()))
    call.then(resolve, reject)
  })
    .then(checked)
    .finally(() => {
      stopTimer?.()
      cancel?.removeEventListener('abort', onCancel)
    })
}
