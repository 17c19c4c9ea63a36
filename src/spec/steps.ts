import type { SpecContext } from './context.js'
import { originOf } from './host.js'
import { currentPlay, type TitleValues } from './play.js'
import type { StepKind } from './step-data.js'
import { misuse, readStep } from './titles.js'

/**
 * Adds a step to the scenario. With no callback, it runs the binding that matches its title. `values` fills
 * `{{name}}` in the title. In a method of a `@Feature` class, await the result before code that depends on the step.
 */
export type StepFunction = <const Title extends string>(
  title: Title,
  body?: (ctx: SpecContext<Title>) => unknown,
  values?: TitleValues,
) => PromiseLike<unknown> | undefined

function stepFunction(kind: StepKind, name: string = kind): StepFunction {
  return function step(title, body, values) {
    const origin = originOf(step)
    const play = currentPlay()
    if (!play)
      throw misuse(
        origin,
        `${name}() stands outside a scenario. Call it in the callback of scenario(), scenarioOutline() or background().`,
      )
    if (!play.taking)
      throw misuse(
        origin,
        `${name}() cannot stand inside a step, a rule or a fact. Call it directly in the callback of a scenario or a background.`,
      )
    if (body !== undefined && (typeof body !== 'function' || /Generator/.test(body.constructor.name)))
      throw misuse(origin, `The second argument of ${name}() must be a plain or async function, or be left out.`)
    const { data, start } = play.prepare({
      kind,
      written: readStep(title, origin),
      origin,
      body: body as never,
      values,
    })
    play.taking.push(data)
    return play.enqueue(start)
  }
}

/** A step that sets the scene. */
export const given: StepFunction = stepFunction('given')
/** A step that acts. */
export const when: StepFunction = stepFunction('when')
/** A step that asserts. Returning `false` fails it. A module that exported `then` would be taken for a promise. */
export const Then: StepFunction = stepFunction('then', 'Then')
/** A step of the same type as the one before it. */
export const and: StepFunction = stepFunction('and')
/** A step of the same type as the one before it, by way of contrast. */
export const but: StepFunction = stepFunction('but')
