import { excerpt, type Node, refuse, typeArgumentsOf } from '../csharp/node.js'
import { argOf, BOOL, isValueType, OBJECT, STRING, type Type } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { splitAccess, staticReceiver } from '../translate/access.js'
import { atom, type Code, compose, READS, WRITES } from '../translate/code.js'
import { defaultOf, expressionAs } from '../translate/conversions.js'
import type { Scope } from '../translate/scope.js'
import { tokenOf } from './reqnroll.js'

const PARSERS: Readonly<Record<string, string>> = {
  int: 'parseInteger',
  long: 'parseLong',
  double: 'parseNumber',
  decimal: 'parseNumber',
  bool: 'parseBoolean',
  DateTime: 'parseDate',
}

/** `TryGetValue` and `TryParse`, as an expression that sets the variable and then tells whether there was a value. */
export function outCall(node: Node, scope: Scope): Code {
  const { program, target } = scope
  const untranslated = () => refuse(node, `${excerpt(node)} has an out or ref argument`)
  const { receiver, name } = splitAccess(node.first) ?? untranslated()
  const out = node.last.last.last
  const inputs = node.last.children.slice(0, -1).map(({ last }) => last)
  const [input] = inputs
  if (inputs.length > 1 || !node.last.last.has('out')) untranslated()

  const finish = (type: Type, read: string, test: string, parts: readonly Code[]): Code => {
    if (parts.some(({ effects }) => effects > READS)) untranslated()
    if (out.text === '_') return compose(test, parts, BOOL, READS)
    const variable = out.type === 'declaration_expression' ? scope.declareAhead(out.last, type) : scope.expression(out)
    const fallback = isValueType(type) && !type.nullable ? [defaultOf(type, node, target)] : []
    const value = compose(
      fallback.length > 0 ? `${read} ?? $${parts.length}` : `${read}!`,
      [...parts, ...fallback],
      type,
    )
    const assigned = compose('$0 = $1', [variable, value], type, WRITES)
    return scope.root === node && node.parent?.type === 'expression_statement'
      ? assigned
      : compose('(($0), $1)', [assigned, compose(test, parts, BOOL)], BOOL)
  }

  const parsed = name.name === 'TryParse' ? staticReceiver(receiver, name.name, scope) : undefined
  const parser = parsed && (PARSERS[parsed.name] ?? PARSERS[parsed.kind])
  if (parsed && parser && input) {
    const read = `${DOTNET}.tryParse($0, ${DOTNET}.${parser})`
    return finish(parsed, read, `${read} !== undefined`, [expressionAs(input, { ...STRING, nullable: true }, scope)])
  }
  if (name.name !== 'TryGetValue') untranslated()
  const holder = scope.expression(receiver)
  const { kind } = holder.type
  if (kind === 'Dictionary' && input)
    return finish(argOf(holder.type, 1), '$0.get($1)', '$0.has($1)', [
      holder,
      expressionAs(input, argOf(holder.type), scope),
    ])
  if (kind === 'TableRow' && input)
    return finish(STRING, '$0.toObject()[$1]', '$0.has($1)', [holder, expressionAs(input, STRING, scope)])
  if (!kind.endsWith('Context')) untranslated()
  const declared = out.type === 'declaration_expression' ? out.first : undefined
  const written = typeArgumentsOf(name)[0] ?? (declared?.type === 'implicit_type' ? undefined : declared)
  const type = written ? program.typeOf(written) : declared || out.text === '_' ? OBJECT : scope.expression(out).type
  const key = input ? expressionAs(input, STRING, scope) : atom(tokenOf(type, node, target))
  return finish(type, '$0.tryGet<$2>($1)', '$0.has($1)', [holder, key, atom(target.typeText(type))])
}
