import { describe, expect, test } from 'vitest'
import { config, project, steps } from '../support/project.js'

const COUNTING = steps(`
  @Binding
  export class Counting {
    @Given('{int} apples')
    apples(count: number) { log('apples ' + count) }

    @Then('{int} is {int}')
    is(a: number, b: number) {
      expect(a).toBe(b)
    }
  }`)
const PASSING = 'Feature: F\n  Scenario: passes\n    Given 3 apples\n'

describe.concurrent('the plugin', () => {
  test('shows the step, its line, the row, the method and the diff, without our frames', async () => {
    const result = await project({
      'steps/count.ts': COUNTING,
      'features/sum.feature': `
        Feature: Sums

          Scenario Outline: compare
            Given 1 apples

            Then <a> is <b>
          Examples:
            | a | b |
            | 2 | 3 |`,
    }).run()
    expect(result.code).toBe(1)
    expect(result.failure('compare (a: 2, b: 3)')).toContain(
      [
        'expected 2 to be 3 // Object.is equality',
        '  in the step: Then 2 is 3',
        '  at features/sum.feature:6',
        '  for the row a: 2, b: 3 (features/sum.feature:9)',
        '  bound to Counting.is (steps/count.ts:8)',
      ].join('\n'),
    )
    expect(result.output).toMatch(/- 3\n\+ 2/)
    expect(result.output).toContain('steps/count.ts:9:')
    expect(result.output).toContain('features/sum.feature:6:5')
    expect(result.output + result.failure('compare (a: 2, b: 3)')).not.toContain('stepbind/dist')
  })

  test('locates each test at its line, under a name that an inserted row does not change', async () => {
    const feature = (extra) =>
      `Feature: F\nScenario Outline: eat <n>\nGiven <n> apples\nExamples:\n|n|\n${extra}|1|\nExamples:\n|n|\n|1|\nScenario: twin\nGiven 1 apples\nScenario: twin\nGiven 1 apples`
    const fixture = project({ 'steps/count.ts': COUNTING, 'features/a.feature': feature('') })
    const before = await fixture.run(['--includeTaskLocation'])
    expect(before.tests.map(({ title, location }) => [title, location.line])).toEqual([
      ['eat 1 (n: 1)', 6],
      ['eat 1 (n: 1) #2', 9],
      ['twin', 10],
      ['twin #2', 12],
    ])
    fixture.write({ 'features/a.feature': feature('|7|\n') })
    expect((await fixture.run()).passed).toEqual([...before.passed, 'eat 7 (n: 7)'].sort())
  })

  test('loads bindings once for all features, and leaves ordinary tests isolated and without bindings', async () => {
    const unit = `import { test, expect } from 'vitest'
      test('unit', () => { expect(globalThis.touched).toBeUndefined(); globalThis.touched = true })`
    const result = await project({
      'steps/count.ts': COUNTING,
      'steps/hooks.ts': steps(`
        import './count.js'
        log('loaded'); globalThis.touched = true
        @Binding class Hooks {
          static port = 0
          @BeforeTestRun static start() { log('start'); Hooks.port = 80 }
          @AfterTestRun static stop() { log('stop') }
          @BeforeScenario before() { log('before ' + Hooks.port) }
        }`),
      'features/a.feature': PASSING,
      'features/with späce/b.feature': PASSING,
      'one.test.js': unit,
      'two.test.js': unit,
    }).run()
    expect(result.passed).toEqual(['passes', 'passes', 'unit', 'unit'])
    expect(result.log).toEqual(['loaded', 'start', 'before 80', 'apples 3', 'before 80', 'apples 3', 'stop'])
    expect(result.code).toBe(0)
  })

  test('fails only the file with a syntax error, and a scenario whose steps were lost to a slip', async () => {
    const result = await project({
      'steps/count.ts': COUNTING,
      'features/good.feature': PASSING,
      'features/slip.feature': 'Feature: F\n  Scenario: lost\n    given 3 apples\n',
      'features/bad.feature': 'Feature: F\n  Scenario: S\n    Given a table\n      | a | b |\n      | 1 |\n',
    }).run()
    expect(result.states).toEqual({ passes: 'passed', lost: 'failed' })
    expect(result.output).toContain('features/bad.feature:5:7: This row has a different number of cells')
    expect(result.failure('lost')).toContain('features/slip.feature:3: This line is read as description')
  })

  test('passes text on as it is written, whatever it looks like', async () => {
    const text =
      '`${x}` \\d import.meta.env.MODE process.env.NODE_ENV vi.mock("a") \u2028 </script> //# sourceMappingURL=x'
    const result = await project({
      'steps/echo.ts': steps(`@Binding class Echo { @Given('text') echo(text: string) { log(JSON.stringify(text)) } }`),
      'features/a.feature': `Feature: F\nScenario: S\nGiven text\n"""\n${text}\n"""`,
    }).run()
    expect(result.log).toEqual([JSON.stringify(text)])
  })

  test('shows empty files, scenarios and outlines as to do, skips @ignore, and runs no hook for them', async () => {
    const result = await project({
      'steps/hooks.ts': steps(
        `@Binding class Hooks { @BeforeTestRun @BeforeFeature @AfterFeature @AfterTestRun static any() { log('hook') } }`,
      ),
      'features/empty.feature': '',
      'features/bare.feature': 'Feature: Only this line',
      'features/a.feature':
        'Feature: F\nScenario: no steps\nScenario Outline: no rows\nGiven <x>\nExamples:\n|x|\n@Ignore\nScenario: ignored\nGiven nobody wrote this',
    }).run()
    expect(result.states).toEqual({
      'The file has no scenarios': 'todo',
      'no steps': 'todo',
      'no rows': 'todo',
      ignored: 'skipped',
    })
    expect(result).toMatchObject({ code: 0, log: [] })
  })

  test('fails undefined and pending steps unless told to skip them, and never skips a real failure', async () => {
    const fixture = project({
      'steps/a.ts': steps(`@Binding class A {
        @Given('pending') pending() { throw new PendingStepError() }
        @AfterScenario('broken') broken() { throw new Error('cleanup') }
      }`),
      'features/a.feature':
        'Feature: F\nScenario: undefined\nWhen I remove 2 apples\nScenario: pending\nGiven pending\n@broken\nScenario: both\nGiven pending',
    })
    const failing = await fixture.run()
    expect(failing.states).toEqual({ undefined: 'failed', pending: 'failed', both: 'failed' })
    expect(failing.output).toContain('Undefined step: When I remove 2 apples\n  at features/a.feature:3\n')
    expect(failing.output).toContain("@When('I remove {int} apples')")
    fixture.write({ 'vitest.config.js': config("missingOrPendingSteps: 'skip'") })
    expect((await fixture.run()).states).toEqual({ undefined: 'skipped', pending: 'skipped', both: 'failed' })
  })

  test('calls nothing in a dry run, and still finds what is undefined', async () => {
    const result = await project({
      'steps/count.ts': COUNTING,
      'features/a.feature': `${PASSING}Scenario: missing\nGiven pears`,
    }).run([], { STEPBIND_DRY_RUN: '1' })
    expect(result).toMatchObject({ states: { passes: 'passed', missing: 'failed' }, log: [] })
  })

  test.for([
    ["bindings: ['steps/*.ts', 'stpes/*.ts']", 'The bindings entry "stpes/*.ts" matches nothing'],
    ["bindings: ['@acme/steps']", 'The bindings entry "@acme/steps" matches nothing. If it is a package, install it.'],
    ["features: 'faetures/*.feature'", 'The features entry "faetures/*.feature" matches nothing'],
  ])('refuses %s', async ([options, message]) => {
    const result = await project({
      'vitest.config.js': config(options),
      'steps/count.ts': COUNTING,
      'features/a.feature': PASSING,
    }).run()
    expect(result.output).toContain(message)
    expect(result.code).toBe(1)
  })

  test('fails the run when AfterFeature throws, or when a steps file does not load', async () => {
    const fixture = project({
      'steps/count.ts': COUNTING,
      'steps/hooks.ts': steps(
        `@Binding class Hooks { @AfterFeature static close() { throw new Error('no way out') } }`,
      ),
      'features/a.feature': PASSING,
    })
    expect(await fixture.run()).toMatchObject({
      code: 1,
      output: expect.stringContaining('no way out\n  in the @AfterFeature hook Hooks.close'),
    })
    fixture.write({ 'steps/hooks.ts': 'throw new Error("at load")', 'features/b.feature': PASSING })
    const result = await fixture.run()
    expect(result.files.map(({ status, message }) => [status, message])).toEqual([
      ['failed', 'at load'],
      ['failed', 'at load'],
    ])
  })
})
