import { describe, expect, test } from 'vitest'
import { config, project, steps } from '../support/project.js'

describe.concurrent('a scenario under Vitest', () => {
  test('is retried from nothing by @retry:N or the retry option, unless a step is missing', async () => {
    const result = await project({
      'vitest.config.js': config('', 'retry: 1'),
      'steps/a.ts': steps(`
        const tries = {}
        @Binding class A {
          used = false
          constructor(private scenario: ScenarioContext) {}
          @Before before() { log(this.scenario.scenarioInfo.title) }
          @Given('{word} passes on try {int}') flaky(name: string, on: number) {
            expect([this.used, this.scenario.size]).toEqual([false, 0])
            this.used = true
            this.scenario.set('x', 1)
            tries[name] = (tries[name] ?? 0) + 1
            expect.soft(tries[name]).toBe(on)
          }
        }`),
      'features/a.feature':
        'Feature: F\n@Retry:2\nScenario: a\nGiven a passes on try 3\nScenario: b\nGiven b passes on try 2\nScenario: c\nGiven c passes on try 3\nScenario: d\nGiven nothing',
    }).run()
    expect(result.states).toEqual({ a: 'passed', b: 'passed', c: 'failed', d: 'failed' })
    expect(result.log.join('')).toBe('aaabbccd')
  })

  test('keeps its context, output, soft failures and snapshots apart from concurrent ones', async () => {
    const fixture = project({
      'steps/a.ts': steps(`
        let arrived = 0
        @Binding class A {
          constructor(private scenario: ScenarioContext, private output: OutputHelper) {}
          @Given('{word} waits {int}') async waits(name: string, ms: number) {
            arrived++
            while (arrived < 3) await sleep(5)
            await sleep(ms)
            expect(ScenarioContext.current).toBe(this.scenario)
            console.log('printed by ' + name)
            this.output.writeLine('written by ' + name)
            expect.soft(name).not.toBe('b')
            expect(name).toMatchSnapshot()
            await expect.poll(() => name).toBe(name)
          }
        }`),
      'features/a.feature':
        '@concurrent\nFeature: F\nScenario: a\nGiven a waits 90\nScenario: b\nGiven b waits 50\nScenario: c\nGiven c waits 1',
    })
    const result = await fixture.run(['--reporter=verbose'])
    expect(result.states).toEqual({ a: 'passed', b: 'failed', c: 'passed' })
    for (const name of 'abc') {
      expect(result.output).toContain(`F > ${name}\nprinted by ${name}`)
      expect(result.output).toMatch(new RegExp(`F > ${name} \\d+ms\\n(?:(?!F > )[^])*written by ${name}`))
      expect(fixture.read('features/__snapshots__/a.feature.snap')).toContain(`[\`F > ${name} 1\`] = \`"${name}"\``)
    }
  })

  test('times out step by step, also under fake timers, and cleans up', async () => {
    const result = await project({
      'vitest.config.js': config('', "testTimeout: 400, setupFiles: ['./setup.js']"),
      'setup.js': "import { vi } from 'vitest'\nglobalThis.realTimeout ??= setTimeout\nvi.useFakeTimers()",
      'steps/a.ts': steps(`
        @Binding class A {
          constructor(private scenario: ScenarioContext) {}
          @Given('it hangs') hangs() { return new Promise(() => {}) }
          @Given('it takes {int}') takes(ms: number) { return new Promise((resolve) => realTimeout(resolve, ms)) }
          @After('hangs') after() { log(this.scenario.signal.aborted + ' ' + this.scenario.testError.name) }
          dispose() { log('disposed') }
        }`),
      'features/a.feature': `Feature: F\n@hangs\nScenario: hangs\nGiven it hangs\nScenario: long\n${'Given it takes 100\n'.repeat(6)}@timeout:5000\nScenario: tagged\nGiven it takes 600`,
    }).run()
    expect(result.states).toEqual({ hangs: 'failed', long: 'passed', tagged: 'passed' })
    expect(result.failure('hangs')).toContain('The step "Given it hangs" timed out after 400 ms')
    expect(result.log.slice(0, 2)).toEqual(['true StepTimeoutError', 'disposed'])
  })

  test("works with Vitest's expect, and fails on what a step leaves behind", async () => {
    const result = await project({
      'steps/a.ts': steps(`
        @Binding class A {
          @Given('soft') soft() { expect.soft({ a: 1 }).toEqual({ a: 2 }) }
          @Given('later') later() { log('later') }
          @Given('counted') counted() { expect.assertions(2); expect(1).toBe(1) }
          @Given('polled') async polled() { let n = 0; await expect.poll(() => n++, { interval: 1 }).toBe(3) }
          @Given('forgotten') forgotten() { expect(sleep(20)).resolves.toBe(1) }
          @After('soft') after(scenario: ScenarioContext) { log(scenario.testError.message) }
        }`),
      'features/a.feature':
        'Feature: F\n@soft\nScenario: soft\nGiven soft\nAnd later\nScenario: counted\nGiven counted\nScenario: polled\nGiven polled\nScenario: forgotten\nGiven forgotten',
    }).run()
    expect(result.states).toEqual({ soft: 'failed', counted: 'failed', polled: 'passed', forgotten: 'failed' })
    expect(result.log).toEqual(['later', 'expected { a: 1 } to deeply equal { a: 2 }'])
    expect(result.failure('soft')).toContain('at features/a.feature:4')
    expect(result.output).toMatch(/-\s+"a": 2,\n\+\s+"a": 1/)
  })

  test('cannot hide a failure by skipping afterwards', async () => {
    const result = await project({
      'steps/a.ts': steps(`
        @Binding class A {
          constructor(private scenario: ScenarioContext) {}
          @Given('soft') soft() { expect.soft(1).toBe(2) }
          @Given('hard') hard() { throw new Error('hard') }
          @After after() { this.scenario.skip('never mind') }
        }`),
      'features/a.feature':
        'Feature: F\nScenario: soft\nGiven soft\nScenario: hard\nGiven hard\nScenario: missing\nGiven nothing',
    }).run()
    expect(result.states).toEqual({ soft: 'failed', hard: 'failed', missing: 'failed' })
  })
})
