import type { BoundMethod } from '../bindings/bound-method.js'
import { currentAmbient } from '../context/ambient.js'
import { FeatureContext, ScenarioContext, StepContext, TestRunContext } from '../context/contexts.js'
import { FeatureInfo, RuleInfo, ScenarioInfo, StepInfo } from '../context/info.js'
import { type Output, OutputHelper } from '../context/output-helper.js'
import { hookDependencies } from '../injection/dependencies.js'
import { type Lifetime, ObjectContainer } from '../injection/object-container.js'
import { now } from './clock.js'
import { describeHook, type Hook } from './hooks.js'
import { type Attachment, asError, type Failure, type Outcome, record, statusOf } from './results.js'
import { andThen, isPromise, type TimeLimit, withinLimit } from './time-limit.js'

const LIFETIMES = new Map<unknown, Lifetime | 'step'>([
  [TestRunContext, 'run'],
  [FeatureContext, 'feature'],
  [FeatureInfo, 'feature'],
  [ScenarioContext, 'scenario'],
  [ScenarioInfo, 'scenario'],
  [RuleInfo, 'step'],
  [StepContext, 'step'],
  [StepInfo, 'step'],
])

export interface StageHost {
  /** The time-out of what states none. */
  readonly timeout: number
  /** Keeps an attachment. `owner` is that of the scenario it belongs to. */
  store(output: Output, owner: unknown): Attachment
  readonly owner?: unknown
  onFailure?(failure: Failure): void
  onTimeout?(error: Error): void
  /** What the user's code has started and not awaited. It is waited for within the same time limit. */
  leftovers?(): unknown
  /** Called after each piece of the user's code, to record the failures it did not throw. */
  settle?(outcome: Outcome, blame: Blame): void
  readonly cancel?: AbortSignal
}

export type Blame = Pick<Failure, 'step' | 'method' | 'hook' | 'during'>

/** What a run, a feature and a scenario have in common: a container, hooks, output and disposal. */
export class Stage {
  readonly objects: Map<unknown, unknown>
  readonly container: ObjectContainer
  readonly outcomes: Outcome[] = []
  /** Where output goes. */
  #open: Outcome | undefined

  constructor(
    lifetime: Lifetime,
    parent: Stage | undefined,
    private readonly host: StageHost,
  ) {
    this.objects = new Map(parent?.objects)
    this.container = new ObjectContainer(lifetime, parent?.container, this.objects, (token) => LIFETIMES.get(token))
    // An object that outlives a scenario writes to whichever one is calling it.
    const target = () =>
      (lifetime !== 'scenario' && (currentAmbient()?.objects.get(Stage) as Stage | undefined)) || this
    this.objects.set(Stage, this).set(OutputHelper, new OutputHelper((output) => target().#write(output)))
  }

  begin(subject: Pick<Outcome, 'step' | 'hook' | 'during'>): Outcome {
    const { step, hook, during } = subject
    this.#open = { step, hook, during, status: 'passed', start: now(), duration: 0, failures: [], attachments: [] }
    this.outcomes.push(this.#open)
    return this.#open
  }

  end(outcome: Outcome): void {
    outcome.duration = now() - outcome.start
  }

  fail(outcome: Outcome, failure: Failure): void {
    record(outcome, failure)
    this.host.onFailure?.(failure)
  }

  call(method: BoundMethod, args: () => readonly unknown[]): unknown {
    const target = (method.isStatic ? method.owner : this.container.resolve(method.owner)) as object
    return Reflect.apply(Reflect.get(target, method.key), target, args())
  }

  /** Runs the user's code within a time limit, and records how it fails. Gives a promise only if it must wait. */
  attempt(
    outcome: Outcome,
    blame: Blame,
    limit: Pick<TimeLimit, 'subject'> & { timeout?: number; cleanup?: boolean },
    work: () => unknown,
  ): unknown {
    const settle = () => this.host.settle?.(outcome, blame)
    const fail = (thrown: unknown) => {
      const error = asError(thrown)
      const status = this.host.cancel?.aborted && thrown === this.host.cancel.reason ? 'skipped' : statusOf(error)
      const failure = { ...blame, error, status: status === 'pending' && !blame.step ? 'failed' : status } as const
      // What the code left behind happened before it threw.
      settle()
      this.fail(outcome, failure)
    }
    const milliseconds = limit.timeout ?? this.host.timeout
    const cancel = limit.cleanup ? undefined : this.host.cancel
    let result: unknown
    try {
      result = withinLimit({ milliseconds, subject: limit.subject, onTimeout: this.host.onTimeout, cancel }, () =>
        andThen(work(), () => this.host.leftovers?.()),
      )
    } catch (thrown) {
      return fail(thrown)
    }
    return isPromise(result) ? result.then(settle, fail) : settle()
  }

  /**
   * Runs hooks in order. After one fails, later Before hooks are skipped, and later After hooks still run.
   * Each gets an outcome of its own, unless they count towards a step's. Tells whether all passed.
   */
  async runHooks(hooks: readonly Hook[], step?: Outcome): Promise<boolean> {
    let passed = true
    for (const hook of hooks) {
      const cleanup = hook.event.startsWith('After')
      const outcome = step ?? this.begin({ hook })
      if (!passed && !cleanup) {
        if (!step) outcome.status = 'skipped'
        continue
      }
      const failures = outcome.failures.length
      const limit = { subject: () => `The ${describeHook(hook)}`, timeout: hook.options.timeout, cleanup }
      await this.attempt(outcome, { hook, step: step?.step }, limit, () =>
        this.call(hook.method, () => this.container.resolveAll(hookDependencies(hook.method))),
      )
      passed &&= outcome.failures.length === failures
      this.end(outcome)
    }
    return passed
  }

  /** Disposes of the container's objects. One that goes quietly leaves no outcome. */
  async dispose(): Promise<void> {
    for (const { name, run } of this.container.disposals()) {
      const during = `disposing of ${name}`
      const outcome = this.begin({ during })
      await this.attempt(outcome, { during }, { subject: () => `Disposing of ${name}`, cleanup: true }, run)
      this.end(outcome)
      if (outcome.status === 'passed' && outcome.attachments.length === 0) this.outcomes.pop()
    }
    this.#open = undefined
  }

  #write(output: Output): void {
    if (this.#open) this.#open.attachments.push(this.host.store(output, this.host.owner))
    else
      console.log(
        typeof output.body === 'string'
          ? output.body
          : 'An attachment came after its scenario had ended, and was dropped.',
      )
  }
}
