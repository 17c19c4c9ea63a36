import { type Comparable, cellKey, equalsCell } from './comparable.js'
import type { Grid } from './grid.js'

/** Items that agree in the columns so far. */
interface Branch {
  readonly next: Map<string, Branch>
  readonly items: number[]
}

/**
 * Gives each row the index of an unused item that equals it, or -1. The items are filed in a trie by their
 * keys, and a cell is converted once for each kind of value in its column, so the time is near linear.
 */
export function pairUnordered({ header, rows, culture }: Grid, items: readonly (readonly Comparable[])[]): number[] {
  const root: Branch = { next: new Map(), items: [] }
  const kinds = header.map(() => new Map<string, Comparable>())
  // Filed last to first, so that the earliest item is the one at the end of each list.
  for (let index = items.length - 1; index >= 0; index--) {
    let branch = root
    for (const [column, value] of (items[index] ?? []).entries()) {
      kinds[column]?.set(value.kind, value)
      const next = branch.next.get(value.key) ?? { next: new Map(), items: [] }
      branch.next.set(value.key, next)
      branch = next
    }
    branch.items.push(index)
  }

  const choices = rows.map((cells, row) => {
    const leaves = cells.reduce(
      (branches, cell, column) => {
        const keys = [...(kinds[column]?.values() ?? [])].flatMap((sample) => cellKey(cell, sample, culture) ?? [])
        return branches.flatMap((branch) => keys.flatMap((key) => branch.next.get(key) ?? []))
      },
      [root],
    )
    return { row, cells, leaves }
  })

  const paired = rows.map(() => -1)
  // In a column of mixed types "1" fits both 1 and '1', and "1.0" only the first, so the choosier row goes first.
  for (const { row, cells, leaves } of choices.sort((a, b) => a.leaves.length - b.leaves.length)) {
    const passesComparers = (index: number) =>
      items[index]?.every((value, column) => !value.comparer || equalsCell(value, cells[column] ?? '', culture))
    for (const leaf of leaves) {
      const position = leaf.items.findLastIndex(passesComparers)
      if (position < 0) continue
      paired[row] = leaf.items.splice(position, 1)[0] as number
      break
    }
  }
  return paired
}
