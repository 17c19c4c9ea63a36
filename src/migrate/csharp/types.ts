import type { Declaration } from './declarations.js'

/** A C# type, as far as translating needs to know it. */
export interface Type {
  /**
   * Types that translate alike share a kind: `long` is an `int`, and an array a `List`. Beside those in
   * {@link KNOWN} there are `own`, `enum`, `parameter`, `foreign`, `anonymous`, `option` and `null`.
   */
  readonly kind: string
  readonly name: string
  /** For a `Func`, its parameters and then its result. */
  readonly args: readonly Type[]
  readonly own?: Declaration
  readonly nullable?: boolean
  /** The members of an anonymous type or a tuple. */
  readonly fields?: ReadonlyMap<string, Type>
}

/** Each kind, its TypeScript name, and its C# names. The first C# name of a kind is the kind. */
const KNOWN: readonly (readonly [typescript: string, names: string])[] = [
  ['number', 'int long short byte uint ulong ushort sbyte'],
  ['number', 'double float'],
  ['number', 'decimal'],
  ['boolean', 'bool'],
  ['string', 'string'],
  ['string', 'char'],
  ['string', 'Guid'],
  ['Date', 'DateTime'],
  ['number', 'TimeSpan'],
  ['URL', 'Uri'],
  ['StringBuilder', 'StringBuilder'],
  ['Lazy', 'Lazy'],
  ['void', 'void'],
  ['unknown', 'object'],
  [
    'Array',
    'List Array IList ICollection IEnumerable IReadOnlyList IReadOnlyCollection Collection ReadOnlyCollection IOrderedEnumerable Queue',
  ],
  ['Map', 'Dictionary IDictionary IReadOnlyDictionary'],
  ['Set', 'HashSet ISet'],
  ['', 'KeyValuePair'],
  ['', 'IGrouping'],
  ['Promise', 'Task ValueTask'],
  ['', 'Func Action Predicate'],
  [
    'Error',
    'Exception ArgumentException ArgumentNullException ArgumentOutOfRangeException InvalidCastException InvalidOperationException NotImplementedException NotSupportedException KeyNotFoundException DivideByZeroException FormatException IndexOutOfRangeException OverflowException ApplicationException TimeoutException UnauthorizedAccessException NullReferenceException PendingStepException',
  ],
  ['DataTable', 'Table DataTable'],
  ['TableRow', 'TableRow DataTableRow'],
  ['ScenarioContext', 'ScenarioContext IScenarioContext'],
  ['FeatureContext', 'FeatureContext IFeatureContext'],
  ['TestRunContext', 'TestThreadContext ITestThreadContext ITestRunContext'],
  ['StepContext', 'ScenarioStepContext IScenarioStepContext'],
  ['ScenarioInfo', 'ScenarioInfo'],
  ['FeatureInfo', 'FeatureInfo'],
  ['StepInfo', 'StepInfo'],
  ['ObjectContainer', 'IObjectContainer ObjectContainer'],
  ['OutputHelper', 'IReqnrollOutputHelper ISpecFlowOutputHelper ITestOutputHelper'],
  ['ScenarioContext', 'IUnitTestRuntimeProvider'],
  ['ScenarioBlock', 'ScenarioBlock StepDefinitionType'],
  ['ScenarioExecutionStatus', 'ScenarioExecutionStatus'],
]

const ALIASES = new Map(
  'Int32:int Int64:long Int16:short Byte:byte UInt32:uint UInt64:ulong Double:double Single:float Decimal:decimal Boolean:bool String:string Char:char Object:object dynamic:object'
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
)

const BY_NAME = new Map(
  KNOWN.flatMap(([typescript, names]) => {
    const all = names.split(' ')
    return all.map((name) => [name, { kind: all[0] as string, typescript }] as const)
  }),
)

const ARITY: Readonly<Record<string, number>> = {
  List: 1,
  Lazy: 1,
  HashSet: 1,
  Dictionary: 2,
  KeyValuePair: 2,
  IGrouping: 2,
}

export const [INT, BOOL, STRING, VOID, OBJECT] = ['int', 'bool', 'string', 'void', 'object'].map(
  (name): Type => ({ kind: name, name, args: [] }),
) as [Type, Type, Type, Type, Type]
export const NULL: Type = { kind: 'null', name: 'null', args: [], nullable: true }

/** A type of .NET or Reqnroll by its name, or else a foreign one, of which nothing is known. */
export function libraryType(written: string, given: readonly Type[] = []): Type {
  const name = ALIASES.get(written) ?? written
  const kind = BY_NAME.get(name)?.kind
  if (name === 'Nullable' && given[0]) return { ...given[0], nullable: true }
  if (kind === 'Task') return { kind, name, args: [given[0] ?? VOID] }
  if (kind === 'Func')
    return { kind, name, args: name === 'Func' ? given : [...given, name === 'Action' ? VOID : BOOL] }
  return { kind: kind && given.length === (ARITY[kind] ?? 0) ? kind : 'foreign', name, args: given }
}

export function typescriptNameOf(type: Type): string | undefined {
  return type.kind === 'foreign' ? undefined : BY_NAME.get(type.kind)?.typescript
}

export function ownType(own: Declaration, args = own.typeParameters.map(typeParameter)): Type {
  return { kind: own.kind === 'enum' ? 'enum' : 'own', name: own.name, args, own }
}

export function typeParameter(name: string): Type {
  return { kind: 'parameter', name, args: [] }
}

/** The type argument at `index`. */
export function argOf(type: Type, index = 0): Type {
  return type.args.at(index) ?? OBJECT
}

export function required(type: Type): Type {
  return type.nullable ? { ...type, nullable: false } : type
}

export function substitute(type: Type, bound: ReadonlyMap<string, Type>): Type {
  const given = type.kind === 'parameter' ? bound.get(type.name) : undefined
  if (given) return type.nullable ? { ...given, nullable: true } : given
  return type.args.length > 0 ? { ...type, args: type.args.map((arg) => substitute(arg, bound)) } : type
}

/** What the type parameters of a user's type stand for. */
export function bindingsOf(type: Type): Map<string, Type> {
  return new Map(type.own?.typeParameters.map((name, index) => [name, argOf(type, index)]))
}

/** As C# would write it. Two types are the same if this is. */
export function labelOf({ name, args, own, fields }: Type): string {
  if (fields) return `(${[...fields].map(([field, type]) => `${labelOf(type)} ${field}`).join(', ')})`
  if (name === 'Array' && args[0] && !own) return `${labelOf(args[0])}[]`
  return args.length > 0 ? `${name}<${args.map(labelOf).join(', ')}>` : name
}

export function isNumber({ kind }: Type): boolean {
  return kind === 'int' || kind === 'double' || kind === 'decimal'
}

export function isText({ kind }: Type): boolean {
  return kind === 'string' || kind === 'char' || kind === 'Guid'
}

/** Whether its values are JavaScript primitives. */
export function isPrimitive(type: Type): boolean {
  return (
    isNumber(type) || isText(type) || /^(bool|enum|TimeSpan|ScenarioBlock|ScenarioExecutionStatus)$/.test(type.kind)
  )
}

/** Whether it cannot be null unless it is written with a `?`. */
export function isValueType(type: Type): boolean {
  return (isPrimitive(type) && type.kind !== 'string') || type.kind === 'DateTime' || type.own?.kind === 'struct'
}
