import { describeMethod } from '../bindings/bound-method.js'
import type { Plan } from '../conversion/converter.js'
import type { Step } from '../gherkin/model.js'
import type { StepDefinition } from '../matching/step-definition.js'
import type { DataTable } from '../tables/data-table.js'
import type { Stage } from './stage.js'
import { isPromise } from './time-limit.js'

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

/** Goes on at once if there is nothing to wait for. */
export function andThen<T>(value: T | PromiseLike<T>, next: (value: T) => unknown): unknown {
  return isPromise(value) ? Promise.resolve(value as PromiseLike<T>).then(next) : next(value as T)
}
