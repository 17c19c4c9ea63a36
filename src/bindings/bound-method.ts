import type { ScopeOptions } from './declarations.js'
import type { Class, DeclaredType } from './declared-type.js'
import { formatLocation, type SourceLocation } from './location.js'
import type { MemberKey, Parameter } from './signature.js'

/** A decorated method as one `@Binding` class offers it. */
export interface BoundMethod {
  readonly owner: Class
  readonly key: MemberKey
  readonly isStatic: boolean
  readonly location: SourceLocation
  readonly parameters: readonly Parameter[]
  readonly returns: DeclaredType
  /** The class's scopes and the method's: any one suffices. */
  readonly scopes: readonly ScopeOptions[]
}

export function methodName({ owner, key }: BoundMethod): string {
  return `${owner.name}.${String(key)}`
}

/** As in `BasketSteps.add (steps/basket.steps.ts:31)`. */
export function describeMethod(method: BoundMethod): string {
  return `${methodName(method)} (${formatLocation(method.location)})`
}

export interface BindingProblem {
  readonly location: SourceLocation
  readonly message: string
}

export function problemIn(method: BoundMethod, message: string): BindingProblem {
  return { location: method.location, message: `${methodName(method)}: ${message}` }
}

export function describeBindingProblem({ location, message }: BindingProblem): string {
  return `${formatLocation(location)}: ${message}`
}
