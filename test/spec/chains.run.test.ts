import { describe, expect, test } from 'vitest'
import { config, project, steps } from '../support/project.js'
import { NO_PLUGIN, STRICT, spec } from './spec-file.js'

const verdicts = ({ tests }) =>
  tests
    .filter(({ title, status }) => !title.startsWith(status))
    .map((each) => `${each.title} is ${each.status}: ${each.failureMessages}`)

describe.concurrent('typed chains', () => {
  test('pass values along, record them, and fail when they should', async () => {
    const p = project({
      ...NO_PLUGIN,
      ...STRICT,
      'a.spec.ts': spec(`
        const two = () => Given('two', () => 2)
        const boom = (): number => { throw new Error('boom') }
        test('passed: values', async () => {
          const { steps, currentItem } = await two()
            .And('noted', (n) => { log(n) })
            .When('spelt', async (n) => 'x'.repeat(n))
            .Then('short', (text) => text.length < 3)
            .But((text, ctx) => expect([text, ctx.currentItem, ctx.steps.length]).toEqual(['xx', 'xx', 4]))
            .assertPassed()
          expect(currentItem.toUpperCase()).toBe('XX')
          expect(steps.map(({ keyword, input, output }) => [keyword, input, output]).slice(0, 4)).toEqual([['Given', undefined, 2], ['And', 2, 2], ['When', 2, 'xx'], ['Then', 'xx', 'xx']])
          expect(steps[2]?.duration).toBeGreaterThan(0)
        })
        test('failed: predicate', () => two().Then('odd', (n) => n === 1).And('never', () => log('never')).assertPassed())
        test('passed: expected failure', async () => {
          const { steps } = await two().When('boom', boom).Then('never', () => log('never')).assertFailed()
          expect(steps.map(({ status, error }) => error?.message ?? status)).toEqual(['passed', 'boom', 'skipped'])
        })
        test('failed: no failure', () => two().Then('fine', () => true).assertFailed())
        test('failed: goes on', () => two().When('boom', boom).Then('second', (n) => { log('on ' + n); return false }).continueOnError().assertPassed())
        test('failed: never run', () => { two().Then('fine', () => true) })
        test('failed: one of two never run', async () => { const base = two(); base.Then(() => true); await base.Then(() => true).assertPassed() })
        test('failed: not awaited', () => { two().When(() => new Promise((resolve) => setTimeout(resolve, 50))).assertPassed() })
        describe('shared state', () => {
          const server = featureSetup(Given('a server', () => { log('start'); return { hits: 0 } }), ({ hits }) => log('stop ' + hits))
          const cart = Given('a cart', () => [] as string[])
          for (const n of [1, 2]) {
            test('passed: feature ' + n, () => GivenFeature(server).When('hit', (s) => ++s.hits).Then((hits) => hits === n).assertPassed())
            test('passed: background ' + n, () => GivenBackground(cart).When('added', (c) => c.push('tea')).Then((count) => count === 1).assertPassed())
          }
        })
        feature('in a scenario', () => {
          scenario('passed: inside', () => two().Then((n) => n === 2).assertPassed())
          scenario('failed: inside', () => { two().Then((n) => n === 3).assertPassed() })
          scenario('failed: inside and never run', () => { two().Then((n) => n === 2) })
        })
        test('passed: expectThat', async () => {
          expect(() => expectThat('Bob', 'the name').because('it is the default').hint('see the seed').toBe('Ann')).toThrow("the name because it is the default (see the seed): expected 'Bob' to be 'Ann'")
          const even = (n: number) => n % 2 === 0
          const numbers = expectThat(new Set([1, 2, 4]), 'the set')
          numbers.toHaveCount(3); numbers.toHaveAtLeast(3); numbers.toHaveNoMoreThan(3); numbers.not.toBeEmpty(); numbers.toContainMatch(even)
          numbers.toHaveCountMatching(2, even); numbers.toHaveFewerThanCountMatching(3, even); numbers.toHaveMoreThanCountMatching(1, even)
          for (const wrong of [() => numbers.toHaveAtLeast(4), () => numbers.toHaveNoMoreThan(2), () => numbers.toBeEmpty(), () => numbers.not.toContainMatch(even), () => numbers.toHaveFewerThanCountMatching(2, even), () => expectThat(undefined).not.toHaveCount(1), () => expectThat(1).not.toBe(1)])
            expect(wrong).toThrow()
          expect(() => numbers.toHaveMoreThanCountMatching(2, even, 'even numbers')).toThrow('the number of even numbers in the set')
          await expectThat(Promise.resolve(1)).resolves.toBe(1)
        })
        export const types = () => {
          // @ts-expect-error a number has no length
          two().When((n) => n.length)
          // @ts-expect-error undefined would pass on the list
          Given(() => [1]).When((list) => list.find((n) => n > 1))
        }`),
    })
    const result = await p.run()
    expect(verdicts(result), result.output).toEqual([])
    expect(result.tests).toHaveLength(16)
    expect(result.log).toEqual(['2', 'on 2', 'start', 'stop 2'])
    expect(result.failure('failed: goes on')).toMatch(/boom[\s\S]*Then second/)
    expect(result.failure('failed: never run')).toContain('built and never run')
    expect((await p.tsc()).output).toBe('')
  })

  test('fire hooks and appear in reports, from a plain test', async () => {
    const p = project({
      'vitest.config.js': config("reports: { messages: 'out/messages.ndjson' }"),
      'steps/a.ts': steps(`@Binding class Hooks {
        @Before('db') before(scenario: ScenarioContext) { log(scenario.scenarioInfo.title) }
        @AfterFeature static feature(feature: FeatureContext) { log('/' + feature.featureInfo.title) }
        @AfterTestRun static end() { throw new Error('teardown broke') }
      }`),
      'a.spec.ts': spec(`
        import './steps/a.js'
        describe('Orders @db', () => {
          test('one', () => Given('two', () => 2).Then('even', (n) => n % 2 === 0).assertPassed())
        })`),
    })
    const { log, code, output, passed } = await p.run()
    expect({ log, code, passed }).toEqual({ log: ['one', '/Orders'], code: 1, passed: ['one'] })
    expect(output).toContain('teardown broke')
    expect(
      p
        .messages()
        .find((each) => each.pickle)
        .pickle.steps.map(({ text }) => text),
    ).toEqual(['two', 'even'])
  })
})

