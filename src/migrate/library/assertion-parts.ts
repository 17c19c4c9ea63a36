import { constantText } from '../csharp/constants.js'
import { attempt, type Node, refuse } from '../csharp/node.js'
import { argOf, libraryType, type Type } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, present, WRITES } from '../translate/code.js'
import { isLambda, lambda } from '../translate/lambdas.js'
import type { Argument, Scope } from '../translate/scope.js'
import { formatted } from '../translate/text.js'
import { type Check, expectation } from './checks.js'

/** The text of a message with its format arguments, or nothing if they are not one. */
export function messageOf([first, ...values]: readonly Argument[], scope: Scope): Code | undefined {
  return scope.loosely(() => {
    const text = first && !isLambda(first.node) ? scope.valueOf(first) : undefined
    if (!first || text?.type.kind !== 'string') return undefined
    const format = values.length > 0 ? constantText(scope.program, first.node) : undefined
    const codes = values.map((value) => scope.valueOf(value))
    return format === undefined ? present(text) : (attempt(() => formatted(format, codes, first.node, scope)) ?? text)
  })
}

/** Makes a check whose `count` arguments may be followed by a message. With no count, it takes all as arguments. */
export function checked(check: Omit<Check, 'message'>, count: number | undefined, scope: Scope): Code | undefined {
  const args = check.args.map((argument) => Object.assign(argument, { name: undefined }))
  const extra = args.slice(count ?? args.length)
  const message = messageOf(extra, scope)
  return extra.length > 0 && !message
    ? undefined
    : expectation({ ...check, args: args.slice(0, count), message }, scope)
}

/** The code that an assertion runs in order to see what it throws. */
export function actionOf(argument: Argument, scope: Scope): Code {
  return isLambda(argument.node)
    ? lambda(argument.node, [], undefined, scope)
    : scope.expression(argument.node, libraryType('Action'))
}

export function isAsyncAction({ type }: Code): boolean {
  return argOf(type, -1).kind === 'Task'
}

/** Gives the error that the action must throw, awaited if the action is async. */
export function thrownBy(action: Code, error: Type, exactly: boolean, node: Node, scope: Scope): Code {
  const name = atom(scope.target.valueOf(error) ?? refuse(node, `${error.name} is not translated`))
  if (action.type.kind !== 'Func') refuse(node)
  if (argOf(action.type, -1).name === 'IEnumerable') refuse(node, 'C# may not have run its query by then')
  const helper = (isAsyncAction(action) ? 'rejects' : 'throws') + (exactly ? 'Exactly' : '')
  const call = compose(`${DOTNET}.${helper}($0, $1)`, [name, present(action)], error, WRITES)
  return isAsyncAction(action) ? scope.awaited(call, error, node) : call
}

/** Runs an action, which fails the step if it throws. With `gives`, the code has the action's result. */
export function ran(action: Code, node: Node, scope: Scope, gives = false): Code {
  if (action.type.kind !== 'Func') refuse(node)
  const result = argOf(action.type, -1)
  const type = !gives ? libraryType('void') : isAsyncAction(action) ? argOf(result) : result
  const call = compose('$0()', [action], type, WRITES)
  return isAsyncAction(action) ? scope.awaited(call, type, node) : call
}

/** An assertion is awaited where it is made, so an `await` in front of it in C# has nothing left to do. */
export function settled(code: Code, call: Node): Code {
  return call.parent?.type === 'await_expression' ? { ...code, settled: true } : code
}

/** Reads a table of `Name Other: check/2` rows. A `!` negates, and the number counts the arguments, if not one. */
export function assertionNames(
  table: string,
): Map<string, { name: string; negated: boolean; count: number | undefined }> {
  return new Map(
    table.split(/\s*;\s*/).flatMap((row) => {
      const [, names = '', not, name = '', count = '1'] = /^\s*([\w .]+): (!)?(\w+)(?:\/(.))?\s*$/.exec(row) ?? []
      const entry = { name, negated: not !== undefined, count: count === '*' ? undefined : Number(count) }
      return names.split(' ').map((each) => [each, entry] as const)
    }),
  )
}
