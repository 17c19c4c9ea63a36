import type { TestCase } from 'vitest/node'
import { scenarioRecord } from '../reporting/records.js'
import { type ScenarioResult, withVerdict } from '../reporting/run-results.js'

/** The scenario behind a test, if there is one, as Vitest has judged it. */
export function scenarioResult(test: TestCase): ScenarioResult | undefined {
  const record = scenarioRecord(test.meta())
  if (!record) return undefined
  const { state, errors = [] } = test.result()
  const verdict =
    state === 'failed' ? errors.map(({ name = 'Error', message, stack }) => ({ name, message, stack })) : undefined
  return {
    ...record,
    name: test.name,
    attempts: withVerdict(record, verdict, test.diagnostic()?.startTime ?? Date.now()),
  }
}
