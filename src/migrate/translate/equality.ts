import { excerpt, type Node, refuse } from '../csharp/node.js'
import { BOOL, isNumber, isPrimitive, labelOf } from '../csharp/types.js'
import { type Code, compose } from './code.js'
import { comparesByIdentity } from './conversions.js'
import type { Scope } from './scope.js'

/** `==` and `!=`, where JavaScript can say the same. */
export function equality(left: Code, right: Code, operator: '===' | '!==', node: Node, { program }: Scope): Code {
  const [a, b] = [left.type, right.type]
  const plain = compose(`$0 ${operator} $1`, [left, right], BOOL)
  if (a.kind === 'null' || b.kind === 'null') return plain
  if (a.kind === 'bool' && !a.nullable && /^(true|false)$/.test(right.text))
    return (right.text === 'true') === (operator === '===') ? left : compose('!$0', [left], BOOL)
  if (a.kind === 'DateTime' && b.kind === 'DateTime') {
    const time = (index: number, { nullable }: typeof a) => `$${index}${nullable ? '?' : ''}.getTime()`
    return compose(`${time(0, a)} ${operator} ${time(1, b)}`, [left, right], BOOL)
  }
  if (isPrimitive(a) && ((a.kind === b.kind && a.own === b.own) || (isNumber(a) && isNumber(b)))) return plain
  const overloaded = [a, b].some((type) => program.membersOf(type, 'operator').length > 0)
  const references = [a, b].every((type) => !isPrimitive(type) && comparesByIdentity(type, program))
  return references && !overloaded
    ? plain
    : refuse(node, `how ${labelOf(a)} and ${labelOf(b)} compare in ${excerpt(node)} is not certain`)
}
