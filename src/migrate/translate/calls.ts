import { quote } from '../../matching/snippet.js'
import { nameOfExpression } from '../csharp/constants.js'
import { excerpt, type Node, refuse } from '../csharp/node.js'
import { argOf, BOOL, libraryType, STRING } from '../csharp/types.js'
import { classicAssertion } from '../library/classic-assertions.js'
import { fluentAssertion } from '../library/fluent-assertions.js'
import { libraryMember, libraryStatic } from '../library/lookup.js'
import { outCall } from '../library/out-calls.js'
import { DOTNET } from '../target/target.js'
import { inherited, lookupType, splitAccess, staticReceiver, unknownMember } from './access.js'
import { atom, type Code, compose, slots, WRITES } from './code.js'
import { coerce } from './conversions.js'
import { equality } from './equality.js'
import { chooseOverload, extensionMethods, type Found, membersInReach, ownCall } from './members.js'
import { type Argument, argumentsOf, type Scope } from './scope.js'
import { asString } from './text.js'

export function invocation(node: Node, scope: Scope): Code {
  const name = nameOfExpression(node)
  if (name) return atom(quote(name), STRING)
  if (node.last.children.some((argument) => argument.has('out') || argument.has('ref'))) return outCall(node, scope)
  return fluentAssertion(node, scope) ?? invoke(node.first, argumentsOf(node.last), scope)
}

export function invoke(callee: Node, args: readonly Argument[], scope: Scope): Code {
  const access = splitAccess(callee)
  if (!access) return invokeBare(callee, args, scope)
  const { receiver, name } = access
  const type = staticReceiver(receiver, name.name, scope)
  if (type) {
    const found = scope.program.membersOf(type, name.name)
    if (found.length > 0) return callAmong(found, undefined, callee, name, args, scope) ?? noOverload(name)
    const known = type.own
      ? undefined
      : (classicAssertion(type.name, name, args, scope) ?? libraryStatic(type, name, args, scope))
    return known ?? refuse(callee, `${excerpt(callee)} is not translated`)
  }

  const value = scope.expression(receiver)
  const own = callAmong(
    scope.program.membersOf(lookupType(value, callee, scope), name.name),
    value,
    callee,
    name,
    args,
    scope,
  )
  if (own) return own
  const extensions = extensionMethods(name.name, name, scope)
  const extension =
    extensions.length > 0 && chooseOverload(extensions, [{ node: receiver, code: value }, ...args], name, scope)
  const base = /^(this|base)$/.test(receiver.type) ? inherited(scope) : undefined
  const known = libraryMember(base ?? value, name, args, scope)
  // Of lists, only List itself has these. Of a string, the rest is LINQ, which gives way to a closer fit.
  const yields =
    value.type.kind === 'string'
      ? known?.lazy
      : value.type.name !== 'List' && /^(AddRange|ForEach|RemoveAll)$/.test(name.name)
  if (extension && known && !yields) refuse(name, `it is not certain which ${name.name} is called`)
  if (extension) return ownCall(extension, undefined, name, scope)
  if (known) return known
  if (name.name === 'Invoke' && value.type.kind === 'Func') return invokeDelegate(value, callee, args, scope)
  // Calling it on null throws.
  const isText = value.type.kind === 'string'
  if (name.name === 'ToString' && args.length === 0 && (isText || value.type.kind === 'object'))
    return compose(isText ? '$0.toString()' : `${DOTNET}.textOf($0)`, [value], STRING)
  if (name.name === 'ToString' && args.length === 0 && receiver.type !== 'base') return asString(value, callee, scope)
  const [other] = args
  if (name.name === 'Equals' && other && args.length === 1 && !value.type.own)
    return {
      ...equality(
        isText && value.unset ? compose('$0.toString()', [value], STRING) : value,
        scope.valueOf(other),
        '===',
        callee,
        scope,
      ),
      type: BOOL,
    }
  return unknownMember(value.type, name)
}

function invokeBare(callee: Node, args: readonly Argument[], scope: Scope): Code {
  const named = callee.type === 'identifier' || callee.type === 'generic_name'
  if (!named || scope.local(callee.name)) return invokeDelegate(scope.expression(callee), callee, args, scope)
  const found = membersInReach(callee, scope)
  const own = callAmong(found, undefined, callee, callee, args, scope)
  if (own) return own
  const base = inherited(scope)
  let known = base && libraryMember(base, callee, args, scope)
  for (const imported of scope.program.usingsAt(callee).statics) {
    const name = imported.replace(/.*\./, '')
    known ??= classicAssertion(name, callee, args, scope) ?? libraryStatic(libraryType(name), callee, args, scope)
  }
  return (
    known ?? (found.length > 0 ? noOverload(callee) : refuse(callee, `${callee.name} is not declared in the project`))
  )
}

function callAmong(
  found: readonly Found[],
  receiver: Code | undefined,
  callee: Node,
  name: Node,
  args: readonly Argument[],
  scope: Scope,
): Code | undefined {
  if (found.length === 0) return undefined
  if (found[0]?.member.kind !== 'method') return invokeDelegate(scope.expression(callee), callee, args, scope)
  const chosen = chooseOverload(found, args, name, scope)
  return chosen && ownCall(chosen, receiver, name, scope)
}

function noOverload(name: Node): never {
  return refuse(name, `the arguments of ${name.name} need a conversion that is not translated`)
}

function invokeDelegate(delegate: Code, node: Node, args: readonly Argument[], scope: Scope): Code {
  const { type } = delegate
  if (type.kind !== 'Func' || type.args.length !== args.length + 1) refuse(node)
  const codes = args.map(({ node: written, code }, index) =>
    coerce(code ?? scope.expression(written, argOf(type, index)), argOf(type, index), written, scope),
  )
  return compose(`$0(${slots(codes.length, 1)})`, [delegate, ...codes], argOf(type, -1), WRITES)
}
