import { isPromise } from '../execution/time-limit.js'
import type { Heading, Scenario } from '../gherkin/model.js'
import { isChainRun } from './chain-run.js'
import type { SpecContext } from './context.js'
import { Group, type Mode, originOf, type WithModes, withModes } from './host.js'
import { type Container, contextFor, currentPlay, type Play, scenarioData } from './play.js'
import { performRule } from './rules.js'
import { misuse, type Origin, readHeading, readOutline, readRule } from './titles.js'

type Callback = (ctx: SpecContext) => unknown

/** Takes a title and a callback that is not async. */
export type Block = (title: string, body: (ctx: SpecContext) => void) => void

/** Takes a title and a callback that asserts, and may be async. */
export type RuleBlock = <const Title extends string>(title: Title, body: (ctx: SpecContext<Title>) => unknown) => void

interface Part {
  readonly name: string
  readonly heading: Heading
  readonly body: Callback
  readonly origin: Origin
}

/** The feature or specification whose callback is running. */
let open: { readonly group: Group; readonly backgrounds: Part[] } | undefined

const ASYNC = 'must not be async. Make the steps or rules inside it async instead.'

function checked(name: string, body: unknown, origin: Origin, mayWait = false): Callback {
  if (typeof body !== 'function') throw misuse(origin, `${name}() needs a callback after its title.`)
  if (/Generator/.test(body.constructor.name))
    throw misuse(origin, `The callback of ${name}() is a generator, and would never run. Remove the *.`)
  if (!mayWait && body.constructor.name === 'AsyncFunction') throw misuse(origin, `The callback of ${name}() ${ASYNC}`)
  return body as Callback
}

function callSync({ name, body, origin }: Omit<Part, 'heading'>, ctx: SpecContext): void {
  const result = body(ctx)
  if (isPromise(result) && !isChainRun(result)) throw misuse(origin, `The callback of ${name}() ${ASYNC}`)
}

function inside(kind: Container['kind'], name: string, origin: Origin): NonNullable<typeof open> {
  if (open?.group.kind === kind) return open
  throw misuse(origin, `${name}() must stand directly in the callback of ${kind}().`)
}

function container(kind: Container['kind'], keyword: string): WithModes<Block> {
  return withModes(
    (mode) =>
      function block(title, given) {
        const origin = originOf(block)
        if (open || currentPlay())
          throw misuse(origin, `${kind}() cannot stand inside a feature or a specification. Move it out.`)
        const body = checked(kind, given, origin)
        Group.describe(kind, readHeading(title, keyword, origin), mode, (group) => {
          open = { group, backgrounds: [] }
          try {
            callSync({ name: kind, body, origin }, contextFor(group, currentPlay))
          } finally {
            open = undefined
          }
        })
      },
  )
}

/** Groups scenarios. The title's first line names it, lines of `@tags` tag it, and the others describe it. */
export const feature: WithModes<Block> = container('feature', 'Feature')

/** Groups rules. Its title is read as that of a {@link feature}. */
export const specification: WithModes<Block> = container('specification', 'Specification')

/** Steps that run before those of each scenario in the feature. */
export function background(title: string, body: (ctx: SpecContext) => void): void {
  const origin = originOf(background)
  const part = {
    name: 'background',
    heading: readHeading(title, 'Background', origin),
    body: checked('background', body, origin),
    origin,
  }
  inside('feature', 'background', origin).backgrounds.push(part)
}

/** The callbacks run anew for each try, so their variables start from nothing. */
async function performScenario(play: Play, backgrounds: readonly Part[], own: Part): Promise<void> {
  const cleanUps: (() => unknown)[] = []
  const declare = () => {
    for (const part of backgrounds) {
      const data = scenarioData(part.heading)
      Object.assign(play, { background: data, taking: data.steps, cleanUps })
      callSync(part, play.ctx)
    }
    Object.assign(play, { taking: play.scenario.steps, cleanUps: undefined, used: false })
    callSync(own, play.ctx)
    play.requireSteps()
  }
  let release = () => {}
  await play.run.aside('declaring the steps', () => {
    release = play.holding(declare)
  })
  release()
  await play.finish()
  for (const cleanUp of cleanUps) await play.run.aside('cleaning up after the background', cleanUp, { cleanup: true })
}

function scenarios(name: string, read: (title: string, origin: Origin) => Scenario[]): WithModes<Block> {
  return withModes(
    (mode) =>
      function block(title, given) {
        const origin = originOf(block)
        const { group, backgrounds } = inside('feature', name, origin)
        const body = checked(name, given, origin)
        const all = read(title, origin)
        group.add(all, mode, (play, row) =>
          performScenario(play, backgrounds, { name, heading: all[row] as Scenario, body, origin }),
        )
      },
  )
}

/** One test, whose callback lists its steps. */
export const scenario: WithModes<Block> = scenarios('scenario', (title, origin) => [
  { ...readHeading(title, 'Scenario', origin), steps: [] },
])

/** One test for each row of the `Examples:` tables that end its title. `ctx.example` is the row. */
export const scenarioOutline: WithModes<Block> = scenarios('scenarioOutline', (title, origin) =>
  readOutline(title, 'Scenario Outline', origin),
)

function rules(name: string, isOutline: boolean): WithModes<RuleBlock> {
  return withModes(
    (mode: Mode) =>
      function block(title, given) {
        const origin = originOf(block)
        const { group } = inside('specification', name, origin)
        const body = checked(name, given, origin, true)
        const single = isOutline ? undefined : readRule(title, 'Rule', origin)
        const all = single ? [{ ...single.heading, steps: [] }] : readOutline(title, 'Rule Outline', origin)
        const written = single?.step ?? { text: all[0]?.title ?? '' }
        group.add(all, mode, (play) => performRule(play, group, { written, origin, body }))
      },
  )
}

/** One test with no steps, whose callback asserts. `ctx.rule` has the values in its title. */
export const rule: WithModes<RuleBlock> = rules('rule', false)

/** A {@link rule} for each row of the `Examples:` tables that end its title. */
export const ruleOutline: WithModes<RuleBlock> = rules('ruleOutline', true)
