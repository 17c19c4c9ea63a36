import { worse } from '../execution/results.js'
import type { FeatureSource } from '../gherkin/read-feature.js'
import type { AttemptRecord, Catalog, ErrorRecord, FeatureRecord, OutcomeRecord, ScenarioRecord } from './records.js'

export interface ScenarioResult extends Omit<ScenarioRecord, 'attempts'> {
  readonly attempts: readonly AttemptRecord[]
  /** The name of its test. */
  readonly name: string
}

export interface FeatureResult {
  readonly heading: FeatureRecord
  /** Absent for a feature that is written in code. */
  readonly source?: FeatureSource
  readonly scenarios: readonly ScenarioResult[]
}

/** All that a report is made from. */
export interface RunResults {
  readonly version: string
  readonly features: readonly FeatureResult[]
  readonly catalogs: readonly Catalog[]
  /** Feature and run hooks. */
  readonly hooks: readonly OutcomeRecord[]
  /** What went wrong outside any scenario. */
  readonly errors: readonly ErrorRecord[]
  readonly success: boolean
}

export function statusOfAttempt({ outcomes }: AttemptRecord): OutcomeRecord['status'] {
  return outcomes.map(({ status }) => status).reduce(worse, 'passed')
}

/**
 * The attempts of a scenario, made to agree with the host's verdict. A test can fail where the engine does not see
 * it: in `expect.assertions`, say, or in a `beforeEach` of a set-up file.
 */
export function withVerdict(
  record: ScenarioRecord,
  errors: readonly ErrorRecord[] | undefined,
  time: number,
): AttemptRecord[] {
  const attempts: AttemptRecord[] = record.attempts.map((json) => JSON.parse(json))
  const last = attempts.at(-1)
  if (!errors || (last && !['passed', 'skipped'].includes(statusOfAttempt(last)))) return attempts
  const end = last?.outcomes.at(-1)
  const failure: OutcomeRecord = {
    status: 'failed',
    during: 'finishing the test',
    start: end ? end.start + end.duration : time,
    duration: 0,
    errors,
  }
  return [...attempts.slice(0, -1), { ...last, outcomes: [...(last?.outcomes ?? []), failure] }]
}
