import type * as ast from '@cucumber/messages'
import { formatSnippet } from '../matching/snippet.js'
import { hookKeyOf } from './binding-messages.js'
import { attachmentMessages, resultOf, timeOf } from './outcome-messages.js'
import type { AttemptRecord, OutcomeRecord } from './records.js'
import type { ScenarioResult } from './run-results.js'

interface Context {
  readonly testRunStartedId: string
  readonly ids: ReadonlyMap<string, string>
  readonly newId: () => string
}

/** A scenario as the protocol sees it: one list of steps and hooks, gone through once for each attempt. */
export class TestCase {
  readonly message: ast.TestCase
  readonly #steps = new Map<string, ast.TestStep>()
  readonly #attempts: readonly AttemptRecord[]

  /** `start` also serves a scenario that never ran. */
  constructor(
    private readonly scenario: ScenarioResult,
    pickle: ast.Pickle,
    readonly start: number,
    private readonly context: Context,
  ) {
    const { ids, newId, testRunStartedId } = context
    this.#attempts = scenario.attempts.length > 0 ? scenario.attempts : [{ outcomes: [] }]
    const addStep = (index: number, matches: OutcomeRecord['matches'] = []) => {
      const known = matches.filter(([key]) => ids.has(key))
      this.#steps.set(String(index), {
        id: newId(),
        pickleStepId: pickle.steps[index]?.id,
        stepDefinitionIds: known.map(([key]) => ids.get(key) as string),
        stepMatchArgumentsLists: known.map(([, stepMatchArguments]) => ({ stepMatchArguments })),
      })
    }
    // The last attempt has gone furthest, as a rule, and so gives the order.
    for (const [slot, outcome] of this.#attempts.toReversed().flatMap((attempt) => [...slotsOf(attempt)])) {
      if (this.#steps.has(slot)) continue
      if (!outcome.step) this.#steps.set(slot, { id: newId(), hookId: ids.get(hookKeyOf(outcome)) })
      else if (pickle.steps[Number(slot)]) addStep(Number(slot), outcome.matches)
      else
        throw new Error(`${pickle.uri} is not the file that was run. Merge reports in a checkout of the same commit.`)
    }
    for (const index of pickle.steps.keys()) if (!this.#steps.has(String(index))) addStep(index)
    this.message = { id: newId(), pickleId: pickle.id, testSteps: [...this.#steps.values()], testRunStartedId }
  }

  *execution(): Generator<ast.Envelope> {
    let time = this.start
    for (const [attempt, record] of this.#attempts.entries()) {
      const testCaseStartedId = this.context.newId()
      const outcomes = slotsOf(record)
      time = record.outcomes[0]?.start ?? time
      yield {
        testCaseStarted: {
          id: testCaseStartedId,
          testCaseId: this.message.id,
          attempt,
          workerId: record.worker,
          timestamp: timeOf(time),
        },
      }
      for (const [slot, { id: testStepId, pickleStepId }] of this.#steps) {
        // A disposal that goes well leaves no outcome.
        const outcome = outcomes.get(slot) ?? { status: pickleStepId ? 'skipped' : 'passed', start: time, duration: 0 }
        yield { testStepStarted: { testCaseStartedId, testStepId, timestamp: timeOf(outcome.start) } }
        if (outcome.snippet && pickleStepId) {
          const code = formatSnippet(outcome.snippet)
          // A whole number in one step may stand for any number.
          const readings = new Set([code, code.replace(/(?<!\\)\{int\}/g, '{float}')])
          const snippets = [...readings].map((reading) => ({ language: 'typescript', code: reading }))
          yield { suggestion: { id: this.context.newId(), pickleStepId, snippets } }
        }
        if (outcome.attachments) yield* attachmentMessages(outcome, { testCaseStartedId, testStepId })
        time = outcome.start + outcome.duration
        yield {
          testStepFinished: {
            testCaseStartedId,
            testStepId,
            testStepResult: resultOf(outcome),
            timestamp: timeOf(time),
          },
        }
      }
      yield {
        testCaseFinished: {
          testCaseStartedId,
          timestamp: timeOf(time),
          willBeRetried: attempt < this.scenario.attempts.length - 1,
        },
      }
    }
  }
}

/** Names each outcome so that the same step or hook has the same name in every attempt. A step goes by its index. */
function slotsOf({ outcomes }: AttemptRecord): Map<string, OutcomeRecord> {
  const slots = new Map<string, OutcomeRecord>()
  let index = 0
  for (const outcome of outcomes) {
    let slot = outcome.step ? String(index++) : `:${hookKeyOf(outcome)}`
    while (slots.has(slot)) slot += '+'
    slots.set(slot, outcome)
  }
  return slots
}
