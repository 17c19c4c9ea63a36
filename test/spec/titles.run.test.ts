import { describe, expect, test } from 'vitest'
import { config, project, steps } from '../support/project.js'
import { NO_PLUGIN, STRICT, spec } from './spec-file.js'

const notPassed = ({ tests }) =>
  tests.filter(({ status }) => status !== 'passed').map((each) => `${each.title}: ${each.failureMessages}`)

describe.concurrent('titles that carry the data', () => {
  test('give values, tables, rows and metadata, with no plugin', async () => {
    const p = project({
      ...NO_PLUGIN,
      ...STRICT,
      'a.spec.ts': spec(`
        feature(´Shop @inline
          @a @b
          Why we sell.
            Indented.´, (outer) => {
          scenario('values', (ctx) => {
            given("the user's cart has '5' of 'O'Brien' '007' '12345678901234567890' '1.50' 'true' '[1, 2]' '2024-01-15' '2024-02-30' ''", ({ step }) => {
              expect(step.values).toEqual([5, "O'Brien", '007', '12345678901234567890', 1.5, true, [1, 2], new Date(2024, 0, 15), '2024-02-30', ''])
              expect(step.valuesRaw[4]).toBe('1.50')
              expect(outer.step).toBe(step)
              expect(outer.feature).toEqual({ filename: import.meta.filename, title: 'Shop', tags: ['inline', 'a', 'b'], description: 'Why we sell.\\n  Indented.' })
              expect([ctx.scenario.steps.length, ctx.scenario.given, ctx.scenario.and[0]?.type, ctx.rule]).toEqual([3, step, 'and', undefined])
            })
            and("<user name:Ann> is <age:30> and pays '2' '007'", ({ step }) => {
              expect([step.params, step.paramsRaw.age]).toEqual([{ username: 'Ann', age: 30 }, '30'])
              const [count, code]: [number, string] = step.valuesAs(Number, String)
              expect([count, code, step.paramAs('age', BigInt)]).toEqual([2, '007', 30n])
              expect(() => step.valuesAs(Number)).toThrow(/pays '2' '007'" holds 2 values/)
              expect(() => step.paramAs('username', Number)).toThrow(/"Ann"[^]*The title is "<user name/)
              // @ts-expect-error the title has no such parameter
              expect(() => step.paramAs('height', Number)).toThrow('Its parameters are: username, age')
            })
            let order = ''
            Then('order {{order}} is placed', (ctx) => {
              order = 'A1'
              expect(ctx.step.displayTitle).toBe('order A1 is placed')
            }, () => ({ order }))
          })
          scenario('arguments', () => {
            given(´these
              | unit price | note   |
              | 2          | a \\\\| b |´, ({ step }) => {
              expect(step.table).toEqual([{ unitPrice: 2, note: 'a | b' }])
              expect([step.dataTable[1], step.tableAsEntity?.['unit price']]).toEqual([[2, 'a | b'], 'note'])
            })
            when(´a list
              | 1 |
              | x |´, ({ step }) => expect(step.tableAsSingleList).toEqual([1, 'x']))
            but(´a body
              """
              { "id": 12345678901234567890,
                "n": 1 }
              """´, ({ step }) => expect([step.docString.split('\\n')[1], step.docStringAsEntity]).toEqual(['  "n": 1 }', { id: '12345678901234567890', n: 1 }]))
          })
          scenarioOutline(´paying <who>
            Examples: plain
              | who | Order Total |
              | Ann | 2           |
            @odd
            Examples: odd
              | who | Order Total |
              | a'  | 007         |´, (ctx) => {
            given("'<who>' pays <total:<Order Total>>", ({ step }) => log(JSON.stringify([ctx.example, step.values, step.params.total, ctx.scenario.tags])))
          })
        })
        specification('Sums', () => {
          rule("'2' and <b:3> make '5' @fast", async ({ rule, specification }) => {
            expect([rule.values, rule.params.b, rule.tags, rule.specification]).toEqual([[2, 5], 3, ['fast'], specification])
          })
          ruleOutline(´doubling '<n>'
            Examples:
              | n |
              | 4 |´, (ctx) => expect([ctx.example.n, ctx.rule.values]).toEqual([4, [4]]))
        })`),
    })
    const result = await p.run()
    expect(notPassed(result), result.output).toEqual([])
    expect(result.passed).toEqual([
      "'2' and <b:3> make '5'",
      'arguments',
      "doubling '4' (n: 4)",
      'paying Ann (who: Ann, Order Total: 2)',
      "paying a' (who: a', Order Total: 007)",
      'values',
    ])
    expect(result.log).toEqual([
      '[{"who":"Ann","orderTotal":2},["Ann"],2,[]]',
      `[{"who":"a'","orderTotal":"007"},["a'"],"007",["odd"]]`,
    ])
    expect((await p.tsc()).output).toBe('')
  })

  test('run on the engine: bindings, hooks, backgrounds, tags, retries and reports', async () => {
    const p = project({
      'vitest.config.js': config("tags: 'not @slow', reports: { messages: 'out/messages.ndjson', html: 'out/a.html' }"),
      'steps/a.ts': steps(`
        export class Basket { count = 0 }
        @Binding class Steps {
          constructor(private basket: Basket, private scenario: ScenarioContext) {}
          @BeforeTestRun static start() { log('run') }
          @AfterTestRun static end() { log('/run') }
          @AfterFeature static feature() { log('/feature') }
          @AfterScenario('web') after() { log('after ' + this.scenario.testError?.message) }
          @Given('I put {int} apples in the basket') put(count: number) { this.basket.count += count }
        }`),
      'a.spec.ts': spec(`
        import { Basket } from './steps/a.js'
        feature('Shop', () => {
          background('stocked', (ctx) => {
            given('I put 1 apples in the basket')
            ctx.afterBackground(() => log('clean'))
          })
          scenario('bound @web', () => {
            given('I put 3 apples in the basket')
            Then('it holds {{count}}', (ctx) => {
              ctx.resolve(OutputHelper).writeLine('looked')
              return ctx.resolve(Basket).count === 4
            }, { count: 4 })
          })
          scenario('broken @web @retry:1', () => {
            let tries = 0
            when('it breaks', () => { throw new Error('try ' + ++tries) })
            Then('never', () => log('never'))
          })
          scenario('unbound', () => { when('nobody binds this') })
          scenario('false', () => { Then('no', async () => false) })
          scenario('filtered @slow', () => { given('x', () => log('slow')) })
          scenario.skip('skipped', () => { given('x', () => log('skipped')) })
          scenario('empty', () => {})
        })`),
    })
    const { states, log, failure, code } = await p.run()
    expect(states).toEqual({
      bound: 'passed',
      broken: 'failed',
      unbound: 'failed',
      false: 'failed',
      filtered: 'skipped',
      skipped: 'skipped',
      empty: 'skipped',
    })
    expect(log).toEqual([
      'run',
      'clean',
      'after undefined',
      'clean',
      'after try 1',
      'clean',
      'after try 1',
      'clean',
      'clean',
      'clean',
      '/feature',
      '/run',
    ])
    expect(failure('broken')).toContain('in the step: When it breaks\n  at a.spec.ts:17')
    expect(failure('unbound')).toContain("@When('nobody binds this')")
    const messages = p.messages()
    expect(messages.find((each) => each.pickle).pickle.steps.map(({ text }) => text)).toEqual([
      'I put 1 apples in the basket',
      'I put 3 apples in the basket',
      'it holds 4',
    ])
    expect(messages.find((each) => each.attachment).attachment.body).toBe('looked')
    expect(code).toBe(1)
    expect(Object.entries((await p.run(['a.spec.ts:8'])).states).filter(([, state]) => state !== 'skipped')).toEqual([
      ['bound', 'passed'],
    ])
  })

  test('refuse misuse, with the line and what to do', async () => {
    const cases = {
      "given('x', () => {})": 'given() stands outside a scenario',
      "scenario('x', () => {})": 'must stand directly in the callback of feature()',
      "feature('x', async () => {})": 'must not be async',
      "feature('f', () => scenario('x', async () => {}))": 'must not be async',
      "feature('f', () => scenario('x', () => Promise.resolve()))": 'must not be async',
      "feature('f', () => scenarioOutline('x', () => {}))": 'The outline has no rows',
      "feature('f', () => scenario('x', () => given('a', () => when('b', () => {}))))": 'cannot stand inside a step',
      "feature('f', () => scenario('x', () => given('{{a}}', () => {}, { b: 1 })))": 'Nothing is given for {{a}}',
      "feature('f', () => scenario('x', () => given('a\\n|1|\\n|1|2|', () => {})))": 'cells',
      "feature('f @retry:x', () => {})": 'needs a whole number',
      "specification('s', () => rule('x', () => given('a', () => {})))": 'cannot stand inside a step, a rule',
    }
    const files = Object.keys(cases).map((code, index) => [`${index}.spec.ts`, spec(code)])
    const result = await project({
      'vitest.config.js': 'export default { test: { isolate: false } }',
      ...Object.fromEntries(files),
    }).run()
    for (const [index, message] of Object.values(cases).entries()) {
      const file = result.files.find(({ name }) => name.endsWith(`/${index}.spec.ts`))
      expect(file.status).toBe('failed')
      expect(file.message + file.assertionResults.flatMap((each) => each.failureMessages)).toContain(message)
    }
    expect(result.output).toMatch(/0\.spec\.ts:2: given/)
  })

  test('have a class form', async () => {
    const p = project({
      ...STRICT,
      'a.spec.ts': spec(`
        import type { SpecContext } from 'stepbind/spec'
        class Till { total = 0 }
        @Feature({ description: 'Why.' })
        class Paying_at_the_till {
          constructor(private till: Till) {}
          @Scenario
          paysByCard(ctx: SpecContext) {
            given("'3' is due", ({ step }) => { this.till.total += step.values[0] })
            log([this.till.total, ctx.feature.title, ctx.feature.description, ctx.resolve(Till) === this.till])
          }
          @ScenarioOutline
          @Example(10, 5)
          @Example(3, 2)
          async Halving_TOTAL_gives_HALF(total: number, half: number) {
            await when('<total> is halved', async () => { this.till.total += total / 2 })
            Then('it is <half>', () => this.till.total === half)
          }
          @Scenario('later', { skip: 'not yet' }) later() { log('later') }
        }
        @Specification('Sums')
        class Sums {
          @Rule("'2' is even") even(ctx: SpecContext) { expect(ctx.rule.values).toEqual([2]) }
          @RuleOutline('<text> stays text') @Example('1') text(text: string, ctx: SpecContext) { expect([text, ctx.example.text]).toEqual(['1', '1']) }
        }
        class Forgotten { @Scenario lost() {} }`),
      'b.spec.ts': spec('@Feature class B { @ScenarioOutline @Example(1) sums(a: number, b: number) {} }'),
    })
    const { states, log, failure, output } = await p.run()
    expect(states, output).toEqual({
      'Pays by card': 'passed',
      "Halving '10' gives '5' (total: 10, half: 5)": 'passed',
      "Halving '3' gives '2' (total: 3, half: 2)": 'failed',
      later: 'skipped',
      "'2' is even": 'passed',
      '1 stays text (text: 1)': 'passed',
    })
    expect(log).toEqual(['3,Paying at the till,Why.,true'])
    expect(failure("Halving '3' gives '2' (total: 3, half: 2)")).toContain('Then it is 2')
    expect(output).toContain('Forgotten has scenarios or rules, which never run')
    expect(output).toContain('An @Example of sums has 1 value, and the method takes 2: a, b')
    expect((await p.tsc()).output).toBe('')
  })
})
