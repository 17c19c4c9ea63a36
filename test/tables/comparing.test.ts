import fc from 'fast-check'
import { DataTable, valueComparers } from 'stepbind'
import { expect, onTestFinished, test } from 'vitest'

const table = (text) => new DataTable(text.split('/').map((row) => row.split('|')))
const [fig, plum, kiwi] = [
  ['fig', 1],
  ['plum', 2],
  ['kiwi', 9],
].map(([fruit, qty]) => ({ fruit, qty }))

test('a set is compared in any order unless told otherwise, and a mismatch prints the table', () => {
  const expected = table('Fruit|Qty/fig|1/plum|2.0')
  expected.compareToSet([plum, fig])
  expect(() => expected.compareToSet([plum, fig], { sequential: true })).toThrow('- | fig   | 1   |\n+ | plum  | 2   |')
  expect(() => expected.compareToSet([plum, kiwi])).toThrow(
    '  | Fruit | Qty |\n- | fig   | 1   |\n  | plum  | 2.0 |\n+ | kiwi  | 9   |',
  )
  expect(() => expected.compareToSet([])).toThrow('- | fig')
  expect(() => table('Fruit|Qyt/fig|1').compareToSet([fig])).toThrow('"Qyt" fits no member')
})

test("an instance lists every difference, converting each cell to the value's type", () => {
  const actual = { code: '7', on: true, day: new Date(2026, 0, 2), tags: ['a', 'b'], none: null }
  table('code|on|day|tags|none/7|yes|2026-01-02|a, b|').compareToInstance(actual)
  expect(() => table('code|on/007|no').compareToInstance(actual)).toThrow(
    'code: expected <007>, actual <7>\n  on: expected <no>, actual <true>',
  )
  expect(() => table('code/7').compareToInstance(undefined)).toThrow('this is undefined')
})

test('items are found by the columns given', () => {
  expect([
    table('qty/2').findInSet([fig, plum]),
    table('qty/3').findInSet([fig]),
    table('qty/1').findAllInSet([fig, fig, plum]),
  ]).toEqual([plum, undefined, [fig, fig]])
  expect(() => table('qty/1').findInSet([fig, fig])).toThrow('2 items match')
})

test("a user's comparer goes first", () => {
  const roughly = {
    canCompare: (actual) => typeof actual === 'number',
    compare: (expected, actual) => Math.abs(expected - actual) < 0.5,
  }
  valueComparers.register(roughly)
  onTestFinished(() => valueComparers.unregister(roughly))
  table('qty/2.1/0.9').compareToSet([fig, plum])
  expect(() => table('qty/2.1/2.2').compareToSet([fig, plum])).toThrow('differ')
})

test('a comparison passes exactly when rows and items are the same multiset', () => {
  const items = fc.array(fc.record({ name: fc.constantFrom('a', 'A', '', '1'), n: fc.nat(1) }), { maxLength: 3 })
  const cells = (list) => list.map(({ name, n }) => [name, String(n)])
  const verdicts = new Set()
  const agrees = (rows, others, same) => {
    const actual = same ? rows.toReversed() : others
    const compare = () => new DataTable(['name', 'n'], cells(rows)).compareToSet(actual)
    const equal = JSON.stringify(cells(rows).sort()) === JSON.stringify(cells(actual).sort())
    verdicts.add(equal)
    if (equal) expect(compare).not.toThrow()
    else expect(compare).toThrow('The items differ')
  }
  fc.assert(fc.property(items, items, fc.boolean(), agrees), { seed: 6, numRuns: 500 })
  expect(verdicts.size).toBe(2)
})
