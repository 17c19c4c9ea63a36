import { BindingError } from '../bindings/errors.js'

/** Expectations, and their matchers, as they are before a matcher is called. */
export const unfinished = new WeakSet<object>()

/** Calling a generator function runs none of it, so nothing in it could fail. */
export function requireRan(result: unknown, subject: string): void {
  if (/Generator\]$/.test(Object.prototype.toString.call(result)))
    throw new BindingError(`${subject} is a generator, so its body never ran. Remove the *, and use async if it waits.`)
}

/** Fails an assertion that has returned `false`, or has not run. */
export function judge(result: unknown, subject: string): void {
  requireRan(result, subject)
  if (unfinished.has(result as object))
    throw new BindingError(
      `${subject} returned an expectThat() that asserts nothing. End it with the call of a matcher.`,
    )
  if (result === false) throw new Error(`${subject} returned false.`)
}
