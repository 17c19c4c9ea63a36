import { type Node, refuse } from '../csharp/node.js'
import { BOOL, required, type Type } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, READS } from './code.js'
import { equality } from './equality.js'
import { choice, operate } from './operators.js'
import type { Scope } from './scope.js'

function typeTest(subject: Code, type: Type, node: Node, scope: Scope): Code {
  if (type.kind === 'string' || type.kind === 'bool')
    return compose(`typeof $0 === '${type.kind === 'bool' ? 'boolean' : 'string'}'`, [subject], BOOL)
  const value = type.kind === 'enum' || type.args.length > 0 ? undefined : scope.target.valueOf(type)
  return compose(
    '$0 instanceof $1',
    [subject, atom(value ?? refuse(node, `a test for ${type.name} is not translated`))],
    BOOL,
  )
}

/** Whether the subject fits a pattern. The subject may be evaluated more than once. */
function patternTest(subject: Code, pattern: Node, scope: Scope): Code {
  const test = (inner: Node) => patternTest(subject, inner, scope)
  const { program } = scope
  switch (pattern.type) {
    case 'discard':
      return atom('true', BOOL)
    case 'parenthesized_pattern':
      return test(pattern.first)
    case 'negated_pattern':
      return compose('!$0', [test(pattern.first)], BOOL)
    case 'and_pattern':
    case 'or_pattern':
      if (subject.effects > READS) refuse(pattern)
      return compose(
        pattern.type === 'or_pattern' ? '$0 || $1' : '$0 && $1',
        [test(pattern.first), test(pattern.last)],
        BOOL,
      )
    case 'relational_pattern':
      return operate(pattern.tokens[0] ?? '', subject, scope.expression(pattern.first), pattern, scope)
    case 'type_pattern':
      return typeTest(subject, program.typeOf(pattern.first), pattern, scope)
    case 'declaration_pattern': {
      const type = program.typeOf(pattern.first)
      if (pattern.last.type !== 'identifier') return typeTest(subject, type, pattern, scope)
      const variable = scope.declareAhead(pattern.last, type)
      const assigned = compose('$0 = $1 as $2', [variable, subject, atom(scope.target.typeText(type))], type)
      const unwraps = subject.type.nullable && subject.type.name === type.name
      return unwraps ? compose('$0 !== undefined', [assigned], BOOL) : typeTest(assigned, type, pattern, scope)
    }
    case 'constant_pattern': {
      const own = program.find(pattern.first)
      if (own || pattern.first.text.endsWith('Exception'))
        return typeTest(subject, program.typeOf(pattern.first), pattern, scope)
      return equality(subject, scope.expression(pattern.first), '===', pattern, scope)
    }
  }
  return refuse(pattern)
}

export function isExpression(node: Node, scope: Scope): Code {
  const subject = scope.expression(node.first)
  return node.type === 'is_expression'
    ? typeTest(subject, scope.program.typeOf(node.last), node, scope)
    : patternTest(subject, node.last, scope)
}

export function asExpression(node: Node, scope: Scope): Code {
  const { target } = scope
  const type = { ...scope.program.typeOf(node.last), nullable: true }
  const subject = scope.expression(node.first)
  if (type.kind === 'string') return compose(`${DOTNET}.asString($0)`, [subject], type)
  const container = { List: 'Array', Dictionary: 'Map', HashSet: 'Set' }[type.kind]
  if (container)
    return compose(`${DOTNET}.asInstance($0, ${container}) as $1`, [subject, atom(target.typeText(type))], type)
  const value = type.kind === 'enum' || type.args.length > 0 ? undefined : target.valueOf(required(type))
  return compose(`${DOTNET}.asInstance($0, $1)`, [subject, atom(value ?? refuse(node))], type)
}

export function switchExpression(node: Node, scope: Scope, expected?: Type): Code {
  const given = scope.expression(node.first)
  const subject = given.effects > READS ? scope.hoist(given, 'subject', node) : given
  const arms = node.all('switch_expression_arm').map((arm) => {
    const guard = arm.child('when_clause')
    const fits = patternTest(subject, arm.first, scope)
    const test = guard
      ? compose(fits.text === 'true' ? '$1' : '$0 && $1', [fits, scope.expression(guard.first)], BOOL)
      : fits
    return { test, value: scope.expression(arm.last, expected), node: arm.last }
  })
  const last = arms.at(-1) ?? refuse(node)
  if (last.test.text === 'true') return choice(arms, expected, node, scope)
  const { type } = choice(arms, expected, node, scope)
  const value = atom(`${DOTNET}.raise(new ${DOTNET}.InvalidOperationException('No arm of the switch fits.'))`, type)
  return choice([...arms, { value, node }], expected, node, scope)
}
