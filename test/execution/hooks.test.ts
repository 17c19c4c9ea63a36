import {
  AfterFeature,
  AfterScenario,
  AfterScenarioBlock,
  AfterStep,
  AfterTestRun,
  BeforeFeature,
  BeforeScenario,
  BeforeScenarioBlock,
  BeforeStep,
  BeforeTestRun,
  Binding,
  FeatureContext,
  inject,
  ObjectContainer,
  ScenarioContext,
  Scope,
  StepDefinition,
} from 'stepbind'
import { beforeEach, expect, test } from 'vitest'
import { pass, run, runSteps } from '../support/engine.js'

let log
beforeEach(() => {
  log = []
})

@Binding
class Steps {
  constructor(private scenario: ScenarioContext) {}
  @StepDefinition('step {word}')
  step(name: string) {
    log.push(name)
    if (name === 'throws') throw new Error('from the step')
    if (name === 'skips') this.scenario.skip('not today')
    if (name === 'pends') this.scenario.pending()
  }
  dispose() {
    log.push('dispose')
  }
}

test('all ten hooks fire in order, and a Background shares the first block', async () => {
  @Binding
  class Hooks {
    constructor(private scenario: ScenarioContext) {}
    @BeforeTestRun static a() {
      log.push('<run')
    }
    @AfterTestRun() static b() {
      log.push('run>')
    }
    @BeforeFeature static c(feature: FeatureContext) {
      log.push(`<${feature.featureInfo.title}`)
    }
    @AfterFeature static d() {
      log.push('F>')
    }
    @BeforeScenario e() {
      log.push(`<scenario ${this.scenario.currentScenarioBlock}`)
    }
    @AfterScenario f() {
      log.push(`scenario ${this.scenario.currentScenarioBlock}>`)
    }
    @BeforeScenarioBlock g() {
      log.push(`<${this.scenario.currentScenarioBlock}`)
    }
    @AfterScenarioBlock h() {
      log.push(`${this.scenario.currentScenarioBlock}>`)
    }
    @BeforeStep i() {
      log.push('(')
    }
    @AfterStep async j() {
      log.push(')')
    }
  }
  await run('Feature: F\nBackground:\nGiven step a\nScenario: S\nAnd step b\nWhen step c', [Steps, Hooks])
  expect(log.join(' ')).toBe(
    '<run <F <scenario None <Given ( a ) ( b ) Given> <When ( c ) When> scenario None> dispose F> run>',
  )
})

test('order ascends for After hooks too, and ties go by position', async () => {
  @Binding
  class Hooks {
    @AfterScenario first() {
      log.push('first')
    }
    @AfterScenario second() {
      log.push('second')
    }
    @AfterScenario({ order: 10_001 }) late() {
      log.push('late')
    }
    @AfterScenario({ order: 1 }) early() {
      log.push('early')
    }
  }
  await pass('Given step a', [Steps, Hooks])
  expect(log).toEqual(['a', 'early', 'first', 'second', 'late', 'dispose'])
})

test('any one tag or expression suffices, and a hook runs once however many hold', async () => {
  @Binding
  class Hooks {
    @BeforeScenario('web', '@slow and not @ci') a(scenario: ScenarioContext) {
      log.push(scenario.scenarioInfo.title)
    }
    @BeforeFeature('web') static b() {
      log.push('feature')
    }
  }
  const scenarios = ['@web @slow', '@slow', '@slow @ci', '@Web'].map(
    (tags, index) => `${tags}\nScenario: s${index}\n* step a`,
  )
  await run(`Feature: F\n${scenarios.join('\n')}`, [Steps, Hooks])
  expect(log.filter((line) => /^[sf]/.test(line))).toEqual(['s0', 's1'])
})

test("every After hook runs when one throws, and the step's error stays first", async () => {
  @Binding
  class Hooks {
    @AfterScenario first() {
      throw new Error('from the hook')
    }
    @AfterScenario second(scenario: ScenarioContext) {
      log.push(scenario.testError.message)
    }
  }
  expect((await runSteps('Given step a', [Steps, Hooks])).status).toBe('failed')
  const { errors } = await runSteps('Given step throws', [Steps, Hooks])
  expect(errors.map(({ message }) => message.split('\n')[0])).toEqual(['from the step', 'from the hook'])
  expect(log).toEqual(['a', 'from the hook', 'dispose', 'throws', 'from the step', 'dispose'])
})

