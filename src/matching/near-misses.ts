import { distance } from 'fastest-levenshtein'
import { describeMethod } from '../bindings/bound-method.js'
import type { Step } from '../gherkin/model.js'
import { capture, regexPattern } from './pattern.js'
import { describeScopes, type ScopeTarget } from './scope.js'
import { type StepDefinition, servesKeyword } from './step-definition.js'

/** One sentence for each definition that an undefined step may have been meant for. */
export function nearMisses(step: Step, target: ScopeTarget, definitions: readonly StepDefinition[]): string[] {
  const hints = definitions.flatMap((definition) => {
    const { keyword, method, pattern } = definition
    if (capture(pattern, step.text)) {
      if (!servesKeyword(definition, step)) {
        const article = keyword === 'And' ? 'An' : 'A'
        return `${article} ${keyword} step has this text: ${describeMethod(method)}. Add @${step.type} to it.`
      }
      if (definition.scopeRank(target) >= 0)
        return `${describeMethod(method)} has this text, but its parameters do not fit.`
      return `${describeMethod(method)} has this text, but is out of scope. Its scope is ${describeScopes(method.scopes)}.`
    }
    if (pattern.kind === 'cucumber' && matchesAsRegex(pattern.source, step.text)) {
      return `${describeMethod(method)} would match as a regex, but '${pattern.source}' is read as a Cucumber Expression. Start it with ^, or pass { expressionType: 'regex' }.`
    }
    return []
  })
  return hints.length > 0 ? hints : closeSpellings(step, definitions)
}

function matchesAsRegex(source: string, text: string): boolean {
  try {
    return /[\\([|?*+.]/.test(source) && regexPattern(source).regex.test(text)
  } catch {
    return false
  }
}

/** Compares texts with their values and placeholders blanked out. */
function closeSpellings(step: Step, definitions: readonly StepDefinition[]): string[] {
  const blank = (text: string) => text.replace(/"[^"]*"|'[^']*'|-?\d+(?:[.,]\d+)?/g, '…').toLowerCase()
  const words = blank(step.text).split(' ')
  const scored = definitions.map((definition) => {
    const written = definition.pattern.source.replace(/^\^|\$$|\([a-z]+\)/g, '').replace(/\{[^}]*\}|\([^)]*\)/g, '…')
    const outline = blank(written)
    const slots = outline.split(' ')
    const aligned =
      slots.length === words.length ? words.map((word, index) => (slots[index] === '…' ? '…' : word)) : words
    const text = aligned.join(' ')
    return { definition, share: distance(text, outline) / Math.max(text.replaceAll('…', '').length, 1) }
  })
  return scored
    .filter(({ share }) => share <= 0.25)
    .sort((a, b) => a.share - b.share)
    .slice(0, 2)
    .map(
      ({ definition: { keyword, pattern, method } }) =>
        `Did you mean @${keyword}('${pattern.source}'), ${describeMethod(method)}?`,
    )
}
