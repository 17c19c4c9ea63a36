import { BeforeScenario, Binding, Given } from 'stepbind'
import { expect, test } from 'vitest'
import { frameLocation, toFilePath } from '../../src/bindings/location.js'
import { pass, runSteps } from '../support/engine.js'

test('a forgotten @Binding is named with its class', async () => {
  class Forgotten {
    @Given('it') it() {}
  }
  expect((await runSteps('Given it', [Forgotten])).message).toMatch(
    /registry.test.ts:\d+: The class Forgotten has steps.*no @Binding/,
  )
})

test('a binding that extends another repeats none of its steps and hooks', async () => {
  const log = []
  @Binding
  class Base {
    @BeforeScenario hook() {
      log.push('hook')
    }
    @Given('base') base() {
      log.push(this.constructor.name)
    }
  }
  @Binding()
  class Derived extends Base {
    @Given('derived') derived() {
      log.push(this.constructor.name)
    }
  }
  await pass('Given base\nAnd derived', [Base, Derived])
  expect(log).toEqual(['hook', 'Base', 'Derived'])
})

test('a plain base gives its steps to the binding, with overrides honoured', async () => {
  const log = []
  class Base {
    @Given('{word}') greet(_times: number) {
      log.push('base')
    }
  }
  @Binding
  class Derived extends Base {
    greet(times: number) {
      log.push(times)
    }
  }
  await pass('Given 2', [Base, Derived])
  expect(log).toEqual([2])
})

test('every invalid binding is listed, and nothing runs', async () => {
  @Binding
  class Bad {
    @Given('fine') fine() {}
    @Given('a {colour}') unknown(_: string) {}
    @Given('^(open') broken() {}
    @Given('typo', { timout: 1 }) typo() {}
    @Given('lazy') *lazy() {}
  }
  const { message, steps } = await runSteps('Given fine', [Bad])
  for (const part of [
    'there is no placeholder {colour}',
    'it has a "(" that is never closed',
    'There is no option "timout"',
    'generator method',
  ])
    expect(message).toContain(part)
  expect(steps).toEqual(['skipped'])
})

test('a standard decorator, or one on a field, says what to change', () => {
  expect(() => Given('x')(() => {}, { kind: 'method' })).toThrow('Set "experimentalDecorators"')
  expect(() => Given('x')({}, 'field', undefined)).toThrow('which is not a method')
})

test('Windows paths and file URLs have one spelling', () => {
  for (const path of ['c:\\My Work\\a.ts', 'C:/My Work/a.ts', 'file:///c:/My%20Work/a.ts', '/C:/My Work/a.ts'])
    expect(toFilePath(path)).toBe('C:/My Work/a.ts')
  expect(frameLocation('    at Steps.add (c:\\Program Files (x86)\\a.ts:3:9)')).toEqual({
    file: 'C:/Program Files (x86)/a.ts',
    line: 3,
  })
})
