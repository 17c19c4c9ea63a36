import { within } from '../context/ambient.js'
import { FeatureContext } from '../context/contexts.js'
import { FeatureInfo } from '../context/info.js'
import type { Feature } from '../gherkin/model.js'
import { meaningOf } from '../gherkin/tags.js'
import type { Failure } from './results.js'
import { Stage } from './stage.js'
import type { StepBinder } from './step-binder.js'
import type { TestRun } from './test-run.js'

/** The life of one feature. It starts with its first scenario that runs. */
export class FeatureRun {
  readonly stage: Stage
  readonly binder: StepBinder
  #starting: Promise<Failure | undefined> | undefined
  #hooksAreDue = false

  constructor(
    readonly run: TestRun,
    readonly feature: Feature,
  ) {
    const { host } = run
    this.binder = run.binderFor(host.bindingCulture ?? feature.language)
    this.stage = new Stage('feature', run.stage, {
      timeout: meaningOf(feature.tags).timeout ?? host.stepTimeout,
      store: host.store,
      onFailure: ({ error }) => Object.assign(context, { testError: context.testError ?? error }),
    })
    const info = new FeatureInfo(feature)
    const context: FeatureContext = new FeatureContext(info, this.stage.container, this.binder.culture)
    this.stage.objects.set(FeatureInfo, info).set(FeatureContext, context)
  }

  /** Gives the failure that keeps the feature's scenarios from running, if there is one. */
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
    await this.#runHooks('AfterFeature', () => this.stage.dispose())
    return this.stage.outcomes.slice(before).flatMap((outcome) => outcome.failures)
  }

  async #start(): Promise<Failure | undefined> {
    const failure = await this.run.start()
    if (failure || this.run.host.dryRun) return failure
    this.#hooksAreDue = true
    await this.#runHooks('BeforeFeature')
    return this.stage.outcomes.flatMap((outcome) => outcome.failures)[0]
  }

  #runHooks(event: 'BeforeFeature' | 'AfterFeature', afterwards?: () => Promise<void>): Promise<void> {
    const { tags, title, path } = this.feature
    return within({ culture: this.binder.culture, objects: this.stage.objects }, async () => {
      await this.stage.runHooks(this.run.library.hooks.select(event, { tags, feature: title, file: path }))
      await afterwards?.()
    })
  }
}
