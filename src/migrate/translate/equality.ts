import { excerpt, type Node, refuse } from '../csharp/node.js'
import { BOOL, isNumber, isPrimitive, labelOf } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, PURE } from './code.js'
import { comparesByIdentity, comparesByValue } from './conversions.js'
import type { Scope } from './scope.js'

/** `==` and `!=`, where JavaScript can say the same. */
export function equality(left: Code, right: Code, operator: '===' | '!==', node: Node, scope: Scope): Code {
  const { program } = scope
  const [a, b] = [left.type, right.type]
  const withConstant = node.type === 'binary_expression' && right.effects === PURE && b.kind !== 'null'
  const plain = compose(`$0 ${operator} $1`, [withConstant ? widened(left, node.first, scope) : left, right], BOOL)
  if (a.kind === 'null' || b.kind === 'null') return plain
  if (a.kind === 'bool' && !a.nullable && /^(true|false)$/.test(right.text))
    return (right.text === 'true') === (operator === '===') ? left : compose('!$0', [left], BOOL)
  if (a.kind === 'DateTime' && b.kind === 'DateTime') {
    const time = (index: number, { nullable }: typeof a) => `$${index}${nullable ? '?' : ''}.getTime()`
    return compose(`${time(0, a)} ${operator} ${time(1, b)}`, [left, right], BOOL)
  }
  if (isPrimitive(a) && ((a.kind === b.kind && a.own === b.own) || (isNumber(a) && isNumber(b)))) return plain
  const overloaded = [a, b].some((type) => program.membersOf(type, 'operator').length > 0)
  const isRecord = a.own?.isRecord && a.own === b.own && !overloaded && comparesByValue(a, program)
  if (isRecord) return compose(`${operator === '===' ? '' : '!'}${DOTNET}.equal($0, $1)`, [left, right], BOOL)
  const references = [a, b].every((type) => !isPrimitive(type) && comparesByIdentity(type, program))
  return references && !overloaded
    ? plain
    : refuse(node, `how ${labelOf(a)} and ${labelOf(b)} compare in ${excerpt(node)} is not certain`)
}

/** TypeScript remembers an earlier test or assignment even across calls, and would call a later test pointless. */
export function widened(code: Code, node: Node, { member, target }: Scope): Code {
  const earlier = node.file.text.slice(member.node.start, node.start).split(node.text).slice(1)
  const assigned = code.type.kind === 'enum' && earlier.some((after) => /^\s*=(?![=>])/.test(after))
  const tested =
    code.effects > PURE &&
    earlier.some((after, index) => /^\s*[=!]=/.test(after) && earlier.slice(index).join().includes(';'))
  return isPrimitive(code.type) && (assigned || tested)
    ? compose('$0 as $1', [code, atom(target.typeText(code.type))], code.type)
    : code
}
