import { type DeclaredType, typeFrom, UNKNOWN_TYPE } from '../bindings/declared-type.js'
import { TableError } from './errors.js'
import type { Member } from './members.js'
import type { StandardSchema } from './shape.js'

/** The standard does not describe a schema's insides. These are the names that Zod 3 and 4 and Valibot use. */
interface Insides {
  readonly shape?: Record<string, Insides>
  readonly entries?: Record<string, Insides>
  readonly type?: unknown
  readonly wrapped?: Insides
  readonly item?: Insides
  readonly element?: Insides
  readonly _def?: {
    readonly type?: unknown
    readonly typeName?: string
    readonly innerType?: Insides
    readonly schema?: Insides
    readonly in?: Insides
  }
}

const TYPES = new Map(Object.entries({ number: Number, bigint: BigInt, boolean: Boolean, date: Date }))

export function isSchema(shape: unknown): shape is StandardSchema {
  return Object(shape) === shape && '~standard' in (shape as object)
}

/** The members of an object schema, or nothing for a library whose insides are not known. */
export function schemaMembers(schema: StandardSchema): Member[] | undefined {
  const insides = schema as Insides
  const fields = insides.shape ?? insides.entries
  if (fields) return Object.entries(fields).map(([name, field]) => ({ name, type: inputType(field) }))
  const inner = innerOf(insides)
  return inner && schemaMembers(inner as StandardSchema)
}

/** What a cell must become before a schema sees it, so that `z.number()` takes `1,5` in German. */
export function inputType(schema: object): DeclaredType {
  const insides = schema as Insides
  const kind = String(insides._def?.typeName?.slice('Zod'.length) ?? insides._def?.type ?? insides.type).toLowerCase()
  const inner = innerOf(insides)
  if (inner) {
    const type = inputType(inner)
    if (kind === 'nullable') return { ...type, nullable: 'null' }
    return ['optional', 'nullish', 'default'].includes(kind) ? { ...type, nullable: 'undefined' } : type
  }
  if (kind === 'array') return { ...typeFrom(Array), element: inputType(insides.element ?? insides.item ?? {}) }
  return kind === 'string' ? typeFrom(String) : TYPES.has(kind) ? typeFrom(TYPES.get(kind)) : UNKNOWN_TYPE
}

function innerOf({ wrapped, _def }: Insides): Insides | undefined {
  return wrapped ?? _def?.innerType ?? _def?.schema ?? _def?.in
}

export function validate(schema: StandardSchema, input: unknown, place: string): unknown {
  const result = schema['~standard'].validate(input)
  if (result instanceof Promise) throw new TableError('The schema validates asynchronously. Use a synchronous one.')
  if (!result.issues) return result.value
  const lines = result.issues.map(({ message, path = [] }) => {
    const keys = path.map((part) => String(typeof part === 'object' ? part.key : part))
    return `  ${keys.length > 0 ? `${keys.join('.')}: ` : ''}${message}`
  })
  throw new TableError([`The schema refuses the values${place}:`, ...lines].join('\n'))
}
