import { isDeepStrictEqual } from 'node:util'
import { expect } from 'vitest'
import { caught } from './errors.js'
import type { Class } from './objects.js'

// Integer arithmetic in JavaScript can give -0, which C# does not tell from 0.
expect.addEqualityTesters([(a, b) => (a === 0 && b === 0 ? true : undefined)])

/** Asserts that the action throws this error, or one derived from it, and gives it. */
export function throws<T>(type: Class<T>, action: () => unknown): T {
  let thrown: unknown
  try {
    action()
  } catch (error) {
    thrown = caught(error)
  }
  expect(thrown, 'the error that was thrown').toBeInstanceOf(type)
  return thrown as T
}

export async function rejects<T>(type: Class<T>, action: () => Promise<unknown>): Promise<T> {
  const thrown = await (async () => void (await action()))().catch(caught)
  expect(thrown, 'the error that was thrown').toBeInstanceOf(type)
  return thrown as T
}

/** Asserts that the value is of this very class, and not of one derived from it. */
export function exactly<T>(type: Class<T>, value: unknown): T {
  expect((value as object | undefined)?.constructor).toBe(type)
  return value as T
}

/** The wildcards of FluentAssertions: `*` and `?`, in any letter case. */
export function wildcard(pattern: string, flags = 'i'): RegExp {
  const escaped = pattern.replace(/[\\^$.+()[\]{}|]/g, '\\$&')
  return new RegExp(`^${escaped.replaceAll('*', '.*').replaceAll('?', '.')}$`, `s${flags}`)
}

export function instance<T>(type: Class<T>, value: unknown): T {
  expect(value).toBeInstanceOf(type)
  return value as T
}

/** The items, with those that equal an expected one in its place, so that the order does not count. */
export function inOrderOf<T>(items: readonly T[], expected: readonly unknown[]): T[] {
  const rest = [...items]
  const found = expected.flatMap((wanted) => {
    const position = rest.findIndex((each) => each === wanted || isDeepStrictEqual(each, wanted))
    return position < 0 ? [] : rest.splice(position, 1)
  })
  return [...found, ...rest]
}

export function throwsExactly<T>(type: Class<T>, action: () => unknown): T {
  return exactly(type, throws(type, action))
}

export async function rejectsExactly<T>(type: Class<T>, action: () => Promise<unknown>): Promise<T> {
  return exactly(type, await rejects(type, action))
}

export function errorOf(action: () => unknown): Error | undefined {
  try {
    action()
    return undefined
  } catch (error) {
    return caught(error)
  }
}

export function equal(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(a, b)
}
