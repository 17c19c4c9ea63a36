import * as vitest from 'vitest'
import { type ChainContext, type ChainResult, type Link, runChain } from './chain-run.js'
import { originOf } from './host.js'
import { judge } from './judge.js'
import { currentPlay } from './play.js'
import { runningTest } from './running-test.js'
import { misuse, type Origin } from './titles.js'

// biome-ignore lint/suspicious/noConfusingVoidType: it is the result of a function that returns nothing
type Nothing = void | undefined

/** A step that returns nothing passes on the value that it was given. */
type Next<T, R> = 0 extends 1 & R
  ? R
  : [Awaited<R>] extends [never]
    ? T
    : [Awaited<R>] extends [Nothing]
      ? T
      : Awaited<R>

type Unmixed<R> = 0 extends 1 & R
  ? unknown
  : [Awaited<R>] extends [Nothing]
    ? unknown
    : unknown extends Awaited<R>
      ? unknown
      : undefined extends Awaited<R>
        ? { readonly 'stepbind: undefined passes on the previous value, so return null for "none"': never }
        : unknown

/** A step that makes the next value. Its title may be left out. */
export interface Transforming<T> {
  <R>(title: string, body: ((value: T, ctx: ChainContext) => R) & Unmixed<R>): Chain<Next<T, R>>
  <R>(body: ((value: T, ctx: ChainContext) => R) & Unmixed<R>): Chain<Next<T, R>>
}

/** A step that asserts, or returns `false` to fail. Its title may be left out. */
export interface Asserting<T> {
  (title: string, body: (value: T, ctx: ChainContext) => unknown): ThenChain<T>
  (body: (value: T, ctx: ChainContext) => unknown): ThenChain<T>
}

interface Runnable<T, Self> {
  readonly When: Transforming<T>
  readonly Then: Asserting<T>
  /** Goes on after a step fails, with the last good value. Every failure is reported. */
  continueOnError(): Self
  /** Runs the steps, and fails the test unless all pass. */
  assertPassed(): Promise<ChainResult<T>>
  /** Runs the steps, and fails the test unless one fails. */
  assertFailed(): Promise<ChainResult>
}

/** Steps that have not run yet, whose last value is a `T`. Adding to a chain gives a new one. */
export interface Chain<T> extends Runnable<T, Chain<T>> {
  readonly And: Transforming<T>
  readonly But: Transforming<T>
}

/** A chain whose last step asserts, so that `And` and `But` do too. */
export interface ThenChain<T> extends Runnable<T, ThenChain<T>> {
  readonly And: Asserting<T>
  readonly But: Asserting<T>
}

const linksOf = new WeakMap<object, readonly Link[]>()

/** For each running test, the chains that still need an end: each with what is wrong if it gets none. */
const loose = new WeakMap<object, Map<object, Error>>()

function looseEnds(origin: Origin): Map<object, Error> | undefined {
  const test = runningTest(origin)
  if (!test || loose.has(test)) return test && loose.get(test)
  const ends = new Map<object, Error>()
  loose.set(test, ends)
  test.context.onTestFinished(() => {
    loose.delete(test)
    const [error] = ends.values()
    if (error && test.result?.state !== 'fail' && test.result?.state !== 'skip') throw error
  })
  return ends
}

function chainOf(links: readonly Link[], continueOnError = false): Chain<never> {
  const last = links.at(-1) as Link
  const ends = looseEnds(last.origin)
  Object.assign(currentPlay() ?? {}, { used: true })
  const adding = (keyword: Link['keyword']) =>
    function add(...args: unknown[]) {
      ends?.delete(chain)
      const asserts = keyword === 'Then' || (keyword !== 'When' && last.asserts)
      return chainOf([...links, linkOf(keyword, args, originOf(add), asserts)], continueOnError)
    }
  const running = (mustFail: boolean) =>
    function run() {
      ends?.delete(chain)
      const origin = originOf(run)
      const current = looseEnds(origin)
      current?.set(origin, misuse(origin, 'The test ended while this chain was running. Await it, or return it.'))
      return runChain({ links, continueOnError, mustFail }, origin, () => current?.delete(origin))
    }
  const chain = {
    When: adding('When'),
    Then: adding('Then'),
    And: adding('And'),
    But: adding('But'),
    assertPassed: running(false),
    assertFailed: running(true),
    continueOnError: () => {
      ends?.delete(chain)
      return chainOf(links, true)
    },
  } as unknown as Chain<never>
  linksOf.set(chain, links)
  ends?.set(
    chain,
    misuse(
      last.origin,
      'This chain was built and never run. End it with .assertPassed() or .assertFailed(), and await that.',
    ),
  )
  return chain
}