test('a notebook replays its body for each fact', async () => {
  const p = project({
    ...NO_PLUGIN,
    ...STRICT,
    'a.spec.ts': spec(`
      notebook('Counting', async ({ fact, theory }) => {
        let count = 0
        try {
          fact('passed: starts at zero', () => expect(count++).toBe(0))
          count += await Promise.resolve(1)
          await fact('failed: broken', async () => expect(count).toBe(9))
          for (const n of [1, 2]) theory('passed: adds', n, () => expect((count += n)).toBe(1 + n))
          log('end')
        } finally {
          log('finally ' + count)
        }
      })
      notebook('To the end', ({ fact }) => {
        try { fact('failed: caught', () => expect(1).toBe(2)) } catch {}
        log('played on')
      }, { endAfter: 'scenario' })
      let plays = 0
      notebook('Unsteady', ({ fact }) => { if (plays++ === 0) fact('failed: not reached', () => {}) })
      notebook('Hasty', ({ fact }) => { fact('failed: not awaited', async () => {}) })
      notebook('Postcondition', ({ fact }) => { try { fact('failed: after', () => {}) } finally { if (plays > 1) expect(1).toBe(2) } })
      notebook('Skipping', ({ fact, skip }) => { fact('skipped: inside', () => skip('no database')) })
      notebook('Broken', ({ fact }) => { fact('passed: before the break', () => {}); throw new Error('set-up broke') })
      notebook.skip('Off', () => log('off'))`),
  })
  const result = await p.run()
  expect(verdicts(result)).toEqual([
    expect.stringMatching(/^the rest of the notebook is failed: Error: set-up broke/),
    'its facts is skipped: ',
  ])
  expect(result.passed).toEqual([
    'passed: adds (1)',
    'passed: adds (2)',
    'passed: before the break',
    'passed: starts at zero',
  ])
  expect(result.log).toEqual([
    'end',
    'finally 1',
    'played on',
    'finally 1',
    'finally 1',
    'finally 2',
    'finally 3',
    'played on',
  ])
  expect(result.failure('failed: not reached')).toContain('did not reach this fact')
  expect(result.failure('failed: not awaited')).toContain('Await it')
  expect((await p.tsc()).output).toBe('')
})
