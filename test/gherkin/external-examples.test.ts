import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { read } from '../support/engine.js'

async function rows(tags, files, options = {}, more = '') {
  const { scenarios } = await read(`Feature: F\n${tags}\nScenario: S\nGiven <name>=<price>\n${more}`, {
    files,
    ...options,
  })
  return scenarios.map(({ steps }) => steps[0].text)
}

test.for([
  ['commas', 'name,price\nCafé,"1,5"\n'],
  ['semicolons, a BOM and CRLF', '\ufeffname;price\r\nCafé;1,5\r\n'],
  ['Windows-1252', Buffer.from('name;price\nCafé;1,5', 'latin1')],
  ['UTF-16 with tabs', Buffer.from('\ufeffname\tprice\nCafé\t1,5', 'utf16le')],
  ['a title and blank rows', 'Prices, spring;;\n;;\nname;price;\n\nCafé;1,5;\n;;\n'],
  ['a sep line', 'sep=;\nname;price\nCafé;1,5'],
])('CSV with %s', async ([, content]) => {
  expect(await rows('@DataSource:data/p.csv', { 'data/p.csv': content })).toEqual(['Café=1,5'])
})

test('tags rename columns, state the format, add to own rows, and turn loading off', async () => {
  const files = { 'p.txt': 'name,unit price\ntea,2' }
  const tags = '@DataSource:p.txt @DataFormat:CSV @DataField:price=unit_price'
  expect(await rows(tags, files, {}, 'Examples:\n|name|price|\n|own|1|')).toEqual(['own=1', 'tea=2'])
  expect(await rows(`${tags} @DisableDataSource`, files)).toEqual(['<name>=<price>'])
})

test('JSON keeps its digits, follows the culture, and descends into a named set', async () => {
  const files = {
    'p.json':
      '{ "first": [{ "name": "a", "price": 1.50 }], "orders": [{ "name": "b", "lines": [{ "price": 12345678901234567890 }] }] }',
  }
  expect(await rows('@DataSource:p.json', files, { binding: 'de-DE' })).toEqual(['a=1,50'])
  expect(await rows('@DataSource:p.json @DataSet:orders.lines', files)).toEqual(['b=12345678901234567890'])
})

test('a workbook gives the named sheet, with numbers as they are shown', async () => {
  const text = (at, value) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`
  const sheet = (name) =>
    `<worksheet><sheetData><row r="1">${text('A1', 'name')}${text('B1', 'price')}</row><row r="2">${text('A2', name)}<c r="B2"><v>0.30000000000000004</v></c></row></sheetData></worksheet>`
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets><sheet name="One" r:id="r1"/><sheet name="Spring prices" r:id="r2"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[1, 2].map((n) => `<Relationship Id="r${n}" Type="${type}/worksheet" Target="worksheets/${n}.xml"/>`).join('')}</Relationships>`,
    'xl/worksheets/1.xml': sheet('first'),
    'xl/worksheets/2.xml': sheet('second'),
  }
  const files = {
    'p.xlsx': zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  }
  expect(await rows('@DataSource:p.xlsx', files)).toEqual(['first=0.3'])
  expect(await rows('@DataSource:p.xlsx @DataSet:Spring_prices', files, { binding: 'de' })).toEqual(['second=0,3'])
})

test.for([
  ['@DataSource:gone.csv', '', 'a.feature:2:1: The data file gone.csv does not exist'],
  ['@DataSource:p.csv', 'name,price\ntea,1,5', 'p.csv:2: The value "5" stands under no column name'],
  ['@DataSource:p.csv', 'name,price\ntea', 'p.csv:2: This row has 1 cells'],
  ['@DataSource:p.csv', 'name,Price\ntea,1', 'has no column "price"'],
  ['@DataSource:p.csv @DataFormat:json', '{ oops', 'p.csv:1: This is not valid JSON'],
  ['@DataSource:p.csv @DataFormat:excel', 'text', 'This is not an .xlsx workbook'],
  ['@DataSource:p.xls', '', 'The data format "xls" cannot be read'],
  ['@DataSource:p.csv', `name,price\n${'a,1\n'.repeat(100_001)}`, 'more than 100,000 scenarios'],
])('bad data is refused: %s %#', async ([tags, content, message]) => {
  await expect(rows(tags, { 'p.csv': content })).rejects.toThrow(message)
})
