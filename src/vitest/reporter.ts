import { styleText } from 'node:util'
import { DefaultReporter, type TestCase, VerboseReporter, type Vitest } from 'vitest/node'
import { fileRecord } from '../reporting/records.js'
import { headingLines, type Paint, scenarioLines, summaryLines } from '../reporting/terminal-text.js'
import { scenarioResult } from './scenario-results.js'
import { RECORD_KEY } from './settings.js'

/**
 * A Vitest reporter that prints features, scenarios and steps as they finish, and ordinary tests one to a line.
 *
 * @example
 * ```sh
 * npx vitest --reporter=stepbind/reporter
 * ```
 */
export default class StepbindReporter extends VerboseReporter {
  #paint: Paint = (_, text) => text
  /** The feature and rule whose headings stand above. */
  #under: readonly unknown[] = []

  constructor() {
    super({ summary: false })
  }

  /** @internal */
  override onInit(vitest: Vitest): void {
    super.onInit(vitest)
    vitest.provide(RECORD_KEY as never, true as never)
    const { NO_COLOR, FORCE_COLOR } = process.env
    const coloured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : this.isTTY)
    if (coloured) this.#paint = (style, text) => text && styleText(style, text, { validateStream: false })
  }

  /** @internal */
  override onTestCaseResult(test: TestCase): void {
    const result = scenarioResult(test)
    const feature = result && fileRecord(test.module.meta())?.features?.[result.feature]
    if (!result || !feature) {
      if (this.#under.length > 0) this.log()
      this.#under = []
      super.onTestCaseResult(test)
      return
    }
    DefaultReporter.prototype.onTestCaseResult.call(this, test)
    if (result.attempts.length === 0 && !result.ignored) return

    const rule = feature.rules[result.scenario.rule ?? -1]
    const key = `${test.module.id} ${result.feature}`
    const lines = [
      ...(this.#under[0] === key ? [] : headingLines(feature, '', this.#paint, `  ${feature.path}`)),
      ...(!rule || (this.#under[0] === key && this.#under[1] === rule.line)
        ? []
        : headingLines(rule, '  ', this.#paint)),
      ...scenarioLines(result, rule ? '    ' : '  ', this.#paint),
    ]
    this.#under = [key, rule?.line]
    this.log(lines.join('\n'))
  }

  /** @internal */
  override onTestRunEnd(...args: Parameters<VerboseReporter['onTestRunEnd']>): void {
    super.onTestRunEnd(...args)
    this.#under = []
    const tests = args[0].flatMap((module) => [...module.children.allTests()])
    const results = tests.flatMap((test) => scenarioResult(test) ?? [])
    if (results.length > 0) this.log(`${summaryLines(results, this.#paint).join('\n')}\n`)
  }
}
