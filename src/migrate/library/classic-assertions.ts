import { excerpt, type Node, refuse, typeArgumentsOf } from '../csharp/node.js'
import { isNumber, libraryType, VOID } from '../csharp/types.js'
import { DOTNET, IMPORT } from '../target/target.js'
import { atom, type Code, compose, WRITES } from '../translate/code.js'
import { asList } from '../translate/conversions.js'
import { isLambda, lambda } from '../translate/lambdas.js'
import type { Argument, Scope } from '../translate/scope.js'
import {
  actionOf,
  assertionNames,
  checked,
  isAsyncAction,
  messageOf,
  ran,
  settled,
  thrownBy,
} from './assertion-parts.js'
import { assertThat } from './constraints.js'
import { wholeOf } from './matching.js'

/** Those whose first argument is the actual value. */
const ACTUAL_FIRST = assertionNames(`
  IsTrue True That: true/0; IsFalse False: false/0; IsNull Null: null/0; IsNotNull NotNull: !null/0; IsEmpty Empty: empty/0;
  IsNotEmpty NotEmpty: !empty/0; Zero: zero/0; NotZero: !zero/0; Positive: positive/0; Negative: negative/0; Greater: above;
  Less: below; GreaterOrEqual: atLeast; LessOrEqual: atMost; InRange: between/2; IsInstanceOf IsInstanceOfType: instance/0;
  IsNotInstanceOf: !instance/0; IsNotType: !exactType/0; Distinct: unique/0; CollectionAssert.Contains: contain;
  CollectionAssert.DoesNotContain: !contain; CollectionAssert.IsEmpty: empty/0; CollectionAssert.IsNotEmpty: !empty/0;
  CollectionAssert.IsSubsetOf: subset; CollectionAssert.AllItemsAreUnique: unique/0`)

const ACTUAL_SECOND = assertionNames(`
  AreEqual Equal: equal; AreNotEqual NotEqual: !equal; AreSame Same: same; AreNotSame NotSame: !same; Equivalent: equivalent;
  Contains StringAssert.Contains: contain; DoesNotContain StringAssert.DoesNotContain: !contain;
  StartsWith StringAssert.StartsWith: start; EndsWith StringAssert.EndsWith: end; Matches StringAssert.IsMatch: match;
  StringAssert.AreEqualIgnoringCase: equalAnyCase; HasCount: count; CollectionAssert.AreEqual: equal;
  CollectionAssert.AreNotEqual: !equal; CollectionAssert.AreEquivalent: sameItems`)

/** Whether each demands that very class of error, and not one derived from it. */
const THROWS = new Map(
  Object.entries({ Throws: true, ThrowsExactly: true, ThrowsException: true, Catch: false, ThrowsAny: false }),
)

