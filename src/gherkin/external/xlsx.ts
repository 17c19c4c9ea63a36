import readWorkbook from 'read-excel-file/node'
import { type DataFile, type DataSet, dataError, pickDataSet, tableIn } from './data-set.js'
import { cellWriter } from './typed-cells.js'

export async function readXlsx(file: DataFile): Promise<DataSet> {
  const write = cellWriter(file.culture)
  // Excel stores 17 digits and shows 15, so 0.1 + 0.2 must read as 0.3.
  const parseNumber = (digits: string) => ({
    text: write.number(/^-?\d+$/.test(digits) ? digits : String(Number(Number(digits).toPrecision(15)))),
    valueOf: () => Number(digits),
  })
  const sheets = await readWorkbook(file.bytes, { parseNumber }).catch((error: Error) => {
    throw dataError(file, 1, `This is not an .xlsx workbook (${error.message}). Save it as .xlsx or CSV.`)
  })
  const named = sheets.map(({ sheet, data }) => [sheet, data] as const)
  const textOf = (cell: unknown): string => {
    if (cell instanceof Date) return write.date(cell)
    return typeof cell === 'object' ? ((cell as { text: string } | null)?.text ?? '') : String(cell)
  }
  const rows = pickDataSet(file, file.dataSet, named).map((row, index) => ({ line: index + 1, cells: row.map(textOf) }))
  return tableIn(rows, file)
}
