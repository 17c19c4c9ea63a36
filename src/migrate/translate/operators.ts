import { literalText } from '../csharp/literals.js'
import { excerpt, type Node, refuse, withoutParentheses } from '../csharp/node.js'
import { BOOL, isNumber, isText, labelOf, libraryType, required, STRING, type Type } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, present } from './code.js'
import { asList, coerce, distance, expressionAs } from './conversions.js'
import { equality } from './equality.js'
import type { Scope } from './scope.js'
import { joined, printable } from './text.js'

const TIMES: Readonly<Record<string, string>> = {
  'DateTime - DateTime': `${DOTNET}.between($0, $1)`,
  'DateTime + TimeSpan': `${DOTNET}.addSeconds($0, $1 / 1000)`,
  'DateTime - TimeSpan': `${DOTNET}.addSeconds($0, -$1 / 1000)`,
  'TimeSpan + TimeSpan': '$0 + $1',
  'TimeSpan - TimeSpan': '$0 - $1',
}

export function binary(node: Node, scope: Scope, expected?: Type): Code {
  const operator = node.operator ?? ''
  if (operator === '+') return sum(node, scope)
  if (operator === '&&' || operator === '||')
    return compose(
      `$0 ${operator} $1`,
      [expressionAs(node.first, BOOL, scope), expressionAs(node.last, BOOL, scope)],
      BOOL,
    )
  const left = scope.expression(node.first)
  if (operator !== '??') return operate(operator, left, scope.expression(node.last, left.type), node, scope)
  const right = scope.expression(node.last, required(left.type))
  const type =
    node.last.type === 'throw_expression' ? left.type : commonType([left.type, right.type], expected, node, scope)
  return compose('$0 ?? $1', [left, right], { ...type, nullable: right.type.nullable })
}

/** A run of `+`, which becomes one template literal from its first string on. */
function sum(node: Node, scope: Scope): Code {
  const operands: Node[] = []
  let first = node
  for (; first.type === 'binary_expression' && first.operator === '+'; first = first.first) operands.unshift(first.last)
  const piece = (code: Code, written?: Node) =>
    (written && literalText(written)) ?? printable(code, written ?? node, scope)
  let total = scope.expression(first)
  let pieces = total.type.kind === 'string' ? [piece(total, first)] : undefined
  for (const operand of operands) {
    const code = scope.expression(operand)
    if (code.type.kind === 'string') pieces ??= [piece(total)]
    if (pieces) pieces.push(piece(code, operand))
    else total = operate('+', total, code, node, scope)
  }
  return pieces ? joined(pieces) : total
}

export function operate(operator: string, left: Code, right: Code, node: Node, scope: Scope): Code {
  const [a, b] = [left.type, right.type]
  if (operator === '==' || operator === '!=')
    return equality(left, right, operator === '==' ? '===' : '!==', node, scope)
  if (operator === '+' && a.kind === 'string')
    return joined([printable(left, node, scope), printable(right, node, scope)])
  const numbers = isNumber(a) && isNumber(b)
  if (/^[<>]=?$/.test(operator) && (numbers || (a.kind === b.kind && /^(char|DateTime|TimeSpan|enum)$/.test(a.kind)))) {
    if (a.own) scope.target.facts.numeric.add(a.own)
    return compose(`$0 ${operator} $1`, [present(left), present(right)], BOOL)
  }
  const timed = a.nullable || b.nullable ? undefined : TIMES[`${a.kind} ${operator} ${b.kind}`]
  if (timed) return compose(timed, [left, right], a.kind === b.kind ? libraryType('TimeSpan') : a)
  const bits = /^([&|^]|<<|>>)$/.test(operator) && a.name === 'int' && b.name === 'int'
  if (!numbers || a.nullable || b.nullable || !(bits || /^[-+*/%]$/.test(operator)))
    refuse(
      node,
      `${operator} on ${[a, b].map((each) => labelOf(each) + (each.nullable ? '?' : '')).join(' and ')} is not translated`,
    )

  const type = a.kind !== 'int' || (b.kind === 'int' && b.name !== 'long') ? a : b
  // Only floating point may be divided by zero.
  const checked = /^[/%]$/.test(operator) && type.kind !== 'double' && !(Number(right.text) > 0)
  const helper = operator === '%' ? 'remainder' : type.kind === 'int' ? 'divideIntegers' : 'divide'
  const plain = type.kind === 'int' && operator === '/' ? 'Math.trunc($0 / $1)' : `$0 ${operator} $1`
  const template = checked ? `${DOTNET}.${helper}($0, $1)` : plain
  return compose(type.kind === 'decimal' ? `${DOTNET}.decimal(${template})` : template, [left, right], type)
}

