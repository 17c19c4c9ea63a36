import { TableError } from './errors.js'
import type { Grid } from './grid.js'
import { closeMember, findMember, looseName, type Member } from './members.js'

/** Reads a table that describes one object, across or down, as a header and a single row. */
export function asOneRow(grid: Grid, members: readonly Member[]): Grid {
  const { header, rows } = grid
  const isMember = (name = '') => findMember(members, name) !== undefined
  const down = (pairs: Grid['rows']): Grid => ({
    ...grid,
    header: pairs.map(([name = '']) => name),
    rows: [pairs.map(([, value = '']) => value)],
  })
  const [first = '', second = ''] = header
  const titled = looseName(second) === 'value'
  if (titled && looseName(first) === 'field') return down(rows)

  const namesDown = header.length === 2 && rows.some(([name]) => isMember(name))
  const namesAcross = header.every(isMember) && !(titled && namesDown)
  if (rows.length === 1 && (namesAcross || !namesDown)) return grid
  if (header.length !== 2 || namesAcross) {
    const advice =
      'Give it one row under the header, or two columns headed Field and Value. For several objects use createSet or compareToSet.'
    throw new TableError(
      `The table has ${rows.length} rows of ${header.length} columns, so it does not describe one object. ${advice}`,
    )
  }
  // With no header, the first row is a pair like the others, and must not be lost.
  const startsWithPair = !titled && (isMember(first) || closeMember(members, first) !== undefined)
  return down(startsWithPair ? [header, ...rows] : rows)
}
