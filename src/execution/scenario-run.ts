import { describeMethod } from '../bindings/bound-method.js'
import type { HookEvent } from '../bindings/declarations.js'
import { within } from '../context/ambient.js'
import { type ScenarioBlock, ScenarioContext, type ScenarioState, StepContext } from '../context/contexts.js'
import { RuleInfo, ScenarioInfo, StepInfo } from '../context/info.js'
import { ruleOf, type Scenario, type Step, type StepType } from '../gherkin/model.js'
import { meaningFor } from '../gherkin/tags.js'
import { stepLine } from '../matching/match-errors.js'
import type { Candidate } from '../matching/matcher.js'
import { type ScopeTarget, scopeTargetOf } from '../matching/scope.js'
import { DataTable } from '../tables/data-table.js'
import type { FeatureRun } from './feature-run.js'
import type { Hook } from './hooks.js'
import { NestedSteps } from './nested-steps.js'
import type { Failure, Outcome } from './results.js'
import { executionStatusOf, ScenarioStatus } from './scenario-status.js'
import { type Blame, Stage } from './stage.js'
import { callByText, callStep, evaluate } from './step-call.js'
import { andThen, isPromise } from './time-limit.js'

/** One try at a scenario, as the host sees it. */
export interface Attempt {
  /** Aborted when the run is cancelled. */
  readonly signal?: AbortSignal
  readonly owner?: unknown
  /** Takes the failures of soft assertions since the last call. */
  softErrors?(): readonly Error[]
}

/** A step whose code is given with it, instead of being found among the bindings. */
export interface InlineStep extends Step {
  readonly body?: (scenario: ScenarioContext) => unknown
}

/** Runs one scenario once. */
export class ScenarioRun extends ScenarioStatus implements ScenarioState {
  readonly context: ScenarioContext
  block: ScenarioBlock = 'None'
  /** Set by any failure but a soft assertion's. Later steps are then matched, and not run. */
  halted = false
  readonly #stage: Stage
  readonly #target: ScopeTarget
  readonly #nested = new NestedSteps()
  readonly #hooks = new Map<HookEvent, readonly Hook[]>()
  #abort: AbortController | undefined
  #current: { readonly step: Step; readonly table: DataTable | undefined; context?: StepContext } | undefined
  #lastRun: Outcome | undefined
  #dry: boolean

