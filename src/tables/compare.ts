import { type Comparable, comparable, equalsCell, showValue } from './comparable.js'
import { ComparisonError, TableError } from './errors.js'
import { type Cells, formatRows, type Grid } from './grid.js'
import { bindColumns, type Member, membersOf, nameOf } from './members.js'
import { asOneRow } from './orientation.js'
import { pairUnordered } from './pairing.js'

type Line = readonly [mark: ' ' | '-' | '+', cells: Cells]

/** Past this many rows, a diff leaves out those that are equal. */
const LONG_TABLE = 50

/** For each object, one line for each way it differs from the table. */
export function instanceDifferences(grid: Grid, objects: readonly unknown[]): string[][] {
  if (objects.length === 0) return []
  const items = requireObjects(objects)
  const members = membersOf(items, 'get')
  const { header, rows, culture } = asOneRow(grid, members)
  if (header.length === 0) throw new TableError('The table has no rows, so there is nothing to compare. Add a row.')
  return valuesOf(items, members, header).map((values) =>
    values.flatMap((actual, column) => {
      const cell = rows[0]?.[column] ?? ''
      return equalsCell(actual, cell, culture)
        ? []
        : `  ${header[column]}: expected <${cell}>, actual <${show(actual)}>`
    }),
  )
}

export function compareToInstance(grid: Grid, object: unknown): void {
  const [differences = []] = instanceDifferences(grid, [object])
  if (differences.length > 0)
    throw new ComparisonError(['The object differs from the table:', ...differences].join('\n'))
}

export function compareToSet(grid: Grid, objects: readonly unknown[], sequential: boolean): void {
  const items = requireObjects(objects)
  const values = items.length > 0 ? valuesOf(items, membersOf(items, 'get'), grid.header) : []
  const lines = sequential ? diffInOrder(grid, values) : diffInAnyOrder(grid, values)
  const changed = lines.filter(([mark]) => mark !== ' ')
  if (changed.length === 0) return

  const shown: Line[] = [[' ', grid.header], ...(lines.length > LONG_TABLE ? changed : lines)]
  const table = formatRows(shown.map(([, cells]) => cells)).map((row, index) => `${shown[index]?.[0]} ${row}`)
  const omitted = lines.length + 1 - shown.length
  const note = omitted > 0 ? [`(${omitted} equal rows are not shown)`] : []
  throw new ComparisonError(
    ['The items differ from the table (- missing, + not expected):', ...table, ...note].join('\n'),
  )
}

function diffInAnyOrder(grid: Grid, values: readonly Comparable[][]): Line[] {
  const paired = pairUnordered(grid, values)
  const used = new Set(paired)
  return [
    ...grid.rows.map((cells, row): Line => [paired[row] === -1 ? '-' : ' ', cells]),
    ...values.filter((_, index) => !used.has(index)).map(surplus),
  ]
}

function diffInOrder({ rows, culture }: Grid, values: readonly Comparable[][]): Line[] {
  const lines = rows.flatMap((cells, row): Line[] => {
    const item = values[row]
    if (item?.every((value, column) => equalsCell(value, cells[column] ?? '', culture))) return [[' ', cells]]
    return item ? [['-', cells], surplus(item)] : [['-', cells]]
  })
  return [...lines, ...values.slice(rows.length).map(surplus)]
}

function surplus(item: readonly Comparable[]): Line {
  return ['+', item.map(show)]
}

function show({ value, type }: Comparable): string {
  return showValue(value, type)
}

function valuesOf(items: readonly object[], members: readonly Member[], columns: Cells): Comparable[][] {
  const bound = bindColumns(members, columns, nameOf(items[0])) as Member[]
  return items.map((item) => bound.map((member) => comparable(item, member)))
}

function requireObjects(objects: readonly unknown[]): readonly object[] {
  for (const object of objects) {
    if (object instanceof Promise) throw new TableError('A table cannot be compared with a promise. Await it first.')
    if (typeof object !== 'object' || object === null) {
      throw new TableError(`A table is compared with objects, and this is ${String(object)}.`)
    }
  }
  return objects as readonly object[]
}