/** An assertion of NUnit, xUnit or MSTest, or one of Shouldly's `Should`. */
export function classicAssertion(
  owner: string,
  node: Node,
  given: readonly Argument[],
  scope: Scope,
): Code | undefined {
  if (!/^((Classic|Collection|String)?Assert|Should)$/.test(owner)) return undefined
  const key = /^(Collection|String)/.test(owner) ? `${owner}.${node.name}` : node.name
  const typed = given.filter(
    (argument) => argument.node.type === 'typeof_expression' && /stance|Throws|Catch/.test(key),
  )
  const args = given.filter((argument) => !typed.includes(argument))
  const [first, second] = args
  const typeArguments = [...typeArgumentsOf(node), ...typed.map((each) => each.node.first)].map((type) =>
    scope.program.typeOf(type),
  )
  const isMsTest = scope.program
    .usingsAt(node)
    .namespaces.some((name) => name.startsWith('Microsoft.VisualStudio.TestTools'))
  const plain = key.replace(/Async$/, '')
  if (first && (THROWS.has(plain) || plain === 'Throw')) {
    // MSTest's own Throws takes derived errors too.
    const exactly = THROWS.get(plain) === true && !(isMsTest && plain === 'Throws')
    const error = typeArguments[0] ?? (plain === 'Catch' ? libraryType('Exception') : undefined)
    const action = actionOf(first, scope)
    // These would not wait for the task, and so would never see its error.
    if (isAsyncAction(action) && plain === key && owner !== 'Should') return undefined
    return error && settled(thrownBy(action, error, exactly, node, scope), wholeOf(node))
  }
  if (first && /^(DoesNotThrow|NotThrow|Multiple)$/.test(plain) && (args.length === 1 || plain !== 'Multiple'))
    return settled(ran(actionOf(first, scope), node, scope), wholeOf(node))
  if (/^(Fail|Ignore|Inconclusive|Skip)$/.test(key)) {
    const message = messageOf(args, scope)
    const callee = key === 'Fail' ? `${IMPORT}expect.fail` : `${IMPORT}ScenarioContext.current.skip`
    return compose(`${callee}(${message ? '$0' : ''})`, message ? [message] : [], VOID, WRITES)
  }
  if (!first) return undefined
  const constrained = key === 'That' && second && /^(Is|Has|Does|Contains|Throws)\./.test(second.node.text)
  if (constrained)
    return assertThat(args, node, scope) ?? refuse(node, `the constraint ${excerpt(second.node)} is not translated`)
  const giving = valueAssertion(key, node, args, scope)
  if (giving) return giving

  const swapped =
    (isMsTest && owner === 'StringAssert') || (second !== undefined && isLambda(second.node) && /Contain/.test(key))
  const entry = ACTUAL_FIRST.get(key) ?? ACTUAL_SECOND.get(key)
  const named = args.findIndex(({ name }) => name === 'actual')
  const at = named >= 0 ? named : ACTUAL_FIRST.has(key) || swapped ? 0 : 1
  if (!entry || !args[at] || args.some(({ name }) => name && !/^(expected|actual|message|userMessage)$/.test(name)))
    return undefined
  const expected =
    at === 1 && !isLambda(first.node) && first.node.type !== 'collection_expression' ? scope.valueOf(first) : undefined
  const actual = scope.valueOf(args[at])
  if (expected && expected.effects + actual.effects > WRITES)
    first.code = scope.hoist(expected, 'expected', wholeOf(node))
  const others = args.filter((_, index) => index !== at)
  // MSTest compares two lists as references, and xUnit's Equivalent minds the letter case.
  if (isMsTest && /^Are(Not)?Equal$/.test(key) && actual.type.args.length > 0) return undefined
  const name = key === 'Equivalent' && actual.type.kind === 'string' ? 'equal' : entry.name
  const check = {
    ...entry,
    name,
    actual,
    args: others,
    typeArguments: /stance|Type/.test(key) ? typeArguments : [],
    node,
  }
  const tolerance =
    entry.name === 'equal' && others[1] && scope.loosely(() => scope.valueOf(others[1] as Argument)).type
  if (!tolerance || !isNumber(tolerance)) return checked(check, entry.count, scope)
  // xUnit takes a whole number for a count of decimals.
  return key.startsWith('Are') || tolerance.kind !== 'int' ? checked({ ...check, name: 'near' }, 2, scope) : undefined
}

/** xUnit's assertions that give a value, or run others. */
function valueAssertion(key: string, node: Node, args: readonly Argument[], scope: Scope): Code | undefined {
  const [first, second] = args as [Argument, Argument?]
  if (/^Is(Type|AssignableFrom)$/.test(key) && args.length === 1) {
    const type = scope.program.typeOf(typeArgumentsOf(node)[0])
    const value = type.kind === 'enum' || type.args.length > 0 ? undefined : scope.target.valueOf(type)
    const helper = key === 'IsType' ? 'exactly' : 'instance'
    return value ? compose(`${DOTNET}.${helper}($0, $1)`, [atom(value), scope.valueOf(first)], type, WRITES) : undefined
  }
  const list = /^(Single|All)$/.test(key) ? asList(scope.valueOf(first)) : undefined
  const item = list?.type.args[0]
  if (!list || !item || (second && !isLambda(second.node))) return undefined
  const test = second && lambda(second.node, [item], key === 'All' ? VOID : libraryType('bool'), scope)
  if (key === 'All') return test && compose('$0.forEach($1)', [list, test], VOID, WRITES)
  return compose(`${DOTNET}.single(${test ? '$0.filter($1)' : '$0'})`, test ? [list, test] : [list], item, WRITES)
}
