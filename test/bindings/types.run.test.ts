import { expect, test } from 'vitest'
import { project } from '../support/project.js'

const tsconfig = JSON.stringify({
  compilerOptions: {
    strict: true,
    experimentalDecorators: true,
    target: 'es2023',
    module: 'nodenext',
    noEmit: true,
    skipLibCheck: true,
  },
})

test('a Cucumber Expression is checked against its method, and results are inferred', async () => {
  const { output } = await project({
    'tsconfig.json': tsconfig,
    'a.ts': `
      import { Binding, contextKey, DataTable, Given, ScenarioContext } from 'stepbind'
      import { z } from 'zod'
      enum Size { Small }
      enum Word { One = '1' }
      class Money { cents = 0 }
      declare module 'stepbind' { interface ParameterTypes { money: Money } }
      @Binding export class Steps {
        @Given('{int} and {int}') few(a: number) {}
        @Given('{int}') text(a: string) {}
        @Given('{word} {float}') second(a: string, b: boolean) {}
        @Given('{money}') own(a: string) {}
        @Given('x', { timout: 1 }) typo() {}

        @Given('{int} {float} {int} {int}') numbers(a: number, b: bigint, c: Size, d: Word) {}
        @Given('{string} {money}') more(a: Date, b: Money, table: DataTable) {}
        @Given('{int} {int}') rest(...all: number[]) {}
        @Given('{int}') optional(a?: number | null) {}
        @Given('a \\\\{int}') escaped() {}
        @Given('^\\\\d{4}$') regex() {}
        @Given(/(\\d+)/) literal(a: string) {}
      }
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
      const is = <Expected>() => <Actual>(_: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => proof
      declare const table: DataTable, scenario: ScenarioContext
      is<{ a: string; b: number[]; c: Date; d: Size }[]>()(table.createSet({ a: String, b: [Number], c: Date, d: Size }))
      is<Money>()(table.createInstance(Money))
      is<{ n: number }>()(table.createInstance(z.object({ n: z.number() })))
      is<Money>()(scenario.get(Money))
      is<number>()(scenario.get(contextKey<number>('n')))
      is<string | undefined>()(scenario.tryGet<string>('s'))`,
  }).tsc()
  expect(
    [...output.matchAll(/^a\.ts\((\d+),/gm)].map(([, line]) => Number(line)),
    output,
  ).toEqual([8, 9, 10, 11, 12])
  for (const message of [
    'the method has no parameter for {int}',
    '{int} needs a parameter of type number, bigint or an enum',
    '{float} needs',
    '{money} does not fit',
  ]) {
    expect(output).toContain(`stepbind: ${message}`)
  }
})

test('snippets compile and match when they are pasted unchanged', async () => {
  const texts = [
    "the baker's tray (large) holds buns/rolls",
    'it costs 5$',
    '^ a {b} \\d+ .* `${c}`',
    'I say "hi" and \'bye\' 3 times for 1.5 on 2026-01-02',
    'Zoë 猫 007 1,5',
    '(a+) "b"',
    '42',
  ]
  const fixture = project({
    'tsconfig.json': tsconfig,
    'features/a.feature': `Feature: F\n${texts.map((text, index) => `Scenario: s${index}\nGiven ${text}`).join('\n')}\nScenario: both\nWhen 42\n"""\nx\n"""\n|a|`,
  })
  const { output } = await fixture.vitest(['run', '--reporter=stepbind/reporter']).ended
  fixture.write({ 'steps/new.ts': /^import \{.*?^\}/ms.exec(output)[0] })
  expect(await fixture.tsc()).toMatchObject({ code: 0, output: '' })
  expect((await fixture.run()).tests.map(({ failureMessages }) => failureMessages[0].split(':')[0])).toEqual(
    Array(texts.length + 1).fill('PendingStepError'),
  )
})
