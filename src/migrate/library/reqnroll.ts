import { quote } from '../../matching/snippet.js'
import { type Node, refuse } from '../csharp/node.js'
import { labelOf, required, type Type } from '../csharp/types.js'
import type { Target } from '../target/target.js'
import { atom } from '../translate/code.js'
import { type Rule, render, waiting } from './matching.js'
import type { Members } from './signatures.js'
import { writeLine } from './system.js'

/** What stands for a type as a key of a context, or a token of a container: its class, or else its name. */
export function tokenOf(type: Type, node: Node, target: Target): string {
  const isOpen = ({ kind, args }: Type): boolean => kind === 'parameter' || args.some(isOpen)
  if (isOpen(type)) refuse(node, `what ${labelOf(type)} stands for is not known at run time`)
  const value = type.kind === 'enum' || type.args.length > 0 ? undefined : target.valueOf(type)
  return value ?? quote(labelOf(required(type)))
}

/** A rule in which `@T` is the token of a type. With `builds`, a container may have to construct that type. */
function keyed(template: string, builds?: string): Rule {
  return (call) => {
    const { target, member } = call.scope
    const parts = [...call.parts]
    const built = call.bound.get(builds ?? '')?.own
    if (built) target.facts.injected.add(built)
    if (built) target.noteUse(member, built)
    const filled = template.replace(
      /@([A-Z])/g,
      (_, name: string) => `$${parts.push(atom(tokenOf(call.bound.get(name) as Type, call.node, target))) - 1}`,
    )
    return render(filled, { ...call, parts })
  }
}

const DICTIONARY = {
  'Count: int': '$0.size',
  'get_Item(string): object': '$0.get($1)',
  'set_Item(string, object)': '$0.set($1, $2)',
  'Get<T>(string): T': '$0.get<#T>($1)',
  'Get<T>(): T': keyed('$0.get<#T>(@T)'),
  'Set<T>(Func<T>)': keyed('$0.setFactory<#T>(@T, $1)'),
  'Set<T>(T)': keyed('$0.set<#T>(@T, $1)'),
  'Set<T>(T, string)': '$0.set($2, $1)',
  'Add(string, object)': '$0.add($1, $2)',
  'ContainsKey(string): bool': '$0.has($1)',
  'Remove(string): bool': '$0.delete($1)',
  'Clear()': '$0.clear()',
}

const CALLS = Object.fromEntries(
  ['Given', 'When', 'Then'].flatMap((type) =>
    ['string', 'string, Table', 'string, string'].flatMap((formals) => {
      const template = `ScenarioContext.current.runStep('${type}', $1${formals.includes(',') ? ', $2' : ''})`
      return [
        [`${type}(${formals})`, waiting(template)],
        [`${type}Async(${formals}): Task`, template],
      ]
    }),
  ),
) as Record<string, Rule>

const HEADING = {
  'Title: string': '$0.title',
  'Description: string': '$0.description',
  'Tags: View<string>': '$0.tags',
}

export const REQNROLL: Members<Rule> = {
  Steps: {
    ...CALLS,
    'ScenarioContext: ScenarioContext': 'ScenarioContext.current',
    'FeatureContext: FeatureContext': 'FeatureContext.current',
    'StepContext: ScenarioStepContext': 'ScenarioContext.current.stepContext!',
  },
  'static ScenarioContext': {
    'Current: ScenarioContext': 'ScenarioContext.current',
    'StepIsPending()': 'ScenarioContext.current.pending()',
  },
  'static FeatureContext': { 'Current: FeatureContext': 'FeatureContext.current' },
  ScenarioContext: {
    ...DICTIONARY,
    'ScenarioInfo: ScenarioInfo': '$0.scenarioInfo',
    'TestError: Exception?': '$0.testError',
    'ScenarioExecutionStatus: ScenarioExecutionStatus': '$0.scenarioExecutionStatus',
    'CurrentScenarioBlock: ScenarioBlock': '$0.currentScenarioBlock',
    'StepContext: ScenarioStepContext': '$0.stepContext!',
    'ScenarioContainer: IObjectContainer': '$0.scenarioContainer',
    'Pending()': '$0.pending()',
    'TestPending(string)': '$0.pending($1)',
    'TestIgnore|TestInconclusive(string)': '$0.skip($1)',
  },
  FeatureContext: {
    ...DICTIONARY,
    'FeatureInfo: FeatureInfo': '$0.featureInfo',
    'TestError: Exception?': '$0.testError',
    'FeatureContainer: IObjectContainer': '$0.featureContainer',
  },
  TestThreadContext: { ...DICTIONARY, 'TestThreadContainer: IObjectContainer': '$0.testRunContainer' },
  ScenarioStepContext: {
    ...DICTIONARY,
    'StepInfo: StepInfo': '$0.stepInfo',
    'Status: ScenarioExecutionStatus': '$0.status',
    'StepError: Exception?': '$0.stepError',
  },
  ScenarioInfo: {
    ...HEADING,
    'CombinedTags|ScenarioAndFeatureTags: View<string>': '$0.combinedTags',
    'Arguments: Arguments': '$0.arguments',
  },
  Arguments: {
    'get_Item(string): object': '$0.get($1)',
    'Contains(string): bool': '$0.has($1)',
    'Count: int': '$0.size',
  },
  FeatureInfo: HEADING,
  StepInfo: {
    'Text: string': '$0.text',
    'StepDefinitionType: StepDefinitionType': '$0.stepDefinitionType',
    'Table: Table?': '$0.table',
    'MultilineText: string?': '$0.multilineText',
  },
  IObjectContainer: {
    'Resolve<T>(): T': keyed('$0.resolve<#T>(@T)', 'T'),
    'IsRegistered<T>(): bool': keyed('$0.isRegistered(@T)'),
    'RegisterInstanceAs<T>(T)': keyed('$0.registerInstance<#T>(@T, $1)'),
    'RegisterTypeAs<R, T>()': keyed('$0.registerType<#T>(@T, @R)', 'R'),
    'RegisterFactoryAs<T>(Func<T>)': keyed('$0.registerFactory<#T>(@T, $1)'),
    'RegisterFactoryAs<T>(Func<IObjectContainer, T>)': keyed('$0.registerFactory<#T>(@T, $1)'),
  },
  IReqnrollOutputHelper: { ...writeLine('$0.writeLine($1)'), 'AddAttachment(string)': '$0.addAttachment($1)' },
}
