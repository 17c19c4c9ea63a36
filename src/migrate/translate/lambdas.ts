import { parametersOf } from '../csharp/declarations.js'
import { type Node, refuse } from '../csharp/node.js'
import { argOf, libraryType, type Type, VOID } from '../csharp/types.js'
import { atom, braced, type Code, LOWEST, READS, WRITES } from './code.js'
import { coerce } from './conversions.js'
import { checkKept } from './deferred.js'
import type { Frame, Scope } from './scope.js'

export function isLambda({ type }: Node): boolean {
  return type === 'lambda_expression' || type === 'anonymous_method_expression'
}

function namesOf(node: Node): string[] {
  const list = node.optional('parameters')
  return list?.type === 'implicit_parameter' ? [list.name] : parametersOf(list).map(({ name }) => name)
}

export function parameterCountOf(node: Node): number {
  return namesOf(node).length
}

/** `result` is not given where the lambda's body decides it. */
export function lambda(node: Node, parameters: readonly Type[], result: Type | undefined, outer: Scope): Code {
  const isAsync = node.all('modifier').some(({ text }) => text === 'async')
  if (isAsync && result && result.kind !== 'Task') refuse(node, 'nothing would wait for its async lambda')
  const frame: Frame = { result: isAsync && result ? argOf(result) : result, isAsync }
  const scope = outer.nested({ frame })
  const names = namesOf(node).map((name, index) => scope.declare(name, parameters[index] ?? refuse(node)))
  const head = `${isAsync ? 'async ' : ''}(${names.join(', ')}) =>`
  const body = node.optional('body') ?? node.last
  const lines = functionBody(body, scope)
  const [only = ''] = lines
  const short = lines.length === 1 && body.type !== 'block' && !/^(throw|if) /.test(only)
  const value = only.replace(/^return |^;/, '')
  const text = short ? `${head} ${value.startsWith('{') ? `(${value})` : value}` : braced(head, lines).join('\n')
  const returned = frame.result ?? VOID
  const type = libraryType('Func', [...parameters, isAsync ? libraryType('Task', [returned]) : returned])
  const acts = body.some((inner) => /^(invocation|assignment|object_creation)_|fix_unary/.test(inner.type))
  return { text, type, precedence: LOWEST, effects: acts ? WRITES : READS }
}

/** The statements of a block, or of the expression that stands for one. */
export function functionBody(body: Node, scope: Scope): string[] {
  if (body.type === 'block') return scope.statement(body)
  return returning(body.type === 'arrow_expression_clause' ? body.first : body, scope)
}

/** Gives the value of an expression to the caller, or only evaluates it if the function gives none. */
export function returning(node: Node, scope: Scope): string[] {
  const { frame } = scope
  if (frame.result?.kind === 'void' || node.type === 'throw_expression') return scope.statement(node)
  const prelude: string[] = []
  Object.assign(scope, { prelude, root: node })
  const code = scope.expression(node, frame.result)
  if (!frame.result && code.type.kind !== 'null') frame.result = code.type
  if (scope.frame.method || scope.member.kind === 'property') checkKept(code, node, true, scope)
  if (code.type.kind === 'void') return [...prelude, ...code.text.split('\n')]
  return [...prelude, `return ${frame.result ? coerce(code, frame.result, node, scope).text : code.text}`]
}

/** A method that is passed by name. */
export function methodGroup(node: Node, parameters: readonly Type[], outer: Scope): Code {
  const scope = outer.nested({ frame: { result: undefined, isAsync: false } })
  const args = parameters.map((type) => ({ node, code: atom(scope.temporary('item'), type) }))
  const call = scope.invoke(node, args)
  const text = `(${args.map(({ code }) => code.text).join(', ')}) => ${call.text}`
  return { text, type: libraryType('Func', [...parameters, call.type]), precedence: LOWEST, effects: call.effects }
}
