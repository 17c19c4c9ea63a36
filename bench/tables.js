import { DataTable } from 'stepbind'
import { median, printTable } from './measure.js'

/** compareToSet, with the items in the opposite order to the rows. */
export function compareTableSizes() {
  const time = (length) => {
    const items = Array.from({ length }, (_, index) => ({ kind: 'tool', name: `item ${index}`, price: index / 4 }))
    const table = new DataTable(
      ['kind', 'name', 'price'],
      items.map((item) => Object.values(item).map(String)).reverse(),
    )
    const once = () => {
      const started = performance.now()
      table.compareToSet(items)
      return performance.now() - started
    }
    return median(Array.from({ length: 9 }, once))
  }
  time(10_000)
  const times = [1000, 10_000, 40_000].map((rows) => [rows, time(rows)])
  printTable(
    ['Rows and items', 'Time', 'Time for each row, against 1,000 rows'],
    times.map(([rows, ms]) => [rows, `${ms.toFixed(0)} ms`, `${(ms / rows / (times[0][1] / 1000)).toFixed(2)}x`]),
  )
}
