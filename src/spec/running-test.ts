import * as vitest from 'vitest'
import { currentAmbient } from '../context/ambient.js'
import { misuse, type Origin } from './titles.js'

const hooks = globalThis.process?.getBuiltinModule?.('node:async_hooks')
const storage = hooks && new hooks.AsyncLocalStorage<vitest.RunnerTestCase>()

// Vitest takes the test that started last for the current one, which is wrong when several run at once.
if (storage && !vitest.TestRunner.getCurrentTest())
  vitest.aroundEach((run, { task }) => (task.concurrent ? storage.run(task, run) : run()), 0)

/** The test whose code is calling, if there is one. */
export function runningTest(origin: Origin): vitest.RunnerTestCase | undefined {
  const known = (currentAmbient()?.owner as vitest.RunnerTestCase | undefined) ?? storage?.getStore()
  const latest = known ? undefined : vitest.TestRunner.getCurrentTest<vitest.RunnerTestCase | undefined>()
  if (!latest?.concurrent) return known ?? latest
  throw misuse(
    origin,
    'It is not certain which concurrent test this chain belongs to. Run it in a scenario(), or without concurrency.',
  )
}
