import { PendingStepError, SkippedError } from '../bindings/errors.js'
import type { StepType } from '../gherkin/model.js'
import type { ObjectContainer } from '../injection/object-container.js'
import type { DataTable } from '../tables/data-table.js'
import { ambientObject } from './ambient.js'
import { ContextDictionary } from './dictionary.js'
import type { FeatureInfo, RuleInfo, ScenarioInfo, StepInfo } from './info.js'

/** The type of the steps that are running. */
export type ScenarioBlock = 'None' | StepType

/** How a scenario or a step stands. */
export type ScenarioExecutionStatus =
  'OK' | 'StepDefinitionPending' | 'UndefinedStep' | 'BindingError' | 'TestError' | 'Skipped'

/** Values shared by all scenarios of a worker, with those that `{ once: true }` hooks stored. */
export class TestRunContext extends ContextDictionary {
  /** @internal */
  constructor(readonly testRunContainer: ObjectContainer) {
    super()
  }
}

/** The running feature, and values shared by its scenarios. */
export class FeatureContext extends ContextDictionary {
  /** The first error of the feature's own hooks. */
  readonly testError: Error | undefined = undefined

  /** @internal */
  constructor(
    readonly featureInfo: FeatureInfo,
    readonly featureContainer: ObjectContainer,
    /** The culture that numbers and dates are read in. */
    readonly bindingCulture: string,
  ) {
    super()
  }

  /** The feature of the calling code. Throws where that is not certain; injection always works. */
  static get current(): FeatureContext {
    return ambientObject(FeatureContext)
  }
}

/** The running step, and values shared with its hooks. */
export class StepContext extends ContextDictionary {
  readonly status: ScenarioExecutionStatus = 'OK'
  readonly stepError: Error | undefined = undefined

  /** @internal */
  constructor(readonly stepInfo: StepInfo) {
    super()
  }
}

/** @internal */
export interface ScenarioState {
  readonly status: ScenarioExecutionStatus
  readonly error: Error | undefined
  readonly block: ScenarioBlock
  readonly stepContext: StepContext | undefined
  readonly signal: AbortSignal
  runNested(type: StepType, text: string, argument: DataTable | string | undefined): Promise<void>
}

/** The running scenario, and values shared by its steps and hooks. */
export class ScenarioContext extends ContextDictionary {
  readonly #state: ScenarioState

  /** @internal */
  constructor(
    readonly scenarioInfo: ScenarioInfo,
    readonly ruleInfo: RuleInfo | undefined,
    readonly scenarioContainer: ObjectContainer,
    state: ScenarioState,
  ) {
    super()
    this.#state = state
  }

  /** The scenario of the calling code. Throws where that is not certain; injection always works. */
  static get current(): ScenarioContext {
    return ambientObject(ScenarioContext)
  }

  /** The error that decides the scenario so far. An undefined step sets none. */
  get testError(): Error | undefined {
    return this.#state.error
  }

  get scenarioExecutionStatus(): ScenarioExecutionStatus {
    return this.#state.status
  }

  get currentScenarioBlock(): ScenarioBlock {
    return this.#state.block
  }

  /** The running step. There is none in scenario hooks. */
  get stepContext(): StepContext | undefined {
    return this.#state.stepContext
  }

  /** Aborted when a step or hook runs out of time, or the run is cancelled. */
  get signal(): AbortSignal {
    return this.#state.signal
  }

  /** Ends the step as not written yet. */
  pending(reason?: string): never {
    throw new PendingStepError(reason)
  }

  /** Ends the scenario as skipped. After hooks still run. */
  skip(reason?: string): never {
    throw new SkippedError(reason)
  }

  /** Runs the step definition that matches `text`, as part of the calling step or hook. */
  runStep(type: StepType, text: string, tableOrDocString?: DataTable | string): Promise<void> {
    return this.#state.runNested(type, text, tableOrDocString)
  }
}
