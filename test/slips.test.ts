import { AfterScenario, DataTable, Then } from 'stepbind'
import { expect, test } from 'vitest'
import { settingsFor } from '../src/vitest/plugin/options.js'
import { read } from './support/engine.js'

test('a step or a hook written as a call is refused', () => {
  expect(() => Then('x', () => false)).toThrow("import the step from 'stepbind/spec'")
  expect(() => AfterScenario(() => {})).toThrow('Put @AfterScenario on a method')
  expect(() => AfterScenario({ tags: 'web' }, () => {})).toThrow('Put @AfterScenario on a method')
})

test('a misspelt first row of a vertical table is not taken for its header', () => {
  const table = new DataTable([
    ['nmae', 'Omar'],
    ['age', '3'],
  ])
  expect(() => table.compareToInstance({ name: 'Ines', age: 3 })).toThrow('Did you mean "name"?')
  expect(() => table.compareToSet([], { sequental: true })).toThrow('There is no option "sequental"')
})

test('a placeholder that is not filled gets a warning, and markup gets none', async () => {
  const warnings = async (rest) => (await read(`Feature: F\nScenario Outline: S\n${rest}`)).warnings
  expect(await warnings('Given <nmae>\nExamples:\n|name|\n|x|')).toEqual([
    expect.stringMatching(/a\.feature:3.*Did you mean <name>/),
  ])
  expect(await warnings('Given <name>')).toEqual([expect.stringContaining('has no Examples')])
  expect(await warnings('Given <b><name></b>\nExamples:\n|name|\n|x|')).toEqual([])
})

test('a step in Markdown that has lost its bullet gets a warning', async () => {
  const { warnings } = await read('# Feature: F\n## Scenario: S\n- Given a\nThen b\n\nThen comes prose.', {
    name: 'a.feature.md',
  })
  expect(warnings).toEqual([expect.stringMatching(/:4.*Did you mean "Then"\? A step is a list item/)])
})

test("Cucumber's old tag syntax is refused, since it would select nothing", () => {
  for (const tags of ['~@wip', '@a,@b']) expect(() => settingsFor({ tags }, undefined, {})).toThrow("Write 'not @a'")
})
