import type { RunnerTestCase, RunnerTestFile, TestContext } from 'vitest'
import { now } from '../../execution/clock.js'
import { FeatureRun } from '../../execution/feature-run.js'
import type { Outcome } from '../../execution/results.js'
import { ScenarioRun } from '../../execution/scenario-run.js'
import { combinedTags, type Feature, type Scenario } from '../../gherkin/model.js'
import { meaningFor } from '../../gherkin/tags.js'
import { presentFailure } from '../../reporting/present-failure.js'
import { recordOutcome } from '../../reporting/record.js'
import { type AttemptRecord, openFileRecord, type ScenarioRecord, scenarioRecord } from '../../reporting/records.js'
import { annotate } from './annotate.js'
import { routeToRunningScenario, workerConfig } from './internals.js'
import type { Session } from './session.js'
import { conclude, softErrorsOf, timedOut } from './verdict.js'

export interface ScenarioTest {
  readonly name: string
  readonly scenario: Scenario
  /** Which row of its outline it is. */
  readonly ordinal?: number
  /** As `.skip` and `.only` ask, beside what the tags do. */
  readonly mode?: 'skip' | 'only'
  /** Runs further steps, after those of the scenario. */
  readonly more?: (run: ScenarioRun, test: TestContext) => Promise<void>
}

/** Adds the scenarios of one feature to Vitest as tests, and runs them. */
export class FeatureTests {
  readonly #index: number
  readonly #running = new Set<Promise<unknown>>()
  #run: FeatureRun | undefined

  constructor(
    private readonly session: Session,
    readonly feature: Feature,
    private readonly file: RunnerTestFile,
  ) {
    const { scenarios: _, warnings: __, ...heading } = feature
    const record = session.recording ? openFileRecord(file.meta) : {}
    record.features = [...(record.features ?? []), heading]
    this.#index = record.features.length - 1
  }

  /** Adds a test to the suite that is being collected. */
  add(test: ScenarioTest): RunnerTestCase {
    const { session, feature } = this
    const { scenario } = test
    const { concurrent, retry, ...tagged } = meaningFor(feature, scenario)
    const [ignore, only] = [tagged.ignore || test.mode === 'skip', tagged.only || test.mode === 'only']
    const tags = combinedTags(feature, scenario)
    const empty = scenario.empty && !scenario.problem ? `It has ${scenario.empty}` : undefined
    const ignored = ignore ? `It is ${tagged.ignore ? 'tagged to be ignored' : 'marked to be skipped'}` : empty
    const unselected = session.selects(tags) ? undefined : 'The tag filter leaves it out'
    const declared = workerConfig().tags ?? []
    const options = {
      timeout: 0,
      skip: ignore || unselected !== undefined,
      todo: empty !== undefined,
      only: only && !ignored && !unselected,
      tags: tags.filter((tag) => declared.some(({ name }) => name === tag)),
      ...(concurrent && { concurrent }),
      ...(retry !== undefined && { retry }),
    }
    // Selecting a test by its line makes it run, whatever its mode.
    const reason = unselected ?? ignored
    session.vitest.test(test.name, options, (context) =>
      reason ? context.skip(reason) : this.#track(this.#attempt(test, context)),
    )
    const task = session.vitest.TestRunner.getCurrentSuite().tasks.at(-1) as RunnerTestCase
    // Vitest would refuse the tags that its configuration does not declare.
    task.tags = [...new Set([...(task.tags ?? []), ...tags])]
    const { line, column } = scenario.row ?? scenario
    task.location = { line, column }
    if (task.concurrent) routeToRunningScenario(session.vitest)
    this.#openRecord(task, test, unselected ? undefined : ignored)
    return task
  }

  /** Runs a scenario inside a test of the user's own. */
  async runIn(context: TestContext, test: ScenarioTest): Promise<void> {
    const { scenario } = test
    if (meaningFor(this.feature, scenario).ignore) context.skip('It is tagged to be ignored')
    if (!this.session.selects(combinedTags(this.feature, scenario))) context.skip('The tag filter leaves it out')
    if (!scenarioRecord(context.task.meta)) this.#openRecord(context.task, test, undefined)
    await this.#track(this.#attempt(test, context, true))
  }

  #openRecord(
    task: Pick<RunnerTestCase, 'meta'>,
    { scenario, ordinal = 0 }: ScenarioTest,
    ignored: string | undefined,
  ): void {
    if (!this.session.recording) return
    const shown = ignored ? scenario : { ...scenario, steps: [] }
    const record: ScenarioRecord = { feature: this.#index, scenario: shown, ordinal, ignored, attempts: [] }
    Object.assign(task.meta, { stepbind: record })
  }

  /** Runs the AfterFeature hooks, and gives their errors. */
  async close(): Promise<Error[]> {
    // A cancelled test is over for Vitest while its After hooks still run.
    await Promise.allSettled(this.#running)
    const run = this.#run
    if (!run) return []
    this.#run = undefined
    const failures = await run.close()
    const place = { feature: this.feature }
    this.session.report(this.file, run.stage.outcomes, place)
    return failures.map((failure) => presentFailure(failure, place))
  }

  async #track(attempt: Promise<void>): Promise<void> {
    this.#running.add(attempt)
    await attempt.finally(() => this.#running.delete(attempt))
  }

  async #attempt({ scenario, more }: ScenarioTest, test: TestContext, inOwnTest = false): Promise<void> {
    const { session, feature } = this
    const { task } = test
    const place = { feature, scenario }
    // Vitest 4 keeps one signal for all tries, so an earlier try's time-out would skip every step of this one.
    const signal = timedOut(test) ? undefined : test.signal
    let outcomes: readonly Outcome[]
    if (scenario.problem) outcomes = [unreadable(scenario.problem)]
    else {
      this.#run ??= new FeatureRun(session.runFor(this.file), feature)
      const run = new ScenarioRun(this.#run, scenario, {
        signal,
        owner: task,
        // The user's own test may end while the scenario runs, and its errors must stay with it.
        softErrors: inOwnTest ? undefined : softErrorsOf(task),
      })
      outcomes = await run.run(more && (() => more(run, test)))
    }
    if (task.result?.state === 'run' && outcomes.some(({ attachments }) => attachments.length > 0))
      await annotate(test, outcomes)
    if (session.recording) {
      const transformations = this.#run?.run.library.transformations
      const attempts = scenarioRecord(task.meta)?.attempts ?? []
      // Several chains in one test are one try at one scenario.
      const earlier =
        attempts.length > (task.result?.retryCount ?? 0) && inOwnTest
          ? (JSON.parse(attempts.pop() as string) as AttemptRecord).outcomes
          : []
      const attempt: AttemptRecord = {
        worker: globalThis.process?.env.VITEST_POOL_ID,
        outcomes: [...earlier, ...outcomes.map((outcome) => recordOutcome(outcome, place, transformations))],
      }
      attempts.push(JSON.stringify(attempt))
    }
    if (signal && timedOut(test)) throw signal.reason
    conclude(
      test,
      outcomes.flatMap((outcome) => outcome.failures),
      place,
      session.settings,
    )
  }
}

function unreadable(problem: string): Outcome {
  const during = 'reading the scenario'
  const error = Object.assign(new Error(problem), { name: 'SourceError' })
  return {
    during,
    status: 'failed',
    start: now(),
    duration: 0,
    failures: [{ status: 'failed', error }],
    attachments: [],
  }
}
