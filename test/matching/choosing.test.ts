import { And, Binding, But, DataTable, Given, Scope, StepDefinition, When } from 'stepbind'
import { beforeEach, expect, test } from 'vitest'
import { pass, run, runSteps } from '../support/engine.js'

let calls
beforeEach(() => {
  calls = []
})

test('steps match their own type, which And, But and * inherit across the Background', async () => {
  @Binding
  class Steps {
    @Given('x') given() {
      calls.push('given')
    }
    @When('x') when() {
      calls.push('when')
    }
    @And('y') and() {
      calls.push('and')
    }
    @But('y') static but() {
      calls.push('but')
    }
  }
  const { steps } = await run('Feature: F\nBackground:\n* x\nWhen x\nScenario: S\nAnd x\nAnd y\nBut y\nWhen y', [Steps])
  expect([calls, steps.at(-1)]).toEqual([['given', 'when', 'when', 'and', 'but'], 'undefined'])
})

test('two definitions of one text are ambiguous, and both are named; two patterns on one method are not', async () => {
  @Binding
  class A {
    @Given('I have {int}') @Given(/I have (\d+)/) one(_: number) {}
  }
  @Binding
  class B {
    @StepDefinition('I have {}') other(_: string) {}
  }
  await pass('Given I have 1', [A])
  const { status, message } = await runSteps('Given I have 1', [A, B])
  expect(status).toBe('ambiguous')
  expect(message).toMatch(
    /A\.one \(test\/matching\/choosing.test.ts:\d+\).*\n.*B\.other \(test\/matching\/choosing.test.ts:\d+\)/,
  )
})

test('overloads are told apart by count and by type', async () => {
  @Binding
  class Steps {
    @Given('size (.*)') number(_: number) {
      calls.push('number')
    }
    @Given('size (.*)') date(_: Date) {
      calls.push('date')
    }
    @Given('size (.*)') table(_: number, __: DataTable) {
      calls.push('table')
    }
  }
  await pass('Given size 1.5\nAnd size 2026-01-02\nAnd size 1\n|a|', [Steps])
  expect(calls).toEqual(['number', 'date', 'table'])
  expect((await runSteps('Given size huge', [Steps])).message).toContain(
    'None of them has parameters that fit 1 argument ("huge")',
  )
})

test('the scope with the most properties wins', async () => {
  @Binding
  class Steps {
    @Given('x') any() {
      calls.push('any')
    }
    @Given('x') @Scope({ tag: 'web and not slow' }) web() {
      calls.push('web')
    }
    @Given('x') @Scope({ scenario: 'THIRD', file: 'shop/**' }) both() {
      calls.push('both')
    }
  }
  await run('Feature: F\n@web @slow\nScenario: a\n* x\n@web\nScenario: b\n* x\n@web\nScenario: third\n* x', [Steps], {
    name: 'shop/a.feature',
  })
  expect(calls).toEqual(['any', 'web', 'both'])
})

test('groups become arguments: nested, absent, named last in .NET, and then doc string and table', async () => {
  @Binding
  class Steps {
    @Given(/nested ((\d)-(\d))/) nested(...all: string[]) {
      calls.push(all)
    }
    @Given(/log in(?: as (\w+))?/) optional(name?: string) {
      calls.push([name])
    }
    @Given(/pick (?:(\d+)|(none))/) either(one: string) {
      calls.push([one])
    }
    @Given('^(?<who>\\w+) has (\\d+)$') named(count: number, who: string) {
      calls.push([count, who])
    }
    @Given('both {int}') both(n: bigint, text: string, table: DataTable, extra = 'kept') {
      calls.push([n, text, table.header, extra])
    }
    @Given(/typed (\d+)/, { types: [Number] }) typed(n) {
      calls.push([n])
    }
  }
  await pass('Given nested 1-2\n* log in\n* pick none\n* Zoë has 3\n* both 4\n"""\ndoc\n"""\n|h|\n* typed 05', [Steps])
  expect(calls).toEqual([['1-2', '1', '2'], [undefined], ['none'], [3, 'Zoë'], [4n, 'doc', ['h'], 'kept'], [5]])
})

test('a wrong number of parameters names the method and what the step gives', async () => {
  @Binding
  class Steps {
    @Given('I have {int}') have(_count: number) {}
  }
  const { message } = await runSteps('Given I have 1\n|a|', [Steps])
  expect(message).toMatch(/^Wrong number of parameters for step: Given I have 1\n {2}at a.feature:3\n/)
  expect(message).toContain('has 1 parameter (_count), but the step gives 2 arguments ("1", a table)')
})

@Binding
class Near {
  @Given('I remove {int} apples') remove(_: number) {}
  @When('I pick (tea|milk)') pick() {}
  @When('I log in') @Scope({ tag: 'web' }) logIn() {}
  @When('I empty the basket of {word}') empty(_: string) {}
  @When(/cat|dog/) pet() {}
}

test.for([
  ['I remove 2 apples', /A Given step has this text: Near.remove \(.*\). Add @When to it/],
  ['I pick tea', /Near.pick .* would match as a regex/],
  ['I log in', /out of scope. Its scope is \{ tag: 'web' \}/],
  ['I emtpy the basket of Ann', /Did you mean @When\('I empty the basket of \{word\}'\)/],
  ['catalogue', /catalogue\n {2}at a.feature:3\nWrite this/],
])('an undefined step tells its near miss: %s', async ([text, hint]) => {
  expect(await runSteps(`When ${text}`, [Near])).toMatchObject({
    status: 'undefined',
    message: expect.stringMatching(hint),
  })
})