test.for([
  ['skips', 'skipped', 'Skipped'],
  ['pends', 'pending', 'StepDefinitionPending'],
])('a step that %s stops later steps, but not cleanup', async ([word, status, seen]) => {
  @Binding
  class Hooks {
    @AfterScenario after(scenario: ScenarioContext) {
      log.push(scenario.scenarioExecutionStatus)
    }
  }
  expect((await runSteps(`Given step ${word}\nAnd step b`, [Steps, Hooks])).steps).toEqual([status, 'skipped'])
  expect(log).toEqual([word, seen, 'dispose'])
})

test('a BeforeFeature that throws runs once, fails each scenario with its cause, and spares other features', async () => {
  @Binding
  class Hooks {
    @BeforeFeature('bad') static open() {
      log.push('open')
      throw new Error('no server')
    }
    @AfterFeature static close() {
      log.push('close')
    }
  }
  const { scenarios } = await run(
    [`@bad\nFeature: A\n${'Scenario: S\n* step a\n'.repeat(3)}`, 'Feature: B\nScenario: S\n* step b'],
    [Steps, Hooks],
  )
  expect(scenarios.map(({ status, message }) => [status, message.split('\n')[0]])).toEqual([
    ...Array(3).fill(['failed', 'no server']),
    ['passed', ''],
  ])
  expect(log).toEqual(['open', 'close', 'b', 'dispose', 'close'])
})

test("AfterStep sees the step's error, which stays the primary one when it throws too", async () => {
  @Binding
  class Hooks {
    @AfterStep after({ stepContext, testError }: ScenarioContext) {
      log.push(`${stepContext.status} ${stepContext.stepError === testError}`)
      if (testError) throw new Error('from the hook')
    }
  }
  const { steps, errors } = await runSteps('Given step a\nAnd step throws\nAnd step c', [Steps, Hooks])
  expect(steps).toEqual(['passed', 'failed', 'skipped'])
  expect(errors.map(({ message }) => message.split('\n')[0])).toEqual(['from the step', 'from the hook'])
  expect(log).toEqual(['a', 'OK true', 'throws', 'TestError true', 'dispose'])
})

test('after a failing Before hook no step runs, later Before hooks are skipped, and After hooks run', async () => {
  @Binding
  class Hooks {
    @BeforeStep first() {
      throw 'just text'
    }
    @BeforeStep second() {
      log.push('second')
    }
    @AfterStep after() {
      log.push('after')
    }
  }
  expect((await runSteps('Given step a', [Steps, Hooks])).message).toContain(
    'Something that is not an Error was thrown: just text',
  )
  expect(log).toEqual(['after'])
})

test('failures of AfterFeature and AfterTestRun are both given', async () => {
  @Binding
  class Hooks {
    @AfterFeature static a() {
      throw new Error('feature')
    }
    @AfterTestRun static async b() {
      throw new Error('run')
    }
  }
  expect((await runSteps('Given step a', [Steps, Hooks])).closing).toEqual(['feature', 'run'])
})

test('a hook takes tokens by @inject, and has its own time-out', async () => {
  @Binding
  class Hooks {
    @BeforeScenario({ order: 1 }) register(container: ObjectContainer) {
      container.registerInstance('url', 'here')
    }
    @BeforeScenario({ name: 'log in', timeout: 10 }) slow(@inject('url') url: string) {
      log.push(url)
      return new Promise(() => {})
    }
  }
  expect((await runSteps('Given step a', [Steps, Hooks])).message).toMatch(
    /^The @BeforeScenario hook "log in", Hooks.slow \(.*\) timed out after 10 ms/,
  )
  expect(log).toEqual(['here'])
})

test('a hook that can never run is a warning, and one that cannot be called is an error', async () => {
  @Binding
  @Scope({ tag: 'web' })
  class Scoped {
    @BeforeTestRun static start() {}
  }
  @Binding
  class NotStatic {
    @BeforeFeature open() {}
  }
  expect((await pass('Given step a', [Steps, Scoped])).warnings).toEqual([
    expect.stringContaining('never runs, because of its @Scope'),
  ])
  expect((await runSteps('Given step a', [Steps, NotStatic])).message).toMatch(
    /NotStatic.open: @BeforeFeature .* Make the method static/,
  )
})
