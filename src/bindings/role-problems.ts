import type { BoundMethod } from './bound-method.js'
import type { Role } from './declarations.js'

const OPTIONS = {
  step: ['timeout', 'types', 'obsolete', 'expressionType'],
  hook: ['tags', 'order', 'name', 'timeout', 'once'],
  transformation: ['pattern', 'name', 'type', 'order'],
}

/** Vitest runs files without checking their types, so what the types forbid is checked again here. */
export function roleProblem(role: Role, method: BoundMethod): string | undefined {
  if (role.kind === 'scope') return undefined
  const problem = unknownOption(role.options, OPTIONS[role.kind])
  if (problem) return problem
  if (
    /GeneratorFunction/.test(
      Reflect.get(method.isStatic ? method.owner : method.owner.prototype, method.key).constructor.name,
    )
  ) {
    return 'The body of a generator method would never run. Remove the *, and use async if it waits.'
  }
  if (role.kind === 'step' && !role.pattern) {
    return `@${role.keyword} needs a pattern, as in @${role.keyword}('I have {int} apples').`
  }
  if (role.kind !== 'hook') return undefined

  const { event, options } = role
  const isRunHook = event.endsWith('TestRun')
  if (!method.isStatic && (isRunHook || event.endsWith('Feature'))) {
    return `@${event} runs outside any scenario, so there is no instance to call it on. Make the method static.`
  }
  if (isRunHook && options.tags?.length)
    return `@${event} cannot have tags, as it runs outside any feature. Remove them.`
  if (!isRunHook && options.once) return 'Only @BeforeTestRun and @AfterTestRun take { once: true }. Remove it.'
  return undefined
}

export function unknownOption(options: object, known: readonly string[]): string | undefined {
  const unknown = Object.keys(options).find((name) => !known.includes(name))
  return unknown && `There is no option "${unknown}". The options are: ${known.join(', ')}.`
}
