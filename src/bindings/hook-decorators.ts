import { declareRole, type HookEvent, type HookOptions, type RunHookOptions } from './declarations.js'
import type { MethodDecorator } from './step-decorators.js'

/** A hook decorator is written bare, with `()`, with tags, or with options. */
export interface HookDecorator {
  (...tags: string[]): MethodDecorator
  (options: HookOptions): MethodDecorator
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void
}

/** A run hook takes no tags, since no scenario is running. */
export interface RunHookDecorator {
  (options?: RunHookOptions): MethodDecorator
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void
}

function hookDecorator(event: HookEvent): HookDecorator & RunHookDecorator {
  const declare = (options: HookOptions) => declareRole(event, { kind: 'hook', event, options })
  return ((...args: unknown[]) => {
    if (args.length < 3 && typeof args.at(-1) === 'function')
      throw new TypeError(
        `${event} is a decorator, and takes no callback. Put @${event} on a method of a @Binding class.`,
      )
    if (args.every((arg) => typeof arg === 'string')) return declare({ tags: args })
    if (args.length === 1) return declare(args[0] ?? {})
    return declare({})(args[0] as object, args[1] as string, args[2])
  }) as HookDecorator & RunHookDecorator
}

/** Runs a static method before the first scenario of each worker, or once for all with `{ once: true }`. */
export const BeforeTestRun: RunHookDecorator = hookDecorator('BeforeTestRun')
/** Runs a static method after the last scenario of each worker, or once for all with `{ once: true }`. */
export const AfterTestRun: RunHookDecorator = hookDecorator('AfterTestRun')
/** Runs a static method before the first scenario of a feature. */
export const BeforeFeature: HookDecorator = hookDecorator('BeforeFeature')
/** Runs a static method after the last scenario of a feature. */
export const AfterFeature: HookDecorator = hookDecorator('AfterFeature')
/** Runs before each scenario, ahead of its Background. */
export const BeforeScenario: HookDecorator = hookDecorator('BeforeScenario')
/** Runs after each scenario, whatever became of it. `ScenarioContext.testError` holds its first error. */
export const AfterScenario: HookDecorator = hookDecorator('AfterScenario')
/** Runs before each run of steps of one type. */
export const BeforeScenarioBlock: HookDecorator = hookDecorator('BeforeScenarioBlock')
/** Runs after each run of steps of one type. */
export const AfterScenarioBlock: HookDecorator = hookDecorator('AfterScenarioBlock')
/** Runs before each step that is about to be called. */
export const BeforeStep: HookDecorator = hookDecorator('BeforeStep')
/** Runs after each step for which `@BeforeStep` hooks were due, also a failed one. */
export const AfterStep: HookDecorator = hookDecorator('AfterStep')
/** Another name for {@link BeforeScenario}. */
export const Before: HookDecorator = BeforeScenario
/** Another name for {@link AfterScenario}. */
export const After: HookDecorator = AfterScenario
