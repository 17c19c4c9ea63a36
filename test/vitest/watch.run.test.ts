import { expect, onTestFinished, test, vi } from 'vitest'
import { config, project, steps } from '../support/project.js'

const binding = (name, text, says) =>
  steps(`@Binding class ${name} { @Given('${text}') step(word: string) { log('${says} ' + word) } }`)

test('watch mode reruns what a change affects, with nothing stale', async () => {
  const fixture = project({
    'vitest.config.js': config("reports: { messages: 'out/messages.ndjson' }"),
    'steps/a.ts': binding('A', 'I say {word}', 'old'),
    'steps/once.ts': steps(`@Binding class Once { @BeforeTestRun({ once: true }) static once() { log('once 1') } }`),
    'features/a.feature': 'Feature: A\nScenario: a\nGiven I say hello',
    'features/b.feature': 'Feature: B\n@DataSource:words.csv\nScenario: b\nGiven I say <word>',
    'features/words.csv': 'word\none\n',
  })
  const watching = fixture.vitest(['--watch'])
  onTestFinished(() => {
    watching.signal('SIGKILL')
    return watching.ended
  })
  let runs = 0
  const after = async (change) => {
    fixture.remove('log.txt')
    change()
    runs++
    await vi.waitFor(
      () =>
        expect(watching.output().match(/(Waiting|Watching) for file changes/g) ?? [], watching.output()).toHaveLength(
          runs,
        ),
      30_000,
    )
    const reported = fixture.messages().flatMap(({ testStepFinished }) => testStepFinished?.testStepResult.status ?? [])
    return [...fixture.log().sort(), reported.sort().join()]
  }
  const write = (files) => after(() => fixture.write(files))

  expect(await after(() => {})).toEqual(['old hello', 'old one', 'once 1', 'PASSED,PASSED'])
  expect(await write({ 'features/a.feature': 'Feature: A\nScenario: a\nGiven I say bye' })).toEqual([
    'old bye',
    'once 1',
    'PASSED,PASSED',
  ])
  expect(await write({ 'features/words.csv': 'word\ntwo\n' })).toEqual(['old two', 'once 1', 'PASSED,PASSED'])
  expect(await write({ 'steps/a.ts': binding('A', 'I say {word}', 'new') })).toEqual([
    'new bye',
    'new two',
    'once 1',
    'PASSED,PASSED',
  ])
  expect(await write({ 'steps/once.ts': fixture.read('steps/once.ts').replace('once 1', 'once 2') })).toEqual([
    'new bye',
    'new two',
    'once 2',
    'PASSED,PASSED',
  ])
  expect(await write({ 'steps/b.ts': binding('B', 'I say {word}', 'added') })).toEqual([
    'once 2',
    'AMBIGUOUS,AMBIGUOUS',
  ])
  expect(await after(() => fixture.remove('steps/a.ts'))).toEqual(['added bye', 'added two', 'once 2', 'PASSED,PASSED'])
  expect(await after(() => fixture.remove('features/words.csv'))).toEqual(['PASSED'])
  expect(watching.output()).toContain('The data file features/words.csv does not exist')
  expect(await write({ 'features/words.csv': 'word\nthree\n' })).toEqual(['added three', 'once 2', 'PASSED,PASSED'])
  expect(await write({ 'features/c.feature': 'Feature: C\nScenario: c\nGiven I say more' })).toEqual([
    'added more',
    'once 2',
    'PASSED,PASSED,PASSED',
  ])
})
