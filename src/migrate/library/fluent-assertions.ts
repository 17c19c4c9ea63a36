import { excerpt, type Node, refuse, typeArgumentsOf } from '../csharp/node.js'
import { argOf, libraryType, STRING, VOID } from '../csharp/types.js'
import { DOTNET } from '../target/target.js'
import { atom, type Code, compose, LOWEST, READS, WRITES } from '../translate/code.js'
import { asList } from '../translate/conversions.js'
import { isLambda, lambda } from '../translate/lambdas.js'
import { extensionMethods } from '../translate/members.js'
import { type Argument, argumentsOf, type Scope } from '../translate/scope.js'
import { actionOf, assertionNames, checked, ran, settled, thrownBy } from './assertion-parts.js'

const SHARED = `Be: equal; BeSameAs: same; BeNull: null/0; BeTrue: true/0; BeFalse: false/0; BeEmpty: empty/0;
  BeNullOrEmpty: nullOrEmpty/0; BeNullOrWhiteSpace: nullOrWhiteSpace/0; BeGreaterThan BeAfter: above; BeLessThan BeBefore: below;
  BeGreaterThanOrEqualTo BeGreaterOrEqualTo BeOnOrAfter: atLeast; BeLessThanOrEqualTo BeLessOrEqualTo BeOnOrBefore: atMost;
  BePositive: positive/0; BeNegative: negative/0; BeInRange: between/2; BeOfType: exactType/0; BeAssignableTo: instance/0;
  BeOneOf: oneOf/*; BeSubsetOf: subset; ContainKey: key`

const FLUENT = assertionNames(`${SHARED}; HaveValue: !null/0; BeApproximately: near/2; BeEquivalentTo: equivalent;
  Equal: sequence/*; Contain: contain; ContainEquivalentOf: containEquivalent; StartWith: start; EndWith: end;
  StartWithEquivalentOf: startAnyCase; MatchRegex: match; Match: wildcard; MatchEquivalentOf WithMessage: wildcardAnyCase;
  HaveCount HaveLength: count; HaveSameCount: sameCount; HaveCountGreaterThan: count_above; HaveCountLessThan: count_below;
  HaveCountGreaterThanOrEqualTo HaveCountGreaterOrEqualTo: count_atLeast; HaveCountLessThanOrEqualTo: count_atMost;
  ContainSingle: single/*; OnlyContain: only; OnlyHaveUniqueItems: unique/0; BeInAscendingOrder: ascending/0;
  BeInDescendingOrder: descending/0`)

/** Shouldly compares parts of strings in any letter case. */
const SHOULDLY =
  assertionNames(`${SHARED}; Contain: containAnyCase; StartWith: startAnyCase; EndWith: endAnyCase; Match: match;
  HaveSingleItem: single/0; AllBe: all; BeUnique: unique/0; ContainKeyAndValue: entry/2`)

interface Link {
  readonly name: Node
  readonly args: Argument[] | undefined
}

/** A chain of FluentAssertions, or an assertion of Shouldly. Gives nothing for any other call. */
export function fluentAssertion(call: Node, scope: Scope): Code | undefined {
  const links: Link[] = []
  let subject: Node | undefined
  let count = 0
  for (let node = call; ; ) {
    const access = node.type === 'invocation_expression' ? node.first : node
    if (access.type !== 'member_access_expression') break
    links.unshift({ name: access.last, args: access === node ? undefined : argumentsOf(node.last) })
    node = access.first
    const { name } = access.last
    const starts = /^Should([A-Z]|$)/.test(name) && links[0]?.args && extensionMethods(name, call, scope).length === 0
    if (starts) [subject, count] = [node, links.length]
  }
  if (!subject) return undefined
  const chain = links.slice(-count)
  const invoking = subject.type === 'invocation_expression' && /\b(Invoking|Awaiting)$/.test(subject.first.text)
  const actual = invoking ? invoked(subject, scope) : isLambda(subject) ? refuse(subject) : scope.expression(subject)
  if (scope.program.membersOf(actual.type, chain[0]?.name.name ?? '').length > 0) return undefined
  return settled(assertAll(actual, chain, call, scope), call)
}

/** `x.Invoking(y => y.Run())` and `FluentActions.Invoking(() => x.Run())`, as an action. */
function invoked(call: Node, scope: Scope): Code {
  const [argument] = argumentsOf(call.last)
  if (!argument || !isLambda(argument.node)) refuse(call)
  if (call.first.type === 'identifier' || call.first.first.text === 'FluentActions') return actionOf(argument, scope)
  const target = scope.expression(call.first.first)
  const action = lambda(argument.node, [target.type], undefined, scope)
  return compose('() => $0($1)', [action, target], libraryType('Func', [argOf(action.type, -1)]))
}

