import * as vitest from 'vitest'
import { OutputHelper } from '../context/output-helper.js'
import { now } from '../execution/clock.js'
import { asError, statusOf } from '../execution/results.js'
import type { Scenario } from '../gherkin/model.js'
import { afterSuite } from '../vitest/worker/internals.js'
import type { SpecContext } from './context.js'
import { Group } from './host.js'
import { judge } from './judge.js'
import { currentPlay, type Play } from './play.js'
import { runningTest } from './running-test.js'
import { misuse, type Origin, readHeading } from './titles.js'

/** One step of a chain. */
export interface Link {
  readonly keyword: 'Given' | 'When' | 'Then' | 'And' | 'But'
  readonly title: string
  /** Whether it judges the value, and does not replace it. */
  readonly asserts: boolean
  readonly origin: Origin
  readonly body: (value: never, ctx: ChainContext) => unknown
}

/** What one step of a chain was given, and what came of it. */
export interface StepRecord {
  readonly keyword: Link['keyword']
  readonly title: string
  readonly status: 'passed' | 'failed' | 'skipped'
  readonly input: unknown
  /** The value that the next step is given. */
  readonly output: unknown
  /** In milliseconds. */
  readonly duration: number
  readonly error?: Error
}

/** The steps of a chain that have had their turn. */
export interface ChainResult<T = unknown> {
  readonly steps: readonly StepRecord[]
  /** The output of the last step that passed. */
  readonly currentItem: T
}

/** The last argument of each step in a chain. */
export interface ChainContext extends ChainResult, Pick<SpecContext, 'resolve'> {
  /** Aborted when a step runs out of time, or the run is cancelled. */
  readonly signal: AbortSignal
}

export interface Plan {
  readonly links: readonly Link[]
  readonly continueOnError: boolean
  readonly mustFail: boolean
}

const runs = new WeakSet<object>()

export function isChainRun(promise: object): boolean {
  return runs.has(promise)
}

/** Runs a chain as part of the running scenario, or else makes the running test a scenario. */
export function runChain(plan: Plan, origin: Origin, onEnd: () => void): Promise<ChainResult> {
  const play = currentPlay()
  const test = runningTest(origin)
  if (play && !play.taking)
    throw misuse(origin, 'A chain cannot run inside a step or a rule. Run it in a test, or directly in a scenario.')
  if (!play && !test) throw misuse(origin, 'A chain can only run inside a test or a scenario. Move it into one.')
  const running = play
    ? new Promise<ChainResult>((resolve) => play.enqueue(() => perform(plan, play).then(resolve)))
    : runAsScenario(plan, test as vitest.RunnerTestCase, origin)
  const result = running.finally(onEnd)
  runs.add(result)
  return result
}

async function perform({ links, continueOnError, mustFail }: Plan, play: Play): Promise<ChainResult> {
  const { run } = play
  const result = { steps: [] as StepRecord[], currentItem: undefined as unknown }
  const failed = () => result.steps.some(({ status }) => status === 'failed')
  for (const { keyword, title, asserts, origin, body } of links) {
    const input = result.currentItem
    let record: Pick<StepRecord, 'status' | 'output' | 'duration' | 'error'> = {
      status: 'skipped',
      output: undefined,
      duration: 0,
    }
    const step = async () => {
      const start = now()
      try {
        const value = await body(input as never, { ...result, resolve: play.ctx.resolve, signal: run.context.signal })
        if (asserts) judge(value, 'The step')
        record = { status: 'passed', output: asserts || value === undefined ? input : value, duration: now() - start }
      } catch (thrown) {
        const error = asError(thrown)
        // A step that is pending, skipped or wrongly set up is not the failure that was asked for.
        if (statusOf(error) !== 'failed' || /^(Injection|Binding|Source)Error$/.test(error.name)) throw error
        record = { status: 'failed', output: undefined, duration: now() - start, error }
        if (!mustFail) throw error
        play.ctx.resolve(OutputHelper).writeLine(`It failed, as it should: ${error.message}`)
      }
    }
    const wasHalted = run.halted
    const kind = keyword.toLowerCase() as Lowercase<typeof keyword>
    if (!mustFail || continueOnError || !failed())
      await play.prepare({ kind, written: { text: title }, origin, body: step }).start()
    result.steps.push({ keyword, title, input, ...record })
    if (record.status === 'passed') result.currentItem = record.output
    if (record.status === 'failed' && continueOnError) run.halted = wasHalted
  }
  if (mustFail && !run.halted && result.steps.every(({ status }) => status === 'passed')) {
    await run.aside('checking assertFailed()', () => {
      throw new Error('Every step passed, and one was expected to fail.')
    })
  }
  return result
}

const groups = new WeakMap<object, Group>()

/** The `describe` around a test, or else its file, is the feature. Tags may end their names. */
async function runAsScenario(plan: Plan, test: vitest.RunnerTestCase, origin: Origin): Promise<ChainResult> {
  const suite = test.suite ?? test.file
  const group = groups.get(suite) ?? new Group('feature', readHeading(suite.name, 'Feature', origin), test.file)
  const isNew = !groups.has(suite)
  groups.set(suite, group)
  const heading = readHeading(test.name, 'Scenario', origin)
  const scenario: Scenario = { ...heading, tags: [...heading.tags, ...(test.tags ?? [])], steps: [] }
  let result: ChainResult = { steps: [], currentItem: undefined }
  const more = group.performing(scenario, async (play) => {
    result = await perform(plan, play)
  })
  if (isNew) afterSuite(vitest, suite, () => group.close(), 'first')
  await group.tests.runIn(test.context, { name: test.name, scenario, more })
  return result
}
