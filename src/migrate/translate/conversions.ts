import { quote } from '../../matching/snippet.js'
import { enumValue } from '../csharp/constants.js'
import { isStatic, isStored } from '../csharp/declarations.js'
import { attempt, excerpt, type Node, refuse } from '../csharp/node.js'
import type { Program } from '../csharp/program.js'
import {
  argOf,
  isNumber,
  isPrimitive,
  isText,
  isValueType,
  labelOf,
  libraryType,
  NULL,
  STRING,
  type Type,
} from '../csharp/types.js'
import { DOTNET, type Target } from '../target/target.js'
import { atom, type Code, compose, present } from './code.js'
import type { Scope } from './scope.js'

/** How far an implicit conversion goes: 0 for the same type, and nothing if there is none that is understood. */
export function distance(from: Type, to: Type, program: Program): number | undefined {
  if (from.kind === 'option' || from.kind === 'void') return undefined
  if (to.kind === 'object') return from.kind === 'object' ? 0 : 9
  if (from.kind === 'null') return to.nullable || !isValueType(to) ? 1 : undefined
  const lifted = Number(isValueType(to) && !from.nullable !== !to.nullable)
  if (labelOf(from) === labelOf(to) && from.own === to.own) return lifted
  if (from.kind === 'int' && isNumber(to)) return lifted + (to.kind !== 'int' ? 2 : from.name === 'long' ? 3 : 1)
  if (from.own) {
    const index = program.lineage(from).findIndex((base) => base.own === to.own && (to.own || base.kind === to.kind))
    return index < 0 ? undefined : index + 1
  }
  if (from.kind === to.kind && from.kind !== 'parameter') {
    const covariant = /^(List|Task)$/.test(to.kind)
    const fits = (arg: Type, index: number) => distance(arg, argOf(to, index), program) !== undefined
    return !covariant || from.args.every(fits) ? 1 : undefined
  }
  const items = to.kind === 'List' && from.kind !== 'string' ? itemTypeOf(from) : undefined
  return items && distance(items, argOf(to), program) !== undefined ? 3 : undefined
}

export function itemTypeOf(type: Type): Type | undefined {
  if (type.kind === 'List' || type.kind === 'HashSet') return argOf(type)
  if (type.kind === 'IGrouping') return argOf(type, 1)
  if (type.kind === 'Dictionary') return libraryType('KeyValuePair', type.args)
  if (type.kind === 'TableRow') return libraryType('KeyValuePair', [STRING, STRING])
  return type.kind === 'string' ? libraryType('char') : undefined
}

const AS_ARRAY: Readonly<Record<string, string>> = {
  IGrouping: '$0',
  TableRow: 'Object.entries($0.toObject())',
  string: "$0.split('')",
}

/** Anything that C# can enumerate, as an array. */
export function asList(code: Code): Code | undefined {
  const item = itemTypeOf(code.type)
  if (!item || code.type.kind === 'List') return item && code
  return compose(AS_ARRAY[code.type.kind] ?? '[...$0]', [present(code)], libraryType('IEnumerable', [item]))
}

/** Makes code fit where C# converts it without a cast. */
export function coerce(code: Code, to: Type, node: Node, scope: Scope): Code {
  const from =
    code.type.kind === 'parameter' && to.kind !== 'parameter'
      ? (scope.program.constraintOf(code.type.name, node) ?? code.type)
      : code.type
  if (to.kind === 'enum' && code.text === '0') return defaultOf(to, node, scope.target)
  if (distance(from, to, scope.program) === undefined)
    refuse(node, `${excerpt(node)} is converted from ${labelOf(from)} to ${labelOf(to)}`)
  if (to.kind === 'object') return code
  if (to.kind === 'List' && from.kind !== 'null' && from.kind !== 'List') return asList(code) as Code
  if (from.name === 'View' && to.name !== 'View') return compose('[...$0]', [present(code)], to)
  const fitted = to.nullable ? code : present(code)
  const looser = to.kind === 'List' && from.kind === 'List' && argOf(from).nullable && !argOf(to).nullable
  return looser ? compose('$0 as $1', [fitted, atom(scope.target.typeText(to))], to) : fitted
}

export function expressionAs(node: Node, to: Type, scope: Scope): Code {
  return coerce(scope.expression(node, to), to, node, scope)
}

const DEFAULTS: Readonly<Record<string, string>> = {
  int: '0',
  double: '0',
  decimal: '0',
  TimeSpan: '0',
  bool: 'false',
  char: quote('\0'),
  Guid: "'00000000-0000-0000-0000-000000000000'",
  DateTime: `${DOTNET}.minDate()`,
}

/** What `default` is for a type. */
export function defaultOf(type: Type, node: Node, target: Target): Code {
  if (type.kind === 'parameter' || type.kind === 'foreign')
    refuse(node, `the default value of ${type.name} is not known`)
  if (type.nullable || !isValueType(type)) return atom('undefined', NULL)
  if (type.kind === 'enum' && type.own) {
    const zero = type.own.members.find((member) => attempt(() => enumValue(target.program, member)) === 0)
    const name = atom(target.valueOf(type) as string)
    return zero ? compose(`$0.${zero.name}`, [name], type) : compose('0 as number as $0', [name], type)
  }
  const plain = type.own?.members.every(({ kind }) => kind !== 'constructor')
  const text = plain ? `new ${target.valueOf(type)}()` : DEFAULTS[type.kind]
  return atom(text ?? refuse(node, `the default value of ${type.name} is not known`), type)
}

export function declaresMember(type: Type, name: string, program: Program): boolean {
  return program.membersOf(type, name).length > 0
}

/** Whether `===` says of two values what `Equals` does. */
export function comparesByIdentity(type: Type, program: Program): boolean {
  if (isPrimitive(type) || /^(List|Dictionary|HashSet|Exception|Table|TableRow)$/.test(type.kind)) return true
  const known = program
    .lineage(type)
    .every(({ own, kind, name }) => own || kind === 'Exception' || /^I\p{Lu}/u.test(name))
  return type.own?.kind === 'class' && !type.own.isRecord && known && !declaresMember(type, 'Equals', program)
}

/** Whether a deep comparison says of two values what `Equals` does. */
export function comparesByValue(type: Type, program: Program, depth = 0): boolean {
  if (isPrimitive(type) || type.kind === 'DateTime' || type.kind === 'Uri') return true
  const all = (types: Iterable<Type>) =>
    depth < 5 && [...types].every((each) => comparesByValue(each, program, depth + 1))
  if (type.kind === 'KeyValuePair' || type.fields) return all(type.fields?.values() ?? type.args)
  if (!type.own || !(type.own.isRecord || type.own.kind === 'struct') || declaresMember(type, 'Equals', program))
    return false
  const stored = program
    .lineage(type)
    .flatMap(({ own }) => own?.members.filter((each) => isStored(each) && !isStatic(each)) ?? [])
  return all(stored.map((member) => program.typeOf(member.type)))
}

export function isSortable(type: Type): boolean {
  return isNumber(type) || type.kind === 'DateTime' || type.kind === 'bool' || (isText(type) && type.kind === 'string')
}
