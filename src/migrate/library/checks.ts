import { excerpt, type Node, refuse } from '../csharp/node.js'
import { argOf, isNumber, isPrimitive, labelOf, type Type, VOID } from '../csharp/types.js'
import { atom, type Code, present } from '../translate/code.js'
import { asList, comparesByIdentity, comparesByValue, declaresMember } from '../translate/conversions.js'
import type { Argument, Scope } from '../translate/scope.js'
import { type Call, match, receiverForms, render } from './matching.js'
import { indexSignatures, type Members } from './signatures.js'

/** One assertion, whichever library it was written with. */
export interface Check {
  readonly name: string
  readonly actual: Code
  readonly args: readonly Argument[]
  readonly typeArguments: readonly Type[]
  readonly negated: boolean
  readonly message: Code | undefined
  readonly node: Node
}

/** Gives `subject :: matcher` for `expect(subject).matcher`, or nothing where the meaning is not certain. */
type Decide = (call: Call, negated: boolean) => string | undefined

const typesOf = ({ parts }: Call) => parts.map(({ type }) => type) as [Type, Type]

/** Equality as `Equals` has it. The comparison may be stricter than that of C#, and so never under a `not`. */
const equal: Decide = (call, negated) => {
  const [actual, expected] = typesOf(call)
  const { program, target } = call.scope
  if (expected.kind === 'null') return '$0 :: toBeUndefined()'
  const either = (test: (type: Type) => boolean) => test(actual) || test(expected)
  if (either(({ kind }) => kind === 'foreign' || kind === 'Func')) return undefined
  // A Guid, a char and an enum are all text here, and never equal one another in C#.
  const alike =
    (isNumber(actual) && isNumber(expected)) || (actual.kind === expected.kind && actual.own === expected.own)
  if (isPrimitive(actual) && isPrimitive(expected) && !alike) return undefined
  if (either(isNumber)) return '$0 :: toEqual($1)'
  if (either(isPrimitive)) return '$0 :: toBe($1)'
  if (either((type) => comparesByValue(type, program))) return '$0 :: toStrictEqual($1)'
  const own = program.membersOf(expected, 'Equals').find(({ member }) => member.parameters.length === 1)?.member
  if (own) target.noteUse(call.scope.member, own)
  if (own) return `$1.${target.names.ofMember(own)}($0${actual.nullable ? '!' : ''}) :: toBe(true)`
  const unknown = either(({ kind }) => kind === 'object' || kind === 'parameter') && !negated
  return unknown || (comparesByIdentity(actual, program) && !actual.args.length) ? '$0 :: toBe($1)' : undefined
}

/** For a matcher that compares items deeply, or with `===`. */
const byItems =
  (deep: string, identical = deep): Decide =>
  (call) => {
    const item = argOf(typesOf(call)[0], -1)
    if (isPrimitive(item)) return identical
    return comparesByValue(item, call.scope.program)
      ? deep
      : identical !== deep && comparesByIdentity(item, call.scope.program)
        ? identical
        : undefined
  }

const sequence: Decide = (call) => {
  const item = argOf(typesOf(call)[0])
  const { program } = call.scope
  if (comparesByValue(item, program)) return '$0 :: toEqual($1)'
  return comparesByIdentity(item, program) && item.own ? 'dotnet.sequenceEqual($0, $1) :: toBe(true)' : undefined
}

/** Member by member, as FluentAssertions compares. Ours also minds the order of inner lists, so it has no `not`. */
const structural =
  (template: string): Decide =>
  (call, negated) => {
    const [actual, expected] = typesOf(call).map((type) => (type.kind === 'List' ? argOf(type) : type)) as [Type, Type]
    const overrides = declaresMember(actual, 'Equals', call.scope.program)
    if (negated || overrides || actual.kind === 'foreign') return undefined
    if (expected.kind === 'anonymous' && template === '$0 :: toEqual($1)') return '$0 :: toMatchObject($1)'
    // A computed property is compared in C#, and follows from the fields that are compared here.
    return labelOf(actual) === labelOf(expected) ? template : undefined
  }

