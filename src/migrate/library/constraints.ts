import { type Node, typeArgumentsOf } from '../csharp/node.js'
import { libraryType } from '../csharp/types.js'
import { type Code } from '../translate/code.js'
import { type Argument, argumentsOf, type Scope } from '../translate/scope.js'
import { actionOf, assertionNames, messageOf, ran, thrownBy } from './assertion-parts.js'
import { expectation } from './checks.js'

const CONSTRAINTS = assertionNames(`
  EqualTo: equal; EqualTo.Within: near; EqualTo.IgnoreCase: equalAnyCase; SameAs: same; Null: null; True: true;
  False: false; Empty: empty; Null.Or.Empty: nullOrEmpty; Null.And.Not.Empty: nullOrEmpty; Zero: zero; Positive: positive;
  Negative: negative; GreaterThan: above; LessThan: below; GreaterThanOrEqualTo AtLeast: atLeast;
  LessThanOrEqualTo AtMost: atMost; InRange: between; InstanceOf: instance; TypeOf: exactType; EquivalentTo: sameItems;
  SubsetOf: subset; Unique: unique; Ordered Ordered.Ascending: ascending; Ordered.Descending: descending; AnyOf: oneOf;
  Contain Contains Member Item Substring Some.EqualTo: contain; Contain.IgnoreCase: containAnyCase; No.Member None.EqualTo: !contain;
  StartWith: start; EndWith: end; Match: match; ContainKey Key: key; Count.EqualTo Length.EqualTo Exactly.Items: count;
  Count.GreaterThan Length.GreaterThan: count_above; Count.LessThan: count_below; One.Items: single`)

/** NUnit's `Assert.That(actual, constraint, message)`. */
export function assertThat(
  [actual, constraint, ...rest]: readonly Argument[],
  node: Node,
  scope: Scope,
): Code | undefined {
  const names: Node[] = []
  const args: Argument[] = []
  let link = constraint?.node
  for (; link && link.type !== 'identifier'; link = link.first) {
    if (link.type === 'invocation_expression') args.unshift(...argumentsOf(link.last))
    else if (link.type === 'member_access_expression') names.unshift(link.last)
    else return undefined
  }
  if (!actual || !link || !/^(Is|Has|Does|Contains|Throws)$/.test(link.name)) return undefined
  const typeArguments = names.flatMap(typeArgumentsOf).map((type) => scope.program.typeOf(type))
  const path = names.map(({ name }) => name).join('.')
  if (link.name === 'Throws') {
    const action = actionOf(actual, scope)
    if (path === 'Nothing') return ran(action, node, scope)
    const error = typeArguments[0] ?? libraryType(path)
    const known = /^(Exception\.)?(TypeOf|InstanceOf)$|^\w*Exception$/.test(path) && args.length === 0
    return known ? thrownBy(action, error, !/^Exception$|InstanceOf/.test(path), node, scope) : undefined
  }
  const not = path.startsWith('Not.')
  const entry = CONSTRAINTS.get(not ? path.slice('Not.'.length) : path)
  // "Not null, and not empty" is the one constraint in which the first Not does not cover all.
  if (!entry || (path.includes('Null.') && not !== path.includes('And'))) return undefined
  const check = { ...entry, negated: not !== entry.negated, actual: scope.valueOf(actual), args, typeArguments, node }
  return expectation({ ...check, message: messageOf(rest, scope) }, scope)
}
