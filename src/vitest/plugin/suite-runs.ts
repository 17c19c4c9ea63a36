import { setTimeout as sleep } from 'node:timers/promises'
import type { TestProject, TestSpecification } from 'vitest/node'
import { asError } from '../../execution/results.js'
import { fileRecord } from '../../reporting/records.js'
import { type OnceResult, RECORD_KEY, SETTINGS_KEY, type Settings } from '../settings.js'
import { isCancelling } from './internals.js'
import { holdInterrupt } from './interrupt.js'
import type { HookName, OnceHooks } from './once-hooks.js'
import { prefetch } from './prefetch.js'
import type { Suite } from './suite.js'

export const ONCE_MODULE = '/@stepbind/once'

/** Vitest gives a worker this long to stop. */
const WORKER_STOP_MS = 60_000

/** What the main process does for a suite at the start and the end of each run. */
export class SuiteRuns {
  #count = 0
  #startedAt = 0
  #once: Promise<OnceHooks> | undefined
  #undo: (() => void)[] = []

  constructor(private readonly suite: Suite) {}

  provide(): void {
    const { host, projects, settings, options } = this.suite
    const shared = {
      ...settings,
      attachmentsDir: host.config.attachmentsDir,
      onceModule: `${ONCE_MODULE}/${++this.#count}`,
    }
    const record = Boolean(options.reports?.html || options.reports?.messages) || this.#writesBlob()
    const give = (project: TestProject, value: Settings) => {
      project.provide(SETTINGS_KEY as never, value as never)
      if (record) project.provide(RECORD_KEY as never, true as never)
    }
    give(host, shared)
    for (const project of projects) {
      const { isolate, maxWorkers, browser, pool } = project.config
      const threadTimeZone = pool === 'threads' && host.config.pool !== pool ? (process.env.TZ ?? '') : undefined
      give(project, { ...shared, threadTimeZone, knowsLastFile: isolate || (maxWorkers === 1 && !browser.enabled) })
    }
  }

  start(specifications: readonly TestSpecification[]): void {
    const { vitest } = this.suite.host
    this.#startedAt = vitest.config.mergeReports ? 0 : Date.now()
    this.provide()
    if (!specifications.some(({ project }) => this.suite.projects.includes(project))) return
    this.#undo.push(prefetch(this.suite, specifications))
    // The pool complains of a worker that takes longer than this over its AfterTestRun hooks.
    const { teardownTimeout } = vitest.config
    vitest.config.teardownTimeout = Math.max(teardownTimeout, WORKER_STOP_MS)
    this.#undo.push(() => Object.assign(vitest.config, { teardownTimeout }), holdInterrupt(vitest))
  }

  async runOnceHooks(hooks: readonly HookName[]): Promise<OnceResult> {
    this.#once ??= import('./once-hooks.js').then(({ OnceHooks }) => new OnceHooks(this.suite))
    return (await this.#once).start(hooks)
  }

  /** Adds to `errors` whatever goes wrong from here on, which fails the run. */
  async end(errors: unknown[]): Promise<void> {
    const { host, options } = this.suite
    const fail = (thrown: unknown) => {
      const { name, message, stack } = asError(thrown)
      errors.push({ name, message, stack, type: 'stepbind' })
      process.exitCode = 1
    }
    await this.#workersClosed(errors.length > 0).catch(fail)
    const once = await this.#once
    this.#once = undefined
    for (const error of (await once?.close()) ?? []) fail(error)
    for (const undo of this.#undo.splice(0).reverse()) undo()

    if (!options.reports && !this.#writesBlob()) return
    const { finishReports } = await import('./finish-reports.js')
    const run = {
      startedAt: this.#startedAt,
      hooks: once?.records ?? [],
      errors,
      interrupted: isCancelling(host.vitest),
    }
    await finishReports(this.suite, run, this.#writesBlob()).catch(fail)
  }

  /** A worker that cannot know its last file runs its AfterTestRun hooks as it stops, which Vitest does not wait for. */
  async #workersClosed(mayHaveDied: boolean): Promise<void> {
    if (this.#startedAt === 0) return
    const deadline = Date.now() + (mayHaveDied ? 3000 : WORKER_STOP_MS)
    const files = this.suite.host.vitest.state
      .getFiles()
      .filter((file) => (file.result?.startTime ?? 0) >= this.#startedAt)
    while (files.some((file) => fileRecord(file.meta)?.runOpen)) {
      if (Date.now() > deadline) {
        if (mayHaveDied) return
        throw new Error(
          'A worker did not finish its AfterTestRun hooks within the 60 s that Vitest gives it. Shorten them, or use { once: true }.',
        )
      }
      await sleep(5)
    }
  }

  #writesBlob(): boolean {
    return this.suite.host.vitest.config.reporters.some((reporter) => Array.isArray(reporter) && reporter[0] === 'blob')
  }
}
