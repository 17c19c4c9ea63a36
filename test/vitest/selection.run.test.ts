import { describe, expect, test } from 'vitest'
import { succeed } from '../support/command.js'
import { config, project, steps } from '../support/project.js'

const FILES = {
  'steps/a.ts': steps(`
    @Binding class A {
      @Given('fine') fine() {}
      @Given('broken') broken() { throw new Error('broken') }
      @BeforeFeature static open(feature: FeatureContext) { log(feature.featureInfo.title) }
      @AfterTestRun static stop() { log('stop') }
    }`),
  'features/a.feature': `
    @shop
    Feature: A
      @smoke
      Scenario: one
        Given fine
      Scenario Outline: rows
        Given fine
        Examples:
          | n |
          | 1 |
        @slow
        Examples:
          | n |
          | 2 |
      @ignore
      Scenario: ignored
        Given broken`,
  'features/b.feature': 'Feature: B\nScenario: other\nGiven fine',
}
const [ROW_1, ROW_2] = ['rows (n: 1)', 'rows (n: 2)']

describe.concurrent('selecting scenarios', () => {
  test('by the tags option, which STEPBIND_TAGS overrides; an emptied feature runs no hook', async () => {
    const fixture = project({ ...FILES, 'vitest.config.js': config("tags: '@shop and not @slow'") })
    expect(await fixture.run()).toMatchObject({ code: 0, passed: ['one', ROW_1], log: ['A', 'stop'] })
    expect(await fixture.run([], { STEPBIND_TAGS: 'not @shop' })).toMatchObject({
      code: 0,
      passed: ['other'],
      log: ['B', 'stop'],
    })
  })

  test.for([
    [['--tagsFilter=@smoke or slow'], ['one', ROW_2]],
    [
      ['-t', 'rows'],
      [ROW_1, ROW_2],
    ],
    [
      ['features/a.feature:4', 'features/a.feature:14', 'features/a.feature:16'],
      ['one', ROW_2],
    ],
    [['features/a.feature:6'], [ROW_1, ROW_2]],
  ])('by %j', async ([args, passed]) => {
    expect(await project(FILES).run(args)).toMatchObject({ code: 0, passed })
  })

  test('by @only, which CI refuses', async () => {
    const fixture = project({
      ...FILES,
      'features/b.feature': 'Feature: B\n@only\nScenario: this\nGiven fine\nScenario: not this\nGiven broken',
    })
    expect((await fixture.run(['b.feature'])).states).toEqual({ this: 'passed', 'not this': 'skipped' })
    expect((await fixture.run(['b.feature'], { CI: '1' })).code).toBe(1)
  })

  test('vitest list names the scenarios, and runs nothing', async () => {
    const fixture = project(FILES)
    const { output, code } = await fixture.vitest(['list']).ended
    expect(output).toContain(`features/a.feature > A > rows > ${ROW_2}`)
    expect(output).toContain('features/b.feature > B > other')
    expect([code, fixture.log()]).toEqual([0, []])
  })

  test('--bail stops at the first failure, and still runs AfterTestRun', async () => {
    const rest = Array.from({ length: 20 }, (_, index) => `Scenario: later ${index}\nGiven slow\n`).join('')
    const result = await project({
      'steps/a.ts': FILES['steps/a.ts'],
      'steps/slow.ts': steps(`@Binding class Slow { @Given('slow') slow() { return sleep(300) } }`),
      'features/a.feature': `Feature: A\nScenario: first\nGiven broken\n${rest}`,
    }).run(['--bail=1'])
    expect(result).toMatchObject({ code: 1, passed: [], log: ['A', 'stop'] })
  })

  test('--shard loses and repeats nothing', async () => {
    const names = ['a', 'b', 'c', 'd', 'e']
    const features = Object.fromEntries(
      names.map((name) => [`features/${name}.feature`, `Feature: F\nScenario: ${name}\nGiven fine`]),
    )
    const fixture = project({ ...FILES, ...features })
    const shards = [await fixture.run(['--shard=1/2']), await fixture.run(['--shard=2/2'])]
    expect(shards.flatMap(({ passed }) => passed).sort()).toEqual(names)
    expect(shards.map(({ log }) => log.at(-1))).toEqual(['stop', 'stop'])
  })

  test('--changed follows steps files and data files', async () => {
    const fixture = project({
      ...FILES,
      '.gitignore': 'node_modules\nlog.txt\nresult.json',
      'features/c.feature': 'Feature: C\n@DataSource:c.csv\nScenario: data\nGiven <step>',
      'features/c.csv': 'step\nbroken\n',
    })
    const git = (...args) =>
      succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], fixture.root)
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'start']]) await git(...args)
    fixture.write({ 'features/c.csv': 'step\nfine\n' })
    expect((await fixture.run(['--changed'])).passed).toEqual(['data (step: fine)'])
    fixture.write({ 'steps/a.ts': `${FILES['steps/a.ts']}\n` })
    expect((await fixture.run(['--changed'])).passed).toHaveLength(5)
  })
})
