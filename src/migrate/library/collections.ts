import { argOf, type Type } from '../csharp/types.js'
import type { Code } from '../translate/code.js'
import { comparesByIdentity } from '../translate/conversions.js'
import { type Rule, render } from './matching.js'
import type { Members } from './signatures.js'
import { withClass } from './system.js'

/** An array and a list throw different errors for an index that is out of range. */
const indexing =
  (ofArray: string, ofList: string): Rule =>
  (call) =>
    render(call.parts[0]?.type.name === 'Array' ? ofArray : ofList, call)

/** For a member that compares items, which must therefore be comparable by `===`. */
const comparing =
  (template: string): Rule =>
  (call) =>
    comparesByIdentity(argOf((call.parts[0] as Code).type), call.scope.program) ? render(template, call) : undefined

const summing =
  (template: string): Rule =>
  (call) =>
    render((call.bound.get('N') as Type).kind === 'decimal' ? `dotnet.decimal(${template})` : template, call)

const averaging =
  (template: string): Rule =>
  (call) =>
    call.bound.get('N')?.kind === 'decimal'
      ? render(`dotnet.decimal(${template})`, { ...call, result: call.bound.get('N') as Type })
      : render(template, call)

/** `FirstOrDefault` and its kin give 0 or false where the items are of a value type. */
const orDefault =
  (template: string): Rule =>
  (call) => {
    const type = call.result
    const plain =
      /^(own|string|anonymous|List|Dictionary|TableRow|object|Exception)$/.test(type.kind) &&
      type.own?.kind !== 'struct'
    return plain || type.nullable
      ? render(template, { ...call, result: { ...type, nullable: true } })
      : render(`${template} ?? 0R`, { ...call, bound: new Map([['R', type]]) })
  }

/** `ToList` copies, unless its input is an array that has just been made. */
const copying: Rule = (call) => render(call.parts[0]?.lazy ? '$0' : '[...$0]', call)

