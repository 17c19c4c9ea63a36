import type { BoundMethod } from '../bindings/bound-method.js'
import { type DeclaredType, typeFrom } from '../bindings/declared-type.js'
import { DEFAULT_ORDER, type TransformationBinding } from '../bindings/registry.js'
import { type Pattern, regexPattern } from '../matching/pattern.js'

export interface Transformation {
  readonly method: BoundMethod
  /** The placeholder it supplies. */
  readonly name: string
  /** What it converts to. If that has no name, it serves its placeholder alone. */
  readonly type: DeclaredType
  readonly pattern: Pattern | undefined
  readonly order: number
}

export function defineTransformation({ method, options }: TransformationBinding): Transformation {
  const type = options.type ? typeFrom(options.type) : method.returns
  // An enum object does not know its own name, but the return type does.
  const name = options.name ?? (type.name === 'enum' ? method.returns.name : type.name)
  if (!name && !type.name) {
    throw new SyntaxError(
      'The transformation does not say what it converts to. Declare its return type, or pass { type } or { name }.',
    )
  }
  const pattern = options.pattern === undefined ? undefined : regexPattern(options.pattern)
  return { method, name, type, pattern, order: options.order ?? DEFAULT_ORDER }
}
