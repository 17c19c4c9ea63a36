import type { RunnerTestFile } from 'vitest'
import { declarations } from '../../bindings/declarations.js'
import { setProjectRoot } from '../../bindings/location.js'
import { buildRegistry } from '../../bindings/registry.js'
import type { Hook } from '../../execution/hooks.js'
import { compileLibrary } from '../../execution/library.js'
import type { Outcome } from '../../execution/results.js'
import { TestRun } from '../../execution/test-run.js'
import { compileTagExpression } from '../../matching/scope.js'
import { type Place, presentFailure } from '../../reporting/present-failure.js'
import { catalogOf, hookKey, recordOutcome } from '../../reporting/record.js'
import { openFileRecord } from '../../reporting/records.js'
import { DEFAULT_SETTINGS, type OnceResult, RECORD_KEY, SETTINGS_KEY, type Settings } from '../settings.js'
import { printOutput } from './annotate.js'
import { attachmentStore } from './attachment-store.js'
import { type VitestApi, whenWorkerStops, workerConfig } from './internals.js'

/** Imports a module through Vitest, which code that Node has loaded cannot do by itself. */
export type Loader = (id: string) => Promise<{ default: unknown }>

/** The engine's run inside one worker. It opens with the first scenario that runs. */
export class Session {
  readonly settings: Settings
  readonly recording: boolean
  readonly selects: (tags: readonly string[]) => boolean
  #open: { readonly run: TestRun; readonly file: RunnerTestFile } | undefined

  constructor(
    readonly vitest: VitestApi,
    private readonly load: Loader,
  ) {
    const inject = vitest.inject as (key: string) => unknown
    this.settings = (inject(SETTINGS_KEY) as Settings | undefined) ?? {
      // A spec file may run without the plugin.
      ...DEFAULT_SETTINGS,
      tags: globalThis.process?.env.STEPBIND_TAGS?.trim(),
    }
    this.recording = inject(RECORD_KEY) === true
    this.selects = this.settings.tags ? compileTagExpression(this.settings.tags) : () => true
    setProjectRoot(workerConfig().root)
  }

  runFor(file: RunnerTestFile): TestRun {
    if (this.#open) return this.#open.run
    const { stepTimeout, dryRun, language, onceModule, attachmentsDir } = this.settings
    const run = new TestRun(compileLibrary(buildRegistry()), {
      stepTimeout,
      dryRun,
      bindingCulture: language.binding,
      defaultCulture: language.feature,
      store: attachmentStore(attachmentsDir ?? `${workerConfig().root}/.vitest-attachments`),
      warn: (message) => console.warn(message),
      runOnceHooks: onceModule ? (hooks) => this.#runOnceHooks(onceModule, hooks) : undefined,
    })
    this.#open = { run, file }
    const record = Object.assign(openFileRecord(file.meta), { runOpen: true })
    this.#closeAtStop(file)
    if (this.recording) record.catalog = catalogOf(run.library)
    // Ctrl-C reaches every process of the terminal. The main one cancels the run, and this one must live to clean up.
    globalThis.process?.on?.('SIGINT', ignore)
    return run
  }

  /** Runs the AfterTestRun hooks, and gives their errors. They are recorded with `file`. */
  async close(file: RunnerTestFile): Promise<Error[]> {
    const open = this.#open
    if (!open) return []
    this.#open = undefined
    const failures = await open.run.close()
    this.report(file, open.run.stage.outcomes)
    openFileRecord(open.file.meta).runOpen = false
    globalThis.process?.off?.('SIGINT', ignore)
    return failures.map((failure) => presentFailure(failure))
  }

  /** Closes the run as the worker stops, if nothing has by then. `file` takes the blame for what fails. */
  #closeAtStop(file: RunnerTestFile): void {
    whenWorkerStops(file, async () => {
      const errors = (await this.close(file)).map(({ name, message, stack }) => ({ name, message, stack }))
      if (errors.length > 0)
        file.result = { ...file.result, state: 'fail', errors: [...(file.result?.errors ?? []), ...errors] }
    })
  }

  /** Passes on what feature or run hooks did. */
  report(file: RunnerTestFile, outcomes: readonly Outcome[], place?: Place): void {
    printOutput(outcomes)
    if (!this.recording || outcomes.length === 0) return
    const record = openFileRecord(file.meta)
    record.hooks = [...(record.hooks ?? []), ...outcomes.map((outcome) => recordOutcome(outcome, place))]
  }

  async #runOnceHooks(module: string, hooks: readonly Hook[]) {
    const names = hooks.map((hook) => [
      hookKey(hook),
      (declarations.get(hook.method.owner)?.binding ?? hook.method.location).file,
    ])
    const hex = [...new TextEncoder().encode(JSON.stringify(names))].map((byte) => byte.toString(16).padStart(2, '0'))
    const { values, error } = (await this.load(`${module}/${hex.join('')}`)).default as OnceResult
    if (error) throw Object.assign(new Error(), error)
    const { parse } = await import('devalue')
    return values.map(([key, value]) => [key, parse(value)] as const)
  }
}

function ignore(): void {}