export const COLLECTIONS: Members<Rule> = {
  'static List<T>': {
    'new(): List<T>': '[]',
    'new(int): List<T>': '[]',
    'new(List<T>): List<T>': '[...$1]',
  },
  'static Array': { 'Empty<T>(): Array<T>': '[] as #T[]' },
  'static Enumerable': {
    'Empty<T>(): List<T>': '[] as #T[]',
    'Range(int, int): IEnumerable<int>': 'dotnet.range($1, $2)',
    'Repeat(T, int): IEnumerable<T>': 'Array<#T>($2).fill($1)',
  },
  'List<T>': {
    'Count|Length: int': '$0.length',
    'get_Item(int): T': indexing('dotnet.at($0, $1)', 'dotnet.item($0, $1)'),
    'set_Item(int, T)': indexing('dotnet.setAt($0, $1, $2)', 'dotnet.setItem($0, $1, $2)'),
    'Add|Enqueue(T)': '$0.push($1)',
    'AddRange(List<T>)': '$0.push(...$1)',
    'Insert(int, T)': 'dotnet.insert($0, $1, $2)',
    'Dequeue(): T': 'dotnet.nonEmpty($0).shift()!',
    'Clear()': '$0.splice(0)',
    'RemoveAt(int)': 'dotnet.removeAt($0, $1)',
    'Remove(T): bool': comparing('dotnet.remove($0, $1)'),
    'RemoveAll(Func<T, bool>): int': 'dotnet.removeAll($0, $1)',
    'Contains(T): bool': comparing('$0.includes($1)'),
    'IndexOf(T): int': comparing('$0.indexOf($1)'),
    'FindIndex(Func<T, bool>): int': '$0.findIndex($1)',
    'FindAll(Func<T, bool>): List<T>': '$0.filter($1)',
    'ForEach(Action<T>)': '$0.forEach($1)',
    'AsReadOnly|AsEnumerable(): List<T>': ({ parts: [list], result }) =>
      list && (list.type.name === 'View' ? list : { ...list, type: { ...result, name: 'IReadOnlyList' } }),
    'ToList(): List<T>': copying,
    'ToArray(): Array<T>': copying,
    'ToHashSet(): HashSet<T>': comparing('new Set($0)'),
    'ToDictionary(Func<T, P>): Dictionary<P, T>': 'dotnet.toMap($0, $1, (item) => item)',
    'ToDictionary(Func<T, P>, Func<T, V>): Dictionary<P, V>': 'dotnet.toMap($0, $1, $2)',
    'Where(Func<T, bool>): IEnumerable<T>': '$0.filter($1)',
    'Where(Func<T, int, bool>): IEnumerable<T>': '$0.filter($1)',
    'Select(Func<T, R>): IEnumerable<R>': '$0.map($1)',
    'Select(Func<T, int, R>): IEnumerable<R>': '$0.map($1)',
    'ConvertAll(Func<T, R>): List<R>': '$0.map($1)',
    'SelectMany(Func<T, List<R>>): IEnumerable<R>': (call) =>
      call.parts[1]?.type.args[1]?.kind === 'List' ? render('$0.flatMap($1)', call) : undefined,
    'GroupBy(Func<T, P>): IEnumerable<IGrouping<P, T>>': 'dotnet.groupBy($0, $1)',
    'OrderBy(Func<T, S>): IOrderedEnumerable<T>': 'dotnet.orderBy($0, $1)',
    'OrderByDescending(Func<T, S>): IOrderedEnumerable<T>': 'dotnet.orderBy($0, $1, -1)',
    'ThenBy(Func<T, S>): IOrderedEnumerable<T>': 'dotnet.orderBy($0, $1, 1, true)',
    'ThenByDescending(Func<T, S>): IOrderedEnumerable<T>': 'dotnet.orderBy($0, $1, -1, true)',
    'Reverse(): IEnumerable<T>': (call) =>
      render(call.parts[0]?.type.name === 'List' ? '$0.reverse()' : '$0.toReversed()', call),
    'Skip(int): IEnumerable<T>': '$0.slice(Math.max($1, 0))',
    'Take(int): IEnumerable<T>': '$0.slice(0, Math.max($1, 0))',
    'Concat(List<T>): IEnumerable<T>': '[...$0, ...$1]',
    'Append(T): IEnumerable<T>': '[...$0, $1]',
    'Distinct(): IEnumerable<T>': comparing('[...new Set($0)]'),
    'Union(List<T>): IEnumerable<T>': comparing('[...new Set([...$0, ...$1])]'),
    'Except(List<T>): IEnumerable<T>': comparing('dotnet.except($0, $1)'),
    'Intersect(List<T>): IEnumerable<T>': comparing('dotnet.intersect($0, $1)'),
    'SequenceEqual(List<T>): bool': comparing('dotnet.sequenceEqual($0, $1)'),
    'Count(): int': '$0.length',
    'Count(Func<T, bool>): int': '$0.filter($1).length',
    'Any(): bool': '$0.length > 0',
    'Any|Exists(Func<T, bool>): bool': '$0.some($1)',
    'All|TrueForAll(Func<T, bool>): bool': '$0.every($1)',
    'ElementAt(int): T': 'dotnet.item($0, $1)',
    'First|Peek(): T': 'dotnet.first($0)',
    'First(Func<T, bool>): T': 'dotnet.first($0.filter($1))',
    'Last(): T': 'dotnet.last($0)',
    'Last(Func<T, bool>): T': 'dotnet.last($0.filter($1))',
    'Single(): T': 'dotnet.single($0)',
    'Single(Func<T, bool>): T': 'dotnet.single($0.filter($1))',
    'FirstOrDefault(): T': orDefault('$0.at(0)'),
    'FirstOrDefault|Find(Func<T, bool>): T': orDefault('$0.find($1)'),
    'LastOrDefault(): T': orDefault('$0.at(-1)'),
    'LastOrDefault(Func<T, bool>): T': orDefault('$0.findLast($1)'),
    'SingleOrDefault(): T': orDefault('dotnet.singleOrNone($0)'),
    'SingleOrDefault(Func<T, bool>): T': orDefault('dotnet.singleOrNone($0.filter($1))'),
    'Sum(Func<T, N>): N': summing('dotnet.sum($0.map($1))'),
    'Average(Func<T, N>): double': averaging('dotnet.average($0.map($1))'),
    'Min(Func<T, N>): N': 'Math.min(...dotnet.nonEmpty($0).map($1))',
    'Max(Func<T, N>): N': 'Math.max(...dotnet.nonEmpty($0).map($1))',
    'MinBy(Func<T, S>): T': orDefault('dotnet.orderBy($0, $1).at(0)'),
    'MaxBy(Func<T, S>): T': orDefault('dotnet.orderBy($0, $1, -1).at(0)'),
    'Aggregate(Func<T, T, T>): T': '$0.reduce($1)',
    'Aggregate(R, Func<R, T, R>): R': '$0.reduce<#R>($2, $1)',
  },
  'IEnumerable<R>': {
    'OfType<T>(): IEnumerable<T>': withClass(
      'dotnet.ofType($0, $9)',
      ({ kind, args }) => kind !== 'enum' && args.length === 0,
    ),
  },
  'List<N>': {
    'Sum(): N': summing('dotnet.sum($0)'),
    'Average(): double': averaging('dotnet.average($0)'),
    'Min(): N': 'Math.min(...dotnet.nonEmpty($0))',
    'Max(): N': 'Math.max(...dotnet.nonEmpty($0))',
  },
  'List<S>': { 'Sort()': '$0.sort(dotnet.compare)', 'Order(): IEnumerable<S>': '$0.toSorted(dotnet.compare)' },
  'IGrouping<K, T>': { 'Key: K': '$0.key' },
  'static KeyValuePair<K, V>': { 'new(K, V): KeyValuePair<K, V>': '[$1, $2] as [#K, #V]' },
  'KeyValuePair<K, V>': { 'Key: K': '$0[0]', 'Value: V': '$0[1]' },
  'static Dictionary<K, V>': {
    'new(): Dictionary<K, V>': 'new Map<#K, #V>()',
    'new(Dictionary<K, V>): Dictionary<K, V>': 'new Map($1)',
  },
  'Dictionary<K, V>': {
    'Count: int': '$0.size',
    'Keys: IEnumerable<K>': '[...$0.keys()]',
    'Values: IEnumerable<V>': '[...$0.values()]',
    'get_Item(K): V': 'dotnet.lookUp($0, $1)',
    'set_Item(K, V)': '$0.set($1, $2)',
    'Add(K, V)': 'dotnet.addEntry($0, $1, $2)',
    'TryAdd(K, V): bool': '!$0.has($1) && $0.set($1, $2).has($1)',
    'ContainsKey(K): bool': '$0.has($1)',
    'GetValueOrDefault(K): V': orDefault('$0.get($1)'),
    'GetValueOrDefault(K, V): V': '$0.get($1) ?? $2',
    'Remove(K): bool': '$0.delete($1)',
    'Clear()': '$0.clear()',
  },
  'static HashSet<T>': { 'new(): HashSet<T>': 'new Set<#T>()', 'new(List<T>): HashSet<T>': 'new Set($1)' },
  'HashSet<T>': {
    'Count: int': '$0.size',
    'Add(T): bool': 'dotnet.addNew($0, $1)',
    'Contains(T): bool': '$0.has($1)',
    'Remove(T): bool': '$0.delete($1)',
    'Clear()': '$0.clear()',
  },
}
