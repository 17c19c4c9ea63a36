import type { BoundMethod } from '../bindings/bound-method.js'
import type { StepKeyword, StepOptions } from '../bindings/declarations.js'
import { typeFrom, UNKNOWN_TYPE } from '../bindings/declared-type.js'
import type { StepBinding } from '../bindings/registry.js'
import type { Parameter } from '../bindings/signature.js'
import type { Step } from '../gherkin/model.js'
import {
  cucumberPattern,
  driverPattern,
  looksLikeRegex,
  type Pattern,
  type Placeholders,
  regexPattern,
} from './pattern.js'
import { compileScopes, type ScopeRank } from './scope.js'

export interface StepDefinition {
  readonly keyword: StepKeyword
  readonly pattern: Pattern
  readonly method: BoundMethod
  /** The method's parameters, with the `types` option applied. */
  readonly parameters: readonly Parameter[]
  readonly options: StepOptions
  readonly scopeRank: ScopeRank
}

export function compilePattern({ keyword, pattern, options }: StepBinding, placeholders: Placeholders): Pattern {
  if (typeof pattern !== 'string') return regexPattern(pattern)
  if (keyword === 'DriverMethod') return driverPattern(pattern)
  const isRegex = options.expressionType ? options.expressionType === 'regex' : looksLikeRegex(pattern)
  return isRegex ? regexPattern(pattern) : cucumberPattern(pattern, placeholders)
}

export function defineStep({ keyword, method, options }: StepBinding, pattern: Pattern): StepDefinition {
  const parameters = method.parameters.map((parameter, index) => {
    const stated = typeFrom(options.types?.[index])
    return stated === UNKNOWN_TYPE
      ? parameter
      : { ...parameter, type: { ...stated, nullable: parameter.type.nullable } }
  })
  return { keyword, pattern, method, parameters, options, scopeRank: compileScopes(method.scopes) }
}

export function servesKeyword({ keyword }: StepDefinition, step: Step): boolean {
  return (
    keyword === step.type || keyword === step.conjunction || keyword === 'StepDefinition' || keyword === 'DriverMethod'
  )
}
