import { declarationOf, declareRole, noteUse, rejectStandardDecorator, type ScopeOptions } from './declarations.js'
import type { Class } from './declared-type.js'
import { callerOf } from './location.js'
import { type MemberKey, recordedSignature } from './signature.js'

/**
 * Marks a class whose methods are steps, hooks or transformations. Each scenario gets its own instance,
 * with its constructor's parameters injected.
 */
export function Binding(target: Class): void
export function Binding(): (target: Class) => void
export function Binding(target?: Class, context?: unknown): unknown {
  if (!target) return Binding
  rejectStandardDecorator('Binding', context)
  const location = recordedSignature(target)?.location ?? callerOf(Binding)
  declarationOf(target).binding = location
  noteUse(location)
  return undefined
}

/**
 * Limits the steps and hooks of a class, or one method, to some scenarios. Several scopes are alternatives.
 *
 * @example
 * ```ts
 * @Scope({ tag: 'web and not mobile', feature: 'Checkout' })
 * ```
 */
export function Scope(options: ScopeOptions): (target: object, key?: string | symbol, descriptor?: unknown) => void {
  const onMethod = declareRole('Scope', { kind: 'scope', options })
  return (target: object, key?: MemberKey, descriptor?: unknown) => {
    if (key === undefined) declarationOf(target as Class).scopes.push(options)
    else onMethod(target, key, descriptor)
  }
}
