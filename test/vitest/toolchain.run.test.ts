import { describe, expect, test } from 'vitest'
import { config, project, steps } from '../support/project.js'

const TYPED = {
  'features/a.feature': 'Feature: F\nScenario: typed\nGiven 007, 007, Large, red, 2, Small and slow',
  'steps/kinds.ts': `
    export enum Size { Small, Large }
    export type Count = number
    export type Pace = 'fast' | 'slow'
    export interface Shape { sides: number }
    export class Cart { items = 1 }`,
  'steps/barrel.ts': "export * from './kinds.js'",
  'steps/a.ts': `
    import { Binding, Given } from 'stepbind'
    import { expect } from 'vitest'
    import { Cart, Size } from './kinds.js'
    import type { Count, Pace, Size as TypeOnlySize } from './barrel.js'
    enum Colour { Red = 'r' }
    @Binding export class A {
      constructor(private readonly cart: Cart) {}
      @Given(/(.*), (.*), (.*), (.*), (.*), (.*) and (.*)/)
      step(a: string, b: number | null, c: Size, d: Colour, e: Count, f: TypeOnlySize, g: Pace) {
        expect([a, b, c, d, e, f, g, this.cart.items]).toEqual(['007', 7, 1, 'r', 2, 0, 'slow', 1])
      }
    }`,
}

