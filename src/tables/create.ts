import { type DeclaredType, isEnum, referenceOf, UNKNOWN_TYPE } from '../bindings/declared-type.js'
import { Refusal } from '../conversion/conversion-error.js'
import { isBuiltIn } from '../conversion/parse-value.js'
import { parseCell, typeOfValue } from './cell-value.js'
import { statedType } from './column.js'
import { TableError } from './errors.js'
import { type Cell, valueRetrievers } from './extensions.js'
import { type Grid, splitList } from './grid.js'
import { bindColumns, type Member, membersOf, nameOf, unknownColumns } from './members.js'
import { asOneRow } from './orientation.js'
import { inputType, isSchema, schemaMembers, validate } from './schema.js'
import type { CreateOptions, Shape, StandardSchema } from './shape.js'

interface Field extends Member {
  readonly type: DeclaredType
  readonly read: (cell: Cell, place: string) => unknown
}

interface Builder {
  readonly name: string
  readonly owner?: unknown
  readonly fields: readonly Field[]
  readonly build: (values: readonly (readonly [string, unknown])[], place: string) => unknown
}

export function createSet(grid: Grid, shape: Shape, options: CreateOptions): unknown[] {
  return buildRows(grid, builderFor(shape, grid.header, options), options, (index) => ` in row ${index + 1}`)
}

export function createInstance(grid: Grid, shape: Shape, options: CreateOptions): unknown {
  const opaque = isSchema(shape) && !schemaMembers(shape)
  const builder = opaque ? undefined : builderFor(shape, [], options)
  const row = asOneRow(grid, builder?.fields ?? [])
  return buildRows(row, builder ?? builderFor(shape, row.header, options), options)[0]
}

export function fillInstance(grid: Grid, target: object, options: CreateOptions): void {
  const builder = objectBuilder(target, () => target)
  buildRows(asOneRow(grid, builder.fields), builder, options)
}

function buildRows(
  { header, rows, culture }: Grid,
  builder: Builder,
  options: CreateOptions,
  placeOf = (_: number) => '',
) {
  const { owner } = builder
  const fields = bindColumns(builder.fields, header, builder.name, options.ignoreUnknownColumns ?? false)
  const twice = fields.findIndex((field, index) => field && fields.indexOf(field) !== index)
  if (twice >= 0) throw new TableError(`The table gives ${fields[twice]?.name} twice. Remove "${header[twice]}".`)
  const retrievers = [...valueRetrievers]

  return rows.map((cells, rowIndex) => {
    const place = placeOf(rowIndex)
    const values = fields.flatMap((field, index) => {
      if (!field) return []
      const cell = { column: header[index] ?? '', value: cells[index] ?? '', culture }
      const type = referenceOf(field.type)
      const retriever = retrievers.find((candidate) => candidate.canRetrieve(cell, owner, type))
      const value = retriever
        ? retriever.retrieve(cell, owner, type)
        : field.read(cell, ` for "${cell.column}"${place}`)
      return [[field.name, value] as const]
    })
    return builder.build(values, place)
  })
}

function builderFor(shape: Shape, columns: readonly string[], options: CreateOptions): Builder {
  if (isSchema(shape)) return schemaBuilder(shape, columns, options)
  if (typeof shape === 'function') return objectBuilder(new shape(), () => new shape())
  if (Object(shape) !== shape)
    throw new TableError('Say what to build: a class, a schema, or converters such as { qty: Number }.')
  const fields = Object.entries(shape).map(([name, converter]) => ({ name, ...converterField(converter) }))
  return {
    name: 'the shape',
    fields,
    build(values) {
      const missing = fields.find(({ name }) => !values.some(([given]) => given === name))
      if (missing)
        throw new TableError(`The table has no column for "${missing.name}". Add one, or remove it from the shape.`)
      return Object.fromEntries(values)
    },
  }
}

function objectBuilder(sample: object, create: () => object): Builder {
  const name = nameOf(sample)
  const fields = membersOf([sample], 'set').map((member): Field => {
    const stated = member.type && (referenceOf(member.type) !== undefined || member.type.literals)
    const type = (stated && member.type) || typeOfValue(Reflect.get(sample, member.name))
    const reference = referenceOf(type)
    if (isBuiltIn(reference) || reference === Array || type.literals) return { ...member, ...typedField(type) }
    const read = () => {
      const cause = reference
        ? `is a ${type.name}, which no cell converts to. Register a value retriever for it`
        : 'has no type that can be known. Give it an initial value, or @Column({ type })'
      throw new TableError(`The member "${member.name}" of ${name} ${cause}.`)
    }
    return { ...member, type, read }
  })
  const build: Builder['build'] = (values) => {
    const target = create()
    for (const [key, value] of values) (target as Record<string, unknown>)[key] = value
    return target
  }
  return { name, owner: sample.constructor, fields, build }
}

function schemaBuilder(schema: StandardSchema, columns: readonly string[], options: CreateOptions): Builder {
  const known = schemaMembers(schema)
  const members: readonly Member[] = known ?? columns.map((name) => ({ name }))
  return {
    name: 'the schema',
    fields: members.map(({ name, type = UNKNOWN_TYPE }) => ({ name, ...typedField(type) })),
    build(values, place) {
      const output = validate(schema, Object.fromEntries(values), place)
      // Of a schema whose members are not known, only the result tells which columns it passed over.
      const dropped = known || options.ignoreUnknownColumns ? [] : columns.filter((name) => !(name in Object(output)))
      if (dropped.length > 0) throw unknownColumns(dropped, membersOf([Object(output)], 'get'), 'the schema', true)
      return output
    },
  }
}

function converterField(converter: unknown): Omit<Field, 'name'> {
  const type = isSchema(converter) ? inputType(converter) : statedType(converter)
  const typed = typedField(type)
  if (isSchema(converter)) return { type, read: (cell, place) => validate(converter, typed.read(cell, place), place) }
  const scalar: unknown = Array.isArray(converter) ? converter[0] : converter
  if (isBuiltIn(scalar) || isEnum(scalar)) return typed
  if (Array.isArray(converter)) {
    const item = converterField(scalar)
    return {
      type,
      read: (cell, place) => splitList(cell.value, false).map((value) => item.read({ ...cell, value }, place)),
    }
  }
  if (typeof converter !== 'function') {
    throw new TableError(`${String(converter)} is not a converter. Use String, Number, Date, an enum or a function.`)
  }
  const isClass = String(converter).startsWith('class')
  return { type, read: ({ value }) => (isClass ? Reflect.construct(converter, [value]) : converter(value)) }
}

function typedField(type: DeclaredType): Omit<Field, 'name'> {
  const read = ({ value: text, culture }: Cell, place: string) => {
    const value = parseCell(text, type, culture)
    if (value instanceof Refusal)
      throw value.toError(text, type.element ? `a list of ${type.element.name}` : type.name, culture, place)
    return value
  }
  return { type, read }
}