function linkOf(keyword: Link['keyword'], args: readonly unknown[], origin: Origin, asserts = false): Link {
  const [title, body] = typeof args[0] === 'string' ? args : [undefined, args[0]]
  if (typeof body !== 'function')
    throw misuse(
      origin,
      `${keyword}() of a chain needs a function. For the decorator, import ${keyword} from 'stepbind'.`,
    )
  return {
    keyword,
    title: (title as string | undefined) ?? (body.name || 'step'),
    asserts,
    origin,
    body: body as Link['body'],
  }
}

/**
 * Starts a chain, in which each step is given the value of the one before.
 *
 * @example
 * ```ts
 * test('doubling', () =>
 *   Given('two', () => 2)
 *     .When('doubled', (n) => n * 2)
 *     .Then('it is four', (n) => n === 4)
 *     .assertPassed())
 * ```
 */
export function Given<T>(title: string, make: (ctx: ChainContext) => T): Chain<Awaited<T>>
export function Given<T>(make: (ctx: ChainContext) => T): Chain<Awaited<T>>
export function Given(...args: unknown[]): unknown {
  const link = linkOf('Given', args, originOf(Given))
  return chainOf([{ ...link, body: (_, ctx) => (link.body as (ctx: ChainContext) => unknown)(ctx) }])
}

/** State that the tests of one `describe` or feature share. */
export interface FeatureState<T> {
  /** Throws until the set-up has run. */
  readonly value: T
}

/**
 * Runs a chain once before the tests of the `describe`, feature or file that it is called in, and `teardown` once
 * after them.
 */
export function featureSetup<T>(setup: Chain<T> | ThenChain<T>, teardown?: (value: T) => unknown): FeatureState<T> {
  const origin = originOf(featureSetup)
  const links = linksOf.get(setup)
  if (!links || vitest.TestRunner.getCurrentTest())
    throw misuse(origin, 'featureSetup() takes a chain, and stands outside the tests that use it.')
  let state: { value: T } | undefined
  vitest.beforeAll(async () => {
    const signal = new AbortController().signal
    const resolve = () => {
      throw misuse(origin, 'No scenario is running in featureSetup(), so there is nothing to resolve from.')
    }
    let value: unknown
    for (const link of links) {
      const result = await link.body(value as never, { steps: [], currentItem: value, signal, resolve })
      if (link.asserts) judge(result, `The step "${link.title}"`)
      if (!link.asserts && result !== undefined) value = result
    }
    state = { value: value as T }
  })
  vitest.afterAll(async () => void (state && (await teardown?.(state.value))))
  return {
    get value() {
      if (state) return state.value
      throw misuse(origin, 'This featureSetup() has not run. Use it only in the tests beside it.')
    },
  }
}

/** Starts a chain from the value of a {@link featureSetup}. */
export function GivenFeature<T>(state: FeatureState<T>, title = "the feature's state"): Chain<T> {
  return chainOf([linkOf('Given', [title, () => state.value], originOf(GivenFeature))]) as Chain<T>
}

/** Starts a chain from a shared one, whose steps run anew for each test. `title` adds a step that names its value. */
export function GivenBackground<T>(
  background: Chain<T> | ThenChain<T>,
  title = 'the background is in place',
): Chain<T> {
  const origin = originOf(GivenBackground)
  const links = linksOf.get(background)
  if (!links) throw misuse(origin, 'GivenBackground() takes a chain that starts with Given().')
  looseEnds(origin)?.delete(background)
  return chainOf([...links, linkOf('Given', [title, () => undefined], origin)]) as Chain<T>
}
