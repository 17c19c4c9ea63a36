import type { Position } from '../../gherkin/model.js'
import type { VitestApi } from './internals.js'

/** A `describe` that stands at a position in the user's file. */
export function describeAt(
  vitest: VitestApi,
  name: string,
  { line, column }: Position,
  body: () => void | Promise<void>,
  concurrent = false,
): void {
  const { suite } = vitest.describe(name, concurrent ? { concurrent } : {}, body)
  if (suite) suite.location = { line, column }
}
