import { quote } from '../../matching/snippet.js'
import type { Declaration, Member } from '../csharp/declarations.js'
import { type Node, refuse, Untranslatable } from '../csharp/node.js'
import { type Gap, IMPORT, type Target } from '../target/target.js'
import { commented } from '../translate/code.js'

export function titleOf(declared: Member | Declaration): string {
  if (!('owner' in declared)) return declared.name
  return declared.kind === 'constructor'
    ? `the constructor of ${declared.owner.name}`
    : `${declared.owner.name}.${declared.name}`
}

/** Does the work, or else records why the member is left to port. */
export function translated<T>(member: Member, target: Target, work: () => T): T | undefined {
  const { node } = member
  try {
    if (node.broken) refuse(node, 'its syntax was not understood')
    const { line, endLine } = node
    if (node.file.conditions.some((each) => each >= line && each <= endLine)) refuse(node, 'it holds an #if')
    return target.gaps.has(member) ? undefined : work()
  } catch (error) {
    // The stack overflows on code that is nested thousands deep.
    if (!(error instanceof Untranslatable || error instanceof RangeError)) throw error
    const { line } = error instanceof Untranslatable && error.node.file === node.file ? error.node : node
    target.gaps.set(member, {
      reason: error instanceof Untranslatable ? error.message : 'it is nested too deeply',
      line,
    })
    return undefined
  }
}

export function pendingError(declared: Member | Declaration): string {
  return `new ${IMPORT}PendingStepError(${quote(`Port ${titleOf(declared)} from ${declared.node.file.path.replace(/.*\//, '')}:${declared.node.line}.`)})`
}

/** Why a member is left, and its C#, as comments. */
export function explained({ reason }: Gap, source: Node): string[] {
  const whole = source.file.written.split('\n').slice(source.line - 1, source.endLine)
  const bare =
    source.type === 'block' &&
    whole.length > 2 &&
    /^\s*\}\s*$/.test(whole.at(-1) ?? '') &&
    /^\{[ \t]*\n/.test(source.text)
  const lines = bare ? whole.slice(1, -1) : whole
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)))
  const code = whole.length === 1 ? source.text : lines.map((line) => line.slice(margin)).join('\n')
  return commented(`TODO: ${reason}.\n${code}`)
}

export function pendingBody(member: Member, target: Target, source = member.body ?? member.node): string[] {
  return [...explained(target.gaps.get(member) as Gap, source), `throw ${pendingError(member)}`]
}
