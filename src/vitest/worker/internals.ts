import type * as vitest from 'vitest'
import type { RunnerTestCase, RunnerTestFile } from 'vitest'
import { currentAmbient } from '../../context/ambient.js'

// Everything that the adapter needs of Vitest's workers and that Vitest does not publish is in this file.

export type VitestApi = typeof vitest

interface WorkerState {
  readonly config: {
    readonly root: string
    readonly sequence: { readonly hooks: string }
    readonly tags?: readonly { name: string }[]
  }
  readonly ctx: { readonly files: readonly (string | { readonly filepath: string })[] }
  readonly rpc: { onTaskUpdate(...args: unknown[]): Promise<void> }
  current?: unknown
  onCleanup(listener: () => unknown): void
}

function workerState(): WorkerState {
  return (globalThis as unknown as { __vitest_worker__: WorkerState }).__vitest_worker__
}

export function workerConfig(): WorkerState['config'] {
  return workerState().config
}

export function isLastOfBatch(file: RunnerTestFile): boolean {
  const last = workerState().ctx.files.at(-1)
  return (typeof last === 'string' ? last : last?.filepath) === file.filepath
}

/** Calls back as the worker stops, and then sends the file's result again, for what the callback changed. */
export function whenWorkerStops(file: RunnerTestFile, callback: () => Promise<void>): void {
  workerState().onCleanup(async () => {
    await callback()
    const update = [[[file.id, file.result, file.meta]], []]
    const { rpc } = workerState()
    // The main process hears a worker that is stopping, but no longer answers it.
    if ('__vitest_browser__' in globalThis) await rpc.onTaskUpdate('run', ...update)
    else rpc.onTaskUpdate(...update).catch(() => {})
  })
}

/** Adds an `afterAll` to a suite that is already running, to run before or after the user's own. */
export function afterSuite(
  { TestRunner }: VitestApi,
  suite: vitest.RunnerTestSuite,
  hook: () => Promise<void>,
  place: 'first' | 'last',
): void {
  const hooks = TestRunner.getSuiteHooks(suite).afterAll
  const reversed = workerConfig().sequence.hooks === 'stack'
  hooks.splice((place === 'first') === reversed ? hooks.length : 0, 0, hook)
}

const SNAPSHOT_MATCHERS = ['toMatchSnapshot', 'toMatchFileSnapshot', 'toThrowErrorMatchingSnapshot']
let routed = false

/**
 * Vitest's global `expect` and its console take the test that started last for the current one. With concurrent
 * scenarios that would put soft failures, snapshots and output on the wrong test.
 */
export function routeToRunningScenario({ chai }: VitestApi): void {
  if (routed) return
  routed = true
  const owner = () => currentAmbient()?.owner as RunnerTestCase | undefined
  const state = workerState()
  let { current } = state
  Object.defineProperty(state, 'current', {
    configurable: true,
    get: () => owner() ?? current,
    set: (task) => {
      current = task
    },
  })
  const assertions = chai.Assertion.prototype as unknown as Record<string, (...args: unknown[]) => unknown>
  for (const name of ['withTest', 'withContext', ...SNAPSHOT_MATCHERS]) {
    const original = assertions[name]
    assertions[name] = function (this: object, ...args) {
      const task = owner()
      if (task) chai.util.flag(this, 'vitest-test', task)
      return original?.apply(this, task && name === 'withTest' ? [task] : args)
    }
  }
}
