import {
  BeforeScenario,
  Binding,
  DataTable,
  DriverMethod,
  Given,
  ScenarioContext,
  StepDefinition,
  Then,
  When,
} from 'stepbind'
import { beforeEach, expect, test } from 'vitest'
import { pass, run, runSteps } from '../support/engine.js'

let calls
beforeEach(() => {
  calls = []
})

@Binding
class Steps {
  constructor(private scenario: ScenarioContext) {}
  @StepDefinition('answer {word}') answer(value: boolean) {
    return value
  }
  @Then('later {word}') async later(value: boolean) {
    return value
  }
  @Given('a list') async list(table: DataTable) {
    calls.push(table.header[0])
    throw new Error('inner')
  }
  @When('I call {string}') call(text: string) {
    return this.scenario.runStep('Given', text, new DataTable('cell'))
  }
  @When('I forget') forget() {
    this.scenario.runStep('Given', 'a list', new DataTable('cell'))
  }
  @When('I recurse') recurse() {
    return this.scenario.runStep('When', 'I recurse')
  }
  @When('I block', { timeout: 1 }) block() {
    for (const end = Date.now() + 10; Date.now() < end; );
  }
  @When('it is old', { obsolete: 'use the new one' }) old() {}
  @BeforeScenario('forgetful') hook() {
    this.forget()
  }
}

test('false fails a Then step, also as a promise, and no other step', async () => {
  expect((await runSteps('Given answer no\nThen answer yes\nAnd answer no', [Steps])).steps).toEqual([
    'passed',
    'passed',
    'failed',
  ])
  expect((await runSteps('Then later no', [Steps])).message).toContain("The step's method returned false: Steps.later")
})

test('after a failure steps are still matched, so that every undefined one is told', async () => {
  const { steps } = await runSteps('Then answer no\nAnd answer yes\nAnd nothing', [Steps])
  expect(steps).toEqual(['failed', 'skipped', 'undefined'])
})

test('runStep passes its argument, and fails its caller, awaited or not', async () => {
  for (const steps of ['When I call "a list"', 'When I forget'])
    expect((await runSteps(steps, [Steps])).message).toMatch(/^inner/)
  expect((await run('Feature: F\n@forgetful\nScenario: S\nGiven answer yes', [Steps])).message).toMatch(
    /^inner\n {2}in the @BeforeScenario/,
  )
  expect(calls).toEqual(['cell', 'cell', 'cell'])
  expect((await runSteps('When I call "nothing"', [Steps])).message).toContain('Undefined step: Given nothing')
  expect((await runSteps('When I recurse', [Steps])).message).toContain('runStep goes on without end')
})

test('a step that blocks past its time-out fails too', async () => {
  expect((await runSteps('When I block', [Steps])).message).toContain('The step "When I block" timed out after 1 ms')
})

test('an obsolete step runs, with one warning', async () => {
  expect((await pass('When it is old\nAnd it is old', [Steps])).warnings).toEqual([
    expect.stringMatching(/Steps.old .* is obsolete: use the new one/),
  ])
})

test('a dry run calls nothing, and still checks arguments', async () => {
  expect((await runSteps('Given a list\n|a|\nThen answer maybe', [Steps], { dryRun: true })).steps).toEqual([
    'passed',
    'failed',
  ])
  expect(calls).toEqual([])
})

test('a driver method takes any keyword and case, named placeholders, and YAML parameters', async () => {
  @Binding
  class Driver {
    @DriverMethod('I add {a} and {b}') add(b: string, a: number) {
      calls.push([a, b])
      return a > 0
    }
    @DriverMethod('I order {item}') order(item: string, rest: Record<string, unknown>) {
      calls.push([item, rest])
    }
  }
  expect((await runSteps('Given i ADD 1 and "x y"\nWhen I add 0 and 007', [Driver])).steps).toEqual([
    'passed',
    'failed',
  ])
  const yaml =
    'feature: F\nscenarios:\n- name: S\n  steps:\n  - keyword: When\n    text: I order tea\n    parameters: { item: milk, litres: 2, code: 007 }'
  expect((await run(yaml, [Driver], { name: 'a.feature.yaml' })).status).toBe('passed')
  expect(calls).toEqual([
    [1, 'x y'],
    [0, '007'],
    ['milk', { litres: 2, code: '007' }],
  ])
})