describe.concurrent('the toolchain', () => {
  test.for([
    ['no tsconfig', undefined],
    ['no experimentalDecorators', { compilerOptions: { target: 'esnext', verbatimModuleSyntax: true } }],
    ['steps outside its include', { compilerOptions: { experimentalDecorators: true }, include: ['src'] }],
    [
      'emitDecoratorMetadata',
      { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, target: 'es2020' } },
    ],
  ])('converts by declared type with %s', async ([, tsconfig]) => {
    const result = await project({ ...TYPED, ...(tsconfig && { 'tsconfig.json': JSON.stringify(tsconfig) }) }).run()
    expect(result.states, result.output).toEqual({ typed: 'passed' })
  })

  test('names the class and parameter for a type-only import, and both classes for a cycle across files', async () => {
    const result = await project({
      'features/a.feature':
        'Feature: F\nScenario: erased\nGiven erased\nScenario: cycle\nGiven cycle\nScenario: delayed\nGiven delayed\nScenario: shape\nGiven shape round',
      'steps/kinds.ts': TYPED['steps/kinds.ts'],
      'steps/erased.ts': steps(`
        import type { Cart, Shape } from './kinds.js'
        @Binding class Erased { constructor(cart: Cart) {} @Given('erased') step() {} }
        @Binding class Shapes { @Given('shape {word}') step(shape: Shape) {} }`),
      'steps/hen.ts': steps(`
        import { injectable } from 'stepbind'
        import { Egg } from './egg.js'
        @Binding export class Hen { constructor(egg: Egg) {} @Given('cycle') step() {} }
        @injectable() export class Rooster { name = 'rooster'; constructor(readonly chick: Chick) {} }
        import { Chick } from './egg.js'`),
      'steps/egg.ts': steps(`
        import { delay, inject, injectable } from 'stepbind'
        import { Hen, Rooster } from './hen.js'
        @injectable() export class Egg { constructor(hen: Hen) {} }
        @Binding export class Chick {
          constructor(@inject(delay(() => Rooster)) readonly father: Rooster) {}
          @Given('delayed') step() { expect(this.father.chick).toBe(this) }
        }`),
    }).run()
    expect(result.failure('erased')).toMatch(
      /parameter "cart" of Erased \(steps\/erased.ts:3\): its type Cart does not exist at run time.*"import type"/,
    )
    expect(result.failure('cycle')).toContain('There is a dependency cycle: Hen -> Egg -> Hen')
    expect(result.failure('shape')).toContain('Write a @StepArgumentTransformation that returns Shape')
    expect(result.states.delayed).toBe('passed')
  })

  test('gives features the aliases, plugins, set-up files, environment, env and global set-up of their project', async () => {
    const result = await project({
      'vitest.config.js': `
        import { stepbind } from 'stepbind/vitest'
        const virtual = { name: 'virtual', resolveId: (id) => (id === 'made-up' ? id : undefined), load: (id) => (id === 'made-up' ? 'export default 5' : undefined) }
        export default {
          plugins: [virtual, stepbind()],
          resolve: { alias: { '@app': import.meta.dirname + '/app' } },
          test: { environment: 'jsdom', env: { SHOP: 'open' }, setupFiles: ['./setup.ts'], globalSetup: ['./global.js'] },
        }`,
      'global.js':
        "import { appendFileSync } from 'node:fs'\nexport default (project) => { appendFileSync('log.txt', 'global\\n'); project.provide('port', 81) }",
      'setup.ts': "import { vi } from 'vitest'\nvi.mock('./app/rates.ts', () => ({ rate: () => 'mocked' }))",
      'app/rates.ts': "export const rate = () => 'real'",
      'steps/a.ts': steps(`
        import { inject } from 'vitest'
        import five from 'made-up'
        import { rate } from '@app/rates.ts'
        @Binding class A {
          @Given('{} at {}') step(url: URL, day: Date) {
            log([five, rate(), document.body.tagName, process.env.SHOP, inject('port'), url.host, day.getDate()].join())
          }
        }`),
      'features/a.feature': 'Feature: F\nScenario: a\nGiven https://example.com/ at 2026-03-04',
      'features/b.feature': 'Feature: F\nScenario: b\nGiven https://example.com/ at 2026-03-04',
    }).run()
    const line = '5,mocked,BODY,open,81,example.com,4'
    expect(result.log, result.output).toEqual(['global', line, line])
  })

  test('runs two suites in projects, each with its own bindings and options', async () => {
    const suite = (name) => ({
      [`${name}/features/a.feature`]: `Feature: F\nScenario: ${name}\nGiven 1,500`,
      [`${name}/steps/a.ts`]: steps(`@Binding class A { @Given('{float}') step(n: number) { log('${name} ' + n) } }`),
    })
    const fixture = project({
      ...suite('en'),
      ...suite('de'),
      'unit/a.test.js': "import { test } from 'vitest'\ntest('unit', () => {})",
      'vitest.config.js': `
        import { stepbind } from 'stepbind/vitest'
        const suite = (name) => ({ plugins: [stepbind({ language: { binding: name } })], root: import.meta.dirname + '/' + name, test: { name } })
        export default { test: { projects: [suite('en'), suite('de'), { test: { name: 'unit', include: ['unit/*'] } }] } }`,
    })
    const all = await fixture.run()
    expect([all.passed, all.log.sort()], all.output).toEqual([
      ['de', 'en', 'unit'],
      ['de 1.5', 'en 1500'],
    ])
    expect((await fixture.run(['--project=de'])).passed).toEqual(['de'])
  })

  test('measures V8 coverage of steps and the code under them, and not of features', async () => {
    const fixture = project({
      'vitest.config.js': config('', "coverage: { enabled: true, reporter: ['json-summary'] }"),
      'app/sign.ts': 'export function sign(n: number) {\n  if (n < 0)\n    return -1\n  return 1\n}',
      'steps/a.ts':
        "import { Binding, Given } from 'stepbind'\nimport { sign } from '../app/sign.js'\n@Binding\nclass A {\n  @Given('{int}')\n  step(n: number) {\n    sign(n)\n  }\n}",
      'features/a.feature': 'Feature: F\nScenario: a\nGiven 5',
    })
    expect((await fixture.run()).code).toBe(0)
    const covered = Object.entries(JSON.parse(fixture.read('coverage/coverage-summary.json'))).slice(1)
    expect(
      Object.fromEntries(covered.map(([file, { lines }]) => [file.replace(`${fixture.root}/`, ''), lines.pct])),
    ).toEqual({ 'app/sign.ts': 66.66, 'steps/a.ts': 100 })
  })

  test("compiles our decorators in ordinary tests, shares tsyringe's container, and runs JavaScript steps", async () => {
    const result = await project({
      'steps/a.js': `
        import { container } from 'tsyringe'
        import { Binding, Given, inject } from 'stepbind'
        container.register('rate', { useValue: 3 })
        @Binding class A {
          constructor(@inject('rate') rate) { this.rate = rate }
          @Given('{int}') step(n) { if (n !== this.rate) throw new Error(typeof n) }
        }`,
      'features/a.feature': 'Feature: F\nScenario: feature\nGiven 3',
      'a.test.ts': `
        import { container, injectable } from 'tsyringe'
        import { expect, test } from 'vitest'
        class Leaf {}
        @injectable() class Tree { constructor(readonly leaf: Leaf) {} }
        test('unit', () => expect(container.resolve(Tree).leaf).toBeInstanceOf(Leaf))`,
    }).run()
    expect(result.states, result.output).toEqual({ feature: 'passed', unit: 'passed' })
  })
})
