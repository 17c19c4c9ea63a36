export type Cells = readonly string[]

/** A table as the helpers read it. */
export interface Grid {
  readonly header: Cells
  readonly rows: readonly Cells[]
  readonly culture: string
}

/** Rows as Gherkin writes them, with the columns aligned. */
export function formatRows(rows: readonly Cells[]): string[] {
  const escaped = rows.map((row) => row.map((cell) => cell.replace(/[\\|]/g, '\\$&').replaceAll('\n', '\\n')))
  const widths: number[] = []
  for (const row of escaped)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length)
  return escaped.map((row) => `| ${row.map((cell, index) => cell.padEnd(widths[index] ?? 0)).join(' | ')} |`)
}

/** The items of a cell that holds a list. Where the comma is a decimal mark, only `;` and `, ` part numbers. */
export function splitList(cell: string, keepDecimalCommas: boolean): string[] {
  if (cell.trim() === '') return []
  return cell.split(keepDecimalCommas ? /;|,\s/ : /[;,]/).map((item) => item.trim())
}
