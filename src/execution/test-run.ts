import { describeBindingProblem } from '../bindings/bound-method.js'
import { BindingError } from '../bindings/errors.js'
import { within } from '../context/ambient.js'
import { TestRunContext } from '../context/contexts.js'
import type { Output } from '../context/output-helper.js'
import type { Hook } from './hooks.js'
import type { Library } from './library.js'
import { type Attachment, asError, type Failure } from './results.js'
import { Stage } from './stage.js'
import { StepBinder } from './step-binder.js'

export interface RunHost {
  readonly stepTimeout: number
  readonly dryRun?: boolean
  /** Overrides each feature's language for numbers and dates. */
  readonly bindingCulture?: string
  /** The culture of run hooks, if there is no binding culture. */
  readonly defaultCulture?: string
  /** Keeps an attachment. `owner` is that of the scenario's attempt, if it belongs to one. */
  store(output: Output, owner: unknown): Attachment
  warn(message: string): void
  /** Has the `once` hooks run elsewhere, and gives what they stored. Without it they run here, like the others. */
  runOnceHooks?(hooks: readonly Hook[]): Promise<Iterable<readonly [string, unknown]>>
}

/** The life of the bindings in one process. It starts with the first scenario that runs. */
export class TestRun {
  readonly stage: Stage
  readonly context: TestRunContext
  readonly #binders = new Map<string, StepBinder>()
  readonly #warned = new Set<string>()
  #starting: Promise<Failure | undefined> | undefined
  #hooksAreDue = false

  constructor(
    readonly library: Library,
    readonly host: RunHost,
  ) {
    this.stage = new Stage('run', undefined, { timeout: host.stepTimeout, store: host.store })
    this.context = new TestRunContext(this.stage.container)
    this.stage.objects.set(TestRunContext, this.context)
  }

  get started(): boolean {
    return this.#starting !== undefined
  }

  /** Gives the failure that keeps every scenario from running, if there is one. */
  start(): Promise<Failure | undefined> {
    this.#starting ??= this.#start()
    return this.#starting
  }

  /** Runs the After hooks and disposal, and gives their failures. */
  async close(): Promise<Failure[]> {
    await this.#starting
    if (!this.#hooksAreDue) return []
    this.#hooksAreDue = false
    const before = this.stage.outcomes.length
    await this.#within(async () => {
      await this.stage.runHooks(this.#hooks('AfterTestRun'))
      await this.stage.dispose()
    })
    return this.stage.outcomes.slice(before).flatMap((outcome) => outcome.failures)
  }

  binderFor(culture: string): StepBinder {
    const binder = this.#binders.get(culture) ?? new StepBinder(this.library, culture, (message) => this.warn(message))
    this.#binders.set(culture, binder)
    return binder
  }

  /** Says each thing once. */
  warn(message: string): void {
    if (this.#warned.has(message)) return
    this.#warned.add(message)
    this.host.warn(message)
  }

  async #start(): Promise<Failure | undefined> {
    const { problems, warnings, hooks } = this.library
    if (problems.length > 0) {
      const message = ['No scenario can run until the bindings are corrected:', ...problems.map(describeBindingProblem)]
      return { status: 'failed', error: new BindingError(message.join('\n')), during: 'loading the bindings' }
    }
    for (const warning of warnings) this.warn(warning)
    if (this.host.dryRun) return undefined

    this.#hooksAreDue = true
    const once = hooks.all.filter((hook) => hook.options.once)
    try {
      const stored = once.length > 0 ? await this.host.runOnceHooks?.(once) : undefined
      for (const [key, value] of stored ?? []) this.context.set(key, value)
    } catch (thrown) {
      return { status: 'failed', error: asError(thrown), during: 'running the { once: true } hooks' }
    }
    await this.#within(() => this.stage.runHooks(this.#hooks('BeforeTestRun')))
    return this.stage.outcomes.flatMap((outcome) => outcome.failures)[0]
  }

  #hooks(event: 'BeforeTestRun' | 'AfterTestRun'): Hook[] {
    return this.library.hooks
      .select(event, { tags: [] })
      .filter((hook) => !(hook.options.once && this.host.runOnceHooks))
  }

  #within(work: () => Promise<unknown>): Promise<unknown> {
    const culture = this.host.bindingCulture ?? this.host.defaultCulture ?? 'en-US'
    return within({ culture, objects: this.stage.objects }, work)
  }
}
