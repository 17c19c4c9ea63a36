import type { Token } from '../injection/object-container.js'
import type { Coerced, StepData, TitleData } from './step-data.js'

/** What a title says of a feature, a scenario or the like. */
export interface Described {
  readonly title: string
  readonly description: string
  /** Without `@`. */
  readonly tags: readonly string[]
}

/** `ctx.feature` and `ctx.specification`. */
export interface FeatureData extends Described {
  /** The absolute path of the spec file. */
  readonly filename: string
}

/** `ctx.scenario` and `ctx.background`. */
export interface ScenarioData extends Described {
  /** The first `given` step. */
  readonly given: StepData | undefined
  /** The `and` steps. */
  readonly and: readonly StepData[]
  readonly steps: readonly StepData[]
}

/** `ctx.rule`. */
export type RuleData<Title extends string = string> = TitleData<Title> &
  Described & { readonly specification: FeatureData }

/** What every callback is given. Each member follows what is running, and is `undefined` where it does not apply. */
export interface SpecContext<Title extends string = string> {
  readonly feature: FeatureData
  readonly specification: FeatureData
  readonly scenario: ScenarioData
  readonly background: ScenarioData
  readonly rule: RuleData<Title>
  readonly step: StepData<Title>
  /** The row of an outline. */
  readonly example: Readonly<Record<string, Coerced>>
  /** The running scenario's instance of a class, which its bindings share. It also gives `ScenarioContext` and `OutputHelper`. */
  resolve<T>(token: Token<T>): T
  /** In a `background`: runs after the steps of each scenario, whatever became of them. */
  afterBackground(cleanUp: () => unknown): void
}
