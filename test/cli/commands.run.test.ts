import { describe, expect, test } from 'vitest'
import { project, steps } from '../support/project.js'

const SUITE = {
  'features/a.feature': `
    Feature: A
      Background:
        Given a number 1
      Scenario Outline: rows
        Given a number <n>
        Examples:
          | n |
          | 2 |
          | x |
      Scenario: others
        When nobody binds this
        Then twice`,
  'steps/a.ts': steps(`
    @Binding
    class Steps {
      @BeforeTestRun static start() { log('hook') }
      @Given(/a number (.*)/) number(n: number) { log('step') }
      @Then('twice') one() {}
      @Then(/twic./) two() {}
      @When('never used') unused() {}
    }`),
}

describe.concurrent('the command line', () => {
  test('check reports each problem at its line, and calls nothing', async () => {
    const p = project({ ...SUITE, 'features/b.feature': 'Feature: B\nScenario: b\nGiven a number 1\n| a |\n| b | c |' })
    const { code, stdout } = await p.stepbind('check', '--json')
    const report = JSON.parse(stdout)
    expect(code).toBe(1)
    expect(report.steps).toEqual({ total: 7, bound: 4, undefined: 1, ambiguous: 1, invalid: 1 })
    expect(report.definitions).toEqual({ total: 4, unused: 1 })
    expect(report.problems.map(({ kind, file, line }) => `${kind} ${file}:${line}`).sort()).toEqual([
      'ambiguous features/a.feature:12',
      'invalid features/a.feature:5',
      'parse features/b.feature:5',
      'undefined features/a.feature:11',
    ])
    expect((await p.stepbind('check')).output).toContain(
      'features/a.feature:11: Undefined step: When nobody binds this',
    )
    expect(p.log()).toEqual([])
  })

  test('check reports a bad pattern, and a steps file that does not load', async () => {
    const feature = { 'features/a.feature': 'Feature: A\nScenario: a\nGiven x' }
    const bad = await project({
      ...feature,
      'steps/a.ts': steps("@Binding class S {\n@Given('{nope}') x() {} }"),
    }).stepbind('check')
    expect([bad.code, bad.output]).toEqual([1, expect.stringMatching(/steps\/a\.ts:3: .*\{nope\}/)])
    const broken = await project({ ...feature, 'steps/a.ts': "throw new Error('no database')" }).stepbind('check')
    expect([broken.code, broken.output]).toEqual([1, expect.stringContaining('no database')])
  })

  test('steps lists the definitions with their uses', async () => {
    const p = project(SUITE)
    const all = JSON.parse((await p.stepbind('steps', '--json')).stdout)
    expect(all[0]).toMatchObject({ file: 'steps/a.ts', line: 5, uses: 5 })
    const unused = await p.stepbind('steps', '--unused')
    expect(unused.output).toContain('@When never used\n  steps/a.ts:8')
    expect(unused.output).not.toContain('a number')
  })

  test('init starts a project that passes and type-checks', async () => {
    const p = project({})
    for (const file of ['package.json', 'vitest.config.js']) p.remove(file)
    expect((await p.stepbind('init')).code).toBe(0)
    expect(JSON.parse(p.read('package.json')).devDependencies.stepbind).toMatch(/^file:/)
    expect((await p.run()).passed).toEqual(['Adding to the basket'])
    expect((await p.tsc()).output).toBe('')
    expect((await p.stepbind('check')).code).toBe(0)
  })

  test('init leaves what a project has', async () => {
    const mine = {
      'vitest.config.js': 'export default { test: { globals: true } }',
      'a.test.js': "test('mine', () => expect(1).toBe(1))",
      'tsconfig.json':
        '{\n  // mine\n  "compilerOptions": { "strict": true, "module": "preserve", "noEmit": true, "skipLibCheck": true }\n}',
    }
    const p = project({ ...mine, 'package.json': '{ "type": "module", "scripts": { "test": "mine" } }' })
    await p.stepbind('init')
    expect(p.read('vitest.config.js')).toBe(mine['vitest.config.js'])
    expect(p.read('tsconfig.json')).toContain('// mine')
    expect(JSON.parse(p.read('package.json')).scripts.test).toBe('mine')
    expect((await p.run(['--config', 'vitest.features.config.mjs'])).passed).toEqual(['Adding to the basket', 'mine'])
    p.write({ 'steps/basket.steps.ts': '// changed' })
    await p.stepbind('init')
    expect(p.read('steps/basket.steps.ts')).toBe('// changed')
  })

  test('has help, a version, and exit code 2 for what cannot be done', async () => {
    const p = project({ 'vitest.config.js': 'export default {}' })
    expect(await p.stepbind('--help')).toMatchObject({ code: 0, output: expect.stringContaining('migrate') })
    expect((await p.stepbind('--version')).output).toMatch(/^\d+\.\d+\.\d+\n$/)
    expect((await p.stepbind('check', '--jsno')).code).toBe(2)
    expect(await p.stepbind('check')).toMatchObject({ code: 2, output: expect.stringContaining('stepbind()') })
  })
})
