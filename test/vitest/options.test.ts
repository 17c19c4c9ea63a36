import { expect, test } from 'vitest'
import { checkOptions, globsOf, settingsFor } from '../../src/vitest/plugin/options.js'

test.for([
  [{ binding: 'x' }, 'There is no option "binding". Did you mean "bindings"?'],
  [{ reports: { junit: 'x' } }, 'There is no option "reports.junit". The options are: html, messages.'],
  [{ stepTimeout: '5s' }, `The option "stepTimeout" must be a number of milliseconds, and is '5s'.`],
  [{ language: 'de' }, 'The option "language" must be an object, as in { feature: … }.'],
  [{ parallel: 0 }, 'The option "parallel" must be true, false or a number of workers'],
])('%j is refused by name', ([options, message]) => {
  expect(() => checkOptions(options)).toThrow(message)
})

test('the environment overrides the options, and is checked like them', () => {
  expect(settingsFor({ tags: '@a', dryRun: true }, 700, { STEPBIND_TAGS: '@b', STEPBIND_DRY_RUN: '0' })).toMatchObject({
    tags: '@b',
    dryRun: false,
    stepTimeout: 700,
  })
  expect(settingsFor({}, undefined, {})).toMatchObject({ tags: undefined, stepTimeout: 30_000 })
  expect(() => settingsFor({}, undefined, { STEPBIND_TAGS: '@a and' })).toThrow('STEPBIND_TAGS cannot be used')
  expect(() => settingsFor({}, undefined, { STEPBIND_DRY_RUN: 'maybe' })).toThrow('STEPBIND_DRY_RUN must be')
})

test('globs may be written as on Windows', () => {
  expect(globsOf(['.\\specs\\**\\*.feature', '!./old/**', 'C:\\work\\a \\(b\\)\\*.ts'])).toEqual([
    'specs/**/*.feature',
    '!old/**',
    'C:/work/a \\(b\\)/*.ts',
  ])
})
