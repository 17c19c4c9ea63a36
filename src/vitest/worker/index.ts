// What the modules generated for features call. It is not public API.
import type { RunnerTestFile } from 'vitest'
import type { Feature, Scenario } from '../../gherkin/model.js'
import { meaningFor } from '../../gherkin/tags.js'
import { type PackedFeature, unpackFeature } from '../packed-feature.js'
import type { Settings } from '../settings.js'
import { FeatureTests } from './feature-tests.js'
import { isLastOfBatch, type VitestApi } from './internals.js'
import { type Loader, Session } from './session.js'
import { describeAt } from './suites.js'
import { distinctNames, scenarioName } from './test-names.js'
import { throwAll } from './verdict.js'

/** The features of one worker, which share a run. */
export function featureSuite(vitest: VitestApi, load: Loader) {
  const session = new Session(vitest, load)
  return {
    define(packed: PackedFeature): void {
      const feature = unpackFeature(packed)
      for (const warning of feature.warnings) console.warn(warning)
      const file = vitest.TestRunner.getCurrentSuite().file as RunnerTestFile
      const tests = new FeatureTests(session, feature, file)
      describeAt(vitest, feature.title || feature.path, feature, () => {
        if (feature.scenarios.length === 0) vitest.test.todo('The file has no scenarios')
        addRules(vitest, tests)
      })
      vitest.afterAll(async () => {
        const errors = await tests.close()
        if (session.settings.knowsLastFile && isLastOfBatch(file)) errors.push(...(await session.close(file)))
        throwAll([...errors, ...timeZoneErrors(session.settings)])
      }, 0)
    },
  }
}

/** Setting TZ in a thread has no effect, so dates would be wrong with nothing said. */
function timeZoneErrors({ threadTimeZone }: Settings): Error[] {
  if (threadTimeZone === undefined || threadTimeZone === (process.env.TZ ?? '')) return []
  return [
    new Error(
      "process.env.TZ was changed, which has no effect in a worker thread. Set Vitest's pool option to 'forks'.",
    ),
  ]
}

function addRules(vitest: VitestApi, tests: FeatureTests): void {
  const { scenarios, rules } = tests.feature
  const distinct = distinctNames()
  for (const group of runsOf(scenarios, ({ rule }) => rule)) {
    const rule = rules[group[0].rule ?? -1]
    if (!rule) addScenarios(vitest, tests, group, distinct)
    else {
      const add = () => addScenarios(vitest, tests, group, distinctNames())
      describeAt(vitest, distinct(rule.title || rule.keyword), rule, add, allConcurrent(tests.feature, group))
    }
  }
}

function addScenarios(
  vitest: VitestApi,
  tests: FeatureTests,
  scenarios: readonly Scenario[],
  distinct: (name: string) => string,
): void {
  for (const rows of runsOf(scenarios, (scenario) =>
    scenario.row ? `${scenario.line}:${scenario.column}` : scenario,
  )) {
    const [first] = rows
    const name = distinct(first.title || first.keyword)
    if (!first.row) tests.add({ name, scenario: first })
    else {
      const add = () => {
        const distinctRow = distinctNames()
        for (const [ordinal, scenario] of rows.entries())
          tests.add({ name: distinctRow(scenarioName(scenario)), scenario, ordinal })
      }
      describeAt(vitest, name, first, add, allConcurrent(tests.feature, rows))
    }
  }
}

function allConcurrent(feature: Feature, scenarios: readonly Scenario[]): boolean {
  return scenarios.every((scenario) => meaningFor(feature, scenario).concurrent)
}

/** Splits a list wherever the key changes. */
function runsOf<T>(items: readonly T[], keyOf: (item: T) => unknown): [T, ...T[]][] {
  const runs: [T, ...T[]][] = []
  for (const item of items) {
    const last = runs.at(-1)
    if (last && keyOf(last[0]) === keyOf(item)) last.push(item)
    else runs.push([item])
  }
  return runs
}
