import type { Member } from './declarations.js'
import { interpolationParts, literalText } from './literals.js'
import { attempt, type Node, refuse, withoutParentheses } from './node.js'
import type { Program } from './program.js'
import { ownType } from './types.js'

const LIMITS: Readonly<Record<string, number>> = { MaxValue: 2 ** 31 - 1, MinValue: -(2 ** 31) }

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '<<': (a, b) => a * 2 ** b,
  '|': (a, b) => a | b,
}

/** The value of a constant string or integer, as attributes and enums take them. */
export function constantOf(program: Program, written: Node, depth = 0): string | number {
  const node = withoutParentheses(written)
  const inner = (child: Node) => (depth > 200 ? refuse(node) : constantOf(program, child, depth + 1))
  const text = literalText(node)
  if (text !== undefined) return text
  switch (node.type) {
    case 'integer_literal':
      return Number(node.text.replace(/_|[ul]+$/gi, ''))
    case 'interpolated_string_expression':
      return interpolationParts(node)
        .map((part) => (typeof part === 'string' ? part : inner(holeOf(part))))
        .join('')
    case 'prefix_unary_expression':
      return node.has('-') ? -inner(node.first) : refuse(node)
    case 'cast_expression':
      return inner(node.last)
    case 'invocation_expression':
      return nameOfExpression(node) ?? refuse(node)
    case 'binary_expression': {
      const [left, right] = [inner(node.first), inner(node.last)]
      if (typeof left === 'number' && typeof right === 'number')
        return ARITHMETIC[node.operator ?? '']?.(left, right) ?? refuse(node)
      return node.operator === '+' ? `${left}${right}` : refuse(node)
    }
  }
  const member = constantMember(program, node)
  if (member?.kind === 'value') return enumValue(program, member, depth + 1)
  if (member?.initial) return inner(member.initial)
  return (
    (/^(int|Int32)\./.test(node.text) ? LIMITS[node.last.name] : undefined) ?? refuse(node, `${node.text} is not found`)
  )
}

export function constantText(program: Program, node: Node): string | undefined {
  const value = attempt(() => constantOf(program, node))
  return typeof value === 'string' ? value : undefined
}

export function enumValue(program: Program, member: Member, depth = 0): number {
  const { members } = member.owner
  const index = members.indexOf(member)
  const stated = members.findLastIndex(({ initial }, at) => initial && at <= index)
  const start = members[stated]?.initial
  return start ? Number(constantOf(program, start, depth)) + index - stated : index
}

/** The expression in an interpolation's braces. */
export function holeOf(interpolation: Node): Node {
  return interpolation.children.find(({ type }) => !type.startsWith('interpolation_')) ?? refuse(interpolation)
}

/** What `nameof(a.B)` gives. */
export function nameOfExpression(call: Node): string | undefined {
  return call.first.text === 'nameof' ? /([\p{L}\p{N}_]+)(<.*>)?\s*\)$/su.exec(call.text)?.[1] : undefined
}

function constantMember(program: Program, node: Node): Member | undefined {
  const qualified = node.type === 'member_access_expression'
  if (!qualified && node.type !== 'identifier') return undefined
  const imported = program.usingsAt(node).statics.map((name) => program.find(node, [name]))
  const owners = qualified ? [program.find(node.first)] : [...program.ownersOf(node), ...imported]
  return owners
    .flatMap((owner) => (owner ? program.membersOf(ownType(owner), (qualified ? node.last : node).name) : []))
    .map(({ member }) => member)
    .find((member) => member.kind === 'value' || member.modifiers.has('const'))
}
