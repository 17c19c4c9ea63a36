// What compiled modules call. It is not public API: the plugin that emits the calls ships with it.
import { typeFrom } from '../../bindings/declared-type.js'

export { UNKNOWN_TYPE } from '../../bindings/declared-type.js'
export { signature } from '../../bindings/signature.js'

export const STRING = typeFrom(String)
export const NUMBER = typeFrom(Number)
export const BOOLEAN = typeFrom(Boolean)

type Decorator = (target: object, key?: string | symbol, descriptor?: PropertyDescriptor) => never

/** Applies legacy decorators to a class, or to a member. A method's descriptor is given as `null`, to be looked up. */
export function decorate(decorators: Decorator[], target: object, key?: string | symbol, given?: null): unknown {
  if (key === undefined) return decorators.reduceRight((type, decorator) => decorator(type) ?? type, target)
  const original = given === null ? Object.getOwnPropertyDescriptor(target, key) : undefined
  const descriptor = decorators.reduceRight(
    (current, decorator) => decorator(target, key, current) ?? current,
    original,
  )
  if (descriptor) Object.defineProperty(target, key, descriptor)
  return descriptor
}

export function decorateParam(index: number, decorator: (target: object, key: unknown, index: number) => void) {
  return (target: object, key: unknown): void => void decorator(target, key, index)
}
