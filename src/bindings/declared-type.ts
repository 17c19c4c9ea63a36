/** Any class, abstract or not. */
// biome-ignore lint/suspicious/noExplicitAny: only `any` admits constructors of every signature
export type Class<T = unknown> = abstract new (...args: any[]) => T

/** A TypeScript enum, or an `as const` object of the same shape. */
export type EnumObject = { readonly [member: string]: string | number }

/** Names a type at run time: `String`, `Number`, `BigInt`, `Boolean`, `Date`, `URL`, an enum or a class. */
export type TypeReference = Class | BigIntConstructor | EnumObject

/** What is known at run time of a type written in the source. */
export interface DeclaredType {
  /** As written, less `null` and `undefined`. Empty if nothing was declared. */
  readonly name: string
  /** Called late, because the class may be declared further down or in a module that is still loading. */
  readonly ref?: () => unknown
  /** What stands for "no value", if the type allows that. */
  readonly nullable?: 'null' | 'undefined'
  readonly element?: DeclaredType
  readonly literals?: readonly (string | number)[]
  /** An interface or the like: it has no value at run time, and text is certainly not one. */
  readonly structural?: true
}

export const UNKNOWN_TYPE: DeclaredType = { name: '' }

export function typeFrom(reference: unknown): DeclaredType {
  if (reference === undefined || reference === Object) return UNKNOWN_TYPE
  if (typeof reference !== 'function') return { name: 'enum', ref: () => reference }
  const primitive = ([String, Number, Boolean, BigInt] as unknown[]).includes(reference)
  return { name: primitive ? reference.name.toLowerCase() : reference.name, ref: () => reference }
}

/** The constructor or enum behind a type, if it has one. */
export function referenceOf(type: DeclaredType): unknown {
  try {
    const reference = type.ref?.()
    return (typeof reference === 'function' && reference !== Object) || isEnum(reference) ? reference : undefined
  } catch {
    // A global type such as Record has no value to refer to.
    return undefined
  }
}

export function isEnum(value: unknown): value is EnumObject {
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return false
  return Object.values(value).every((member) => typeof member === 'string' || typeof member === 'number')
}

/** Types with no value at run time are the same if they have the same name. */
export function sameType(a: DeclaredType, b: DeclaredType): boolean {
  if (a.literals || b.literals) return a.name === b.name
  const [first, second] = [referenceOf(a), referenceOf(b)]
  if (first === undefined || second === undefined) return a.name !== '' && a.name === b.name
  return first === second && (!a.element || !b.element || sameType(a.element, b.element))
}
