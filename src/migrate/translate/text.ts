import { quote } from '../../matching/snippet.js'
import { holeOf } from '../csharp/constants.js'
import { interpolationParts } from '../csharp/literals.js'
import { excerpt, type Node, refuse } from '../csharp/node.js'
import { isNumber, isText, labelOf, STRING } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, PURE, present, READS } from './code.js'
import type { Scope } from './scope.js'

/** Code that a template literal turns into the text that .NET would give. */
export function printable(code: Code, node: Node, scope: Scope, format = ''): Code {
  const { type } = code
  const { target } = scope
  const orEmpty = type.nullable || code.unset ? compose("$0 ?? ''", [code], STRING) : code
  if (type.kind === 'null') return atom("''", STRING)
  if (!format) {
    if (isText(type) || type.kind === 'int' || /^Scenario(Block|ExecutionStatus)$/.test(type.kind)) return orEmpty
    if (type.kind === 'double' && target.decimalPoint) return orEmpty
    if (type.kind === 'bool' && !type.nullable && !scope.loose) return compose("$0 ? 'True' : 'False'", [code], STRING)
    if (type.kind === 'enum' && type.own && !target.isNumeric(type.own)) return orEmpty
    if (type.kind === 'enum' && !type.nullable)
      return compose('$0[$1]', [atom(target.valueOf(type) as string), code], STRING)
    const own = scope.program.membersOf(type, 'ToString').find(({ member }) => member.parameters.length === 0)?.member
    if (own && !target.isMadeAsync(own)) {
      target.noteUse(scope.member, own)
      return compose(`$0?.${target.names.ofMember(own)}() ?? ''`, [code], STRING, READS)
    }
  }
  const digits = /^(?:F(\d)|0\.(0+))$/i.exec(format)
  if (digits && isNumber(type) && !type.nullable && target.decimalPoint) {
    const count = digits[1] ?? digits[2]?.length
    return compose(`${DOTNET}.round($0, ${count}, 'away').toFixed(${count})`, [code], STRING)
  }
  if (type.kind === 'Guid' && /^[DN]$/.test(format))
    return format === 'D' ? code : compose("$0.replaceAll('-', '')", [code], STRING)
  if (type.kind === 'DateTime' && /^(?:yyyy|MM|dd|HH|mm|ss|fff|[-_. T])+$/.test(format) && !/MMM|ddd/.test(format))
    return compose(`${DOTNET}.formatDate($0, $1)`, [present(code), atom(quote(format))], STRING)
  if (type.kind === 'object' && !format && !scope.loose) return compose(`${DOTNET}.textOf($0 ?? '')`, [code], STRING)
  if (scope.loose && type.kind !== 'option' && type.kind !== 'void') return code
  return refuse(node, `the text that .NET gives for the ${labelOf(type)} in ${excerpt(node)} is not certain`)
}

export function asString(code: Code, node: Node, scope: Scope, format = ''): Code {
  const text = printable(code, node, scope, format)
  return isText(text.type) ? { ...text, type: STRING } : compose('String($0)', [text], STRING)
}

/** Joins text and printable code. */
export function joined(pieces: readonly (string | Code)[]): Code {
  if (pieces.every((piece) => typeof piece === 'string')) return atom(quote(pieces.join('')), STRING)
  const merged: (string | Code)[] = []
  for (const piece of pieces) {
    const joins = typeof piece === 'string' && typeof merged.at(-1) === 'string'
    merged.push(joins ? `${merged.pop()}${piece}` : piece)
  }
  const escaped = (text: string) =>
    JSON.stringify(text)
      .slice(1, -1)
      .replace(/\\.|`|\$\{|[\u2028\u2029]/g, (token) => {
        if (token.startsWith('\\')) return token === '\\"' ? '"' : token
        return token.charCodeAt(0) > 255 ? `\\u${token.charCodeAt(0).toString(16)}` : `\\${token}`
      })
  const text = merged.map((piece) => (typeof piece === 'string' ? escaped(piece) : `\${${piece.text}}`)).join('')
  const effects = Math.max(...merged.map((piece) => (typeof piece === 'string' ? PURE : piece.effects)))
  return atom(`\`${text}\``, STRING, effects)
}

export function interpolated(node: Node, scope: Scope): Code {
  return joined(
    interpolationParts(node).map((part) => {
      if (typeof part === 'string') return part
      if (part.child('interpolation_alignment_clause') && !scope.loose) refuse(part)
      const format = part.child('interpolation_format_clause')?.text.slice(1)
      return printable(scope.expression(holeOf(part)), part, scope, format)
    }),
  )
}

/** What `string.Format` gives. */
export function formatted(format: string, values: readonly Code[], node: Node, scope: Scope): Code {
  const used: number[] = []
  const pieces = format.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) return piece
    if (piece === '{{' || piece === '}}') return piece.charAt(0)
    const [, at = '-1', style] = /^\{(\d+)(?::(.*))?\}$/.exec(piece) ?? []
    used.push(Number(at))
    return printable(values[Number(at)] ?? refuse(node), node, scope, style)
  })
  const inOrder = used.join() === values.map((_, index) => index).join()
  if (!inOrder && values.some(({ effects }) => effects > READS))
    refuse(node, 'the order in which its parts run would change')
  return joined(pieces)
}
