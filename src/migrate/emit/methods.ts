import { STEP } from '../bindings/attributes.js'
import type { Member } from '../csharp/declarations.js'
import { attempt, refuse } from '../csharp/node.js'
import { argOf } from '../csharp/types.js'
import { DOTNET, type Target } from '../target/target.js'
import { braced, listed } from '../translate/code.js'
import { scopeFor } from '../translate/index.js'
import { functionBody } from '../translate/lambdas.js'
import type { Scope } from '../translate/scope.js'
import { parameterList, type Renamed } from '../translate/variables.js'
import { pendingBody, translated } from './gaps.js'
import { injection, modifiersOf, typeParameters } from './headers.js'

/** A member's parameters, in a scope that has them. A default value that is not translated makes the member a gap. */
export function withParameters(
  member: Member,
  target: Target,
  hasBody = true,
  declared: readonly Renamed[] = member.parameters,
): { scope: Scope; parameters: string[] } {
  const declare = (defaults: boolean) => {
    const scope = scopeFor(member, target)
    return { scope, parameters: parameterList(declared, scope, defaults) }
  }
  const whole = hasBody ? attempt(() => declare(true)) : undefined
  if (hasBody && !whole)
    target.gaps.set(member, { reason: 'the default value of a parameter is not translated', line: member.node.line })
  return whole ?? declare(false)
}

/** With `injects`, the parameters come from a container, as those of a hook do. */
export function method(member: Member, target: Target, injects: boolean): string[] {
  const { program, names } = target
  const isStep = member.attributes.some(({ name }) => STEP.test(name))
  const signatureOnly = member.owner.kind === 'interface' || member.modifiers.has('abstract')
  const { scope, parameters } = withParameters(member, target, !signatureOnly)
  const type = program.typeOf(member.type)
  const isAsync =
    member.modifiers.has('async') || target.isMadeAsync(member) || target.facts.async.has(names.rootOf(member))
  const result = target.isMadeAsync(member) ? `Promise<${target.typeText(type)}>` : target.typeText(type)
  const list = parameters.map(
    (text, index) => (injects ? injection(program.typeOf(member.parameters[index]?.type), target) : '') + text,
  )
  const signature = `${names.ofMember(member)}${typeParameters(member, target)}${listed('(', list, ')')}: ${result}`
  if (signatureOnly) return [modifiersOf(member, target) + signature]

  scope.frame = {
    result: member.modifiers.has('async') && type.kind === 'Task' ? argOf(type) : type,
    isAsync,
    method: member,
  }
  const body = translated(member, target, () => {
    if (member.parameters.some(({ modifiers }) => modifiers.includes('out') || modifiers.includes('ref')))
      refuse(member.node, 'it has an out or ref parameter')
    // A Guid from a step's text must be checked, and written as .NET would.
    const guids = isStep
      ? member.parameters
          .flatMap(({ name }) => scope.local(name) ?? [])
          .filter(({ type }) => type.kind === 'Guid' && !type.nullable)
      : []
    const first = guids.map(({ text }) => `${text} = ${DOTNET}.parseGuid(${text})`)
    return [...first, ...functionBody(member.body ?? refuse(member.node, 'it has no body'), scope)]
  })
  return braced(
    `${modifiersOf(member, target)}${isAsync ? 'async ' : ''}${signature}`,
    body ?? pendingBody(member, target),
  )
}
