import 'reflect-metadata/lite'
import { type DeclaredType, referenceOf, typeFrom, UNKNOWN_TYPE } from './declared-type.js'
import type { SourceLocation } from './location.js'

export interface Parameter {
  readonly name: string
  readonly type: DeclaredType
  readonly optional?: true
  /** A rest parameter; `type` is that of one element. */
  readonly rest?: true
}

/** What the plugin's compiler records of a decorated class, method or field. */
export interface Signature {
  readonly location?: SourceLocation
  /** A class's name as written. Vite 7's compiler gives a decorated class another. */
  readonly name?: string
  /** Absent for a field, and for a class with no constructor of its own. */
  readonly parameters?: readonly Parameter[]
  /** A field's type, or a method's result with any promise unwrapped. */
  readonly type?: DeclaredType
  readonly async?: true
}

export type MemberKey = string | symbol

const signatures = new WeakMap<object, Map<MemberKey | undefined, Signature>>()

/**
 * The decorator that the compiler puts on whatever is decorated. It also writes the metadata that
 * `emitDecoratorMetadata` would, for tsyringe and other libraries.
 */
export function signature(recorded: Signature) {
  return (target: object, key?: MemberKey): void => {
    const members = signatures.get(target) ?? new Map()
    signatures.set(target, members.set(key, recorded))
    const define = (name: string, value: unknown) =>
      Reflect.defineMetadata(`design:${name}`, value, target, key as string)
    const emitted = (type = UNKNOWN_TYPE) => referenceOf(type) ?? Object
    const { parameters, type, async, name } = recorded
    if (name && new RegExp(`^_?${name.replaceAll('$', '\\$')}\\d*$`).test((target as { name: string }).name))
      Object.defineProperty(target, 'name', { value: name })
    if (parameters)
      define(
        'paramtypes',
        parameters.map((parameter) => emitted(parameter.type)),
      )
    if (key === undefined) return
    define('type', parameters ? Function : emitted(type))
    if (parameters) define('returntype', async ? Promise : emitted(type))
  }
}

export function recordedSignature(target: object, key?: MemberKey): Signature | undefined {
  return signatures.get(target)?.get(key)
}

/** The recorded signature of a method, or what `tsc`'s metadata and the function itself tell. */
export function methodSignature(target: object, key: MemberKey): Signature & { parameters: readonly Parameter[] } {
  const recorded = recordedSignature(target, key)
  if (recorded?.parameters) return { ...recorded, parameters: recorded.parameters }
  const returned: unknown = Reflect.getOwnMetadata('design:returntype', target, key)
  return {
    parameters: reflectParameters(Reflect.get(target, key), Reflect.getOwnMetadata('design:paramtypes', target, key)),
    type: returned === Promise ? UNKNOWN_TYPE : typeFrom(returned),
  }
}

export function reflectParameters(fn: { length: number }, types: readonly unknown[] = []): Parameter[] {
  const source = String(fn)
  const list = (source.startsWith('class') ? /\bconstructor\s*\(([^()]*)\)/ : /^[^(]*\(([^()]*)\)/).exec(source)?.[1]
  const written = list && !/['"`[{]/.test(list) ? list.split(',').filter((text) => text.trim()) : []
  return Array.from({ length: Math.max(fn.length, types.length, written.length) }, (_, index) => ({
    name: /[\p{L}\p{N}_$]+/u.exec(written[index] ?? '')?.[0] ?? `#${index + 1}`,
    type: typeFrom(types[index]),
    optional: index >= fn.length || undefined,
    rest: written[index]?.includes('...') || undefined,
  }))
}
