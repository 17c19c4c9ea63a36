import * as stepbind from 'stepbind'
import { AfterScenario, Binding, contextKey, FeatureContext, Given, ScenarioContext } from 'stepbind'
import { expect, test } from 'vitest'
import { ContextDictionary } from '../../src/context/dictionary.js'
import { run } from '../support/engine.js'

test('a dictionary takes strings, classes and typed keys', () => {
  class Cart {}
  const [context, total, cart] = [new ContextDictionary(), contextKey('total'), new Cart()]
  let reads = 0
  context
    .set(total, 1)
    .set(Cart, cart)
    .set('nothing', undefined)
    .setFactory('next', () => ++reads)
  expect([
    context.get('total'),
    context.get(Cart),
    context.get('nothing'),
    context.get('next'),
    context.get('next'),
  ]).toEqual([1, cart, undefined, 1, 2])
  expect(() => context.add(total, 2)).toThrow("already holds 'total'")
  expect(() => context.get('totl')).toThrow(
    "holds nothing under 'totl'. Its keys are: 'total', Cart, 'nothing', 'next'",
  )
  expect(() => context.set(5, 'key')).toThrow('The key comes first')
  expect([context.tryGet('totl'), context.delete(Cart), context.has(Cart), context.size, [...context][0]]).toEqual([
    undefined,
    true,
    false,
    3,
    ['total', 1],
  ])
})

test('the info objects say what the file says', async () => {
  let seen
  @Binding
  class Steps {
    constructor(
      private scenario: ScenarioContext,
      private feature: FeatureContext,
    ) {}
    @Given('{word}') step(_word: string, _text: string) {
      const { scenarioInfo, ruleInfo, stepContext } = this.scenario
      seen = {
        scenarioInfo,
        ruleInfo,
        step: stepContext.stepInfo,
        feature: this.feature.featureInfo,
        culture: this.feature.bindingCulture,
      }
    }
  }
  const text =
    '#language: en-GB\n@a @b\nFeature: F\n  About F\n@b @c\nRule: R\n@a\nScenario Outline: eat <z>\n* <z>\n"""json\n<y>\n"""\n@x\nExamples:\n|z|y|\n|1|2|'
  await run(text, [Steps], { name: 'shop/a.feature' })
  expect(seen).toMatchObject({
    scenarioInfo: { title: 'eat <z>', tags: ['a', 'x'], combinedTags: ['a', 'x', 'b', 'c'] },
    ruleInfo: { title: 'R', tags: ['b', 'c'] },
    step: { stepDefinitionType: 'Given', keyword: '*', text: '1', multilineText: '2', mediaType: 'json', line: 9 },
    feature: { title: 'F', description: 'About F', language: 'en-GB', path: 'shop/a.feature', folderPath: 'shop' },
    culture: 'en-GB',
  })
  expect([...seen.scenarioInfo.arguments]).toEqual([
    ['z', '1'],
    ['y', '2'],
  ])
})

test('an undefined step sets a status and no error, and current ends with its scenario', async () => {
  const seen = []
  let late
  @Binding
  class Hooks {
    @AfterScenario after(scenario: ScenarioContext) {
      seen.push(
        scenario.scenarioExecutionStatus,
        scenario.testError,
        ScenarioContext.current === scenario,
        FeatureContext.current.featureInfo.title,
      )
      late = new Promise((resolve) => setTimeout(resolve, 20)).then(() => ScenarioContext.current)
    }
  }
  await run('Feature: F\nScenario: S\nGiven nothing', [Hooks])
  expect(seen).toEqual(['UndefinedStep', undefined, true, 'F'])
  await expect(late).rejects.toThrow('ScenarioContext.current is not available')
})

test('nothing that users are given can be taken for a promise', () => {
  expect('then' in stepbind).toBe(false)
  expect(Object.values(stepbind).filter((value) => 'then' in (value.prototype ?? value))).toEqual([])
})