export function prefix(node: Node, scope: Scope): Code {
  const operator = node.tokens[0] ?? ''
  if (operator === '!') return compose('!$0', [expressionAs(node.first, BOOL, scope)], BOOL)
  const operand = scope.expression(node.first)
  if (!/^[-+]$/.test(operator) || !isNumber(operand.type) || operand.type.nullable) refuse(node)
  return operator === '+' ? operand : compose('-$0', [operand], operand.type)
}

/** The type that all of some values convert to. */
export function commonType(types: readonly Type[], expected: Type | undefined, node: Node, { program }: Scope): Type {
  const candidates = [...types.filter(({ kind }) => kind !== 'null'), ...(expected ? [expected] : [])]
  const fits = (to: Type) => types.every((from) => from.kind === 'null' || distance(from, to, program) !== undefined)
  const common = candidates.find(fits) ?? refuse(node, `the type of ${excerpt(node)} is not certain`)
  return types.some(({ nullable }) => nullable) ? { ...common, nullable: true } : common
}

/** Nested conditionals. The last arm has no test. */
export function choice(
  arms: readonly { test?: Code; value: Code; node: Node }[],
  expected: Type | undefined,
  node: Node,
  scope: Scope,
): Code {
  const giving = arms.filter((arm) => arm.node.type !== 'throw_expression')
  const type = commonType(
    giving.map(({ value }) => value.type),
    expected,
    node,
    scope,
  )
  const values = arms.map((arm) => (giving.includes(arm) ? coerce(arm.value, type, arm.node, scope) : arm.value))
  const chosen = values.reduceRight((rest, value, index) =>
    compose('$0 ? $1 : $2', [arms[index]?.test as Code, value, rest], type),
  )
  return { ...chosen, type }
}

export function cast(node: Node, scope: Scope): Code {
  const { target, program } = scope
  const named = node.get('type')
  // The grammar takes `(a) - 1` for a cast.
  if (named.type === 'identifier' && /^[-+*&]/.test(node.last.text) && !program.find(named)) refuse(node)
  const to = program.typeOf(named)
  const code = scope.expression(withoutParentheses(node.last), to)
  const from = code.type
  const asserted = (template: string) => compose(template, [code, atom(target.typeText(to))], to)
  const value = from.nullable && !to.nullable ? compose(`${DOTNET}.required($0)`, [code], required(from)) : code
  if ([from, to].every((type) => isNumber(type) || type.kind === 'enum')) {
    for (const { own } of [from, to]) if (own) target.facts.numeric.add(own)
    if (value.type.nullable && from.kind !== to.kind) refuse(node)
    if (to.kind === 'enum') return compose('$0 as number as $1', [value, atom(target.typeText(to))], to)
    return compose(to.kind === 'int' && /^d/.test(from.kind) ? 'Math.trunc($0)' : '$0', [value], to)
  }
  if (from.kind === 'char' && to.kind === 'int') return compose('$0.charCodeAt(0)', [code], to)
  if (from.kind === 'int' && to.kind === 'char') return compose('String.fromCharCode($0)', [present(code)], to)
  if (from.kind === 'null') return asserted('$0 as unknown as $1')
  if (from.kind === 'object' && to.kind !== 'foreign') return asserted('$0 as $1')
  if (distance(from, to, program) !== undefined) {
    const converted = coerce(
      to.kind === 'List' ? (asList(code) ?? code) : from.kind === 'DateTime' ? value : code,
      to,
      node,
      scope,
    )
    return { ...converted, type: isText(from) && to.kind === 'string' ? STRING : to }
  }
  const checkable = to.own && from.own && distance(to, from, program) !== undefined && target.valueOf(to)
  return checkable ? compose(`${DOTNET}.cast($0, $1)`, [code, atom(checkable)], to) : refuse(node)
}