  constructor(
    private readonly featureRun: FeatureRun,
    private readonly scenario: Scenario,
    private readonly attempt: Attempt = {},
  ) {
    super()
    const { feature, run } = featureRun
    this.#dry = run.host.dryRun === true
    this.#stage = new Stage('scenario', featureRun.stage, {
      timeout: meaningFor(feature, scenario).timeout ?? run.host.stepTimeout,
      store: run.host.store,
      owner: attempt.owner,
      cancel: attempt.signal,
      onFailure: (failure) => this.note(failure),
      onTimeout: (error) => this.#aborter().abort(error),
      leftovers: () => this.#nested.finish(),
      settle: (outcome, blame) => this.#takeSoftErrors(outcome, blame),
    })
    const info = new ScenarioInfo(feature, scenario)
    const rule = ruleOf(feature, scenario)
    this.context = new ScenarioContext(info, rule && new RuleInfo(rule), this.#stage.container, this)
    this.#stage.objects.set(ScenarioInfo, info).set(ScenarioContext, this.context)
    this.#target = scopeTargetOf(feature, scenario)
  }

  get signal(): AbortSignal {
    return this.#aborter().signal
  }

  get stepContext(): StepContext | undefined {
    if (this.#current) this.#current.context ??= new StepContext(new StepInfo(this.#current.step, this.#current.table))
    return this.#current?.context
  }

  /** Runs the scenario's steps, and then `more`, which may run further ones. */
  async run(more?: () => Promise<void>): Promise<readonly Outcome[]> {
    const blocker = await this.featureRun.start()
    if (blocker) {
      this.#stage.fail(this.#stage.begin(blocker), blocker)
      for (const step of this.scenario.steps) this.#stage.begin({ step }).status = 'skipped'
      return this.#stage.outcomes
    }
    const ambient = { culture: this.featureRun.binder.culture, objects: this.#stage.objects, owner: this.attempt.owner }
    return within(ambient, async () => {
      const before = this.#hooksFor('BeforeScenario')
      if (before.length > 0) await this.#stage.runHooks(before)
      for (const step of this.scenario.steps) {
        const running = this.step(step)
        if (isPromise(running)) await running
      }
      if (more) await more()
      this.#current = undefined
      if (this.#nested.hasForgotten) await this.aside('waiting for a runStep that was not awaited', () => {})
      if (this.#lastRun) await this.#runHooks('AfterScenarioBlock', this.#lastRun)
      this.block = 'None'
      await this.#stage.runHooks(this.#hooksFor('AfterScenario'))
      await this.#stage.dispose()
      this.#nested.closed = true
      return this.#stage.outcomes
    })
  }

  /** Runs one step with its hooks. Gives a promise only if something in it must be waited for. */
  step(step: InlineStep): unknown {
    const outcome = this.#stage.begin({ step })
    this.halted ||= this.attempt.signal?.aborted === true
    if (this.halted) return void (this.#match(step, outcome) && Object.assign(outcome, { status: 'skipped' }))

    this.#current = { step, table: step.table && DataTable.of(step.table, this.featureRun.binder.culture) }
    const running = andThen(this.#enterBlock(step.type, outcome), () => {
      const found = this.#match(step, outcome)
      if (!found || this.halted) return undefined
      return found === 'inline'
        ? this.#call(outcome, { step }, undefined, () => step.body?.(this.context))
        : this.#bound(step, found, outcome)
    })
    return andThen(running, () => this.#stage.end(outcome))
  }

  /** Runs code that belongs to the scenario but to no step. */
  async aside(during: string, work: () => unknown, limit: { timeout?: number; cleanup?: boolean } = {}): Promise<void> {
    const outcome = this.#stage.begin({ during })
    await this.#stage.attempt(
      outcome,
      { during },
      { ...limit, subject: () => during.charAt(0).toUpperCase() + during.slice(1) },
      work,
    )
    this.#stage.end(outcome)
    if (outcome.status === 'passed' && outcome.attachments.length === 0)
      this.#stage.outcomes.splice(this.#stage.outcomes.indexOf(outcome), 1)
  }

  runNested(type: StepType, text: string, argument: DataTable | string | undefined): Promise<void> {
    const { binder } = this.featureRun
    return this.#nested.start(text, () => callByText(binder, this.#target, this.#stage, type, text, argument))
  }

  override note(failure: Failure): void {
    this.halted = true
    super.note(failure)
    const context = failure.step && failure.step === this.#current?.step ? this.stepContext : undefined
    if (context?.status === 'OK')
      Object.assign(context, { status: executionStatusOf(failure), stepError: failure.error })
  }

  /** Records a step that has no one definition. After a skip, nothing counts against the scenario. */
  #match(step: InlineStep, outcome: Outcome): Candidate | 'inline' | undefined {
    if (step.body) return 'inline'
    const { binder } = this.featureRun
    const match = binder.match(step, this.#target)
    outcome.candidates = match.candidates
    if (match.kind === 'found') return match.candidates[0]
    if (this.status === 'Skipped') outcome.status = 'skipped'
    else {
      if (match.kind === 'undefined') outcome.snippet = binder.snippet(step)
      this.#stage.fail(outcome, { status: match.kind, error: binder.mismatch(step, this.#target, match), step })
    }
    return undefined
  }

  #bound(step: Step, candidate: Candidate, outcome: Outcome): unknown {
    const { definition } = candidate
    const { method, options } = definition
    const blame = { step, method }
    const args: unknown[] = []
    const converting = this.#stage.attempt(outcome, blame, limitOf(step, options.timeout), () => {
      const plans = this.featureRun.binder.plan(step, candidate)
      if (this.#dry) return undefined
      return andThen(evaluate(plans, this.#stage, this.#current?.table), (values) => args.push(...values))
    })
    return andThen(converting, () => {
      if (this.halted) return undefined
      if (options.obsolete)
        this.featureRun.run.warn(`The step ${describeMethod(method)} is obsolete: ${options.obsolete}`)
      return this.#call(outcome, blame, options.timeout, () => callStep(this.#stage, step, definition, args))
    })
  }

  #call(outcome: Outcome, blame: Blame & { step: Step }, timeout: number | undefined, work: () => unknown): unknown {
    if (this.#dry) return undefined
    const called = andThen(this.#runHooks('BeforeStep', outcome), () =>
      this.halted ? undefined : this.#stage.attempt(outcome, blame, limitOf(blame.step, timeout), work),
    )
    return andThen(called, () => this.#runHooks('AfterStep', outcome))
  }

  #enterBlock(type: StepType, outcome: Outcome): unknown {
    const open = this.#lastRun !== undefined
    this.#lastRun = outcome
    if (type === this.block) return undefined
    return andThen(open ? this.#runHooks('AfterScenarioBlock', outcome) : undefined, () => {
      this.#lastRun = this.halted ? undefined : outcome
      if (this.halted) return undefined
      this.block = type
      return this.#runHooks('BeforeScenarioBlock', outcome)
    })
  }

  #runHooks(event: HookEvent, outcome: Outcome): Promise<unknown> | undefined {
    const hooks = this.#hooksFor(event)
    return hooks.length > 0 ? this.#stage.runHooks(hooks, outcome) : undefined
  }

  #hooksFor(event: HookEvent): readonly Hook[] {
    let hooks = this.#hooks.get(event)
    if (!hooks) {
      hooks = this.#dry ? [] : this.featureRun.run.library.hooks.select(event, this.#target)
      this.#hooks.set(event, hooks)
    }
    return hooks
  }

  #takeSoftErrors(outcome: Outcome, blame: Blame): void {
    const { halted } = this
    for (const error of this.attempt.softErrors?.() ?? [])
      this.#stage.fail(outcome, { ...blame, status: 'failed', error })
    this.halted = halted
  }

  #aborter(): AbortController {
    if (this.#abort) return this.#abort
    const abort = new AbortController()
    const cancel = this.attempt.signal
    if (cancel?.aborted) abort.abort(cancel.reason)
    cancel?.addEventListener('abort', () => abort.abort(cancel.reason))
    this.#abort = abort
    return abort
  }
}

function limitOf(step: Step, timeout: number | undefined) {
  return { subject: () => `The step "${stepLine(step)}"`, timeout }
}
