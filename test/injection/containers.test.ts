import {
  AfterScenario,
  BeforeFeature,
  BeforeScenario,
  Binding,
  Given,
  inject,
  injectable,
  ObjectContainer,
  ScenarioContext,
  singleton,
} from 'stepbind'
import { container, injectAll, Lifecycle } from 'tsyringe'
import { expect, test } from 'vitest'
import { pass, run, runSteps } from '../support/engine.js'

const TWO = 'Feature: F\nScenario: 1\nGiven it\nScenario: 2\nGiven it'

test('a class lives as long as the container that was first asked, and a singleton for the run', async () => {
  class PerScenario {}
  class PerFeature {}
  @singleton()
  class PerRun {}
  const seen = [new Set(), new Set(), new Set()]
  @Binding
  class Steps {
    constructor(
      private a: PerScenario,
      private b: PerFeature,
      private c: PerRun,
    ) {}
    @BeforeFeature static open(_: PerFeature) {}
    @AfterScenario after(again: PerScenario) {
      seen[0].add(again)
    }
    @Given('it') it() {
      for (const [index, object] of [this.a, this.b, this.c].entries()) seen[index].add(object)
    }
  }
  await run([TWO, TWO], [Steps])
  expect(seen.map(({ size }) => size)).toEqual([4, 2, 1])
})

test('disposal is awaited, once, dependents first, after a failure, and goes on past one that throws', async () => {
  const log = []
  const later = async (name) => log.push(await new Promise((resolve) => setTimeout(resolve, 5, name)))
  class Pool {
    [Symbol.asyncDispose]() {
      return later('pool')
    }
    dispose() {
      log.push('twice')
    }
  }
  @injectable()
  class Store {
    constructor(_: Pool) {}
    [Symbol.dispose]() {
      log.push('store')
      throw new Error('stuck')
    }
  }
  @Binding
  class Steps {
    @BeforeScenario before(objects: ObjectContainer) {
      objects.registerFactory('made', () => ({ dispose: () => later('made') }))
      objects.registerInstance('lent', { dispose: () => log.push('lent') })
      objects.registerInstance('given', { dispose: () => log.push('given') }, { dispose: true })
      for (const token of ['lent', Store, 'made', 'made']) objects.resolve(token)
    }
    @Given('it') it() {
      log.push('step')
      throw new Error('step')
    }
  }
  const { message } = await run(TWO, [Steps])
  expect(log.join(' ')).toBe('step made store pool given step made store pool given')
  expect(message).toMatch(/^step\n.*stuck\n {2}while disposing of Store/s)
})

test("a registered type serves an abstract class, and tsyringe's registrations are honoured", async () => {
  abstract class Clock {}
  class Fixed extends Clock {}
  class Fresh {}
  container.register('greeting', { useValue: 'hello' })
  container.register(Fresh, { useClass: Fresh }, { lifecycle: Lifecycle.Transient })
  @Binding
  class Setup {
    @BeforeScenario before(objects: ObjectContainer) {
      objects.registerType(Clock, Fixed)
    }
  }
  @Binding
  class Steps {
    constructor(
      private clock: Clock,
      @inject('greeting') private greeting: string,
      private objects: ObjectContainer,
    ) {}
    @Given('it') it() {
      expect([
        this.clock,
        this.greeting,
        this.objects.isRegistered('greeting'),
        this.objects.isRegistered('x'),
      ]).toEqual([this.objects.resolve(Fixed), 'hello', true, false])
      expect(this.objects.resolve(Fresh)).not.toBe(this.objects.resolve(Fresh))
      expect(() => this.objects.registerType(Clock, Fixed)).toThrow('this scenario already uses one')
    }
  }
  await pass('Given it', [Setup, Steps])
})

interface Mailer {
  send(): void
}
class Plain {
  constructor(readonly scenario: ScenarioContext) {}
}
@singleton()
class LongLived {
  constructor(readonly scenario: ScenarioContext) {}
}
@injectable()
class NeedsInterface {
  constructor(readonly mailer: Mailer) {}
}
@injectable()
class NeedsText {
  constructor(readonly url: string) {}
}

test.for([
  [Plain, /Plain cannot be built.*parameter "scenario".*Put @injectable\(\) on Plain/],
  [LongLived, /ScenarioContext at the parameter "scenario" of LongLived.*lives for the whole run/],
  [NeedsInterface, /parameter "mailer" of NeedsInterface.*Mailer does not exist at run time.*@inject/],
  [NeedsText, /parameter "url" of NeedsText.*string is not a class/],
  ['nobody', /Nothing is registered for 'nobody'/],
])('what cannot be built says why: %o', async ([token, message]) => {
  @Binding
  class Steps {
    constructor(private objects: ObjectContainer) {}
    @Given('it') it() {
      this.objects.resolve(token)
    }
  }
  expect((await runSteps('Given it', [Steps])).message).toMatch(message)
})

test("a feature hook cannot have a scenario's context", async () => {
  @Binding
  class Hooks {
    @BeforeFeature static open(_scenario: ScenarioContext) {}
  }
  expect((await runSteps('Given it', [Hooks])).message).toContain('no scenario is running in a feature hook')
})

test('a singleton is not handed out after its disposal, to a later scenario or a later run', async () => {
  class Pool {
    open = true
    dispose() {
      this.open = false
    }
  }
  container.registerSingleton('pools', Pool)
  const seen = []
  @Binding
  class Steps {
    constructor(@injectAll('pools') private pools: Pool[]) {}
    @Given('it') it() {
      seen.push(this.pools[0].open)
    }
  }
  for (const _ of [1, 2]) await run('Feature: F\nScenario: a\nGiven it\nScenario: b\nGiven it', [Steps])
  expect(seen).toEqual([true, true, true, true])
})
