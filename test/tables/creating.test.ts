import { Column, DataTable, valueRetrievers } from 'stepbind'
import * as v from 'valibot'
import { expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'

const table = (text, culture = 'en-US') =>
  DataTable.of(
    text.split('/').map((row) => row.split('|')),
    culture,
  )

enum Size {
  Small = 0,
  ExtraLarge = 1,
}
class Parcel {
  firstName = ''
  weight = 0
  fragile = false
  @Column({ aliases: ['Box'] }) size: Size = Size.Small
  @Column due?: Date
  @Column({ type: [Number] }) floors = []
  note
}

test('a table gives its cells in many forms', () => {
  const cells = table('a|b/1|yes')
  cells.addRow({ b: 'no' })
  cells.renameColumn('a', 'n')
  expect([
    cells.header,
    cells.rowCount,
    cells.containsColumn('a'),
    cells.rows[0].getNumber('n'),
    cells.rows[0].getBoolean('b'),
  ]).toEqual([['n', 'b'], 2, false, 1, true])
  expect([cells.hashes()[1], cells.rowsHash(), cells.transpose().raw()[1]]).toEqual([
    { n: '', b: 'no' },
    { n: 'b', 1: 'yes', '': 'no' },
    ['b', 'yes', 'no'],
  ])
  expect(String(cells)).toBe('| n | b   |\n| 1 | yes |\n|   | no  |\n')
  expect(() => cells.rows[0].get('N')).toThrow('The table has no column "N"')
  expect(() => cells.addRow('one')).toThrow('The row has 1 cells')
})

test.for(['First name|WEIGHT/Ann|2', 'Field|Value/first_name|Ann/weight|2', 'first-name|Ann/weight|2'])(
  'one object is read across or down: %s',
  (text) => {
    expect(table(text).createInstance(Parcel)).toEqual(Object.assign(new Parcel(), { firstName: 'Ann', weight: 2 }))
  },
)

test("a class's fields are typed by their values or by @Column, in the table's culture", () => {
  const [parcel] = table('weight|fragile|box|due|floors/1,5|yes|extra large|24.12.2026|1; 2,5', 'de-DE').createSet(
    Parcel,
  )
  expect(parcel).toMatchObject({
    weight: 1.5,
    fragile: true,
    size: Size.ExtraLarge,
    due: new Date(2026, 11, 24),
    floors: [1, 2.5],
  })
  expect(table('weight/3').fillInstance({ weight: 0, kept: true })).toEqual({ weight: 3, kept: true })
})

test.for([
  ['converters', { name: String, qty: Number }],
  ['Zod', z.object({ name: z.string(), qty: z.number().max(5) })],
  ['Valibot', v.object({ name: v.string(), qty: v.number() })],
])('%s make a shape', ([, shape]) => {
  expect(table('Name|Qty/007|1,5', 'fr-FR').createSet(shape)).toEqual([{ name: '007', qty: 1.5 }])
  expect(() => table('name|qty|extra/a|1|b').createSet(shape)).toThrow('The column "extra" fits no member')
  expect(table('name|qty|extra/a|1|b').createSet(shape, { ignoreUnknownColumns: true })).toEqual([
    { name: 'a', qty: 1 },
  ])
  expect(() => table('name/a').createSet(shape)).toThrow('qty')
})

test.for([
  ['wieght/1', /"wieght" fits no member of Parcel. Did you mean "weight"\?\nThe members are: .*firstName/],
  ['weight/1/heavy', /Cannot convert "heavy" to number for "weight" in row 2/],
  ['weight/', /Cannot convert ""/],
  ['note/x', /"note" of Parcel has no type that can be known/],
  ['weight|Weight/1|2', /gives weight twice/],
])('nothing is misread in silence: %s', ([text, message]) => {
  expect(() => table(text).createSet(Parcel)).toThrow(message)
})

test('two rows do not pass for one object', () => {
  expect(() => table('weight|fragile/1|no/2|no').createInstance(Parcel)).toThrow('does not describe one object')
})

test('__proto__ is just a column', () => {
  const cells = table('__proto__/x')
  for (const object of [cells.hashes()[0], cells.createInstance({ ['__proto__']: String })]) {
    expect([Object.entries(object), Object.getPrototypeOf(object)]).toEqual([[['__proto__', 'x']], Object.prototype])
  }
  expect(() => cells.createSet(Parcel)).toThrow('fits no member')
  expect(cells.isEquivalentToInstance(JSON.parse('{ "__proto__": "x" }'))).toBe(true)
})

test("a user's retriever goes first", () => {
  const nil = { canRetrieve: ({ value }) => value === '<nil>', retrieve: () => null }
  valueRetrievers.register(nil)
  onTestFinished(() => valueRetrievers.unregister(nil))
  expect(table('weight/<nil>').createInstance(Parcel).weight).toBeNull()
})
