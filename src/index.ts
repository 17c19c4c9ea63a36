export { Binding, Scope } from './bindings/class-decorators.js'
export type {
  HookOptions,
  RunHookOptions,
  ScopeOptions,
  StepOptions,
  TransformationOptions,
} from './bindings/declarations.js'
export { BindingError, PendingStepError } from './bindings/errors.js'
export type { ParameterTypes } from './bindings/expression-check.js'
export {
  After,
  AfterFeature,
  AfterScenario,
  AfterScenarioBlock,
  AfterStep,
  AfterTestRun,
  Before,
  BeforeFeature,
  BeforeScenario,
  BeforeScenarioBlock,
  BeforeStep,
  BeforeTestRun,
} from './bindings/hook-decorators.js'
export {
  And,
  But,
  DriverMethod,
  Given,
  StepArgumentTransformation,
  StepDefinition,
  Then,
  When,
} from './bindings/step-decorators.js'
export type { ScenarioBlock, ScenarioExecutionStatus } from './context/contexts.js'
export { FeatureContext, ScenarioContext, StepContext, TestRunContext } from './context/contexts.js'
export { type ContextKey, contextKey } from './context/dictionary.js'
export type { RuleInfo, StepInfo } from './context/info.js'
export { FeatureInfo, ScenarioInfo } from './context/info.js'
export { type AttachOptions, OutputHelper } from './context/output-helper.js'
export { ConversionError } from './conversion/conversion-error.js'
export { StepTimeoutError } from './execution/time-limit.js'
export { InjectionError } from './injection/injection-error.js'
export { ObjectContainer, type Token } from './injection/object-container.js'
export { delay, inject, injectable, singleton } from './injection/tsyringe.js'
export { Column, type ColumnOptions } from './tables/column.js'
export { DataTable, DataTable as Table } from './tables/data-table.js'
export { ComparisonError, TableError } from './tables/errors.js'
export {
  type Cell,
  type ValueComparer,
  type ValueRetriever,
  valueComparers,
  valueRetrievers,
} from './tables/extensions.js'
export type { CreateOptions, Shape, Shaped } from './tables/shape.js'
export type { TableRow } from './tables/table-row.js'
