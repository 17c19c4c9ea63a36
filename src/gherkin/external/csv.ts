import { type Options, parse } from 'csv-parse/sync'
import { decodeText } from '../decode.js'
import { MAX_SCENARIOS } from '../limits.js'
import { countWanted, type DataFile, type DataSet, dataError, type SheetRow, tableIn } from './data-set.js'

const SEPARATORS = [';', '\t', ',', '|']

export function readCsv(file: DataFile): DataSet {
  const decoded = decodeText(file.bytes, file.path, () => file.language)
  // Excel honours a first line that names the separator.
  const declared = /^"?sep=(.)"?\n/.exec(decoded)
  const text = declared ? decoded.slice(declared[0].length - 1) : decoded
  const delimiter = declared?.[1] ?? guessSeparator(text, file.wanted)
  try {
    // Enough rows to show that the limit is passed, without reading the rest.
    return tableIn(rowsOf(text, { delimiter, to: MAX_SCENARIOS + 100 }), file)
  } catch (error) {
    const { code, lines, message } = error as { code?: string; lines?: number; message: string }
    if (!code) throw error
    const advice = 'Put a value that holds quotes in quotes, and double the ones inside.'
    throw dataError(file, lines ?? 1, `This is not valid CSV: ${message}. ${advice}`)
  }
}

function rowsOf(text: string, options: Options): SheetRow[] {
  const rows: SheetRow[] = []
  parse(text, {
    ...options,
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    skip_records_with_empty_values: true,
    on_record: (cells: string[], { lines }: { lines: number }) => {
      rows.push({ line: lines, cells })
      return cells
    },
  })
  return rows
}

/** Prefers the separator that shows the wanted columns, then the one that splits most rows alike. */
function guessSeparator(text: string, wanted: readonly string[]): string {
  const scored = SEPARATORS.map((delimiter) => {
    let rows: SheetRow[] = []
    try {
      rows = rowsOf(text, { delimiter, to: 20 })
    } catch {
      // The quotes do not pair up around this separator, so it is another one.
    }
    const named = Math.max(0, ...rows.map((row) => countWanted(row.cells, wanted)))
    const widths = rows.map((row) => row.cells.length).filter((width) => width > 1)
    return { delimiter, named, alike: widths.filter((width) => width === widths.at(-1)).length }
  })
  return scored.sort((a, b) => b.named - a.named || b.alike - a.alike)[0]?.delimiter ?? ','
}
