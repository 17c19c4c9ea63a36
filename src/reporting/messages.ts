import { arch, platform, release } from 'node:os'
import { type Envelope, version as protocolVersion } from '@cucumber/messages'
import { describeBindings, hookKeyOf } from './binding-messages.js'
import { attachmentMessages, describeErrors, resultOf, timeOf } from './outcome-messages.js'
import type { OutcomeRecord } from './records.js'
import type { RunResults } from './run-results.js'
import { describeFeature } from './source-messages.js'
import { TestCase } from './test-case.js'

/** The Cucumber Messages of a run, in the order the protocol asks for. */
export function* messagesOf(run: RunResults): Generator<Envelope> {
  let count = 0
  const newId = () => String(count++)
  yield {
    meta: {
      protocolVersion,
      implementation: { name: 'stepbind', version: run.version },
      runtime: { name: 'Node.js', version: process.versions.node },
      os: { name: platform(), version: release() },
      cpu: { name: arch() },
    },
  }

  const uses = new Map<string, number>()
  const features = run.features.map((feature) => {
    // One file can come twice: with two features in code, or run in two browsers.
    const { path } = feature.heading
    const nth = (uses.get(path) ?? 0) + 1
    uses.set(path, nth)
    return describeFeature(feature, nth === 1 ? path : `${path}#${nth}`, newId)
  })
  for (const { envelopes } of features) yield* envelopes

  const scenarios = features
    .flatMap(({ pickles }) => [...pickles])
    .filter(([{ attempts, ignored }]) => attempts.length > 0 || ignored)
  const outcomes = [
    ...run.hooks,
    ...scenarios.flatMap(([{ attempts }]) => attempts.flatMap((attempt) => attempt.outcomes)),
  ]
  const { envelopes, ids } = describeBindings(run.catalogs, outcomes, newId)
  yield* envelopes

  const begin = outcomes.reduce((earliest, { start }) => Math.min(earliest, start), Date.now())
  const end = outcomes.reduce((latest, { start, duration }) => Math.max(latest, start + duration), begin)
  const testRunStartedId = newId()
  yield { testRunStarted: { id: testRunStartedId, timestamp: timeOf(begin) } }

  function* hookMessages(outcome: OutcomeRecord): Generator<Envelope> {
    const id = newId()
    const hookId = ids.get(hookKeyOf(outcome)) as string
    yield { testRunHookStarted: { testRunStartedId, id, hookId, timestamp: timeOf(outcome.start) } }
    yield* attachmentMessages(outcome, { testRunHookStartedId: id })
    yield {
      testRunHookFinished: {
        testRunHookStartedId: id,
        result: resultOf(outcome),
        timestamp: timeOf(outcome.start + outcome.duration),
      },
    }
  }

  // A scenario that never ran keeps its place after the one before it.
  let previous = begin
  const cases = scenarios.map(([scenario, pickle]) => {
    previous = scenario.attempts[0]?.outcomes[0]?.start ?? previous
    return new TestCase(scenario, pickle, previous, { testRunStartedId, ids, newId })
  })
  cases.sort((a, b) => a.start - b.start)
  const hooks = run.hooks.toSorted((a, b) => b.start - a.start)
  function* hooksUntil(time: number): Generator<Envelope> {
    while ((hooks.at(-1)?.start ?? Number.NaN) <= time) yield* hookMessages(hooks.pop() as OutcomeRecord)
  }

  yield* hooksUntil(cases[0]?.start ?? end)
  for (const { message } of cases) yield { testCase: message }
  for (const testCase of cases) {
    yield* hooksUntil(testCase.start)
    yield* testCase.execution()
  }
  yield* hooksUntil(end)
  yield {
    testRunFinished: { testRunStartedId, timestamp: timeOf(end), success: run.success, ...describeErrors(run.errors) },
  }
}