function assertAll(first: Code, chain: readonly Link[], call: Node, scope: Scope): Code {
  const statements: string[] = []
  let actual = first
  // What `Which` or `Subject` would give.
  let which: Code | undefined
  const keep = (code: Code, name: string) => (code.effects > READS ? scope.hoist(code, name, call) : code)
  for (const [index, link] of chain.entries()) {
    const { name } = link.name
    const isLast = index === chain.length - 1
    const untranslated = () =>
      refuse(link.name, `the assertion ${excerpt(link.name)} is not translated for these arguments`)
    if (name === 'Should' || (name === 'And' && !link.args)) continue
    if (!link.args) {
      const [found] = scope.program.membersOf(actual.type, name)
      const member =
        found?.member.kind === 'property' &&
        compose(`$0.${scope.target.names.ofMember(found.member)}`, [actual], scope.program.typeOf(found.member.type))
      actual =
        (/^(Which|Subject)$/.test(name)
          ? which
          : name === 'Message' && !found
            ? compose('$0.message', [actual], STRING)
            : member) || untranslated()
      continue
    }
    const plain = name.replace(/^Should|Async$/g, '')
    const typeArguments = typeArgumentsOf(link.name).map((type) => scope.program.typeOf(type))
    if (plain === 'NotThrow' && isLast && typeArguments.length === 0)
      return finished([...statements, ran(actual, link.name, scope).text], call, scope)
    if (/^Throw(Exactly)?$/.test(plain) && typeArguments[0] && statements.length === 0) {
      const thrown = thrownBy(actual, typeArguments[0], plain !== 'Throw', link.name, scope)
      if (isLast) return thrown
      which = scope.hoist(thrown, 'error', scope.root?.type === 'await_expression' ? scope.root : call)
      actual = which
      continue
    }
    if (!isLast) actual = keep(actual, 'actual')
    const subject = plain === 'WithMessage' ? compose('$0.message', [actual], STRING) : actual
    statements.push((assertOne(subject, link, typeArguments, scope) ?? untranslated()).text)
    const list = /Single/.test(plain) && link.args.length === 0 ? asList(actual) : undefined
    const [narrowed] = typeArguments
    which = list
      ? compose(`${DOTNET}.first($0)`, [list], argOf(list.type))
      : narrowed && compose('$0 as $1', [actual, atom(scope.target.typeText(narrowed))], narrowed)
  }
  return finished(statements, call, scope)
}

function finished(statements: readonly string[], call: Node, scope: Scope): Code {
  // `Should()` alone asserts nothing, which is a slip that a person should see.
  if (statements.length === 0 || (statements.length > 1 && scope.root !== call)) refuse(call)
  return { text: statements.join('\n'), type: VOID, precedence: LOWEST, effects: WRITES }
}

function assertOne(
  actual: Code,
  { name: node, args = [] }: Link,
  typeArguments: Code['type'][],
  scope: Scope,
): Code | undefined {
  const shouldly = node.name.startsWith('Should')
  const [, not, name = ''] = /^(?:Should)?(Not)?(.*)$/.exec(node.name) ?? []
  const entry = (shouldly ? SHOULDLY : FLUENT).get(name)
  const [action] = args
  const items = name === 'AllSatisfy' ? asList(actual) : undefined
  if (items && action && isLambda(action.node))
    return compose(
      `${DOTNET}.nonEmpty($0).forEach($1)`,
      [items, lambda(action.node, [argOf(items.type)], VOID, scope)],
      VOID,
    )
  if (!entry || args.some((argument) => argument.name && !/^(because|customMessage|expected)$/.test(argument.name)))
    return undefined
  const check = { ...entry, negated: entry.negated !== (not !== undefined), actual, args, typeArguments, node }
  if (
    name === 'BeEquivalentTo' &&
    actual.type.kind === 'List' &&
    /^(\w+)\s*=>\s*\1\.WithStrictOrdering\(\)$/.test(args[1]?.node.text ?? '')
  )
    return checked({ ...check, name: 'inOrder', args: args.toSpliced(1, 1) }, 1, scope)
  const listsItems =
    name === 'BeEquivalentTo' &&
    actual.type.kind === 'List' &&
    action &&
    !isLambda(action.node) &&
    scope.valueOf(action).type.kind !== 'List'
  if (actual.type.kind === 'Dictionary' && name === 'Contain') return checked({ ...check, name: 'entry' }, 2, scope)
  const made = checked(check, listsItems ? undefined : entry.count, scope)
  return made ?? (shouldly && name === 'Be' ? checked({ ...check, name: 'near' }, 2, scope) : undefined)
}
