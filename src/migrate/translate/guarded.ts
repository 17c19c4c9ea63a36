import { type Node, refuse } from '../csharp/node.js'
import { BOOL, libraryType } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, braced, type Code, compose, indent } from './code.js'
import { expressionAs } from './conversions.js'
import { ownCall } from './members.js'
import type { Scope } from './scope.js'
import { variables } from './variables.js'

export function tryStatement(node: Node, scope: Scope): string[] {
  const lines = ['try {', ...indent(scope.nested().statement(node.get('body')))]
  const clauses = node.all('catch_clause')
  if (clauses.length > 0) {
    const inner = scope.nested()
    const named = clauses.length === 1 ? clauses[0]?.child('catch_declaration')?.optional('name')?.name : undefined
    const error = named ? inner.declare(named, libraryType('Exception')) : inner.temporary('error')
    const thrown = inner.temporary('thrown')
    const isNUnit = scope.program.usingsAt(node).namespaces.includes('NUnit.Framework')
    const check = isNUnit && /Assert\./.test(node.get('body').text) ? 'caughtUnlessAsserted' : 'caught'
    lines.push(
      `} catch (${thrown}) {`,
      ...indent([`const ${error} = ${DOTNET}.${check}(${thrown})`, ...handlers(clauses, error, inner)]),
    )
  }
  const last = node.child('finally_clause')
  if (last) lines.push('} finally {', ...indent(scope.nested().statement(last.last)))
  return [...lines, '}']
}

function handlers([clause, ...later]: readonly Node[], error: string, outer: Scope): string[] {
  if (!clause) return [`throw ${error}`]
  const scope = outer.nested({ caught: error })
  const declaration = clause.child('catch_declaration')
  const type = declaration ? scope.program.typeOf(declaration.get('type')) : libraryType('Exception')
  const value = scope.target.valueOf(type) ?? refuse(clause, `${type.name} is not translated`)
  const name = declaration?.optional('name')?.name
  if (name) scope.alias(name, atom(error, type))
  const filter = clause.child('catch_filter_clause')
  const tests = [
    value === 'Error' ? [] : atom(`${error} instanceof ${value}`),
    filter ? expressionAs(filter.first, BOOL, scope) : [],
  ].flat()
  const body = scope.statement(clause.get('body'))
  if (tests.length === 0) return body
  const test = compose(tests.length > 1 ? '$0 && $1' : '$0', tests, BOOL)
  const otherwise = braced('} else', handlers(later, error, outer))
  return [`if (${test.text}) {`, ...indent(body), ...otherwise]
}

/** A `using` statement or declaration, around the statements that `rest` gives. */
export function disposing(node: Node, scope: Scope, rest: (scope: Scope) => string[]): string[] {
  // It only gathers the failures of assertions, so without it the first one fails the step.
  if (/^[^{;]*(new\s+AssertionScope|Assert\.EnterMultipleScope)\s*\(/.test(node.text)) return rest(scope)
  const declaration = node.child('variable_declaration') ?? refuse(node)
  const [variable, another] = declaration.all('variable_declarator')
  if (!variable || another) refuse(node)
  scope.prelude = undefined
  const declared = variables(declaration, scope)
  const resource = scope.local(variable.first.name) as Code
  const name = node.has('await') ? 'DisposeAsync' : 'Dispose'
  const found = scope.program.membersOf(resource.type, name).find(({ member }) => member.parameters.length === 0)
  if (!found) refuse(node, `${resource.type.name}.${name} is not translated`)
  const call = ownCall({ ...found, passed: [], bound: new Map(), cost: 0 }, resource, variable, scope)
  const dispose = node.has('await') ? `await ${call.text}` : call.text
  return [...declared, 'try {', ...indent(rest(scope)), '} finally {', ...indent([dispose]), '}']
}
