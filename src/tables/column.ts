import { rejectStandardDecorator } from '../bindings/declarations.js'
import { type DeclaredType, type TypeReference, typeFrom } from '../bindings/declared-type.js'
import { recordedSignature } from '../bindings/signature.js'

/** The options of `@Column`. */
export interface ColumnOptions {
  /** The field's type, or `[Type]` for a list. The default is the declared type. */
  readonly type?: TypeReference | readonly [TypeReference]
  /** Other column names for the field. */
  readonly aliases?: readonly (string | RegExp)[]
}

export interface ColumnDeclaration {
  readonly type: DeclaredType
  readonly aliases: readonly (string | RegExp)[]
}

const declared = new WeakMap<object, Map<string, ColumnDeclaration>>()

/**
 * Tells the table helpers a field's type, where its initial value does not, and other names for its column.
 *
 * @example
 * ```ts
 * @Column({ type: Size, aliases: ['T-shirt size'] }) size = Size.Medium
 * ```
 */
export function Column(options?: ColumnOptions): (target: object, key: string) => void
export function Column(target: object, key: string): void
export function Column(first: object = {}, bareKey?: string): unknown {
  const { type, aliases = [] }: ColumnOptions = bareKey === undefined ? first : {}
  const decorate = (target: object, key: string) => {
    rejectStandardDecorator('Column', key)
    const written = recordedSignature(target, key)?.type ?? typeFrom(Reflect.getOwnMetadata('design:type', target, key))
    const column = { type: type ? { ...statedType(type), nullable: written.nullable } : written, aliases }
    declared.set(target, (declared.get(target) ?? new Map()).set(key, column))
  }
  return bareKey === undefined ? decorate : decorate(first, bareKey)
}

export function statedType(type: unknown): DeclaredType {
  return Array.isArray(type) ? { ...typeFrom(Array), element: typeFrom(type[0]) } : typeFrom(type)
}

export function columnsDeclaredOn(prototype: object): ReadonlyMap<string, ColumnDeclaration> | undefined {
  return declared.get(prototype)
}
