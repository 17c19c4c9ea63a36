import { resolve } from 'node:path'
import type { TestModule } from 'vitest/node'
import { messagesOf } from '../../reporting/messages.js'
import { bodyOf } from '../../reporting/outcome-messages.js'
import {
  type AttemptRecord,
  type ErrorRecord,
  fileRecord,
  type OutcomeRecord,
  openFileRecord,
  scenarioRecord,
} from '../../reporting/records.js'
import type { FeatureResult } from '../../reporting/run-results.js'
import { writeReports } from '../../reporting/write-reports.js'
import { scenarioResult } from '../scenario-results.js'
import { ownVersion } from './own-files.js'
import type { Suite } from './suite.js'

interface EndedRun {
  /** 0 for a merge of other runs. */
  readonly startedAt: number
  /** The `once` hooks. */
  readonly hooks: readonly OutcomeRecord[]
  readonly errors: readonly unknown[]
  readonly interrupted: boolean
}

/** Writes the reports. In watch mode they hold the latest result of every file, not only those just rerun. */
export async function finishReports(suite: Suite, run: EndedRun, forBlob: boolean): Promise<void> {
  const { host, projects, root, options } = suite
  const isOurs = (module: TestModule) =>
    projects.includes(module.project) || (module.project === host && fileRecord(module.meta()) !== undefined)
  const modules = host.vitest.state
    .getTestModules()
    .filter(isOurs)
    .sort((a, b) => (a.moduleId < b.moduleId ? -1 : 1))
  if (modules[0] && run.hooks.length > 0) {
    const record = openFileRecord(modules[0].meta())
    record.hooks = [...(record.hooks ?? []), ...run.hooks]
  }
  if (forBlob) for (const module of modules) inlineAttachments(module)
  const { html, messages } = options.reports ?? {}
  if (!html && !messages) return

  const records = modules.flatMap((module) => fileRecord(module.meta()) ?? [])
  const isCurrent = ({ hook, start }: OutcomeRecord) => !/^@\w+TestRun/.test(hook ?? '') || start >= run.startedAt - 50
  const hooks = records.flatMap((record) => record.hooks ?? []).filter(isCurrent)
  // What a hook threw is told with the hook.
  const told = new Set(hooks.flatMap(({ errors = [] }) => errors.map(({ stack }) => stack)))
  const errors = [...modules.flatMap(errorsOutsideScenarios), ...(run.errors as ErrorRecord[])]
  const features: FeatureResult[] = []
  for (const module of modules) features.push(...(await featuresOf(module, suite)))
  const results = {
    version: ownVersion(),
    features,
    catalogs: records.flatMap((record) => record.catalog ?? []),
    hooks,
    errors: errors
      .filter(({ stack }) => !told.has(stack?.replaceAll(`${root}/`, '')))
      .map(({ name = 'Error', message, stack }) => ({ name, message, stack })),
    success: !run.interrupted && errors.length === 0 && modules.length > 0 && modules.every((module) => module.ok()),
  }
  await writeReports(messagesOf(results), {
    html: html && resolve(root, html),
    messages: messages && resolve(root, messages),
  })
}

async function featuresOf(module: TestModule, suite: Suite): Promise<FeatureResult[]> {
  const headings = fileRecord(module.meta())?.features ?? []
  const source =
    headings.length > 0 && suite.isFeature(module.moduleId) ? await suite.sourceOf(module.moduleId) : undefined
  const scenarios = [...module.children.allTests()].flatMap((test) => scenarioResult(test) ?? [])
  return headings.map((heading, index) => ({
    heading,
    source,
    scenarios: scenarios.filter(({ feature }) => feature === index),
  }))
}

/** A file that cannot be loaded, or a scenario that Gherkin never saw, has no test case to be told with. */
function errorsOutsideScenarios(module: TestModule): ErrorRecord[] {
  const lost = [...module.children.allTests('failed')].filter(
    (test) => scenarioRecord(test.meta())?.scenario.keyword === '',
  )
  const suites = [module, ...module.children.allSuites()]
  return [
    ...suites.flatMap((suite) => suite.errors()),
    ...lost.flatMap((test) => test.result().errors ?? []),
  ] as ErrorRecord[]
}

/** A blob is merged on another machine, where the files are not. */
function inlineAttachments(module: TestModule): void {
  const inline = (outcomes: readonly OutcomeRecord[]) => {
    for (const attachment of outcomes.flatMap((outcome) => outcome.attachments ?? []))
      attachment.body = bodyOf(attachment)
  }
  inline(fileRecord(module.meta())?.hooks ?? [])
  for (const test of module.children.allTests()) {
    const attempts = scenarioRecord(test.meta())?.attempts ?? []
    for (const [index, json] of attempts.entries()) {
      const attempt: AttemptRecord = JSON.parse(json)
      inline(attempt.outcomes)
      attempts[index] = JSON.stringify(attempt)
    }
  }
}
