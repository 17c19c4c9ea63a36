import { quote } from '../../matching/snippet.js'
import { literalText } from '../csharp/literals.js'
import { type Node, refuse } from '../csharp/node.js'
import { argOf, BOOL, libraryType, NULL, OBJECT, ownType, STRING, type Type } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { elementAccess, identifier, memberAccess, optionalChain } from './access.js'
import { assignment, increment } from './assignments.js'
import { invocation } from './calls.js'
import { atom, type Code, compose, present, UNARY, WRITES } from './code.js'
import { defaultOf, expressionAs } from './conversions.js'
import { anonymousObject, arrayCreation, collection, objectCreation, withExpression } from './creation.js'
import { lambda, methodGroup } from './lambdas.js'
import { membersInReach } from './members.js'
import { binary, cast, choice, prefix } from './operators.js'
import { asExpression, isExpression, switchExpression } from './patterns.js'
import { query } from './queries.js'
import type { Scope } from './scope.js'
import { interpolated } from './text.js'

type Translate = (node: Node, scope: Scope, expected?: Type) => Code

const targetTyped: Translate = (node, scope, expected) => collection(node, expected ?? refuse(node), scope)

const delegate: Translate = (node, scope, expected) =>
  expected?.kind === 'Func'
    ? lambda(node, expected.args.slice(0, -1), argOf(expected, -1), scope)
    : node.optional('parameters')?.text === '()'
      ? lambda(node, [], undefined, scope)
      : refuse(node)

const EXPRESSIONS: Readonly<Record<string, Translate>> = {
  identifier: (node, scope, expected) =>
    expected?.kind === 'Func' && !scope.local(node.name) && membersInReach(node, scope)[0]?.member.kind === 'method'
      ? methodGroup(node, expected.args.slice(0, -1), scope)
      : identifier(node, scope),
  this: (node, scope) => atom(scope.self ?? refuse(node), ownType(scope.owner)),
  base: (node, { self, program, owner }) =>
    atom(self === 'this' ? 'super' : refuse(node), program.baseClassOf(owner) ?? OBJECT),
  null_literal: () => atom('undefined', NULL),
  boolean_literal: (node) => atom(node.text, BOOL),
  integer_literal: number,
  real_literal: number,
  interpolated_string_expression: interpolated,
  parenthesized_expression: (node, scope, expected) => scope.expression(node.first, expected),
  member_access_expression: memberAccess,
  conditional_access_expression: (node, scope) =>
    (node.last.type === 'element_binding_expression' ? elementAccess : memberAccess)(node, scope),
  element_access_expression: elementAccess,
  invocation_expression: invocation,
  assignment_expression: assignment,
  binary_expression: binary,
  prefix_unary_expression: (node, scope) => (node.has('++') || node.has('--') ? increment : prefix)(node, scope),
  postfix_unary_expression: (node, scope, expected) =>
    node.has('!') ? scope.expression(node.first, expected) : increment(node, scope),
  conditional_expression: (node, scope, expected) => {
    const test = expressionAs(node.first, BOOL, scope)
    const arms = node.children.slice(1).map((arm) => ({ test, value: scope.expression(arm, expected), node: arm }))
    return choice(arms, expected, node, scope)
  },
  cast_expression: cast,
  as_expression: asExpression,
  is_expression: isExpression,
  is_pattern_expression: isExpression,
  switch_expression: switchExpression,
  await_expression: (node, scope) => {
    const task = scope.expression(node.first)
    if (task.settled) return task
    return task.type.kind === 'Task' ? scope.awaited(task, argOf(task.type), node) : refuse(node)
  },
  throw_expression: (node, scope) =>
    compose(`${DOTNET}.raise($0)`, [present(scope.expression(node.first))], OBJECT, WRITES),
  default_expression: (node, scope, expected) => {
    const type = node.optional('type') ? scope.program.typeOf(node.first) : (expected ?? refuse(node))
    return defaultOf(type, node, scope.target)
  },
  // Only `Enum.Parse` takes one.
  typeof_expression: (node, scope) =>
    /^Enum\.Parse$/.test(node.parent?.parent?.parent?.first.text ?? '')
      ? atom('', libraryType('Type', [scope.program.typeOf(node.first)]))
      : refuse(node),
  object_creation_expression: objectCreation,
  implicit_object_creation_expression: objectCreation,
  array_creation_expression: arrayCreation,
  implicit_array_creation_expression: arrayCreation,
  anonymous_object_creation_expression: anonymousObject,
  query_expression: query,
  with_expression: withExpression,
  collection_expression: targetTyped,
  initializer_expression: targetTyped,
  lambda_expression: delegate,
  anonymous_method_expression: delegate,
}

export function expression(node: Node, scope: Scope, expected?: Type): Code {
  const text = literalText(node)
  if (text !== undefined) return atom(quote(text), node.type === 'character_literal' ? libraryType('char') : STRING)
  return optionalChain(node, scope) ?? (EXPRESSIONS[node.type] ?? refuse(node))(node, scope, expected)
}

function number(node: Node): Code {
  const whole = node.type === 'integer_literal'
  const [, digits = '', suffix = ''] = (whole ? /^(.*?)([ul]*)$/i : /^(.*?)([fdm]?)$/i).exec(node.text) ?? []
  const value = Number(digits.replaceAll('_', ''))
  if (whole && !Number.isSafeInteger(value)) refuse(node, `${node.text} is too large for a number`)
  const name = whole
    ? suffix || value >= 2 ** 31
      ? 'long'
      : 'int'
    : ({ m: 'decimal', f: 'float' }[suffix.toLowerCase()] ?? 'double')
  const text = /^0[xb][\da-f]+$/i.test(digits) ? digits : String(value)
  return { ...atom(text, libraryType(name)), precedence: UNARY + 1 }
}
