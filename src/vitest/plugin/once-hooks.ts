import { stringify } from 'devalue'
import { setProjectRoot } from '../../bindings/location.js'
import { buildRegistry } from '../../bindings/registry.js'
import { currentAmbient } from '../../context/ambient.js'
import { compileLibrary } from '../../execution/library.js'
import { asError, type Failure } from '../../execution/results.js'
import { TestRun } from '../../execution/test-run.js'
import { presentFailure } from '../../reporting/present-failure.js'
import { hookKey, recordOutcome } from '../../reporting/record.js'
import type { OutcomeRecord } from '../../reporting/records.js'
import type { OnceResult } from '../settings.js'
import { printOutput } from '../worker/annotate.js'
import { attachmentStore } from '../worker/attachment-store.js'
import type { Suite } from './suite.js'

/** A hook as a worker names it: by its key, and the file of its class. */
export type HookName = readonly [key: string, file: string]

/** The `{ once: true }` hooks of one run, in the main process. */
export class OnceHooks {
  readonly #runs: TestRun[] = []
  readonly #started = new Set<string>()
  #queue: Promise<OnceResult> = Promise.resolve({ values: [] })

  constructor(private readonly suite: Suite) {}

  get records(): OutcomeRecord[] {
    return this.#runs.flatMap((run) => run.stage.outcomes.map((outcome) => recordOutcome(outcome)))
  }

  /** Runs those of the hooks that have not run. Every worker asks, and spec files may each know other hooks. */
  start(hooks: readonly HookName[]): Promise<OnceResult> {
    this.#queue = this.#queue.then(async (earlier) => {
      const due = hooks.filter(([key]) => !this.#started.has(key))
      for (const [key] of due) this.#started.add(key)
      if (earlier.error || due.length === 0) return earlier
      try {
        return { values: [...earlier.values, ...(await this.#run(due))] }
      } catch (thrown) {
        const { name, message, stack } = asError(thrown)
        return { values: [], error: { name, message, stack } }
      }
    })
    return this.#queue
  }

  async close(): Promise<Error[]> {
    await this.#queue
    const failures: Failure[] = []
    for (const run of this.#runs) failures.push(...(await supervised(run, () => run.close())))
    return failures.map((failure) => presentFailure(failure))
  }

  async #run(due: readonly HookName[]): Promise<OnceResult['values']> {
    const { host, settings, root } = this.suite
    setProjectRoot(root)
    // Only the files that hold these hooks are loaded here, unless a package hides where its classes come from.
    const bindings = await this.suite.bindings()
    const own = due
      .map(([, file]) => file)
      .filter((file) => (/\.[cm]?tsx?$/.test(file) ? !file.includes('/node_modules/') : bindings.includes(file)))
    for (const file of new Set(own.length === due.length ? own : [...bindings, ...own])) await host.import(file)

    // In watch mode, the classes of earlier runs are still declared. The latest of each name is the one.
    const registry = buildRegistry()
    const hooks = due.map(([key]) => {
      const hook = registry.hooks.findLast((candidate) => hookKey(candidate) === key)
      if (!hook)
        throw new Error(
          `The hook ${key} is not found in the main process. Declare it in a file that the bindings option names.`,
        )
      return hook
    })
    const run = new TestRun(compileLibrary({ steps: [], transformations: [], problems: [], hooks }), {
      stepTimeout: settings.stepTimeout,
      bindingCulture: settings.language.binding,
      defaultCulture: settings.language.feature,
      store: attachmentStore(host.config.attachmentsDir),
      warn: (message) => host.vitest.logger.warn(message),
    })
    this.#runs.push(run)
    const failure = await supervised(run, () => run.start())
    if (failure) throw presentFailure(failure)
    return [...run.context].map(([key, value]) => {
      const name = typeof key === 'string' ? key : key.name
      try {
        if (typeof key !== 'string') throw new Error('its key is a class')
        return [key, stringify(value)]
      } catch (error) {
        throw new Error(
          `The value under '${name}' in TestRunContext cannot be sent to the workers (${asError(error).message}). Store plain data under a string, such as a port or a URL, and keep live objects in a static field.`,
        )
      }
    })
  }
}

/** Does for hooks in the main process what Vitest does in a worker: it shows their output, and lets none end the process. */
async function supervised<T>(run: TestRun, work: () => Promise<T>): Promise<T> {
  const { exit } = process
  const before = run.stage.outcomes.length
  const isInHook = () => currentAmbient()?.objects === run.stage.objects
  process.exit = (code) => {
    if (isInHook())
      throw new Error(`process.exit(${code ?? ''}) was called, which would hide the run's result. Take it out.`)
    return exit(code)
  }
  try {
    return await work()
  } finally {
    process.exit = exit
    printOutput(run.stage.outcomes.slice(before))
  }
}