const instance =
  (template: string): Decide =>
  ({ bound, scope }) => {
    const type = bound.get('R') as Type
    if (type.kind === 'string' || type.kind === 'bool')
      return `$0 :: toBeTypeOf('${type.kind === 'bool' ? 'boolean' : 'string'}')`
    const value = type.kind === 'enum' || type.args.length > 0 ? undefined : scope.target.valueOf(type)
    return value && template.replace('CLASS', value)
  }

const ordered = (value: (index: number) => string, type: string) => ({
  [`above(${type})`]: `${value(0)} :: toBeGreaterThan(${value(1)})`,
  [`below(${type})`]: `${value(0)} :: toBeLessThan(${value(1)})`,
  [`atLeast(${type})`]: `${value(0)} :: toBeGreaterThanOrEqual(${value(1)})`,
  [`atMost(${type})`]: `${value(0)} :: toBeLessThanOrEqual(${value(1)})`,
})

const NUMBERS = {
  ...ordered((index) => `$${index}`, 'N'),
  'between(N, M)': '$0 >= $1 && $0 <= $2 :: toBe(true)',
  'near(N, M)': 'Math.abs($0 - $1) :: toBeLessThanOrEqual($2)',
  'positive()': '$0 :: toBeGreaterThan(0)',
  'negative()': '$0 :: toBeLessThan(0)',
  'zero()': '$0 :: toEqual(0)',
}

const SIZED = { 'empty()': '$0.size :: toBe(0)', 'count(int)': '$0.size :: toBe($1)' }

