import { describeMethod } from '../bindings/bound-method.js'
import type { Plan } from '../conversion/converter.js'
import type { Step, StepType } from '../gherkin/model.js'
import type { ScopeTarget } from '../matching/scope.js'
import type { StepDefinition } from '../matching/step-definition.js'
import type { DataTable } from '../tables/data-table.js'
import type { Stage } from './stage.js'
import type { StepBinder } from './step-binder.js'
import { andThen, isPromise } from './time-limit.js'

/** Carries out plans from left to right. Gives a promise only if a transformation does. */
export function evaluate(
  plans: readonly Plan[],
  stage: Stage,
  table: DataTable | undefined,
): unknown[] | Promise<unknown[]> {
  const values: unknown[] = []
  const next = (): unknown[] | Promise<unknown[]> => {
    for (let plan = plans[values.length]; plan; plan = plans[values.length]) {
      if (plan.kind !== 'transform') {
        values.push(plan.kind === 'value' ? plan.value : table)
        continue
      }
      const { method } = plan.transformation
      const value = andThen(evaluate(plan.args, stage, table), (args) => stage.call(method, () => args))
      if (isPromise(value)) {
        return Promise.resolve(value).then((resolved) => {
          values.push(resolved)
          return next()
        })
      }
      values.push(value)
    }
    return values
  }
  return next()
}

export function callStep(stage: Stage, step: Step, definition: StepDefinition, args: readonly unknown[]): unknown {
  const result = stage.call(definition.method, () => args)
  if (step.type !== 'Then' && definition.keyword !== 'DriverMethod') return result
  return andThen(result, (value) => {
    if (value === false) throw new Error(`The step's method returned false: ${describeMethod(definition.method)}.`)
  })
}

/** Finds and calls the definition for a text, as `runStep` does. No hooks fire for it. */
export function callByText(
  binder: StepBinder,
  target: ScopeTarget,
  stage: Stage,
  type: StepType,
  text: string,
  argument: DataTable | string | undefined,
): unknown {
  if (!['Given', 'When', 'Then'].includes(type)) {
    throw new TypeError("runStep takes the step's type first: 'Given', 'When' or 'Then'.")
  }
  const table = typeof argument === 'object' ? argument : undefined
  const docString = typeof argument === 'string' ? argument : undefined
  const step: Step = { keyword: `${type} `, type, text, line: 0, column: 0, table: table?.raw(), docString }
  const match = binder.match(step, target)
  if (match.kind !== 'found') throw binder.mismatch(step, target, match)
  const [candidate] = match.candidates
  const args = evaluate(binder.plan(step, candidate), stage, table)
  return andThen(args, (values) => callStep(stage, step, candidate.definition, values))
}
