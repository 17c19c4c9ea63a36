import { describe, expect, test } from 'vitest'
import { spec } from './spec/spec-file.js'
import { config, project, steps } from './support/project.js'

const ONE = { 'features/a.feature': 'Feature: A\nScenario: a\nGiven it runs' }

describe.concurrent('nothing passes that should have failed', () => {
  test("a retry after one of Vitest's own time-outs runs its steps", async () => {
    const result = await project({
      ...ONE,
      'vitest.config.js': config('', "retry: 1, hookTimeout: 100, setupFiles: ['./setup.js']"),
      'setup.js':
        "import { beforeEach } from 'vitest'\nlet tries = 0\nbeforeEach(() => (tries++ ? undefined : new Promise(() => {})))",
      'steps/a.ts': steps("@Binding class A { @Given('it runs') runs() { throw new Error('the step ran') } }"),
    }).run()
    expect(result.failure('a')).toContain('the step ran')
  })

  test('a forgotten runStep fails a scenario that skips, and a once hook cannot end the process', async () => {
    const result = await project({
      ...ONE,
      'steps/a.ts': steps(`@Binding class A {
        constructor(private scenario: ScenarioContext) {}
        @Given('it runs') runs() { this.scenario.runStep('Then', 'it fails'); this.scenario.skip() }
        @Then('it fails') fails() { throw new Error('inner') }
        @BeforeTestRun({ once: true }) static start(output: OutputHelper) { output.writeLine('said once') }
        @AfterTestRun({ once: true }) static stop() { process.exit(0) }
      }`),
    }).run()
    expect(result.failure('a')).toContain('inner')
    expect(result.output).toMatch(/said once[\s\S]*process\.exit\(0\) was called/)
    expect(result.code).toBe(1)
  })

  test('a configuration under which features would not run, or would run twice', async () => {
    const unit = { 'a.test.js': "import { test } from 'vitest'\ntest('unit', () => {})" }
    const p = project({ ...ONE, ...unit, 'steps/a.ts': steps("@Binding class A { @Given('it runs') runs() {} }") })
    const runWith = (text) => {
      p.write({ 'vitest.config.js': text })
      return p.run()
    }
    expect(await runWith(config('', "projects: [{ extends: false, test: { name: 'unit' } }]"))).toMatchObject({
      code: 1,
      output: expect.stringContaining('no project inherits it'),
    })
    expect((await runWith(config().replace('stepbind({  })', 'stepbind'))).output).toContain('must be called')
    expect(
      (await runWith(config('', "include: ['**/*.feature', '*.test.js']").replace('})]', '}), stepbind()]'))).passed,
    ).toEqual(['a', 'unit'])
    p.remove('features')
    p.write({ 'Specs/a.feature': ONE['features/a.feature'] })
    expect((await runWith(config())).output).toContain('Specs/a.feature does not run')
  })

  test('in spec files', async () => {
    const result = await project({
      'a.spec.ts': spec(`
        import { AfterFeature, Binding } from 'stepbind'
        import { afterEach } from 'vitest'
        const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
        const never = () => new Promise(() => {})
        @Binding class Hooks { @AfterFeature('torn') static after() { log('after feature') } }
        afterEach(() => sleep(20))
        test('timed out', { timeout: 100 }, () => Given(never).Then(() => true).assertPassed())
        describe.concurrent('together', () => {
          test('late chain', async () => { await sleep(20); await Given(() => 1).Then(() => false).assertPassed() })
          test('fine @ignore', () => sleep(60))
        })
        test('async match', () => expectThat([1]).toContainMatch(async () => false))
        test('generator step', () => Given(() => 1).Then(function* () {}).assertPassed())
        test('no matcher', () => Given(() => [1]).Then((list) => expectThat(list).toBeEmpty).assertPassed())
        test('bad set-up', () => Given((ctx) => ctx.resolve('nothing')).assertFailed())
        @Feature('Class @timeout:500') class Class {
          @Scenario *generator() {}
          @Scenario async hangs() { await never() }
          @Scenario async fine() { for (const n of [1, 2, 3, 4]) await given('a pause', () => sleep(150)) }
        }
        notebook('Hanging @timeout:50', never)
        notebook('Generators', ({ fact }) => fact('generator fact', function* () {}))
        feature('Torn down @torn', () => {
          featureSetup(Given(() => 1), () => { throw new Error('teardown broke') })
          scenario('fine too', () => { given('x', () => {}) })
        })`),
      'b.spec.ts': spec(`
        let plays = 0
        notebook('Late', async ({ fact }) => {
          if (plays++ === 0) setTimeout(() => fact('late', () => false), 1)
          await fact('fine still', () => new Promise((resolve) => setTimeout(resolve, 50)))
        })`),
    }).run()
    const notFailed = result.tests.filter(({ status }) => status !== 'failed').map(({ title }) => title)
    expect(notFailed.sort(), result.output).toEqual(['Fine', 'fine @ignore', 'fine still', 'fine too'])
    expect(result.passed).toHaveLength(4)
    expect(result.tests).toHaveLength(14)
    expect(result.output).toContain("reached after its notebook's body had ended")
    expect(result.log).toEqual(['after feature'])
  })
})
