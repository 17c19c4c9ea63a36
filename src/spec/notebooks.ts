import { unknownOption } from '../bindings/role-problems.js'
import { isPromise, withinLimit } from '../execution/time-limit.js'
import type { SpecContext } from './context.js'
import { Group, originOf, type WithModes, withModes } from './host.js'
import { judge } from './judge.js'
import type { Play } from './play.js'
import { misuse, type Origin, readHeading } from './titles.js'

type Check<R> = (ctx: SpecContext) => R
type Waited<R> = R extends PromiseLike<unknown> ? Promise<void> | undefined : undefined

/** What the body of a notebook is given. Await a fact or a theory whose callback is async. */
export interface Notebook {
  /** A test. Its callback runs only in that test, so what it changes reaches no other. */
  fact<R>(title: string, check: Check<R>): Waited<R>
  /** One case of a test that runs for several. `id` tells it from the others, and must be the same on each replay. */
  theory<R>(title: string, id: unknown, check: Check<R>): Waited<R>
  /** Skips the running test, and stops the body. */
  skip(reason?: string): never
}

/** The options of a notebook. */
export interface NotebookOptions {
  /** `conclusion`, the default, stops each replay after its fact. `scenario` plays it to the end. */
  readonly endAfter?: 'conclusion' | 'scenario'
}

type Body = (notebook: Notebook) => unknown

interface Fact {
  /** Its title, its id, and how many of the same came before. */
  readonly key: string
  readonly title: string
  readonly id: string | undefined
  readonly origin: Origin
}

/** Thrown through the body to end it, so that its `finally` blocks run. */
class End extends Error {}

/** A notebook that calls `reach` at each fact. */
function notebookWith(reach: (fact: Fact, check: Check<unknown>) => unknown, skip: Notebook['skip']): Notebook {
  const counts = new Map<string, number>()
  const at = (origin: Origin, title: string, id: string | undefined, check: unknown) => {
    if (typeof check !== 'function')
      throw misuse(origin, 'Write fact(title, callback), or theory(title, id, callback).')
    const name = JSON.stringify([title, id])
    counts.set(name, (counts.get(name) ?? 0) + 1)
    return reach({ key: name + counts.get(name), title, id, origin }, check as Check<unknown>) as never
  }
  const fact: Notebook['fact'] = (title, check) => at(originOf(fact), title, undefined, check)
  const theory: Notebook['theory'] = (title, id, check) =>
    at(originOf(theory), title, typeof id === 'object' ? JSON.stringify(id) : String(id), check)
  return { fact, theory, skip }
}

/** Plays the body with no fact active. `stop` is what ended it early. */
async function discover(body: Body, milliseconds: number): Promise<{ facts: Fact[]; stop?: { error: unknown } }> {
  const facts: Fact[] = []
  let ended = false
  const reach = (fact: Fact) => {
    if (ended)
      throw misuse(
        fact.origin,
        "This fact was reached after its notebook's body had ended, so it is no test. Await the code around it.",
      )
    facts.push(fact)
  }
  const skip = (reason?: string) => {
    throw new End(reason)
  }
  try {
    await withinLimit({ milliseconds, subject: () => 'Finding the facts' }, () => body(notebookWith(reach, skip)))
    return { facts }
  } catch (error) {
    return { facts, stop: { error } }
  } finally {
    ended = true
  }
}

async function replay(body: Body, wanted: Fact, { endAfter }: NotebookOptions, { ctx, run }: Play): Promise<void> {
  const errors: unknown[] = []
  let state: 'ahead' | 'running' | 'done' = 'ahead'
  let running: Promise<void> | undefined
  const unawaited = () =>
    misuse(
      wanted.origin,
      'The notebook went on while this fact was running. Await it if it is async, and put no fact inside another.',
    )
  const conclude = (result: unknown) => {
    state = 'done'
    try {
      judge(result, 'The fact')
    } catch (error) {
      errors.push(error)
    }
    if (endAfter !== 'scenario') throw new End()
  }
  const fail = (error: unknown) => conclude(void errors.push(error))
  const reach = (fact: Fact, check: Check<unknown>) => {
    if (state === 'running') throw unawaited()
    if (fact.key !== wanted.key) return undefined
    state = 'running'
    let result: unknown
    try {
      result = check(ctx)
    } catch (error) {
      return fail(error)
    }
    if (!isPromise(result)) return conclude(result)
    running = Promise.resolve(result).then(conclude, fail)
    running.catch(() => {})
    return running
  }
  // The body may catch what is thrown through it, so the errors are kept here too.
  const skip = (reason?: string): never => {
    try {
      return run.context.skip(reason)
    } catch (error) {
      errors.push(error)
      throw new End()
    }
  }
  try {
    const playing = body(notebookWith(reach, skip))
    if (isPromise(playing)) await playing
    if ((state as string) === 'running') throw unawaited()
  } catch (error) {
    errors.push(error)
  }
  await running?.catch(() => {})
  const real = errors.filter((error) => !(error instanceof End))
  const failures = real.filter((error) => (error as Error)?.name !== 'SkippedError')
  if (failures.length > 1) throw new AggregateError(failures, 'The fact failed, and so did the notebook after it.')
  if (real.length > 0) throw (failures.length > 0 ? failures : real)[0]
  if (state === 'ahead')
    throw new Error(
      'The replay did not reach this fact. The body must take the same path each time, with the same titles and ids.',
    )
}

/**
 * A story with checks along the way. Each fact and theory case is a test, which replays the body with only itself
 * active. The body also runs once as the file is collected, with none active, in order to find them.
 */
export const notebook: WithModes<(title: string, body: Body, options?: NotebookOptions) => void> = withModes(
  (mode) =>
    function block(title, body, options = {}) {
      const origin = originOf(block)
      if (typeof body !== 'function') throw misuse(origin, 'notebook() needs a callback after its title.')
      if (![undefined, 'conclusion', 'scenario'].includes(options.endAfter))
        throw misuse(origin, "endAfter must be 'conclusion' or 'scenario'.")
      const problem = unknownOption(options, ['endAfter'])
      if (problem) throw misuse(origin, problem)
      Group.describe('feature', readHeading(title, 'Notebook', origin), mode, async (group) => {
        const add = (name: string, at: Origin, work: (play: Play) => unknown, id?: string) => {
          const heading = readHeading(name, 'Fact', at)
          const text = heading.title + (id === undefined ? '' : ` (${id})`)
          const perform = (play: Play) =>
            play.enqueue(play.prepare({ kind: 'then', written: { text }, origin: at, body: () => work(play) }).start)
          group.add([{ ...heading, title: text, steps: [] }], undefined, perform)
        }
        // The body of a skipped notebook never runs, so its facts are not known.
        if (group.isSkipped) return add('its facts', origin, () => {})
        const { facts, stop } = await discover(body, group.timeoutFor([]))
        for (const fact of facts) add(fact.title, fact.origin, (play) => replay(body, fact, options, play), fact.id)
        if (!stop && facts.length === 0)
          throw misuse(origin, 'The notebook has no facts. Call fact() or theory() in its body.')
        if (!stop) return
        add('the rest of the notebook', origin, ({ run }) => {
          if (stop.error instanceof End) run.context.skip(stop.error.message)
          throw stop.error
        })
      })
    },
)
