import { SourceError } from '../source-error.js'

export interface DataFile {
  readonly bytes: Buffer
  /** From the project root. */
  readonly path: string
  /** The worksheet or JSON array to read; the first if not given. */
  readonly dataSet: string | undefined
  /** The columns that the scenario is known to use. They help to tell the header from a title above it. */
  readonly wanted: readonly string[]
  /** Picks the code page of text that is not Unicode. */
  readonly language: string
  /** Typed numbers and dates are written in this culture, so that steps read them back as they were. */
  readonly culture: string
}

export interface DataSet {
  readonly columns: readonly string[]
  readonly rows: readonly (readonly string[])[]
}

export interface SheetRow {
  readonly line: number
  readonly cells: readonly string[]
}

/** Tags cannot hold spaces, so in the names of columns and data sets `_` stands for one. */
export function sameName(a: string, b: string): boolean {
  return a.replaceAll('_', ' ') === b.replaceAll('_', ' ')
}

export function dataError(file: DataFile, line: number, message: string): SourceError {
  return new SourceError(file.path, [{ line, message }])
}

export function pickDataSet<T>(file: DataFile, name: string | undefined, sets: readonly (readonly [string, T])[]): T {
  const found = sets.find(([candidate]) => name === undefined || sameName(candidate, name))
  if (found) return found[1]
  const present = sets.map(([candidate]) => `"${candidate}"`).join(', ') || 'none'
  throw dataError(file, 1, `There is no data set${name ? ` "${name}"` : ''}. The data sets here: ${present}.`)
}

/** Finds the table in a sheet as people lay it out: under a title, among blank rows and empty columns. */
export function tableIn(sheet: readonly SheetRow[], file: DataFile): DataSet {
  const filled = sheet.filter((row) => widthOf(row) > 0)
  const start = headerIndex(filled, file.wanted)
  const header = filled[start]
  if (!header) throw dataError(file, 1, 'There is no header row. Name the columns in the first row.')
  const named = header.cells.flatMap((name, index) => (name ? index : []))
  const columns = header.cells.filter(Boolean)
  const repeated = columns.find((name, index) => columns.indexOf(name) !== index)
  if (repeated) throw dataError(file, header.line, `Two columns are named "${repeated}". Rename one.`)

  const rows = filled.slice(start + 1).map(({ line, cells }) => {
    const stray = cells.find((cell, index) => cell && !header.cells[index])
    if (stray !== undefined) {
      const advice = 'Name the column, or put a value that holds the separator in quotes.'
      throw dataError(file, line, `The value "${stray}" stands under no column name. ${advice}`)
    }
    if (cells.length <= (named.at(-1) ?? 0)) {
      const counts = `This row has ${cells.length} cells, and the header on line ${header.line} has ${columns.length}.`
      throw dataError(file, line, `${counts} Add the missing separators, or remove the row.`)
    }
    return named.map((index) => cells[index] ?? '')
  })
  return { columns, rows }
}

export function countWanted(cells: readonly string[], wanted: readonly string[]): number {
  return wanted.filter((name) => cells.some((cell) => sameName(cell, name))).length
}

/** The early row that names most of the wanted columns; failing that, the first that is wider than a title. */
function headerIndex(rows: readonly SheetRow[], wanted: readonly string[]): number {
  const early = rows.slice(0, 20)
  const counts = early.map((row) => countWanted(row.cells, wanted))
  const best = Math.max(0, ...counts)
  return best > 0
    ? counts.indexOf(best)
    : Math.max(
        0,
        early.findIndex((row) => widthOf(row) > 1),
      )
}

function widthOf(row: SheetRow): number {
  return row.cells.filter(Boolean).length
}
