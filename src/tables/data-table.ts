import { unknownOption } from '../bindings/role-problems.js'
import { ambientCulture } from '../context/ambient.js'
import { compareToInstance, compareToSet, instanceDifferences } from './compare.js'
import { createInstance, createSet, fillInstance } from './create.js'
import { TableError } from './errors.js'
import { type Cells, formatRows, type Grid } from './grid.js'
import type { CreateOptions, Shape, Shaped } from './shape.js'
import { noSuchColumn, TableRow } from './table-row.js'

/** The table under a step. Its first row is the header. Numbers and dates in it follow the binding culture. */
export class DataTable {
  readonly #header: string[]
  readonly #rows: TableRow[] = []
  #culture = ambientCulture()

  /** Takes the column names, or all rows with the header first. */
  constructor(...header: string[])
  constructor(rows: readonly (readonly string[])[])
  constructor(header: readonly string[], rows?: readonly (readonly string[])[])
  constructor(...args: unknown[]) {
    const [first, second = []] = args as [unknown, Cells[]?]
    const nested = Array.isArray(first) && Array.isArray(first[0])
    const [header = [], ...rows] = (nested ? first : Array.isArray(first) ? [first, ...second] : [args]) as Cells[]
    this.#header = [...header]
    for (const row of rows) this.addRow(row)
  }

  /** @internal */
  static of([header = [], ...rows]: readonly Cells[], culture: string): DataTable {
    const table = new DataTable(header)
    table.#culture = culture
    for (const row of rows) table.addRow(row)
    return table
  }

  get header(): readonly string[] {
    return this.#header
  }

  /** The rows under the header. */
  get rows(): readonly TableRow[] {
    return this.#rows
  }

  get rowCount(): number {
    return this.#rows.length
  }

  containsColumn(column: string): boolean {
    return this.#header.includes(column)
  }

  renameColumn(from: string, to: string): void {
    if (!this.containsColumn(from)) throw noSuchColumn(from, [this.#header])
    this.#header[this.#header.indexOf(from)] = to
  }

  /** Takes one cell for each column, or an object whose missing columns become empty cells. */
  addRow(...cells: string[]): void
  addRow(row: readonly string[] | Readonly<Record<string, string>>): void
  addRow(...args: unknown[]): void {
    const [first] = args
    let cells = (Array.isArray(first) ? [...first] : args) as string[]
    if (typeof first === 'object' && first !== null && !Array.isArray(first)) {
      const given = new Map(Object.entries(first))
      for (const column of given.keys()) if (!this.containsColumn(column)) throw noSuchColumn(column, [this.#header])
      cells = this.#header.map((column) => given.get(column) ?? '')
    }
    if (cells.length !== this.#header.length) {
      throw new TableError(`The row has ${cells.length} cells, and the table has ${this.#header.length} columns.`)
    }
    this.#rows.push(new TableRow(this.#header, cells, this.#culture))
  }

  /** All cells, the header's too. */
  raw(): string[][] {
    return [[...this.#header], ...this.#rows.map((row) => row.values())]
  }

  /** An object for each row, keyed by the header. */
  hashes(): Record<string, string>[] {
    return this.#rows.map((row) => row.toObject())
  }

  /** One object from a table of two columns, the first row included. */
  rowsHash(): Record<string, string> {
    if (this.#header.length === 2) return Object.fromEntries(this.raw())
    throw new TableError(`rowsHash needs a table of two columns, and this one has ${this.#header.length}.`)
  }

  transpose(): DataTable {
    const raw = this.raw()
    return DataTable.of(
      this.#header.map((_, column) => raw.map((row) => row[column] as string)),
      this.#culture,
    )
  }

  toString(): string {
    return `${formatRows(this.raw()).join('\n')}\n`
  }

  /**
   * Builds one object, from one row under the header or from rows of names and values.
   *
   * @example
   * ```ts
   * const line = table.createInstance({ product: String, quantity: Number })
   * ```
   */
  createInstance<const S extends Shape>(shape: S, options: CreateOptions = {}): Shaped<S> {
    return createInstance(this.#grid(), shape, options) as Shaped<S>
  }

  /** Builds an object from each row. */
  createSet<const S extends Shape>(shape: S, options: CreateOptions = {}): Shaped<S>[] {
    return createSet(this.#grid(), shape, options) as Shaped<S>[]
  }

  /** Sets members of an existing object, and returns it. */
  fillInstance<T extends object>(target: T, options: CreateOptions = {}): T {
    fillInstance(this.#grid(), target, options)
    return target
  }

  /** Throws, listing each member that differs. Members without a column are not compared. */
  compareToInstance(actual: object | null | undefined): void {
    compareToInstance(this.#grid(), actual)
  }

  isEquivalentToInstance(actual: object | null | undefined): boolean {
    return instanceDifferences(this.#grid(), [actual])[0]?.length === 0
  }

  /** Throws unless each row has an item of its own and no item is left over. Order counts only if `sequential`. */
  compareToSet(items: Iterable<object>, options: { readonly sequential?: boolean } = {}): void {
    if (typeof options !== 'object') throw new TableError('To compare in order, pass { sequential: true }.')
    const problem = unknownOption(options, ['sequential'])
    if (problem) throw new TableError(problem)
    compareToSet(this.#grid(), [...items], options.sequential ?? false)
  }

  /** The item that the table describes, if there is one. Throws if there are several. */
  findInSet<T extends object>(items: Iterable<T>): T | undefined {
    const found = this.findAllInSet(items)
    if (found.length > 1)
      throw new TableError(`${found.length} items match the table. Add a column, or use findAllInSet.`)
    return found[0]
  }

  findAllInSet<T extends object>(items: Iterable<T>): T[] {
    const all = [...items]
    const differences = instanceDifferences(this.#grid(), all)
    return all.filter((_, index) => differences[index]?.length === 0)
  }

  #grid(): Grid {
    return { header: this.#header, rows: this.#rows.map((row) => row.values()), culture: this.#culture }
  }
}
