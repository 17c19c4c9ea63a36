import { type Node, typeArgumentsOf } from '../csharp/node.js'
import { libraryType, STRING } from '../csharp/types.js'
import { type Code, compose } from '../translate/code.js'
import { isLambda } from '../translate/lambdas.js'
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
    const [kind = '', said] = path.split(/(?:\.(?:With|And))*\.Message\./)
    const error = typeArguments[0] ?? libraryType(kind)
    const check = said === undefined ? undefined : CONSTRAINTS.get(said)
    if (!/^(Exception\.)?(TypeOf|InstanceOf)$|^\w*Exception$/.test(kind) || (!check && (said || args.length > 0)))
      return undefined
    const thrown = thrownBy(action, error, !/^Exception$|InstanceOf/.test(kind), node, scope)
    const message = compose('$0.message', [thrown], STRING)
    return check
      ? expectation({ ...check, actual: message, args, typeArguments: [], message: undefined, node }, scope)
      : thrown
  }
  const not = path.startsWith('Not.')
  const entry = CONSTRAINTS.get(not ? path.slice('Not.'.length) : path)
  // "Not null, and not empty" is the one constraint in which the first Not does not cover all.
  if (!entry || (path.includes('Null.') && not !== path.includes('And'))) return undefined
  // NUnit calls a delegate, and judges what it gives.
  const given = isLambda(actual.node) ? actionOf(actual, scope) : scope.valueOf(actual)
  const value = given.type.kind === 'Func' ? ran(given, node, scope, true) : given
  const check = { ...entry, negated: not !== entry.negated, actual: value, args, typeArguments, node }
  return expectation({ ...check, message: messageOf(rest, scope) }, scope)
}
