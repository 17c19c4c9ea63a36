import { type EnumObject, typeFrom } from '../bindings/declared-type.js'
import { convertText } from '../conversion/parse-value.js'
import { createSet } from './create.js'
import { TableError } from './errors.js'
import { formatRows } from './grid.js'
import type { CreateOptions, Shape, Shaped } from './shape.js'

/** A row of a {@link DataTable}. Column names are exact here; with two of one name, the first counts. */
export class TableRow {
  readonly #header: readonly string[]
  readonly #cells: string[]
  readonly #culture: string

  /** @internal */
  constructor(header: readonly string[], cells: string[], culture: string) {
    this.#header = header
    this.#cells = cells
    this.#culture = culture
  }

  /** The cell under a column name or at an index. Throws if there is none. */
  get(column: string | number): string {
    return this.#cells[this.#indexOf(column)] as string
  }

  set(column: string | number, value: string): void {
    this.#cells[this.#indexOf(column)] = value
  }

  has(column: string): boolean {
    return this.#header.includes(column)
  }

  /** The cells, from left to right. */
  values(): string[] {
    return [...this.#cells]
  }

  toObject(): Record<string, string> {
    return Object.fromEntries(this.#header.map((column) => [column, this.get(column)]))
  }

  getNumber(column: string): number {
    return this.#convert(column, Number) as number
  }

  getBoolean(column: string): boolean {
    return this.#convert(column, Boolean) as boolean
  }

  getDate(column: string): Date {
    return this.#convert(column, Date) as Date
  }

  getEnum<E extends EnumObject>(column: string, type: E): E[keyof E & string] {
    return this.#convert(column, type) as E[keyof E & string]
  }

  /** Builds one object from this row. */
  createInstance<const S extends Shape>(shape: S, options: CreateOptions = {}): Shaped<S> {
    return createSet(
      { header: this.#header, rows: [this.#cells], culture: this.#culture },
      shape,
      options,
    )[0] as Shaped<S>
  }

  #convert(column: string, type: unknown): unknown {
    return convertText(this.get(column), typeFrom(type), this.#culture, ` for "${column}"`)
  }

  #indexOf(column: string | number): number {
    const index = typeof column === 'number' ? column : this.#header.indexOf(column)
    if (index in this.#cells) return index
    throw noSuchColumn(column, [this.#header, this.#cells])
  }
}

export function noSuchColumn(column: string | number, rows: readonly (readonly string[])[]): TableError {
  return new TableError(
    [`The table has no column "${column}". Use one of its header's names:`, ...formatRows(rows)].join('\n'),
  )
}