const CHECKS: Members<string | Decide> = {
  object: {
    'equal(object)': equal,
    'same(object)': '$0 :: toBe($1)',
    'null()': '$0 :: toBeUndefined()',
    'true()': '$0 :: toBe(true)',
    'false()': '$0 :: toBe(false)',
    'equivalent(object)': (call, negated) =>
      (isPrimitive(typesOf(call)[0]) ? equal : structural('$0 :: toEqual($1)'))(call, negated),
    'instance<R>()': instance('$0 :: toBeInstanceOf(CLASS)'),
    'exactType<R>()': instance('($0 as object).constructor :: toBe(CLASS)'),
    'oneOf(...P)': '$0 :: toBeOneOf($1)',
  },
  int: NUMBERS,
  double: NUMBERS,
  decimal: NUMBERS,
  DateTime: ordered((index) => `$${index}.getTime()`, 'DateTime'),
  Guid: { 'empty()': "$0 :: toBe('00000000-0000-0000-0000-000000000000')" },
  string: {
    'empty()': '$0 :: toHaveLength(0)',
    'nullOrEmpty()': '$0 :: toBeFalsy()',
    'nullOrWhiteSpace()': '$0?.trim() :: toBeFalsy()',
    'count(int)': '$0 :: toHaveLength($1)',
    'equivalent|equalAnyCase(string)': '$0.toUpperCase() :: toBe($1.toUpperCase())',
    'contain(text)': '$0 :: toContain($1)',
    'containAnyCase|containEquivalent(string)': '$0.toUpperCase() :: toContain($1.toUpperCase())',
    'start(string)': '$0.slice(0, $1.length) :: toBe($1)',
    'startAnyCase(string)': '$0.toUpperCase().startsWith($1.toUpperCase()) :: toBe(true)',
    'end(string)': '$0.endsWith($1) :: toBe(true)',
    'endAnyCase(string)': '$0.toUpperCase().endsWith($1.toUpperCase()) :: toBe(true)',
    'match(regex)': '$0 :: toMatch($1)',
    'wildcard(string)': "$0 :: toMatch(dotnet.wildcard($1, ''))",
    'wildcardAnyCase(string)': '$0 :: toMatch(dotnet.wildcard($1))',
  },
  'List<T>': {
    'empty()': '$0 :: toHaveLength(0)',
    'nullOrEmpty()': '$0 ?? [] :: toHaveLength(0)',
    'count(int)': '$0 :: toHaveLength($1)',
    'sameCount(List<R>)': '$0 :: toHaveLength($1.length)',
    ...Object.fromEntries(
      Object.entries(ordered((index) => (index ? '$1' : '$0.length'), 'int')).map(([key, value]) => [
        `count_${key}`,
        value,
      ]),
    ),
    'equal(List<T>)': sequence,
    'sequence(...T)': sequence,
    'sameItems(List<T>)': byItems('dotnet.inOrderOf($0, $1) :: toEqual($1)'),
    'equivalent(List<R>)': structural('dotnet.inOrderOf($0, $1) :: toEqual($1)'),
    'equivalent(...T)': structural('dotnet.inOrderOf($0, $1) :: toEqual($1)'),
    'contain|containAnyCase(Func<T, bool>)': '$0.some($1) :: toBe(true)',
    'contain|containAnyCase(T)': byItems('$0 :: toContainEqual($1)', '$0 :: toContain($1)'),
    'contain(List<T>)': (call, negated) =>
      negated ? undefined : byItems('$0 :: toEqual(expect.arrayContaining(dotnet.nonEmpty($1)))')(call, negated),
    'containEquivalent(T)': structural('$0 :: toContainEqual($1)'),
    'inOrder(List<R>)': structural('$0 :: toEqual($1)'),
    'subset(List<T>)': byItems('$1 :: toEqual(expect.arrayContaining($0))'),
    'all(Func<T, bool>)': '$0.every($1) :: toBe(true)',
    'only(Func<T, bool>)': '$0.length > 0 && $0.every($1) :: toBe(true)',
    'single()': '$0 :: toHaveLength(1)',
    'single(Func<T, bool>)': '$0.filter($1) :: toHaveLength(1)',
    'unique()': (call) =>
      comparesByIdentity(argOf(typesOf(call)[0]), call.scope.program)
        ? '[...new Set($0)] :: toHaveLength($0.length)'
        : undefined,
  },
  'List<S>': {
    'ascending()': '$0 :: toEqual($0.toSorted(dotnet.compare))',
    'descending()': '$0 :: toEqual($0.toSorted(dotnet.compare).reverse())',
  },
  'HashSet<T>': SIZED,
  'Dictionary<K, V>': {
    ...SIZED,
    'key(K)': '[...$0.keys()] :: toContain($1)',
    'entry(K, V)': byItems('[...$0] :: toContainEqual([$1, $2])'),
    'equal|equivalent|sequence(Dictionary<K, V>)': byItems('$0 :: toEqual($1)'),
  },
}

const index = indexSignatures(CHECKS)

/** The `expect` that makes a check, if its arguments fit one. */
export function expectation(
  { name, actual, args, typeArguments, negated, message, node }: Check,
  scope: Scope,
): Code | undefined {
  const forms = actual.type.kind === 'string' ? [actual] : receiverForms(actual)
  const keyed = [...forms.map((form) => [form.type.kind, form] as const), ['object', actual] as const]
  for (const [kind, form] of keyed) {
    if (kind === 'object' && actual.type.kind !== 'string' && asList(actual) && /^(equal|equivalent)$/.test(name)) break
    const receiver = kind !== 'object' && !name.startsWith('nullOr') ? present(form) : form
    const call = match(index.get(`${kind}.${name}`) ?? [], { receiver, typeArguments, args, node }, scope)
    if (!call) continue
    const template = typeof call.rule === 'string' ? call.rule : call.rule(call, negated)
    const [subject, matcher] =
      template?.split(' :: ') ?? refuse(node, `how ${excerpt(node)} compares ${labelOf(actual.type)} is not certain`)
    // A message is only read after a failure, so where it stands does not matter.
    const parts = [...call.parts, ...(message ? [atom(message.text)] : [])]
    const said = message ? `, $${call.parts.length}` : ''
    const spelt = negated && matcher === 'toBeUndefined()' ? 'toBeDefined()' : negated ? `not.${matcher}` : matcher
    return render(`expect(${subject}${said}).${spelt}`, { ...call, parts, result: VOID })
  }
  return undefined
}
