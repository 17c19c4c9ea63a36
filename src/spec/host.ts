// Where spec files meet Vitest.
import * as vitest from 'vitest'
import { callerOf, relativePath, setProjectRoot, toFilePath } from '../bindings/location.js'
import type { TestRun } from '../execution/test-run.js'
import type { Feature, Heading, Scenario } from '../gherkin/model.js'
import { meaningOf } from '../gherkin/tags.js'
import { FeatureTests, type ScenarioTest } from '../vitest/worker/feature-tests.js'
import { afterSuite, workerConfig } from '../vitest/worker/internals.js'
import { Session } from '../vitest/worker/session.js'
import { describeAt } from '../vitest/worker/suites.js'
import { distinctNames, scenarioName } from '../vitest/worker/test-names.js'
import { throwAll } from '../vitest/worker/verdict.js'
import { type Container, Play } from './play.js'
import type { Origin } from './titles.js'

export type Mode = ScenarioTest['mode']

/** A function with `.skip` and `.only`. */
export type WithModes<F> = F & { readonly skip: F; readonly only: F }

export function withModes<F extends object>(make: (mode: Mode) => F): WithModes<F> {
  return Object.assign(make(undefined), { skip: make('skip'), only: make('only') })
}

/** Where `callee` was called. */
export function originOf(callee: (...args: never[]) => unknown): Origin {
  setProjectRoot(workerConfig().root)
  const { file, line } = callerOf(callee)
  return { path: relativePath(file), line, column: 1 }
}

const sessions = new WeakMap<vitest.RunnerTestFile, FileSession>()

/** Each spec file is a run of its own, as its modules are. */
class FileSession extends Session {
  /** Vitest stops at a suite's first afterAll that throws, so a feature may still be open when its file ends. */
  readonly features: FeatureTests[] = []
  #closes = false

  override runFor(file: vitest.RunnerTestFile): TestRun {
    const closeAll = async () => {
      const errors: Error[] = []
      for (const feature of this.features) errors.push(...(await feature.close()))
      throwAll([...errors, ...(await this.close(file))])
    }
    if (!this.#closes) afterSuite(vitest, file, closeAll, 'last')
    this.#closes = true
    return super.runFor(file)
  }
}

/** A feature or a specification, whose scenarios become tests. */
export class Group implements Container {
  readonly data: Container['data']
  readonly tests: FeatureTests
  readonly session: FileSession
  readonly #distinct = distinctNames()

  constructor(
    readonly kind: Container['kind'],
    readonly heading: Heading,
    file: vitest.RunnerTestFile,
    private readonly mode?: Mode,
  ) {
    this.session = sessions.get(file) ?? new FileSession(vitest, (id) => import(/* @vite-ignore */ id))
    sessions.set(file, this.session)
    const { title, description, tags } = heading
    const filename = toFilePath(file.filepath)
    this.data = Object.freeze({ filename, title, description, tags })
    const language = this.session.settings.language.feature
    const feature: Feature = {
      ...heading,
      path: relativePath(filename),
      language,
      rules: [],
      scenarios: [],
      warnings: [],
    }
    this.tests = new FeatureTests(this.session, feature, file)
    this.session.features.push(this.tests)
  }

  /** Adds a suite, in which `fill` adds the scenarios. */
  static describe(
    kind: Container['kind'],
    heading: Heading,
    mode: Mode,
    fill: (group: Group) => void | Promise<void>,
  ): void {
    const group = new Group(kind, heading, vitest.TestRunner.getCurrentSuite().file as vitest.RunnerTestFile, mode)
    describeAt(vitest, heading.title || heading.keyword, heading, () => {
      vitest.afterAll(() => group.close(), 0)
      return fill(group)
    })
  }

  /** The time limit of a step in a scenario with these tags. */
  timeoutFor(tags: readonly string[]): number {
    return meaningOf([...tags, ...this.heading.tags]).timeout ?? this.session.settings.stepTimeout
  }

  get isSkipped(): boolean {
    return this.mode === 'skip' || meaningOf(this.heading.tags).ignore
  }

  async close(): Promise<void> {
    throwAll(await this.tests.close())
  }

  /** Adds one scenario, or the rows of an outline. `examples` are the rows' values, if they are not text. */
  add(
    scenarios: readonly Scenario[],
    mode: Mode,
    perform: (play: Play, row: number) => unknown,
    examples?: readonly unknown[][],
  ): void {
    const [first] = scenarios as [Scenario]
    const effective = this.mode === 'skip' ? 'skip' : (mode ?? this.mode)
    const addAll = (distinct: (name: string) => string) => {
      for (const [ordinal, scenario] of scenarios.entries()) {
        const example =
          examples && scenario.row?.values.map(([column], index) => [column, examples[ordinal]?.[index]] as const)
        const more = this.performing(scenario, (play) => perform(play, ordinal), example)
        this.tests.add({ name: distinct(scenarioName(scenario)), scenario, ordinal, mode: effective, more })
      }
    }
    if (first.row)
      describeAt(vitest, this.#distinct(first.title || first.keyword), first, () => addAll(distinctNames()))
    else addAll(this.#distinct)
  }

  performing(
    scenario: Scenario,
    perform: (play: Play) => unknown,
    example?: (readonly [string, unknown])[],
  ): ScenarioTest['more'] {
    return async (run) => {
      const play = new Play(run, this, scenario, example)
      await perform(play)
      await play.finish()
    }
  }
}
