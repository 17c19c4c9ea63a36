export type { ChainContext, ChainResult, StepRecord } from './chain-run.js'
export {
  type Chain,
  type FeatureState,
  featureSetup,
  Given,
  GivenBackground,
  GivenFeature,
  type ThenChain,
} from './chains.js'
export {
  Example,
  Feature,
  Rule,
  RuleOutline,
  Scenario,
  ScenarioOutline,
  Specification,
  type SpecOptions,
} from './classes.js'
export type { SpecContext } from './context.js'
export { type Expectation, expectThat } from './expect-that.js'
export { background, feature, rule, ruleOutline, scenario, scenarioOutline, specification } from './features.js'
export { type Notebook, type NotebookOptions, notebook } from './notebooks.js'
export type { StepData } from './step-data.js'
export { and, but, given, Then, when } from './steps.js'
