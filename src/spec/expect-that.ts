import { type Assertion, expect } from 'vitest'
import { isPromise } from '../execution/time-limit.js'
import { unfinished } from './judge.js'

type Item<T> = T extends Iterable<infer Each> ? Each : never
type Test<T> = (item: Item<T>) => unknown

/** Matchers that count the items of any iterable. `description` names the items that pass the test. */
export interface CountingMatchers<T> {
  toBeEmpty(): void
  toHaveCount(count: number): void
  toHaveAtLeast(count: number): void
  toHaveNoMoreThan(count: number): void
  toContainMatch(test: Test<T>, description?: string): void
  toHaveCountMatching(count: number, test: Test<T>, description?: string): void
  toHaveFewerThanCountMatching(count: number, test: Test<T>, description?: string): void
  toHaveMoreThanCountMatching(count: number, test: Test<T>, description?: string): void
}

/** Vitest's matchers and the counting ones, with words for the failure's message. */
export type Expectation<T> = {
  /** Says why it should hold. */
  because(reason: string): Expectation<T>
  /** Says where to look if it does not. */
  hint(text: string): Expectation<T>
  readonly not: CountingMatchers<T>
} & CountingMatchers<T> &
  Assertion<T>

interface Words {
  readonly subject?: string
  readonly reason?: string
  readonly hint?: string
}

/** Each with the matcher that judges the count, and the count if the user gives none. */
const COUNTING: Readonly<
  Record<
    keyof CountingMatchers<unknown>,
    readonly [matcher: 'toBe' | `toBe${'Greater' | 'Less'}Than${'' | 'OrEqual'}`, count?: number]
  >
> = {
  toBeEmpty: ['toBe', 0],
  toHaveCount: ['toBe'],
  toHaveAtLeast: ['toBeGreaterThanOrEqual'],
  toHaveNoMoreThan: ['toBeLessThanOrEqual'],
  toContainMatch: ['toBeGreaterThan', 0],
  toHaveCountMatching: ['toBe'],
  toHaveFewerThanCountMatching: ['toBeLessThan'],
  toHaveMoreThanCountMatching: ['toBeGreaterThan'],
}

/**
 * Vitest's `expect`, with a subject, a reason and a hint in the failure's message.
 *
 * @example
 * ```ts
 * expectThat(order.lines, 'the order').because('gifts count too').toHaveCount(3)
 * ```
 */
export function expectThat<T>(value: T, subject?: string): Expectation<T> {
  return expectation(value, { subject }, false) as Expectation<T>
}

function expectation(value: unknown, words: Words, negated: boolean): object {
  const assertion = (actual: unknown, subject = words.subject) => {
    const message = [subject, words.reason && `because ${words.reason}`, words.hint && `(${words.hint})`]
      .filter(Boolean)
      .join(' ')
    const plain = expect(actual, message || undefined)
    return negated ? plain.not : plain
  }
  const counting = (name: keyof typeof COUNTING, args: unknown[]) => {
    const [matcher, fixed] = COUNTING[name]
    const [count, test, description] = (fixed === undefined ? args : [fixed, ...args]) as [
      number,
      Test<unknown[]>?,
      string?,
    ]
    if (typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] !== 'function')
      throw new TypeError(
        `${name} counts the items of an array, a set or the like, and ${words.subject ?? 'the value'} is ${String(value)}.`,
      )
    if (typeof count !== 'number' || (name.includes('Match') && typeof test !== 'function'))
      throw new TypeError(
        `${name} takes ${[fixed === undefined && 'a count', name.includes('Match') && 'a function'].filter(Boolean).join(' and ')}.`,
      )
    const items = [...(value as Iterable<unknown>)].filter((item) => !test || settled(test(item), name))
    const counted = description ?? (test ? 'matching items' : 'items')
    assertion(items.length, `the number of ${counted}${words.subject ? ` in ${words.subject}` : ''}`)[matcher](count)
  }
  const proxy: object = new Proxy(
    {},
    {
      get(_, name) {
        if (name === 'then' || typeof name === 'symbol') return undefined
        if (name === 'because') return (reason: string) => expectation(value, { ...words, reason }, negated)
        if (name === 'hint') return (hint: string) => expectation(value, { ...words, hint }, negated)
        if (name === 'not') return expectation(value, words, !negated)
        if (Object.hasOwn(COUNTING, name))
          return marked((...args: unknown[]) => counting(name as keyof typeof COUNTING, args))
        const target = assertion(value)
        const member = Reflect.get(target, name)
        return typeof member === 'function' && name.startsWith('to') && name !== 'to'
          ? marked((...args: unknown[]) => Reflect.apply(member, target, args))
          : member
      },
    },
  )
  return marked(proxy)
}

function marked<T extends object>(value: T): T {
  unfinished.add(value)
  return value
}

/** A promise would count as a match, whatever it gave. */
function settled(result: unknown, matcher: string): unknown {
  if (isPromise(result))
    throw new TypeError(`The function given to ${matcher} must not be async. Await the values first.`)
  return result
}
