import { excerpt, type Node, refuse } from '../csharp/node.js'
import { INT, isNumber, labelOf, VOID } from '../csharp/types.js'
import { libraryMember } from '../library/lookup.js'
import { atom, type Code, compose, READS, TIGHTEST, WRITES } from './code.js'
import { coerce, expressionAs } from './conversions.js'
import { checkKept } from './deferred.js'
import { operate } from './operators.js'
import { argumentsOf, type Scope } from './scope.js'
import { printable } from './text.js'

/** A variable, field or property, as the left side of an assignment. */
function place(node: Node, scope: Scope): Code {
  if (node.some(({ type }) => type === 'conditional_access_expression'))
    refuse(node, 'an assignment through ?. is not translated')
  const inStruct = scope.owner.kind === 'struct' && scope.member.kind === 'method' && !scope.local(node.text)
  if (inStruct) refuse(node, `it changes a ${scope.owner.name}, and copies of structs are not translated`)
  const code = scope.expression(node)
  const holder = node.type === 'member_access_expression' && node.first.type !== 'this' ? node.first : undefined
  const isType = holder && scope.program.find(holder) && !scope.local(holder.text)
  const owner = holder && !isType ? scope.expression(holder).type : undefined
  if (owner?.own?.kind === 'struct')
    refuse(node, `it changes a ${owner.name}, and copies of structs are not translated`)
  const assignable =
    code.precedence === TIGHTEST &&
    /[\p{L}\p{N}_]$/u.test(code.text) &&
    (!owner || owner.own || owner.kind === 'parameter')
  return assignable ? code : refuse(node, `${excerpt(node)} cannot be set`)
}

export function assignment(node: Node, scope: Scope): Code {
  const [left, right] = [node.first, node.last]
  const operator = (node.operator ?? '=').slice(0, -1)
  if (left.text === '_' && !scope.local('_')) return scope.expression(right)
  if (left.type === 'element_access_expression')
    return setElement(node, operator, operator ? scope.expression(right) : undefined, scope)
  const variable = place(left, scope)
  if (operator && operator !== '??') return update(variable, operator, scope.expression(right), node, scope)
  const value = scope.expression(right, variable.type)
  checkKept(value, right, !scope.local(left.text), scope)
  return compose(`$0 ${operator}= $1`, [variable, coerce(value, variable.type, right, scope)], variable.type, WRITES)
}

export function increment(node: Node, scope: Scope): Code {
  const operator = node.has('++') ? '+' : '-'
  if (node.first.type === 'element_access_expression') return setElement(node, operator, atom('1', INT), scope)
  const variable = place(node.first, scope)
  if (!isNumber(variable.type) || variable.type.nullable) refuse(node)
  const template = node.type === 'prefix_unary_expression' ? `${operator}${operator}$0` : `$0${operator}${operator}`
  return compose(template, [variable], variable.type, WRITES)
}

function update(variable: Code, operator: string, value: Code, node: Node, scope: Scope): Code {
  const { type } = variable
  if (type.kind === 'string' && !variable.unset && !type.nullable)
    return compose('$0 += $1', [variable, printable(value, node, scope)], type, WRITES)
  const result = operate(operator, variable, value, node, scope)
  if (/^[-+*]$/.test(operator) && /^(int|double)$/.test(type.kind))
    return compose(`$0 ${operator}= $1`, [variable, value], type, WRITES)
  return variable.effects > READS ? refuse(node) : compose('$0 = $1', [variable, result], type, WRITES)
}

function setElement(node: Node, operator: string, operand: Code | undefined, scope: Scope): Code {
  const element = node.first
  const holder = scope.expression(element.first)
  const keys = argumentsOf(element.last)
  const untranslated = () => refuse(node, `the indexer of ${labelOf(holder.type)} is not translated`)
  const current = libraryMember(holder, element, keys, scope, 'get_Item') ?? untranslated()
  if (operand && current.effects > READS) refuse(node)
  const code = operand ? operate(operator, current, operand, node, scope) : expressionAs(node.last, current.type, scope)
  const set = libraryMember(holder, element, [...keys, { node, code }], scope, 'set_Item') ?? untranslated()
  return { ...set, type: VOID }
}
