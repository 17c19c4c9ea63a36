import { PendingStepError } from 'stepbind'

export class ArgumentException extends Error {
  constructor(
    message = 'Value does not fall within the expected range.',
    readonly paramName?: string,
  ) {
    super(paramName ? `${message} (Parameter '${paramName}')` : message)
  }
}

export class ArgumentNullException extends ArgumentException {
  constructor(paramName?: string, message = 'Value cannot be null.') {
    super(message, paramName)
  }
}

export class ArgumentOutOfRangeException extends ArgumentException {
  constructor(paramName?: string, message = 'Specified argument was out of the range of valid values.') {
    super(message, paramName)
  }
}

export class ApplicationException extends Error {}

export class DivideByZeroException extends Error {}

export class FormatException extends Error {}

export class IndexOutOfRangeException extends Error {}

export class InvalidCastException extends Error {}

export class InvalidOperationException extends Error {}

export class KeyNotFoundException extends Error {}

export class NotImplementedException extends Error {}

export class NotSupportedException extends Error {}

export class OverflowException extends Error {}

export class TimeoutException extends Error {}

export class UnauthorizedAccessException extends Error {}

/** A `throw` where an expression is needed. */
export function raise(error: Error): never {
  throw error
}

/** What a `catch` may handle. Code that is not ported yet must never count as an error that was expected. */
export function caught(error: unknown): Error {
  if (error instanceof PendingStepError || (error as Error).name === 'SkippedError') throw error
  return error as Error
}

/** NUnit fails a test for an assertion even if its error is caught. */
export function caughtUnlessAsserted(error: unknown): Error {
  return (error as Error).name === 'AssertionError' ? raise(error as Error) : caught(error)
}

export function throwIfNull(value: unknown, name: string): void {
  if (value === undefined) throw new ArgumentNullException(name)
}
